"""MaxSAT with lazy rows. It excels where rows are short and the optimum is large.

Fewer rows can only make the optimum smaller, so each bound holds for the whole problem. Unlike the
ILP, it keeps what it has learned when rows are added, and it uses whole numbers only.
"""

from __future__ import annotations

import sys
from functools import cached_property
from importlib.util import find_spec
from typing import TYPE_CHECKING

from pycore.bits import mask_of, members
from pycore.cover.effort import SECOND, TURN, Effort
from pycore.cover.engine import LEAST_SHARE, OPENING, Outlook, Prospect, solvers_wait
from pycore.cover.incumbent import Incumbent
from pycore.cover.kernel import Kernel
from pycore.cover.row_pool import within

if TYPE_CHECKING:
    from pycore.cover.solvers.oll import MaxSat

_ENTRIES_A_ROUND = 100_000
_ROWS_LEARNED = 100
_TRIAL, _OVERTIME_RATE = SECOND // 10, 30
"""On long rows, cores succeed at once or hardly ever. Their further work counts so many times."""
_SHARES = {
    Prospect.UNKNOWN_WITH_MANY_COLUMNS: 4,
    Prospect.SEARCH: 0.02,
    Prospect.SYMMETRY: 0.1,
    Prospect.EITHER: 3,
    Prospect.SOLVERS: 5,
}


def has_sat_solver() -> bool:
    """Whether python-sat is installed, and there are threads. Nothing is imported yet."""
    return sys.platform != "emscripten" and find_spec("pysat") is not None


class CoreGuided:
    """Column c is variable c + 1."""

    def __init__(self, kernel: Kernel, incumbent: Incumbent) -> None:
        self.effort = Effort(kernel.size)
        self._kernel, self._incumbent = kernel, incumbent
        self._missed: list[int] = []

    def worth(self, outlook: Outlook) -> float:
        spent = self.effort.spent
        overtime = 0 if self._kernel.has_short_rows else max(0, spent - _TRIAL)
        wait = solvers_wait(self._kernel, self._incumbent) if overtime else OPENING // 2
        share = _SHARES.get(outlook.prospect, LEAST_SHARE)
        return share / (wait + spent + _OVERTIME_RATE * overtime)

    def take_turn(self) -> None:
        """Go on for a while, then take the bound, and any solution or the rows that it misses."""
        from concurrent.futures import ThreadPoolExecutor

        kernel, solver = self._kernel, self._solver
        self._add_rows(solver, self._missed)
        self._missed = []
        # On the main thread, python-sat would take Ctrl-C for itself and jump out of its solver.
        with ThreadPoolExecutor(1) as thread:
            model = thread.submit(solver.advance, TURN).result()
        self._incumbent.prove(kernel.fixed_cost + solver.lower, "maxsat")
        if model is not None:
            chosen = mask_of([variable - 1 for variable in model]) & kernel.free
            self._missed = kernel.missed_rows(chosen, max(_ROWS_LEARNED, kernel.size // 2))
            self.effort.on_checking(chosen.bit_count(), len(self._missed))
            if not self._missed:
                self._incumbent.offer(chosen | kernel.fixed)

    @cached_property
    def _solver(self) -> MaxSat:
        from pycore.cover.solvers.oll import MaxSat, MaxSatWithAMiss

        kernel, needs_several = self._kernel, self._kernel.problem.demand > 1
        costs = {column + 1: kernel.costs[column] for column in members(kernel.free)}
        lenient = list(map(self._variables, within(kernel.lenient, _ENTRIES_A_ROUND)))
        solver: MaxSat
        if lenient and not kernel.weighted:
            solver = MaxSatWithAMiss(list(costs), lenient, self.effort, needs_several=needs_several)
        else:
            solver = MaxSat(costs, self.effort, needs_several=needs_several)
            solver.add_all_but_one(lenient)
        self._add_rows(solver, kernel.unimplied_rows)
        return solver

    def _add_rows(self, solver: MaxSat, rows: list[int]) -> None:
        for row in within(rows, _ENTRIES_A_ROUND):
            solver.add_row(self._variables(row), self._kernel.need(row))

    def _variables(self, row: int) -> list[int]:
        return [column + 1 for column in members(row & self._kernel.free)]
