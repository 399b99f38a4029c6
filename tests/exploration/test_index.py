import shutil
import sqlite3
from collections import Counter
from contextlib import closing

import pytest

import t2t
from t2t.constraints.keys import MODES
from t2t.db.views import INDEX_VIEWS
from t2t.syntax.notation import parse_variable, unescape_word
from tests import oracle
from tests.db.test_store import ONE_PAIR, execute
from tests.random_pairs import as_inputs, random_corpus
from tests.support import PROJECT, RULE, SAMPLE, contents, failure, records, run, write

WHOLE_COUNTS = [
    *({"mode": mode} for mode in MODES),
    *("c3", "c4", "ghkm", "ghkm-composed", "phrases", "shallow", "virtual"),
    "translation",
    {"structure.aligner": "tolerant", "structure.threshold": 2},
    {"rules.min_count": 2, "constituency.binarize": "left"},
    {"rules.max_rules": 12},
]
SIDES = ("source", "target")


def spelt_out(row, side, words):
    """The rule's side with each variable's words put in."""
    ends, found = list(map(int, row["variables"].split())), []
    for symbol in row[side].split(" "):
        if variable := parse_variable(symbol):
            start, end = ends[4 * variable[1] - 4 + 2 * SIDES.index(side) :][:2]
            found += words[start:end]
        else:
            found.append(unescape_word(symbol))
    return found


@pytest.mark.parametrize("constraints", WHOLE_COUNTS, ids=str)
def test_occurrences_are_as_many_as_counts_and_hold_the_words(db, constraints):
    corpus = random_corpus(3, 25, longest=5)
    t2t.extract(*as_inputs(corpus), db=db, constraints=constraints)
    t2t.index(db)
    counts = Counter()
    for rule in records(db, "SELECT * FROM rules"):
        counts[tuple(rule[name] for name in RULE)] += rule["count"]
    found = records(db, "SELECT * FROM occurrences")
    assert Counter(tuple(row[name] for name in RULE) for row in found) == counts != {}
    for row in found:
        for side, tree in zip(SIDES, corpus[row["pair"] - 1]):
            words = oracle.words(tree)
            assert spelt_out(row, side, words) == words[row[f"{side}_start"] : row[f"{side}_end"]]


def test_the_views_on_the_corpus(small):
    assert records(small, "SELECT * FROM sentences WHERE pair = 1") == [
        {"run": "symmetric", "pair": 1, "source": "red cars go", "target": "autos rouges vont"}
        | dict.fromkeys(["source_id", "target_id"], "s1")
        | dict.fromkeys(["source_comments", "target_comments"], "# sent_id = s1")
    ]
    words = "SELECT form, lemma, tag, features, head, relation, partner FROM words WHERE pair = 4"
    assert list(t2t.query(small, f"{words} ORDER BY side, position")) == [
        ("ice", "ice", "NOUN", None, 1, "compound", 0),
        ("cream", "cream", "NOUN", "Number=Sing", 2, "nsubj:pass", 0),
        ("melted", "melt", "VERB", None, None, "root", 1),
        ("glace", None, "NOUN", None, 1, "nsubj", None),
        ("fondue", None, "VERB", None, None, "root", 2),
    ]
    links = "SELECT source_position, target_position FROM word_links WHERE pair = 1"
    assert list(t2t.query(small, links)) == [(0, 1), (1, 0), (2, 2)]
    nodes = "SELECT label, start, end, parent FROM nodes WHERE pair = 1 AND side = 'source'"
    assert list(t2t.query(small, nodes)) == [
        *(("ADJ", 0, 1, 2), ("NOUN", 1, 2, 2), ("NOUNP", 0, 2, 4)),
        *(("VERB", 2, 3, 4), ("VERBP", 0, 3, None)),
    ]


def test_node_pairs_are_those_of_align(sample_db):
    t2t.index(sample_db)
    listed = [(a.pair, *n.source, *n.target) for a in t2t.align(*SAMPLE) for n in a.nodes]
    columns = ", ".join(f"{side}_{name}" for side in SIDES for name in ("label", "start", "end"))
    assert sorted(t2t.query(sample_db, f"SELECT pair, {columns} FROM node_pairs")) == sorted(listed)


NEGRA = "#BOS 17\nHunde\tHund\tNN\tNom.Pl\tSB\t500\n#500\t--\tS\t--\t--\t0\n#EOS 17\n"
TIGER = """<corpus><body><s id="17"><graph root="n"><terminals>
<t id="t" word="Hunde" lemma="Hund" pos="NN" morph="Nom.Pl"/></terminals><nonterminals>
<nt id="n" cat="S"><edge idref="t" label="SB"/></nt></nonterminals></graph></s></body></corpus>"""


