"""The strong metric dimension (Sebő and Tannier 2004; for digraphs, Schmitz and Wanke 2021).

A landmark w strongly resolves (u, v) if a shortest path from u to v extends to one that starts or
ends at w. A shortest path that extends no further is resolved by its two ends alone, and those
resolve every part of it. So only such pairs count, and the task is their vertex cover.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import repeat
from operator import eq, sub
from typing import Any

from pycore import limits
from pycore.bits import gather, members
from pycore.clock import paced
from pycore.cover.problem import Flaw
from pycore.graphs.distances import growing_balls
from pycore.graphs.graph import Graph
from pycore.variants.definition import Definition

_ROWS_A_LISTED_ROW = 30
"""Rows of two are cheap, so more of them are worth listing."""


class Strong(Definition):
    """The twin rule holds, since a shortest path between twins extends no further."""

    title = "Strong metric dimension"
    set_title = "Strong resolving set"
    domain = "strongly connected"
    sure_times = 2
    why_no_range = "it asks for whole shortest paths."
    most_vertices = limits.MAX_ALL_DISTANCES_VERTICES

    def prepare(self) -> None:
        """The bit planes are of no use here."""

    @cached_property
    def partners(self) -> list[int]:
        """For each vertex, the later ones that end an unextendable shortest path with it."""
        starts = _starts_of_paths_that_end_at(self.graph)
        if self.graph.reading.directed:
            ends = _starts_of_paths_that_end_at(self.graph.reversed())
        else:
            ends = starts
        partners = [0] * self.size
        for end, candidates in enumerate(paced(starts)):
            for start in members(candidates):
                if ends[start] >> end & 1 and start != end:
                    partners[min(start, end)] |= 1 << max(start, end)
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

    def task(self, flaw: Flaw) -> tuple[str, str]:
        u, v = map(self.named, self.subjects(flaw))
        return "resolve", f"{u} and {v} strongly"


def _starts_of_paths_that_end_at(graph: Graph) -> list[int]:
    """For each vertex v, those from which no shortest path to v goes on to a farther vertex."""
    size = len(graph.vertices)
    going_on = [0] * size
    if graph.lengths:
        to = [graph.distances(vertex, reverse=True) for vertex in paced(range(size))]
        for vertex, lengths in enumerate(paced(graph.lengths)):
            for head, length in lengths.items():
                is_step = map(eq, map(sub, to[head], to[vertex]), repeat(length))
                going_on[vertex] |= gather(bytes(is_step), 0)
    else:
        for balls in growing_balls(graph):
            for vertex, heads in enumerate(paced(graph.successors)):
                within = ball = balls[vertex]
                for head in heads:
                    within &= balls[head]
                going_on[vertex] |= ball ^ within
    return [(1 << size) - 1 ^ starts for starts in going_on]
