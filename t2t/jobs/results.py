"""What the jobs that give one result for each sentence return."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, TypeVar

from t2t.jobs.summary import Summary
from t2t.parsers.trees import brackets
from t2t.parsers.trees.bracket_files import FAILED_PARSE
from t2t.parsers.trees.nltk_trees import to_nltk
from t2t.syntax.tree import Tree

if TYPE_CHECKING:
    import nltk

Result = TypeVar("Result")


class Results(Iterator[Result]):
    """One result for each input pair, made as it is asked for. `summary` counts along."""

    def __init__(self, results: Iterator[Result], summary: Summary) -> None:
        self._results = results
        self.summary = summary

    def __next__(self) -> Result:
        return next(self._results)


class HoldsTree:
    """A result that gives its tree, if it has one, for NLTK or in brackets."""

    _tree: Tree | None

    @property
    def tree(self) -> "nltk.Tree | None":
        return to_nltk(self._tree) if self._tree else None

    @property
    def brackets(self) -> str:
        """The tree on one line, or `(())` where there is none."""
        return brackets.write(self._tree) if self._tree else FAILED_PARSE
