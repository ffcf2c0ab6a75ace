"""Finds small solutions where rows are long and far too many to keep.

One column is dropped at random. The rows that this leaves short are made afresh, and the column
that is in most of them takes its place. Unlike the local search, it never judges by old rows.
"""

from __future__ import annotations

from itertools import islice
from random import Random

from pycore.bits import Tally, mask_of, members
from pycore.cover.effort import TURN, Effort
from pycore.cover.engine import TOO_MANY_COLUMNS, Outlook
from pycore.cover.heuristics.local_search import worth_of_sets
from pycore.cover.incumbent import Incumbent
from pycore.cover.kernel import Kernel

_SCORED_ROWS = 3000
_PART = 0.75
"""Of the work on sets, where it has a chance."""


class Exchange:
    """Keeps a set with one column fewer than the best known."""

    def __init__(self, kernel: Kernel, incumbent: Incumbent) -> None:
        self.effort = Effort(kernel.size)
        self._kernel, self._incumbent = kernel, incumbent
        self._random = Random(0)
        self._members: list[int] = []
        """The newest is last."""

    @property
    def has_a_chance(self) -> bool:
        """Whether rows are long and not all known, and a solution has few columns of equal cost."""
        kernel = self._kernel
        if kernel.weighted or kernel.is_complete or not 1 < self._size < TOO_MANY_COLUMNS:
            return False
        return not kernel.has_short_rows

    @property
    def _size(self) -> int:
        return self._incumbent.upper - 1 - self._kernel.fixed_cost

    def worth(self, outlook: Outlook) -> float:
        is_behind = self.effort.spent < _PART * outlook.spent_on_sets
        return worth_of_sets(outlook) if is_behind and self.has_a_chance else 0

    def take_turn(self) -> None:
        """Exchange columns for a while."""
        kernel, incumbent, stop = self._kernel, self._incumbent, self.effort.spent + TURN
        while self.effort.spent < stop and self.has_a_chance and not incumbent.is_settled():
            if len(self._members) != self._size:
                best = members(incumbent.best & kernel.free)
                self._members = self._random.sample(best, self._size)
            self._exchange(self._random.randrange(len(self._members) - 1))

    def _exchange(self, place: int) -> None:
        kernel = self._kernel
        kept = self._members[:place] + self._members[place + 1 :]
        chosen, gains = mask_of(kept), Tally()
        rows = self._missed(chosen, _SCORED_ROWS)
        for row in rows:
            gains.add(row)
        self.effort.on_steps(len(rows))
        others = kernel.free & ~chosen & ~(1 << self._members[place])
        column = self._random.choice(members(gains.highest(others)))
        self._members = [*kept, column]
        if not rows:
            self._incumbent.offer(chosen | kernel.fixed)
        elif gains.value(column) == len(rows) and not self._missed(chosen | 1 << column, 1):
            self._incumbent.offer(chosen | 1 << column | kernel.fixed)

    def _missed(self, chosen: int, most: int) -> list[int]:
        """Equal rows are all kept, since a row that many flaws share matters more."""
        problem = self._kernel.problem
        rows = list(map(problem.row, islice(problem.flaws(chosen | self._kernel.fixed), most)))
        self.effort.on_checking(chosen.bit_count(), 0)
        self.effort.on_steps(len(rows))
        return rows
