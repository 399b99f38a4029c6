"""Treebanks and parsers' output as they are published."""

import pytest

import t2t
from tests.parsers.test_inputs import tiger
from tests.support import write

CAT = "(S (NP (D la) (N chatte)) (V boit))"
SPREAD = "( (S (NP (D la) (N chatte))\n     (V boit)) )\n"
DEPENDENT = "(VP (NP (D la) (N chatte)) (V boit))"


def rows(*lines):
    return "".join(line.replace(" ", "\t") + "\n" for line in lines)


@pytest.mark.parametrize(
    "content",
    [
        "*x*x*x*x*\n*x* Cats *x*\n\n" + SPREAD * 2,
        "The cat bank, release 2\nCopyright (c) nobody\nAll rights\n\n" + SPREAD * 2,
        f"# made by a parser\n{CAT}\n# sentence 2\n{CAT}\n",
        f"<DOC>\n<ID>7</ID>\n<S ID=1>\n{SPREAD}</S>\n<S ID=2>\n{SPREAD}</S>\n</DOC>\n",
        f"<s id='1'> {CAT} </s>\n<s id='2'>{CAT}</s>\n",
        f"-31.5\t{CAT}\n-1e3 {CAT}\n",
        f"wsj_1.1\t{CAT}\nwsj_1.2\t{CAT}\n",
        f"0 ||| {CAT} ||| -4\n1 ||| {CAT} ||| -2.5\n",
        f"{CAT}\t-0.25\n{CAT}\t-7.5\n",
        SPREAD.replace("\n ", "\n\n \n ") + "\n" + SPREAD,
        "<S>\n(ROOT\n(S\n(NP (D la) (N chatte))\n(V boit)))\n</S>\n" * 2,
    ],
)
def test_what_stands_around_brackets_is_passed_over(trees, content):
    assert trees(content) == [CAT, CAT]


@pytest.mark.parametrize(
    "failure",
    [
        'No parse for: "la (petite) chatte"',
        "Sentence skipped: no PCFG fallback.\nSENTENCE_SKIPPED_OR_UNPARSABLE",
        "null",
        "la chatte boit",
    ],
)
@pytest.mark.parametrize("at", [0, 1])
def test_a_parser_s_message_is_a_failed_parse(tmp_path, failure, at):
    lines = [CAT, CAT]
    lines.insert(at, failure)
    files = write(tmp_path, s="\n".join(lines), t=f"{CAT}\n" * 3, links="0-0\n" * 3)
    expected = ["failed parse" if line == failure else None for line in lines]
    assert [each.skipped for each in t2t.align(*files)] == expected


def test_a_broken_tree_is_no_failed_parse(trees):
    with pytest.raises(t2t.InputError, match=r"given:2:1: .*outside the tree.*given as brackets"):
        trees(f"{CAT}\n{CAT[1:]}\n{CAT}\n")


def test_a_column_is_counted_from_the_start_of_the_line(trees):
    with pytest.raises(t2t.InputError, match="given:1:14: "):
        trees("-.5\t(S (N a))) \n")


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ('(S ($( ") (N Eule) ($( -))', '(S ($-LRB- ") (N Eule) ($-LRB- -))'),
        ("(S ($( ()\n  (N Eule)\n  ($( )))", "(S ($-LRB- -LRB-) (N Eule) ($-LRB- -RRB-))"),
        ("(S ($ $) (CD 5))", "(S ($ $) (CD 5))"),
        # .psd
        (
            "( (CODE <P_1>))\n\n( (IP (NP-SBJ *con*) (CODE {note})\n  (CP (C 0) (NP *T*-1) (V a))\n"
            "  (NUM 0))\n  (ID saga,7.1))\n",
            "(IP (CP (V a)) (NUM 0))",
        ),
        # discbracket
        ("(S (VP (V 0=a) (N 2=c=d)) (V 1=b))", "(S (VP (V a)) (V b) (N c=d))"),
        ("(ROOT (S (N 1) (V 2)) (P 0))\t#LRB# b c", "(ROOT (P -LRB-) (S (N b) (V c)))"),
        ("(S (VP (N 0=a) (^V 2=c)) (V 1=b))\tcomment", "(S (N a) (V b) (VP (V c)))"),
        ("(S (CD 0) (CD 1))", "(S (CD 0) (CD 1))"),
        # NEGRA
        (
            "%% a comment\n#FORMAT 3\n#BOT ORIGIN\n0 somewhere\n#EOT ORIGIN\n#BOS 1 0 0 0\n"
            "a\t\tN\t--\tOA\t500\nb V -- HD 501\nc V -- hd 500 SB 501\n. P -- -- 0 %% end\n"
            "#500 VP -- OC 501\n#501 S -- -- 0\n#EOS 1\n",
            "(ROOT (S (N a) (V b) (VP (V c))) (P .))",
        ),
        ("#BOS 1\n#1 one CARD -- NK 500\n#500 -- NP -- -- 0\n#EOS 1\n", "(NP (CARD #1))"),
        (
            tiger("a b c d", {"VP": "a* c d", "S": "VP b"}).replace("HD", "hd"),
            "(S (VP (T a)) (T b) (T c) (T d))",
        ),
    ],
)
def test_other_kinds_of_constituents(trees, content, expected):
    assert trees(content) == [expected]


