"""Definitions that compare what each landmark sees of two items."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain
from typing import ClassVar

from pycore import limits
from pycore.bits import mask_of
from pycore.cograph.counting import ARC, Counting, told_apart, told_apart_strictly
from pycore.cover.problem import Flaw
from pycore.graphs.graph import Graph
from pycore.rows.codes import Codes
from pycore.rows.definition import Definition, Setting
from pycore.rows.nearby import Nearby

SEARCHED_SIZE = 2_000
"""Past this many vertices, rows come from searches until a table of distances is asked for."""


class Sighted(Definition):
    """A row holds the landmarks that see two items differently, or that see one at all."""

    keeps_symmetries = True
    must_see_all: ClassVar[bool] = False
    is_blind: ClassVar[bool] = False
    """A landmark cannot tell itself from its neighbours."""

    def __init__(self, graph: Graph, setting: Setting) -> None:
        super().__init__(graph, setting)
        self.limit: int | None = 1 if self.sees_only_arcs else None
        """How far a landmark sees, in the graph's unit."""
        if setting.truncate is not None:
            self.limit = setting.truncate // graph.unit
        sees_all = self.is_connected and self.limit is None
        self.strict = setting.rule == "strict" and not self.is_connected and self.limit is None
        may_miss = not sees_all or len(self.items) == 1
        self.covered = self.must_see_all or (setting.rule == "covered" and may_miss)

    @classmethod
    def counting_by_sight(cls, setting: Setting) -> Counting:
        """For a definition that asks this of every two vertices."""
        is_limited = cls.sees_only_arcs or setting.truncate is not None
        return Counting(
            told_apart_strictly if setting.rule == "strict" and not is_limited else told_apart,
            must_see_all=cls.must_see_all or setting.rule == "covered",
            sees_detours=not cls.sees_only_arcs and setting.truncate != 1,
            own_distance=ARC if cls.is_blind else 0,
        )

    @cached_property
    def codes(self) -> Codes:
        return Codes(self.graph, self.items, self.limit, is_blind=self.is_blind)

    @cached_property
    def nearby(self) -> Nearby:
        """If there is a `limit`."""
        return Nearby(self.codes, self.demand, 0, covered=self.covered)

    @property
    def has_short_lists(self) -> bool:
        """Whether `nearby` takes the place of a table of distances."""
        if self.limit is None or self.size <= SEARCHED_SIZE or self.codes.filled:
            return False
        return self.size > limits.MAX_GENERAL_VERTICES or self.nearby.is_short

    @property
    def has_cheap_lists(self) -> bool:
        return self.has_short_lists

    @property
    def pairs(self) -> list[Flaw] | None:
        """Those that must be told apart, unless that is all of them."""
        return None

    def enforce_limit(self) -> None:
        if not self.has_cheap_lists:
            return super().enforce_limit()
        size = self.size + self.graph.arc_count
        limits.enforce(size, limits.MAX_SEARCHED_SIZE, "vertices plus arcs for the exact solver")

    def columns(self, flaw: Flaw) -> list[int]:
        return self.nearby.columns(flaw) if self.has_short_lists else super().columns(flaw)

    def likely_flaws(self, fixed: int) -> Iterable[Flaw]:
        if self.limit is None:
            return ()
        return chain(
            self.sight_flaws(), self.nearby.close_pairs() if self.pairs is None else self.pairs
        )

    def obstacle(self, allowed: int) -> Flaw | None:
        if self.covered and self.demand > 1:
            return next(self.flaws(allowed), None)
        return super().obstacle(allowed)

    def row(self, flaw: Flaw) -> int:
        if self.has_short_lists:
            return mask_of(self.nearby.columns(flaw))
        codes = self.codes
        if len(flaw) == 1:
            return codes.reach(flaw[0])
        first, second = flaw
        row = codes.difference(first, second)
        if self.strict:
            return row & codes.reach(first) & codes.reach(second) | 1 << first | 1 << second
        return row

    def flaws(self, chosen: int) -> Iterator[Flaw]:
        if self.has_short_lists:
            return self.nearby.flaws(chosen, self.pairs)
        unseen = self.codes.seen_by_fewer(chosen, self.demand) if self.covered else []
        return chain(((item,) for item in unseen), self.confused_pairs(chosen))

    @abstractmethod
    def confused_pairs(self, chosen: int) -> Iterator[Flaw]:
        """A spread of the pairs that too few of `chosen` tell apart."""

    def sight_flaws(self) -> Iterable[Flaw]:
        """The rows that ask for an item to be seen."""
        return ((item,) for item in range(len(self.items))) if self.covered else ()
