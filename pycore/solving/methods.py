"""Picks the method for a graph, behind one interface for all the questions asked of it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, NoReturn

from pycore.clock import Clock
from pycore.cograph.check import cotree_flaw
from pycore.cograph.merge import merge
from pycore.cograph.optima import CoTreeOptima
from pycore.cograph.recognise import find_cotree
from pycore.cover.bits import mask_of, members
from pycore.cover.highs import find_backend
from pycore.cover.small import SMALL_SIZE, smallest_set
from pycore.errors import InfeasibleError, InputError, TimeLimitError
from pycore.graphs.cotree import CoTree
from pycore.graphs.graph import BaseGraph, Graph
from pycore.graphs.names import shown
from pycore.solving.question import Question
from pycore.solving.resolving import verdict
from pycore.solving.result import Membership
from pycore.variants.trees import tree_landmarks

if TYPE_CHECKING:
    from pycore.cover.optima import ExactSolver
    from pycore.cover.portfolio import Engine
    from pycore.cover.standing import Standing

Report = Callable[[int, list[int]], None]
"""Receives a lower bound and the best set."""

_FEASIBILITY_SECONDS = 0.7


class CoTreeMethod:
    """Everything in linear time on the co-tree. Vertex numbers are those of `graph`."""

    name = "merge"

    def __init__(self, graph: BaseGraph, tree: CoTree, question: Question) -> None:
        self.tree = tree
        self.lower = 0
        self.landmarks: list[int] = []
        self._question = question
        self._number: range | list[int] = range(len(tree.vertices))
        if graph is not tree:
            self._number = [graph.index[vertex] for vertex in tree.vertices]
            self._question = question.renumbered(self._number)
        if question.forbidden:
            allowed = set(range(len(tree.vertices))) - self._question.forbidden
            _refuse(tree, cotree_flaw(tree, allowed, question.rule, question.reverse))

    @cached_property
    def _optima(self) -> CoTreeOptima:
        return CoTreeOptima(self.tree, self._question)

    def _numbers(self, leaves: list[int]) -> list[int]:
        return sorted(map(self._number.__getitem__, leaves))

    def optimise(self, target: int | None, report: Report) -> None:
        """Set `landmarks` and `lower`."""
        question = self._question
        if question.is_plain:
            leaves = merge(self.tree, question.rule, question.reverse)
        else:
            leaves = next(self._optima.sets())
        self.landmarks, self.lower = self._numbers(leaves), question.cost_of(leaves)

    def counts(self) -> Iterator[int]:
        """Numbers that add up to the number of optimal sets."""
        yield self._optima.count()

    def sets(self) -> Iterator[list[int]]:
        """Each optimal set."""
        return map(self._numbers, self._optima.sets())

    def classify(self, verdicts: list[Membership]) -> None:
        """Write each vertex's membership into `verdicts`."""
        for number, word in zip(self._number, self._optima.membership(), strict=True):
            verdicts[number] = word


class GeneralMethod:
    """The same questions for any graph, under the clock. What is known survives an exception."""

    tree = None

    def __init__(self, graph: Graph, question: Question, clock: Clock, engine: Engine) -> None:
        self.name = "bounds"
        self.lower = 0
        self.landmarks: list[int] = []
        self._graph, self._question, self._clock, self._engine = graph, question, clock, engine
        if question.forbidden:
            # Without this there is no set at all to return, so it gets a moment in any case.
            table = self._solver.table
            table.clock = Clock(max(clock.remaining(), _FEASIBILITY_SECONDS))
            _refuse(graph, self._solver.obstacle(question))
            table.clock = clock

    @cached_property
    def _solver(self) -> ExactSolver:
        from pycore.cover.optima import ExactSolver

        return ExactSolver(self._graph, self._question, self._clock, self._engine)

    def optimise(self, target: int | None, report: Report) -> None:
        """Improve `landmarks` and `lower` until they meet, or decide `target`."""
        graph, question = self._graph, self._question
        if not graph.vertices:
            return
        if question.is_plain and self._engine == "auto":
            self.name, found = "tree", tree_landmarks(graph)
            if found is None and len(graph.vertices) <= SMALL_SIZE:
                oriented = graph.reversed() if question.reverse else graph
                self.name, found = "exhaustive", smallest_set(oriented, question.rule)
            if found is not None:
                self.landmarks, self.lower = found, len(found)
                return

        def adopt(standing: Standing) -> None:
            self.name, self.lower = standing.method, standing.lower
            self.landmarks = members(standing.best)
            report(self.lower, self.landmarks)

        standing = self._solver.start(question, target, adopt)
        adopt(standing)
        self._solver.improve(standing)

    def counts(self) -> Iterator[int]:
        """Numbers that add up to the number of optimal sets."""
        if not self._graph.vertices:
            yield 1
            return
        for _, groups in self._solver.families(mask_of(self.landmarks)):
            yield math.prod(map(len, groups))

    def sets(self) -> Iterator[list[int]]:
        """Each optimal set."""
        return self._solver.sets(mask_of(self.landmarks)) if self._graph.vertices else iter([[]])

    def classify(self, verdicts: list[Membership]) -> None:
        """Write each vertex's membership into `verdicts` as it becomes known."""
        if self._graph.vertices:
            self._solver.classify(mask_of(self.landmarks), verdicts)


class NoMethod:
    """What is known when time runs out before the graph has been looked at."""

    name = "bounds"
    tree = None

    def __init__(self, graph: BaseGraph, question: Question) -> None:
        self.lower = max(question.cost_of(question.required), min(question.costs or (1,)))
        self.landmarks = list(range(len(graph.vertices)))

    def optimise(self, target: int | None, report: Report) -> NoReturn:
        """There is no time for this, nor for the other questions."""
        self.counts()

    def counts(self, *_: object) -> NoReturn:
        """Raises `TimeLimitError`."""
        raise TimeLimitError("The time limit was reached. Raise it to get the rest.")

    sets = classify = counts


Method = CoTreeMethod | GeneralMethod | NoMethod


def choose_method(graph: BaseGraph, question: Question, clock: Clock, engine: Engine) -> Method:
    """Raises `InfeasibleError` if the forbidden vertices leave no resolving set."""
    if engine not in ("auto", "search", "ilp"):
        raise InputError(f"Unknown engine {shown(engine)}. Choose auto, search or ilp.")
    if engine == "ilp" and find_backend() is None:
        raise InputError("The engine ilp needs HiGHS. Install highspy, or choose auto.")
    if engine == "auto" and isinstance(graph, CoTree):
        return CoTreeMethod(graph, graph, question)
    try:
        with clock.running():
            expanded = graph.expand()
            tree = find_cotree(expanded) if engine == "auto" else None
    except TimeLimitError:
        if question.forbidden:
            raise
        return NoMethod(graph, question)
    if tree:
        return CoTreeMethod(graph, tree, question)
    return GeneralMethod(expanded, question, clock, engine)


def _refuse(graph: BaseGraph, flaw: tuple[int, ...]) -> None:
    check = verdict(graph, flaw)
    if check.pair:
        first, second = map(shown, check.pair)
        message = f"No allowed vertex tells {first} from {second}. Allow one of the two."
        raise InfeasibleError(message, check.pair)
    if not check:
        message = f"No allowed vertex reaches {shown(check.unreached)}. Allow that vertex."
        raise InfeasibleError(message, None, check.unreached)
