"""Finds the period of a family's distances by a search, and then checks it. See Lemmas 1 and 4."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from pycore.clock import check_time
from pycore.graphs.graph import UNREACHABLE
from pycore.theorems.structure import NoTheorem, Site, Structure

_WINDOWS = (32, 128, 512, 2048)
"""Positions to each side that the search looks at, in turn."""
_MOST_STRIP_PERIOD, _STRIP_ONSETS = 12, (1, 2, 4, 8, 16)
Item = tuple[Site, ...]
"""The sites of a vertex or an edge at position 0."""


class Period(NamedTuple):
    """From `onset` (X) positions away, `length` (p) further ones add `gain` (q) to a distance.

    From any one vertex, distance · p/q − positions away varies by at most `spread` (W).
    """

    length: int
    gain: int
    onset: int
    spread: Fraction


class Unrolled:
    """Distances in the ring unrolled to all whole positions, or in the middle of a long strip."""

    def __init__(self, structure: Structure) -> None:
        self._steps, self._reach = structure.steps, structure.reach
        self.orbits = sorted({run.tail for run in structure.runs if run.start[0] < run.end[0]})
        for window in _WINDOWS:
            self._searched = {source: self._search(source, window) for source in self.orbits}
            if any(self._holds(length, window // 2) for length in range(1, window // 8 + 1)):
                return
        raise NoTheorem("it is not connected when unrolled, or its distances settle too late")

    def _search(self, source: int, window: int) -> dict[Site, int]:
        check_time()
        distance, queue = {(source, 0): 0}, [(source, 0)]
        for orbit, position in queue:
            for other, shift in self._steps[orbit]:
                site = other, position + shift
                if abs(site[1]) <= window and site not in distance:
                    distance[site] = distance[orbit, position] + 1
                    queue.append(site)
        return distance

    def _holds(self, length: int, far: int) -> bool:
        """Guess the gain and the onset for this length, and check the result."""
        found, first = self._searched, self.orbits[0]
        sites = list(product(self.orbits, range(-far - length, far + length + 1)))
        check_time()
        if not all(site in found[source] for source in self.orbits for site in sites):
            return False
        self.length, self.gain = (
            length,
            found[first][first, far + length] - found[first][first, far],
        )
        self.onset = 1 + max(
            abs(x)
            for own in found.values()
            for b, x in sites
            if not x
            or (
                abs(x) <= far
                and own[b, x + (length if x > 0 else -length)] != own[b, x] + self.gain
            )
        )
        return self.gain > 0 and self.onset <= far // 2 and all(self._is_the_distance())

    def _is_the_distance(self) -> Iterator[bool]:
        """Lemma 1. Farther out, each equation repeats the one a period before it."""
        span = self.onset + self.length + self._reach
        for a, b, x in product(self.orbits, self.orbits, range(-span, span + 1)):
            least = min(self.to_site(a, c, x + shift) for c, shift in self._steps[b])
            value = self.to_site(a, b, x)
            yield value >= 0 and value == (0 if (b, x) == (a, 0) else least + 1)

    def to_site(self, source: int, orbit: int, x: int) -> int:
        """D(source, orbit, x)."""
        periods = max(0, abs(x) - self.onset) // self.length
        nearer = x - periods * (self.length if x > 0 else -self.length)
        return self._searched[source][orbit, nearer] + periods * self.gain

    def to_item(self, source: int, item: Item, x: int) -> int:
        """An edge is as far as its nearer end."""
        return min(self.to_site(source, orbit, x + shift) for orbit, shift in item)

    def items(self, variant: str) -> list[Item]:
        """What the variant tells apart. An edge has the lower position of its ends."""
        vertices: list[Item] = [((orbit, 0),) for orbit in self.orbits]
        edges: list[Item] = [
            ((a, 0), (b, shift))
            for a in self.orbits
            for b, shift in self._steps[a]
            if (shift, b) > (0, a)
        ]
        return {"edge": edges, "mixed": vertices + edges}.get(variant, vertices)

    def period(self, variant: str) -> Period:
        """The constants for the variant's items."""
        items, p, q = self.items(variant), self.length, self.gain
        span = self.onset + self._reach + p
        onset, spread = 1, 0
        for source in self.orbits:
            check_time()
            seen = [
                {x: self.to_item(source, item, x) for x in range(-span - p, span + p + 1)}
                for item in items
            ]
            excess = [distance * p - abs(x) * q for own in seen for x, distance in own.items()]
            spread = max(spread, max(excess) - min(excess))
            for own, x in product(seen, range(1, span + 1)):
                if own[x + p] != own[x] + q or own[-x - p] != own[-x] + q:
                    onset = max(onset, x + 1)
        return Period(p, q, onset, Fraction(spread, q))


def strip_clearance(structure: Structure, length: int, onset: int) -> int:
    """g: a cut this far from a landmark and from the ends lies well inside the periodic stretch."""
    return onset + length + structure.reach


def strip_base(structure: Structure, length: int, onset: int) -> int:
    """From so many cells on, every vertex has room for a cut on one side."""
    first, last = structure.ends(0)
    return 4 * strip_clearance(structure, length, onset) + length + 2 - min(0, last - first)


def strip_period(structure: Structure, variant: str) -> Period:
    """Lemma 4: the period holds in p successive members, and so in all later ones."""
    unrolled = Unrolled(structure)
    multiples = range(1, max(1, _MOST_STRIP_PERIOD // unrolled.length) + 1)
    for multiple, extra in product(multiples, _STRIP_ONSETS):
        p, q = multiple * unrolled.length, multiple * unrolled.gain
        onset = max(structure.margin, unrolled.onset) + extra - 1
        base, spreads = strip_base(structure, p, onset), list[Fraction]()
        while (
            spread := _spread_in(
                structure, base + len(spreads), Period(p, q, onset, Fraction()), variant
            )
        ) is not None:
            spreads.append(spread)
            if len(spreads) == p:
                return Period(p, q, onset, max(spreads))
    raise NoTheorem("its distances were not found to be periodic up to its ends")


def _spread_in(structure: Structure, cells: int, period: Period, variant: str) -> Fraction | None:
    """None unless every vertex's distances have the period."""
    (graph, sites), (first, last), (p, q, onset, _) = (
        structure.member(cells),
        structure.ends(cells),
        period,
    )
    number = {site: vertex for vertex, site in enumerate(sites)}
    steps = [
        (vertex, number[orbit, position + p], position)
        for vertex, (orbit, position) in enumerate(sites)
        if first + onset <= position <= last - onset - p
    ]
    items = [(vertex, vertex) for vertex in range(len(sites)) if variant != "edge"]
    if variant in ("edge", "mixed"):
        items += [(u, v) for u, heads in enumerate(graph.successors) for v in heads if u < v]
    spread = 0
    for source, (_, own) in enumerate(sites):
        check_time()
        d = graph.distances(source)
        if UNREACHABLE in d:
            raise NoTheorem("it is not connected")
        if any(d[v] != d[u] + q for u, v, at in steps if at >= own + onset):
            return None
        if any(d[u] != d[v] + q for u, v, at in steps if at + p <= own - onset):
            return None
        excess = [
            min(d[u], d[v]) * p - abs(min(sites[u][1], sites[v][1]) - own) * q for u, v in items
        ]
        spread = max(spread, max(excess) - min(excess))
    return Fraction(spread, q)
