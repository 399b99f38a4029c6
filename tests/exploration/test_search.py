"""`search`: against a matcher that tries every placing of the nodes, and against the files."""

import csv
import json
import random
import re
from collections import Counter
from itertools import pairwise, product
from typing import NamedTuple

import pytest
import xopen

import t2t
from t2t.exploration.search.matches import wilson
from t2t.exploration.search.search_job import ask
from t2t.jobs.summary import no_progress
from tests.support import SAMPLE, conllu, failure, run, shared_corpus, write


class Word(NamedTuple):
    side: int
    at: int
    head: int | None
    relation: str
    features: dict


class Pair(NamedTuple):
    name: str
    sides: list
    links: set

    def below(self, head, *relations):
        own = (word for word in self.sides[head.side] if word.head == head.at)
        return [word for word in own if word.relation in relations or not relations]

    def partners(self, word):
        others = self.sides[1 - word.side]
        return [
            others[link[1 - word.side]] for link in sorted(self.links) if link[word.side] == word.at
        ]

    def dominates(self, above, word):
        head = word.head is not None and self.sides[word.side][word.head]
        return bool(head) and (head == above or self.dominates(above, head))


def read_pairs(source, target, links):
    def sentences(path, side):
        with xopen.xopen(path, encoding="utf-8") as file:
            for block in file.read().strip().split("\n\n"):
                rows = [line.split("\t") for line in block.split("\n") if re.match(r"\d+\t", line)]
                yield re.search(r"sent_id = (\S+)", block)[1], [word(side, *row) for row in rows]

    def word(side, number, form, lemma, upos, _, features, head, relation, *__):
        own = dict(each.split("=") for each in features.split("|") if each != "_")
        own |= {"form": form, "lemma": lemma, "upos": upos}
        return Word(side, int(number) - 1, int(head) - 1 if int(head) else None, relation, own)

    lines = links.read_text().splitlines()
    return [
        Pair(name, [one, other], {tuple(map(int, each.split("-"))) for each in line.split()})
        for (name, one), (_, other), line in zip(sentences(source, 0), sentences(target, 1), lines)
    ]


@pytest.fixture(scope="module")
def random_corpus(tmp_path_factory):
    rng, folder = random.Random(0), tmp_path_factory.mktemp("random")

    def sentence(size):
        order = rng.sample(range(size), size)
        heads = {word: rng.choice(order[:at]) + 1 if at else 0 for at, word in enumerate(order)}
        choices = [("a", "b", "ab"), "xy", "NV", ("_", "Case=P", "Case=Q|Mood=P")]
        return " ".join(
            "/".join([*map(rng.choice, choices), str(heads[at]), rng.choice(RELATIONS)])
            for at in range(size)
        )

    sizes = [(rng.randint(1, 5), rng.randint(1, 5)) for _ in range(12)]
    links = (
        " ".join(f"{i}-{j}" for i, j in product(range(m), range(n)) if rng.random() < 0.3) + "\n"
        for m, n in sizes
    )
    source, target = (conllu(map(sentence, own)) for own in zip(*sizes))
    files = write(folder, s=source, t=target, links="".join(links))
    t2t.extract(*files, db=folder / "r.db")
    return folder / "r.db", read_pairs(*files)


