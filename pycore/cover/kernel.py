"""The reduced problem: twins and forced vertices are fixed, and dominated rows are dropped."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from heapq import nsmallest
from itertools import combinations, islice

from pycore.cover.bits import mask_of, members
from pycore.cover.pool import undominated
from pycore.cover.table import DistanceTable
from pycore.solving.question import Question

_ALL_PAIRS_SIZE = 160


class Kernel:
    """Some cheapest set is `fixed` plus part of `free`. `rows` are its hardest rows, in order.

    With `keep_all`, every cheapest set is of that form after swapping twins within `twins`.
    """

    def __init__(self, table: DistanceTable, question: Question, *, keep_all: bool = False) -> None:
        self.table = table
        self.size = table.size
        self.weighted = question.costs is not None
        self.costs = question.costs or (1,) * self.size
        self.twins: dict[int, list[int]] = {}
        """For each twin left free, the fixed ones that could have been left instead."""
        self.fixed = self.required = mask_of(question.required)
        self._fix_twins(question)
        if table.strict and question.is_plain and not keep_all:
            self._fix_sources()
            self._fix_islands()
        self.free = table.everyone & ~self.fixed & ~mask_of(question.forbidden)
        rows = [row & self.free for row in self._first_rows() if not row & self.fixed]
        forced = mask_of(row.bit_length() - 1 for row in rows if row.bit_count() == 1)
        self.fixed |= forced
        self.free &= ~forced
        self.fixed_cost = self.cost_of(self.fixed)
        self.rows = undominated(self.size, (row for row in rows if not row & forced))

    def cost_of(self, chosen: int) -> int:
        """The total cost of a bit set."""
        return sum(self.costs[v] for v in members(chosen)) if self.weighted else chosen.bit_count()

    def missed_rows(self, chosen: int, most: int = 400) -> list[int]:
        """Some rows that `chosen` and `fixed` miss, smallest first; none if they resolve."""
        table = self.table
        flaws = list(islice(table.flaws(chosen | self.fixed), 4 * most))
        table.work += len(flaws) * (2 + self.size // 2000)
        rows = dict.fromkeys(table.row(flaw) & self.free for flaw in flaws)
        return sorted(rows, key=int.bit_count)[:most]

    def _fix_twins(self, question: Question) -> None:
        # Only twins resolve each other, and swapping them is a symmetry: leave out a dearest one.
        for group in twin_groups(self.table):
            group = [v for v in group if v not in question.required]
            if len(group) < 2:
                continue
            spared = max(group, key=lambda v: (v in question.forbidden, self.costs[v], v))
            others = [v for v in group if v != spared]
            self.fixed |= mask_of(others)
            if spared not in question.forbidden:
                self.twins[spared] = [v for v in others if self.costs[v] == self.costs[spared]]

    def _fix_sources(self) -> None:
        # Under "strict", leaving out a source takes every other vertex; so does leaving out any.
        sources = mask_of(v for v, tails in enumerate(self.table.graph.predecessors) if not tails)
        if sources != self.table.everyone:
            self.fixed |= sources

    def _fix_islands(self) -> None:
        # Under "strict", only one weak component can spare vertices. The root's can spare one
        # for each distance from the root, so no component with fewer vertices does better.
        root = self.table.hub()
        spared = max(self.table.distances_from(root))
        for component in self.table.graph.weak_components():
            if len(component) <= spared and root not in component:
                self.fixed |= mask_of(component)

    def _first_rows(self) -> Iterator[int]:
        table, graph = self.table, self.table.graph
        if not table.filled:
            return
        open_vertices = members(table.everyone ^ self.fixed)
        if table.covered:
            yield from map(table.reach, open_vertices)
        if len(open_vertices) <= _ALL_PAIRS_SIZE:
            yield from map(table.row, combinations(open_vertices, 2))
            return
        # Similar vertices are adjacent or have an in-neighbour in common.
        per_vertex = max(6, 40_000 // len(open_vertices))
        is_open = set(open_vertices)
        for vertex in open_vertices:
            table.clock.check()
            tails = sorted(graph.predecessors[vertex], key=lambda v: len(graph.successors[v]))
            near = dict.fromkeys(
                other
                for tail in tails[:8]
                for other in (tail, *graph.successors[tail][: 2 * per_vertex])
                if other in is_open and other != vertex
            )
            rows = (table.row((vertex, other)) for other in islice(near, per_vertex))
            missed = (row for row in rows if not row & self.fixed)
            yield from nsmallest(min(8, per_vertex // 3), missed, key=int.bit_count)


def twin_groups(table: DistanceTable) -> list[list[int]]:
    """Groups of vertices with the same neighbours, all joined to each other or none."""
    graph = table.graph
    groups: dict[Hashable, list[int]] = {}
    for vertex, heads in enumerate(graph.successors):
        table.clock.check()
        for own in ((), (vertex,)):
            outward = tuple(sorted((*heads, *own)))
            inward = sorted((*graph.predecessors[vertex], *own)) if graph.reading.directed else ()
            groups.setdefault((outward, tuple(inward)), []).append(vertex)
    return [group for group in groups.values() if len(group) > 1]
