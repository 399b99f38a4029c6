"""Figures from matplotlib as files, whatever the user's settings, the same bytes every time."""

import io
import re
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import matplotlib.style
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager

from t2t.errors import warn

# Each character is set in the first of these that is installed and has it. DejaVu always is.
_FONTS = (
    *("Arial", "Liberation Sans", "DejaVu Sans", "Noto Sans CJK JP", "Noto Sans CJK SC"),
    *("Arial Unicode MS", "Noto Sans Devanagari", "Noto Sans Thai", "Noto Sans Tamil"),
)
_UNSTAMPED: dict[str, Any] = {"pdf": {"CreationDate": None}, "svg": {"Date": None}, "png": {}}


@contextmanager
def plain_style() -> Iterator[None]:
    installed = set(fontManager.get_font_names())
    style: dict[str, Any] = {
        "font.family": [name for name in _FONTS if name in installed],
        "font.size": 9,
        "text.parse_math": False,
        "pdf.fonttype": 42,  # publishers refuse Type 3
        "svg.fonttype": "none",
        "svg.hashsalt": "t2t",
    }
    with matplotlib.style.context(["default", style]), warnings.catch_warnings(record=True) as seen:
        warnings.simplefilter("always", UserWarning)
        yield
    glyphs = (re.match(r"Glyph ([0-9]+) ", str(each.message)) for each in seen)
    if missing := "".join(dict.fromkeys(chr(int(found[1])) for found in glyphs if found)):
        warn(f"no installed font has {missing[:10]}. Install Noto's fonts, or write SVG or LaTeX")


def rendered(pages: Sequence[Figure], form: str) -> bytes:
    """Only `pdf` has more than one page."""
    out = io.BytesIO()
    if form == "pdf":
        with PdfPages(out, metadata=_UNSTAMPED[form]) as document:
            for page in pages:
                document.savefig(page)
    else:
        with warnings.catch_warnings():
            if form == "svg":  # whose text the reader's fonts set
                warnings.filterwarnings("ignore", "Glyph")
            pages[0].savefig(out, format=form, dpi=150, metadata=_UNSTAMPED[form])
    return out.getvalue()
