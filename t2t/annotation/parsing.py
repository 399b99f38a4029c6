"""The job that makes trees from text: `parse`."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import islice

from t2t import defaults
from t2t.annotation.stanza_parser import Failure, Parser, StanzaParser
from t2t.errors import InputError, T2TError
from t2t.jobs.results import HoldsTree, Results
from t2t.jobs.summary import Progress, Summary, no_progress
from t2t.parsers.format import split_words
from t2t.parsers.inputs import Input
from t2t.parsers.reading import Reading
from t2t.parsers.sentences import open_lines
from t2t.parsers.words import normalise
from t2t.syntax.tree import Tree


@dataclass(frozen=True)
class Parsed(HoldsTree):
    """One line's words and tree. A line without a tree was `skipped`; `detail` may say more."""

    line: int
    words: tuple[str, ...]
    _tree: Tree | None = field(default=None, repr=False)
    skipped: str | None = None
    detail: str | None = None


def parse(
    text: Input,
    *,
    lang: str,
    tokenised: bool = False,
    parser: Parser | None = None,
    models: str | os.PathLike[str] | None = None,
    batch_size: int = defaults.PARSING_BATCH,
    reading: Reading | None = None,
    progress: Progress = no_progress,
) -> Results[Parsed]:
    """Parse each line as one sentence, with Stanza's models in the folder `models`."""
    if batch_size < 1:
        raise T2TError(f"the batch size is {batch_size}. Choose 1 or more")
    chosen = reading or Reading()
    summary = Summary()

    def results() -> Iterator[Parsed]:
        first_fault: Parsed | None = None
        with open_lines(text, chosen) as lines:
            [name] = lines.names
            if not lines.size:
                raise InputError("holds no sentences", "Check the path", name)
            stanza = StanzaParser(lang, models, parser, tokenised, chosen)
            summary.repairs = stanza.repairs
            progress("parsing", 0, lines.size)
            numbered = enumerate(lines, 1)
            while batch := dict(islice(numbered, min(batch_size, lines.size))):
                for result in _parse_batch(stanza, batch, tokenised, chosen):
                    summary.pairs_read += 1
                    if result.skipped:
                        summary.skipped[result.skipped] += 1
                        first_fault = first_fault or (result if result.words else None)
                    yield result
                progress("parsing", summary.pairs_read, lines.size)
        if not summary.pairs_used:
            raise _nothing_parsed(name, first_fault)

    return Results(results(), summary)


def _parse_batch(
    stanza: StanzaParser, lines: dict[int, str], tokenised: bool, reading: Reading
) -> Iterator[Parsed]:
    limit = reading.max_length
    words = {
        at: normalise(split_words(line), unescape=reading.unescape, lowercase=False)
        for at, line in lines.items()
    }
    outcomes: dict[int, Tree | Failure] = {}

    def pending() -> list[int]:
        return [at for at in lines if at not in outcomes and 0 < len(words[at]) <= limit]

    if not tokenised:
        raw = pending()
        for at, found in zip(raw, stanza.tokenise([" ".join(words[at]) for at in raw])):
            if isinstance(found, Failure):
                outcomes[at] = found
            else:
                words[at] = found
    ready = pending()
    outcomes.update(zip(ready, stanza.parse([words[at] for at in ready])))
    for at in lines:
        # Case helps the models, so it goes only now.
        sentence = tuple(normalise(words[at], unescape=False, lowercase=reading.lowercase))
        outcome = outcomes.get(at)
        if isinstance(outcome, Tree):
            yield Parsed(at, sentence, replace(outcome, words=list(sentence)))
        elif outcome:
            yield Parsed(at, sentence, None, "failed parse", f"Stanza raised {outcome.message}")
        elif sentence:
            detail = f"{len(sentence):,} words, and --max-length is {limit:,}"
            yield Parsed(at, sentence, None, "too long", detail)
        else:
            yield Parsed(at, sentence, None, "blank line")


def _nothing_parsed(name: str, first_fault: Parsed | None) -> InputError:
    if first_fault is None:
        return InputError("holds no sentences", "Check the path", name)
    return InputError(
        f"no line could be parsed; here: {first_fault.detail}",
        "Check that each line holds one sentence, and that the models suit this Stanza",
        name,
        first_fault.line,
    )
