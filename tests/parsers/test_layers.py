"""Partial and federated annotation."""

import pytest

import t2t
from tests.support import write

LAYERS = {
    "tags": "a/D b/N c/V d/N\n",
    "chunks": "a d B-NC\nb n I-NC\nc v B-VC\nd n B-NC\n",
    "tree": "(S (A a) (VP (B b) (C c) (E d)))\n",
    "text": "a b c d\n",
    "failed": "(())\n",
    "other": "a/D b/N x/V d/N\n",
    "grammar": "NP: {<D>?<N>}\n",
    "broken": "NP: {<D>?<N>\n",
}


@pytest.fixture
def federate(tmp_path, monkeypatch):
    write(tmp_path, **LAYERS)
    monkeypatch.chdir(tmp_path)

    def federate(first, *more, **options):
        reading = t2t.Reading(source_layers=more, **options)
        links = ["0-0 1-1 2-2 3-3"]
        results = t2t.restructure(first, "text", links, mode="source-only", reading=reading)
        [result] = results
        return result.brackets, results.summary.repairs.total()

    return federate


@pytest.mark.parametrize(
    ("layers", "expected", "lost"),
    [
        (["tags", "chunks"], "(ROOT (NC (D a) (N b)) (VC (V c)) (NC (N d)))", 0),
        (["chunks", "tree"], "(S (NC (d a) (n b)) (VC (v c)) (NC (n d)))", 1),
        (["tree", "chunks"], "(S (A a) (VP (B b) (VC (C c)) (NC (E d))))", 1),
        (["text", "tags", "tree"], "(S (D a) (VP (N b) (V c) (N d)))", 0),
        (["failed", "tags"], "(ROOT (D a) (N b) (V c) (N d))", 0),
    ],
)
def test_the_layer_named_first_wins(federate, layers, expected, lost):
    assert federate(*layers) == (expected, lost)


def test_a_chunk_grammar(federate):
    chunked = "(ROOT (NP (D a) (N b)) (V c) (NP (N d)))"
    assert federate("tags", source_chunker="grammar") == (chunked, 0)
    with pytest.raises(t2t.InputError, match="broken: is not an NLTK chunk grammar"):
        federate("tags", source_chunker="broken")


def test_layers_that_disagree(federate):
    with pytest.raises(t2t.InputError, match=r"other:1: .* word 3: 'x' here, and 'c' in the first"):
        federate("tree", "other")
