"""Rings that need landmarks at every position, as a corona does. See Lemma 6."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from pycore.bits import mask_of, members
from pycore.clock import Clock, check_time
from pycore.cover.incumbent import Incumbent
from pycore.cover.optima import Optima
from pycore.cover.problem import Flaw, Problem
from pycore.cover.terms import Terms
from pycore.theorems.periodicity import Unrolled
from pycore.theorems.structure import NoTheorem, Structure


class Growth(NamedTuple):
    """From `least_cells` on, these orbits at every position are a minimum set."""

    orbits: list[int]
    least_cells: int


class _Rows(Problem):
    """The columns are the orbits."""

    def __init__(self, size: int, demand: int, rows: set[int]) -> None:
        self.size, self.demand, self._rows = size, demand, sorted(rows)

    def flaws(self, chosen: int) -> Iterator[Flaw]:
        return ((row,) for row in self._rows if (row & chosen).bit_count() < self.demand)

    def row(self, flaw: Flaw) -> int:
        return flaw[0]

    def cheapest(self, clock: Clock) -> list[int] | None:
        everything = (1 << self.size) - 1
        if any(self.flaws(everything)):
            return None
        incumbent = Incumbent(Terms(), everything)
        Optima(self, Terms(), clock, "auto").improve(incumbent)
        return members(incumbent.best)


def growth_of(structure: Structure, variant: str, times: int, clock: Clock) -> Growth | None:
    """None if far landmarks tell every pair apart, so that a bounded number of them does."""
    unrolled = Unrolled(structure)
    (p, _, onset, spread), items = unrolled.period(variant), unrolled.items(variant)
    closeness = structure.reach if variant == "local" else math.floor(spread)
    far = onset + p + closeness
    window = list(product(unrolled.orbits, range(-far, far + 1)))
    seen = {
        (item, shift): [unrolled.to_item(orbit, item, shift - at) for orbit, at in window]
        for item, shift in product(items, range(closeness + 1))
    }
    every, at_one_position, grows = set(), set(), False
    for one, (other, shift) in product(items, seen):
        check_time()
        is_asked = variant != "local" or (other[0][0], shift) in structure.steps[one[0][0]]
        if is_asked and (shift or one < other):
            views = zip(window, seen[one, 0], seen[other, shift], strict=True)
            sites = [site for site, first, second in views if first != second]
            positions = {at for _, at in sites}
            every.add(row := mask_of([orbit for orbit, _ in sites]))
            if all(-onset < at < shift + onset for at in positions):
                grows = True
                if len(positions) <= 1:
                    at_one_position.add(row)
    if not grows:
        return None
    if structure.is_ring and at_one_position:
        size = len(structure.orbits)
        least, enough = (
            _Rows(size, times, rows).cheapest(clock) for rows in (at_one_position, every)
        )
        if least is None:
            raise NoTheorem(
                f"some pair is told apart by fewer than {times} vertices, so no set exists"
            )
        if enough and len(least) == len(enough):
            return Growth(
                enough, max(2 * (far + closeness) + math.ceil(spread), 2 * structure.reach) + 1
            )
    raise NoTheorem(
        "some pairs are told apart only from nearby, so the value grows with n. That is settled "
        "only for rings in which each position needs the same landmarks"
    )
