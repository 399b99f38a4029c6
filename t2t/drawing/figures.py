"""The SVG figures that the picture and the page share: a view, and the legend.

Looks are attributes, since ids and style sheets would reach into a page that embeds the figure.
The page's script finds its way by `data-` attributes.
"""

from html import escape
from typing import NamedTuple

from t2t.drawing.layout import (
    LABEL_SIZE,
    NUMBER_SIZE,
    WORD_SIZE,
    Layout,
    columns,
    lay_out,
    node_width,
    word_width,
)
from t2t.drawing.lettering import ems, isolated
from t2t.drawing.scene import Mark, MarkedTree, Role, Scene, View

INK, FAINT, LINE = "#1c2330", "#5d6675", "#8b94a3"
_LEVEL, _HALF_NODE, _HALF_WORD = 28, 9, 11
# Each role's text colour, and its outline.
_LOOKS: dict[Role, tuple[str, str]] = {
    "paired": ("#12386b", 'rx="4" fill="#e8f0fb" stroke="#3b6fb6"'),
    "introduced": ("#6b3300", 'fill="#ffe7c7" stroke="#c26100" stroke-width="2"'),
    "dropped": ("#a32638", 'fill="#fff" stroke="#a32638" stroke-dasharray="3 2"'),
    "unpaired": (FAINT, 'fill="#fff"'),
}
_DROPPED_LINK = 'stroke="#a32638" stroke-dasharray="4 3"'
_LEGEND = [
    ("NP", Mark("paired", 2), "paired: same number"),
    ("VP", Mark("introduced", 9), "introduced"),
    ("VN", Mark("dropped"), "dropped"),
    ("RB", Mark("unpaired"), "unpaired"),
]


class Figure(NamedTuple):
    """Markup that fills a box whose top left corner is the origin."""

    markup: str
    width: float
    height: float

    def at(self, x: float, y: float) -> str:
        return f'<g transform="translate({x:.0f} {y:.0f})">\n{self.markup}\n</g>'

    def as_svg(self, title: str, margin: int) -> str:
        width, height = round(self.width) + 2 * margin, round(self.height) + 2 * margin
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'viewBox="0 0 {width} {height}" role="img" aria-label="{escape(title)}" '
            f'font-family="Helvetica, Arial, sans-serif" fill="{INK}" direction="ltr">\n'
            f'<rect width="{width}" height="{height}" fill="#fff"/>\n'
            f"{self.at(margin, margin)}\n</svg>\n"
        )


def draw_view(view: View, scene: Scene) -> Figure:
    """The source tree above and the target tree upside down below, with the links between."""
    links = scene.links + scene.dropped_links
    width = max(sum(columns(view.source)), sum(columns(view.target)))
    source, target = lay_out(view.source, width), lay_out(view.target, width)
    slant = max((abs(source.words[i] - target.words[j]) for i, j in links), default=0)
    upper = source.levels[-1] * _LEVEL + _HALF_NODE + 1
    lower = upper + 2 * _HALF_WORD + round(min(max(slant / 4, 44), 110))
    top, bottom, middle = upper + _HALF_WORD, lower - _HALF_WORD, (upper + lower) // 2
    parts = [f'<g fill="none" stroke="{FAINT}" stroke-width="1.2">']
    for at, (i, j) in enumerate(links):
        start, end = f"{source.words[i]:.0f}", f"{target.words[j]:.0f}"
        curve = f"M{start} {top}C{start} {middle} {end} {middle} {end} {bottom}"
        kind = (
            f'data-link="{i} {j}"'
            if at < len(scene.links)
            else f'data-dropped-link="{i} {j}" {_DROPPED_LINK}'
        )
        parts.append(f'<path {kind} d="{curve}"/>')
    parts += [
        '</g>\n<g data-side="source" text-anchor="middle">',
        *_tree(view.source, source, upper, -1),
        '</g>\n<g data-side="target" text-anchor="middle">',
        *_tree(view.target, target, lower, 1),
        "</g>",
    ]
    return Figure("\n".join(parts), width, lower + target.levels[-1] * _LEVEL + _HALF_NODE + 1)


