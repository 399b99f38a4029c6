"""Both decoders against exhaustive search, and on sentences that need learned structure."""

import json
import random
import re
import sqlite3
from collections import Counter, defaultdict
from contextlib import closing
from functools import cache
from itertools import product
from math import log

import pytest

import t2t
from t2t.syntax.notation import LABEL_VIEWS
from t2t.translation.decoding import decoder as decoding, lm_contexts, trie
from t2t.translation.decoding.features import FEATURES, SCORES
from tests import oracle
from tests.random_pairs import as_inputs, random_corpus
from tests.support import SAMPLE, failure, records, run, write

VARIABLE = re.compile(r"\[(.*),(\d+)\]")
SMALL = ["a", "b", "[N,1]"]


def small_corpus(seed):
    """Random pairs over three words, so that rules combine in many ways."""
    rng = random.Random(seed)

    def reword(tree):
        return rng.choice(SMALL) if isinstance(tree, str) else (tree[0], list(map(reword, tree[1])))

    return [(reword(s), reword(t), links) for s, t, links in random_corpus(seed, 7, longest=3)]


def word(symbol):
    return symbol[1:] if symbol.startswith("\\[") else symbol


def rule_score(rule, weights):
    kind = "block" if rule["kind"] == "lexical" else "rule"
    sides = [rule[side].split(" ") for side in ("source", "target")]
    words = [sum(not VARIABLE.fullmatch(symbol) for symbol in side) for side in sides]
    linked = [{link.split("-")[at] for link in rule["links"].split()} for at in (0, 1)]
    features = {f"{kind}_{name}": log(rule[name]) for name in SCORES if rule[name]} | {
        f"{kind}_count": 1,
        "words": words[1],
        "dropped": words[0] - len(linked[0]),
        "inserted": words[1] - len(linked[1]),
        "reorders": rule["reorders"],
        "good_turing": log(rule["discounts"].get(rule["count"], 1)),
        "rare": 1 / (rule["count"] + 1),
        "rare_source": 1 / (rule["count"] / rule["p_target_given_source"] + 1),
        "rare_target": 1 / (rule["count"] / rule["p_source_given_target"] + 1),
        "rare_wide": max(len(sides[0]) - words[0] - 2, 0) / (rule["count"] + 1),
        "unlabelled": log(rule["count"] / rule["side_total"]),
    }
    if "labels" in rule:
        features |= {name: rule[name] for name in ("in_source", "in_target", "in_both")}
        features["plain"] = not (rule["in_source"] or rule["in_target"])
    return sum(weights[name] * value for name, value in features.items())


def with_discounts(rules):
    """Good-Turing as in Moses: at most 1, and never less than for a lower count."""
    seen, discounts = Counter(rule["count"] for rule in rules), {0: 0.01}
    for n in range(1, 10):
        estimate = (n + 1) / n * (seen[n + 1] + 0.1) / (seen[n] + 0.1)
        discounts[n] = min(1, max(estimate, discounts[n - 1]))
    totals = Counter()
    for rule in rules:
        totals[rule["source"]] += rule["count"]
    return [rule | {"discounts": discounts, "side_total": totals[rule["source"]]} for rule in rules]


def with_soft_labels(db, rules):
    """Each rule's count of each label in each place, and how common each is under any variable."""
    shares = [Counter() for _ in LABEL_VIEWS]
    soft = {(row["source"], row["target"]): row for row in records(db, "SELECT * FROM soft_labels")}
    for row in soft.values():
        row["seen"], row["shares"] = defaultdict(Counter), shares
        for count, *labels in (line.split(" ") for line in row["labels"].split("\n")):
            for place, label in enumerate(labels):
                row["seen"][divmod(place, len(shares))][label] += int(count)
                shares[place % len(shares)][label] += int(count) * (place >= len(shares))
    return [rule | soft.get((rule["source"], rule["target"]), {}) for rule in rules]


def given_labels(rule):
    views = range(len(LABEL_VIEWS) if "seen" in rule else 0)
    return tuple(rule["seen"][0, view].most_common(1)[0][0] for view in views)


def agreement(rule, variable, labels, weights):
    total = 0
    for view, label in enumerate(labels):
        count, shares = rule["seen"][variable, view][label], rule["shares"][view]
        likelihood = count and count / (shares[label] / shares.total())
        total += weights[LABEL_VIEWS[view]] * log((likelihood + 0.5) / (rule["count"] + 0.5))
    return total


