"""Runs an engine for rows of a special form, which gives the optimum at its end or nothing."""

from __future__ import annotations

from collections.abc import Iterator

from pycore.cover.effort import SECOND, Effort
from pycore.cover.exact.sweep import Outlook, suits_sweep, sweep
from pycore.cover.exact.vertex_cover import is_vertex_cover, smallest_cover
from pycore.cover.incumbent import Incumbent
from pycore.cover.kernel import Kernel
from pycore.cover.terms import Terms

_HEAD_START_OF_A_COVER = SECOND // 30
_WAIT_OF_A_SWEEP = SECOND // 300
_FEW_STATES, _DISCOUNT = 200, 20
_WORK_OF_A_STATE = 5
_ROWS_FOR_A_SWEEP = 130_000


class Specialist:
    """A vertex cover if rows are pairs, and else the sweep."""

    def __init__(self, kernel: Kernel, terms: Terms, incumbent: Incumbent) -> None:
        self.effort = Effort(kernel.size)
        self.is_spent = False
        self._is_cover = is_vertex_cover(kernel)
        self._outlook = Outlook(0, 0)
        self._incumbent = incumbent
        self._steps = self._cover(kernel) if self._is_cover else self._sweep(kernel, terms)

    @property
    def burden(self) -> int:
        """The work that counts against its share.

        A vertex cover is usually quick, and so is a sweep while its states are few. With many, the
        sweep waits until the other engines have had as much as it is still going to need.
        """
        spent, (states, columns_left) = self.effort.spent, self._outlook
        if self._is_cover:
            return spent - _HEAD_START_OF_A_COVER
        if states <= _FEW_STATES:
            return _WAIT_OF_A_SWEEP + spent // _DISCOUNT
        return spent + _WORK_OF_A_STATE * states * columns_left

    def take_turn(self) -> None:
        """Go on for a while."""
        try:
            self._outlook = next(self._steps) or self._outlook
        except StopIteration:
            self.is_spent = True

    def _cover(self, kernel: Kernel) -> Iterator[Outlook | None]:
        chosen = yield from smallest_cover(kernel, self._incumbent.best, self.effort)
        self._incumbent.offer(chosen | kernel.fixed)
        self._incumbent.prove(self._incumbent.upper, "search")

    def _sweep(self, kernel: Kernel, terms: Terms) -> Iterator[Outlook | None]:
        """First the rows at hand, and then all, if there are not too many."""
        while suits_sweep(kernel):
            swept = yield from sweep(kernel, self.effort)
            if swept is None:
                return
            if not kernel.missed_rows(swept, 1):
                self._incumbent.offer(swept | kernel.fixed)
            self._incumbent.prove(kernel.fixed_cost + kernel.cost_of(swept), "sweep")
            yield None
            kernel = Kernel(kernel.problem, terms, listed=_ROWS_FOR_A_SWEEP)
            self.effort.on_steps(4 * len(kernel.rows))
            if not kernel.is_complete:
                return
