"""`solve` and `minimum_sets`: from a graph and options to a result."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING

from pycore import limits
from pycore.clock import Clock
from pycore.cover.terms import Engine
from pycore.graphs.amounts import Amount
from pycore.graphs.components import largest_component_of
from pycore.graphs.graph import BaseGraph
from pycore.graphs.interop import as_graph, as_view
from pycore.rows.definition import Setting
from pycore.solving.question import ask
from pycore.solving.result import Progress, Result
from pycore.solving.solving import Solving
from pycore.variants.by_name import checked_setting

if TYPE_CHECKING:
    from concurrent.futures import Executor


def solving_for(
    graph: BaseGraph,
    clock: Clock,
    setting: Setting,
    largest_component: bool = False,
    require: Iterable[Hashable] = (),
    forbid: Iterable[Hashable] = (),
    costs: Mapping[Hashable, Amount] | None = None,
    engine: Engine = "auto",
) -> Solving:
    """The question that these arguments of `solve` state."""
    graph = largest_component_of(graph) if largest_component else graph
    return Solving(graph, ask(graph, setting, require, forbid, costs), clock, engine)


def solve(
    graph: object,
    *,
    variant: str = "metric",
    times: int = 1,
    truncate: Amount | None = None,
    lengths: str | bool | None = None,
    unreachable: str = "strict",
    reverse: bool = False,
    largest_component: bool = False,
    time_limit: float | None = limits.DEFAULT_TIME_LIMIT,
    require: Iterable[Hashable] = (),
    forbid: Iterable[Hashable] = (),
    costs: Mapping[Hashable, Amount] | None = None,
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
    clock, source = Clock(time_limit), as_view(graph)
    setting = checked_setting(variant, unreachable, reverse, times, truncate, lengths)
    solving = solving_for(source, clock, setting, largest_component, require, forbid, costs, engine)
    result = solving.run(at_most, progress, executor)
    if count:
        solving.add_count(result)
    if membership:
        solving.add_membership(result)
    if trace:
        solving.add_trace(result)
    return result


def minimum_sets(
    graph: object,
    *,
    variant: str = "metric",
    times: int = 1,
    truncate: Amount | None = None,
    lengths: str | bool | None = None,
    unreachable: str = "strict",
    reverse: bool = False,
    largest_component: bool = False,
    time_limit: float | None = limits.DEFAULT_TIME_LIMIT,
    require: Iterable[Hashable] = (),
    forbid: Iterable[Hashable] = (),
    costs: Mapping[Hashable, Amount] | None = None,
    engine: Engine = "auto",
) -> Iterator[list[Hashable]]:
    """Yield every minimum (with `costs`, cheapest) resolving set once, lazily.

    Raises `TimeLimitError` if the listing is incomplete. Time spent between sets is not counted.

    >>> import pycore
    >>> sorted(minimum_sets(pycore.parse("a -- b -- c -- d")))
    [['a'], ['d']]
    """
    clock, source = Clock(time_limit), as_graph(graph, with_attributes=bool(lengths))
    setting = checked_setting(variant, unreachable, reverse, times, truncate, lengths)
    solving = solving_for(source, clock, setting, largest_component, require, forbid, costs, engine)
    _ = solving.method  # A question without an answer fails here, and not at the first set.
    return solving.sets()
