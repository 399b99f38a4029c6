"""The command that indexes runs."""

from typing import Any

import click

import t2t
from t2t.cli import options
from t2t.cli.terminal import progress_bars, say


@click.command()
@click.argument("db")
@options.original_files
@click.option("--run", metavar="NAME", help="Only this run.  [default: all]")
@options.jobs
@options.memory
def index(db: str, files: tuple[str, ...], **arguments: Any) -> None:
    """Fill the SQL views on the corpus and on each rule's occurrences.

    Only a run that was stored without its corpus needs the files.

    \b
    Example:
      t2t index rules.db
    """
    with progress_bars() as progress:
        done = t2t.index(db, *files, **arguments, progress=progress)
    say(f"Indexed {', '.join(map(repr, done))}." if done else "The index is up to date.")