@pytest.mark.parametrize("treebank", [NEGRA, TIGER], ids=["negra", "tiger"])
def test_what_other_treebanks_say_is_kept(db, tmp_path, treebank):
    t2t.extract(*write(tmp_path, de=treebank), ["(S (N dogs))"], ["0-0"], db=db)
    t2t.index(db)
    sql = """SELECT source_id, lemma, features, misc FROM words JOIN sentences USING (pair)
        WHERE side = 'source'"""
    assert list(t2t.query(db, sql)) == [("17", "Hund", "Nom.Pl", "Edge=SB")]


@pytest.mark.parametrize("seed", range(3))
def test_a_stored_pair_is_drawn_as_from_its_files(db, seed):
    inputs = as_inputs(random_corpus(seed, 12))
    t2t.extract(*inputs, db=db)
    skipped = dict(t2t.query(db, "SELECT pair, reason FROM skipped"))
    for pair in range(1, 13):
        if pair in skipped:
            with pytest.raises(t2t.InputError, match=skipped[pair]):
                t2t.show(db=db, pair=pair)
        else:
            assert t2t.show(db=db, pair=pair).html == t2t.show(*inputs, pair=pair).html


def test_training_and_drawing_need_no_files(tmp_path):
    files = [shutil.copy(path, tmp_path) for path in SAMPLE]
    db, reading = tmp_path / "x.db", t2t.Reading(max_length=7, lowercase=True)
    t2t.extract(*files, db=db, constraints="c3", reading=reading)
    with_files = t2t.train(db, *files, iterations=2)
    drawn = t2t.show(*files, db=db, pair=2, reading=reading).text
    for path in files:
        (tmp_path / path).unlink()
    without = t2t.train(db, iterations=2)
    assert without.log_likelihoods == pytest.approx(with_files.log_likelihoods)
    assert without.skipped == with_files.skipped != {}
    assert run("show", "--db", db, "--pair", 2).stdout == drawn


def test_a_corpus_is_kept_once_and_goes_with_its_last_run(sample_db, tmp_path):
    def kept():
        tables = "stored_corpora", "indexed_sentences"
        return [execute(sample_db, f"SELECT count(*) FROM {table}")[0][0] for table in tables]

    copies = [shutil.copy(path, tmp_path) for path in SAMPLE]
    t2t.extract(*copies, db=sample_db, mode="tree-tree", jobs=2)
    t2t.extract(*ONE_PAIR, db=sample_db, run="other")
    assert t2t.index(sample_db) == ["other", "symmetric", "tree-tree"]
    assert (t2t.index(sample_db), kept()) == ([], [2, 65])
    t2t.extract(*SAMPLE, db=sample_db, run="other", replace=True)
    t2t.delete_run(sample_db, "symmetric")
    assert (t2t.index(sample_db), kept()) == (["other"], [1, 64])
    t2t.delete_run(sample_db, "tree-tree")
    t2t.delete_run(sample_db, "other")
    for (table,) in execute(sample_db, "SELECT name FROM sqlite_master WHERE type = 'table'"):
        assert table == "sqlite_stat1" or not execute(sample_db, f"SELECT * FROM {table}"), table


def test_the_index_does_not_depend_on_how_the_work_is_divided(sample_db, tmp_path):
    t2t.extract(*SAMPLE, db=tmp_path / "other.db", jobs=2)
    t2t.index(sample_db, jobs=1)
    t2t.index(tmp_path / "other.db", jobs=1, memory="87M")
    assert contents(sample_db) == contents(tmp_path / "other.db")
    assert list(t2t.contrast(sample_db)) == list(t2t.contrast(tmp_path / "other.db"))


@pytest.mark.parametrize(
    ("view", "test"),
    [
        *((view, "pair = 1") for view in INDEX_VIEWS),
        *(("occurrences", f"{s} = 'a'") for s in SIDES),
    ],
)
def test_a_look_up_uses_an_index(small, view, test):
    plan = [
        step[3] for step in execute(small, f"EXPLAIN QUERY PLAN SELECT * FROM {view} WHERE {test}")
    ]
    assert any("pair=?" in step or "text=?" in step for step in plan), plan
    assert not any(step.startswith("SCAN") and "run" not in step for step in plan), plan


