"""A figure in the style of a paper: small dots, with their names beside them.

Sizes are in typographic points, in which the figure is laid out.
"""

from __future__ import annotations

import re
from collections.abc import Hashable, Mapping
from fractions import Fraction
from itertools import cycle
from typing import Any, NamedTuple

import numpy
from matplotlib.collections import LineCollection, PolyCollection

from pycore.clock import check_time, paced
from pycore.figures.coordinates import Figure

_COLUMN_INCHES, _POINTS_AN_INCH, _MARGIN = 3.3, 72, 16
_INK, _LINE, _LANDMARK = "#1c2230", "#596073", "#2f55d4"
_DOT, _SQUARE, _OPERATOR, _FONT = 3.6, 6.0, 13, 7.5
_LETTER_WIDTH = 0.65 * _FONT
_CROWD = 64
"""Past this many vertices, dots and lines shrink, and only landmarks are named."""
_MOST_BENT, _CLEARANCE, _CURVE_POINTS = 600, 5.5, 17
_BULGES = (0, *(side * step / 50 for step in range(1, 16) for side in (1, -1)))
"""As parts of a link's length."""
_PART_MARKERS = "os^DvPX*<>p"
_ARROW, _BARB, _LONGEST_NAME = 5, 1.7, 24
_DIRECTIONS = numpy.array([(0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1), (0, 1), (1, 0), (-1, 0)])


class Marks(NamedTuple):
    """The landmarks with their weights, or else the parts of a partition."""

    weights: Mapping[Hashable, Fraction]
    parts: list[list[Hashable]]


def paint(figure: Figure, marks: Marks, ax: Any) -> Any:
    """Returns the axes."""
    room = _COLUMN_INCHES * _POINTS_AN_INCH
    if ax is not None:
        room = min(ax.get_window_extent().size) * _POINTS_AN_INCH / ax.figure.dpi
    points = figure.points - (figure.points.min(axis=0) if len(figure.points) else 0)
    points = points * max(room - 2 * _MARGIN, _MARGIN) / (points.max(initial=0) or 1)
    width, height = points.max(axis=0, initial=0) + 2 * _MARGIN
    ax = _new_axes(width, height) if ax is None else ax
    ax.set(xlim=(-_MARGIN, width - _MARGIN), ylim=(-_MARGIN, height - _MARGIN), aspect="equal")
    ax.set_axis_off()
    thinning = min(1, (_CROWD / max(1, len(points))) ** 0.25)
    curves = _curves(points, figure.edges + figure.arcs)
    ax.add_collection(LineCollection(curves, colors=_LINE, linewidths=0.7 * thinning, zorder=1))
    heads = [_arrowhead(curve, thinning) for curve in paced(curves[len(figure.edges) :])]
    ax.add_collection(PolyCollection(heads, facecolors=_LINE, linewidths=0, zorder=1))
    marked = [dot for dot, name in figure.names.items() if name in marks.weights]
    plain = [dot for dot, name in figure.names.items() if name not in marks.weights]
    dots = {"linewidths": 0, "zorder": 2}
    ax.scatter(*points[plain].T, (_DOT * thinning**2) ** 2, _INK, label="vertices", **dots)
    area, heaviest = _SQUARE**2 * thinning, max(marks.weights.values(), default=1)
    areas = [area * float(marks.weights[figure.names[dot]] / heaviest) for dot in marked]
    ax.scatter(*points[marked].T, areas, _LANDMARK, marker="s", label="landmarks", **dots)
    dot_of = {name: dot for dot, name in figure.names.items()}
    for place, (part, marker) in enumerate(zip(marks.parts, cycle(_PART_MARKERS))):
        own = points[[dot_of[name] for name in part]].T
        ax.scatter(*own, 2 * area, f"C{place}", marker=marker, label=f"part {place + 1}", **dots)
    if figure.symbols and len(figure.names) <= _CROWD:
        ax.scatter(*points[list(figure.symbols)].T, _OPERATOR**2, "white", **dots)
        for node, symbol in figure.symbols.items():
            ax.text(*points[node], symbol, size=_FONT + 2, ha="center", va="center", color=_INK)
    named = (marked + plain if len(figure.names) <= _CROWD else marked)[:_CROWD]
    _write_names(ax, points, curves, {dot: figure.names[dot] for dot in named})
    return ax


