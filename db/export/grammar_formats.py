"""How Moses, cdec and Joshua write a rule, and the glue grammar that each needs beside it."""

import math
import re
import sys
from abc import ABC, abstractmethod
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter

from t2t.db.export.flat_rules import FlatRule
from t2t.syntax.notation import parse_links, parse_variable, unescape_word, written_links

Labels = tuple[str, str]
Variables = dict[int, tuple[int, str]]  # by number: its position and its label

_MOSES_ESCAPES = str.maketrans(
    {"&": "&amp;", "|": "&#124;", "<": "&lt;", ">": "&gt;"}
    | {"'": "&apos;", '"': "&quot;", "[": "&#91;", "]": "&#93;"}
)
_JOSHUA_ESCAPES = str.maketrans({"[": "-lsb-", "]": "-rsb-", "|": "-pipe-"})
_LEAST_SINGLE = 1e-37  # Moses reads scores in single precision

# Each pattern also takes what would pass for an escape, so that no two names become one.
# After a rule without links, cdec reads the next line up to a label's `=` as a feature's name.
_IN_LABEL = re.compile(r"[][,:|=\v\f]|&(?=#)")
_IN_CDEC_WORD = re.compile(r"^\[(?=.+\]$)|^\|(?=\|\|$)|&(?=#)")
_IN_JOSHUA_WORD = re.compile(r"[\v\f]|^<(?=/?s>$)|&(?=#)|-(?=(?:lsb|rsb|pipe)[][|-])")


class Format(ABC):
    """Writes rules one by one, and keeps of them only what the glue and the warnings need."""

    def __init__(self) -> None:
        self.roots: set[Labels] = set()
        self.unary_rules = 0
        self.unary_children: dict[Labels, set[Labels]] = {}

    def write(self, rule: FlatRule) -> str:
        source, in_source = self._side(rule.source)
        target, in_target = self._side(rule.target)
        root = rule.source_label, rule.target_label
        self.roots.add(root)
        pairs = []
        for number, (i, source_label) in in_source.items():
            j, target_label = in_target[number]
            source[i] = target[j] = self.variable((source_label, target_label), number)
            pairs.append((i, j))
            if len(source) == 1:
                self.unary_rules += 1
                self.unary_children.setdefault(root, set()).add((source_label, target_label))
        return self.line(rule, " ".join(source), " ".join(target), pairs)

    def _side(self, text: str) -> tuple[list[str], Variables]:
        symbols = text.split(" ")
        variables: Variables = {}
        for at, symbol in enumerate(symbols):
            if symbol.isalnum():
                continue
            if variable := parse_variable(symbol):
                variables[variable[1]] = at, variable[0]
            else:
                symbols[at] = self.word(unescape_word(symbol))
        return symbols, variables

    def objection(self, rule: FlatRule) -> str | None:
        """Why the format cannot express this rule, if it cannot."""
        return None

    def warnings(self) -> Iterator[str]:
        """What the decoder will load and then not use."""
        yield from ()

    @abstractmethod
    def word(self, word: str) -> str: ...

    @abstractmethod
    def variable(self, labels: Labels, number: int) -> str: ...

    @abstractmethod
    def line(self, rule: FlatRule, source: str, target: str, pairs: list[tuple[int, int]]) -> str:
        """A rule with its sides already written. `pairs` has the positions of its variables."""

    @abstractmethod
    def glue(self) -> Iterator[str]:
        """Rules that join, left to right, whatever was written and the decoder's unknown words."""


class Moses(Format):
    def __init__(self, *, labelled: bool) -> None:
        super().__init__()
        self.labelled = labelled

    def word(self, word: str) -> str:
        return word.translate(_MOSES_ESCAPES)

    def variable(self, labels: Labels, number: int) -> str:
        return f"[{self.word(labels[0])}][{self.word(labels[1])}]"

    def line(self, rule: FlatRule, source: str, target: str, pairs: list[tuple[int, int]]) -> str:
        if self.labelled:
            source += f" [{self.word(rule.source_label)}]"
            target += f" [{self.word(rule.target_label)}]"
        links = rule.links
        if pairs:
            links = written_links(sorted(parse_links(links) + pairs))
        scores = " ".join([f"{max(score, _LEAST_SINGLE):.6g}" for score in _scores(rule).values()])
        count = rule.frequency
        of_target, of_source = (
            count / rule.p_source_given_target,
            count / rule.p_target_given_source,
        )
        counts = f"{of_target:.10g} {of_source:.10g} {count:.10g}"
        return f"{source} ||| {target} ||| {scores} ||| {links} ||| {counts} ||| |||"

    def glue(self) -> Iterator[str]:
        # The decoder's in-memory table matches variables by their target labels alone.
        labels = sorted({"X"} | {self.word(label) for _, label in self.roots})
        top = "GLUE"
        while top in labels:
            top += "_"

        def rule(side: str, score: float, links: str) -> str:
            return f"{side} [X] ||| {side} [{top}] ||| {score} ||| {links} ||| 0 ||| |||"

        yield rule("<s>", 1, "0-0")
        yield rule(f"[X][{top}] </s>", 1, "0-0 1-1")
        for label in labels:
            yield rule(f"<s> [X][{label}] </s>", 1, "0-0 1-1 2-2")
            yield rule(f"[X][{top}] [X][{label}]", 2.718, "0-0 1-1")  # its logarithm counts joins

    def warnings(self) -> Iterator[str]:
        if self.unary_rules:
            yield (
                "Moses' chart decoder never applies a rule whose source side is a lone variable, "
                f"and the table has {self.unary_rules:,}"
            )


