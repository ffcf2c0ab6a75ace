"""`metricdim solve`, for one graph or a stream of them."""

from __future__ import annotations

import sys
from argparse import Namespace
from collections import Counter, deque
from collections.abc import Hashable, Iterable, Iterator
from itertools import chain, islice
from typing import Any

from pycore import limits, minimum_sets, solve_many
from pycore.cli import inputs, report
from pycore.cli.executors import executor_for
from pycore.clock import Clock
from pycore.errors import InfeasibleError, InputError, PycoreError, TimeLimitError
from pycore.graphs.builder import ASSUMED_DIRECTION
from pycore.graphs.graph import BaseGraph
from pycore.graphs.names import counted, shown
from pycore.solving.result import Result
from pycore.variants.catalogue import checked_setting

_DIFFERENT_WARNINGS = 20


def run_solve(options: Namespace) -> int:
    """Solve each graph of the input."""
    if options.summary and (options.cost or options.costs):
        raise InputError("--summary counts dimensions, so it takes no costs. Use --json instead.")
    checked_setting(**inputs.definition(options))
    return _Run(options).run()


class _Run:
    def __init__(self, options: Namespace) -> None:
        self.options = options
        self.status = report.ANSWER
        self.failures = self.without_a_set = 0
        self.clock: Clock | None = Clock(options.time_limit)
        """For a single graph, the limit also covers reading and listing."""
        self.in_flight: deque[tuple[int, BaseGraph]] = deque()
        self.question: dict[str, Any] = {}
        self.progress = report.ProgressLine()

    def seconds(self) -> float:
        return self.clock.remaining() if self.clock else float(self.options.time_limit)

    def note(self, status: int) -> None:
        self.status = report.worst(self.status, status)

    def skip_line(self, error: PycoreError, context: str = "") -> None:
        self.failures += 1
        self.progress.clear()
        self.note(report.status_for(error))
        report.complain(error, self.options, context)

    def skip_graph(self, _: int, error: PycoreError) -> None:
        number, graph = self.in_flight.popleft()
        if isinstance(error, InfeasibleError) and self.options.summary:
            self.without_a_set += 1
            self.note(report.NO)
            return
        if isinstance(error, InfeasibleError) and self.options.json:
            report.print_json(report.no_set(error, graph, self.options))
        self.skip_line(error, f"graph {number}: " if number > 1 or self.in_flight else "")

    def tracked(self, graphs: Iterator[BaseGraph]) -> Iterator[BaseGraph]:
        try:
            for number, graph in enumerate(graphs, 1):
                self.in_flight.append((number, graph))
                yield graph
        except PycoreError as error:
            self.skip_line(error)

    def run(self) -> int:
        options = self.options
        graphs = self.tracked(inputs.graphs(options, self.skip_line))
        first = list(islice(graphs, 2))
        if not first:
            return self.status
        self.question = {
            **inputs.definition(options),
            "engine": options.engine,
            "require": inputs.names(options.require, first[0]),
            "forbid": inputs.names(options.forbid, first[0]),
            "costs": inputs.costs(options, first[0]),
        }
        extras = {key: getattr(options, key) for key in ("at_most", "count", "membership", "trace")}
        if len(first) == 1:
            options.jobs = 1
        else:
            self.clock = None
        with executor_for(options) as (executor, ahead):
            if not executor and not options.summary and sys.stderr.isatty():
                extras["progress"] = self.progress.show
            results = solve_many(
                chain(first, graphs),
                executor,
                ahead=ahead,
                on_error=self.skip_graph,
                time_limit=self.seconds(),
                **self.question,
                **extras,
            )
            if options.summary:
                self.summarise(results)
            else:
                for result in results:
                    self.progress.clear()
                    self.show(result, *self.take(result), several=len(first) > 1)
                    if result.stopped == "interrupt" and len(first) > 1:
                        raise KeyboardInterrupt
        return self.status

    def take(self, result: Result) -> tuple[int, BaseGraph]:
        if result.at_most is not None and not result.decision:
            self.note(report.UNDECIDED if result.decision is None else report.NO)
        return self.in_flight.popleft()

    def show(self, result: Result, number: int, graph: BaseGraph, *, several: bool) -> None:
        options = self.options
        if result.trace:
            names = sum(entry.size for node in result.trace for entry in node.sets)
            limits.enforce(names, limits.MAX_TABLE_CELLS, "names in the trace", "Drop --trace.")
        data, lines = report.evidence(graph, result.resolving_set, options)
        if options.csv:
            report.print_csv(graph, result.resolving_set, options)
        elif options.json:
            if options.list is not None:
                data["sets"] = [list(map(str, found)) for found in self.listing(graph, result)]
            report.print_json({**result.to_dict(), **data})
            return
        else:
            if several:
                title = f"Graph {number}" + (f": {shown(result.name)}" if result.name else "")
                print("\n" * (number > 1) + title)
            if ASSUMED_DIRECTION in result.warnings:
                # It decides which graph the answer is about, so it comes first.
                result.warnings.remove(ASSUMED_DIRECTION)
                report.warn([ASSUMED_DIRECTION])
            print("\n".join([*report.result_lines(result), *lines]))
            for found in self.listing(graph, result) if options.list is not None else ():
                print(report.spelled(found))
        report.warn(result.warnings)

    def listing(self, graph: BaseGraph, result: Result) -> Iterator[list[Hashable]]:
        try:
            if not result.optimal:
                raise TimeLimitError
            found = minimum_sets(graph, time_limit=self.seconds(), **self.question)
            yield from islice(found, self.options.list or None)
        except TimeLimitError:
            result.warnings.append("The list of minimum sets is incomplete. Raise --time-limit.")

    def summarise(self, results: Iterable[Result]) -> None:
        proven: Counter[int] = Counter()
        unproven: Counter[tuple[int, int]] = Counter()
        decisions: Counter[bool | None] = Counter()
        warnings: Counter[str] = Counter()
        try:
            for result in results:
                self.take(result)
                decisions[result.decision] += 1
                if result.dimension is None:
                    unproven[result.lower_bound, result.upper_bound] += 1
                else:
                    proven[result.dimension] += 1
                for warning in result.warnings:
                    if warning in warnings or len(warnings) < _DIFFERENT_WARNINGS:
                        warnings[warning] += 1
                if result.stopped == "interrupt":
                    raise KeyboardInterrupt
        except KeyboardInterrupt:
            self.note(report.INTERRUPTED)
            report.warn(["Interrupted. The summary covers the graphs solved so far."])
        self.print_summary(proven, unproven, decisions)
        report.warn(f"{counted(times, 'graph')}: {warning}" for warning, times in warnings.items())

    def print_summary(
        self,
        proven: Counter[int],
        unproven: Counter[tuple[int, int]],
        decisions: Counter[bool | None],
    ) -> None:
        dimensions = {str(dimension): proven[dimension] for dimension in sorted(proven)}
        bounds = {f"{low}..{high}": unproven[low, high] for low, high in sorted(unproven)}
        answers = {}
        if self.options.at_most is not None:
            answers = {"yes": decisions[True], "no": decisions[False], "undecided": decisions[None]}
        total = decisions.total()
        if self.without_a_set:
            answers["infeasible"] = self.without_a_set
        if self.options.json:
            data = {"graphs": total, "dimensions": dimensions, "unproven": bounds}
            # Graphs without a set have always been among the errors.
            report.print_json({**data, "errors": self.failures + self.without_a_set, **answers})
            return
        rows = {"dimension": "graphs", **dimensions, **bounds, **answers, "total": total}
        for label, number in ({**rows, "errors": self.failures} if self.failures else rows).items():
            print(f"{label:>9}  {number:>9}")
