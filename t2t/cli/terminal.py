"""Where a command's results, progress and summary go."""

import io
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

import click

from t2t.errors import T2TError
from t2t.pipeline.summary import Progress, Summary, describe_counts, no_progress


@contextmanager
def open_output(name: str | None) -> Iterator[TextIO]:
    """Standard output, or a file that is replaced only once its new content is complete."""
    if name is None or name == "-":
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", newline="\n")
        yield sys.stdout
        return
    if Path(name).exists() and not Path(name).is_file():
        with Path(name).open("w", encoding="utf-8", newline="\n") as device:
            yield device
        return
    path = Path(name).resolve()
    draft = path.with_name(f".{os.getpid()}.{path.name}")
    try:
        stream = draft.open("w", encoding="utf-8", newline="\n")
    except OSError as error:
        raise T2TError(f"{name}: cannot be written: {error.strerror}. Check the path") from None
    try:
        with stream:
            yield stream
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def progress_bars(results: TextIO | None = None) -> Iterator[Progress]:
    """A bar for each stage, on a terminal that is not also showing the results."""
    if not sys.stderr.isatty() or (results is not None and results.isatty()):
        yield no_progress
        return
    import rich.console
    import rich.progress

    console = rich.console.Console(stderr=True)
    with rich.progress.Progress(console=console, transient=True, redirect_stdout=False) as bars:
        tasks: dict[str, rich.progress.TaskID] = {}

        def report(stage: str, done: int, total: int) -> None:
            if stage not in tasks:
                tasks[stage] = bars.add_task(rich.markup.escape(stage))
            bars.update(tasks[stage], completed=done, total=total)

        yield report


def say(message: str) -> None:
    click.echo(message, err=True)


def report_pairs(verb: str, summary: Summary) -> None:
    sys.stdout.flush()
    say(f"{verb} {summary.pairs_used:,} of {summary.pairs_read:,} pairs.")
    if summary.skipped:
        say(f"Skipped {summary.skipped.total():,} ({describe_counts(summary.skipped)}).")
    for repair, count in summary.repairs.items():
        say(f"{repair.capitalize()}: {count:,}.")
    for warning in summary.warnings:
        say(f"Warning: {warning}.")