RELATIONS = ["obj", "obl", "obl:x"]
FEATURES = {
    "upos=N": lambda f: f["upos"] == "N",
    'form=a|"ab", lemma<>x': lambda f: f["form"] != "b" and f["lemma"] != "x",
    "Case<>P": lambda f: f.get("Case") == "Q",
    "Case": lambda f: "Case" in f,
    "!Mood": lambda f: "Mood" not in f,
    r'form=re"b\|a."': lambda f: f["form"] != "a",
    "form=/A+/i": lambda f: f["form"] == "a",
    "Mood<>/Q/": lambda f: "Mood" in f,
    "Mood=*]|[upos=V": lambda f: "Mood" in f or f["upos"] == "V",
    "": lambda f: True,
}
LABELS = {
    "->": RELATIONS,
    "-[obl]->": ["obl"],
    "-[1=obl]->": ["obl", "obl:x"],
    "-[^obl|obj]->": ["obl:x"],
    '-[re"ob."]->': ["obj", "obl"],
    "-[1=obl, !2]->": ["obl"],
    "-[2=x]->": ["obl:x"],
}
ON_ONE_SIDE = {
    "{} < {}": lambda p, x, y: x.at + 1 == y.at,
    "{} << {}": lambda p, x, y: x.at < y.at,
    "{} >> {}": lambda p, x, y: x.at > y.at,
    "{} ->> {}": lambda p, x, y: p.dominates(x, y),
    "length({},{}) >= 2": lambda p, x, y: abs(x.at - y.at) >= 2,
    "delta({}, {}) = -1": lambda p, x, y: y.at - x.at == -1,
    "{}.__id__ < {}.__id__": lambda p, x, y: x.at < y.at,
}
ON_ANY_SIDES = {
    "{}.form = {}.form": lambda p, x, y: x.features["form"] == y.features["form"],
    "{}.Case <> {}.Case": lambda p, x, y: (
        {x.features.get("Case"), y.features.get("Case")} == {*"PQ"}
    ),
}


def random_clause(rng, sides):
    """Its text, and its meaning for a pair and a placing of the nodes."""
    x, y = rng.choices(list(sides), k=2)
    label, features = rng.choice(list(LABELS)), rng.choice(list(FEATURES))
    kept, kind = LABELS[label], rng.randrange(10)
    if kind == 0:
        return f"{x} {label} *", lambda p, m: bool(p.below(m[x], *kept))
    if kind == 1:
        return f"* {label} {x}", lambda p, m: m[x].head is not None and m[x].relation in kept
    if kind == 2:
        return f"* -[link]-> {x}" if sides[x] else f"{x} -[link]-> *", lambda p, m: p.partners(m[x])
    if kind == 3:
        return 'meta.sent_id <> re"s1.*"', lambda p, m: not p.name.startswith("s1")
    if x == y:
        return f"{x} [{features}]", lambda p, m: FEATURES[features](m[x].features)
    if kind < 8 and sides[x] != sides[y]:
        x, y = sorted((x, y), key=sides.get)
        return f"{x} -[link]-> {y}", lambda p, m: (m[x].at, m[y].at) in p.links
    if kind < 7:
        return f"{x} {label} {y}", lambda p, m: m[y] in p.below(m[x], *kept)
    text, holds = rng.choice(
        [*ON_ANY_SIDES.items(), *[*ON_ONE_SIDE.items()] * (sides[x] == sides[y])]
    )
    return text.format(x, y), lambda p, m: holds(p, m[x], m[y])


def random_item(rng, keyword, names, known):
    own = {name: rng.randrange(2) for name in names}
    clauses = [random_clause(rng, known | own) for _ in range(rng.randint(1, 3))]
    texts = [f"{name} [side={('source', 'target')[side]}]" for name, side in own.items()]
    texts += [text for text, _ in clauses]
    rng.shuffle(texts)

    def placings(pair, given):
        for words in product(*(pair.sides[side] for side in own.values())):
            placed = given | dict(zip(own, words))
            apart = [word[:2] for name, word in placed.items() if "$" not in name]
            if len(set(apart)) == len(apart) and all(holds(pair, placed) for _, holds in clauses):
                yield placed

    return f"{keyword} {{ {rng.choice([';', chr(10)]).join(texts)} }}", own, placings


@pytest.mark.parametrize("seed", range(4))
def test_random_requests_equal_trying_every_placing(random_corpus, seed):
    (db, pairs), rng, sizes = random_corpus, random.Random(seed), []
    for _ in range(50):
        text, sides, placings = random_item(
            rng, "pattern", ["A", "B", "C$"][: rng.randint(1, 3)], {}
        )
        keywords = rng.choices(["with", "without"], k=rng.randrange(3))
        filters = [random_item(rng, k, ["X", "Y"][: rng.randrange(3)], sides) for k in keywords]
        expected = [
            (number, *(placed[name].at for name in sides))
            for number, pair in enumerate(pairs, 1)
            for placed in placings(pair, {})
            if all(any(f[2](pair, placed)) == (k == "with") for k, f in zip(keywords, filters))
        ]
        request = " ".join([text, *(each[0] for each in filters)])
        rows = t2t.search(db, request)
        places = [0, *(rows.columns.index(f"{name}.position") for name in sides)]
        assert sorted(tuple(row[at] for at in places) for row in rows) == expected, request
        sizes.append(len(expected))
    assert sum(map(bool, sizes)) > 15


