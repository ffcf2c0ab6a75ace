"""The integer program with lazy rows: solve for some rows, add those that the solution misses.

Fewer rows can only make the optimum smaller, so each bound holds for the whole problem.
"""

from __future__ import annotations

from time import monotonic

from pycore.bits import mask_of, members
from pycore.clock import Clock, paced
from pycore.cover.effort import SECOND, Effort
from pycore.cover.engine import LEAST_SHARE, LONGEST_WAIT, OPENING, Outlook, Prospect, solvers_wait
from pycore.cover.heuristics.local_search import LocalSearch
from pycore.cover.heuristics.shortcuts import Shortcuts
from pycore.cover.heuristics.swaps import SWAPPED_ROW, has_wide_gap
from pycore.cover.incumbent import Incumbent
from pycore.cover.kernel import Kernel
from pycore.cover.row_pool import undominated, unimplied, within
from pycore.cover.solvers.highs import Backend, ModelBuilder

_SHORT_ROW, _SHORT_SHARE = 8, 16
"""A row is short if it has so many columns, or one in so many of all."""
_FIRST_ROWS_A_COLUMN = 2
_ENTRIES_A_ROUND = 150_000
_FIRST_NODES, _NODES_GROWTH, _MOST_NODES = 100, 30, 10**10
_WORK_GROWTH = 4
"""What more nodes usually cost, since much of a first run goes into cuts."""
_SOLUTIONS_CHECKED = 4
_ROWS_LEARNED = 100
_LEAST_SECONDS = 2.0
_FIRST_WORK_AN_ENTRY, _ENTRIES_A_UNIT = 10, 2500
"""Each entry costs more in a larger model."""
_SHARES = {Prospect.SEARCH: 0.02, Prospect.SYMMETRY: 0.1, Prospect.EITHER: 2, Prospect.SOLVERS: 5}


class LazyProgram:
    """One turn is one run of HiGHS, ended by a node limit so that runs can be repeated."""

    def __init__(
        self,
        kernel: Kernel,
        incumbent: Incumbent,
        local: LocalSearch,
        shortcuts: Shortcuts,
        backend: Backend,
        clock: Clock,
    ) -> None:
        self.kernel, self.incumbent, self.local = kernel, incumbent, local
        self.effort = Effort(kernel.size)
        self._shortcuts = shortcuts
        self._backend, self._clock = backend, clock
        self._rows: list[int] = []
        self._nodes = _FIRST_NODES
        self._next_work = 0
        self._made_at, self._seconds_used = monotonic(), 0.0

    def worth(self, outlook: Outlook) -> float:
        if self._nodes > _MOST_NODES:  # The costs are too finely spaced for floating point.
            return 0
        if outlook.prospect not in _SHARES:
            return LEAST_SHARE / LONGEST_WAIT
        # A run can take seconds, and cores that lead are often done before that.
        cores_lead = self.incumbent.method == "maxsat" and self.kernel.has_short_rows
        wait = LONGEST_WAIT if cores_lead else OPENING
        wait += 0 if self._shortcuts.weighted_rows else solvers_wait(self.kernel, self.incumbent)
        return _SHARES[outlook.prospect] / (wait + self.effort.spent + self._work_ahead())

    def _work_ahead(self) -> int:
        """A guess at the work of the next run, which cannot be cut short."""
        if not self._next_work:
            entries = min(sum(map(int.bit_count, self._first_rows())), _ENTRIES_A_ROUND)
            self._next_work = 1 + entries * (_FIRST_WORK_AN_ENTRY + entries // _ENTRIES_A_UNIT)
        return self._next_work

    def take_turn(self) -> None:
        """Solve once, then take the bound, the solutions and the rows that they miss."""
        kernel, incumbent = self.kernel, self.incumbent
        if self._shortcuts.pending and 2 * incumbent.lower < incumbent.upper:
            return self._shortcuts.take_turn()  # This run might take all the time that is left.
        if not self._rows:
            self._add(self._first_rows())
        started = monotonic()
        outcome = self._model().solve(
            self._backend,
            start=members(incumbent.best),
            seconds=(seconds := self._seconds_allowed()),
            nodes=self._nodes,
            is_light=self._nodes == _FIRST_NODES,
            on_bound=lambda bound: incumbent.prove(kernel.fixed_cost + bound, "ilp"),
        )
        took = monotonic() - started
        self._seconds_used += took
        was_cut = took >= seconds
        self._next_work = int(took * SECOND) if was_cut else outcome.work
        self.effort.spent += self._next_work
        missed: list[int] = []
        cheaper = None
        for chosen in map(mask_of, outcome.solutions[-_SOLUTIONS_CHECKED:]):
            if kernel.cost_of(chosen) + kernel.fixed_cost < incumbent.upper:
                cheaper = chosen
                rows = kernel.missed_rows(chosen, max(_ROWS_LEARNED, kernel.size // 2))
                missed += rows
                if not rows:
                    incumbent.offer(chosen | kernel.fixed)
        if missed and cheaper is not None:
            self._add(sorted(missed, key=int.bit_count))
            self.local.learn(missed)
            self.local.restart(cheaper)
            self.local.construct()
        else:
            self._nodes *= 1 if was_cut else _NODES_GROWTH
            self._next_work *= _WORK_GROWTH

    def _seconds_allowed(self) -> float:
        """While swaps have much to gain, a run may last only as long as the other engines have."""
        if not (self.kernel.row_length <= SWAPPED_ROW and has_wide_gap(self.incumbent)):
            return self._clock.remaining()
        others = monotonic() - self._made_at - self._seconds_used
        return min(self._clock.remaining(), max(_LEAST_SECONDS, others))

    def _first_rows(self) -> list[int]:
        """The rows that the local search found hardest to satisfy, the short ones first."""
        rows, weights = self.local.pool.rows, self.local.weights
        order = sorted(range(len(rows)), key=lambda i: rows[i].bit_count() ** 2 / weights[i])
        hardest = unimplied(self.kernel.size, [rows[i] for i in order], self.kernel.lenient)
        count = _FIRST_ROWS_A_COLUMN * self.kernel.free.bit_count()
        longest = max(_SHORT_ROW, self.kernel.size // _SHORT_SHARE)
        return hardest[:count] + [row for row in hardest[count:] if row.bit_count() <= longest]

    def _add(self, rows: list[int]) -> None:
        self._rows += within(rows, _ENTRIES_A_ROUND)
        self._rows = undominated(self.kernel.size, self._rows)

    def _model(self) -> ModelBuilder:
        kernel, model = self.kernel, ModelBuilder(self.kernel.costs)
        for row in paced(self._rows):
            model.add(members(row & kernel.free), kernel.need(row))
        if kernel.lenient:
            model.add_all_but_one(list(map(members, kernel.lenient)))
        free = members(kernel.free)
        for weights, total in self._shortcuts.weighted_rows:
            lacking = total - sum(weights[column] for column in members(kernel.fixed))
            model.add(free, lacking, [weights[column] for column in free])
        return model
