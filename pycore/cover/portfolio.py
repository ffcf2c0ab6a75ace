"""Runs the engines in turns until the bounds meet. It can be stopped and resumed between turns."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, NamedTuple, Protocol

from pycore.clock import Clock
from pycore.cover.effort import SECOND, Effort
from pycore.cover.exact.deepening import Deepening
from pycore.cover.exact.packing import packing_bound, weight_bound
from pycore.cover.heuristics.exchange import Exchange
from pycore.cover.heuristics.local_search import LocalSearch
from pycore.cover.incumbent import Incumbent
from pycore.cover.kernel import Kernel
from pycore.cover.problem import Problem
from pycore.cover.solvers.highs import find_backend
from pycore.cover.solvers.ilp import LazyProgram
from pycore.cover.solvers.maxsat import CoreGuided, has_sat_solver
from pycore.cover.specialist import Specialist
from pycore.cover.terms import Engine, Terms

if TYPE_CHECKING:
    from concurrent.futures import Executor

_OPENING = SECOND // 30
"""The work that the searches get before anything costlier is set up."""
_SOON = SECOND // 2
_WITHIN_REACH = 300 * SECOND
_LONGEST_WAIT = 2 * SECOND
_WIDEST_GAP, _WAIT_IF_HOPELESS = 2, 150 * SECOND
_TRIAL_OF_CORES, _OVERTIME_RATE = SECOND // 10, 30
"""On long rows, cores succeed at once or hardly ever. Their further work counts so many times."""
_EXCHANGES_A_SWAP = 3
"""Where it has a chance, the exchange gets so much more work than the local search."""
_FEW_COLUMNS = 4
_MANY_COLUMNS = 10
"""From this many columns in a solution, the ILP and cores tend to beat the search."""
_TOO_MANY_COLUMNS = 40
_MUCH_SYMMETRY = 10_000
"""Only the search profits from it."""


class _Shares(NamedTuple):
    """How the work is divided."""

    local: float
    search: float
    program: float = 0.0
    cores: float = 0.0
    specialist: float = 1.0


_AT_FIRST = _Shares(local=1.0, search=1.0)
_AT_FIRST_IF_MANY = _Shares(local=1.0, search=1.0, cores=4.0)
_SEARCH_WILL_DO = _Shares(local=0.25, search=1.0, program=0.02, cores=0.02)
_SYMMETRY_WILL_DO = _Shares(local=0.25, search=1.0, program=0.1, cores=0.1)
_SEARCH_IS_NEAR = _Shares(local=0.6, search=1.0, program=0.5, cores=2.0)
_EITHER_WILL_DO = _Shares(local=0.8, search=1.0, program=2.0, cores=3.0)
_PROGRAM_MAY_DO = _Shares(local=1.0, search=0.1, program=5.0, cores=5.0, specialist=3.0)
_NO_PROOF_IN_SIGHT = _Shares(local=1.0, search=0.6)


class _Runner(Protocol):
    effort: Effort

    def take_turn(self) -> None: ...


class Portfolio:
    """The engines for one problem, whose rows have been prepared."""

    def __init__(
        self,
        problem: Problem,
        terms: Terms,
        incumbent: Incumbent,
        clock: Clock,
        engine: Engine,
        executor: Executor | None = None,
    ) -> None:
        self.kernel = kernel = Kernel(problem, terms)
        self.terms, self.incumbent, self.clock, self.engine = terms, incumbent, clock, engine
        incumbent.prove(
            kernel.fixed_cost + packing_bound(kernel, kernel.rows, kernel.free), "bounds"
        )
        self.local = LocalSearch(kernel, incumbent)
        self.exchange = Exchange(kernel, incumbent)
        self.proving = Deepening(kernel, incumbent, executor)
        backend = find_backend() if engine in ("auto", "ilp") else None
        self.program = backend and LazyProgram(kernel, incumbent, self.local, backend, clock)
        has_cores = engine in ("auto", "maxsat") and has_sat_solver()
        self.cores = CoreGuided(kernel, incumbent) if has_cores else None
        self.specialist = Specialist(kernel, terms, incumbent) if engine == "auto" else None
        self._shares: _Shares | None = None
        self._planned_for: tuple[int, int] | None = None
        # Each looks at every column from every other, so it waits until that is a small part.
        self._errands_wait = min(kernel.size**2, _LONGEST_WAIT) // 2
        self._errands = [] if engine == "ilp" else [self._take_bounds, self._take_guess]
        self._has_begun = False

    def run(self) -> None:
        """Work until the incumbent is settled, or the clock raises `TimeLimitError`."""
        incumbent = self.incumbent
        if not self._has_begun and not incumbent.is_settled():
            self.local.construct()
            self._has_begun = True
            if incumbent.upper == self.kernel.fixed_cost:
                incumbent.prove(incumbent.upper, "bounds")
        try:
            while not incumbent.is_settled():
                self.clock.check()
                spent = self._spent_on_sets + self.proving.effort.spent
                if spent > _OPENING and self._errands and spent > self._errands_wait:
                    self._run_errand()
                elif spent > _OPENING and self._planned_for != (incumbent.upper, self.proving.gain):
                    self._plan()
                elif (runner := self._whose_turn()) is self.program and self._errands_come_first:
                    self._run_errand()
                else:
                    runner.take_turn()
        finally:
            self.proving.pause()

    @property
    def _errands_come_first(self) -> bool:
        """While the bounds are far apart, one run of the ILP may take all the time that is left."""
        return bool(self._errands) and 2 * self.incumbent.lower < self.incumbent.upper

    def _run_errand(self) -> None:
        self._errands[0]()
        del self._errands[0]  # Only now, so that one which time cut short is run again.

    def _whose_turn(self) -> _Runner:
        """The engine that is furthest behind its share."""
        program, specialist = self.program, self.specialist
        shares = self._shares or (_AT_FIRST if self._columns < _MANY_COLUMNS else _AT_FIRST_IF_MANY)
        if program and not program.is_spent and self.engine == "ilp":
            return program
        if self.cores and self.engine == "maxsat":
            return self.cores
        is_behind = self.exchange.effort.spent < _EXCHANGES_A_SWAP * self.local.effort.spent
        finder = self.exchange if is_behind and self.exchange.has_a_chance else self.local
        used: dict[_Runner, float] = {
            finder: self._spent_on_sets / shares.local,
            self.proving: self.proving.effort.spent / shares.search,
        }
        if specialist and not specialist.is_spent:
            used[specialist] = specialist.burden / shares.specialist
        late = _WAIT_IF_HOPELESS if self._fractions_are_cheap else 0
        if self.cores and shares.cores:
            spent = self.cores.effort.spent
            overtime = 0 if self.kernel.has_short_rows else max(0, spent - _TRIAL_OF_CORES)
            wait = late if overtime else _OPENING // 2
            used[self.cores] = (wait + spent + _OVERTIME_RATE * overtime) / shares.cores
        if program and not program.is_spent and shares.program:
            # A run can take seconds, and cores that lead are often done before that.
            cores_lead = self.incumbent.method == "maxsat" and self.kernel.has_short_rows
            wait = _LONGEST_WAIT if cores_lead else _OPENING
            wait += 0 if program.weighted_rows else late
            used[program] = (wait + program.effort.spent + program.next_work) / shares.program
        return min(used, key=used.__getitem__)

    @property
    def _fractions_are_cheap(self) -> bool:
        """Then the ILP and cores take long, and their bounds stay far below the best solution."""
        cost = self.incumbent.upper - self.kernel.fixed_cost
        return _WIDEST_GAP * self.kernel.even_cost < cost

    @property
    def _spent_on_sets(self) -> int:
        return self.local.effort.spent + self.exchange.effort.spent

    @property
    def _columns(self) -> int:
        """How many free columns the best solution has."""
        return (self.incumbent.best & self.kernel.free).bit_count()

    def _plan(self) -> None:
        self._planned_for = self.incumbent.upper, self.proving.gain
        kernel, columns = self.kernel, self._columns
        budget = self.incumbent.upper - 1 - kernel.fixed_cost
        packs_well = (
            columns > _FEW_COLUMNS and 2 * packing_bound(kernel, kernel.rows, kernel.free) > budget
        )
        suits_program = columns >= _MANY_COLUMNS or kernel.weighted or packs_well
        has_chance = columns < _TOO_MANY_COLUMNS
        estimate = self.proving.estimate(budget, _WITHIN_REACH) if has_chance else math.inf
        if estimate >= _WITHIN_REACH:
            self._shares = _PROGRAM_MAY_DO if suits_program else _NO_PROOF_IN_SIGHT
        elif suits_program and self.proving.gain >= _MUCH_SYMMETRY:
            self._shares = _SYMMETRY_WILL_DO
        elif suits_program:
            is_near = estimate < _SOON and not kernel.weighted
            self._shares = _SEARCH_IS_NEAR if is_near else _EITHER_WILL_DO
        else:
            self._shares = _SEARCH_WILL_DO

    def _take_guess(self) -> None:
        kernel, incumbent, problem = self.kernel, self.incumbent, self.kernel.problem
        if self.exchange.has_a_chance and self._columns <= _MANY_COLUMNS:
            return  # It gets as far in less time.
        if incumbent.upper <= _TOO_MANY_COLUMNS and not kernel.weighted and not kernel.required:
            chosen = problem.careful_guess(kernel.free | kernel.fixed, incumbent.upper - 1)
            if chosen and not any(problem.flaws(chosen)):
                incumbent.offer(chosen)
                self.local.restart(chosen & kernel.free)

    def _take_bounds(self) -> None:
        kernel, incumbent, problem = self.kernel, self.incumbent, self.kernel.problem
        if incumbent.lower < _MANY_COLUMNS:
            incumbent.prove(problem.careful_bound() * self.terms.least_cost, "bounds")
        for row in () if incumbent.is_settled() else problem.weighted_rows():
            bound = kernel.fixed_cost + weight_bound(kernel, row)
            if self.program and bound > incumbent.lower:
                self.program.weighted_rows.append(row)
            incumbent.prove(bound, "bounds")