class _OneLabel(Format):
    """The layout that cdec and Joshua share, in which a variable has one label."""

    def variable(self, labels: Labels, number: int) -> str:
        return f"[{_name(labels)},{number}]"

    def line(self, rule: FlatRule, source: str, target: str, pairs: list[tuple[int, int]]) -> str:
        scores = _scores(rule)
        if rule.em_weight is not None:
            scores["em_weight"] = rule.em_weight
        features = [
            self.feature(name, math.log(max(score, sys.float_info.min)))
            for name, score in scores.items()
        ]
        root = _name((rule.source_label, rule.target_label))
        line = f"[{root}] ||| {source} ||| {target} ||| {' '.join(features)}"
        return f"{line} ||| {rule.links}" if rule.links else line

    def names(self) -> list[str]:
        """Each is X or holds `::`, so none is a decoder's goal."""
        return sorted({"X", *map(_name, self.roots)})

    @abstractmethod
    def feature(self, name: str, logarithm: float) -> str: ...


class Cdec(_OneLabel):
    def word(self, word: str) -> str:
        return _IN_CDEC_WORD.sub(_reference, word)

    def feature(self, name: str, logarithm: float) -> str:
        return f"{name}={logarithm:z.6f}"  # cdec cannot read an exponent without a point

    def objection(self, rule: FlatRule) -> str | None:
        # cdec reads a rule into arrays of these sizes, unchecked, and a number as two digits.
        symbols = max(rule.source.count(" "), rule.target.count(" ")) + 1
        if symbols > 200:
            return f"it has {symbols:,} symbols on one side, and cdec reads 200"
        if (links := rule.links.count("-")) > 2000:
            return f"it has {links:,} links, and cdec reads 2,000"
        if symbols > 99:
            variables = sum(1 for symbol in rule.source.split(" ") if parse_variable(symbol))
            if variables > 99:
                return f"it has {variables} variables, and cdec reads 99"
        return None

    def glue(self) -> Iterator[str]:
        for name in self.names():
            yield f"[S] ||| [{name},1] ||| [{name},1] ||| Glue=0"
            yield f"[S] ||| [S,1] [{name},2] ||| [S,1] [{name},2] ||| Glue=1"

    def warnings(self) -> Iterator[str]:
        children = {root: sorted(below) for root, below in self.unary_children.items()}
        try:
            TopologicalSorter(children).prepare()
        except CycleError as error:
            cycle = " -> ".join(map(_name, reversed(error.args[1])))
            yield f"unary rules form a cycle, {cycle}, which cdec breaks by dropping rules"


class Joshua(_OneLabel):
    def word(self, word: str) -> str:
        # Joshua gives its input the same three escapes.
        return _IN_JOSHUA_WORD.sub(_reference, word).translate(_JOSHUA_ESCAPES)

    def feature(self, name: str, logarithm: float) -> str:
        return f"{-logarithm:z.6f}"  # Joshua negates a feature that has no name

    def glue(self) -> Iterator[str]:
        def rule(side: str, cost: int) -> str:
            return f"[GOAL] ||| {side} ||| {side} ||| {cost}"

        yield rule("<s>", 0)
        yield rule("[GOAL,1] </s>", 0)
        for name in self.names():
            yield rule(f"<s> [{name},1] </s>", 0)
            yield rule(f"[GOAL,1] [{name},2]", -1)


def _scores(rule: FlatRule) -> dict[str, float]:
    """In the order of a Moses table."""
    return {
        "p_source_given_target": rule.p_source_given_target,
        "lex_source_given_target": rule.lex_source_given_target,
        "p_target_given_source": rule.p_target_given_source,
        "lex_target_given_source": rule.lex_target_given_source,
    }


def _name(labels: Labels) -> str:
    if labels == ("X", "X"):
        return "X"  # as in the decoders' own glue and their rules for unknown words
    return "::".join([_IN_LABEL.sub(_reference, label) for label in labels])


def _reference(match: re.Match[str]) -> str:
    return f"&#{ord(match[0])};"