def _tree(marked: MarkedTree, layout: Layout, baseline: int, direction: int) -> list[str]:
    ys = [baseline + direction * level * _LEVEL for level in layout.levels]
    # Square branches keep to their own words, where slanted ones would cut through labels.
    branches = []
    for node, (x, y) in enumerate(zip(layout.nodes, ys)):
        ends = [(layout.nodes[child], ys[child]) for child in layout.children[node]]
        ends += [
            (layout.words[word], baseline + direction * _HALF_WORD)
            for word in layout.bare_words[node]
        ]
        reach = [x, *(end_x for end_x, _ in ends)]
        branches.append(f"M{min(reach):.0f} {y}H{max(reach):.0f}")
        branches += [f"M{end_x:.0f} {y}V{end_y}" for end_x, end_y in ends]
    parts = [f'<path d="{"".join(branches)}" fill="none" stroke="{LINE}"/>']
    parts += map(_node, marked.tree.labels, marked.marks, layout.nodes, ys)
    reading = ' direction="rtl"' if marked.right_to_left else ""
    for at, (word, x) in enumerate(zip(marked.tree.words, layout.words)):
        parts.append(
            f'<g data-word="{at}" transform="translate({x:.0f} {baseline})">'
            f'<rect {_box(word_width(word), _HALF_WORD)} rx="3" fill="none"/>'
            f'<text y="5" font-size="{WORD_SIZE}"{reading}>{escape(word)}</text></g>'
        )
    return parts


def _box(width: float, half_height: int) -> str:
    half = round(width / 2)
    return f'x="{-half}" y="{-half_height}" width="{2 * half}" height="{2 * half_height}"'


def _node(label: str, mark: Mark, x: float, y: float) -> str:
    colour, outline = _LOOKS[mark.role]
    width, text = node_width(label, mark), escape(isolated(label))
    shape = f"<rect {_box(width, _HALF_NODE)} {outline}/>"
    if mark.role == "introduced":
        tip, flat, half = round(width / 2), round(width / 2) - 6, _HALF_NODE
        corners = f"{-tip},0 {-flat},{-half} {flat},{-half} {tip},0 {flat},{half} {-flat},{half}"
        shape, text = f'<polygon points="{corners}" {outline}/>', "+" + text
    if mark.number:
        text += f'<tspan dx="3" dy="1" font-size="{NUMBER_SIZE}">{mark.number}</tspan>'
    point = f' data-point="{mark.point}"' if mark.point else ""
    strike = ' text-decoration="line-through"' if mark.role == "dropped" else ""
    return (
        f'<g data-role="{mark.role}"{point} transform="translate({x:.0f} {y:.0f})">{shape}'
        f'<text y="4" font-size="{LABEL_SIZE}" fill="{colour}"{strike}>{text}</text></g>'
    )


def draw_legend(scene: Scene) -> Figure:
    parts, x = [], 0.0
    for label, mark, meaning in _LEGEND:
        width = node_width(label, mark)
        parts.append(f'<g text-anchor="middle">{_node(label, mark, x + width / 2, 10)}</g>')
        x += width + 6
        parts.append(f'<text x="{x:.0f}" y="14" font-size="12" fill="{FAINT}">{meaning}</text>')
        x += 12 * ems(meaning) + 12
    if scene.dropped_links:
        parts.append(f'<path d="M{x:.0f} 10h24" {_DROPPED_LINK}/>')
        parts.append(
            f'<text x="{x + 30:.0f}" y="14" font-size="12" fill="{FAINT}">dropped link</text>'
        )
        x += 42 + 12 * ems("dropped link")
    return Figure("\n".join(parts), x - 12, 20)
