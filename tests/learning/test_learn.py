"""`t2t learn`, with real parsers and the real word aligner."""

import logging
import re
import shlex
import shutil
import sqlite3
import subprocess
import time
from contextlib import closing, suppress
from itertools import product, takewhile

import pytest

import t2t
from tests.stanza_models import ENGLISH, FRENCH, model_folder
from tests.support import SPACY_MODELS, T2T, failure, run, write

pytest.importorskip("spacy", reason="needs the extra 'spacy'")

MODELS = [SPACY_MODELS["fr"], SPACY_MODELS["en"]]
FLAGS = ["--lang", "fr", "en", "--db", "rules.db", "--spacy", *MODELS]
NOUNS = {"chien": "dog", "homme": "man", "garçon": "boy", "cheval": "horse"}
COLOURS = {"noir": "black", "blanc": "white", "heureux": "happy"}
ACTIONS = {"regarde la maison": "watches the house", "traverse la rue": "crosses the street"}
PAIRS = [
    (f"Un {noun} {colour} {action}.", f"A {COLOURS[colour]} {NOUNS[noun]} {ACTIONS[action]}.")
    for noun, colour, action in product(NOUNS, COLOURS, ACTIONS)
]
PAIRS += [*NOUNS.items(), *COLOURS.items()] * 3  # from which the words' links are learnt


def write_texts(folder, pairs=PAIRS):
    french, english = ("".join(line + "\n" for line in side) for side in zip(*pairs))
    return write(folder, **{"fr.txt": french, "en.txt": english})


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    folder = tmp_path_factory.mktemp("first")
    write_texts(folder)
    return folder, run("learn", "fr.txt", "en.txt", *FLAGS, cwd=folder)


@pytest.fixture
def again(first, tmp_path, monkeypatch, caplog):
    """Learns in a copy of the first run's folder, and gives what was said of the stages."""
    monkeypatch.chdir(shutil.copytree(first[0], tmp_path / "copy"))
    caplog.set_level(logging.INFO, "t2t")

    def learn(*texts, **options):
        caplog.clear()
        options = {"lang": ["fr", "en"], "db": "rules.db", "spacy": MODELS} | options
        learn.result = t2t.learn(*(texts or ["fr.txt", "en.txt"]), **options)
        return caplog.messages

    return learn


def test_from_text_to_rules_and_what_to_try_next(first):
    folder, result = first
    assert result.returncode == 0, result.stderr
    commonest = result.stdout.splitlines()[2]
    assert re.search(r"\[NOUN,(.)] \[ADJ,(.)] .*\[ADJ,\2] \[NOUN,\1]", commonest)
    kept = sorted(path.name for path in (folder / "rules-corpus").glob("[!.]*"))
    assert kept == ["en.conllu", "fr-en.links", "fr.conllu"]
    assert "\tregarde\tregarder\tVERB\t" in (folder / "rules-corpus/fr.conllu").read_text("utf-8")
    suggestions = result.stderr.partition("Try next:\n")[2].splitlines()
    assert len(suggestions) == 3
    for line in suggestions:
        assert run(*shlex.split(line)[1:], cwd=folder).returncode == 0, line


def test_it_redoes_only_what_changed(again, tmp_path):
    kept = ["Keeping fr.conllu.", "Keeping en.conllu.", "Keeping fr-en.links."]
    assert again() == [*kept, "Run 'symmetric' is up to date."]
    assert again.result.pairs_used == len(PAIRS)
    assert again(mode="tree-tree") == [*kept, "Extracting rules."]
    write_texts(tmp_path / "copy", [(PAIRS[0][0], "A dark dog looks at the house."), *PAIRS[1:]])
    assert again() == [
        kept[0],
        f"Parsing 1 lines of the target; {len(PAIRS) - 1} were parsed before.",
        "Aligning the words.",
        "Extracting rules, in place of the earlier run.",
    ]
    assert "\tdark\t" in again.result.target.read_text("utf-8")


