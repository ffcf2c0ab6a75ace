"""Minimises with a SAT solver, which is given each constraint only when a model has broken it.

One solver works up from the lower bound, and another asks for anything better than the best
solution. Only the second can show that there is none at all.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import TYPE_CHECKING, Generic, TypeVar

from pycore.clock import Clock, check_time
from pycore.cover.effort import TURN, Effort
from pycore.cover.problem import Flaw
from pycore.cover.solvers.maxsat import off_the_main_thread

if TYPE_CHECKING:
    from pycore.cover.solvers.oll import MaxSat

Solution = TypeVar("Solution")
_FLAWS_A_ROUND = 60
_CONFLICTS_A_CALL = 400
"""Few, since the solver cannot be interrupted, and these formulas are large."""
_ENCODING_COST = 3
"""The solver's count is for plain rows, and these constraints take so many times as long."""


class Formula(ABC, Generic[Solution]):
    """One solver's view of a puzzle."""

    solver: MaxSat

    @abstractmethod
    def decode(self, true: set[int]) -> Solution:
        """What the true variables stand for."""

    @abstractmethod
    def forbid(self, flaw: Flaw) -> None:
        """Add the constraint that a solution with this flaw breaks."""


class Puzzle(ABC, Generic[Solution]):
    """What is to be minimised."""

    size: int
    has_cores: bool = True
    """Whether `formula` can do without a limit, and raise its solver's bound itself."""

    @abstractmethod
    def formula(self, most: int | None, effort: Effort) -> Formula[Solution]:
        """For solutions that cost at most `most`; for the cheapest, if that is None."""

    @abstractmethod
    def flaws(self, solution: Solution) -> Iterable[Flaw]:
        """None exactly if it is one."""

    @abstractmethod
    def cost(self, solution: Solution) -> int:
        """A whole number."""

    @abstractmethod
    def wander(self, search: Satisfying[Solution], effort: Effort) -> Iterator[None]:
        """Offer solutions and prove bounds without the solver, a short turn at a time."""

    def can_limit(self, most: int) -> bool:
        """Whether `formula` takes this limit."""
        return True


class Satisfying(Generic[Solution]):
    """`best` costs `upper`. While there is none, that is more than any solution could cost."""

    def __init__(self, puzzle: Puzzle[Solution], lower: int, dearest: int) -> None:
        self.lower, self.upper = lower, dearest + 1
        self.best: Solution | None = None
        self.method = "bounds"
        self.report: Callable[[], None] = lambda: None
        self._puzzle, self._dearest = puzzle, dearest
        self._flaws: dict[Flaw, None] = {}
        self._efforts = [Effort(0) for _ in range(3)]
        self._work = Effort(0)
        """That of all solvers."""
        self._formulas: dict[int | None, tuple[Formula[Solution], int]] = {}
        """By their limit, each with how many of `_flaws` it has."""

    def offer(self, solution: Solution) -> None:
        """Keep a checked solution if it is the cheapest so far."""
        if (cost := self._puzzle.cost(solution)) < self.upper:
            self.best, self.upper = solution, cost
            self.report()

    def prove(self, lower: int, method: str) -> None:
        """Record that no solution costs less."""
        if (lower := min(lower, self.upper)) > self.lower:
            self.lower, self.method = lower, method
            self.report()

    def run(self, clock: Clock, target: int | None) -> None:
        """Until the bounds meet, or there is a solution and they decide `target`."""
        on_sets, from_above, from_below = self._efforts
        wandering = self._puzzle.wander(self, on_sets)
        while self.lower < self.upper:
            above = self.upper - 1
            if target is not None and self.best is not None:
                if not self.lower <= target < self.upper:
                    return
                above = target
            clock.check()
            below = None if self._puzzle.has_cores else self.lower
            self._formulas = {k: x for k, x in self._formulas.items() if k in (above, below)}
            behind = min(self._efforts, key=lambda effort: effort.spent)
            if behind is on_sets:
                if next(wandering, True):
                    on_sets.spent += TURN
            elif behind is from_above and self._puzzle.can_limit(above):
                self._advance(above, from_above)
            elif behind is from_above:
                from_above.spent = from_below.spent + TURN
            else:
                self._advance(below, from_below)

    def _advance(self, most: int | None, effort: Effort) -> None:
        puzzle = self._puzzle
        before = self._work.spent
        if most not in self._formulas:
            self._formulas[most] = puzzle.formula(most, self._work), 0
        formula, known = self._formulas.pop(most)  # One that Ctrl-C leaves half made is not kept.
        for flaw in islice(self._flaws, known, None):
            check_time()
            formula.forbid(flaw)
        self._formulas[most], solver = (formula, len(self._flaws)), formula.solver
        model = off_the_main_thread(lambda: solver.advance(TURN, _CONFLICTS_A_CALL))
        effort.spent += _ENCODING_COST * (self._work.spent - before + puzzle.size)
        if solver.is_refuted:
            self.prove((self._dearest if most is None else most) + 1, "sat")
        elif most is None:
            self.prove(solver.lower, "sat")
        if model is not None:
            solution = formula.decode(set(model))
            flaws = dict.fromkeys(islice(puzzle.flaws(solution), _FLAWS_A_ROUND))
            self._flaws |= flaws
            if not flaws:
                self.offer(solution)
