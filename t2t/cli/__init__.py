"""The command line. Each command is a thin layer over a function of `t2t`."""

import errno
import logging
import os
import sys
from typing import Any

import click

from t2t.cli import (
    checking,
    corpus,
    database,
    evaluation,
    exporting,
    extraction,
    language_modelling,
    parsing,
    showing,
    sweeping,
    training,
    translation,
    wordalign,
)
from t2t.errors import T2TError
from t2t.version import VERSION, slowness_notice


class _Notices(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        print(record.getMessage(), file=sys.stderr)  # whichever stream that is under a progress bar


class _Commands(click.Group):
    """The one place where an error becomes a message and an exit status."""

    def invoke(self, ctx: click.Context) -> Any:
        log = logging.getLogger("t2t")
        log.handlers, log.propagate = [_Notices()], False
        log.setLevel(logging.INFO)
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
            is_full = error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
            remedy = ". Free some space and run the same command again" if is_full else ""
            raise click.ClickException(f"{place}{error.strerror or error}{remedy}") from None


def _show_version(context: click.Context, parameter: click.Parameter, is_asked: bool) -> None:
    if is_asked:
        click.echo(f"t2t {VERSION}")
        if notice := slowness_notice():
            click.echo(notice, err=True)
        context.exit()


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.option(
    "--version",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_show_version,
    help="Show the version and exit.",
)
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
    training.train,
    exporting.export,
    translation.translate,
    translation.tune,
    evaluation.evaluate,
    language_modelling.lm,
    parsing.parse,
    wordalign.wordalign,
    corpus.corpus,
):
    main.add_command(command)
