"""The question with a budget: how closely can so many landmarks find a vertex?"""

from __future__ import annotations

import math
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING

from pycore.bits import mask_of, members
from pycore.errors import InfeasibleError, TimeLimitError
from pycore.graphs.amounts import plain_bounds, plain_number
from pycore.graphs.graph import Graph
from pycore.messages import mention
from pycore.solving.methods import check_engine
from pycore.solving.radii import Goal, Radii
from pycore.solving.resolving import prepared
from pycore.solving.result import Placement, Progress, Result
from pycore.solving.solving import Solving, note_stop
from pycore.variants.approximate import Approximate
from pycore.variants.by_name import approximate, define_exactly

if TYPE_CHECKING:
    from concurrent.futures import Executor

_MOST_POINTS = 60
_LEAST_SECONDS_ON_THE_REST = 5


class BudgetSolving(Solving):
    """The whole budget comes first. Smaller ones make up the curve."""

    @cached_property
    def _measured(self) -> Graph:
        return prepared(self.graph, self.question.setting).expand()

    @cached_property
    def _radii(self) -> Radii:
        check_engine(self._engine)
        terms, whole = self.question.terms, self._whole
        least = terms.cost_of(terms.required) or terms.least_cost
        if least > whole:
            what = "the required vertices" if terms.required else "any vertex"
            raise InfeasibleError(
                "The " + mention("budget") + f" does not pay for {what}. Raise it."
            )
        most = min(whole, terms.cost_of(range(len(self.graph.vertices))))
        step = max(1, math.ceil((most - least) / _MOST_POINTS))
        definition = approximate(define_exactly(self._measured, self.question.setting))
        definition.exact.enforce_limit()
        return Radii(definition, terms, [*range(least, most, step), whole], self._engine)

    @property
    def _whole(self) -> int:
        assert self.question.budget is not None
        return self.question.budget // self.question.cost_unit

    @property
    def uses_solvers(self) -> bool:
        return True

    def run(
        self,
        at_most: float | Decimal | Fraction | None = None,
        progress: Callable[[Progress], object] | None = None,
        executor: Executor | None = None,
    ) -> Result:
        if at_most is not None:
            self.question.need_plain_covering("A ceiling on the size")
        with self.clock.running():
            radii = self._radii
        whole, stop = radii.goals[-1], None

        def report() -> None:
            if progress and whole.upper < radii.far:
                _, lower, upper, landmarks = self._placement(whole)
                assert lower is not None and upper is not None
                progress(Progress(lower, upper, landmarks, self.clock.elapsed()))

        radii.report = report
        try:
            with self.clock.running():
                radii.begin()
                self._probe_in_turns()
        except (TimeLimitError, KeyboardInterrupt) as error:
            if whole.is_open and whole.upper == radii.far:
                raise
            stop = error
        if whole.upper == radii.far:
            raise InfeasibleError(
                "No set within the " + mention("budget") + " reaches any radius: some vertex stays "
                "unseen, or is confused with one that it has no path to. Raise the budget."
            )
        result = self.result()
        if stop and not result.optimal:
            note_stop(
                result, stop, "The radius is not proven to be the least; the bounds are proven."
            )
        return result

    def _probe_in_turns(self) -> None:
        """The whole budget has half of the time. After it, the others get as much again."""
        *smaller, whole = self._radii.goals
        end = math.inf  # A run that is taken up again for the curve gets all its time.
        while goals := [goal for goal in (whole, *smaller) if goal.is_open]:
            self.clock.check()
            if whole.is_open:
                end = _LEAST_SECONDS_ON_THE_REST + 2 * self.clock.elapsed()
            elif self.clock.elapsed() > end:
                return
            is_due = whole.is_open and whole.seconds <= sum(goal.seconds for goal in smaller)
            goal = whole if is_due else min(goals, key=lambda goal: goal.seconds)
            self._radii.probe(goal, self.clock)

    def _placement(self, goal: Goal) -> Placement:
        unit, far, tolerance = self._measured.unit, self._radii.far, self.question.setting.tolerance
        lower, upper = plain_bounds(*(max(tolerance, x * unit) for x in (goal.lower, goal.upper)))
        is_whole = goal.budget == self._whole and self.question.budget
        return Placement(
            plain_number(is_whole or goal.budget * self.question.cost_unit),
            lower if goal.lower < far else None,
            upper if goal.upper < far else None,
            self._named(members(goal.chosen)),
        )

    @property
    def definition(self) -> Approximate:
        """At the least radius."""
        return self._radii.definition

    def radius_of(self, landmarks: list[int]) -> float | None:
        """The one that any set reaches."""
        span = max(self.definition.widest_flaws(mask_of(landmarks)).values(), default=0)
        radius = max(self.question.setting.tolerance, span * self._measured.unit)
        return plain_number(radius) if span < self._radii.far else None

    def result(self) -> Result:
        goals = self._radii.goals
        whole, curve = goals[-1], list(map(self._placement, goals))
        too_little = [goal.budget for goal in goals if goal.lower > whole.upper]
        landmarks = members(whole.chosen)
        lower = max(too_little, default=min(len(landmarks), 1) - 1) + 1
        result = self._described(self._measured, landmarks, lower, "budget")
        result.optimal, result.budget, result.curve = not whole.is_open, curve[-1].budget, curve
        result.within_lower_bound, result.within = curve[-1].lower_bound, curve[-1].within or 0
        return result
