"""Solves a stream of graphs in order and in bounded memory, here or on any executor."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import TYPE_CHECKING, Any

from pycore.errors import PycoreError
from pycore.graphs.graph import BaseGraph
from pycore.graphs.interop import as_graph, as_view
from pycore.solving.api import solve
from pycore.solving.result import Result

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

# Tiny graphs travel in batches, since sending one takes longer than solving it.
_BATCH_WEIGHT = 250_000


def solve_many(
    graphs: Iterable[object],
    executor: Executor | None = None,
    *,
    ahead: int = 16,
    on_error: Callable[[int, PycoreError], object] | None = None,
    **options: Any,
) -> Iterator[Result]:
    """Yield `solve(graph, **options)` for each graph, in order. The time limit is for each.

    At most `ahead` batches wait on `executor`. If `on_error` is given, a graph that fails is
    skipped, and its position (from 0) and its error go there. Ctrl-C ends the stream.
    """
    for name in ("require", "forbid"):
        if not isinstance(options.get(name, ""), str):
            options[name] = list(options[name])  # An iterator would serve the first graph only.
    sources = map(as_view, graphs)
    if executor:
        sources = map(partial(as_graph, with_attributes=bool(options.get("lengths"))), graphs)
    outcomes: Iterator[Result | PycoreError]
    if executor is None:
        outcomes = (_attempt(graph, options) for graph in sources)
    else:
        outcomes = _in_parallel(sources, executor, ahead, options)
    for position, outcome in enumerate(outcomes):
        if isinstance(outcome, Result):
            yield outcome
            if outcome.stopped == "interrupt":
                return
        elif on_error:
            on_error(position, outcome)
        else:
            raise outcome


def _attempt(graph: BaseGraph, options: dict[str, Any]) -> Result | PycoreError:
    try:
        return solve(graph, **options)
    except PycoreError as error:
        return error


def _attempt_all(graphs: list[BaseGraph], options: dict[str, Any]) -> list[Result | PycoreError]:
    return [_attempt(graph, options) for graph in graphs]


def _batches(graphs: Iterator[BaseGraph]) -> Iterator[list[BaseGraph]]:
    batch: list[BaseGraph] = []
    weight = 0
    for graph in graphs:
        batch.append(graph)
        weight += max(len(graph.vertices), 8) ** 3
        if weight >= _BATCH_WEIGHT:
            yield batch
            batch, weight = [], 0
    if batch:
        yield batch


def _in_parallel(
    graphs: Iterator[BaseGraph], executor: Executor, ahead: int, options: dict[str, Any]
) -> Iterator[Result | PycoreError]:
    waiting: deque[Future[list[Result | PycoreError]]] = deque()
    try:
        for batch in _batches(graphs):
            waiting.append(executor.submit(_attempt_all, batch, options))
            if len(waiting) >= ahead:
                yield from waiting.popleft().result()
        while waiting:
            yield from waiting.popleft().result()
    finally:
        for future in waiting:
            future.cancel()
