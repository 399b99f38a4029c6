"""The command that stores a corpus's rules."""

from typing import Any

import click

import t2t
from t2t.cli import options
from t2t.cli.reading_flags import corpus_arguments, reading_options
from t2t.cli.terminal import progress_bars, report_pairs, say


@click.command()
@corpus_arguments
@click.option("--db", required=True, metavar="FILE", help="The database; made if it is missing.")
@options.constraints
@click.option("--run", metavar="NAME", help="The name of the run.  [default: its mode]")
@click.option("--replace", is_flag=True, help="Overwrite a run of that name, once this is done.")
@options.pruning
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