def _new_axes(width: float, height: float) -> Any:
    from matplotlib import pyplot

    size = width / _POINTS_AN_INCH, height / _POINTS_AN_INCH
    return pyplot.figure(figsize=size, dpi=200).add_axes((0, 0, 1, 1))


def _curves(points: Any, links: list[tuple[int, int]]) -> list[Any]:
    """A link that would run through a third dot bends round it, as little as will do."""
    if len(links) > _MOST_BENT or len(points) > _MOST_BENT:
        return list(points[numpy.array(links, int).reshape(-1, 2)])
    along, curves = numpy.linspace(0, 1, _CURVE_POINTS)[:, None], []
    for tail, head in links:
        check_time()
        step = points[head] - points[tail]
        normal = numpy.array([-step[1], step[0]])
        others = numpy.delete(points, [tail, head], axis=0) - points[tail]
        square = step @ step or 1
        share, aside = others @ step / square, others @ normal / square
        share, aside = (values[(share > 0) & (share < 1)] for values in (share, aside))
        gaps = (abs(aside - 4 * x * share * (1 - share)).min(initial=1) for x in _BULGES)
        clear = (x for x, gap in zip(_BULGES, gaps, strict=True) if gap * square**0.5 >= _CLEARANCE)
        curves.append(points[tail] + along * (step + 4 * next(clear, 0) * (1 - along) * normal))
    return curves


def _arrowhead(curve: Any, scale: float) -> Any:
    way = curve[-1] - curve[-2]
    way = scale * way / (numpy.hypot(*way) or 1)
    tip, side = curve[-1] - way * _SQUARE / 2, _BARB * numpy.array([-way[1], way[0]])
    return [tip, tip - _ARROW * way + side, tip - _ARROW * way - side]


def in_mathematics(name: str) -> str:
    """A name as Matplotlib should be given it.

    >>> print(*map(in_mathematics, ["u_10", "v3", "7", "cost $5"]))
    $u_{10}$ $v_{3}$ $7$ cost \\$5
    """
    if found := re.fullmatch(r"([A-Za-z])_?([0-9]+(?:_[0-9]+)*)", name):
        return f"${found[1]}_{{{found[2].replace('_', ',')}}}$"
    if re.fullmatch(r"[A-Za-z]|[0-9]+", name):
        return f"${name}$"
    shortened = name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"
    return "".join(c if c.isprintable() else " " for c in shortened).replace("$", r"\$")


def _write_names(ax: Any, points: Any, curves: list[Any], names: dict[int, Hashable]) -> None:
    """Each on the side with the fewest lines. One that would cover a dot or a name is left out."""
    ink = numpy.concatenate([numpy.empty((0, 2)), *curves[:_MOST_BENT]])
    centres, halves = points, numpy.full_like(points, _DOT / 2)
    for dot, name in names.items():
        letters = min(len(str(name).replace("_", "")), _LONGEST_NAME)
        half = numpy.array([letters * _LETTER_WIDTH, _FONT]) / 2
        spots = points[dot] + _DIRECTIONS * (half + _DOT)
        free = [x for x in spots if not (abs(centres - x) < halves + half).all(axis=1).any()]
        if free:
            spot = min(free, key=lambda x: (abs(ink - x) < half + _DOT).all(axis=1).sum())
            centres, halves = numpy.vstack([centres, spot]), numpy.vstack([halves, half])
            text = in_mathematics(str(name))
            ax.text(*spot, text, size=_FONT, ha="center", va="center", color=_INK, usetex=False)
