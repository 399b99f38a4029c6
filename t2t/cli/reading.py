"""The arguments and flags of the commands that read a corpus."""

from dataclasses import fields
from functools import wraps
from typing import Any

import click

from t2t.cli.options import Command, together
from t2t.parsers.reading import Reading

_FLAGS = together(
    click.option("--skip-bad", is_flag=True, help="Skip a pair with a broken tree or link."),
)


def reading_options(command: Command) -> Command:
    """Add a flag for each field of `Reading`, and pass them on as one argument, `reading`."""

    @wraps(command)
    def with_reading(**arguments: Any) -> Any:
        given = {field.name: arguments.pop(field.name) for field in fields(Reading)}
        return command(reading=Reading(**given), **arguments)

    return _FLAGS(with_reading)


corpus_arguments = together(
    click.argument("source"), click.argument("target"), click.argument("links")
)
