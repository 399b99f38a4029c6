"""From a job's arguments to the constraints that it runs under."""

from collections.abc import Iterable

from t2t.constraints.constraint_files import GivenConstraints, load_constraints
from t2t.constraints.keys import Constraints, Mode, trees_needed
from t2t.errors import InputError
from t2t.parsers.corpus_files import Corpus
from t2t.syntax.pair import Side


def resolve(constraints: GivenConstraints, mode: Mode | None = None) -> Constraints:
    return load_constraints(constraints, {"mode": mode} if mode else None)


def require_trees(corpus: Corpus, sides: Iterable[Side], purpose: str) -> None:
    for side in sides:
        if corpus.size and not corpus.has_trees(side):
            other: Side = "target" if side == "source" else "source"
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