@pytest.mark.parametrize(
    "content",
    [
        rows(  # CoNLL-2009
            "1 la le le D D _ _ 2 2 det det _ _",
            "2 chatte chat chat N N g=f g=f 3 3 suj suj _ _ A0",
            "3 boit boire boire V V _ _ 0 0 root root Y boire.01",
        ),
        rows(  # the same, with predictions only
            "1 la _ le _ D _ _ _ 2 _ det _ _",
            "2 chatte _ chat _ N _ _ _ 3 _ suj _ _",
            "3 boit _ boire _ V _ _ _ 0 _ root _ _",
        ),
        "# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC PARSEME:MWE\n"
        + rows("1 la _ D _ _ 2 x _ _ *", "2 chatte _ N _ _ 3 x _ _ *", "3 boit _ V _ _ 0 x _ _ 1"),
        "# global.columns = ID HEAD UPOS FORM\n# sent_id = 1\n"
        + rows("1-2 _ _ lachatte", "1 2 D la", "2 3 N chatte", "3 0 V boit"),
        "# global.columns = FORM UPOS HEAD\n" + rows("la D 2", "chatte N 3", "boit V 0"),
    ],
)
def test_other_columns_of_dependencies(trees, content):
    assert trees(content) == trees(content, source_format="conll") == [DEPENDENT]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (
            rows("1 a _ A _ _ 0 x _ _") + "2\t \t_\tSPACE\t_\t_\t1\tdep\t_\t_\n",
            ":2: word 2 is only wh",
        ),
        (rows("1 a A 2 det _ _ _", "2 b B 0 root _ _ _"), "heads seem to be in column 4"),
        ("# global.columns = ID FORM HEAD\n" + rows("1 a 0", "2 b"), ":3: .*columns of word 2"),
        ("#BOS 1\na N -- -- 500\n#EOS 1\n", ":2: there is no node #500"),
        ("#BOS 1\na N -- -- 0\n", "between #BOS and #EOS"),
        ("(S (N 0=a) (V 0=b))", "each position once"),
    ],
)
def test_faults_are_named(trees, content, message):
    with pytest.raises(t2t.InputError, match=message):
        trees(content)


def subcorpus(*words):
    sentences = "".join(tiger(word, {"N": word}).partition("<body>")[2][:-16] for word in words)
    return f"<subcorpus>{sentences}</subcorpus>"


def test_external_subcorpora_are_read_in_their_place(tmp_path, trees, db):
    (tmp_path / "parts").mkdir()
    write(tmp_path, **{"parts/one.xml": subcorpus("a", "b")})
    main = f'<corpus><subcorpus name="1" external="file:parts/one.xml"/>{subcorpus("c")}</corpus>'
    assert trees(main) == ["(N (T a))", "(N (T b))", "(N (T c))"]

    def recorded():
        t2t.extract(tmp_path / "given", ["(S (N x))"] * 3, ["0-0"] * 3, db=db, replace=True)
        return list(t2t.query(db, "SELECT inputs FROM runs"))

    before = recorded()
    write(tmp_path, **{"parts/one.xml": subcorpus("a", "d")})
    assert recorded() != before
    write(tmp_path, **{"parts/one.xml": subcorpus("a", "b").replace('word="b"', "")})
    with pytest.raises(t2t.InputError, match=r"one\.xml:3: terminal 1 has no word"):
        trees(main)


@pytest.mark.parametrize(
    ("address", "message"),
    [
        ("file:absent.xml", "not a file"),
        ("https://example.invalid/a", "not a file"),
        ("given", "twice"),
    ],
)
def test_a_subcorpus_that_cannot_be_read_is_never_left_out(trees, address, message):
    with pytest.raises(t2t.InputError, match=message):
        trees(f'<corpus>{subcorpus("a")}<subcorpus external="{address}"/></corpus>')
