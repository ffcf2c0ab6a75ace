"""`metricdim check`, `cotree`, `reduce` and `convert`."""

from __future__ import annotations

import sys
from argparse import Namespace
from collections.abc import Callable, Hashable, Iterable
from itertools import chain, islice
from pathlib import Path
from typing import Any

from pycore import check, recognise, reduce_hitting_set, solve, to_text
from pycore.cli import inputs, report
from pycore.clock import Clock, limited_to
from pycore.errors import InputError
from pycore.formats.reading import text_of
from pycore.formats.writing import format_for, losses, text_in
from pycore.graphs.graph import BaseGraph
from pycore.graphs.lengths import measured
from pycore.proofs.prove import MODEL_FORMATS, model_with_notes
from pycore.solving import wording

_Verdict = tuple[bool, dict[str, Any], list[str]]
"""Yes or no, the JSON keys, and the lines."""


def _judge_each(options: Namespace, judge: Callable[[BaseGraph, float], _Verdict]) -> int:
    """`judge` gets each graph, and the seconds that reading it has left."""
    statuses, clock = {report.ANSWER}, Clock(options.time_limit)

    def skip(error: InputError) -> None:
        statuses.add(report.BAD_INPUT)
        report.complain(error, options)

    for graph in inputs.graphs(options, skip):
        yes, data, lines = judge(graph, clock.remaining())
        statuses.add(report.ANSWER if yes else report.NO)
        reading = graph.reading
        if getattr(options, "lengths", None):
            reading = measured(graph, options.lengths).reading
        if options.json:
            counts = {"vertices": len(graph.vertices), "arcs": graph.arc_count}
            how = {"format": reading.format, "directed": reading.directed}
            report.print_json({**data, **counts, **how, "warnings": reading.warnings})
        else:
            sys.stdout.writelines(line + "\n" for line in lines)
            report.warn([wording.reading_of(graph), *reading.warnings])
        clock.restart(options.time_limit)
    return report.worst(*statuses)


def run_check(options: Namespace) -> int:
    """Check one set against each graph."""
    inputs.check_flags(options)

    def judge(graph: BaseGraph, seconds: float) -> _Verdict:
        landmarks = inputs.solution(options.landmarks + options.set, graph, options)
        verdict = check(graph, landmarks, time_limit=seconds, **inputs.definition(options))
        evidence, lines = report.evidence(graph, landmarks, options)
        data = {
            "resolves": verdict.resolves,
            "landmarks": landmarks,
            "pair": verdict.pair,
            "unreached": verdict.unreached,
            "unreachable": options.unreachable,
            "variant": options.variant,
        }
        if options.csv and not options.json:
            report.print_csv(graph, landmarks, options)
            return verdict.resolves, data, []
        answer = str(verdict) if verdict else f"{_failure(options)} {verdict}"
        if verdict and options.variant != "metric" and not verdict.reason:
            answer = f"The set is valid for the variant {options.variant}."
        if (
            options.variant in ("metric", "fault-tolerant", "local")
            and not graph.is_strongly_connected()
        ):
            answer += f" (Rule: {options.unreachable}; see --unreachable for the others.)"
        return verdict.resolves, {**data, **evidence}, [answer, *lines]

    return _judge_each(options, judge)


def _failure(options: Namespace) -> str:
    if options.connected or options.independent or options.dominating or options.fractional:
        return "That is not valid."
    noun = "partition" if options.variant == "partition" else "set"
    return f"The {noun} does not resolve the graph."


def run_cotree(options: Namespace) -> int:
    """Recognise each graph."""

    def judge(graph: BaseGraph, seconds: float) -> _Verdict:
        found = recognise(graph, time_limit=seconds)
        text = found.cotree and str(found.cotree)
        forbidden = found.forbidden and vars(found.forbidden)
        data = {"cograph": bool(found), "cotree": text, "forbidden": forbidden}
        return bool(found), data, [text or f"Not a directed co-graph. {found.forbidden}"]

    return _judge_each(options, judge)


def emit(texts: Iterable[str], options: Namespace) -> None:
    """Write to the output that the options name."""
    if options.output in (None, "-"):
        sys.stdout.writelines(texts)
    else:
        # All of it first: the output may be the input, and an error must not destroy it.
        Path(options.output).write_text("".join(texts), encoding="utf-8", newline="\n")


def _output_format(options: Namespace) -> str:
    named = options.output not in (None, "-")
    return str(options.to or (format_for(options.output) if named else "edgelist"))


def run_reduce(options: Namespace) -> int:
    """Write the DAG, or solve it."""
    clock = Clock(options.time_limit)
    with limited_to(options.time_limit, "the DAG was built"):
        text, warnings = text_of(inputs.source(options))
        reduction = reduce_hitting_set(text, printed=options.printed)
    report.warn([*warnings, *reduction.graph.reading.warnings])
    format = "json" if options.json and not options.to else _output_format(options)
    if not options.solve:
        emit([to_text(reduction.graph, format)], options)
        return report.ANSWER
    solution = reduction.solve(time_limit=clock.remaining())
    if options.output:
        emit([to_text(reduction.graph, format, landmarks=solution.result.resolving_set)], options)
    if options.json:
        report.print_json(solution.to_dict())
        return report.ANSWER
    if solution.hitting_set is None:
        print("Hitting set: none corresponds to the resolving set")
    else:
        label = "Minimum hitting set" if solution.optimal else "Hitting set, not proven minimum"
        print(f"{label}: {report.spelled(solution.hitting_set)} (size {len(solution.hitting_set)})")
    print("\n".join(report.result_lines(solution.result)))
    return report.ANSWER


def run_convert(options: Namespace) -> int:
    """Write the graphs in another format."""
    inputs.check_flags(options)
    ending = Path(options.output or "").suffix[1:].lower()
    format = ending if ending in MODEL_FORMATS and not options.to else _output_format(options)
    graphs = inputs.graphs(options)
    if options.graph:
        graphs = islice(graphs, options.graph - 1, options.graph)
    first = list(islice(graphs, 2))
    if not first and options.where and not options.graph:
        return report.none_met()
    if not first:
        raise InputError(f"The input has fewer than {options.graph} graphs. Lower --graph.")
    if len(first) > 1 and format not in ("graph6", "digraph6", "dot", "json"):
        raise InputError(
            f"There are several graphs, and {format} holds one. Pick one with --graph N, "
            "or write graph6, digraph6, dot or json."
        )

    def converted(graph: BaseGraph) -> str:
        landmarks: list[Hashable] = inputs.names(options.landmarks, graph)
        notes = list(graph.reading.warnings)
        question = {**inputs.definition(options), **inputs.constraints(options, graph)}
        question["require"] += landmarks
        if options.solve:
            result = solve(graph, time_limit=options.time_limit, **question)
            landmarks, notes = result.resolving_set, result.warnings
        if graph is first[0]:
            notes.insert(0, wording.reading_of(graph))
            if format.endswith("graph6"):
                notes.append(f"{format} keeps neither names nor landmarks.")
        report.warn(notes)
        if format in MODEL_FORMATS:
            text, notes = model_with_notes(graph, format, options.time_limit, **question)
        else:
            text, notes = text_in(graph, format, landmarks), losses(graph, format)
        report.warn(notes)
        return text

    emit(map(converted, chain(first, graphs)), options)
    return report.ANSWER
