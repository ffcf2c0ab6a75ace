"""The strong metric dimension (Sebő and Tannier 2004; for digraphs, Schmitz and Wanke 2021).

A landmark w strongly resolves (u, v) if a shortest path from u to v extends to one that starts or
ends at w. A shortest path that extends no further is resolved by its two ends alone, and those
resolve every part of it. So only such pairs count, and the task is their vertex cover.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import compress
from operator import eq, sub
from typing import Any

from pycore import limits
from pycore.bits import mask_of, members
from pycore.clock import check_time, paced
from pycore.cograph.counting import ARC, ITSELF, Counting, Measure
from pycore.cover.problem import Flaw
from pycore.graphs.distances import growing_balls
from pycore.graphs.graph import Graph, look_up
from pycore.rows.definition import Definition, Setting

_ROWS_A_LISTED_ROW = 30
"""Rows of two are cheap, so more of them are worth listing."""


class Strong(Definition):
    """The twin rule holds, since a shortest path between twins extends no further."""

    name = "strong"
    title = "Strong metric dimension"
    set_title = "Strong resolving set"
    meaning = "such that a shortest path between any two vertices extends to one"
    evidence = "Any two rows differ by their vertices’ own distance in some column"
    has_twin_rule = keeps_symmetries = True
    domain = "strongly connected"
    sure_times = 2
    why_no_range = why_no_tolerance = why_no_radius = "it asks for whole shortest paths."
    most_vertices = limits.MAX_ALL_DISTANCES_VERTICES

    @classmethod
    def counting(cls, setting: Setting) -> Counting:
        return Counting(_unextendable)

    def prepare(self) -> None:
        """The bit planes are of no use here."""

    @cached_property
    def partners(self) -> list[int]:
        """For each vertex, the later ones that end an unextendable shortest path with it."""
        most = limits.MAX_STRONG_CHECK_VERTICES
        limits.enforce(self.size, most, "vertices for the variant strong", "Use a smaller graph.")
        graph = self.graph
        dead_ends = _ends_of_paths_from if graph.lengths else _starts_of_paths_that_end_at
        one_way = dead_ends(graph)
        other_way = dead_ends(graph.reversed()) if graph.reading.directed else one_way
        partners = [0] * self.size
        for vertex, candidates in enumerate(one_way):
            check_time()
            for other in members(candidates):
                if other_way[other] >> vertex & 1 and other != vertex:
                    partners[min(vertex, other)] |= 1 << max(vertex, other)
        return partners

    def row(self, flaw: Flaw) -> int:
        return 1 << flaw[0] | 1 << flaw[1]

    def flaws(self, chosen: int) -> Iterator[Flaw]:
        for vertex, partners in enumerate(self.partners):
            lacking = self.demand - (chosen >> vertex & 1)
            if lacking > 0:
                short = partners if lacking > 1 else partners & ~chosen
                yield from ((vertex, other) for other in members(short))

    def every_flaw(self, fixed: int, most: int) -> Iterable[Flaw] | None:
        free = (1 << self.size) - 1 ^ fixed
        count = sum((self.partners[vertex] & free).bit_count() for vertex in members(free))
        return self.flaws(fixed) if count <= _ROWS_A_LISTED_ROW * most else None

    def witnesses(self, first: int, second: int, landmarks: list[int]) -> list[int]:
        graph = self.graph
        to_first, to_second = graph.distances(first, True), graph.distances(second, True)
        from_first, from_second = graph.distances(first), graph.distances(second)
        gap = from_first[second]
        return [
            w
            for w in landmarks
            if to_second[w] == to_first[w] + gap or from_first[w] == gap + from_second[w]
        ][:1]

    def name_of(self, flaw: Flaw) -> list[Any]:
        """The pair in the order in which its path extends no further."""
        others = [vertex for vertex in range(self.size) if vertex not in flaw]
        return super().name_of(flaw[::-1] if self.witnesses(flaw[0], flaw[1], others) else flaw)

    @staticmethod
    def task_for(names: list[str]) -> tuple[str, str]:
        return "resolve", f"{' and '.join(names)} strongly"


def _unextendable(left_sees: int, right_sees: int) -> list[tuple[Measure, Measure]]:
    """In a co-graph a path of 2 never extends. An arc u → v across a join does, unless u has arcs
    to all its side, and v from all its side."""
    if left_sees != ARC or right_sees != ARC:
        return [(ITSELF, ITSELF)]
    tails, heads = (
        ITSELF._replace(among="with arcs to all"),
        ITSELF._replace(among="with arcs from all"),
    )
    return [(tails, heads), (heads, tails)]


def _starts_of_paths_that_end_at(graph: Graph) -> list[int]:
    """For each vertex v, those from which no shortest path to v goes on to a farther vertex."""
    size = len(graph.vertices)
    going_on = [0] * size
    for balls in growing_balls(graph):
        for vertex, heads in enumerate(paced(graph.successors)):
            within = ball = balls[vertex]
            for head in heads:
                within &= balls[head]
            going_on[vertex] |= ball ^ within
    return [(1 << size) - 1 ^ starts for starts in going_on]


def _ends_of_paths_from(graph: Graph) -> list[int]:
    """The same by lengths, and for each start, so that one search is held at a time."""
    size, arcs = len(graph.vertices), graph.lengths or []
    tails = [tail for tail, row in enumerate(arcs) for _ in row]
    heads = [head for row in arcs for head in row]
    lengths = [length for row in arcs for length in row.values()]
    ends = []
    for start in range(size):
        check_time()
        distance = graph.distances(start)
        gains = map(sub, look_up(distance, heads), look_up(distance, tails))
        ends.append((1 << size) - 1 ^ mask_of(list(compress(tails, map(eq, gains, lengths)))))
    return ends