def test_corrections_are_used_and_never_overwritten(again, tmp_path):
    links = tmp_path / "copy/rules-corpus/fr-en.links"
    links.write_text(corrected := "\n" + links.read_text().partition("\n")[2])
    assert again()[-2:] == [
        "Keeping fr-en.links.",
        "Extracting rules, in place of the earlier run.",
    ]
    assert again.result.skipped == {"no links": 1}
    write_texts(tmp_path / "copy", PAIRS[1:])
    with pytest.raises(t2t.T2TError, match=r"fr-en\.links: has been edited"):
        again()
    assert links.read_text() == corrected


def test_english_is_converted_and_the_scheme_changes_without_parsing(again, first):
    english = (first[0] / "rules-corpus/en.conllu").read_text()
    assert "\tobj\t" in english and "schemes" not in first[1].stderr
    messages = again(scheme="native")
    assert "different schemes" in messages[0]
    assert sum("different schemes" in each for each in messages) == 1
    assert f"Parsing 0 lines of the target; {len(PAIRS)} were parsed before." in messages
    for scheme, text in (("ud", english), ("native", again.result.target.read_text())):
        assert text == "".join(
            e.conllu for e in t2t.parse("en.txt", spacy=MODELS[1], scheme=scheme)
        )


def test_native_trees_are_kept_with_their_corrections_until_ud_is_asked_for(again):
    again(scheme="native")
    trees = again.result.target
    trees.write_text(corrected := trees.read_text().replace("\tdobj\t", "\tdative\t", 1))
    messages = again()
    assert "The trees in en.conllu are not UD's. For better ones, add --scheme ud." in messages
    assert "Keeping en.conllu." in messages
    with pytest.raises(t2t.T2TError, match=r"en\.conllu: has been edited"):
        again(scheme="ud")
    again(scheme="ud", run="ud")
    assert "\tdobj\t" not in again.result.target.read_text()
    assert again()[-1] == "Run 'symmetric' is up to date."
    assert trees.read_text() == corrected


def test_a_model_that_cannot_give_ud_is_warned_of_or_refused(again, tmp_path):
    (german := tmp_path / "german").mkdir()
    meta = '{"lang": "de", "pipeline": ["parser"], "labels": {"parser": ["ROOT", "nk", "sb"]}}'
    write(german, **{"meta.json": meta})
    options = {"lang": ["de", "en"], "spacy": [german, MODELS[1]], "db": "de.db"}
    with pytest.raises(t2t.T2TError, match="not UD's, such as nk, sb"):
        again(**options, scheme="ud")
    assert not list(tmp_path.glob("copy/de*"))
    write(tmp_path, text="Ja.\n")
    assert "such as nk, sb" in failure("parse", tmp_path / "text", "--spacy", german, "--scheme=ud")
    flags = ["--lang", "de", "en", "--db", "de.db", "--spacy", german, MODELS[1]]
    message = run("learn", "fr.txt", "en.txt", *flags).stderr  # it goes on to find no weights
    assert re.search("Warning: .* such as nk, sb(?s:.*)cannot be loaded", message)


def test_what_others_made_is_in_the_way(again, tmp_path):
    (tmp_path / "copy/mine").mkdir()
    write(tmp_path / "copy/mine", **{"en.conllu": "mine"})
    with pytest.raises(t2t.T2TError, match=r"en\.conllu: was not made by t2t learn"):
        again(folder="mine", run="new")
    t2t.extract(["(S a)"], ["(S a)"], ["0-0"], db="rules.db", run="mine")
    with pytest.raises(t2t.DatabaseError, match=r"made from other files.*--replace"):
        again(run="mine")
    t2t.train("rules.db", run="symmetric", iterations=1)
    with pytest.raises(t2t.DatabaseError, match=r"with weights.*--replace"):
        again(constraints={"rules.min_count": 2})


TMX_UNIT = (
    '<tu><tuv xml:lang="en-US"><seg>{1}</seg></tuv><tuv xml:lang="fr"><seg>{0}</seg></tuv></tu>'
)


