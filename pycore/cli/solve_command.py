"""`metricdim solve`, for one graph or a stream of them."""

from __future__ import annotations

import sys
from argparse import Namespace
from collections import deque
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pycore import limits, solve
from pycore.cli import inputs, output, report
from pycore.cli.executors import executor_for
from pycore.cli.summary import Summary
from pycore.clock import Clock
from pycore.errors import InfeasibleError, InputError, PycoreError
from pycore.graphs.builder import ASSUMED_DIRECTION
from pycore.graphs.graph import BaseGraph
from pycore.graphs.names import shown
from pycore.proofs.prove import arguing_about, need_an_argument
from pycore.solving.batch import Outcome, Task, outcomes
from pycore.solving.conditions import UNDECIDED
from pycore.solving.result import Result
from pycore.solving.solve import solving_for
from pycore.tabulation.table import Entry, keys_of

if TYPE_CHECKING:
    from pycore.proofs.reasons import Reason


def run_solve(options: Namespace) -> int:
    """Solve each graph of the input."""
    if options.summary and (options.cost or options.costs):
        raise InputError("--summary counts dimensions, so it takes no costs. Use --json instead.")
    if options.budget is not None and (options.summary or options.list is not None):
        raise InputError("--summary and --list are for one radius. Give --within, not --budget.")
    if options.sites and options.summary:
        raise InputError("--sites writes the set of one graph. Drop --summary.")
    if options.sites:
        from pycore.formats.sites import sites_format

        sites_format(options.sites)
    inputs.check_flags(options)
    return _Run(options).run()


@dataclass(repr=False)
class _Explained(Result):
    why: Reason | None = None


def _solve_and_explain(graph: BaseGraph, follow_ups: dict[str, Any], **question: Any) -> Result:
    solving = solving_for(graph, **question)
    need_an_argument(solving.question)
    result = solving.answer(**follow_ups)
    return _Explained(**vars(result), why=arguing_about(solving, result).reason())


