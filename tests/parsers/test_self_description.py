"""Encodings, link files and small tables: what each says of itself is used."""

import pytest

import t2t
from tests.support import write

FRENCH, ENGLISH = "chat noir\npetit chien\n", "black cat\nsmall dog\n"
WORDS = {("chat", "cat"), ("noir", "black"), ("petit", "small"), ("chien", "dog")}
GIZA = {
    1: "black cat\nNULL ({ }) chat ({ 2 }) noir ({ 1 })\n",
    2: "small dog\nNULL ({ }) petit ({ 1 }) chien ({ 2 })\n",
}
TREE = "(S (NP (D a) (N b)) (, ,))\n"


def giza(*entries):
    return "".join(f"# Sentence pair ({number}) score : 1\n{GIZA[at]}" for number, at in entries)


@pytest.mark.parametrize(
    "links",
    [
        "0-1 1-0 ||| -9.5\n0-0 1-1 ||| -3\n",
        "0-1 1-0\t0.9 0.8\n0-0 1-1\t1.0 1e-3\n",
        "0-1-0.9 1-0-1.0\n0-0:0.5 1-1:1\n",
        "0s1 1p0\n0S0 1s1\n",
        "1\t0-1 1-0\n2\t0-0 1-1\n",
        "0 ||| 0-1 1-0 ||| 0.5\n1 ||| 0-0 1-1 ||| 0.5\n",
        giza((2, 2), (1, 1)),
        giza((501, 1), (502, 2)),
        giza((1, 1), (1, 2)),
    ],
)
def test_links_with_numbers_and_scores(linked, caplog, links):
    assert linked(FRENCH, ENGLISH, links) == WORDS
    assert not caplog.records


@pytest.mark.parametrize(
    ("links", "message"),
    [
        ("0-1 1\n0-0 1-1\n", "links:1:5: malformed link '1'"),
        ("0-1 1-0\n1 1-1\n", "links:2:1: malformed link '1'"),
        ("0-1-1\n0-0\n", "malformed link '0-1-1'"),
        ("2\t0-0 1-1\n1\t0-1 1-0\n", "links:2: the entry numbered 1 follows the one numbered 2"),
    ],
)
def test_a_broken_link_is_no_number_or_score(linked, links, message):
    with pytest.raises(t2t.InputError, match=message):
        linked(FRENCH, ENGLISH, links)


def test_a_pair_that_giza_left_out_has_no_links(linked, db):
    french, english = (text.replace("\n", "\nx y\n", 1) for text in (FRENCH, ENGLISH))
    assert linked(french, english, giza((1, 1), (3, 2))) == WORDS
    assert list(t2t.query(db, "SELECT pair, reason FROM skipped")) == [(2, "no links")]


def test_giza_s_words_are_compared_with_the_corpus(linked, caplog):
    linked(FRENCH.upper(), ENGLISH, giza((1, 1), (2, 2)))
    assert not caplog.records
    linked(FRENCH, ENGLISH, giza((1, 2), (2, 1)))
    assert "links:1: the links are for 'petit chien', and the corpus has 'chat noir'" in caplog.text
    linked(ENGLISH, FRENCH, giza((1, 1), (2, 2)))
    assert "reversed: pass --reverse-links" in caplog.text


@pytest.mark.parametrize(
    ("encodings", "options"),
    [
        (("utf-8", "latin-1"), {"encoding": "latin-1"}),
        (("utf-16-le", "utf-8"), {"encoding": "utf-16-le"}),
        (("koi8-r", "latin-1"), {"encoding": "latin-1", "source_encoding": "koi8-r"}),
        (("iso2022_jp", "utf-8"), {"encoding": "iso2022_jp"}),
        (("utf-8", "cp1252"), {"target_encoding": "cp1252"}),
    ],
)
def test_each_file_has_its_own_encoding(linked, encodings, options):
    files = (text.encode(name) for text, name in zip(("кафе\n", "café\n"), encodings))
    assert linked(*files, "0-0\n", **options) == {("кафе", "café")}


def test_a_declared_encoding_comes_before_that_of_all_files(linked):
    xml = '<?xml version="1.0" encoding="koi8-r"?><corpus><s><t word="кафе"/></s></corpus>'
    files = xml.encode("koi8-r"), "café".encode("latin-1"), "0-0"
    assert linked(*files, encoding="latin-1") == {("кафе", "café")}


def test_a_file_that_mixes_encodings_draws_a_warning(linked, caplog):
    linked(
        "thé\n".encode() + "café\n".encode("latin-1"), "a\nb\n", "0-0\n0-0\n", encoding="latin-1"
    )
    assert "mixes encodings: 1 of its lines are UTF-8" in caplog.text


def test_settings_must_be_saved_as_utf_8(tmp_path):
    toml, label_map = write(tmp_path, toml=b"# caf\xe9\n", map=b"N\tcaf\xe9\n")
    for given in (toml, {"labeling.map": label_map}):
        with pytest.raises(t2t.InputError, match=r":1: bytes invalid.*Save the file as UTF-8$"):
            t2t.load_constraints(given)


@pytest.mark.parametrize(
    "content",
    [
        "NP\tNom\n,\tComma\n",
        "NP Nom\n, Comma\n",
        '"NP"\t"Nom"\t\r\n","\t"Comma"\t\r\n\t\t\r\n'.encode("utf-16"),
        '\ufeffNP,Nom\n",",Comma\n,\n',
        "sep=;\nNP;Nom\n,;Comma\n",
    ],
)
def test_a_label_map_from_a_spreadsheet(tmp_path, content):
    [path] = write(tmp_path, map=content)
    label_map = t2t.load_constraints({"labeling.map": path}).labeling.map.source
    assert dict(label_map) == {"NP": "Nom", ",": "Comma"}


def test_a_map_that_matches_nothing_is_named(db, caplog):
    corpus = [TREE], ["(T (A a) (B b) (C c))"], ["0-0"]
    t2t.extract(*corpus, db=db, constraints={"labeling.map": {"NP": "Nom"}})
    assert not caplog.records
    list(t2t.restructure(*corpus, constraints={"labeling.map.target": {"NP": "Nom"}}))
    assert "no label of the map, such as 'NP', occurs in the target trees" in caplog.text


@pytest.mark.parametrize("divider", "\t,;")
def test_gold_links_from_a_spreadsheet(tmp_path, divider):
    header = ["Pair"] + [
        f"{a} {b}" for a in ("Source", "TARGET") for b in ("label", "start", "end")
    ]
    rows = [
        [f'"{name.replace(" ", "_")}"' for name in header],
        ["1", '"NP"', "0", "2", '"NP"', "0", "2"],
    ]
    [gold] = write(tmp_path, gold="\r\n".join(map(divider.join, rows)))
    score = t2t.score_nodes([TREE], [TREE], ["0-0 1-1 2-2"], gold=gold)
    assert (score.precision, score.recall) == (1, 1)


@pytest.mark.parametrize(("system", "reference"), [("", "\n \n"), ("\n", "")])
def test_blank_lines_after_the_last_translation_or_reference(tmp_path, system, reference):
    text = "the cat drinks .\n"
    system, reference = write(tmp_path, system=text + system, reference=text + reference)
    [score] = t2t.evaluate([system], [reference], metrics=["chrf"], samples=2)
    assert score.score == 100
