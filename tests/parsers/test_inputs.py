"""Files as users bring them: each gives the right value, or a message with place and cause."""

import bz2
import gzip
import lzma
import os
import resource
import subprocess
import threading
import unicodedata

import pytest
from xopen import xopen

import t2t
from t2t.parsers.sentences import open_links
from tests.support import T2T, failure, records, rule_counts, run, write

SOURCE = "(S (NP (D le) (N café)) (V fume))\n(S (N thé) (V bout))\n"
TARGET = "(S (NP (DT the) (NN coffee)) (VBZ steams))\n(S (NN tea) (VBZ boils))\n"
LINKS = "0-0 1-1 2-2\n0-0 1-1\n"
TREE = "(S (N a) (V b))\n"


@pytest.fixture
def extract(tmp_path, db):
    def extract(source=SOURCE, target=TARGET, links=LINKS, mode=None, **options):
        files = write(tmp_path, s=source, t=target, links=links)
        return t2t.extract(*files, db=db, mode=mode, replace=True, reading=t2t.Reading(**options))

    return extract


def conll(*rows):
    """Sentences from rows of number, form, tag, head and relation; "" ends a sentence."""
    cells = [row.split("|") for row in rows]
    return "".join(
        "{}\t{}\t_\t{}\tx{}\t_\t{}\t{}\t_\t_\n".format(*c[:3], *c[2:])
        if len(c) == 5
        else c[0] + "\n"
        for c in cells
    )


def tiger(words, phrases):
    terminals = "".join(f'<t id="{w}" word="{w}" pos="T"/>' for w in words.split())
    nonterminals = "".join(
        f'<nt id="{label}" cat="{label}">'
        + "".join(
            f'<edge label="{"HD" * ("*" in c)}" idref="{c.strip("*")}"/>' for c in below.split()
        )
        + "</nt>"
        for label, below in phrases.items()
    )
    graph = f"<terminals>{terminals}</terminals><nonterminals>{nonterminals}</nonterminals>"
    return f'<corpus><body>\n<s id="1"><graph>{graph}</graph></s></body></corpus>'


VARIANTS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 big-endian": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "no final newline": str.rstrip,
    "tabs": lambda text: text.replace(" ", "\t"),
    "doubled spaces": lambda text: text.replace(" ", "  "),
    "blank lines at the end": lambda text: text + "\n \n\n",
    "decomposed accent": lambda text: text.replace("thé", unicodedata.normalize("NFD", "thé")),
    "gzip": lambda text: gzip.compress(text.encode()),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode()),
}


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    folder = tmp_path_factory.mktemp("clean")
    t2t.extract(*write(folder, s=SOURCE, t=TARGET, links=LINKS), db=folder / "rules.db")
    return rule_counts(folder / "rules.db")


@pytest.mark.parametrize("variant", VARIANTS)
def test_an_ordinary_file_reads_as_the_clean_one(extract, db, clean, variant):
    change = VARIANTS[variant]
    assert ("lexical", "N", "NN", "thé", "tea") in clean
    for files in [(change(SOURCE), TARGET, LINKS), map(change, (SOURCE, TARGET, LINKS))]:
        assert extract(*files).pairs_read == 2
        assert rule_counts(db) == clean


def test_zstd(tmp_path, trees):
    with xopen(tmp_path / "tree.zst", "w", threads=0) as out:
        out.write(TREE)
    assert trees((tmp_path / "tree.zst").read_bytes()) == [TREE.strip()]


def test_a_truncated_archive(trees):
    with pytest.raises(t2t.InputError, match="given: cannot be read"):
        trees(gzip.compress(TREE.encode() * 99)[:-12])


def test_pipes_that_one_program_fills_in_turn(tmp_path, db):
    pipes = [tmp_path / name for name in "stl"]

    def fill():
        for pipe, text in reversed(list(zip(pipes, (SOURCE, TARGET, LINKS)))):
            pipe.write_bytes(gzip.compress(text.encode()))

    for pipe in pipes:
        os.mkfifo(pipe)
    threading.Thread(target=fill, daemon=True).start()
    assert "Used 2 of 2" in run("extract", *pipes, "--db", db).stderr


def test_standard_input(tmp_path):
    result = run("restructure", "-", *write(tmp_path, t=TARGET, links=LINKS), input=SOURCE)
    assert result.stdout == SOURCE


