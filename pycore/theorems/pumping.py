"""The pumping lemmas, 3 for rings and 5 for strips, with the manual's names for their constants."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from pycore.theorems.periodicity import Period, Unrolled, strip_base, strip_clearance, strip_period
from pycore.theorems.structure import Site, Structure


class Formula(NamedTuple):
    """A set in the member with so many `cells`, and in each member that 2p more cells give."""

    cells: int
    sites: tuple[Site, ...]
    rates: tuple[Fraction, ...]
    """How far each landmark moves for each further cell: 0, 1/2 or 1."""

    def at(self, cells: int) -> list[Site]:
        """The set in that member."""
        moving = zip(self.sites, self.rates, strict=True)
        return [(orbit, at + int(rate * (cells - self.cells))) for (orbit, at), rate in moving]


@dataclass(frozen=True)
class Lemma:
    """If a set has a long gap, it resolves a member exactly if it does with 2p more cells."""

    structure: Structure
    period: Period
    gap: Fraction
    """G"""
    least_cells: int
    """N"""
    is_local: bool

    @classmethod
    def of(cls, structure: Structure, variant: str) -> Lemma:
        """Raises `NoTheorem` if the distances have no period."""
        if structure.is_ring:
            p, _, onset, spread = period = Unrolled(structure).period(variant)
            clearance = max(Fraction(onset - 1), spread / 2)
            slide = spread + max(Fraction(2 * onset), spread)
            least = max(math.ceil(2 * slide) + 4 * p, 2 * structure.reach + 1)
        else:
            p, _, onset, spread = period = strip_period(structure, variant)
            clearance = Fraction(strip_clearance(structure, p, onset))
            least = strip_base(structure, p, onset)
        closeness = structure.reach if variant == "local" else spread
        return cls(structure, period, 2 * clearance + closeness, least, variant == "local")

    def threshold(self, landmarks: int) -> int:
        """T: with more cells than this, so many landmarks do only if they do with 2p fewer."""
        p, gap = self.period.length, self.gap
        if self.structure.is_ring:
            enough = 2 * landmarks * (gap + p)
        else:
            first, last = self.structure.ends(0)
            length = max((landmarks + 1) * (gap + 2 * p), 3 * gap + self.period.spread + 4 * p)
            enough = length - (last - first)
        return max(math.floor(enough), self.least_cells + 2 * p - 1)

    def formula(self, cells: int, sites: list[Site]) -> Formula | None:
        """The same set for all later members, if it has a gap of more than G + p."""
        if cells < self.least_cells:
            return None
        return (self._in_a_ring if self.structure.is_ring else self._in_a_strip)(cells, sites)

    def _in_a_ring(self, cells: int, sites: list[Site]) -> Formula | None:
        """The set is turned, so that its longest gap ends at 0."""
        half = Fraction(cells, 2)
        extent, _, origin = min(
            (
                max((at - start) % half for _, at in sites),
                max((at - start) % cells for _, at in sites),
                start,
            )
            for _, start in sites
        )
        if half - extent <= self.gap + self.period.length:
            return None
        turned = sorted((orbit, (at - origin) % cells) for orbit, at in sites)
        return Formula(cells, tuple(turned), tuple(Fraction(at >= half, 2) for _, at in turned))

    def _in_a_strip(self, cells: int, sites: list[Site]) -> Formula | None:
        first, last = self.structure.ends(cells)
        places, long = sorted(at for _, at in sites), self.gap + self.period.length
        left, right = places[0] - first, last - places[-1]
        if self.is_local or places[-1] - places[0] > self.period.spread:
            length, start = max((b - a, a) for a, b in pairwise([first, *places, last]))
            rates = [Fraction(at > start) for _, at in sites] if length > long else None
        elif max(left, right) > max(min(left, right) + self.gap, long):
            rates = [Fraction(left > right)] * len(sites)
        else:
            rates = [Fraction(1, 2)] * len(sites) if min(left, right) > long else None
        return Formula(cells, tuple(sites), tuple(rates)) if rates else None
