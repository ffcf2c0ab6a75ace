"""Time to a proof, against the textbook ILP and MaxSAT."""

from __future__ import annotations

import shutil
import subprocess
import sys
from statistics import geometric_mean

import networkx

import pycore
from benchmarks import baselines
from benchmarks.graphs import EVERY, FURTHER, STANDARD
from benchmarks.harness import heading, isolated, row, timed

LIMIT = 30.0
_SOLVERS = {
    "pycore": lambda graph: pycore.solve(graph, time_limit=LIMIT).dimension,
    "ilp": baselines.textbook_ilp,
    "maxsat": baselines.maxsat,
}


def _measure(solver: str, name: str) -> tuple[float, int | None]:
    return timed(_SOLVERS[solver], EVERY[name]())


def proofs() -> None:
    """Each run has its own process, with the libraries imported. A time-out counts as the limit."""
    for title, graphs in (("Standard graphs", STANDARD), ("Further graphs", FURTHER)):
        heading(title, "Dimension", "pycore, s", "ILP, s", "RC2, s", "Better ÷ pycore")
        ratios, too_slow = [], 0
        for name in graphs:
            runs = [isolated(_measure, solver, name, patience=LIMIT + 2) for solver in _SOLVERS]
            ours, *peers = (min(LIMIT, run[0]) if run else LIMIT for run in runs)
            if len({run[1] for run in runs if run and run[1] is not None}) > 1:
                sys.exit(f"The solvers disagree on {name}: {runs}")
            ratios.append(min(peers) / ours)
            too_slow += ours > 1.5 * min(peers) + 0.2
            shown = ("–" if seconds == LIMIT else seconds for seconds in peers)
            row(name, runs[0] and runs[0][1], ours, *shown, ratios[-1])
        row("**Geometric mean**", "", "", "", "", geometric_mean(ratios))
        print(
            f"\nSlower than 1.5 times the better baseline plus 0.2 s: {too_slow} of {len(graphs)}."
        )


def census() -> None:
    """The whole command, start-up included, against the ILP on each graph."""
    geng = (
        shutil.which("geng")
        or shutil.which("nauty-geng")
        or sys.exit("The census needs nauty's geng.")
    )
    lines = subprocess.check_output([geng, "-cq", "8"])
    command = [sys.executable, "-m", "pycore", "solve", "-", "--summary"]
    ours, _ = timed(subprocess.check_output, command, input=lines)
    graphs = list(map(networkx.from_graph6_bytes, lines.split()))
    peer, _ = timed(lambda: list(map(baselines.textbook_ilp, graphs)))
    heading("Census", "Graphs", "pycore, s", "ILP, s", "ILP ÷ pycore")
    row("connected, 8 vertices", f"{len(graphs):,}", ours, peer, peer / ours)


if __name__ == "__main__":
    proofs()
    census()
