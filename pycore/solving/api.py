"""`solve` and `minimum_sets`: from a graph and options to a result."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING

from pycore import limits
from pycore.clock import Clock
from pycore.cograph.trace import merge_trace
from pycore.errors import LimitError, TimeLimitError
from pycore.graphs.amounts import plain_number
from pycore.graphs.graph import BaseGraph
from pycore.graphs.interop import as_graph, as_view
from pycore.graphs.rules import RULES
from pycore.solving.methods import Method, NoMethod, choose_method
from pycore.solving.question import Cost, Question, ask, exact_ceiling
from pycore.solving.result import Membership, Progress, Result

if TYPE_CHECKING:
    from pycore.cover.portfolio import Engine


def solve(
    graph: object,
    *,
    unreachable: str = "strict",
    reverse: bool = False,
    time_limit: float | None = limits.DEFAULT_TIME_LIMIT,
    require: Iterable[Hashable] = (),
    forbid: Iterable[Hashable] = (),
    costs: Mapping[Hashable, Cost] | None = None,
    at_most: float | Decimal | Fraction | None = None,
    count: bool = False,
    membership: bool = False,
    trace: bool = False,
    engine: Engine = "auto",
    progress: Callable[[Progress], object] | None = None,
) -> Result:
    """Find a minimum resolving set of a NetworkX graph, or of what `parse` or `read` returned.

    At the time limit, or on Ctrl-C, the result has the best set so far and proven bounds.
    `docs/python.md` describes each option.

    >>> import pycore
    >>> result = solve(pycore.parse("((a * b) >> ((c * d) + e)) * (f + g)"), count=True)
    >>> result.dimension, result.resolving_set, result.count
    (4, ['a', 'c', 'e', 'f'], 12)
    """
    clock = Clock(time_limit)
    source = as_view(graph)
    question = ask(source, unreachable, reverse, require, forbid, costs)
    method = choose_method(source, question, clock, engine)
    result = optimise(source, question, method, clock, at_most, progress)
    if count:
        add_count(result, method)
    if membership:
        add_membership(result, source, method)
    if trace and method.tree and question.is_plain:
        result.trace = merge_trace(method.tree, question.rule, reverse)
    elif trace:
        result.warnings.append("There is no trace: that needs a co-graph, and no constraints.")
    return result


def minimum_sets(
    graph: object,
    *,
    unreachable: str = "strict",
    reverse: bool = False,
    time_limit: float | None = limits.DEFAULT_TIME_LIMIT,
    require: Iterable[Hashable] = (),
    forbid: Iterable[Hashable] = (),
    costs: Mapping[Hashable, Cost] | None = None,
    engine: Engine = "auto",
) -> Iterator[list[Hashable]]:
    """Yield every minimum (with `costs`, cheapest) resolving set once, lazily.

    Raises `TimeLimitError` if the listing is incomplete. Time spent between sets is not counted.

    >>> import pycore
    >>> sorted(minimum_sets(pycore.parse("a -- b -- c -- d")))
    [['a'], ['d']]
    """
    clock = Clock(time_limit)
    source = as_graph(graph)
    question = ask(source, unreachable, reverse, require, forbid, costs)
    return _listing(source, choose_method(source, question, clock, engine), clock)


def _listing(graph: BaseGraph, method: Method, clock: Clock) -> Iterator[list[Hashable]]:
    if not method.tree:
        method.optimise(None, lambda *_: None)
    for numbers in method.sets():
        with clock.paused():
            yield [graph.vertices[number] for number in numbers]


def optimise(
    graph: BaseGraph,
    question: Question,
    method: Method,
    clock: Clock,
    at_most: float | Decimal | Fraction | None,
    progress: Callable[[Progress], object] | None,
) -> Result:
    """Run `method`, and describe what it has when it ends or is stopped."""

    def report(lower: int, landmarks: list[int]) -> None:
        if progress:
            bounds = question.amount(lower), question.amount(question.cost_of(landmarks))
            progress(Progress(*bounds, [graph.vertices[v] for v in landmarks], clock.elapsed()))

    ceiling = None if at_most is None else exact_ceiling(at_most)
    target = None if ceiling is None else ceiling // question.cost_unit
    stop: BaseException | None = None
    try:
        method.optimise(target, report)
    except (TimeLimitError, KeyboardInterrupt) as error:
        if not method.landmarks:
            raise
        stop = error
    result = describe(graph, question, method)
    if ceiling is not None and target is not None:
        result.at_most = at_most if isinstance(at_most, int | float) else plain_number(ceiling)
        enough = question.cost_of(method.landmarks) <= target
        result.decision = True if enough else False if method.lower > target else None
    if stop:
        _note_stop(result, stop, "The set is not proven to be the best; the bounds are proven.")
    elif not result.optimal:
        result.stopped = "decided"
    return result


def describe(graph: BaseGraph, question: Question, method: Method) -> Result:
    """The result for what `method` has so far."""
    size, cost = len(method.landmarks), question.cost_of(method.landmarks)
    optimal = method.lower >= cost
    result = Result(
        vertices=len(graph.vertices),
        arcs=graph.arc_count,
        dimension=size if optimal and not question.costs else None,
        lower_bound=-(-method.lower // max(question.costs or (1,))),
        upper_bound=size,
        optimal=optimal,
        resolving_set=[graph.vertices[number] for number in method.landmarks],
        method=method.name,
        unreachable=question.rule,
        reverse=question.reverse,
        warnings=list(graph.reading.warnings),
        format=graph.reading.format,
        directed=graph.reading.directed,
        name=graph.reading.name,
        constrained=not question.is_plain,
    )
    if question.costs:
        result.cost, result.cost_lower_bound = question.amount(cost), question.amount(method.lower)
    if isinstance(method, NoMethod):
        return result
    if result.vertices == 1 or not (method.tree or graph).is_strongly_connected():
        others = " and ".join(f"“{rule}”" for rule in RULES if rule != question.rule)
        why = (
            "There is one vertex"
            if result.vertices == 1
            else "Not every vertex reaches every other"
        )
        result.warnings.append(
            f"{why}, so the rule for unreachable vertices matters. This answer uses "
            f"“{question.rule}”; {others} can give others."
        )
    return result


def add_count(result: Result, method: Method) -> None:
    """Set `count`; or, if counting cannot finish, `count_lower_bound` and a warning."""
    found = 0
    if not result.optimal:
        result.warnings.append("The minimum sets were not counted: the minimum is not proven.")
    else:
        try:
            for amount in method.counts():
                found += amount
            result.count = found
        except (TimeLimitError, KeyboardInterrupt, LimitError) as error:
            _note_stop(result, error, "The count of minimum sets is incomplete.")
    result.count_lower_bound = max(found, 1)


def add_membership(result: Result, graph: BaseGraph, method: Method) -> None:
    """Set `membership`, with "unknown" and a warning for what could not be decided."""
    verdicts: list[Membership] = ["unknown"] * result.vertices
    if not result.optimal:
        result.warnings.append("Membership in minimum sets is unknown: the minimum is not proven.")
    else:
        try:
            method.classify(verdicts)
        except (TimeLimitError, KeyboardInterrupt, LimitError) as error:
            _note_stop(result, error, "Membership in minimum sets is incomplete.")
    result.membership = dict(zip(graph.vertices, verdicts, strict=True))


def _note_stop(result: Result, cause: BaseException, consequence: str) -> None:
    if isinstance(cause, LimitError):
        result.warnings.append(f"{consequence} {cause}")
    elif isinstance(cause, KeyboardInterrupt):
        result.stopped = "interrupt"
        result.warnings.append(f"Interrupted. {consequence}")
    else:
        result.stopped = "time limit"
        result.warnings.append(f"The time limit was reached. {consequence}")
