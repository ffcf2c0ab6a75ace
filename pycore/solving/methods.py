"""Picks the method for a graph, behind one interface for all the questions asked of it."""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Iterator
from functools import cached_property, partial
from typing import TYPE_CHECKING, NoReturn

from pycore.bits import mask_of, members
from pycore.clock import Clock
from pycore.cograph.cheapest import CoTreeOptima
from pycore.cograph.check import cotree_flaw
from pycore.cograph.counted_trace import counted_trace
from pycore.cograph.merge import merge
from pycore.cograph.recognise import find_cotree
from pycore.cograph.trace import TraceNode, merge_trace
from pycore.cover.exact.exhaustive import SMALL_SIZE, smallest_set
from pycore.cover.incumbent import Incumbent
from pycore.cover.solvers.highs import find_backend
from pycore.cover.solvers.maxsat import has_sat_solver
from pycore.cover.terms import ENGINES, Engine, Membership
from pycore.errors import InfeasibleError, InputError, TimeLimitError
from pycore.graphs.cotree import CoTree
from pycore.graphs.graph import BaseGraph, Graph
from pycore.graphs.legs import tree_landmarks
from pycore.graphs.names import shown
from pycore.messages import mention
from pycore.rows.definition import Definition, Setting
from pycore.solving.question import Question
from pycore.solving.resolving import Check, find_flaw, prepared, shortfall, verdict, verdict_of
from pycore.variants.by_name import DEFINITIONS, counting_for, define, rule_on
from pycore.variants.metric import rows_of_a_tiny_graph

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from pycore.cover.optima import Optima

Report = Callable[[], None]
"""Called whenever a method's `lower` or `landmarks` has improved."""


class CoTreeMethod:
    """Everything in linear time on the co-tree. Vertex numbers are those of `graph`."""

    name = "merge"

    def __init__(self, graph: BaseGraph, tree: CoTree, question: Question) -> None:
        self.graph, self.tree = graph, tree
        self.lower = 0
        self.landmarks: list[int] = []
        self._setting, self._terms = question.setting, question.terms
        self._number: range | list[int] = range(len(tree.vertices))
        if graph is not tree:
            self._number = [graph.index[vertex] for vertex in tree.vertices]
            self._terms = question.terms.renumbered(self._number)
        self._is_the_papers = self._setting.is_classic and self._terms.is_plain
        if not self._is_the_papers and not self._optima.roots:
            self._refuse()

    @cached_property
    def _optima(self) -> CoTreeOptima:
        return CoTreeOptima(rule_on(self.tree, self._setting), self._terms)

    def _refuse(self) -> NoReturn:
        everyone, setting = range(len(self.tree.vertices)), self._setting
        hopeless = cotree_flaw(self._optima.rule, everyone)
        flaw = hopeless or cotree_flaw(self._optima.rule, {*everyone} - self._terms.forbidden)
        names = [shown(self.tree.vertices[vertex]) for vertex in sorted(flaw)]
        raise _no_set(
            setting, verdict(self.tree, flaw), partial(shortfall, setting, names), bool(hopeless)
        )

    def trace(self) -> list[TraceNode] | None:
        """What happens at each node, if there are no constraints."""
        if self._is_the_papers:
            return merge_trace(self.tree, self._setting.rule, self._setting.reverse)
        if not self._terms.is_plain:
            return None
        return counted_trace(self._optima, partial(shortfall, self._setting))

    def _numbers(self, leaves: list[int]) -> list[int]:
        return sorted(map(self._number.__getitem__, leaves))

    def optimise(self, target: int | None, report: Report, executor: Executor | None) -> None:
        """Set `landmarks` and `lower`."""
        if self._is_the_papers:
            leaves = merge(self.tree, self._setting.rule, self._setting.reverse)
        else:
            leaves = next(self._optima.sets())
        self.landmarks, self.lower = self._numbers(leaves), self._terms.cost_of(leaves)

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
        self.graph = graph
        self.name = "bounds"
        self.lower = 0
        self.landmarks: list[int] = []
        self._setting, self._terms = question.setting, question.terms
        self._clock, self._engine = clock, engine
        self._incumbent: Incumbent | None = None
        if self._terms.forbidden or not self._setting.is_classic:
            self.definition.enforce_limit()
            self._refuse_if_infeasible()

    @cached_property
    def definition(self) -> Definition:
        """The covering problem."""
        return define(self.graph, self._setting)

    @cached_property
    def _optima(self) -> Optima:
        from pycore.cover.optima import Optima

        self.definition.enforce_limit()
        return Optima(self.definition, self._terms, self._clock, self._engine)

    @property
    def _allowed(self) -> int:
        return (1 << len(self.graph.vertices)) - 1 ^ mask_of(self._terms.forbidden)

    def _refuse_if_infeasible(self) -> None:
        setting, definition = self._setting, self.definition
        if setting.is_classic and (definition.is_connected or setting.rule != "strict"):
            flaw = find_flaw(self.graph, members(self._allowed), setting.rule, setting.reverse)
            if flaw:
                raise _no_allowed_vertex(verdict(self.graph, flaw))
        elif (obstacle := definition.obstacle(self._allowed)) is not None:
            is_hopeless = definition.row(obstacle).bit_count() < definition.demand
            sentence = partial(definition.shortfall, obstacle)
            raise _no_set(setting, verdict_of(definition, obstacle), sentence, is_hopeless)

    def optimise(self, target: int | None, report: Report, executor: Executor | None) -> None:
        """Improve `landmarks` and `lower` until they meet, or decide `target`."""
        if self._incumbent is None:
            if not self.graph.vertices or self._solves_directly():
                return
            self._incumbent = self._first_incumbent()
        incumbent = self._incumbent

        def adopt() -> None:
            self.name, self.lower = incumbent.method, incumbent.lower
            self.landmarks = members(incumbent.best)
            report()

        incumbent.target, incumbent.report = target, adopt
        optima = self._optima
        adopt()
        if not incumbent.is_settled():
            optima.improve(incumbent, executor)

    def _solves_directly(self) -> bool:
        """By the leg rule, or by trying every subset."""
        graph, setting = self.graph, self._setting
        if not self._terms.is_plain or self._engine != "auto" or setting.times > 1:
            return False
        name, found = "tree", tree_landmarks(graph) if setting.is_classic else None
        if found is None and len(graph.vertices) <= SMALL_SIZE:
            name, found = "exhaustive", smallest_set(len(graph.vertices), self._all_rows())
        if found is not None:
            self.name, self.landmarks, self.lower = name, found, len(found)
        return found is not None

    def _all_rows(self) -> Iterator[int]:
        graph, setting = self.graph, self._setting
        if setting.is_classic:
            return rows_of_a_tiny_graph(
                graph.reversed() if setting.reverse else graph, setting.rule
            )
        self.definition.prepare()
        flaws = self.definition.every_flaw(0, sys.maxsize)
        assert flaws is not None
        return map(self.definition.row, flaws)

    def _first_incumbent(self) -> Incumbent:
        """What is known before any work."""
        terms, allowed = self._terms, self._allowed
        if not self._setting.is_classic:
            return Incumbent(terms, allowed)
        optional = allowed & ~mask_of(terms.required)
        if optional and not terms.forbidden and self._setting.rule != "covered":
            allowed ^= 1 << optional.bit_length() - 1
        incumbent = Incumbent(terms, allowed)
        if len(self.graph.vertices) > 1:
            incumbent.lower = max(incumbent.lower, terms.least_cost)
        return incumbent

    def counts(self) -> Iterator[int]:
        """Numbers that add up to the number of optimal sets."""
        if not self.graph.vertices:
            yield 1
            return
        for _, groups in self._optima.families(mask_of(self.landmarks)):
            yield math.prod(map(len, groups))

    def sets(self) -> Iterator[list[int]]:
        """Each optimal set."""
        return (
            self._optima.solutions(mask_of(self.landmarks)) if self.graph.vertices else iter([[]])
        )

    def classify(self, verdicts: list[Membership]) -> None:
        """Write each vertex's membership into `verdicts` as it becomes known."""
        if self.graph.vertices:
            self._optima.classify(mask_of(self.landmarks), verdicts)


