"""All that `learn` settles before the long work: the two sides, their models, and the mode."""

import os
from collections.abc import Sequence
from pathlib import Path

from t2t.annotation.analysis import Model, NoParserError, Parser
from t2t.annotation.parsing import find_model
from t2t.annotation.word_aligner import WordAligner
from t2t.constraints.constraint_files import resolve
from t2t.constraints.keys import Constraints, trees_needed
from t2t.errors import ConstraintError, InputError, T2TError, warn
from t2t.files import StrPath
from t2t.parsers import two_sided
from t2t.parsers.columns import Column, bring_in_step, naming_formats, open_columns
from t2t.parsers.inputs import Input, as_file
from t2t.parsers.reading import Reading
from t2t.syntax.tree import SIDES


def require_two(lang: Sequence[str], spacy: Sequence[StrPath | None] | None) -> None:
    for name, given in (("lang", lang), ("spacy", [None] * 2 if spacy is None else spacy)):
        if isinstance(given, str | os.PathLike) or len(given) != 2:
            raise ConstraintError(f"{name} is {given!r}. Give two: the source's and the target's")


def open_sides(
    source: Input, target: Input | None, lang: Sequence[str], scratch: Path, reading: Reading
) -> tuple[list[Column], int]:
    """The source and target in step, and their size."""
    if target is None or (isinstance(source, str | os.PathLike) and source == target):
        file, _ = as_file(source, "source", scratch, reading)
        sides = two_sided.take_apart(file, scratch, is_expected=True, languages=lang)
        if sides:
            source, target = sides.files["source"], sides.files["target"]
            if "links" in sides.files:
                warn(f"{file.name}: its links are passed over. To use them, run t2t extract")
    if target is None:
        cause = "does not hold two sides, divided by ||| or a tab, or as TMX"
        raise InputError(cause, "Give the target as a second file", file.name)
    given = zip(SIDES, (source, target), (reading.source_format, reading.target_format))
    columns = open_columns(list(given), scratch, reading)
    with naming_formats(columns):
        columns, size = bring_in_step(columns, reading)
        if not size:
            raise InputError("the files hold no sentences", "Check the paths")
    return columns, size


def choose_models(
    columns: Sequence[Column],
    lang: Sequence[str],
    spacy: Sequence[StrPath | None] | None,
    models: StrPath | None,
    parser: Parser | None,
    tokenised: bool,
) -> list[Model | None]:
    """None for a side that has trees, or no parser. All that is missing is named at once."""
    found: list[Model | None] = [None, None]
    missing = []
    for at, column in enumerate(columns):
        if column.format.kind == "text" and (spacy is None or spacy[at]):
            own = spacy[at] if spacy else None
            try:
                kind = parser or "dependency"  # which keeps lemmas, features and heads
                found[at] = find_model(lang[at], own, models, kind, tokenised, is_only_a_wish=True)
            except NoParserError as error:
                warn(str(error).partition(". ")[0])
            except T2TError as error:
                missing.append(str(error))
    try:
        WordAligner()
    except T2TError as error:
        missing.append(str(error))
    if missing:
        raise T2TError("\n".join(dict.fromkeys(missing)))
    return found


def for_these_trees(
    chosen: Constraints, columns: Sequence[Column], models: Sequence[Model | None]
) -> Constraints:
    """The constraints, in the one-tree mode if they are symmetric and a side gets no tree."""
    with_trees = [c.role for c, model in zip(columns, models) if model or c.format.kind == "trees"]
    lacking = [side for side in trees_needed(chosen) if side not in with_trees]
    if not lacking:
        return chosen
    if not with_trees:
        raise ConstraintError(
            "neither side has a parser. Check --lang and --spacy, or learn rules that need no "
            "tree with --constraints hiero or phrases"
        )
    mode = f"{with_trees[0]}-only"
    if chosen.mode != "symmetric" or chosen.rules.grammar == "shallow":
        raise ConstraintError(
            f"these constraints need {lacking[0]} trees, and that side has no parser. "
            f"Use --mode {mode}"
        )
    warn(f"the {lacking[0]} has no parser, so rules come from one tree, in mode {mode}")
    return resolve(chosen, "source-only" if mode == "source-only" else "target-only")
