"""The command line. Each command is a thin layer over a function of `t2t`."""

import os
import sys
from typing import Any

import click

from t2t.cli import checking, corpus, database, extraction, parsing, showing, sweeping, wordalign
from t2t.errors import T2TError
from t2t.version import VERSION


class _Commands(click.Group):
    """The one place where an error becomes a message and an exit status."""

    def invoke(self, ctx: click.Context) -> Any:
        try:
            super().invoke(ctx)
            sys.stdout.flush()
        except BrokenPipeError:
            # The reader has all it wants. Python's last flush must not fail either.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        except T2TError as error:
            raise click.ClickException(str(error)) from None
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            raise click.ClickException(f"{place}{error.strerror or error}") from None


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, prog_name="t2t", message="%(prog)s %(version)s")
def main() -> None:
    """Learn translation grammars from parallel text with a syntax tree on both sides.

    \b
    Example:
      t2t corpus get sample .
      t2t extract fr.trees en.trees fr-en.links --db rules.db
      t2t rules rules.db --source "le conseil"
    """


for command in (
    extraction.align,
    extraction.restructure,
    extraction.extract,
    database.query,
    database.rules,
    checking.check,
    showing.show,
    sweeping.sweep,
    sweeping.compare,
    parsing.parse,
    wordalign.wordalign,
    corpus.corpus,
):
    main.add_command(command)
