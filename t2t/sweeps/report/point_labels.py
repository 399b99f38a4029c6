"""Run numbers beside the points of a scatter plot, clear of the points and of each other."""

import math
from collections.abc import Iterator, Sequence

from matplotlib.axes import Axes
from matplotlib.transforms import Bbox

from t2t.sweeps.report.canvas import Canvas
from t2t.sweeps.report.compared_runs import Run

Point = tuple[float, float]

# In typographic points.
_FONT_SIZE = 8
_CHARACTER_WIDTH = 5.1
_MARKER = 8
_GAPS = (6, 14, 24, 36, 50, 66, 84)


def label_points(canvas: Canvas, panel: Axes, points: Sequence[tuple[Point, Run]]) -> None:
    """Call once the figure is laid out. Runs whose markers hide each other share a label."""
    scale = 72 / canvas.figure.dpi
    clusters: dict[Point, tuple[Point, list[Run]]] = {}
    taken = []
    for point, run in points:
        x, y = panel.transData.transform(point) * scale
        taken.append(_box((x, y), _MARKER, _MARKER))
        spot = next((at for at in clusters if math.dist(at, (x, y)) < _MARKER / 2), (x, y))
        clusters.setdefault(spot, (point, []))[1].append(run)
    frame = Bbox(panel.bbox.get_points() * scale)
    for (x, y), (point, runs) in clusters.items():
        text = numbers(runs)
        size = _CHARACTER_WIDTH * len(text) + 3, _FONT_SIZE + 2
        places = [(gap, at, _box((x + at[0], y + at[1]), *size)) for gap, at in _offsets(*size)]
        inside = [place for place in places if all(frame.contains(*p) for p in place[2].corners())]
        free = (place for place in inside if not place[2].count_overlaps(taken))
        gap, offset, box = next(free, places[0])
        taken.append(box)
        leader = {"arrowstyle": "-", "color": "#999999", "linewidth": 0.5, "shrinkA": 0}
        label = panel.annotate(
            text,
            point,
            offset,
            textcoords="offset points",
            ha="center",
            va="center",
            fontsize=_FONT_SIZE,
            bbox={"pad": 0, "visible": False},
            arrowprops=leader if gap > _GAPS[0] else None,
        )
        canvas.mark(label, runs)


def numbers(runs: Sequence[Run], most: int = 4) -> str:
    """Run numbers as ranges, and how many more there are if the list would be long."""
    spans: list[list[int]] = []
    for run in runs:
        if spans and spans[-1][-1] == run.number - 1:
            spans[-1].append(run.number)
        else:
            spans.append([run.number])
    text = ", ".join(f"{s[0]}–{s[-1]}" if len(s) > 1 else str(s[0]) for s in spans[:most])
    rest = sum(map(len, spans[most:]))
    return f"{text} +{rest} more" if rest else text


def _offsets(width: float, height: float) -> Iterator[tuple[int, Point]]:
    """Where a label's centre may go, nearest first."""
    for gap in _GAPS:
        for degrees in (0, 180, 90, 270, 45, 135, 315, 225):
            angle = math.radians(degrees)
            reach = gap + width / 2, gap + height / 2
            yield gap, (reach[0] * math.cos(angle), reach[1] * math.sin(angle))


def _box(centre: Point, width: float, height: float) -> Bbox:
    return Bbox.from_bounds(centre[0] - width / 2, centre[1] - height / 2, width, height)