def test_what_needs_the_index_builds_it_or_says_how(sample_db):
    counted = run("query", sample_db, "SELECT count(*) FROM occurrences")
    assert f"t2t index {sample_db}" in counted.stderr
    sample_db.chmod(0o444)
    assert f"t2t index {sample_db} --run symmetric" in failure("contrast", sample_db)
    sample_db.chmod(0o644)
    assert "Indexing run 'symmetric'" in run("contrast", sample_db).stderr
    assert run("query", sample_db, "SELECT count(*) FROM occurrences").stderr == ""


@pytest.mark.parametrize(
    "constraints", [{}, {"rules.min_count": 2}, {"structure.aligner": "tolerant"}, "ghkm-composed"]
)
def test_a_search_indexes_only_the_words_and_shows_the_same(db, constraints, caplog):
    t2t.extract(*SAMPLE, db=db, constraints=constraints)
    before = list(t2t.search(db, 'pattern { N[form=re".*e.*"] }'))
    assert list(t2t.query(db, "SELECT * FROM words"))
    assert "missing" not in caplog.text
    assert not list(t2t.query(db, "SELECT * FROM occurrences"))
    assert len(t2t.index(db)) == 1
    assert len({hit[-2:] for hit in before}) > 20
    assert list(t2t.search(db, 'pattern { N[form=re".*e.*"] }')) == before


@pytest.mark.parametrize("between", ["\t", " ", " \t "])
def test_the_columns_of_conll_are_indexed_however_they_are_spaced(db, tmp_path, between):
    rows = [
        "1-2 du _ _ _ _ _ _ _ _",
        "1 de de ADP P _ 2 case _ _",
        "2 le e\u0301 DET _ A=B 0 root:x 0:root Y=Z",
    ]
    text = "# text = du x\n" + "".join(row.replace(" ", between) + "\n" for row in rows)
    t2t.extract(*write(tmp_path, s=text, t=text), ["0-0 0-1 1-1"], db=db)
    t2t.index(db)
    columns = "lemma, upos, xpos, features, head, relation, deps, misc, partner"
    assert execute(db, f"SELECT {columns} FROM words WHERE side = 'source'") == [
        ("de", "ADP", "P", None, 1, "case", None, None, None),
        ("é", "DET", None, "A=B", None, "root:x", "0:root", "Y=Z", 1),
    ]


def test_a_damaged_corpus_is_named(sample_db):
    execute(sample_db, "UPDATE corpus_blocks SET content = substr(content, 1, 200)")
    assert "the stored corpus is damaged" in failure("show", "--db", sample_db, "--pair", 1)


@pytest.fixture
def old(db):
    with closing(sqlite3.connect(db)) as connection:
        connection.executescript((PROJECT / "tests/formats/1.sql").read_text("utf-8"))
    return db


def old_views(db):
    names = execute(db, "SELECT name FROM sqlite_master WHERE type = 'view'")
    return {name: list(t2t.query(db, f"SELECT * FROM {name}")) for (name,) in names}


def test_an_old_run_is_given_its_corpus_by_checksum(old):
    before, content = old_views(old), old.read_bytes()
    for command in (["find", old], ["show", "--db", old, "--pair", 1]):
        assert f"t2t index {old} SOURCE TARGET LINKS --run old" in failure(*command)
    assert "give its files after DB" in failure("index", old)
    with pytest.raises(t2t.InputError, match="is not the links that run 'old' was extracted from"):
        t2t.index(old, *ONE_PAIR[:2], ["0-0 1-1"])
    assert old.read_bytes() == content
    assert t2t.index(old, *ONE_PAIR) == ["old"]
    assert old_views(old).items() > before.items()
    assert [hit.target_words for hit in t2t.find(old, source="a b")] == ["y x"]


def test_a_users_own_table_keeps_its_name(old, caplog):
    execute(old, "CREATE TABLE words AS SELECT 'mine' AS word")
    t2t.index(old, *ONE_PAIR)
    assert "own table words hides" in caplog.text
    assert list(t2t.query(old, "SELECT * FROM words")) == [("mine",)]
    assert [cell[:3] for cell in t2t.contrast(old)] == [("N", "N", 1), ("V", "V", 1)]


def test_indexing_keeps_the_schema_and_what_the_planner_knows(sample_db):
    sql = "SELECT tbl_name, name, sql FROM sqlite_master UNION SELECT * FROM sqlite_stat1"
    before = list(t2t.query(sample_db, sql))
    t2t.index(sample_db)
    assert list(t2t.query(sample_db, sql)) == before