class NoMethod:
    """What is known when time runs out before the graph has been looked at."""

    name = "bounds"
    tree = None

    def __init__(self, graph: BaseGraph, question: Question) -> None:
        terms = question.terms
        self.graph = graph
        self.lower = max(terms.cost_of(terms.required), terms.least_cost)
        self.landmarks = list(range(len(graph.vertices)))

    def counts(self, *_: object) -> NoReturn:
        """There is no time for this, nor for the other questions."""
        raise TimeLimitError("The time limit was reached. Raise it to get the rest.")

    optimise = sets = classify = counts


Method = CoTreeMethod | GeneralMethod | NoMethod


def check_engine(engine: Engine) -> None:
    """Refuse one that is unknown, or not installed."""
    if engine not in ENGINES:
        choices = f"{', '.join(ENGINES[:-1])} or {ENGINES[-1]}"
        raise InputError(f"Unknown engine {shown(engine)}. Choose {choices}.")
    if engine == "ilp" and find_backend() is None:
        raise InputError("The engine ilp needs HiGHS. Install highspy, or choose auto.")
    if engine == "maxsat" and not has_sat_solver():
        raise InputError("The engine maxsat needs python-sat. Install it, or choose auto.")


def choose_method(graph: BaseGraph, question: Question, clock: Clock, engine: Engine) -> Method:
    """Raises `InfeasibleError` if no set of allowed vertices will do."""
    check_engine(engine)
    may_merge = engine == "auto" and counting_for(question.setting)
    if may_merge and isinstance(graph, CoTree):
        return CoTreeMethod(graph, graph, question)
    try:
        with clock.running():
            expanded = prepared(graph, question.setting).expand()
            tree = find_cotree(expanded) if may_merge else None
            if not tree:
                return GeneralMethod(expanded, question, clock, engine)
    except TimeLimitError:
        if question.terms.forbidden or not question.setting.is_classic:
            raise TimeLimitError(
                "Time ran out before any set was known. Raise the limit."
            ) from None
        return NoMethod(graph, question)
    return CoTreeMethod(expanded, tree, question)


def _no_allowed_vertex(check: Check) -> InfeasibleError:
    """For the metric dimension itself."""
    if check.pair:
        first, second = map(shown, check.pair)
        message = f"No allowed vertex tells {first} from {second}. Allow one of the two."
    else:
        message = f"No allowed vertex reaches {shown(check.unreached)}. Allow that vertex."
    return InfeasibleError(message, check.pair, check.unreached)


def _no_set(
    setting: Setting, check: Check, sentence: Callable[[str, str], str], is_hopeless: bool
) -> InfeasibleError:
    """If it `is_hopeless`, allowing more vertices would not help."""
    if setting.is_classic:
        return _no_allowed_vertex(check)
    if not is_hopeless:
        reason = sentence("allowed vertex", "allowed vertices") + " Allow more vertices."
    else:
        reason = sentence("vertex", "vertices")
        if setting.times > DEFINITIONS[setting.variant].least_times:
            reason += " Lower " + mention("times", setting.times - 1) + "."
    return InfeasibleError("No set exists. " + reason, check.pair, check.unreached)