def exhaustive(rules, sentence, weights, glue):
    """The best score of every translation, before the language model."""

    def matches(symbols, start, end):
        if not symbols or start == end:
            return [()] if not symbols and start == end else []
        if not VARIABLE.fullmatch(symbols[0]):
            return (
                matches(symbols[1:], start + 1, end) if word(symbols[0]) == sentence[start] else []
            )
        return [
            ((start, cut), *rest)
            for cut in range(start + 1, end + 1)
            for rest in matches(symbols[1:], cut, end)
        ]

    @cache
    def cell(start, end, chain):
        """By labels and words, with `chain` unary rules on top; None for any number to 2."""
        found = {}
        if chain is None:
            for key, score in (item for n in range(3) for item in cell(start, end, n).items()):
                found[key] = max(score, found.get(key, score))
            return found
        for rule in rules:
            source, target = rule["source"].split(" "), rule["target"].split(" ")
            is_unary = len(source) == 1 and rule["kind"] == "scfg"
            labels = [
                {m[2]: m[1] for m in map(VARIABLE.fullmatch, side) if m}
                for side in (source, target)
            ]
            for gaps in matches(source, start, end) if is_unary == (chain > 0) else ():
                fillers = [
                    [
                        (words, score + agreement(rule, n, given, weights))
                        for (category, given, words), score in cell(
                            *gap, chain - 1 if is_unary else None
                        ).items()
                        if category == (labels[0][str(n)], labels[1][str(n)])
                        or (is_unknown(*gap) and chain < 2)
                    ]
                    for n, gap in enumerate(gaps, 1)
                ]
                own = rule_score(rule, weights), given_labels(rule)
                for chosen in product(*fillers):
                    words = " ".join(
                        chosen[int(m[2]) - 1][0] if (m := VARIABLE.fullmatch(s)) else word(s)
                        for s in target
                    )
                    key = (rule["source_label"], rule["target_label"]), own[1], words
                    score = own[0] + sum(score for _, score in chosen)
                    found[key] = max(score, found.get(key, score))
        if chain == 0 and is_unknown(start, end):
            found[("X", "X"), (), sentence[start]] = weights["unknown"] + weights["words"]
        return found

    def is_unknown(start, end):
        return end == start + 1 and all(
            word(r["source"]) != sentence[start] or r["kind"] == "scfg" for r in rules
        )

    @cache
    def prefix(end):
        found = {}
        for start in range(end):
            for (_, _, words), score in cell(start, end, None).items():
                for before, more in prefix(start).items() if start else [("", -glue)]:
                    text, total = f"{before} {words}".strip(), score + more + glue
                    found[text] = max(total, found.get(text, total))
        return found

    return prefix(len(sentence))


@pytest.fixture(scope="module")
def trigrams(tmp_path_factory):
    pytest.importorskip("kenlm", reason="needs the extra lm")
    from t2t.translation.kneser_ney import arpa_lines

    rng, path = random.Random(0), tmp_path_factory.mktemp("lm") / "small.arpa"
    path.write_text(
        "".join(arpa_lines([rng.choices(SMALL, k=rng.randint(1, 4)) for _ in range(9)], 3))
    )
    return path


@pytest.mark.parametrize("has_lm", [False, True])
@pytest.mark.parametrize("decoder", ["monotone", "chart", "soft"])
@pytest.mark.parametrize("seed", range(4))
def test_unlimited_beams_find_what_exhaustive_search_finds(request, db, seed, decoder, has_lm):
    rng, mode = random.Random(seed), ["symmetric", "target-only"][seed % 2]
    corpus, constraints = small_corpus(seed), None
    if decoder == "soft":
        decoder, constraints = (
            "chart",
            ["translation", {"labeling.matching": "soft"}][seed % 3 == 0],
        )
    t2t.extract(*as_inputs(corpus), db=db, mode=mode, constraints=constraints)
    source_words, target_words = (sum(len(oracle.words(p[at])) for p in corpus) for at in (0, 1))
    weights = {name: rng.uniform(-0.3, 1) for name in FEATURES} | {"unknown": -3}
    rules = records(db, "SELECT * FROM rules ORDER BY count, source_label DESC, target_label DESC")
    rules = with_soft_labels(db, with_discounts(rules))
    if decoder == "monotone":
        best = {(rule["source"], rule["target"]): rule for rule in rules}
        rules = [
            best[p["source"], p["target"]]
            | p
            | {"side_total": p["count"] / p["p_target_given_source"]}
            for p in records(db, "SELECT * FROM phrase_table")
        ]
    lm = request.getfixturevalue("trigrams") if has_lm else None
    model = has_lm and pytest.importorskip("kenlm").Model(str(lm))
    # Without labels, unary rules all apply to each other.
    sizes = (1, 1, 2) if isinstance(constraints, dict) else (1, 2, 3, 3, 3)
    sentences = [rng.choices([*SMALL, *SMALL, "new"], k=size) for size in sizes]
    options = {"decoder": decoder, "lm": lm, "weights": weights, "beam": 0, "n_best": 3}
    for sentence, found in zip(sentences, t2t.translate(db, sentences, **options), strict=True):
        scores = exhaustive(rules, sentence, weights, weights["glue"] * (decoder == "chart"))
        for text in scores:
            excess = len(text.split(" ")) - target_words / source_words * len(sentence)
            scores[text] += weights["length"] * excess**2 / len(sentence)
        if has_lm:
            scores = {
                text: s + weights["lm"] * log(10) * model.score(text) for text, s in scores.items()
            }
        expected = sorted(scores.values(), reverse=True)[: len(found.candidates)]
        assert [each.score for each in found.candidates] == pytest.approx(expected, abs=1e-4)
        for each in found.candidates:
            assert each.score == pytest.approx(scores[each.text], abs=1e-4)
            assert each.score == pytest.approx(
                sum(weights[f] * v for f, v in each.features.items())
            )


