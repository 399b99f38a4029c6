"""Seeded random tree pairs, in the oracle's form, with everything that makes them awkward."""

import random

import nltk

WORDS = ["a", "b", "c", "é", "[N,1]", "\\[N,1]", "[sic]", "NULL", "|||", "(", "\\", "=1+1", "1e3"]
PHRASES = ["S", "NP", "VP", "NP-SBJ", "PP=2", "ROOT"]
TAGS = ["N", "V", ",", "JJ-X", "NP"]


def random_tree(rng, words, bare=False):
    if len(words) == 1 and rng.random() < 0.7:
        return words[0] if bare and rng.random() < 0.15 else (rng.choice(TAGS), words)
    cuts = sorted(
        rng.sample(range(1, len(words)), min(len(words) - 1, rng.choice([0, 1, 1, 2, 3])))
    )
    parts = [words[start:end] for start, end in zip([0, *cuts], [*cuts, len(words)])]
    return rng.choice(PHRASES), [random_tree(rng, part, bare=True) for part in parts]


def random_pair(rng, longest=7):
    source, target = (rng.choices(WORDS, k=rng.randint(1, longest)) for _ in range(2))

    def anywhere():
        return rng.randrange(len(source)), rng.randrange(len(target))

    diagonal = [(i, i * len(target) // len(source)) for i in range(len(source))]
    if rng.random() < 0.3:
        diagonal = [(i, len(target) - 1 - j) for i, j in diagonal]
    links = {link for link in diagonal if rng.random() < 0.7}
    links |= {anywhere() for _ in range(rng.choice([0, 0, 1, 2]))}
    return random_tree(rng, source), random_tree(rng, target), sorted(links or [anywhere()])


def random_corpus(seed, size=60, longest=7):
    rng = random.Random(seed)
    return [random_pair(rng, longest) for _ in range(size)]


def mirrored(corpus):
    return [(target, source, [(j, i) for i, j in links]) for source, target, links in corpus]


def as_nltk(tree):
    return tree if isinstance(tree, str) else nltk.Tree(tree[0], map(as_nltk, tree[1]))


def as_inputs(corpus):
    sources, targets, links = zip(*corpus)
    return list(map(as_nltk, sources)), list(map(as_nltk, targets)), list(links)
