"""Rings and strips: a few orbits of vertices, repeated at each position, and links between them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from pycore.errors import InputError
from pycore.graphs.graph import Graph, Reading

Bound = tuple[int, int]
"""(0, c) is the position c, and (1, c) the number of cells plus c. They compare as for large n."""
ALL_ROUND: tuple[Bound, Bound] = (-1, 0), (2, 0)
Site = tuple[int, int]
"""An orbit and a position."""


class NoTheorem(InputError):
    """The family is outside the method. The message is the reason alone."""


class Orbit(NamedTuple):
    """At position t, the name has `factor` · t + `residue` in it; without a factor, no number."""

    prefix: str
    factor: int = 0
    residue: int = 0
    suffix: str = ""

    def name(self, position: int) -> str:
        """Of the vertex."""
        number = self.factor * position + self.residue if self.factor else ""
        return f"{self.prefix}{number}{self.suffix}"


class Run(NamedTuple):
    """(tail, t) is joined to (head, t + shift), for t from `start` to `end`.

    One that joins each vertex to itself only says that those vertices exist.
    """

    tail: int
    head: int
    shift: int
    start: Bound
    end: Bound

    def turned(self) -> Run:
        """The same links from their other ends."""
        start, end = (_moved(bound, self.shift) for bound in (self.start, self.end))
        return Run(self.head, self.tail, -self.shift, start, end)

    def followed_by(self, other: Run) -> Run | None:
        """The walks along this and then `other`, if there are any."""
        start = max(self.start, _moved(other.start, -self.shift))
        end = min(self.end, _moved(other.end, -self.shift))
        fits = self.head == other.tail and start <= end
        return Run(self.tail, other.head, self.shift + other.shift, start, end) if fits else None

    @property
    def is_link(self) -> bool:
        """Whether it joins different vertices."""
        return self.tail != self.head or self.shift != 0


def _moved(bound: Bound, by: int) -> Bound:
    return bound if bound in ALL_ROUND else (bound[0], bound[1] + by)


def closed(runs: Iterable[Run]) -> frozenset[Run]:
    """With each link from both ends, and the vertices that it needs."""
    both = {own for run in runs for own in (run, run.turned())}
    return frozenset(both | {run._replace(head=run.tail, shift=0) for run in both})


@dataclass(frozen=True)
class Structure:
    """The member n has `slope` · n + `extra` cells. Its `runs` are `closed`."""

    orbits: tuple[Orbit, ...]
    runs: frozenset[Run]
    is_ring: bool
    slope: int = 1
    extra: int = 0

    def cells(self, n: int) -> int:
        """A ring's positions are taken modulo this."""
        return self.slope * n + self.extra

    @cached_property
    def reach(self) -> int:
        """The most positions that a link spans."""
        return max(run.shift for run in self.runs)

    @cached_property
    def steps(self) -> list[list[Site]]:
        """For each orbit, its neighbours' orbits and shifts, far from any end."""
        long = sorted({run[:3] for run in self.runs if run.is_link and run.start[0] < run.end[0]})
        return [[(b, shift) for a, b, shift in long if a == own] for own in range(len(self.orbits))]

    def ends(self, cells: int) -> tuple[int, int]:
        """The least and the greatest position."""
        if self.is_ring:
            return 0, cells - 1
        return min(run.start for run in self.runs)[1], cells + max(run.end for run in self.runs)[1]

    @cached_property
    def margin(self) -> int:
        """This far from a strip's ends, and farther, all positions look alike."""
        ends, bounds = self.ends(0), (bound for run in self.runs for bound in run[3:])
        return 1 + max(abs(offset - ends[side]) for side, offset in bounds)

    def _pairs(self, cells: int) -> Iterator[tuple[Site, Site]]:
        for tail, head, shift, start, end in sorted(self.runs):
            if self.is_ring:
                yield from (((tail, t), (head, (t + shift) % cells)) for t in range(cells))
            else:
                positions = range(start[0] * cells + start[1], end[0] * cells + end[1] + 1)
                yield from (((tail, t), (head, t + shift)) for t in positions)

    def member(self, cells: int) -> tuple[Graph, list[Site]]:
        """The graph, and the site of each vertex."""
        pairs = dict.fromkeys(self._pairs(cells))
        sites = sorted({tail for tail, _ in pairs})
        number = {site: vertex for vertex, site in enumerate(sites)}
        successors: list[list[int]] = [[] for _ in sites]
        for tail, head in pairs:
            if tail != head:
                successors[number[tail]].append(number[head])
        names = [self.orbits[orbit].name(position) for orbit, position in sites]
        return Graph([*names], successors, Reading("family", directed=False)), sites
