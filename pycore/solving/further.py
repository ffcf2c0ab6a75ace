"""The runs for the questions that are no plain covering."""

from __future__ import annotations

import math
from collections.abc import Hashable
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from pycore.clock import Clock
from pycore.cover.solvers.highs import find_backend
from pycore.cover.solvers.maxsat import has_sat_solver
from pycore.errors import InfeasibleError, InputError, TimeLimitError
from pycore.graphs.amounts import plain_bounds
from pycore.graphs.graph import Graph
from pycore.rows.definition import Definition
from pycore.solving.methods import GeneralMethod, Report
from pycore.solving.resolving import prepared
from pycore.solving.result import Result
from pycore.solving.solving import Solving
from pycore.uncovered.multisets import MultisetPuzzle
from pycore.uncovered.partitions import PartitionPuzzle
from pycore.uncovered.satisfying import Satisfying
from pycore.uncovered.side_conditions import ConditionedPuzzle
from pycore.uncovered.weighting import Weighting
from pycore.variants.by_name import define
from pycore.variants.multiset import Multiset
from pycore.variants.partition import Partition

if TYPE_CHECKING:
    from concurrent.futures import Executor

_SECONDS_ON_THE_COVERING = 0.5
"""At first. It then gets as long again as the whole run has taken."""


class _Further(Solving):
    @cached_property
    def _measured(self) -> Graph:
        if self._engine != "auto":
            raise InputError("The engines are for plain coverings. Choose auto.")
        return prepared(self.graph, self.question.setting).expand()

    @cached_property
    def definition(self) -> Definition:
        """For any side conditions or weights, that of the covering."""
        definition = define(self._measured, self.question.setting)
        definition.enforce_limit()
        return definition

    @cached_property
    def _covering(self) -> GeneralMethod:
        """Without side conditions. Raises `InfeasibleError` if even that has no set."""
        bare = replace(self.question, setting=self.question.setting.bare)
        return GeneralMethod(self._measured, bare, self._covering_clock, "auto")

    @cached_property
    def _covering_clock(self) -> Clock:
        return Clock(None)

    @property
    def uses_solvers(self) -> bool:
        return self.definition.is_covering

    def _best_set(self) -> list[Hashable]:
        return self.result().resolving_set

    def _finish(self, result: Result) -> None:
        pass


class SatSolving(_Further):
    """Partitions, multisets and side conditions."""

    @cached_property
    def _search(self) -> Satisfying[Any]:
        if not has_sat_solver():
            raise InputError("This question needs python-sat. Install it.")
        definition, terms = self.definition, self.question.terms
        required = terms.cost_of(terms.required)
        if isinstance(definition, Partition):
            partitions = PartitionPuzzle(definition)
            return Satisfying(partitions, partitions.least_size(), definition.size)
        if isinstance(definition, Multiset):
            sets = MultisetPuzzle(definition, terms)
            dearest = min(sets.dearest, sets.greatest_size() * max(terms.costs or (1,)))
            return Satisfying(sets, max(required, sets.least_size() * terms.least_cost), dearest)
        is_another_problem = "dominating" in self.question.setting.conditions
        self._improve_the_covering(0 if is_another_problem else _SECONDS_ON_THE_COVERING)
        puzzle = ConditionedPuzzle(definition, terms, self._covering.landmarks)
        return Satisfying(puzzle, max(required, self._covering.lower), puzzle.dearest)

    def _improve_the_covering(self, seconds: float) -> None:
        """Its lower bound holds under any further condition."""
        self._covering_clock.restart(min(seconds, self.clock.remaining()))
        with suppress(TimeLimitError):
            self._covering.optimise(None, lambda: None, None)

    def _optimise(self, target: int | None, report: Report, executor: Executor | None) -> None:
        try:
            with self.clock.running():
                search = self._search
                search.report = lambda: report() if search.best is not None else None
                self._take_turns(search, target)
        except TimeLimitError:
            if self._has_a_solution:
                raise
            if "_search" not in vars(self):
                raise TimeLimitError(
                    "Time ran out before any set was known. Raise the limit."
                ) from None
            least, _ = self.question.bounds(self._search.lower, self._search.lower)
            raise TimeLimitError(
                "No set was found in time, and it is not proven that there is none. Any would take "
                f"{least} or more. Raise the time limit."
            ) from None
        if search.best is None:
            raise InfeasibleError(f"No set exists. {_REFUTED[search.method]}", None, None)

    def _take_turns(self, search: Satisfying[Any], target: int | None) -> None:
        """Until the covering is solved, it has half of the time."""
        while self.definition.is_covering and self._is_covering_open(search):
            seconds = max(_SECONDS_ON_THE_COVERING, self.clock.elapsed() / 2)
            with suppress(TimeLimitError):
                return search.run(Clock(min(seconds, self.clock.remaining())), target)
            self.clock.check()
            self._improve_the_covering(seconds)
            search.prove(self._covering.lower, self._covering.name)
        search.run(self.clock, target)

    def _is_covering_open(self, search: Satisfying[Any]) -> bool:
        return search.lower < self.question.terms.cost_of(self._covering.landmarks)

    @property
    def _has_a_solution(self) -> bool:
        return "_search" in vars(self) and self._search.best is not None

    def _bounds(self) -> tuple[int, int]:
        return self._search.lower, self._search.upper

    def result(self) -> Result:
        search, graph = self._search, self._measured
        assert search.best is not None
        if not isinstance(self.definition, Partition):
            return self._described(graph, search.best, search.lower, search.method)
        parts = sorted(search.best)
        result = self._described(graph, list(map(min, parts)), search.lower, search.method)
        result.resolving_set, result.partition = [], list(map(self._named, parts))
        return result


_REFUTED = {
    "exhaustive": "Every one has been tried.",
    "sat": "A SAT solver has ruled out every one.",
    "bounds": "Counting shows that no number of allowed landmarks gives enough multisets.",
}


class FractionalSolving(_Further):
    """Weights in place of a set."""

    @cached_property
    def weighting(self) -> Weighting:
        """The linear program."""
        _ = self._covering
        return Weighting(self.definition, self.question.terms)

    def _optimise(self, target: int | None, report: Report, executor: Executor | None) -> None:
        if not (backend := find_backend()):
            raise InputError("Fractional weights need HiGHS. Install highspy.")
        with self.clock.running():
            self.weighting.run(backend, self.clock, report)

    @property
    def _has_a_solution(self) -> bool:
        return "weighting" in vars(self)

    def _bounds(self) -> tuple[Fraction, Fraction]:
        return self.weighting.lower, self.weighting.upper

    def result(self) -> Result:
        weighting, unit = self.weighting, self.question.cost_unit
        support = sorted(weighting.weights)
        result = self._described(self._measured, support, math.ceil(weighting.lower), "lp")
        result.dimension, result.optimal = None, weighting.lower == weighting.upper
        result.weights = {self.graph.vertices[v]: weighting.weights[v] for v in support}
        result.fractional_bounds = lower, upper = weighting.lower * unit, weighting.upper * unit
        result.fractional_dimension = upper if result.optimal else None
        if result.cost is not None:
            result.cost_lower_bound, result.cost = plain_bounds(lower, upper)
        return result
