"""Brackets whose leaves give their positions: `(V 4=dormi)`, or `(V 4)` with the words after."""

import re

from t2t.errors import BadPairError
from t2t.parsers.format import Context, Format, mostly, split_words
from t2t.parsers.trees import bracket_files, brackets, graphs
from t2t.syntax.tree import ROOT, Tree

_LEAF = re.compile(r"([0-9]{1,9})(?:=(.+))?")
_LEAVES = re.compile(r"[ \t]([^ \t()]+)\)")
_WRAPPERS = ("", ROOT, "TOP", graphs.VIRTUAL_ROOT)


def recognises(head: list[str]) -> bool:
    votes = []
    for line in head[:20]:
        tree, words = _tree_and_rest(line)
        leaves = [_LEAF.fullmatch(leaf) for leaf in _LEAVES.findall(tree)]
        if leaves and tree.lstrip(" \t").startswith("("):
            votes.append(all(leaf and (leaf[2] or len(words) == len(leaves)) for leaf in leaves))
    return mostly(votes)


def _tree_and_rest(text: str) -> tuple[str, list[str]]:
    """A comment or the sentence may follow, after a tab."""
    tree, end, rest = text.partition(")\t")
    return (text, []) if tree.count("(") > tree.count(")") + 1 else (tree + end, split_words(rest))


def parse(text: str, context: Context) -> Tree | None:
    structure, rest = _tree_and_rest(text)
    packed = brackets.parse_brackets(structure, context)
    if packed is None:
        return None
    tree = packed.unpacked()
    leaves = [_leaf(leaf, rest) for leaf in tree.words]
    positions = sorted(position for position, _ in leaves)
    if positions[0] > 1 or positions != list(range(positions[0], positions[0] + len(leaves))):
        raise _malformed("the leaves do not give each position once")
    tags = [""] * len(leaves)
    phrases: dict[str, graphs.Phrase] = {}
    names: list[str] = []
    for node, children in enumerate(tree.children()):
        label, start, end = tree.node(node)
        names.append(f"word {start}" if tree.is_preterminal(node) else str(node))
        if tree.is_preterminal(node):
            tags[start] = label.removeprefix("^") or label
        elif node != tree.root or label not in _WRAPPERS:
            if sum(tree.ends[each] - tree.starts[each] for each in children) < end - start:
                raise _malformed(f"a word under {label} has no tag")
            edges = [(names[each], _is_head(tree.labels[each])) for each in children]
            phrases[names[node]] = graphs.Phrase(label.removeprefix("^"), edges)
    order = sorted(range(len(leaves)), key=leaves.__getitem__)
    terminals = [(f"word {at}", leaves[at][1], tags[at]) for at in order]
    return graphs.parse(graphs.Sentence(terminals, phrases), context)


def _leaf(text: str, sentence: list[str]) -> tuple[int, str]:
    found = _LEAF.fullmatch(text)
    if not (found and (found[2] or int(found[1]) < len(sentence))):
        raise _malformed(f"the leaf {text[:40]!r} lacks its position or its word")
    word = found[2] or sentence[int(found[1])]
    return int(found[1]), word.replace("#LRB#", "(").replace("#RRB#", ")")


def _is_head(label: str) -> bool:
    return label.startswith("^") or any(map(graphs.is_head_edge, label.split("-")[1:]))


def _malformed(cause: str) -> BadPairError:
    return BadPairError(cause, "Write each leaf like (N 0=word)", reason="malformed sentence")


FORMAT = Format("discbracket", "trees", recognises, parse, bracket_files.split)
