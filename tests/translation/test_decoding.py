"""Both decoders against exhaustive search, and on sentences that need learned structure."""

import gc
import json
import random
import re
from functools import cache
from itertools import count, product
from math import log

import pytest

import t2t
from t2t.translation.decoding import search, trie
from t2t.translation.decoding.cubes import Hypothesis
from t2t.translation.decoding.model import FEATURES, SCORES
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
    words = sum(not VARIABLE.fullmatch(symbol) for symbol in rule["target"].split(" "))
    scores = sum(weights[f"{kind}_{name}"] * log(rule[name]) for name in SCORES if rule[name])
    return scores + weights[f"{kind}_count"] + words * weights["words"]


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
                        (words, score)
                        for (category, words), score in cell(
                            *gap, chain - 1 if is_unary else None
                        ).items()
                        if category == (labels[0][str(n)], labels[1][str(n)])
                        or (is_unknown(*gap) and chain < 2)
                    ]
                    for n, gap in enumerate(gaps, 1)
                ]
                for chosen in product(*fillers):
                    words = " ".join(
                        chosen[int(m[2]) - 1][0] if (m := VARIABLE.fullmatch(s)) else word(s)
                        for s in target
                    )
                    key = (rule["source_label"], rule["target_label"]), words
                    score = rule_score(rule, weights) + sum(score for _, score in chosen)
                    found[key] = max(score, found.get(key, score))
        if chain == 0 and is_unknown(start, end):
            found[("X", "X"), sentence[start]] = weights["unknown"] + weights["words"]
        return found

    def is_unknown(start, end):
        return end == start + 1 and all(
            word(r["source"]) != sentence[start] or r["kind"] == "scfg" for r in rules
        )

    @cache
    def prefix(end):
        found = {}
        for start in range(end):
            for (_, words), score in cell(start, end, None).items():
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
@pytest.mark.parametrize("decoder", ["monotone", "chart"])
@pytest.mark.parametrize("seed", range(6))
def test_unlimited_beams_find_what_exhaustive_search_finds(request, db, seed, decoder, has_lm):
    rng, mode = random.Random(seed), ["symmetric", "target-only"][seed % 2]
    t2t.extract(*as_inputs(small_corpus(seed)), db=db, mode=mode)
    weights = {name: rng.uniform(-0.3, 1) for name in FEATURES} | {"unknown": -3}
    rules = records(db, "SELECT * FROM rules ORDER BY count, source_label DESC, target_label DESC")
    if decoder == "monotone":
        best = {(rule["source"], rule["target"]): rule for rule in rules}
        rules = [
            best[p["source"], p["target"]] | p for p in records(db, "SELECT * FROM phrase_table")
        ]
    lm = request.getfixturevalue("trigrams") if has_lm else None
    model = has_lm and pytest.importorskip("kenlm").Model(str(lm))
    sentences = [rng.choices([*SMALL, *SMALL, "new"], k=size) for size in (1, 2, 3, 3, 3)]
    options = {"decoder": decoder, "lm": lm, "weights": weights, "beam": 0, "n_best": 3}
    for sentence, found in zip(sentences, t2t.translate(db, sentences, **options), strict=True):
        scores = exhaustive(rules, sentence, weights, weights["glue"] * (decoder == "chart"))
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


@pytest.mark.parametrize("constraints", [None, "ghkm", "ghkm-composed"])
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
def test_a_deep_sentence_keeps_no_object_for_every_span(db, monkeypatch, spelling, decoder):
    words = [spelling.format(at) for at in range(120)]
    tree = "".join(f"(S (N {word}) " for word in words[:-1]) + f"(N {words[-1]})" + ")" * 119
    t2t.extract([tree], [tree.upper()], [" ".join(f"{at}-{at}" for at in range(120))], db=db)

    def alive():
        return sum(type(each) in (trie.Prefix, Hypothesis) for each in gc.get_objects())

    def watched(*arguments):
        if next(calls) % 1000 == 0:
            counts.append(alive())
        return after_word(*arguments)

    gc.collect()
    after_word, calls, counts, before = trie.Trie.after_word, count(), [], alive()
    monkeypatch.setattr(trie.Trie, "after_word", watched)
    monkeypatch.setattr(trie, "_MOST_CHARACTERS", 10_000, raising=False)
    monkeypatch.setattr(search, "_STRETCH", 2, raising=False)
    options = {"decoder": decoder, "beam": 2, "max_span": 3, "max_length": 120, "jobs": 1}
    [found] = t2t.translate(db, [words], **options)
    assert found.text == " ".join(words).upper()
    assert len(counts) > 5
    assert max(counts) - before < 15 * len(words)  # each word starts 60 spans on average


def test_forgetting_rules_within_a_sentence_changes_nothing(db, monkeypatch):
    t2t.extract(*as_inputs(small_corpus(0)), db=db, constraints="hiero")
    sentences = [random.Random(seed).choices(SMALL, k=14) for seed in range(4)]
    expected = list(t2t.translate(db, sentences, n_best=5, jobs=1))
    monkeypatch.setattr(trie, "_MOST_CHARACTERS", -1)
    monkeypatch.setattr(search, "_STRETCH", 3)
    assert list(t2t.translate(db, sentences, n_best=5, jobs=1)) == expected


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
