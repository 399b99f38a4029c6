"""Whether a corpus has the trees that a job needs."""

from collections.abc import Iterable

from t2t.constraints.keys import Constraints, trees_needed
from t2t.errors import InputError
from t2t.parsers.corpus_files import Corpus
from t2t.syntax.tree import Side, other_side


def require_trees(corpus: Corpus, sides: Iterable[Side], purpose: str) -> None:
    for side in sides:
        if corpus.size and not corpus.has_trees(side):
            other = other_side(side)
            remedy = f", or use --mode {other}-only" if corpus.has_trees(other) else ""
            raise InputError(
                f"holds plain text, and {purpose} needs {side} trees",
                f"Parse it with t2t parse{remedy}",
                corpus.name(side),
            )


def require_grammar_trees(corpus: Corpus, constraints: Constraints) -> None:
    rules = constraints.rules
    purpose = (
        f"mode {constraints.mode}" if rules.has_derivations else f"the grammar {rules.grammar}"
    )
    require_trees(corpus, trees_needed(constraints), purpose)