@pytest.mark.parametrize("inner", "\u2028\u2029\x85\f\u00a0")
@pytest.mark.parametrize("form", ["(S (N a{}b) (V c))", "a{}b/N c/V", "a{}b c"])
def test_odd_spaces_are_part_of_the_word(extract, db, inner, form):
    extract(form.format(inner), TREE, "0-0 1-1", mode="target-only")
    assert rule_counts(db)["lexical", "X", "N", f"a{inner}b", "a"] == 1


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("(NP (NNP Le Havre) (N port))", "(NP (NNP Le Havre) (N port))"),
        ("(ROOT\n  (S\n    (N a)\n    (V b)))\n\n", "(S (N a) (V b))"),
        ("( (S\n    (-LRB- ()\n    (V b)\n  )\n)\n", "(S (-LRB- -LRB-) (V b))"),
        ("(ROOT\n(S\n(N a)\n(V b)))\n", "(S (N a) (V b))"),
        ("1/2/CD a/DT", "(ROOT (CD 1/2) (DT a))"),
        ("( Applause ) and/or 1/2", "(X -LRB- Applause -RRB- and/or 1/2)"),
        ("a D B-NP\nb N I-NP\nc N B-NP\n. . O\n", "(ROOT (NP (D a) (N b)) (NP (N c)) (. .))"),
        ("a D I-NP\nb V I-VP\n", "(ROOT (NP (D a)) (VP (V b)))"),
        (
            '<tree label="S"> <tree label="A">&amp;&#124;</tree> '
            '<tree label="B"> &#91;&amp;lt; </tree></tree>',
            "(S (A &|) (B [&lt;))",
        ),
        ('<tree span="0-1" label="S"/> <tree span="1-1" label="N"/> a b', "(S a (N b))"),
        (conll("1|10 000|NUM|2|n", "2|ans|N|0|root"), "(NP (NUM 10\u00a0000) (N ans))"),
        (
            conll("# text = au", "1-2|au|_|_|_", "1|à|P|2|case", "2|le|D|0|root", "2.1|x|V|_|_"),
            "(DP (P à) (D le))",
        ),
        (conll("1|a|A|0|root", "2|b|B|0|root"), "(ROOT (A a) (B b))"),
        (conll("1|a|A|_|_", "2|b|B|_|_"), "(ROOT (A a) (B b))"),
        ("1 a _ A A _ 2 x\n2 b _ B B _ 0 root\n", "(BP (A a) (B b))"),
        (tiger("a , b .", {"NP": "a b"}), "(ROOT (NP (T a) (T ,) (T b)) (T .))"),
        (
            b'<?xml version="1.0" encoding="ISO-8859-1"?>'
            + tiger("é", {"N": "é"}).encode("latin-1"),
            "(N (T é))",
        ),
    ],
)
def test_formats_are_recognised_and_read(trees, content, expected):
    assert trees(content) == [expected]


def test_a_flag_overrides_the_format(trees):
    assert trees("a/b c/d", source_format="text") == ["(X a/b c/d)"]


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, "(VP (NP (D a) (N b)) (V c))"),
        ({"dependency_labels": "relation"}, "(root (subj (D a) (N b)) (V c))"),
        ({"dependency_labels": "x", "dependency_tags": "xpos"}, "(X (X (xD a) (xN b)) (xV c))"),
    ],
)
def test_dependency_labels(trees, options, expected):
    assert trees(conll("1|a|D|2|det", "2|b|N|3|subj", "3|c|V|0|root"), **options) == [expected]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (
            conll("1|a|D|2|x", "2|b|N|3|x", "3|c|V|0|x", "4|d|P|5|x", "5|e|N|2|x"),
            "(VP (NP (D a) (N b)) (V c) (NP (P d) (N e)))",
        ),
        (tiger("a b c d", {"VP": "a* c d", "S": "VP b*"}), "(S (VP (T a)) (T b) (T c) (T d))"),
        (tiger("a b c d", {"VP": "a c d", "S": "VP b"}), "(S (T a) (T b) (VP (T c) (T d)))"),
    ],
)
def test_discontinuous_phrases_are_raised_and_counted(trees, extract, content, expected):
    assert trees(content) == [expected]
    [count] = extract(content, TREE, "0-0").repairs.values()
    assert count == (2 if "(VP (T a))" in expected else 1)


def test_case_and_escapes(trees):
    line = "L&apos; É &amp;lt; -LRB-"
    assert trees(line) == [f"(X {line})"]
    assert trees(line, lowercase=True, unescape=True) == ["(X l' é &lt; -LRB-)"]