@pytest.fixture(scope="module")
def three(tmp_path_factory):
    db, corpora = tmp_path_factory.mktemp("three") / "pud.db", {}
    for name, end in (("fr", ""), ("ja", ".xz"), ("ar", ".xz")):
        names = f"en.conllu{end}", f"{name}.conllu{end}", f"en-{name}.links"
        files = shared_corpus(f"pud-en-{name}", *names)
        t2t.extract(*files, db=db, run=name, mode="tree-tree")
        corpora[name] = read_pairs(*files)
    return db, corpora


def phrase(words):
    return " ".join(word.features["form"].lower() for word in sorted(words)) or "__none__"


def there_is(p):
    for one, other in pairwise(p.sides[0]):
        if phrase([one, other]) == "there is":
            yield phrase({w.at: w for w in p.partners(one) + p.partners(other)}.values())


def fits(word, **features):
    return features.items() <= word.features.items()


def perfect(p):
    for v in p.sides[0]:
        for aux in p.below(v, "aux"):
            if fits(aux, lemma="have", Tense="Pres"):
                yield from (t.features.get("Tense", "__undefined__") for t in p.partners(v))


def dropped(p):
    for word in p.sides[0]:
        if word.relation == "nsubj" and fits(word, upos="PRON") and not p.partners(word):
            yield word.features["form"]


def added(p):
    return (word.features["upos"] for word in p.sides[1] if not p.partners(word))


def several(p):
    return (
        w.features["form"] for w in p.sides[0] if fits(w, upos="VERB") and len(p.partners(w)) > 1
    )


def passive(p):
    for subject in p.sides[0]:
        yield from (t.relation for t in p.partners(subject) if subject.relation == "nsubj:pass")


def order(p):
    for v in p.sides[1]:
        for s, o in product(p.below(v, "nsubj"), p.below(v, "obj")):
            yield " << ".join(name for _, name in sorted([(s.at, "S"), (v.at, "V"), (o.at, "O")]))


QUESTIONS = {
    there_is: ("there is", "partners"),
    perfect: ("pattern { V -[aux]-> A; A [lemma=have, Tense=Pres]; V -[link]-> T }", "T.Tense"),
    dropped: ("pattern { V -[nsubj]-> P; P [upos=PRON] } without { P -[link]-> * }", "P.form"),
    added: ("pattern { T [] } without { * -[link]-> T }", "T.upos"),
    several: ("pattern { V [upos=VERB] } with { V -[link]-> A; V -[link]-> B }", "V.form"),
    passive: ("pattern { V -[nsubj:pass]-> S; S -[link]-> T; e: H -> T }", "e.label"),
    order: ("pattern { V [side=target]; V -[nsubj]-> S; V -[obj]-> O }", "S#V#O"),
}


@pytest.mark.parametrize("direct", QUESTIONS, ids=lambda each: each.__name__)
def test_questions_on_three_languages_equal_a_count_from_the_files(three, direct):
    (db, corpora), (request, key) = three, QUESTIONS[direct]
    for start, more in [
        ("", ""),
        *[("w", 'pattern { meta.sent_id = re"w.*" }')] * ("{" in request),
    ]:
        expected = Counter(
            (name, value)
            for name, pairs in corpora.items()
            for pair in pairs
            if pair.name.startswith(start)
            for value in direct(pair)
            if (direct, value) != (passive, "root")  # a root has no edge
        )
        rows = t2t.search(db, request + more, group=key, run=list(corpora))
        assert rows.columns[:3] == ("run", key, "count")
        assert {row[:2]: row[2] for row in rows} == expected != {}


