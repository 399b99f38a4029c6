"""The command that pairs nodes."""

from collections.abc import Iterable, Iterator
from typing import Any

import click

import t2t
from t2t.cli import options
from t2t.cli.reading_flags import corpus_arguments, reading_options
from t2t.cli.tables import write_rows
from t2t.cli.terminal import open_output, progress_bars, report_pairs, say
from t2t.escapes import json_line

_NODE_COLUMNS = [
    "pair",
    *(f"{side}_{part}" for side in ("source", "target") for part in ("label", "start", "end")),
    "source",
    "target",
]
_WORDS_SHOWN = 6


@click.command()
@corpus_arguments
@options.output_format("table", "tsv", "csv", "jsonl")
@click.option("--gold", metavar="FILE", help="Write precision, recall and F against these links.")
@options.constraints_without_mode
@options.output
@reading_options
def align(form: str, output: str | None, gold: str | None, **arguments: Any) -> None:
    """Pair the nodes of the two trees of each sentence pair.

    \b
    Example:
      t2t align fr.trees en.trees fr-en.links --format jsonl
    """
    if gold:
        _write_node_score(form, output, gold=gold, **arguments)
        return
    with open_output(output) as out, progress_bars(out) as progress:
        alignments = t2t.align(**arguments, progress=progress)
        if form == "jsonl":
            for alignment in alignments:
                out.write(json_line(_as_json(alignment)))
        elif form in ("tsv", "csv"):
            write_rows(out, form, _NODE_COLUMNS, _exact_rows(alignments))
        else:
            write_rows(out, form, ["pair", "source", "target"], _readable_rows(alignments))
    report_pairs("Aligned", alignments.summary)


def _write_node_score(form: str, output: str | None, **arguments: Any) -> None:
    columns = ["found", "gold", "found_in_gold", "precision", "recall", "f"]
    with open_output(output) as out:
        with progress_bars() as progress:
            overall = t2t.score_nodes(**arguments, progress=progress)
        scores = [("(all)", overall), *overall.by_label.items()]
        rows = [[label, *(getattr(score, name) for name in columns)] for label, score in scores]
        write_rows(out, form, ["label", *columns], rows)
    say(f"Precision {overall.precision:.3f}, recall {overall.recall:.3f}, F {overall.f:.3f}.")


def _as_json(alignment: "t2t.Alignment") -> dict[str, Any]:
    nodes = [
        {"source": source._asdict(), "target": target._asdict()}
        for source, target in alignment.nodes
    ]
    skipped = {"skipped": alignment.skipped} if alignment.skipped else {}
    return {"pair": alignment.pair, "nodes": nodes, **skipped}


def _exact_rows(alignments: Iterable["t2t.Alignment"]) -> Iterator[tuple[Any, ...]]:
    for alignment in alignments:
        for source, target in alignment.nodes:
            source_words = " ".join(alignment.source_words[source.start : source.end])
            target_words = " ".join(alignment.target_words[target.start : target.end])
            yield alignment.pair, *source, *target, source_words, target_words


def _readable_rows(alignments: Iterable["t2t.Alignment"]) -> Iterator[tuple[Any, ...]]:
    for each in alignments:
        for source, target in each.nodes:
            yield each.pair, _shown(source, each.source_words), _shown(target, each.target_words)


def _shown(node: "t2t.Node", sentence: tuple[str, ...]) -> str:
    words = sentence[node.start : node.end]
    if len(words) > _WORDS_SHOWN:
        words = (*words[:3], "...", *words[-2:])
    return f"{node.label} [{node.start},{node.end}) {' '.join(words)}"
