"""Solves a stream of graphs in order and in bounded memory, here or on any executor."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from pycore.errors import PycoreError
from pycore.graphs.graph import BaseGraph
from pycore.graphs.interop import as_graph, as_view
from pycore.solving.result import Result
from pycore.solving.solve import solve

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

_BATCH_WEIGHT = 250_000
"""Tiny graphs travel in batches, since sending one takes longer than solving it."""
_LEAST_VERTICES, _BATCHED_VERTICES = 8, 20
_WAIT_SECONDS = 0.2

Task = tuple[BaseGraph | PycoreError, dict[str, Any]]
"""A graph and the options for it. An error in a graph's place keeps its place in the stream."""
Outcome = Result | PycoreError
_Work = Callable[..., Any]
"""Takes a graph and the options. What it gives, or its error, is the task's outcome."""
_Send = Callable[[list[Task]], "Future[list[Any]]"]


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
    With the option `where`, only the graphs that meet that condition count.
    """
    where, options = options.pop("where", None), reusable(options)
    entries: Iterable[BaseGraph | PycoreError] = map(as_view, graphs)
    if where:
        from pycore.solving.conditions import meeting

        entries = meeting(entries, where, options, executor, ahead)
    tasks = ((entry, options) for entry in entries)
    for position, outcome in enumerate(outcomes(tasks, executor, ahead)):
        if isinstance(outcome, Result):
            yield outcome
            if outcome.stopped == "interrupt":
                return
        elif on_error:
            on_error(position, outcome)
        else:
            raise outcome


def reusable(options: dict[str, Any]) -> dict[str, Any]:
    """`options` with its constraints as lists; an iterator would serve the first graph only."""
    given = (name for name in ("require", "forbid") if not isinstance(options.get(name, ""), str))
    return {**options, **{name: list(options[name]) for name in given}}


def outcomes(
    tasks: Iterable[Task], executor: Executor | None, ahead: int, work: _Work = solve
) -> Iterator[Any]:
    """The outcome of each task, in order."""
    if executor is None:
        return (_attempt(work, task) for task in tasks)
    return _in_parallel(tasks, lambda batch: executor.submit(_attempt_all, work, batch), ahead)


def _attempt(work: _Work, task: Task) -> Any:
    graph, options = task
    try:
        return graph if isinstance(graph, PycoreError) else work(graph, **options)
    except PycoreError as error:
        return error


def _attempt_all(work: _Work, tasks: list[Task]) -> list[Any]:
    return [_attempt(work, task) for task in tasks]


def _batches(tasks: Iterable[Task]) -> Iterator[list[Task]]:
    batch: list[Task] = []
    weight = 0
    for graph, options in tasks:
        if isinstance(graph, BaseGraph):
            graph = as_graph(graph, with_attributes=bool(options.get("lengths")))
            size = max(len(graph.vertices), _LEAST_VERTICES)
            weight += size**3 if size <= _BATCHED_VERTICES else _BATCH_WEIGHT
        batch.append((graph, options))
        if weight >= _BATCH_WEIGHT:
            yield batch
            batch, weight = [], 0
    if batch:
        yield batch


def _in_parallel(tasks: Iterable[Task], send: _Send, ahead: int) -> Iterator[Any]:
    waiting: deque[tuple[list[Task], Future[list[Any]]]] = deque()
    try:
        for batch in _batches(tasks):
            waiting.append((batch, send(batch)))
            if len(waiting) >= ahead:
                yield from _collect(*waiting.popleft(), send)
        while waiting:
            yield from _collect(*waiting.popleft(), send)
    finally:
        for _, future in waiting:
            future.cancel()


def _collect(batch: list[Task], future: Future[list[Any]], send: _Send) -> list[Any]:
    """A future can fail because its worker was lost, so try twice."""
    try:
        return _awaited(future)
    except Exception:
        return _awaited(send(batch))


def _awaited(future: Future[list[Any]]) -> list[Any]:
    """Waits in short spells, since Ctrl-C cannot end a wait on Windows."""
    while not future.done():
        with suppress(TimeoutError):
            return future.result(_WAIT_SECONDS)
    return future.result()
