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
        click.echo(_describe(info))


def _describe(info: "t2t.CorpusInfo") -> str:
    facts = {"credit": info.credit, "licence": info.licence, "from": info.address}
    lines = [f"  {name}: {fact}" for name, fact in facts.items() if fact]
    return "\n".join([f"{info.name}: {info.description}", *lines])


@corpus.command()
@click.argument("name")
@click.argument("folder")
@click.option("--mirror", metavar="URL", help="Download from here, not raw.githubusercontent.com.")
def get(name: str, folder: str, mirror: str | None) -> None:
    """Put a corpus's files in a folder. All but the sample are downloaded.

    \b
    Example:
      t2t corpus get sample demo
    """
    for info in t2t.list_corpora():
        if info.name == name and info.address:
            say(_describe(info))
    paths = t2t.get_corpus(name, folder, mirror=mirror)
    say(f"Wrote {', '.join(path.name for path in paths)} to {folder}.")