@pytest.mark.parametrize(
    ("start", "line", "end"),
    [("", "{} ||| {}\n", ""), ("", "{}\t{}\n", ""), ("<tmx><body>", TMX_UNIT, "</body></tmx>")],
    ids=["bars", "tabs", "TMX"],
)
def test_one_file_with_both_sides(again, first, tmp_path, start, line, end):
    write(tmp_path / "copy", both=start + "".join(line.format(*pair) for pair in PAIRS) + end)
    again("both", run="both")
    assert again.result.links.name == "both.fr-en.links"
    assert again.result.links.read_text() == (first[0] / "rules-corpus/fr-en.links").read_text()


def test_a_side_without_a_parser_gets_one_tree(again):
    messages = again(spacy=[None, MODELS[1]], replace=True)
    assert "the source has no parser, so rules come from one tree" in messages[0]
    assert again.result.run == "target-only"
    assert again.result.source.read_text("utf-8").startswith("Un chien noir regarde la maison .\n")
    with pytest.raises(t2t.ConstraintError, match="Use --mode target-only"):
        again(spacy=[None, MODELS[1]], mode="tree-tree")
    with pytest.raises(t2t.ConstraintError, match="neither side has a parser"):
        again(spacy=[None, None])


def test_a_side_that_has_trees_is_not_parsed(again):
    messages = again("fr.txt", "rules-corpus/en.conllu", spacy=[MODELS[0], None], run="given")
    assert not any("Parsing" in message or "one tree" in message for message in messages)
    assert again.result.scfg_rules


def test_everything_is_checked_before_any_work(tmp_path):
    files = write_texts(tmp_path)
    message = failure("learn", *files, *FLAGS[:-2], "fr_absent", "en_absent", cwd=tmp_path)
    assert "spacy download fr_absent" in message
    assert "spacy download en_absent" in message
    files[0].write_text("Un chien.\n")
    assert "different numbers of sentences" in failure("learn", *files, *FLAGS, cwd=tmp_path)
    assert "does not hold two sides" in failure("learn", files[0], *FLAGS, cwd=tmp_path)
    assert sorted(tmp_path.iterdir()) == sorted(files)


def test_killed_half_way_it_parses_nothing_twice(tmp_path):
    write_texts(
        tmp_path, [(f"chien {number}", f"The {number} dogs bark.") for number in range(800)]
    )
    command = [T2T, "learn", "fr.txt", "en.txt", *FLAGS[:-2], "none", MODELS[1], "--jobs", "1"]

    def parsed():
        address = f"file:{tmp_path}/rules-corpus/.t2t-record?mode=ro"
        with suppress(sqlite3.Error), closing(sqlite3.connect(address, uri=True)) as record:
            return record.execute("SELECT count(*) FROM parses").fetchone()[0]

    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.DEVNULL) as process:
        while not parsed() and process.poll() is None:
            time.sleep(0.02)
        process.kill()
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True) as process:
        said = list(takewhile(lambda line: not line.startswith("Aligning"), process.stderr))
        process.kill()
    left, before = map(int, re.findall("[0-9]+", said[-1].replace(",", "")))
    assert (left + before, left > 0, before > 0) == (800, True, True)
    assert (tmp_path / "rules-corpus/en.conllu").read_text().count("\tbark\t") == 800


def test_stanza_is_the_default_and_a_language_that_it_lacks_has_no_parser(tmp_path, db):
    pytest.importorskip("stanza", reason="needs the extra 'stanza'")
    options = {"db": db, "models": model_folder()}
    both = t2t.learn(list(FRENCH), list(ENGLISH), lang=["fr", "en"], **options)
    assert (both.source.name, both.target.name) == ("fr.conllu", "en.trees")
    assert both.target.read_text().splitlines() == list(ENGLISH.values())
    assert "\n3-4\tau\t" in both.source.read_text("utf-8")
    assert t2t.learn(list(FRENCH), list(ENGLISH), lang=["fr", "xx"], **options).run == "source-only"
