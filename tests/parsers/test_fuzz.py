"""Damaged files give results or t2t's own errors, and nothing else."""

import random
from collections import Counter
from contextlib import suppress

import pytest

import t2t
from t2t.parsers.trees.dependencies import to_tree
from t2t.parsers.trees.layers import crosses
from tests.parsers.test_inputs import conll, tiger
from tests.support import write

SENTENCES = [
    "(S (NP (D a) (N b)) (-NONE- *) (V c))\n",
    "(S\n  (NP a b)\n  (V c))\n",
    '<tree label="S"><tree label="N">a</tree> b &#91;<tree span="1-2" label="P"/></tree>\n',
    conll("# text = x", "1|a|D|3|x", "2|b|V|0|root", "3|c|N|2|x"),
    tiger("a b c", {"NP": "a c*", "S": "NP b"}),
    "a D B-NP\nb N I-NP\nc V O\n",
    "a/D b/N c/V\n",
    "a b c\n",
]
LINKS = [
    "0-0 1?1 2-2\n",
    "1 1 1 S\n1 3 2 P\n",
    "# Sentence pair (1)\na b c\nNULL ({ }) a ({ 1 }) b ({ 2 3 }) c ({ })\n",
    '<treealign><treebank id="s" filename="s"/><treebank id="t" filename="t"/>'
    '<align><node treebank_id="s" node_id="a"/>'
    '<node treebank_id="t" node_id="b"/></align></treealign>',
]
PIECES = [*(bytes([byte]) for byte in b'()<>/"&;-_ \t\n\r0129#\0\xff'), "²\u2028".encode(), b""]


def damage(rng, text):
    data = text.encode()
    for _ in range(rng.choice([0, 0, 0, 0, 0, 1, 1, 3])):
        at, other = rng.randrange(len(data) + 1), rng.randrange(len(data) + 1)
        piece = rng.choice([*PIECES, data[other : other + rng.randrange(20)]])
        data = data[:at] + piece + data[at + rng.choice([0, 1, 1, 5]) :]
    return data


@pytest.mark.parametrize("seed", range(2))
def test_readers(seed, tmp_path):
    rng, used = random.Random(seed), 0
    for _ in range(250):
        links = rng.choice(LINKS)
        sentences = [SENTENCES[4]] if "treealign" in links else SENTENCES
        contents = {name: damage(rng, rng.choice(sentences)) for name in ("s", "t", "layer")}
        *files, layer, links = write(tmp_path, **contents, links=damage(rng, links))
        reading = t2t.Reading(
            skip_bad=rng.random() < 0.5, source_layers=[layer][: rng.randrange(2)]
        )
        report = t2t.check(*files, links, reading=reading)
        with suppress(t2t.T2TError):
            for result in t2t.restructure(*files, links, reading=reading):
                assert result.skipped or sum(report.source.lengths.elements()) == len(
                    result.tree.leaves()
                )
                used += not result.skipped
    assert 20 < used < 230


def test_raising_gives_a_tree_and_leaves_projective_ones_alone():
    rng = random.Random(0)
    for _ in range(500):
        order = rng.sample(range(1, 8), 7)
        heads = {word: rng.choice(order[:at] or [0]) for at, word in enumerate(order)}
        below = {word: {word} for word in heads}
        for word in reversed(order[1:]):
            below[heads[word]] |= below[word]
        words, repairs = list("1234567"), Counter()
        tree = to_tree(words, words, [heads[w] for w in sorted(heads)], words, "relation", repairs)
        assert not any(crosses(one, other) for one in tree.nodes() for other in tree.nodes())
        is_projective = all(max(span) - min(span) + 1 == len(span) for span in below.values())
        assert is_projective == (not repairs)
        for label, start, end in tree.nodes():
            covered = set(range(start + 1, end + 1))
            assert int(label) in covered <= below[int(label)]
            assert not is_projective or end - start == 1 or covered == below[int(label)]