@pytest.mark.parametrize("constraints", [None, "ghkm", "ghkm-composed", "translation"])
@pytest.mark.parametrize(
    ("sentence", "translation"),
    [
        ("le maire ne publie pas le rapport .", "the mayor does not publish the report ."),
        ("le maire lit le rapport rapide .", "the mayor reads the fast report ."),
    ],
)
def test_unseen_sentences(db, constraints, sentence, translation):
    t2t.extract(*SAMPLE, db=db, constraints=constraints)
    assert not t2t.find_rules(db, source=sentence)
    [found] = t2t.translate(db, [sentence])
    assert found.text == translation
    assert any("," in step.source for step in found.candidates[0].derivation)


@pytest.mark.parametrize("constraints", [{"mode": "source-only"}, "shallow"], ids=str)
def test_rules_must_match_an_input_tree(db, constraints):
    trees = ["(VP (A a) (B b))"] * 2 + ["(NP (A a) (B b))", "(S (A c) (C e) (B d))"]
    t2t.extract(
        trees,
        ["y x", "y x", "x y", "v u w"],
        ["0-1 1-0"] * 2 + ["0-0 1-1", "0-0 1-1 2-2"],
        db=db,
        constraints=constraints,
    )
    inputs = ["(VP (A c) (B d))", "(NP (A c) (B d))", "(S (C e) (P (B d) (A c)))"]
    assert [each.text for each in t2t.translate(db, inputs)] == ["w v", "v w", "u w v"]


@pytest.mark.parametrize(("unlinked", "weight"), [(0, 0.4), (2, 1.2), (5, 2.0)])
def test_the_preset_pays_more_for_a_word_where_more_are_unlinked(db, trigrams, unlinked, weight):
    tree = "(S {})".format(" ".join(f"(N w{at})" for at in range(25)))
    links = [(at, at) for at in range(unlinked, 25)]
    t2t.extract([tree], [tree], [links], db=db, constraints="translation")
    by_default, without = (
        next(t2t.translate(db, ["new"], lm=trigrams, weights=weights)).candidates[0].score
        for weights in ({}, {"words": 0})
    )
    assert by_default - without == pytest.approx(weight)


def test_every_line_gives_a_line_in_order(sample_db, tmp_path):
    lines = ["", "le rapport zzz", " ", "<s> [N,1] |||", *["le conseil", "le maire"] * 20, ""]
    expected = ["", "the report zzz", "", "<s> [N,1] |||", *["the council", "the mayor"] * 20, ""]
    [path] = write(tmp_path, text="\n".join(lines) + "\n")
    result = run("translate", sample_db, path, "--jobs", 2, "--decoder", "monotone")
    assert result.stdout.split("\n")[:-1] == expected
    assert (
        run("translate", sample_db, path, "--jobs", 2).stdout
        == run("translate", sample_db, path, "--jobs", 1).stdout
    )


def test_a_long_sentence_falls_back_with_a_warning(sample_db):
    result = run("translate", sample_db, "-", input="le conseil " * 1500)
    assert result.stdout == " ".join(["the council"] * 1500) + "\n"
    assert "sentence 1 has more than 80 words, so it was translated monotonically" in result.stderr


@pytest.mark.parametrize("decoder", ["monotone", "chart"])
@pytest.mark.parametrize("spelling", ["w{}", "w"], ids=["different words", "one word"])
def test_a_deep_sentence_with_a_rule_for_every_suffix(db, spelling, decoder):
    words = [spelling.format(at) for at in range(120)]
    tree = "".join(f"(S (N {word}) " for word in words[:-1]) + f"(N {words[-1]})" + ")" * 119
    t2t.extract([tree], [tree.upper()], [" ".join(f"{at}-{at}" for at in range(120))], db=db)
    options = {"decoder": decoder, "beam": 2, "max_span": 3, "max_length": 120, "jobs": 1}
    [found] = t2t.translate(db, [words], **options)
    assert found.text == " ".join(words).upper()


