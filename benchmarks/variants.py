"""Time to a proof for each variant, against the textbook model on HiGHS and on CP-SAT."""

from __future__ import annotations

import sys
from importlib import import_module
from statistics import geometric_mean
from typing import Any

import pycore
from benchmarks import textbook
from benchmarks.graphs import MIXED
from benchmarks.harness import heading, isolated, row, timed

LIMIT = 10.0


def _ours(graph: Any, variant: str, seconds: float) -> textbook.Bounds:
    result = pycore.solve(graph, variant=variant, time_limit=seconds)
    return textbook.Bounds(result.lower_bound, result.upper_bound)


_SOLVERS = {
    "pycore": (["highspy", "pycore.cover.solvers.oll", "pycore.cover.optima"], _ours),
    "HiGHS": (["highspy"], textbook.on_highs),
    "CP-SAT": (["ortools.sat.python.cp_model"], textbook.on_cp_sat),
}


def measure(solver: str, graph: Any, variant: str, seconds: float) -> tuple[float, textbook.Bounds]:
    """One run, with its modules imported beforehand."""
    modules, solve = _SOLVERS[solver]
    for module in modules:
        import_module(module)
    return timed(solve, graph, variant, seconds)


def _seconds(name: str, variant: str) -> list[float]:
    """For each solver; no proof counts as the limit."""
    graph = MIXED[name]()
    runs = [isolated(measure, s, graph, variant, LIMIT, patience=LIMIT + 2) for s in _SOLVERS]
    found = [run[1] for run in runs if run]
    if any(one.lower > other.upper for one in found for other in found):
        sys.exit(f"The solvers disagree on {name}, {variant}: {runs}")
    return [min(run[0], LIMIT) if run and run[1].lower == run[1].upper else LIMIT for run in runs]


if __name__ == "__main__":
    heading("Better peer ÷ pycore", *MIXED, "Geometric mean", "Too slow")
    for variant in sys.argv[1:] or pycore.VARIANTS:
        times = [(ours, min(peers)) for ours, *peers in (_seconds(n, variant) for n in MIXED)]
        cells = ("–" if ours == peer == LIMIT else peer / ours for ours, peer in times)
        too_slow = sum(ours > 1.5 * peer + 0.2 for ours, peer in times)
        row(variant, *cells, geometric_mean(peer / ours for ours, peer in times), too_slow)
        print(variant, [(round(a, 2), round(b, 2)) for a, b in times], file=sys.stderr)
