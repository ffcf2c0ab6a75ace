"""Keeps the graphs of a stream that meet a condition, such as `edge < metric and diameter = 2`."""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import replace
from functools import cache
from itertools import product
from typing import TYPE_CHECKING, Any

from pycore import limits
from pycore.clock import Clock, check_time
from pycore.errors import InfeasibleError, InputError, PycoreError, TimeLimitError
from pycore.families.syntax.arithmetic import Arithmetic, Undefined
from pycore.families.syntax.scanner import Scanner
from pycore.graphs.graph import UNREACHABLE, BaseGraph, Graph
from pycore.graphs.interop import as_graph
from pycore.graphs.names import shown
from pycore.messages import mention
from pycore.solving import wording
from pycore.solving.batch import Task, outcomes
from pycore.solving.solve import solve
from pycore.variants.by_name import DEFINITIONS

if TYPE_CHECKING:
    from concurrent.futures import Executor

UNDECIDED = "Whether this graph meets the condition is undecided. Raise the time limit."
_MOST_CASES = 100_000
"""Combinations of values within their bounds."""
_UNKNOWN = [Undefined("it is not known")]
_Values = Sequence[Any]
"""All that a quantity may be."""


def _diameter(graph: Graph) -> float:
    longest = 0
    for vertex in range(len(graph.vertices)):
        check_time()
        distances = graph.distances(vertex)
        if UNREACHABLE in distances:
            return math.inf
        longest = max(longest, *distances)
    return longest


def _degrees(graph: Graph) -> list[int]:
    sides = zip(graph.successors, graph.predecessors, strict=True)
    return [len(heads) + len(tails) * graph.reading.directed for heads, tails in sides]


_OF_THE_GRAPH: dict[str, Callable[[Graph], float]] = {
    "order": lambda graph: len(graph.vertices),
    "size": lambda graph: graph.arc_count // (1 if graph.reading.directed else 2),
    "min_degree": lambda graph: min(_degrees(graph), default=0),
    "max_degree": lambda graph: max(_degrees(graph), default=0),
    "min_indegree": lambda graph: min(map(len, graph.predecessors), default=0),
    "max_indegree": lambda graph: max(map(len, graph.predecessors), default=0),
    "min_outdegree": lambda graph: min(map(len, graph.successors), default=0),
    "max_outdegree": lambda graph: max(map(len, graph.successors), default=0),
    "diameter": _diameter,
}


def _quantities() -> list[str]:
    """The cheap ones first, since they may settle the condition."""
    return [*_OF_THE_GRAPH, "dimension", *DEFINITIONS, "count"]


@cache
def parse_condition(text: str) -> Arithmetic:
    """Raises `InputError`, with the place in its words, since that is not in the graph's text."""
    limits.enforce(len(text), limits.MAX_FAMILY_CHARACTERS, "characters in the condition")
    scanner, names = Scanner(text), _quantities()
    scanner.variable = rf"(?:{'|'.join(sorted(names, key=len, reverse=True))})\b"
    try:
        condition = scanner.condition()
        scanner.need(r"\Z", "“and”, “or” or the end")
        if not condition.variables:
            raise condition.error("It says nothing about the graph. Write it like metric = 2.")
    except InputError as error:
        word = scanner.peek(r"[a-z_]+")
        reason = error.message
        if word and "whole number" in reason:
            reason = f"{shown(word[0])} is no known quantity. Choose from {', '.join(names)}."
        raise InputError("In " + mention("where") + f", column {error.column}: {reason}") from None
    return condition


def _possible(graph: BaseGraph, name: str, options: dict[str, Any]) -> _Values:
    """Where no set exists, its size is infinite."""
    if name in _OF_THE_GRAPH:
        with Clock(options["time_limit"]).running():
            return [_OF_THE_GRAPH[name](graph.expand())]
    asked: dict[str, Any] = {
        **options,
        "count": name == "count",
        "at_most": None,
        "membership": False,
    }
    if name in DEFINITIONS:
        asked["variant"] = name
    try:
        result = solve(graph, **asked)
    except InfeasibleError:
        return [0 if name == "count" else math.inf]
    if result.stopped == "interrupt":
        raise KeyboardInterrupt
    if name == "count":
        return _UNKNOWN if result.count is None else [result.count]
    if result.optimal:
        return [wording.exact_value(result) if result.dimension is None else result.dimension]
    has_whole_bounds = result.cost is None and result.weights is None
    return range(result.lower_bound, result.upper_bound + 1) if has_whole_bounds else _UNKNOWN


def meets(graph: BaseGraph, where: str, **options: Any) -> bool | None:
    """None if the bounds leave it open. Only as much is worked out as it takes to know."""
    condition = parse_condition(where)
    options.setdefault("time_limit", limits.DEFAULT_TIME_LIMIT)
    values: dict[str, _Values] = dict.fromkeys(condition.variables, _UNKNOWN)
    for name in sorted(values, key=_quantities().index):
        with suppress(TimeLimitError):
            values[name] = _possible(graph, name, options)
        if math.prod(map(len, values.values())) > _MOST_CASES:
            values[name] = _UNKNOWN
        columns = map(list, zip(*product(*values.values()), strict=True))
        verdicts = condition.attempt(dict(zip(values, columns, strict=True)))
        for verdict in (True, False):
            if all(own is verdict for own in verdicts):
                return verdict
    if all(len(own) == 1 and own is not _UNKNOWN for own in values.values()):
        raise InputError(f"The condition has no value, as {verdicts[0].reason}.")
    return None


def meeting(
    entries: Iterable[Any],
    where: str,
    options: dict[str, Any],
    executor: Executor | None = None,
    ahead: int = 16,
    first_number: int = 1,
) -> Iterator[BaseGraph | InputError]:
    """The graphs that meet it, with their numbers as parameters. An undecided one has a warning."""
    parse_condition(where)
    waiting: deque[BaseGraph | InputError] = deque()

    def tasks() -> Iterator[Task]:
        for entry in entries:
            waiting.append(entry)
            yield entry, {**options, "where": where}

    for number, verdict in enumerate(outcomes(tasks(), executor, ahead, meets), first_number):
        entry = waiting.popleft()
        if isinstance(entry, InputError):
            yield entry
        elif isinstance(verdict, PycoreError):
            error = verdict if isinstance(verdict, InputError) else InputError(str(verdict))
            error.parameters = dict(entry.reading.parameters) or {"graph": number}
            yield error
        elif verdict is not False:
            graph = copy(as_graph(entry, with_attributes=bool(options.get("lengths"))))
            reading = graph.reading if verdict else graph.reading.warned(UNDECIDED)
            graph.reading = replace(reading, parameters=reading.parameters or (("graph", number),))
            yield graph
