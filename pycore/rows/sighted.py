"""Definitions that compare what each landmark sees of two items."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain
from typing import ClassVar

from pycore.cograph.counting import ARC, Counting, told_apart, told_apart_strictly
from pycore.cover.problem import Flaw
from pycore.graphs.graph import Graph
from pycore.rows.codes import Codes
from pycore.rows.definition import Definition, Setting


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

    def obstacle(self, allowed: int) -> Flaw | None:
        if self.covered and self.demand > 1:
            return next(self.flaws(allowed), None)
        return super().obstacle(allowed)

    def row(self, flaw: Flaw) -> int:
        codes = self.codes
        if len(flaw) == 1:
            return codes.reach(flaw[0])
        first, second = flaw
        row = codes.difference(first, second)
        if self.strict:
            return row & codes.reach(first) & codes.reach(second) | 1 << first | 1 << second
        return row

    def flaws(self, chosen: int) -> Iterator[Flaw]:
        unseen = self.codes.seen_by_fewer(chosen, self.demand) if self.covered else []
        return chain(((item,) for item in unseen), self.confused_pairs(chosen))

    @abstractmethod
    def confused_pairs(self, chosen: int) -> Iterator[Flaw]:
        """A spread of the pairs that too few of `chosen` tell apart."""

    def sight_flaws(self) -> Iterable[Flaw]:
        """The rows that ask for an item to be seen."""
        return ((item,) for item in range(len(self.items))) if self.covered else ()
