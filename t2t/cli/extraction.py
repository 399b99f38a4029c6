"""The commands of the main job: align, restructure and extract."""

from collections.abc import Iterable, Iterator
from typing import Any

import click

import t2t
from t2t.cli import options
from t2t.cli.reading import corpus_arguments, reading_options
from t2t.cli.tables import write_json, write_rows
from t2t.cli.terminal import open_output, progress_bars, report_pairs, say

_NODE_COLUMNS = [
    "pair",
    *(f"{side}_{part}" for side in ("source", "target") for part in ("label", "start", "end")),
    "source",
    "target",
]
_WORDS_SHOWN = 6


@click.command()
@corpus_arguments
@options.output_format("table", "tsv", "jsonl")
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
                write_json(out, _as_json(alignment))
        elif form == "tsv":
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


@click.command()
@corpus_arguments
@click.option(
    "--side",
    type=click.Choice(["source", "target"]),
    default="source",
    show_default=True,
    help="Whose trees to write.",
)
@options.constraints
@options.output
@reading_options
def restructure(output: str | None, **arguments: Any) -> None:
    """Rebuild one side's trees with nodes projected from the other.

    Writes one line for each input pair. A skipped pair keeps its tree, or gets (()).

    \b
    Example:
      t2t restructure fr.trees en.trees fr-en.links --side source
    """
    with open_output(output) as out, progress_bars(out) as progress:
        results = t2t.restructure(**arguments, progress=progress)
        for result in results:
            out.write(result.brackets + "\n")
    report_pairs("Restructured", results.summary)


@click.command()
@corpus_arguments
@click.option("--db", required=True, metavar="FILE", help="The database; made if it is missing.")
@options.constraints
@click.option("--run", metavar="NAME", help="The name of the run.  [default: its mode]")
@click.option("--replace", is_flag=True, help="Overwrite a run of that name, once this is done.")
@click.option("--min-count", type=click.IntRange(1), metavar="N", help="Store no rarer rule.")
@click.option(
    "--top-k", type=click.IntRange(1), metavar="K", help="Store K rules for each source side."
)
@click.option("--matching", metavar="FILE", help="Store only rules that apply to this source text.")
@options.resources
@click.option("--measure", is_flag=True, help="Also take the measures that a sweep takes.")
@reading_options
def extract(**arguments: Any) -> None:
    """Count and score rules into a SQLite database.

    \b
    Example:
      t2t extract fr.trees en.trees fr-en.links --db rules.db
    """
    with progress_bars() as progress:
        summary = t2t.extract(**arguments, progress=progress)
    report_pairs("Used", summary)
    say(
        f"Stored {summary.lexical_rules:,} lexical and {summary.scfg_rules:,} SCFG rules "
        f"as run {summary.run!r} in {arguments['db']}."
    )
