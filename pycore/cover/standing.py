"""The bounds of a run, which every engine reads and improves."""

from __future__ import annotations

from collections.abc import Callable

from pycore.cover.bits import members
from pycore.solving.question import Question


class Standing:
    """`best` is a checked resolving set of cost `upper`; no such set costs less than `lower`."""

    def __init__(
        self,
        question: Question,
        best: int,
        target: int | None,
        report: Callable[[Standing], None],
    ) -> None:
        self._question = question
        self._report = report
        self.target = target
        """The run may stop once it is known whether this cost is enough."""
        self._best = best, question.cost_of(members(best))
        self.lower = question.cost_of(question.required)
        self.method = "bounds"
        """The engine that proved `lower`."""

    @property
    def best(self) -> int:
        """The best set, as a bit set."""
        return self._best[0]

    @property
    def upper(self) -> int:
        """The cost of `best`."""
        return self._best[1]

    def offer(self, resolving: int) -> None:
        """Keep this checked set if it is the cheapest so far."""
        cost = self._question.cost_of(members(resolving))
        if cost < self.upper:
            self._best = resolving, cost  # One assignment, as Ctrl-C may come at any moment.
            self._report(self)

    def prove(self, lower: int, method: str) -> None:
        """Record that no resolving set costs less than `lower`."""
        lower = min(lower, self.upper)
        if lower > self.lower:
            self.lower, self.method = lower, method
            self._report(self)

    def is_settled(self) -> bool:
        """Whether the question is answered."""
        if self.target is not None and not self.lower <= self.target < self.upper:
            return True
        return self.lower >= self.upper
