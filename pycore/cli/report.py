"""What the command prints, and its exit statuses."""

from __future__ import annotations

import json
import os
import sys
from argparse import Namespace
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any

from pycore import limits, minimum_sets
from pycore.cli import inputs
from pycore.clock import Clock, limited_to, paced
from pycore.cograph.trace import TraceNode
from pycore.errors import InfeasibleError, InputError, PycoreError, TimeLimitError
from pycore.graphs.graph import BaseGraph
from pycore.graphs.names import Edge, quote
from pycore.messages import on_the_command_line, worded
from pycore.solving import wording
from pycore.solving.evidence import Sight
from pycore.solving.result import Progress, Result, decimal_string
from pycore.tabulation.table import keys_of
from pycore.variants.by_name import checked_setting

ANSWER, NO, BAD_INPUT, UNDECIDED, INTERRUPTED = 0, 1, 2, 3, 130


def said(text: str) -> str:
    """`text` with its remedies as flags."""
    return worded(text, on_the_command_line)


def status_for(error: PycoreError) -> int:
    """The exit status that an error stands for."""
    if isinstance(error, InfeasibleError):
        return NO
    return UNDECIDED if isinstance(error, TimeLimitError) else BAD_INPUT


def worst(*statuses: int) -> int:
    """The status for several graphs: bad input, else undecided, else no."""
    return max(statuses, key=(ANSWER, NO, UNDECIDED, BAD_INPUT, INTERRUPTED).index)


def complain(error: PycoreError, options: Namespace, context: str = "") -> None:
    """Print an error, with the file's name if it has a line."""
    if isinstance(error, InputError) and error.parameters:
        context = f"{label(error.parameters)}: "
    elif isinstance(error, InputError) and error.line and os.path.isfile(options.file):
        context = f"{options.file}, "
    sys.stdout.flush()
    print(f"metricdim: {context}{said(str(error))}", file=sys.stderr)


def label(keys: Mapping[str, object]) -> str:
    """The parameters of a range's member, or a graph's number."""
    shown = ((name, value) for name, value in keys.items() if name != "name")
    return ", ".join(f"graph {x}" if name == "graph" else f"{name} = {x}" for name, x in shown)


def none_met() -> int:
    """Say that the condition has left no graph, which is a "no"."""
    print("metricdim: No graph meets the condition.", file=sys.stderr)
    return NO


def warn(warnings: Iterable[str]) -> None:
    """Print warnings, after what was printed before them."""
    for warning in warnings:
        sys.stdout.flush()
        print(f"Note: {said(warning)}", file=sys.stderr)


def print_json(data: dict[str, Any]) -> None:
    """One object on one line."""
    notes = {"warnings": list(map(said, data["warnings"]))} if "warnings" in data else {}
    print(json.dumps({**data, **notes}))


def spelled(vertices: Iterable[Hashable]) -> str:
    """A set of vertices in braces."""
    return "{" + ", ".join(map(_spelled_one, vertices)) + "}"


def _spelled_one(subject: Hashable) -> str:
    return str(subject) if isinstance(subject, Edge) else quote(str(subject))


def result_lines(result: Result) -> Iterator[str]:
    """The answer first, then the set, the follow-up questions and how the input was read."""
    if result.at_most is not None:
        answer = {True: "yes", False: "no", None: "undecided"}[result.decision]
        yield f"At most {result.at_most}: {answer}"
    yield wording.headline(result)
    yield f"{wording.set_title(result)}: {wording.solution(result, spelled)}"
    yield from _aligned(wording.curve_rows(result))
    if result.count_lower_bound is not None:
        least = "at least " * (result.count is None)
        yield f"Minimum sets: {least}{decimal_string(result.count_lower_bound)}"
    labels = {"every": "In every one", "some": "In some", "none": "In none", "unknown": "Unknown"}
    for word, label in labels.items() if result.membership else ():
        if members := [v for v, verdict in (result.membership or {}).items() if verdict == word]:
            yield f"{label}: {spelled(members)}"
    yield wording.reading_line(result.format, result.directed, result.vertices, result.arcs)
    if result.trace:
        yield from _trace_lines(result.trace)


def _aligned(cells: Sequence[Sequence[str]]) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return ("  ".join(map(str.rjust, row, widths)) for row in paced(cells))


