import csv
import io
import json
import random
from collections import Counter
from fnmatch import fnmatchcase

import pandas as pd
import pytest

import t2t
from t2t.db.access.connection import time_limit
from t2t.errors import TimeLimitError
from t2t.exploration.find.variable_binding import Placing, can_bind
from t2t.exploration.query_language.patterns import parse_pattern
from t2t.syntax.notation import parse_variable
from tests.support import SAMPLE, failure, records, run

SYMBOLS = [
    *("...", "...", "...", "**", "*", "le|la", "*e", "de", "the", "t*e*"),
    *("[*]", "[N*]", "[D|DT]", "[*,1]", "[*,2]", "[N*,3]"),
]


def ways(pattern, symbols):
    """For each way in which they fit, the rule's number for each of the pattern's."""
    if not pattern:
        return [] if symbols else [{}]
    first, variable = pattern[0], symbols and parse_variable(symbols[0])
    if first in ("...", "**"):
        goes_on = symbols and (first == "..." or not variable)
        return ways(pattern[1:], symbols) + (ways(pattern, symbols[1:]) if goes_on else [])
    if not symbols or first.startswith("[") != bool(variable):
        return []
    choice, _, name = first.strip("[]").partition(",")
    if not any(fnmatchcase(variable[0] if variable else symbols[0], c) for c in choice.split("|")):
        return []
    return [way | ({name: variable[1]} if name else {}) for way in ways(pattern[1:], symbols[1:])]


def fits(source, target, row):
    for one in ways(source, row["source"].split(" ")):
        for other in ways(target, row["target"].split(" ")):
            numbers = [number for _, number in sorted((one | other).items())]
            if one | other == other | one and numbers == sorted(set(numbers)):
                return True
    return False


def test_patterns_agree_with_brute_force(sample_db):
    t2t.index(sample_db)
    rng, everything, matched = random.Random(0), records(sample_db, "SELECT * FROM occurrences"), 0
    for _ in range(50):
        source, target = (rng.sample(SYMBOLS, rng.randint(1, 4)) for _ in range(2))
        numbered = iter(sorted((each for each in source if "," in each), key=lambda s: s[-2]))
        source = [next(numbered) if "," in each else each for each in source]
        source, target = rng.choice([(source, ["..."]), (["..."], target), (source, target)])
        sides = {"source": source, "target": target}
        hits = t2t.find(sample_db, **{k: " ".join(v) for k, v in sides.items() if v != ["..."]})
        names = "pair", "source", "target", "source_start", "target_end"
        expected = [[row[n] for n in names] for row in everything if fits(source, target, row)]
        assert sorted([getattr(hit, n) for n in names] for hit in hits) == sorted(expected), sides
        patterns = {side: " ".join(symbols) for side, symbols in sides.items()}
        first = t2t.find(sample_db, **patterns, limit=3)
        assert [hit.pair for hit in first] == sorted(row[0] for row in expected)[:3]
        groups = t2t.find(sample_db, **patterns, group="target")
        assert {g.target: g.count for g in groups} == Counter(row[2] for row in expected)
        matched += bool(expected)
    assert matched > 12


def extract_flat(db, orders, rng=None):
    """A flat pair for each order. With `rng` the labels vary, and some words have no link."""
    pairs = []
    for order in orders:
        size = len(order)
        leaves = [f"({rng.choice('ND') if rng else 'N'} w{at})" for at in range(size)]
        links = [f"{own}-{at}" for at, own in enumerate(order) if not rng or rng.random() < 0.8]
        trees = (f"(S {' '.join(leaves[at] for at in side)})" for side in (range(size), order))
        pairs.append((*trees, " ".join(links)))
    t2t.extract(*zip(*pairs), db=db, mode="tree-tree")
    t2t.index(db)


def reordering(order):
    """The patterns for any variables that come in this order in the target."""
    sides = {"source": sorted(order), "target": order}
    return {k: "".join(f"... [*,{n}] " for n in own) + "..." for k, own in sides.items()}


def test_many_numbers_agree_with_brute_force(db):
    rng = random.Random(1)
    extract_flat(db, [rng.sample(range(size), size) for size in [4, 5, 6, 7, 8] * 5], rng)
    everything, matched = records(db, "SELECT * FROM occurrences WHERE source LIKE '%,1]%'"), 0
    gaps = [["..."]] * 12 + [[], ["**"], ["...", "*", "..."], ["...", "[D]", "**"]]

    def pattern(names):
        symbols = list(rng.choice(gaps))
        for name in names:
            symbols += [f"[{rng.choice('*****N')},{name}]", *rng.choice(gaps)]
        return symbols

    for _ in range(125):
        names = range(1, rng.randint(3, 6))
        source, target = (rng.sample(names, len(names) - rng.choice([0, 0, 1, 2])) for _ in "st")
        source, target = pattern(sorted(source)) or ["..."], pattern(target) or ["..."]
        hits = t2t.find(db, source=" ".join(source), target=" ".join(target), kind="scfg")
        expected = [row["pair"] for row in everything if fits(source, target, row)]
        assert [hit.pair for hit in hits] == sorted(expected), (source, target)
        matched += bool(expected)
    assert 50 < matched < 120