@pytest.mark.parametrize(
    ("module", "limit", "value"),
    [(decoding, "_MOST_LOADED", -1), (lm_contexts, "_MOST_STEPS", -1), (trie, "_FEW_SIDES", 1)],
)
def test_how_rules_are_read_and_forgotten_changes_nothing(
    db, monkeypatch, trigrams, module, limit, value
):
    t2t.extract(*as_inputs(small_corpus(0)), db=db, constraints="translation")
    sentences = [random.Random(seed).choices(SMALL, k=14) for seed in range(4)]

    def scores():
        found = t2t.translate(db, sentences, lm=trigrams, n_best=5, jobs=1)
        return [candidate.score for each in found for candidate in each.candidates]

    expected = scores()
    monkeypatch.setattr(module, limit, value)
    assert scores() == pytest.approx(expected)


def test_weights_tuned_before_a_feature_existed_leave_it_out(sample_db):
    old = {"block_p_target_given_source": 0.3, "words": 0.1, "glue": -1.0, "unknown": -100.0}
    with closing(sqlite3.connect(sample_db)) as connection, connection:
        connection.executemany(
            "INSERT INTO stored_tuning VALUES (1, 'chart', 0, ?, ?)", old.items()
        )
    [best] = next(t2t.translate(sample_db, ["le maire lit le rapport ."])).candidates
    assert best.features["rare"] > 0
    assert best.score == pytest.approx(sum(old[name] * best.features[name] for name in old))


def test_a_backing_phrase_is_marked_as_plain(db):
    pair = ["(S (A a) (P (B b) (C c)))"], ["(S (A x) (P (B y) (C z)))"], ["0-0 1-1 2-2"]
    t2t.extract(*pair, db=db, constraints={"rules.phrases": True})
    found = t2t.translate(db, ["a b", "b c"], weights={"plain": -1, "glue": -50})
    assert [each.candidates[0].features["plain"] for each in found] == [1, 0]


def test_the_language_model_scores_both_spellings_of_unknown_alike(db, tmp_path):
    pytest.importorskip("kenlm", reason="needs the extra lm")
    t2t.extract(["(N a)"], ["(N <UNK>)"], ["0-0"], db=db)
    [lm] = write(tmp_path, lm="".join(t2t.estimate_lm(["<UNK>"], order=2).lines()))
    # <unk> and </s> each have 1/2 alone, so 1/2 + 1/4 after the one word that they follow.
    for found in t2t.translate(db, ["a", "<UNK>", "<unk>", "unseen"], lm=lm):
        assert found.candidates[0].features["lm"] == pytest.approx(log(3 / 4 * 3 / 4))


def test_n_best_lists_and_derivations(sample_db):
    result = run(
        "translate", sample_db, "-", "--n-best", 3, "--derivation", input="le rapport rapide\n"
    )
    first, *others = json.loads(result.stdout)["candidates"]
    assert len({each["text"] for each in (first, *others)}) == 3
    assert (first["derivation"][0]["start"], first["derivation"][0]["end"]) == (0, 3)


def test_input_is_spelt_as_the_corpus_was(db):
    t2t.extract(*SAMPLE, db=db, reading=t2t.Reading(lowercase=True))
    assert next(t2t.translate(db, ["LE Conseil"])).text == "the council"


def test_bad_requests(sample_db, tmp_path):
    text, broken, short = write(
        tmp_path, text="le\nle\n", broken="\\data\\\nnonsense\n", short="the\n"
    )
    assert "Did you mean 'glue'" in failure("translate", sample_db, text, "--weight", "glu=1")
    assert "broken" in failure("translate", sample_db, text, "--lm", broken, "--jobs", 2)
    assert "has 1 references" in failure("tune", sample_db, text, short)


def test_tuning_raises_bleu_and_is_used_and_seeded(db):
    import sacrebleu

    source, target, links = (path.read_text("utf-8").splitlines() for path in SAMPLE)
    t2t.extract(source[:40], target[:40], links[:40], db=db)
    text = [list(each.source_words) for each in t2t.align(source[40:], target[40:], links[40:])]
    references = [
        " ".join(each.target_words) for each in t2t.align(source[40:], target[40:], links[40:])
    ]

    def bleu():
        lines = [each.text for each in t2t.translate(db, text, beam=10)]
        return sacrebleu.corpus_bleu(lines, [references], tokenize="none", force=True).score

    before = bleu()
    options = {"iterations": 2, "n_best": 20, "beam": 10}
    result = t2t.tune(db, text, references, **options)
    assert result.bleu[0] == pytest.approx(before)
    assert bleu() == pytest.approx(max(result.bleu))
    assert max(result.bleu) > before
    assert dict(t2t.query(db, "SELECT feature, weight FROM tuned_weights")) == result.weights
    assert t2t.tune(db, text, references, **options, jobs=2) == result
