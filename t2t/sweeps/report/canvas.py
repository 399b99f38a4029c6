"""A matplotlib figure as SVG that can share a page with others, the same bytes every time."""

import io
import re
import textwrap
import unicodedata
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any
from xml.etree import ElementTree

import matplotlib.style
from matplotlib.artist import Artist
from matplotlib.figure import Figure

from t2t.sweeps.report.compared_runs import Run

WIDTH = 11.5  # inches; about the page's width, so that text is shown at its own size
_STYLE = {
    "svg.fonttype": "none",  # the browser sets the text, in any script
    "text.parse_math": False,
    "font.size": 9.5,
    "font.sans-serif": ["DejaVu Sans"],  # comes with matplotlib, so layout is the same anywhere
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": "#777777",
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#e8e8e8",
    "legend.frameon": False,
}
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


class Canvas:
    """A figure whose marks know their runs."""

    def __init__(self, description: str, height: float) -> None:
        self.figure = Figure(figsize=(WIDTH, height), layout="constrained")
        self._description = description
        self._marks: dict[str, Sequence[Run]] = {}

    def mark(self, artist: Artist, runs: Sequence[Run]) -> None:
        """Have the page name these runs on hovering, and light the artist up with them."""
        name = f"mark-{len(self._marks)}"
        artist.set_gid(name)
        self._marks[name] = runs

    def svg(self) -> str:
        text = io.StringIO()
        unstamped = dict.fromkeys(("Creator", "Date", "Format", "Type"))
        self.figure.savefig(text, format="svg", metadata=unstamped)
        root = ElementTree.fromstring(text.getvalue())
        for element in list(root.iter()):
            # HTML needs no namespaces, and would apply a plot's style sheet to the whole page.
            element.tag = _local(element.tag)
            element.attrib = {_local(key): value for key, value in element.items()}
            element[:] = [child for child in element if _local(child.tag) != "style"]
            # Every figure numbers its groups alike, and an id must be unique on the page.
            name = element.attrib.pop("id", "") if element.tag == "g" else ""
            if runs := self._marks.get(name):
                element.set("data-runs", " ".join(str(run.number) for run in runs))
                title = ElementTree.SubElement(element, "title")
                title.text = "\n".join(f"{run.number}  {run.name}" for run in runs)
        root.attrib |= {"class": "plot", "role": "img", "aria-label": self._description}
        return ElementTree.tostring(root, encoding="unicode")


def _local(name: str) -> str:
    return name.rpartition("}")[2]


@contextmanager
def canvas(description: str, height: float) -> Iterator[Canvas]:
    """A canvas that ignores the user's matplotlib settings, and leaves them as they were."""
    # The salt makes the ids of markers and clip paths repeatable, and apart from other plots'.
    style: dict[str, Any] = _STYLE | {"svg.hashsalt": description}
    with matplotlib.style.context(["default", style]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from|Matplotlib currently does not")
        yield Canvas(description, height)


def fitted(text: str, width: int, lines: int = 2) -> str:
    """Text wrapped to a few lines. The middle goes if need be: names differ at their ends."""
    text = _NOT_XML.sub(" ", text)
    if any(unicodedata.east_asian_width(character) == "W" for character in text):
        width = width * 3 // 5
    room = width * lines
    if len(text) > room:
        text = f"{text[: room // 2 - 1]}…{text[-(room // 2) :]}"
    wrapped = textwrap.wrap(text, width)
    if len(wrapped) > lines:
        wrapped = [text[at : at + width] for at in range(0, len(text), width)]
    return "\n".join(wrapped)