def _trace_lines(trace: list[TraceNode]) -> Iterator[str]:
    def label(node: int | None) -> str:
        child = trace[node or 0]
        return f"#{node}" if child.left is not None else quote(str(child.sets[0].one_vertex))

    for node in trace:
        if node.left is None:
            continue
        yield f"#{node.node}: {node.operator} of {label(node.left)} and {label(node.right)}"
        for entry in node.sets:
            roles = {
                "1-vertex": entry.one_vertex,
                "2-vertex": entry.two_vertex,
                "double remover": entry.double_remover,
            }
            special = "".join(f", {r} {quote(str(v))}" for r, v in roles.items() if v is not None)
            kind = f"type {entry.type}" if entry.type else "set"
            yield f"  {kind}: {spelled(entry.landmarks)}{special}"
            yield f"    {entry.reason}"


def listing(
    graph: BaseGraph, result: Result, question: dict[str, Any], seconds: float, options: Namespace
) -> Iterator[list[Hashable]]:
    """What `--list` asks for, with a warning in `result` if it is cut short. Printing counts."""
    clock, names, remedy = Clock(seconds), 0, "Raise --time-limit."
    try:
        if not result.optimal:
            raise TimeLimitError
        sets = minimum_sets(graph, time_limit=seconds, **question)
        for found in islice(sets, options.list or None):
            if names:
                clock.check()
            names += len(found)
            if options.json and names > limits.MAX_TABLE_CELLS:
                remedy = f"JSON holds at most {limits.MAX_TABLE_CELLS:,} names. Drop --json."
                break
            yield found
        else:
            return
    except TimeLimitError:
        pass
    result.warnings.append(f"The list of minimum sets is incomplete. {remedy}")


def evidence(
    graph: BaseGraph, landmarks: list[Hashable], options: Namespace
) -> tuple[dict[str, Any], list[str]]:
    """What `--distances` and `--pair` ask for: as JSON keys, and as lines.

    They get the whole time limit again, since solving may have used it up.
    """
    with limited_to(options.time_limit, "the distances were found"):
        return _evidence(graph, landmarks, options)


def _evidence(
    graph: BaseGraph, landmarks: list[Hashable], options: Namespace
) -> tuple[dict[str, Any], list[str]]:
    data: dict[str, Any] = {}
    lines: list[str] = []
    if options.distances:
        table = _sight(graph, options).table(landmarks)
        data["distances"] = {str(subject): row for subject, row in table.rows.items()}
        cells = [["", *map(_spelled_one, table.landmarks)]]
        for subject, row in paced(table.rows.items()):
            cells.append([_spelled_one(subject), *("∞" if d is None else str(d) for d in row)])
        lines += _aligned(cells)
    if options.pair:
        found = _sight(graph, options).separation(landmarks, *options.pair)
        data["separation"] = found and {
            "landmark": str(found.landmark),
            "distances": found.distances,
        }
        if found and found.partner:
            data["separation"]["partner"] = str(found.partner.landmark)
        lines.append(str(found or f"No landmark tells {spelled(options.pair)} apart."))
    return data, lines


def _sight(graph: BaseGraph, options: Namespace) -> Sight:
    return Sight(graph, checked_setting(**inputs.definition(options)))


def print_csv(graph: BaseGraph, landmarks: list[Hashable], options: Namespace) -> None:
    """The table of distances alone."""
    with limited_to(options.time_limit, "the distances were found"):
        text = _sight(graph, options).table(landmarks).to_csv()
    sys.stdout.write(text.replace("\r\n", "\n"))


def failure(
    error: PycoreError, entry: BaseGraph | InputError, options: Namespace
) -> dict[str, Any]:
    """The JSON for a question that no set answers, or for a member of a range that failed."""
    data: dict[str, Any] = {"dimension": None, "variant": options.variant}
    if isinstance(error, InfeasibleError):
        data.update(
            feasible=False, reason=said(str(error)), pair=error.pair, unreached=error.unreached
        )
    else:
        data["error"] = said(error.message if isinstance(error, InputError) else str(error))
    if isinstance(entry, BaseGraph):
        reading = entry.reading
        data.update(vertices=len(entry.vertices), arcs=entry.arc_count, name=reading.name)
        data["warnings"] = reading.warnings
    keys = keys_of(entry, 0)
    return data if "graph" in keys else {**data, "parameters": keys}


class ProgressLine:
    """The bounds on one line of a terminal, which is wiped afterwards."""

    def __init__(self) -> None:
        self._width = 0

    def show(self, progress: Progress) -> None:
        """Replace the line with the bounds."""
        self.write(f"Between {progress.lower_bound} and {progress.upper_bound}; Ctrl-C stops here.")

    def clear(self) -> None:
        """Wipe the line."""
        if self._width:
            self.write("")

    def write(self, text: str) -> None:
        """Replace the line with `text`."""
        print(f"\r{text.ljust(self._width)}\r", end="", file=sys.stderr, flush=True)
        self._width = len(text)
