"""The bounds of a run, which every engine reads and improves."""

from __future__ import annotations

from collections.abc import Callable

from pycore.bits import members
from pycore.cover.terms import Terms


class Incumbent:
    """`best` is a checked solution of cost `upper`; no solution costs less than `lower`."""

    def __init__(self, terms: Terms, best: int) -> None:
        self._terms = terms
        self.report: Callable[[], None] = lambda: None
        """Called after each improvement."""
        self.target: int | None = None
        """The run may stop once it is known whether this cost is enough."""
        self._best = best, terms.cost_of(members(best))
        self.lower = terms.cost_of(terms.required)
        self.method = "bounds"
        """The engine that proved `lower`."""

    @property
    def best(self) -> int:
        """The best solution, as a bit set."""
        return self._best[0]

    @property
    def upper(self) -> int:
        """The cost of `best`."""
        return self._best[1]

    def offer(self, solution: int) -> None:
        """Keep this checked solution if it is the cheapest so far."""
        cost = self._terms.cost_of(members(solution))
        if cost < self.upper:
            self._best = solution, cost  # One assignment, as Ctrl-C may come at any moment.
            self.report()

    def prove(self, lower: int, method: str) -> None:
        """Record that no solution costs less than `lower`."""
        lower = min(lower, self.upper)
        if lower > self.lower:
            self.lower, self.method = lower, method
            self.report()

    def is_settled(self) -> bool:
        """Whether the question is answered."""
        if self.target is not None and not self.lower <= self.target < self.upper:
            return True
        return self.lower >= self.upper
