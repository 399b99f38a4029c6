"""The list of known corpora, and copying one into a folder."""

import os
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path

from t2t.errors import T2TError


@dataclass(frozen=True)
class CorpusInfo:
    """A corpus that `get_corpus` can provide."""

    name: str
    description: str
    credit: str
    licence: str


SAMPLE = CorpusInfo(
    "sample",
    "64 French-English pairs with trees and links, bundled",
    "written for t2t by a language model; trees and links are model-labelled",
    "as t2t",
)


def list_corpora() -> list[CorpusInfo]:
    """The corpora that `get_corpus` knows."""
    return [SAMPLE]


def get_corpus(name: str, folder: str | os.PathLike[str]) -> list[Path]:
    """Put a corpus's files in a folder and return their paths. Nothing is overwritten."""
    if name != SAMPLE.name:
        raise T2TError(f"unknown corpus {name!r}. Choose from: {SAMPLE.name}")
    contents = {
        Path(folder, file.name): file.read_bytes()
        for file in files("t2t.corpora").joinpath("sample").iterdir()
    }
    for path, content in contents.items():
        if path.exists() and path.read_bytes() != content:
            raise T2TError(f"{path}: exists with other content. Choose another folder")
    Path(folder).mkdir(parents=True, exist_ok=True)
    for path, content in contents.items():
        path.write_bytes(content)
    return sorted(contents)
