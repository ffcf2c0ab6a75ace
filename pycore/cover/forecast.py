"""Judges where a proof is likely to come from."""

from __future__ import annotations

import math

from pycore.cover.effort import SECOND
from pycore.cover.engine import MANY_COLUMNS, OPENING, TOO_MANY_COLUMNS, Outlook, Prospect
from pycore.cover.exact.deepening import Deepening
from pycore.cover.incumbent import Incumbent
from pycore.cover.kernel import Kernel

_WITHIN_REACH = 300 * SECOND
_MUCH_SYMMETRY = 10_000
"""Only the search profits from it."""


class Forecast:
    """It is made anew when the best set changes, or symmetries are found."""

    def __init__(self, kernel: Kernel, incumbent: Incumbent, search: Deepening) -> None:
        self._kernel, self._incumbent, self._search = kernel, incumbent, search
        self._made_for: tuple[int, int, bool] | None = None
        self._prospect = Prospect.UNKNOWN

    def outlook(self, spent_on_sets: int) -> Outlook:
        """For the next turn."""
        spent = spent_on_sets + self._search.effort.spent
        state = self._incumbent.upper, self._search.gain, spent > OPENING
        if state != self._made_for:
            self._prospect, self._made_for = self._judge(is_early=spent <= OPENING), state
        return Outlook(self._prospect, spent_on_sets, spent)

    def _judge(self, *, is_early: bool) -> Prospect:
        kernel, search = self._kernel, self._search
        columns = (self._incumbent.best & kernel.free).bit_count()
        if is_early:
            has_many = columns >= MANY_COLUMNS
            return Prospect.UNKNOWN_WITH_MANY_COLUMNS if has_many else Prospect.UNKNOWN
        budget = self._incumbent.upper - 1 - kernel.fixed_cost
        suits_solvers = columns >= MANY_COLUMNS or kernel.weighted
        work = search.estimate(budget, _WITHIN_REACH) if columns < TOO_MANY_COLUMNS else math.inf
        if work >= _WITHIN_REACH:
            return Prospect.SOLVERS if suits_solvers else Prospect.NONE
        if not suits_solvers:
            return Prospect.SEARCH
        return Prospect.SYMMETRY if search.gain >= _MUCH_SYMMETRY else Prospect.EITHER
