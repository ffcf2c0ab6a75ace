"""MaxSAT with lazy rows. It excels where rows are short and the optimum is large.

Fewer rows can only make the optimum smaller, so each bound holds for the whole problem. Unlike the
ILP, it keeps what it has learned when rows are added, and it uses whole numbers only.
"""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Iterable
from functools import cached_property
from importlib.util import find_spec
from typing import TYPE_CHECKING, TypeVar

from pycore.bits import mask_of, members
from pycore.clock import paced
from pycore.cover.effort import SECOND, TURN, Effort
from pycore.cover.engine import LEAST_SHARE, OPENING, Listed, Outlook, Prospect, solvers_wait
from pycore.cover.incumbent import Incumbent
from pycore.cover.kernel import Kernel
from pycore.cover.problem import Row, Rows

if TYPE_CHECKING:
    from pycore.cover.solvers.oll import MaxSat

_Value = TypeVar("_Value")
_TRIAL, _OVERTIME_RATE = SECOND // 10, 30
"""On long rows, cores succeed at once or hardly ever. Their further work counts so many times."""
_BEFORE_FETCHING = SECOND // 5
_HEAD_START = 700
"""On short rows it goes first, with this much work for each column of a solution."""
_SHARES = {
    Prospect.UNKNOWN_WITH_MANY_COLUMNS: 4,
    Prospect.SEARCH: 0.02,
    Prospect.SYMMETRY: 0.1,
    Prospect.EITHER: 3,
    Prospect.SOLVERS: 5,
}


on_demand: set[str] = set()
"""Packages that the page installs when importing them fails, and then asks again."""


def has_sat_solver() -> bool:
    """Whether python-sat can be had. Nothing is imported yet."""
    return "pysat" in on_demand or find_spec("pysat") is not None


def off_the_main_thread(call: Callable[[], _Value]) -> _Value:
    """There, python-sat would take Ctrl-C for itself and jump out of its solver."""
    if sys.platform == "emscripten":
        return call()
    from concurrent.futures import ThreadPoolExecutor

    with ThreadPoolExecutor(1) as thread:
        return thread.submit(call).result()


def variables_of(row: Iterable[int]) -> list[int]:
    """Column c is variable c + 1."""
    return [column + 1 for column in row]


def add_rows(solver: MaxSat, rows: Rows, lenient: Iterable[Row] = ()) -> None:
    """Add `rows`. They, and the `lenient` ones that the solver requires, are its first cores."""
    for row, need in paced(rows.items()):
        solver.add_row(variables_of(row), need)
    cores = [*lenient, *(row for row, need in rows.items() if need == 1)]
    solver.pay_for_rows(map(variables_of, paced(sorted(cores, key=len))))


class Cores:
    """Solves the known rows, and learns those that the solution misses."""

    def __init__(self, kernel: Listed, incumbent: Incumbent) -> None:
        self.effort = Effort(kernel.problem.size)
        self._listed, self._incumbent = kernel, incumbent

    def take_turn(self) -> None:
        """Go on for a while, then take the bound, and any solution or the rows that it misses."""
        kernel, solver = self._listed, self._solver
        model = off_the_main_thread(lambda: solver.advance(TURN))
        self._incumbent.prove(kernel.fixed_cost + solver.lower, "maxsat")
        if model is not None:
            chosen = mask_of([variable - 1 for variable in model]) & kernel.free
            missed = kernel.missed_lists(chosen)
            self.effort.on_checking(chosen.bit_count(), len(missed))
            for row, need in missed.items():
                solver.add_row(variables_of(row), need)
            if not missed:
                self._incumbent.offer(chosen | kernel.fixed)

    @cached_property
    def _solver(self) -> MaxSat:
        from pycore.cover.solvers.oll import MaxSat, MaxSatWithAMiss

        kernel, needs_several = self._listed, self._listed.problem.demand > 1
        costs = {column + 1: kernel.costs[column] for column in members(kernel.free)}
        lenient = kernel.listed_lenient()
        rows = list(map(variables_of, lenient))
        if lenient and not kernel.weighted:
            solver = MaxSatWithAMiss(list(costs), rows, self.effort, needs_several=needs_several)
            add_rows(solver, kernel.listed_rows(), lenient)
            return solver
        plain = MaxSat(costs, self.effort, needs_several=needs_several)
        plain.add_all_but_one(rows)
        add_rows(plain, kernel.listed_rows())
        return plain


class CoreGuided(Cores):
    """As an engine of the portfolio."""

    def __init__(self, kernel: Kernel, incumbent: Incumbent) -> None:
        super().__init__(kernel, incumbent)
        self._kernel = kernel

    def worth(self, outlook: Outlook) -> float:
        is_to_be_fetched = "pysat" in on_demand and "pysat" not in sys.modules
        if is_to_be_fetched and outlook.spent_on_searches < _BEFORE_FETCHING:
            return 0
        spent = self.effort.spent
        is_suited = (
            outlook.prospect is Prospect.UNKNOWN_WITH_MANY_COLUMNS and self._kernel.has_short_rows
        )
        if is_suited and spent < _HEAD_START * self._incumbent.upper:
            return math.inf
        overtime = 0 if self._kernel.has_short_rows else max(0, spent - _TRIAL)
        wait = solvers_wait(self._kernel, self._incumbent) if overtime else OPENING // 2
        share = _SHARES.get(outlook.prospect, LEAST_SHARE)
        return share / (wait + spent + _OVERTIME_RATE * overtime)