@pytest.mark.parametrize(
    ("order", "pairs"),
    [
        ([4, 3, 2, 1], [1]),
        (list(range(12, 0, -1)), [1]),
        ([1, 2, 3, 4, 5, 6, 8, 7], [2]),
        ([1, 2, 3, 4, 5, 8, 7, 6], []),
    ],
    ids=str,
)
def test_the_ways_to_bind_are_not_listed(db, order, pairs):
    """There are up to five billion. One pair is reversed, and in the other neighbours swap."""
    extract_flat(db, [range(39, -1, -1), [at ^ 1 for at in range(40)]])
    assert [hit.pair for hit in t2t.find(db, **reordering(order))] == pairs


def test_matching_obeys_a_time_limit():
    side = Placing(parse_pattern("target", "... [*,1] ...", str), ["[N,1]"], lambda *_: True)
    assert can_bind([side])
    with pytest.raises(TimeLimitError), time_limit(-1):
        can_bind([side])


@pytest.mark.parametrize("count", [1500, 50_000])
def test_a_long_list_finds_what_its_few_real_members_do(small, count):
    absent = "|".join(("x{}", "x{}*", "*x{}", "x*{}*y")[n % 4].format(n) for n in range(count))
    questions = [
        (t2t.find, "source", "... {}car*|he ...", {}),
        (t2t.find, "target", "[{}N*N] [ADJ]", {}),
        (t2t.find, "source", "{{lemma={}go|*w*m}}", {}),
        (t2t.find, "source_label", "{}AUX|*P", {}),
        (t2t.contrast, "where", "length={}2", {}),
        (t2t.contrast, "where", "Number!={}Plur", {"cell": ("NOUN", "NOUN")}),
        (t2t.explain, "outcome", "dependent={}nsubj", {"min_count": 1}),
    ]
    for ask, name, text, more in questions:
        few, many = (list(ask(small, **{name: text.format(p)}, **more)) for p in ("", absent + "|"))
        assert many == few != [], text
    with pytest.raises(t2t.InputError, match="no word has this form"):
        t2t.contrast(small, where=f"form={absent}")


def test_long_lists_agree_with_brute_force(sample_db):
    rng, words = random.Random(0), [hit.source for hit in t2t.find(sample_db, source="*")]
    for _ in range(20):
        globs = ["".join(rng.choices("**aeilnrst", k=rng.randint(2, 5))) for _ in range(20)]
        expected = [word for word in words if any(fnmatchcase(word, each) for each in globs)]
        for pattern in ("|".join(globs), f"{{form={'|'.join(globs)}|le}}"):
            hits = t2t.find(sample_db, source=pattern)
            assert [h.source for h in hits if h.source != "le"] == [
                w for w in expected if w != "le"
            ]


def test_any_number_of_conditions_or_symbols(small):
    others = " ".join(f"form!=x{n}" for n in range(1500))
    assert [hit.source for hit in t2t.find(small, source=f"{{{others} form=he}}")] == ["he"]
    assert next(t2t.explain(small, outcome=f"{others} tag=ADJ")).outcomes == 2
    assert list(t2t.find(small, source="he " * 1500)) == []
    assert list(t2t.find(small, source_label="x" * 60_000)) == []


@pytest.mark.parametrize(
    ("question", "words"),
    [
        ({"source": "{lemma=go}"}, ["go", "went"]),
        ({"source": "{tag=ADJ} {lemma=car}"}, ["red cars"]),
        ({"source": "... [NOUN Number=Sing] ..."}, ["a big car", "ice cream melted"]),
        ({"source": "[NOUNP lemma=car Number!=Sing] [*]"}, ["red cars go"]),
        ({"source": "[NOUNP lemma=red] [*]"}, []),
        ({"source": "{relation=nsubj head.lemma=melt} ..."}, []),
        ({"source": "* {relation=nsubj head.lemma=melt}", "source_label": "NOUNP"}, ["ice cream"]),
        ({"source": "{relation=aux}", "target": "{tag=VERB}"}, ["can"]),
        ({"target": "[* Number=Plur] [ADJ]"}, ["red cars"]),
        ({"target": "{lemma=rouges}"}, ["red"]),
        ({"reorders": True}, ["red cars"]),
        ({"source_label": "NOUN*", "reorders": False}, ["a big car"]),
        ({"source_label": "AUX|PRON", "target_label": "V*", "kind": "lexical"}, ["can"]),
    ],
    ids=str,
)
def test_conditions(small, question, words):
    assert [hit.source_words for hit in t2t.find(small, **question)] == words


