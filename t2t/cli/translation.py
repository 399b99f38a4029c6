"""The commands that decode: translate and tune."""

from typing import Any

import click

import t2t
from t2t.cli import options
from t2t.cli.reading import text_options
from t2t.cli.tables import write_json, write_rows
from t2t.cli.terminal import open_output, progress_bars, say

_DECODING = options.together(
    click.argument("db"),
    click.argument("text", metavar="INPUT"),
    click.option("--run", metavar="NAME", help="Which run, if there are several."),
    click.option(
        "--decoder",
        type=click.Choice(["auto", "monotone", "chart"]),
        default="auto",
        show_default=True,
        help="auto is the chart if the run has SCFG rules.",
    ),
    click.option("--lm", metavar="FILE", help="An ARPA or KenLM language model."),
    click.option(
        "--beam",
        type=click.IntRange(0),
        default=50,
        show_default=True,
        help="Hypotheses built for each span; 0 for exact search.",
    ),
    options.jobs,
    options.output,
    text_options,
)


def _weights(
    context: click.Context, parameter: click.Parameter, given: tuple[str, ...]
) -> dict[str, float]:
    try:
        return {name: float(value) for name, value in (each.split("=") for each in given)}
    except ValueError:
        raise click.BadParameter("write each as NAME=NUMBER") from None


@click.command()
@_DECODING
@click.option(
    "--n-best", type=click.IntRange(1), metavar="N", help="List up to N translations a line."
)
@click.option("--derivation", is_flag=True, help="Give each translation's rules too.")
@click.option(
    "--weight",
    "weights",
    metavar="NAME=NUMBER",
    multiple=True,
    callback=_weights,
    help="Set a feature's weight; repeatable.",
)
@click.option(
    "--max-span",
    type=click.IntRange(0),
    metavar="N",
    help="The longest span for a rule's variables.",
)
@click.option(
    "--max-chart",
    "longest",
    type=click.IntRange(1),
    default=80,
    show_default=True,
    help="Translate a sentence with more words monotonically.",
)
def translate(
    output: str | None, n_best: int | None, derivation: bool, longest: int, **arguments: Any
) -> None:
    """Translate tokenised text or trees, one line out for each sentence.

    With --n-best or --derivation, each line is JSON with scores and features.

    \b
    Example:
      t2t translate rules.db new.fr --lm en.arpa
    """
    with open_output(output) as out, progress_bars(out) as progress:
        results = t2t.translate(
            **arguments, n_best=n_best or 1, max_length=longest, progress=progress
        )
        for result in results:
            if n_best or derivation:
                candidates = [_as_json(each, derivation) for each in result.candidates]
                write_json(out, {"line": result.line, "candidates": candidates})
            else:
                out.write(result.text + "\n")
        out.flush()
    for warning in results.summary.warnings:
        say(f"Warning: {warning}.")
    say(f"Sentences translated: {results.summary.pairs_read:,}.")


def _as_json(candidate: "t2t.Candidate", derivation: bool) -> dict[str, Any]:
    steps = {"derivation": [step._asdict() for step in candidate.derivation]} if derivation else {}
    return {
        "text": candidate.text,
        "score": candidate.score,
        "features": candidate.features,
    } | steps


@click.command()
@_DECODING
@click.argument("references", metavar="REFERENCE...", nargs=-1, required=True)
@click.option("--iterations", type=click.IntRange(1), default=8, show_default=True)
@click.option(
    "--n-best", type=click.IntRange(2), default=100, show_default=True, help="Translations a line."
)
@click.option("--seed", type=click.IntRange(0), default=1, show_default=True)
def tune(
    db: str, text: str, references: tuple[str, ...], output: str | None, **arguments: Any
) -> None:
    """Tune the model's weights for BLEU, and store them for the run.

    \b
    Example:
      t2t tune rules.db dev.fr dev.en --lm en.arpa
    """
    with open_output(output) as out:
        with progress_bars() as progress:
            result = t2t.tune(db, text, *references, **arguments, progress=progress)
        write_rows(out, "table", ["feature", "weight"], result.weights.items())
        out.flush()
    say(f"BLEU on the tuning set went from {result.bleu[0]:.2f} to {max(result.bleu):.2f}.")