@pytest.mark.parametrize(
    ("content", "options", "sure", "possible"),
    [
        ("2-1 0-0 2-1 1?0 1p1 1-2-P 0-1-S", {}, [(0, 0), (0, 1), (2, 1)], [(1, 0), (1, 1), (1, 2)]),
        ("1-2", {"link_base": 1, "reverse_links": True}, [(1, 0)], []),
        ("0001 1 2 S\n0001 2 1 P 0.5\n0001 3 3\n0001 0 1 S\n", {}, [(0, 1), (2, 2)], [(1, 0)]),
        (
            "# Sentence pair (1)\nx y z\nNULL ({ 1 }) a ({ }) b ({ 2 3 })\n",
            {},
            [(1, 1), (1, 2)],
            [],
        ),
    ],
)
def test_link_formats(tmp_path, content, options, sure, possible):
    with open_links(*write(tmp_path, links=content), t2t.Reading(**options)) as links:
        assert [found[:2] for found in links] == [(sure, possible)]


def test_sure_links_only(extract, db):
    sql = "SELECT links FROM lexical_rules WHERE source = 'a b'"
    for keep, links in (("all", "0-0 1-1"), ("sure", "0-0")):
        extract(TREE, TREE, "0-0 1?1", keep_links=keep)
        assert records(db, sql) == [{"links": links}]


@pytest.mark.parametrize(
    "word", ["[sic]", "|||", "NULL", "<s>", "'", "%", "=1+1", "<script>", "007"]
)
def test_words_stay_text(extract, db, word):
    extract(f"(S (N {word}) (V b))", TREE, "0-0 1-1")
    assert [(rule.source, rule.target) for rule in t2t.find_rules(db, source=word)] == [(word, "a")]


def test_skipped_pairs_leave_later_ones_in_step(extract, db):
    source = f"(())\n()\n\n{TREE}(S (N a) (N b) (N c))\n(S (N last) (V b))\n"
    extract(source, TREE * 6, "0-0\n" * 3 + "\n0-0\n0-1\n", max_length=2)
    reasons = ["failed parse"] * 3 + ["no links", "too long"]
    assert list(t2t.query(db, "SELECT pair, reason FROM skipped")) == list(enumerate(reasons, 1))
    assert t2t.find_rules(db, source="last")[0].examples == ((6, "last b", "a b"),)


def test_blank_lines_follow_from_the_other_files(extract):
    spaced = f"{TREE}\n{TREE}"
    assert extract(spaced, TREE * 2, "0-0\n" * 2).pairs_read == 2
    assert extract(spaced, TREE * 3, "0-0\n" * 3).skipped == {"failed parse": 1}
    either = spaced, spaced, "0-0\n0-0\n\n"
    with pytest.raises(t2t.InputError, match="--blank-lines"):
        extract(*either)
    assert extract(*either, blank_lines="separators").pairs_used == 2
    assert extract(*either, blank_lines="failed").pairs_used == 1


@pytest.mark.parametrize(
    ("source", "line", "message"),
    [
        (
            conll("1|a|A|0|x", "", "# c", "1|a|A|2|x", "2|b|A|1|x"),
            4,
            "word 1, 'a', is in a dependency cycle",
        ),
        (conll("1|a|A|0|x", "", "1|a|A|0|x", "2|b|A|7|x"), 4, "word 2, 'b', has head 7"),
        (conll("1|a|A|0|x", "", "1|a|A|0|x", "1|b|A|0|x"), 4, "columns of word 2"),
        ("a/D b/N\na/D b\n", 2, "'b', has no tag"),
        ("a D B-NP\n\na D B-NP\nb N\n", 4, "not a word, a tag and a chunk tag"),
        ('<tree label="S">a b</tree>\n<tree label="S">a b\n', 2, "left open"),
        ("(S\n  (N a))\n\n(S\n  (N a) (V b))) (N c)\n", 5, "closes nothing"),
    ],
)
def test_a_broken_sentence_stops_the_run_or_is_skipped(extract, source, line, message):
    with pytest.raises(t2t.InputError, match=message) as caught:
        extract(source, TREE * 2, "0-0\n" * 2)
    assert (caught.value.file[-2:], caught.value.line) == ("/s", line)
    assert extract(source, TREE * 2, "0-0\n" * 2, skip_bad=True).pairs_used == 1


