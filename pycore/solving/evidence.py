"""Why a set resolves a graph: the distances, and the landmark that tells two vertices apart."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Hashable, Iterable
from dataclasses import dataclass

from pycore import limits
from pycore.errors import InputError
from pycore.graphs.graph import UNREACHABLE
from pycore.graphs.interop import as_graph
from pycore.graphs.names import shown
from pycore.graphs.rules import checked_rule, tells_apart


@dataclass(frozen=True)
class DistanceTable:
    """`rows[vertex]` has one distance for each of `landmarks`; None is unreachable."""

    landmarks: list[Hashable]
    rows: dict[Hashable, tuple[int | None, ...]]

    def to_csv(self) -> str:
        """A header and a line for each vertex. Unreachable is "inf"; no name is a formula."""
        output = io.StringIO()
        writer = csv.writer(output)
        writer.writerow(["vertex", *map(_inert, self.landmarks)])
        for vertex, row in self.rows.items():
            writer.writerow([_inert(vertex), *("inf" if d is None else d for d in row)])
        return output.getvalue()


def _inert(vertex: Hashable) -> str:
    name = str(vertex)
    return "'" + name if re.match(r"\s*[-=+@＝＋－＠]|[\t\r\n']", name) else name


@dataclass(frozen=True)
class Separation:
    """`landmark` is at these `distances` from the two vertices of `pair`; None is unreachable."""

    landmark: Hashable
    pair: tuple[Hashable, Hashable]
    distances: tuple[int | None, int | None]

    def __str__(self) -> str:
        first, second = map(shown, self.pair)
        near, far = ("unreachable" if d is None else d for d in self.distances)
        return f"{shown(self.landmark)} tells {first} from {second}: {near} against {far}."


def finite(distance: int) -> int | None:
    """None for unreachable."""
    return None if distance == UNREACHABLE else distance


def distance_table(
    graph: object, landmarks: Iterable[Hashable], *, reverse: bool = False
) -> DistanceTable:
    """Each vertex's distances from `landmarks` (to them, if `reverse`).

    >>> import pycore
    >>> distance_table(pycore.parse("a -> b -> c"), ["b"]).rows
    {'a': (None,), 'b': (0,), 'c': (1,)}
    """
    source = as_graph(graph)
    numbers = source.numbers(landmarks, "landmark")
    cells = len(numbers) * len(source.vertices)
    limits.enforce(cells, limits.MAX_TABLE_CELLS, "distances", "Ask about single pairs instead.")
    columns = [list(map(finite, source.distances(number, reverse))) for number in numbers]
    rows = {vertex: tuple(row) for vertex, *row in zip(source.vertices, *columns, strict=True)}
    return DistanceTable([source.vertices[number] for number in numbers], rows)


def separate(
    graph: object,
    landmarks: Iterable[Hashable],
    first: Hashable,
    second: Hashable,
    *,
    unreachable: str = "strict",
    reverse: bool = False,
) -> Separation | None:
    """The first of `landmarks` that tells two vertices apart, or None. It takes two searches.

    >>> import pycore
    >>> print(separate(pycore.parse("a -- b -- c -- d"), ["a"], "c", "d"))
    a tells c from d: 2 against 3.
    """
    source, rule = as_graph(graph), checked_rule(unreachable)
    pair = source.numbers([first, second], "compared")
    if len(pair) < 2:
        raise InputError(f"{shown(first)} was given twice. Name two different vertices.")
    to_first, to_second = (source.distances(number, not reverse) for number in pair)
    for landmark in source.numbers(landmarks, "landmark"):
        if tells_apart(to_first[landmark], to_second[landmark], rule):
            distances = finite(to_first[landmark]), finite(to_second[landmark])
            return Separation(source.vertices[landmark], (first, second), distances)
    return None
