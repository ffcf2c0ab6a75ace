"""Doubly resolving sets (Cáceres, Hernando, Mora, Pelayo, Puertas, Seara and Wood 2007).

Landmarks x and y doubly resolve u and v if d(x, u) − d(x, v) ≠ d(y, u) − d(y, v). So for each pair
and each value c, some landmark w must have d(w, u) − d(w, v) ≠ c. The flaw is (u, v, c).
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from itertools import combinations, islice, repeat
from operator import ne, sub
from statistics import mode

from pycore import limits
from pycore.bits import gather, members
from pycore.clock import paced
from pycore.cover.problem import Flaw
from pycore.graphs.amounts import plain_number
from pycore.rows import information
from pycore.rows.codes import groups_by
from pycore.rows.definition import Definition
from pycore.rows.nearby import pairs_by_gap
from pycore.rows.signatures import blocks_of, spread_of_pairs

_ROWS_A_PAIR = 12
"""Roughly, in what it costs to list them."""
_NEAR_STEPS = 600_000


class Doubly(Definition):
    """Such a set is resolving, so the twin rule and the entropy bound hold."""

    name = "doubly"
    title = "Doubly resolving number"
    set_title = "Doubly resolving set"
    meaning = "that tell all vertices apart by the differences of their distances"
    evidence = "No two rows differ by a constant"
    has_twin_rule = keeps_symmetries = True
    sure_times = 1
    domain = "connected undirected"
    why_no_range = "it compares differences of distances, which needs them in full."
    most_vertices = limits.MAX_ALL_DISTANCES_VERTICES

    def prepare(self) -> None:
        """The bit planes are of no use for differences."""

    def _differences(self, first: int, second: int) -> Iterable[int]:
        return map(sub, self.codes.distances_from(first), self.codes.distances_from(second))

    def row(self, flaw: Flaw) -> int:
        first, second, value = flaw
        return gather(bytes(map(ne, self._differences(first, second), repeat(value))), 0)

    def flaws(self, chosen: int) -> Iterator[Flaw]:
        for block in blocks_of(chosen, self.demand):
            first, *others = members(block) or [0]
            base = self.codes.distances_from(first)
            offsets = (map(sub, self.codes.distances_from(other), base) for other in others)
            for group in groups_by(offsets, self.size):
                pairs = spread_of_pairs(group) if self.demand == 1 else paced(pairs_by_gap(group))
                for u, v in pairs:
                    flaw = u, v, base[u] - base[v]
                    if self.demand == 1 or (self.row(flaw) & chosen).bit_count() < self.demand:
                        yield flaw

    def _flaws_of(self, pairs: Iterable[tuple[int, int]]) -> Iterator[Flaw]:
        for u, v in paced(pairs):
            yield from ((u, v, value) for value in set(self._differences(u, v)))

    def every_flaw(self, fixed: int, most: int) -> Iterable[Flaw] | None:
        is_cheap = _ROWS_A_PAIR * math.comb(self.size, 2) <= most
        return self._flaws_of(combinations(range(self.size), 2)) if is_cheap else None

    def likely_flaws(self, fixed: int) -> Iterable[Flaw]:
        """The commonest difference of near vertices leaves the fewest landmarks."""
        heads = self.graph.successors
        near = ((u, v) for u in range(self.size) for x in heads[u] for v in (x, *heads[x]) if u < v)
        for u, v in dict.fromkeys(islice(near, _NEAR_STEPS // self.size)):
            yield u, v, mode(self._differences(u, v))

    def twin_flaw(self, first: int, second: int) -> Flaw:
        return first, second, 0

    def witnesses(self, first: int, second: int, landmarks: list[int]) -> list[int]:
        differences = list(self._differences(first, second))
        others = (w for w in landmarks if differences[w] != differences[landmarks[0]])
        return next(([landmarks[0], other] for other in others), [])

    def quick_bound(self) -> int:
        return self.demand + 1 if self.size > 1 else 0

    def careful_bound(self) -> int:
        return information.entropy_bound(self.codes)

    def task(self, flaw: Flaw) -> tuple[str, str]:
        u, v = map(self.named, self.subjects(flaw))
        gap = plain_number(flaw[2] * self.graph.unit)
        return "show", f"a difference other than {gap} between its distances to {u} and {v}"
