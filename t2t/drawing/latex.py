"""LaTeX: users' text made safe for it, and a scene's views as TikZ pictures."""

from collections.abc import Iterable, Iterator

from t2t.drawing.figures import COLOURS, FAINT, LINE
from t2t.drawing.layout import LABEL_SIZE, WORD_SIZE, PlacedView, Point, place_view
from t2t.drawing.lettering import drawable
from t2t.drawing.scene import Scene

_ESCAPES = str.maketrans(
    {
        **{sign: f"\\{sign}" for sign in "{}$&#_%"},
        **{sign: f"{sign}\\/" for sign in "-',"},  # which would join with the next
        "\\": r"\textbackslash{}",
        "^": r"\textasciicircum{}",
        "~": r"\textasciitilde{}",
        "`": r"\textasciigrave{}",
        '"': r"\textquotedbl{}",
        "<": r"\textless\/{}",
        ">": r"\textgreater\/{}",
        "|": r"\textbar{}",
        "\u00a0": "~",
    }
)
_OPENING = r"""% pdflatex sets the Latin script. For another, use lualatex and name a font below.
\documentclass{article}
\usepackage{iftex}
\ifPDFTeX\usepackage[T1]{fontenc}\usepackage{lmodern}\else\usepackage{fontspec}\fi
% \setmainfont{Noto Serif}
\pagestyle{empty}"""
_SHAPES = {
    "paired": "rounded corners=2pt",
    "introduced": "thick, signal, signal to=east and west, signal pointer angle=120",
    "dropped": "densely dashed",
    "unpaired": "",
}
_POINTS, _WIDEST_PAGE = 0.7, 10_000  # for a unit of the layout; within TeX's largest length


def latex_text(text: str) -> str:
    return drawable(text).translate(_ESCAPES)


def latex_document(preamble: Iterable[str], body: Iterable[str]) -> str:
    return "\n".join([_OPENING, *preamble, r"\begin{document}", *body, "\\end{document}\n"])


def write_latex(scene: Scene) -> str:
    """A page for each view. A picture, with the styles above it, can go into any document."""
    views = [place_view(view, scene) for view in scene.views]
    width, height = max(view.width for view in views), max(view.height for view in views)
    unit = min(_POINTS, _WIDEST_PAGE / max(width, height))
    page = f"{width * unit + 40:.0f}pt,{height * unit + 40:.0f}pt"
    preamble = [
        rf"\usepackage[papersize={{{page}}}, margin=6pt]{{geometry}}",
        r"\usepackage{tikz}",
        r"\usetikzlibrary{shapes.symbols}",
        *_styles(unit),
    ]
    body: list[str] = []
    for view, placed in zip(scene.views, views):
        body += [f"% {view.title}", r"\noindent", *_picture(placed, unit), r"\newpage"]
    return latex_document(preamble, body[:-1])


def _styles(unit: float) -> Iterator[str]:
    def font(size: int) -> str:
        return rf"font=\fontsize{{{size * unit:.1f}}}{{{size * unit:.1f}}}\selectfont"

    yield r"\tikzset{"
    yield f"  t2t word/.style={{anchor=base, inner sep=0pt, {font(WORD_SIZE)}}},"
    box = "inner sep=2pt, text height=1.4ex, text depth=0.3ex"
    yield f"  t2t node/.style={{{box}, {font(LABEL_SIZE)}}},"
    for role, (ink, fill, outline) in COLOURS.items():
        look = f"text={_colour(ink)}, fill={_colour(fill)}, draw={_colour(outline)}"
        yield f"  t2t {role}/.style={{t2t node, {look}, {_SHAPES[role]}}},"
    yield f"  t2t branch/.style={{draw={_colour(LINE)}}},"
    yield f"  t2t link/.style={{draw={_colour(FAINT)}}},"
    yield f"  t2t dropped link/.style={{draw={_colour(COLOURS['dropped'].ink)}, dashed}},"
    yield "}"


def _colour(code: str) -> str:
    if code == "none":
        return code
    return "{{rgb,255:red,{};green,{};blue,{}}}".format(*bytes.fromhex(code[1:]))


def _picture(view: PlacedView, unit: float) -> Iterator[str]:
    """Coordinates are in points, since TeX could not read the largest ones in other units."""

    def at(point: Point) -> str:
        return f"({point[0] * unit:.1f},{point[1] * unit:.1f})"

    yield r"\begin{tikzpicture}[x=1pt, y=-1pt]"
    for link in view.links:
        curve = "{} .. controls {} and {} .. {}".format(*map(at, link.points))
        yield rf"\draw[t2t {'dropped ' * link.is_dropped}link] {curve};"
    for tree in (view.source, view.target):
        for start, end in tree.branches:
            yield rf"\draw[t2t branch] {at(start)} -- {at(end)};"
        for label, mark, point in zip(tree.marked.tree.labels, tree.marked.marks, tree.nodes):
            text = "+" * (mark.role == "introduced") + latex_text(label)
            text += rf"\textsubscript{{{mark.number}}}" if mark.number else ""
            yield rf"\node[t2t {mark.role}] at {at(point)} {{{text}}};"
        for word, x in zip(tree.marked.tree.words, tree.words):
            yield rf"\node[t2t word] at {at((x, tree.baseline + 5))} {{{latex_text(word)}}};"
    yield r"\end{tikzpicture}"