def test_a_sample_is_seeded_and_goes_to_a_spreadsheet(three, tmp_path):
    request, options = QUESTIONS[several][0], ["--run", "ja", "--sample", 50]
    for name, seed in (("a", 1), ("b", 1), ("c", 2)):
        result = run(
            "search", three[0], request, *options, "--seed", seed, "-o", tmp_path / f"{name}.csv"
        )
    a, b, c = (
        list(csv.DictReader((tmp_path / f"{n}.csv").open(encoding="utf-8-sig"))) for n in "abc"
    )
    assert a == b != c
    every = {(row.pair, row[3]) for row in t2t.search(three[0], request, run="ja")}
    assert len({(int(row["pair"]), int(row["V.position"])) for row in a} & every) == 50
    assert f"{len(every):,} matches" in result.stderr


def test_a_hit_has_its_sentences_as_written_and_its_smallest_point(tmp_path, db):
    english = conllu(["Of/_/P/_/3/case the/_/D/_/3/det cat/_/N/_/0/root ./_/S/_/3/punct"])
    french = conllu(["de/_/P/_/3/case le/_/D/_/3/det chat/_/N/_/0/root !/_/S/_/3/punct"])
    english = english.replace("\n1", "\n# text = Of the cat.\n# genre = a = b\n1")
    french = french.replace("\n1", "\n1-2\tDu" + "\t_" * 8 + "\n1")
    files = write(tmp_path, en=english, fr=french, links="0-0 1-1 2-2 3-3")
    t2t.extract(*files, db=db, reading=t2t.Reading(lowercase=True))
    [hit] = t2t.search(db, "THE cat")
    assert (hit.source, hit.target) == ("Of ⟦the cat⟧.", "⟨Du chat⟩ !")
    assert hit[-6:] == (0, 4, 0, 4, *["[P,1] [D,2] [N,3] [S,4]"] * 2)
    [hit] = t2t.search(db, "chat")  # which the source lacks
    assert (hit.source, hit.target, hit.source_rule) == ("Of the ⟨cat⟩.", "Du ⟦chat⟧ !", "cat")
    assert next(t2t.search(db, "global { genre }", group="meta.genre"))[:2] == ("a = b", 1)


def test_keys_and_their_cells(small):
    request = "pattern { e: H -[1=nsubj]-> D; D -[link]-> T }"
    keys = ["e.2", "delta(H,D)", "D <-> H", "T.Number/upos", "D.links", "D.partners"]
    assert sorted(row[:6] for row in t2t.search(small, request, group=keys)) == [
        ("__undefined__", -2, "-nsubj", "PRON", 1, "il"),
        ("__undefined__", -1, "-nsubj", "NOUN", 1, "auto"),
        ("__undefined__", -1, "-nsubj", "Plur", 1, "autos"),
        ("pass", -1, "-nsubj:pass", "NOUN", 1, "glace"),
    ]
    assert [hit.pair for hit in t2t.search(small, request, group="e.delta", cell=["-1"])] == [
        1,
        2,
        4,
    ]
    first = run("search", small, request, "--group", "e.delta", "--format", "jsonl").stdout
    assert (
        json.loads(first.splitlines()[0]).items()
        >= {"e.delta": -1, "count": 3, "share": 0.75}.items()
    )


def test_intervals_are_those_of_newcombe_1998():
    for counts, bounds in (
        ((81, 263), (0.2553, 0.3662)),
        ((0, 20), (0, 0.1611)),
        ((1, 29), (0.0061, 0.1718)),
    ):
        assert wilson(*counts) == pytest.approx(bounds, abs=5e-5)


def test_plain_words_in_constituents(sample_db):
    expected = SAMPLE[1].read_text().count("(VBZ does) (RB not)")
    assert len(list(t2t.search(sample_db, "does not"))) == expected > 0
    assert "has no dependency relations" in failure("search", sample_db, "pattern { X -> Y }")


def test_a_true_zero_is_a_result(small):
    result = run("search", small, "pattern { X [upos=ADJ, form=go] }", "--format", "csv")
    assert (result.returncode, len(result.stdout.splitlines())) == (0, 1)
    assert result.stderr.startswith("0 matches in 4 pairs.")
    result = run("search", small, "pattern { X [upos=VREB] }")
    assert (result.returncode, "Did you mean 'VERB'?" in result.stderr) == (0, True)


