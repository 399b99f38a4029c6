"""Arguments and options that several commands share."""

from collections.abc import Callable
from typing import Any

import click

from t2t.constraints import MODES

Command = Callable[..., Any]
Decorator = Callable[[Command], Command]


def together(*decorators: Decorator) -> Decorator:
    def decorate(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


def output_format(*choices: str) -> Decorator:
    return click.option(
        "--format",
        "form",
        type=click.Choice(choices),
        default=choices[0],
        show_default=True,
        help="How to write the results.",
    )


output = click.option("-o", "--output", metavar="FILE", help="Write here, not to standard output.")
mode = click.option(
    "--mode", type=click.Choice(MODES), help="Which nodes give rules.  [default: symmetric]"
)
