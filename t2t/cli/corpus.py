"""The commands that hand out corpora."""

import click

import t2t
from t2t.cli.terminal import say


@click.group()
def corpus() -> None:
    """List and get corpora.

    \b
    Example:
      t2t corpus get sample demo
    """


@corpus.command("list")
def list_corpora() -> None:
    """List the known corpora, with credit and licence.

    \b
    Example:
      t2t corpus list
    """
    for info in t2t.list_corpora():
        click.echo(f"{info.name}: {info.description}")
        click.echo(f"  credit: {info.credit}\n  licence: {info.licence}")


@corpus.command()
@click.argument("name")
@click.argument("folder")
def get(name: str, folder: str) -> None:
    """Put a corpus's files in a folder.

    \b
    Example:
      t2t corpus get sample demo
    """
    paths = t2t.get_corpus(name, folder)
    say(f"Wrote {', '.join(path.name for path in paths)} to {folder}.")
