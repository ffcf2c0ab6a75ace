"""Turns the search into bounds: it is run for one budget after another.

A run starts plain. Once it has cost as much as looking for symmetries would, it starts again with
them. If it is long, its subtrees go to a pool of workers.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from pycore.cover.effort import SECOND, TURN
from pycore.cover.engine import Outlook, Prospect
from pycore.cover.exact.branch_and_bound import Search
from pycore.cover.exact.refuted import Refuted
from pycore.cover.exact.worker_pool import WorkerPool
from pycore.cover.incumbent import Incumbent
from pycore.cover.kernel import Kernel

if TYPE_CHECKING:
    from concurrent.futures import Executor

_LABELLINGS_TO_START = 8
_LONG_RUN = SECOND // 2
_SHARES = {Prospect.SOLVERS: 0.1, Prospect.NONE: 0.6}


class Deepening:
    """Raises the budget one at a time, for the bounds on the way; with costs, lowers it."""

    def __init__(self, kernel: Kernel, incumbent: Incumbent, executor: Executor | None) -> None:
        self.search = Search(kernel)
        self.effort = self.search.effort
        self._kernel, self._incumbent, self._executor = kernel, incumbent, executor
        self._goal: int | None = None
        """The total cost for which a run is under way."""
        self._started_at = 0
        self._workers: WorkerPool | None = None
        self._refuted: Refuted | None = None
        self._symmetries = kernel.problem.symmetries(self._roles())

    def estimate(self, budget: int, most: float) -> float:
        """The work that a run for this budget is likely to take, or some amount from `most` on."""
        return self.search.estimate(budget, most * self.gain) / self.gain

    def _roles(self) -> list[tuple[int, int, int]]:
        kernel = self._kernel
        return [
            (kernel.fixed >> column & 1, kernel.free >> column & 1, cost)
            for column, cost in enumerate(kernel.costs)
        ]

    def worth(self, outlook: Outlook) -> float:
        return _SHARES.get(outlook.prospect, 1) / (1 + self.effort.spent)

    def take_turn(self) -> None:
        """Go on for a while."""
        kernel, incumbent, search = self._kernel, self._incumbent, self.search
        is_stale = self._goal is None or incumbent.lower > self._goal or search.is_broken
        if self._finds_symmetry() or is_stale:
            self._start()
        assert self._goal is not None
        goal = self._goal = min(self._goal, incumbent.upper - 1)
        search.budget = goal - kernel.fixed_cost
        if not self._workers and self.effort.spent - self._started_at > _LONG_RUN:
            self._workers = WorkerPool(search, self._executor)
        solutions = self._workers.advance() if self._workers else search.advance(TURN)
        for found in solutions:
            incumbent.offer(found | kernel.fixed)
            if incumbent.is_settled():
                return
        if (self._workers or search).is_finished:
            incumbent.prove(goal + 1, "search")
            self._goal = None

    def pause(self) -> None:
        """Withdraw the work that waits on other processes."""
        if self._workers:
            self._workers.pause()

    @property
    def gain(self) -> int:
        """At best, the factor by which symmetry shrinks the search."""
        return self._refuted.gain if self._refuted else 1

    def _finds_symmetry(self) -> bool:
        symmetries = self._symmetries
        if not symmetries or self.effort.spent < _LABELLINGS_TO_START * symmetries.price:
            return False
        refuted = Refuted(symmetries, self._kernel.size, self.effort)
        self._symmetries, self._refuted = None, refuted if refuted.is_useful else None
        return refuted.is_useful

    def _start(self) -> None:
        kernel, incumbent = self._kernel, self._incumbent
        self.pause()
        self.effort.on_steps(1)
        goal = incumbent.upper - 1 if kernel.weighted else incumbent.lower
        if incumbent.target is not None:
            goal = min(goal, incumbent.target)
        budget = goal - kernel.fixed_cost
        self.search.start(budget, refuted=self._refuted)
        if self._refuted:
            self._refuted.restart(budget // min(kernel.costs) - self.search.endgame_columns - 1)
        self._goal, self._workers, self._started_at = goal, None, self.effort.spent
