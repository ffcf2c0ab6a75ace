"""Turns the search into bounds: it is run for one budget after another.

A run starts plain. Once it has cost as much as looking for symmetries would, it starts again with
them. If it is long, its subtrees go to a crew.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from pycore.cover.crew import Crew
from pycore.cover.effort import SECOND, TURN
from pycore.cover.kernel import Kernel
from pycore.cover.refuted import Refuted
from pycore.cover.search import Search
from pycore.cover.standing import Standing

if TYPE_CHECKING:
    from concurrent.futures import Executor

_LABELLINGS_TO_START = 8
_LONG_RUN = SECOND // 2


class Proving:
    """Raises the budget one at a time, for the bounds on the way; with costs, lowers it."""

    def __init__(self, kernel: Kernel, standing: Standing, executor: Executor | None) -> None:
        self.search = Search(kernel)
        self.effort = self.search.effort
        self._kernel, self._standing, self._executor = kernel, standing, executor
        self._goal: int | None = None
        """The total cost for which a run is under way."""
        self._started_at = 0
        self._crew: Crew | None = None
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

    def take_turn(self) -> None:
        """Go on for a while."""
        kernel, standing, search = self._kernel, self._standing, self.search
        is_stale = self._goal is None or standing.lower > self._goal or search.is_broken
        if self._finds_symmetry() or is_stale:
            self._start()
        assert self._goal is not None
        goal = self._goal = min(self._goal, standing.upper - 1)
        search.budget = goal - kernel.fixed_cost
        if not self._crew and self.effort.spent - self._started_at > _LONG_RUN:
            self._crew = Crew(search, self._executor)
        solutions = self._crew.advance() if self._crew else search.advance(TURN)
        for found in solutions:
            standing.offer(found | kernel.fixed)
            if standing.is_settled():
                return
        if (self._crew or search).is_finished:
            standing.prove(goal + 1, "search")
            self._goal = None

    def pause(self) -> None:
        """Withdraw the work that waits on other processes."""
        if self._crew:
            self._crew.pause()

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
        kernel, standing = self._kernel, self._standing
        self.pause()
        self.effort.on_steps(1)
        goal = standing.upper - 1 if kernel.weighted else standing.lower
        if standing.target is not None:
            goal = min(goal, standing.target)
        budget = goal - kernel.fixed_cost
        self.search.start(budget, refuted=self._refuted)
        if self._refuted:
            self._refuted.restart(budget // min(kernel.costs) - self.search.endgame_columns - 1)
        self._goal, self._crew, self._started_at = goal, None, self.effort.spent
