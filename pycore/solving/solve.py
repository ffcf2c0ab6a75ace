"""`solve` and `minimum_sets`: from a graph and options to a result."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from pycore import limits
from pycore.clock import Clock
from pycore.cover.terms import Engine
from pycore.graphs.amounts import Amount
from pycore.graphs.components import largest_component_of
from pycore.graphs.graph import BaseGraph
from pycore.graphs.interop import as_graph, as_view
from pycore.solving.question import Question, ask
from pycore.solving.result import Progress, Result
from pycore.solving.solving import Solving
from pycore.variants.by_name import checked_setting, is_plain_covering

if TYPE_CHECKING:
    from concurrent.futures import Executor


def solving_for(
    graph: object,
    time_limit: float | None = limits.DEFAULT_TIME_LIMIT,
    *,
    largest_component: bool = False,
    require: Iterable[Hashable] = (),
    forbid: Iterable[Hashable] = (),
    candidates: Iterable[Hashable] | None = None,
    costs: Mapping[Hashable, Amount] | None = None,
    budget: Amount | None = None,
    engine: Engine = "auto",
    **definition: Any,
) -> Solving:
    """The question that these keywords of `solve` state."""
    clock, source, setting = Clock(time_limit), as_view(graph), checked_setting(**definition)
    source = largest_component_of(source) if largest_component else source
    question = ask(source, setting, require, forbid, costs, candidates, budget)
    return solving_of(source, question, clock, engine)


def solving_of(
    graph: BaseGraph, question: Question, clock: Clock, engine: Engine = "auto"
) -> Solving:
    """The kind of run that answers a question."""
    if not is_plain_covering(question.setting):
        from pycore.solving.further import FractionalSolving, SatSolving

        kind = FractionalSolving if question.setting.fractional else SatSolving
        return kind(graph, question, clock, engine)
    if question.budget is None:
        return Solving(graph, question, clock, engine)
    from pycore.solving.budget import BudgetSolving

    return BudgetSolving(graph, question, clock, engine)


def solve(
    graph: object,
    *,
    variant: str = "metric",
    times: int = 1,
    truncate: Amount | None = None,
    lengths: str | bool | None = None,
    tolerance: Amount | None = None,
    within: Amount | None = None,
    connected: bool = False,
    independent: bool = False,
    dominating: bool = False,
    fractional: bool = False,
    unreachable: str = "strict",
    reverse: bool = False,
    largest_component: bool = False,
    time_limit: float | None = limits.DEFAULT_TIME_LIMIT,
    require: Iterable[Hashable] = (),
    forbid: Iterable[Hashable] = (),
    candidates: Iterable[Hashable] | None = None,
    costs: Mapping[Hashable, Amount] | None = None,
    budget: Amount | None = None,
    at_most: float | Decimal | Fraction | None = None,
    count: bool = False,
    membership: bool = False,
    trace: bool = False,
    engine: Engine = "auto",
    progress: Callable[[Progress], object] | None = None,
    executor: Executor | None = None,
) -> Result:
    """Find a minimum resolving set of a NetworkX graph, or of what `parse` or `read` returned.

    At the time limit, or on Ctrl-C, the result has the best set so far and proven bounds.
    `docs/python.md` describes each option, and `docs/definitions.md` each variant.

    >>> import pycore
    >>> result = solve(pycore.parse("((a * b) >> ((c * d) + e)) * (f + g)"), count=True)
    >>> result.dimension, result.resolving_set, result.count
    (4, ['a', 'c', 'e', 'f'], 12)
    >>> solve(pycore.parse("petersen"), variant="strong").dimension
    8
    """
    solving = solving_for(
        graph,
        time_limit,
        variant=variant,
        times=times,
        truncate=truncate,
        lengths=lengths,
        tolerance=tolerance,
        within=within,
        connected=connected,
        independent=independent,
        dominating=dominating,
        fractional=fractional,
        unreachable=unreachable,
        reverse=reverse,
        largest_component=largest_component,
        require=require,
        forbid=forbid,
        candidates=candidates,
        costs=costs,
        budget=budget,
        engine=engine,
    )
    return solving.answer(
        at_most, progress, executor, count=count, membership=membership, trace=trace
    )


def minimum_sets(
    graph: object,
    *,
    variant: str = "metric",
    times: int = 1,
    truncate: Amount | None = None,
    lengths: str | bool | None = None,
    tolerance: Amount | None = None,
    within: Amount | None = None,
    connected: bool = False,
    independent: bool = False,
    dominating: bool = False,
    fractional: bool = False,
    unreachable: str = "strict",
    reverse: bool = False,
    largest_component: bool = False,
    time_limit: float | None = limits.DEFAULT_TIME_LIMIT,
    require: Iterable[Hashable] = (),
    forbid: Iterable[Hashable] = (),
    candidates: Iterable[Hashable] | None = None,
    costs: Mapping[Hashable, Amount] | None = None,
    budget: Amount | None = None,
    engine: Engine = "auto",
) -> Iterator[list[Hashable]]:
    """Yield every minimum (with `costs`, cheapest) resolving set once, lazily.

    Raises `TimeLimitError` if the listing is incomplete. Time spent between sets is not counted.

    >>> import pycore
    >>> sorted(minimum_sets(pycore.parse("a -- b -- c -- d")))
    [['a'], ['d']]
    """
    source = as_graph(graph, with_attributes=bool(lengths))
    solving = solving_for(
        source,
        time_limit,
        variant=variant,
        times=times,
        truncate=truncate,
        lengths=lengths,
        tolerance=tolerance,
        within=within,
        connected=connected,
        independent=independent,
        dominating=dominating,
        fractional=fractional,
        unreachable=unreachable,
        reverse=reverse,
        largest_component=largest_component,
        require=require,
        forbid=forbid,
        candidates=candidates,
        costs=costs,
        budget=budget,
        engine=engine,
    )
    solving.question.need_plain_covering("A list of all minimum sets")
    _ = solving.method  # A question without an answer fails here, and not at the first set.
    return solving.sets()
