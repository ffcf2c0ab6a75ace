"""`metricdim draw`."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Hashable
from itertools import islice
from pathlib import Path

from pycore import Result, draw, solve
from pycore.cli import inputs, report
from pycore.errors import InputError
from pycore.figures.draw import need_matplotlib
from pycore.solving import wording

FIGURE_FORMATS = ("svg", "pdf", "png", "eps")
_DOTS_AN_INCH = 400


def run_draw(options: Namespace) -> int:
    """Draw one graph, with the given landmarks or else a best set."""
    need_matplotlib()
    if Path(options.output).suffix[1:].lower() not in FIGURE_FORMATS:
        raise InputError(f"End the figure's name in one of .{', .'.join(FIGURE_FORMATS)}.")
    first = (options.graph or 1) - 1
    graphs = list(islice(inputs.graphs(options), first, options.graph or 2))
    if len(graphs) != 1:
        raise InputError("A figure holds one graph. Pick one that the input has, with --graph N.")
    (graph,) = graphs
    landmarks: list[Hashable] | Result
    if options.landmarks:
        landmarks = inputs.names(options.landmarks, graph)
        report.warn([wording.reading_of(graph), *graph.reading.warnings])
    else:
        question = {**inputs.definition(options), **inputs.constraints(options, graph)}
        landmarks = result = solve(graph, time_limit=options.time_limit, **question)
        print("\n".join(report.result_lines(result)))
        report.warn(result.warnings)
    import matplotlib

    matplotlib.use("agg")
    cotree = options.view and options.view == "cotree"
    ax = draw(graph, landmarks, cotree=cotree, time_limit=options.time_limit)
    ax.figure.savefig(options.output, dpi=_DOTS_AN_INCH, bbox_inches="tight", pad_inches=0.02)
    return report.ANSWER
