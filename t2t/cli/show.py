"""The command that draws a sentence pair."""

import shutil
from pathlib import Path
from typing import Any

import click

import t2t
from t2t.cli import options
from t2t.cli.reading_flags import corpus_arguments, reading_options
from t2t.cli.terminal import open_output
from t2t.output import COMPRESSED_ENDINGS

_ENDINGS = {"": "text", ".txt": "text", ".svg": "svg", ".html": "html", ".htm": "html"}


@click.command()
@corpus_arguments
@click.option(
    "--pair", type=click.IntRange(1), required=True, metavar="N", help="Which pair, from 1."
)
@click.option(
    "--format",
    "form",
    type=click.Choice(["text", "svg", "html"]),
    help="How to draw it.  [default: by the ending of -o, or text]",
)
@click.option("--db", metavar="FILE", help="List the Viterbi derivation under a trained run.")
@click.option("--run", metavar="NAME", help="Which run of --db, if there are several.")
@options.output
@options.constraints
@reading_options
def show(form: str | None, output: str | None, **arguments: Any) -> None:
    """Draw a sentence pair's trees, links and rules.

    Shows the trees as parsed and after restructuring. In HTML, pointing at a rule lights up its
    nodes and words.

    \b
    Example:
      t2t show fr.trees en.trees fr-en.links --pair 1 -o pair.html
    """
    name = Path(output or "")
    ending = (Path(name.stem) if name.suffix in COMPRESSED_ENDINGS else name).suffix
    form = form or _ENDINGS.get(ending.lower())
    if form is None:
        raise click.UsageError(
            f"the name {output} gives no format. End it in .svg, .html or .txt, or pass --format"
        )
    with open_output(output) as out:
        drawing = t2t.show(**arguments)
        if form == "text":
            out.write(drawing.text_at(shutil.get_terminal_size().columns))
        else:
            out.write(drawing.svg if form == "svg" else drawing.html)
