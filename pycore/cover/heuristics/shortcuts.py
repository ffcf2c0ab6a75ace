"""The problem's own careful bounds and guess, each taken once."""

from __future__ import annotations

import math

from pycore.cover.engine import LONGEST_WAIT, MANY_COLUMNS, OPENING, TOO_MANY_COLUMNS, Outlook
from pycore.cover.exact.packing import weight_bound
from pycore.cover.heuristics.exchange import Exchange
from pycore.cover.heuristics.local_search import LocalSearch
from pycore.cover.incumbent import Incumbent
from pycore.cover.kernel import Kernel
from pycore.cover.problem import WeightedRow


class Shortcuts:
    """One turn takes the bounds, and the next the guess."""

    def __init__(
        self, kernel: Kernel, incumbent: Incumbent, local: LocalSearch, exchange: Exchange
    ) -> None:
        self._kernel, self._incumbent = kernel, incumbent
        self._local, self._exchange = local, exchange
        self.pending = [self._take_bounds, self._take_guess]
        self.weighted_rows: list[WeightedRow] = []
        """Those that have raised the bound."""

    def worth(self, outlook: Outlook) -> float:
        """Each looks at every column from every other, so it waits until that is a small part."""
        wait = max(OPENING, min(self._kernel.size**2, LONGEST_WAIT) // 2)
        return math.inf if self.pending and outlook.spent_on_searches > wait else 0

    def take_turn(self) -> None:
        self.pending[0]()
        del self.pending[0]  # Only now, so that one which time cut short is run again.

    def _take_bounds(self) -> None:
        kernel, incumbent, problem = self._kernel, self._incumbent, self._kernel.problem
        if incumbent.lower < MANY_COLUMNS:
            incumbent.prove(problem.careful_bound() * min(kernel.costs), "bounds")
        for row in () if incumbent.is_settled() else problem.weighted_rows():
            if (bound := kernel.fixed_cost + weight_bound(kernel, row)) > incumbent.lower:
                self.weighted_rows.append(row)
                incumbent.prove(bound, "bounds")

    def _take_guess(self) -> None:
        kernel, incumbent, problem = self._kernel, self._incumbent, self._kernel.problem
        if (
            self._exchange.has_a_chance
            and (incumbent.best & kernel.free).bit_count() <= MANY_COLUMNS
        ):
            return  # It gets as far in less time.
        if incumbent.upper <= TOO_MANY_COLUMNS and not kernel.weighted and not kernel.required:
            chosen = problem.careful_guess(kernel.free | kernel.fixed, incumbent.upper - 1)
            if chosen and not any(problem.flaws(chosen)):
                incumbent.offer(chosen)
                self._local.restart(chosen & kernel.free)
