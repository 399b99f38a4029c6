"""The command line. Each command is a thin layer over a function of `t2t`."""

import errno
import logging
import os
import signal
import sys
from collections.abc import Iterator, Mapping
from importlib import import_module
from itertools import chain
from typing import Any, cast

import click

from t2t.cli.terminal import harmless, say
from t2t.errors import T2TError
from t2t.files import one_job
from t2t.version import VERSION, slowness_notice

# Each command is in the module of its name, which is loaded only when it is needed.
_PURPOSES = {
    "Learn rules": ["learn", "align", "restructure", "extract"],
    "Prepare a corpus": ["corpus", "parse", "wordalign", "check"],
    "Look at the results": ["rules", "query", "show", "runs", "export"],
    "Ask about the corpus": ["search", "find", "contrast", "explain", "serve", "index"],
    "Compare and weight grammars": ["sweep", "compare", "coarsen", "train"],
    "Translate": ["translate", "tune", "lm", "evaluate"],
    "Help neural MT": ["generate", "glossary"],
}


class _CommandsByName(Mapping[str, click.Command]):
    _NAMES = tuple(chain.from_iterable(_PURPOSES.values()))

    def __getitem__(self, name: str) -> click.Command:
        if name not in self._NAMES:
            raise KeyError(name)
        return cast(click.Command, getattr(import_module(f"{__name__}.{name}"), name))

    def __iter__(self) -> Iterator[str]:
        return iter(self._NAMES)

    def __len__(self) -> int:
        return len(self._NAMES)


class _Notices(logging.Handler):
    """Says the library's notices, and keeps its reports of commits in case the command stops."""

    def __init__(self) -> None:
        super().__init__()
        self.commits: list[str] = []
        self._warnings: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        message = record.getMessage()
        if record.name == "t2t.commits":
            self.commits.append(message)
        elif record.levelno >= logging.INFO and message not in self._warnings:
            say(message)
            if message.startswith("Warning:"):
                self._warnings.add(message)


class _Commands(click.Group):
    """The one place where an error becomes a message and an exit status."""

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """By purpose, each with the whole first sentence of its help."""
        width = max(map(len, self.commands))
        for purpose, names in _PURPOSES.items():
            helps = [self.commands[name].get_short_help_str(1000) for name in names]
            with formatter.section(purpose):
                formatter.write_dl([(name.ljust(width), own) for name, own in zip(names, helps)])

    def invoke(self, ctx: click.Context) -> Any:
        log, notices = logging.getLogger("t2t"), _Notices()
        log.handlers, log.propagate = [notices], False
        log.setLevel(logging.DEBUG)
        # Ending by an exception lets a half-made change be undone at once.
        signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
        try:
            with one_job():
                super().invoke(ctx)
            sys.stdout.flush()
        except BrokenPipeError:
            # The reader has all it wants. Python's last flush must not fail either.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        except click.exceptions.NoArgsIsHelpError:
            raise
        except click.UsageError as error:
            raise click.UsageError(harmless(error.format_message()), error.ctx) from None
        except (KeyboardInterrupt, SystemExit):
            for commit in notices.commits:
                say(f"{commit} before stopping.")
            raise
        except (T2TError, OSError, MemoryError) as error:
            raise click.ClickException(harmless(_message(error))) from None


def _message(error: Exception) -> str:
    if isinstance(error, MemoryError):
        return "there is not enough memory. Ask for less, or close other programs"
    if not isinstance(error, OSError):
        return str(error)
    place = f"{error.filename}: " if error.filename else ""
    is_full = error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
    remedy = ". Free some space and run the same command again" if is_full else ""
    return f"{place}{error.strerror or error}{remedy}"


def _show_version(context: click.Context, parameter: click.Parameter, is_asked: bool) -> None:
    if is_asked:
        click.echo(f"t2t {VERSION}")
        if notice := slowness_notice():
            click.echo(notice, err=True)
        context.exit()


@click.group(
    cls=_Commands,
    commands=_CommandsByName(),
    context_settings={"help_option_names": ["-h", "--help"]},
)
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