def test_a_least_score_passes_over_links(db):
    trees = ["(S (A a) (B b))"]
    t2t.extract(trees, trees, ["0-0:0.9 0-1:0.3 1-1"], db=db)
    request = "pattern { e: X -[link]-> Y }"
    rows = t2t.search(db, request, group="e.score", min_score=0.5)
    assert [row[0] for row in rows] == [0.9, "__undefined__"]
    assert "Those that score under 0.5 are left out" in rows.notes[0]
    assert [row[:3] for row in t2t.contrast(db)] == [("B", "B", 1)]
    assert [row[:3] for row in t2t.contrast(db, min_score=0.5)] == [("A", "A", 1), ("B", "B", 1)]
    t2t.extract(trees, trees, ["0-0"], db=db, run="plain")
    with pytest.raises(t2t.InputError, match="have no scores"):
        t2t.search(db, request, run="plain", min_score=0.5)


@pytest.mark.parametrize(
    ("marked", "message"),
    [
        ("pattern { X [upos=VERB ^}", "a comma or ] is missing"),
        ("pattern { X [^upso=VERB] }", "Did you mean 'upos'"),
        ("pattern { X [upos ^!= VERB] }", "Write = or <>"),
        ("pattern { X -[obj^-> Y }", "]-> is missing"),
        ("pattern { X -> Y ^", "} is missing"),
        ("pattern { X -> Y ^Y -> Z }", "; is missing"),
        ('pattern { X [form=^"a] }', "quotation marks"),
        ("pattern { X [form=^/(/] }", "regular expression is broken"),
        ("pattern { X [form=^/(a{9999}){9999}/] }", "too large"),
        ("^patern { X [] }", "Did you mean 'pattern'"),
        ("^X -[obj]-> Y", "pattern { is missing"),
        ("pattern { X -[link]-> Y; ^X << Y }", "on both sides"),
        ("pattern { X -[^link|obj]-> Y }", "a link cannot share"),
        ("pattern { X []; ^Y.form = a }", "has no node Y"),
        ("pattern { X []; X.lemma = ^lexicon.field }", "has no node lexicon"),
        ("global { ^is_projective }", "is_projective is not supported"),
        ("pattern { e: X -> Y; f: Y -> Z; ^e >< f }", "places of edges is not supported"),
        ("pattern { e: X -> Y; Z << ^e }", "places of edges is not supported"),
        ("pattern { X [] } ^commands { }", "commands is not supported"),
        ("pattern {\n  X [];\n  X -[obj]-> ^;\n}", "a node is missing"),
    ],
)
def test_a_mistake_gets_a_caret_and_a_hint(small, marked, message):
    with pytest.raises(t2t.InputError, match=re.escape(message)) as caught:
        t2t.search(small, marked.replace("^", ""))
    line = next(line for line in marked.split("\n") if "^" in line)
    assert str(caught.value).split("\n")[-2:] == [
        f"  {line.replace('^', '')}",
        f"  {' ' * line.index('^')}^",
    ]


def test_what_would_never_end_stops_at_a_limit(db, monkeypatch):
    words = " ".join(["a" * 60] * 60)
    t2t.extract([words], [words], ["0-0"], db=db, constraints="phrases")
    monkeypatch.setattr("t2t.exploration.search.matches._STEPS", 3_000_000)
    monkeypatch.setattr("t2t.exploration.search.matches._MATCHES", 1000)
    with pytest.raises(t2t.InputError, match="over 3,120,000 steps"):
        t2t.search(db, "pattern { A []; B []; C []; D []; E []; F [] }", group="A.form")
    with pytest.raises(t2t.InputError, match="over 1,240 matches"):
        t2t.search(db, "pattern { A []; B [] }")
    with pytest.raises(t2t.InputError, match="takes over 1 s for one value"):
        t2t.search(db, r"pattern { A [form=/(a|aa|\w)*\1\d/] }")


def test_a_count_in_limited_time_says_how_far_it_came(small, monkeypatch):
    monkeypatch.setattr("t2t.exploration.search.matches._PAIRS_AT_ONCE", 3)
    [asked] = ask(small, "pattern { X [] }", [], None, None, None, no_progress)
    assert asked.matches.total_within(60) == (13, 4)
    asked.note(*asked.matches.total_within(0))
    assert asked.notes[0].startswith("10 matches in the first 3 of 4 pairs.")