@pytest.mark.parametrize(
    ("links", "advice", "options"),
    [
        ("1-1 3-2\n1-1\n", "1-based: pass --link-base 1", {"link_base": 1}),
        ("0-0 1-2\n0-0\n", "reversed: pass --reverse-links", {"reverse_links": True}),
        ("1 1 1\n1 2 3\n2 1 1\n", "reversed: pass --reverse-links", {"reverse_links": True}),
    ],
)
def test_misread_links_get_the_flag_that_reads_them(extract, links, advice, options):
    corpus = "(S (N a) (V b) (N c))\n" * 2, TREE * 2, links
    with pytest.raises(t2t.InputError, match=f"3 words and the target 2. The links look {advice}"):
        extract(*corpus)
    assert extract(*corpus, skip_bad=True).warnings == [f"The links look {advice}"]
    assert extract(*corpus, **options).pairs_used == 2


def test_giza_links_are_checked_against_their_own_sentences(extract):
    with pytest.raises(t2t.InputError, match="for sentences of 1 and 2 words"):
        extract(TREE, TREE, "# Sentence pair (1)\nx y\nNULL ({ }) a ({ 1 })\n")


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ((SOURCE.encode("latin-1"), TARGET, LINKS), "s:1: bytes invalid in utf-8.*--encoding"),
        ((SOURCE, TARGET.encode("utf-16-le"), LINKS), "t:1: a NUL byte.*--encoding"),
        ((LINKS, SOURCE, TARGET), "s: holds links, but is given as the source.*order"),
        (
            (SOURCE, TARGET, "the coffee steams\ntea boils\n"),
            "holds text, but is given as the links",
        ),
        (('<!DOCTYPE c [\n<!ENTITY a "b">]>' + tiger("a", {}), TREE, "0-0"), "s:2: .* entities"),
        (
            ("<!--" + " \n" * 60_000 + '<corpus>--><!DOCTYPE c [<!ENTITY a "b">]>', TREE, "0-0"),
            "entities",
        ),
        ((tiger("a", {})[:-9], TREE, "0-0"), "s:2:.* malformed XML"),
        ((SOURCE, TARGET + TREE, LINKS), "s has 2, .*t has 3, .*links has 2"),
    ],
    ids=range(8),
)
def test_what_always_stops_the_run(extract, db, files, message):
    options = {"source_format": "tiger"} if len(files[0]) > 60_000 else {}
    with pytest.raises(t2t.InputError, match=message):
        extract(*files, skip_bad=True, **options)
    assert not db.exists()


def test_a_named_encoding(extract, db):
    extract(SOURCE.encode("latin-1"), encoding="latin-1")
    assert t2t.find_rules(db, source="café")
    with pytest.raises(t2t.InputError, match="unknown encoding"):
        extract(encoding="klingon")


def test_the_line_of_a_bad_byte_far_into_a_file(trees):
    with pytest.raises(t2t.InputError, match="given:50001: "):
        trees("é b c\r\n".encode() * 50_000 + b"\xe9\n")


@pytest.mark.parametrize(
    ("start", "repeated", "times", "message"),
    [
        (b"", b"(A ", 200_000, "nested 200,001 deep"),
        (b"(S ", b"(N a) " * 1000, 17_000, "the line is longer than 1,048,576"),
        (b"(S\n", b" (N a)\n" * 1000, 15_000, "the sentence is longer than 1,048,576"),
        (b"<corpus>", b"<s>", 200_000, "nested more than 2,000 deep"),
        (b"<corpus><s id='", b"a" * 1000, 100_000, "longer than 1,048,576"),
    ],
    ids=["deep", "long line", "long tree", "deep XML", "long XML"],
)
def test_limits_hold_in_bounded_memory(tmp_path, db, start, repeated, times, message):
    end = b"(N a)" + b")" * times if repeated == b"(A " else b""
    files = write(tmp_path, s=start + repeated * times + end, t=TREE, links="0-0")

    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))

    assert message in failure("extract", *files, "--db", db, preexec_fn=cap)
    files[0].unlink()


def test_a_thousand_words_nested_nearly_to_the_limit(tmp_path, db):
    tree = "".join(f"(A (B (N w{at}) " for at in range(999)) + "(N end)" + "))" * 999
    files = write(tmp_path, s=tree, t=tree, links=" ".join(f"{at}-{at}" for at in range(1000)))
    assert t2t.extract(*files, db=db).lexical_rules == 1999
    assert next(t2t.restructure(*files)).tree.label() == "B"
    subprocess.run([T2T, "align", *files], check=True, capture_output=True)