class _Run:
    def __init__(self, options: Namespace) -> None:
        self.options = options
        self.status = report.ANSWER
        self.failures = self.without_a_set = 0
        self.clock: Clock | None = Clock(options.time_limit)
        """For a single graph, the limit also covers reading and listing."""
        self.is_single, self.has_any = True, not options.where
        self.in_flight: deque[tuple[int, Entry]] = deque()
        self.question: dict[str, Any] = {}
        self.progress = report.ProgressLine()

    def seconds(self) -> float:
        return self.clock.remaining() if self.clock else float(self.options.time_limit)

    def note(self, status: int) -> None:
        self.status = report.worst(self.status, status)

    def fail(self, error: PycoreError, number: int, entry: Entry) -> None:
        options, keys = self.options, keys_of(entry, number)
        self.note(report.status_for(error))
        if isinstance(error, InfeasibleError) and options.summary:
            self.without_a_set += 1
            return
        self.failures += 1
        self.progress.clear()
        has_a_line = isinstance(error, InfeasibleError) or "graph" not in keys
        if options.json and has_a_line and not options.summary:
            report.print_json(report.failure(error, entry, options))
        is_placed = self.is_single or error is entry
        report.complain(error, options, "" if is_placed else f"{report.label(keys)}: ")

    def entries(self) -> Iterator[Entry]:
        """An error that ends the input is its last entry, so that the graphs before it count."""
        try:
            yield from inputs.entries(self.options)
        except InputError as error:
            yield error

    def tasks(self, entries: Iterable[Entry], asked: dict[str, Any]) -> Iterator[Task]:
        number = 0
        for entry in entries:
            number += isinstance(entry, BaseGraph)
            self.has_any = True
            self.in_flight.append((number, entry))
            yield entry, asked

    def results(self, found: Iterable[Outcome]) -> Iterator[tuple[Result, int, BaseGraph]]:
        for outcome in found:
            number, entry = self.in_flight.popleft()
            if not isinstance(outcome, Result):
                self.fail(entry if isinstance(entry, InputError) else outcome, number, entry)
                continue
            assert isinstance(entry, BaseGraph)
            if outcome.at_most is not None and not outcome.decision:
                self.note(report.UNDECIDED if outcome.decision is None else report.NO)
            if UNDECIDED in outcome.warnings:
                self.note(report.UNDECIDED)
            self.progress.clear()
            yield outcome, number, entry
            if outcome.stopped == "interrupt" and not self.is_single:
                raise KeyboardInterrupt

    def run(self) -> int:
        options, entries = self.options, self.entries()
        first = list(islice(entries, 2))
        self.is_single = len(first) == 1 and not options.where
        if not self.is_single:
            self.clock = None
            if options.sites:
                raise InputError("--sites writes the set of one graph. Give an input with one.")
        while not any(isinstance(entry, BaseGraph) for entry in first) and (
            more := next(entries, None)
        ):
            first.append(more)
        if graph := next((entry for entry in first if isinstance(entry, BaseGraph)), None):
            self.question = {
                **inputs.definition(options),
                "engine": options.engine,
                **inputs.constraints(options, graph),
            }
        extras = {key: getattr(options, key) for key in ("at_most", "count", "membership", "trace")}
        with executor_for(options) as (executor, ahead):
            if self.is_single:
                extras["executor"], executor = executor, None
            if not executor and not options.summary and sys.stderr.isatty():
                extras["progress"] = self.progress.show
            explains = options.why and not options.summary
            extras = {"follow_ups": extras} if explains else extras
            asked = {**self.question, **extras, "time_limit": self.seconds()}
            kept = inputs.kept(chain(first, entries), options, executor, ahead)
            tasks, work = self.tasks(kept, asked), _solve_and_explain
            results = self.results(outcomes(tasks, executor, ahead, work if explains else solve))
            if options.summary and graph:
                self.summarise(results)
            else:
                wanted = output.while_read if options.at_most is None else output.while_asked
                for result, number, solved in wanted(results):
                    self.show(result, number, solved)
        return self.status if self.has_any else report.worst(self.status, report.none_met())

    def show(self, result: Result, number: int, graph: BaseGraph) -> None:
        options = self.options
        if result.trace:
            names = sum(entry.size for node in result.trace for entry in node.sets)
            limits.enforce(names, limits.MAX_TABLE_CELLS, "names in the trace", "Drop --trace.")
        if options.sites:
            self.write_sites(graph, result)
        data, lines = report.evidence(graph, result.resolving_set, options)
        if isinstance(result, _Explained) and (why := result.why):
            reason = replace(why, summary=report.said(why.summary))
            data["why"] = reason.to_dict()
            lines.append(str(reason))
            if not reason.lines and result.optimal and result.resolving_set:
                lines.append("metricdim prove writes it to a file.")
        if options.csv:
            report.print_csv(graph, result.resolving_set, options)
        elif options.json:
            if options.list is not None:
                data["sets"] = [list(map(str, found)) for found in self.listing(graph, result)]
            report.print_json({**result.to_dict(), **data})
            return
        else:
            if not self.is_single:
                title = f"Graph {number}" + (f": {shown(result.name)}" if result.name else "")
                if result.parameters:
                    title = ": ".join(filter(None, (report.label(result.parameters), result.name)))
                print("\n" * (number > 1) + title)
            if ASSUMED_DIRECTION in result.warnings:
                # It decides which graph the answer is about, so it comes first.
                result.warnings.remove(ASSUMED_DIRECTION)
                report.warn([ASSUMED_DIRECTION])
            print("\n".join([*report.result_lines(result), *lines]))
            if options.list is not None:
                for found in output.while_read(self.listing(graph, result)):
                    print(report.spelled(found))
        report.warn(result.warnings)

    def write_sites(self, graph: BaseGraph, result: Result) -> None:
        from pycore.formats.sites import sites_format, sites_text

        path = self.options.sites
        text, notes = sites_text(graph, result.resolving_set, sites_format(path))
        Path(path).write_text(text, encoding="utf-8", newline="\n")
        result.warnings += notes

    def listing(self, graph: BaseGraph, result: Result) -> Iterator[list[Hashable]]:
        return report.listing(graph, result, self.question, self.seconds(), self.options)

    def summarise(self, results: Iterable[tuple[Result, int, BaseGraph]]) -> None:
        summary = Summary(self.options)
        try:
            for solved in results:
                summary.add(*solved)
        except KeyboardInterrupt:
            self.note(report.INTERRUPTED)
            report.warn(["Interrupted. The summary covers the graphs solved so far."])
        summary.show(self.failures, self.without_a_set)