def test_a_hit_has_both_spans_marked_and_its_id(small):
    assert run("find", small, "--reorders").stdout == (
        "1 (s1)  NOUNP :: NOUNP -> [ADJ,1] [NOUN,2] :: [NOUN,2] [ADJ,1]\n"
        "    ⟦red cars⟧ go\n"
        "    ⟦autos rouges⟧ vont\n"
    )
    row = json.loads(run("find", small, "--source", "big", "--format", "jsonl").stdout)
    assert (row["source_left"], row["source_words"], row["source_right"]) == (
        "a",
        "big",
        "car went",
    )
    assert pd.DataFrame(t2t.find(small, source="big")).to_dict("records") == [row]


def test_groups(small):
    def groups(group, **question):
        return [tuple(row) for row in t2t.find(small, group=group, **question)]

    assert groups("order", source="... [ADJ] [NOUN]") == [
        ("1 2 3", 1, 0.5, 1, 2),
        ("2 1", 1, 0.5, 1, 1),
    ]
    assert groups("target", source="{lemma=go}", limit=1) == [("allait", 1, 0.5, 1, 2)]
    assert groups("labels", source="{tag=ADJ}") == [("ADJ", "ADJ", 2, 1.0, 2, 1)]


def test_shared_counts_are_grouped_by_their_hits(db):
    t2t.extract(["a b c"], ["x y z"], ["0-0 1-1 2-2"], db=db, constraints="hiero")
    assert next(t2t.find(db, kind="lexical", group="labels")).count == 6


def test_words_that_look_like_signs_are_found_and_stay_text(db):
    words = ["...", "*", "[N,1]", "=cmd|x", "{", "a?", "\\", "A\x1b[2J", "'--"]
    t2t.extract([words], [words], [[(at, at) for at in range(9)]], db=db, constraints="phrases")
    patterns = [r"\...", r"\*", r"\[N,1\]", r"=cmd\|x", "{", "a?", "\\", "A*", "'--"]
    for word, pattern in zip(words, patterns):
        assert [hit.source_words for hit in t2t.find(db, source=pattern)] == [word]
    assert "\x1b" not in run("find", db).stdout
    [row] = csv.DictReader(io.StringIO(run("find", db, "--source", "=*", "--format", "csv").stdout))
    assert row["source_words"] == "'=cmd|x"


def test_a_pattern_is_spelt_as_the_corpus_was(db):
    t2t.extract(*SAMPLE, db=db, reading=t2t.Reading(lowercase=True))
    assert {hit.target for hit in t2t.find(db, source="Pre\u0302te", target="{form=READY}")} == {
        "ready"
    }


@pytest.mark.parametrize(
    ("pattern", "caret", "hint"),
    [
        ("a [ADJ,1 [NOUN,2]", 2, "no ] closes this"),
        ("日本 {lema=go}", 6, "Did you mean 'lemma'?"),
        ("{tag=adj}", 5, "Did you mean 'ADJ'?"),
        ("{order=first}", 7, "Choose from before, after"),
        ("{length>long}", 8, "a whole number"),
        ("{tag}", 4, "= or != must follow"),
        ("{head=x}", 5, "as in head.tag"),
        ("[A,2] [B,1]", 6, "must rise"),
        ("[A][B]", 3, "a space is missing"),
        ("a :: b", 2, "one side of a rule"),
        ("a|", 2, "a word is missing"),
        ("", 0, "Write ... for any side"),
    ],
)
def test_a_mistake_gets_a_caret_and_a_hint(small, pattern, caret, hint):
    with pytest.raises(t2t.InputError) as caught:
        t2t.find(small, source=pattern)
    message, shown, mark = str(caught.value).split("\n")
    assert (hint in message, shown, mark) == (True, f"  {pattern}", " " * (2 + caret) + "^"), (
        message
    )


def test_any_text_is_a_pattern_or_a_mistake(small):
    rng, pieces = random.Random(0), [*"[]{}|*\\ ,.=!<'\"1", "...", "tag", "head.", "NOUN", "length"]
    outcomes = set()
    for _ in range(300):
        try:
            list(t2t.find(small, target="".join(rng.choices(pieces, k=rng.randint(1, 7)))))
            outcomes.add("found")
        except t2t.InputError as error:
            outcomes.add(str(error)[-1])
    assert outcomes == {"found", "^"}


def test_what_a_treebank_lacks_is_said(sample_db, small):
    message = failure("find", sample_db, "--source", "{relation=obj}")
    assert "the source side of the corpus has no dependency relations" in message
    warning = "Warning: 0 of 12 target words have a lemma, so forms stand for lemmas there.\n"
    assert run("find", small, "--target", "{lemma=auto}").stderr == warning
