"""One question about one graph, from its first bounds to its last follow-up. It can be resumed."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING

from pycore.clock import Clock
from pycore.cograph.trace import TraceNode
from pycore.cover.terms import Engine, Membership
from pycore.errors import LimitError, TimeLimitError
from pycore.graphs.amounts import in_digits, plain_number
from pycore.graphs.graph import BaseGraph
from pycore.graphs.unreachable import RULES
from pycore.messages import advice
from pycore.solving.margin import margin_note
from pycore.solving.methods import (
    CoTreeMethod,
    GeneralMethod,
    Method,
    NoMethod,
    Report,
    choose_method,
)
from pycore.solving.question import Question, exact_ceiling
from pycore.solving.result import Progress, Result
from pycore.variants.by_name import DEFINITIONS

if TYPE_CHECKING:
    from concurrent.futures import Executor

RULE_MATTERS = "the rule for unreachable vertices matters"


class Solving:
    """Every method works until `clock` runs out. Restart that, and call it again, to go on."""

    def __init__(
        self, graph: BaseGraph, question: Question, clock: Clock, engine: Engine = "auto"
    ) -> None:
        self.graph, self.question, self.clock, self._engine = graph, question, clock, engine

    @cached_property
    def method(self) -> Method:
        """Raises `InfeasibleError` if no set of allowed vertices will do."""
        return choose_method(self.graph, self.question, self.clock, self._engine)

    @property
    def uses_solvers(self) -> bool:
        """Whether the outside solvers could be of use."""
        return not self.method.tree

    def answer(
        self,
        at_most: float | Decimal | Fraction | None = None,
        progress: Callable[[Progress], object] | None = None,
        executor: Executor | None = None,
        *,
        count: bool = False,
        membership: bool = False,
        trace: bool = False,
    ) -> Result:
        """`run`, and the follow-up questions."""
        if count or membership or trace:
            self.question.need_plain_covering("A count, a membership or a trace")
        result = self.run(at_most, progress, executor)
        if count:
            self.add_count(result)
        if membership:
            self.add_membership(result)
        if trace:
            self.add_trace(result)
        return result

    def run(
        self,
        at_most: float | Decimal | Fraction | None = None,
        progress: Callable[[Progress], object] | None = None,
        executor: Executor | None = None,
    ) -> Result:
        """Look for a best set, and describe what is known when that ends or is stopped."""
        ceiling = None if at_most is None else exact_ceiling(at_most)
        target = None if ceiling is None else ceiling // self.question.cost_unit
        stop = None

        def report() -> None:
            if progress:
                lower, upper = self.question.bounds(*self._bounds())
                progress(Progress(lower, upper, self._best_set(), self.clock.elapsed()))

        try:
            self._optimise(target, report, executor)
        except (TimeLimitError, KeyboardInterrupt) as error:
            if not self._has_a_solution:
                raise
            stop = error
        result = self.result()
        lower, upper = self._bounds()
        self._finish(result)
        if ceiling is not None:
            result.at_most = at_most if isinstance(at_most, int | float) else plain_number(ceiling)
            most = ceiling / self.question.cost_unit
            result.decision = True if upper <= most else False if lower > most else None
        if stop:
            note_stop(result, stop, "The set is not proven to be the best; the bounds are proven.")
        elif not result.optimal and result.decision is not None:
            result.stopped = "decided"
        return result

    def _finish(self, result: Result) -> None:
        """What follows a run, and not each report of its progress."""
        method, setting = self.method, self.question.setting
        could_be_tolerant = not (setting.tolerance or DEFINITIONS[setting.variant].why_no_tolerance)
        if isinstance(method, NoMethod):
            del self.method
        elif isinstance(method, GeneralMethod) and setting.lengths and could_be_tolerant:
            result.warnings += filter(None, [margin_note(method.definition, method.landmarks)])

    def _optimise(self, target: int | None, report: Report, executor: Executor | None) -> None:
        self.method.optimise(target, report, executor)

    @property
    def _has_a_solution(self) -> bool:
        return "method" in vars(self) and bool(self.method.landmarks)

    def _bounds(self) -> tuple[int | Fraction, int | Fraction]:
        """On the cost, in whole units."""
        return self.method.lower, self.question.terms.cost_of(self.method.landmarks)

    def _best_set(self) -> list[Hashable]:
        return self._named(self.method.landmarks)

    def _named(self, numbers: list[int]) -> list[Hashable]:
        return [self.graph.vertices[number] for number in numbers]

    def result(self) -> Result:
        """What is known so far."""
        method = self.method
        result = self._described(method.graph, method.landmarks, method.lower, method.name)
        result.warnings += self._notes()
        return result

    def _described(self, graph: BaseGraph, landmarks: list[int], lower: int, method: str) -> Result:
        setting, terms = self.question.setting, self.question.terms
        size, cost, reading = len(landmarks), terms.cost_of(landmarks), graph.reading
        optimal = lower >= cost
        result = Result(
            vertices=len(self.graph.vertices),
            arcs=self.graph.arc_count,
            dimension=size if optimal and not terms.costs else None,
            lower_bound=-(-lower // max(terms.costs or (1,))),
            upper_bound=size,
            optimal=optimal,
            resolving_set=self._named(landmarks),
            method=method,
            unreachable=setting.rule,
            reverse=setting.reverse,
            warnings=list(reading.warnings),
            format=reading.format,
            directed=reading.directed,
            name=reading.name,
            constrained=not terms.is_plain,
            variant=setting.variant,
            times=setting.times,
            truncate=None if setting.truncate is None else plain_number(setting.truncate),
            lengths=bool(setting.lengths),
            tolerance=plain_number(setting.tolerance),
            within=plain_number(setting.within),
            conditions=list(setting.conditions),
            parameters=dict(reading.parameters) or None,
        )
        if terms.costs:
            result.cost_lower_bound, result.cost = self.question.bounds(lower, cost)
            if optimal and Fraction(str(result.cost)) != (exact := cost * self.question.cost_unit):
                result.warnings.append(f"The cost is shown rounded. It is {in_digits(exact)}.")
        return result

    def _notes(self) -> Iterator[str]:
        setting, method, size = self.question.setting, self.method, len(self.graph.vertices)
        kind = DEFINITIONS[setting.variant]
        if not method.landmarks and size > 1:
            yield "There is nothing to tell apart, so the empty set does. Some papers say 1."
        sees_far = kind.domain == "any" and not kind.sees_only_arcs and setting.truncate is None
        if sees_far and not isinstance(method, NoMethod) and (size == 1 or not self._is_connected):
            others = " and ".join(f"“{rule}”" for rule in RULES if rule != setting.rule)
            why = "There is one vertex" if size == 1 else "Not every vertex reaches every other"
            yield (
                f"{why}, so {RULE_MATTERS}. This answer uses "
                f"“{setting.rule}”; {others} can give others."
                + (
                    advice(" To solve only the main part, use", largest_component=True)
                    if size > 1
                    else ""
                )
            )

    @cached_property
    def _is_connected(self) -> bool:
        return (self.method.tree or self.graph).is_strongly_connected()

    def add_count(self, result: Result) -> None:
        """Set `count`; or, if counting cannot finish, `count_lower_bound` and a warning."""
        found = 0
        if not result.optimal:
            result.warnings.append("The minimum sets were not counted: the minimum is not proven.")
        else:
            try:
                with self.clock.running():
                    for amount in self.method.counts():
                        found += amount
                result.count = found
            except (TimeLimitError, KeyboardInterrupt, LimitError) as error:
                note_stop(result, error, "The count of minimum sets is incomplete.")
        result.count_lower_bound = max(found, 1)

    def add_membership(self, result: Result) -> None:
        """Set `membership`, with "unknown" and a warning for what could not be decided."""
        verdicts: list[Membership] = ["unknown"] * result.vertices
        if not result.optimal:
            result.warnings.append(
                "Membership in minimum sets is unknown: the minimum is not proven."
            )
        else:
            try:
                with self.clock.running():
                    self.method.classify(verdicts)
            except (TimeLimitError, KeyboardInterrupt, LimitError) as error:
                note_stop(result, error, "Membership in minimum sets is incomplete.")
        result.membership = dict(zip(self.graph.vertices, verdicts, strict=True))

    def add_trace(self, result: Result) -> None:
        """Set `trace`, or warn that there is none."""
        try:
            with self.clock.running():
                result.trace = self.trace
        except (TimeLimitError, KeyboardInterrupt) as error:
            note_stop(result, error, "There is no trace.")
            return
        if result.trace is None:
            result.warnings.append(
                "There is no trace: that needs a co-graph, a variant that Merge solves, and no "
                "constraints."
            )

    @cached_property
    def trace(self) -> list[TraceNode] | None:
        """Merge at each node, if the answer is Merge's."""
        return self.method.trace() if isinstance(self.method, CoTreeMethod) else None

    def sets(self) -> Iterator[list[Hashable]]:
        """Each best set. Time spent between two of them does not count."""
        method = self.method
        if not method.tree:
            method.optimise(None, lambda: None, None)
        with self.clock.running():
            sets = method.sets()
        for position, found in enumerate(map(self._named, sets)):
            if position:  # The first is the answer itself, which Merge gives under any limit.
                self.clock.check()
            with self.clock.paused():
                yield found


def note_stop(result: Result, cause: BaseException, consequence: str) -> None:
    """Say in `result` what ended the work, and what is missing for it."""
    if isinstance(cause, LimitError):
        result.warnings.append(f"{consequence} " + str(cause))
    elif isinstance(cause, KeyboardInterrupt):
        result.stopped = "interrupt"
        result.warnings.append(f"Interrupted. {consequence}")
    else:
        result.stopped = "time limit"
        result.warnings.append(f"The time limit was reached. {consequence}")
