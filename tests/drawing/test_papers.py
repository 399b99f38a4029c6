"""Figures and tables for papers, read back from the PDF that they give."""

import shutil
import subprocess
from xml.etree import ElementTree

import pytest

import t2t
from tests.support import SAMPLE, run

WORDS = [r"\input{x}", "100%", "a_b^^41", "$x$&#", "--", "<<~>>", "[1em]", "*", "été|œ"]
TREE = "(S {})".format(" ".join(f"({word} {word})" for word in WORDS))
HOSTILE = [TREE], [TREE], [[(at, at) for at in range(len(WORDS))]]


def tool(name, *arguments, cwd=None):
    if not shutil.which(name):
        pytest.skip(f"needs {name}: see .ci/run for the packages")
    result = subprocess.run([name, *arguments], cwd=cwd, capture_output=True, timeout=300)
    assert result.returncode == 0, result.stdout[-2000:]
    return result.stdout.decode(errors="replace")


def pages_of(path, engine=None):
    if engine:
        tool(engine, "-halt-on-error", "-no-shell-escape", path.name, cwd=path.parent)
    return tool("pdftotext", "-raw", path.with_suffix(".pdf"), "-").split("\f")[:-1]


@pytest.mark.parametrize(
    ("ending", "engine"), [("pdf", None), ("tex", "pdflatex"), ("tex", "lualatex")]
)
def test_a_drawing_has_a_page_for_each_view_and_words_stay_text(db, tmp_path, ending, engine):
    t2t.extract(*HOSTILE, db=db)
    path = tmp_path / f"pair.{ending}"
    run("show", "--db", db, "--pair", 1, "-o", path, check=True)
    pages = pages_of(path, engine)
    assert len(pages) == 3
    assert [word for word in WORDS if pages[0].replace(" ", "").count(word) < 4] == []


def test_a_very_wide_drawing_compiles(tmp_path):
    tree = "(S {})".format(f"(N {'m' * 60}) " * 40)
    drawing = t2t.show([tree], [tree], ["0-0"], pair=1, mode="tree-tree")
    (tmp_path / "wide.tex").write_text(drawing.latex, "utf-8")
    assert len(pages_of(tmp_path / "wide.tex", "pdflatex")) == 1


def test_a_pdf_is_the_same_every_time():
    drawing = t2t.show(*SAMPLE, pair=2)
    assert drawing.pdf == drawing.pdf


@pytest.mark.parametrize(("ending", "engine"), [("pdf", None), ("tex", "pdflatex")])
def test_a_contrast_keeps_its_labels(db, tmp_path, ending, engine):
    t2t.extract(*HOSTILE, db=db)
    run("contrast", db, "-o", tmp_path / f"table.{ending}", check=True)
    [page] = pages_of(tmp_path / f"table.{ending}", engine)
    assert [word for word in WORDS if word not in page.replace(" ", "")] == []


def test_a_heat_map_as_svg_and_png(sample_db, tmp_path):
    picture = ElementTree.fromstring(run("contrast", sample_db, "--format", "svg").stdout)
    commonest = next(t2t.contrast(sample_db))
    assert {commonest.source, commonest.target, str(commonest.count)} < set(picture.itertext())
    run("contrast", sample_db, "-o", tmp_path / "map.png", check=True)
    assert (tmp_path / "map.png").read_bytes().startswith(b"\x89PNG")
