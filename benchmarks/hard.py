"""Hard small graphs: against CP-SAT, and on two cores."""

from __future__ import annotations

import json
import subprocess
import sys

import networkx

import pycore
from benchmarks.harness import heading, isolated, row, timed
from benchmarks.variants import measure

SHORT_LIMIT = 10.0
_AGAINST_CP_SAT = [
    *("W200", "hoffman_singleton", "K10 □ K10", "johnson(14, 2)", "paley(101)"),
    *("projective_plane(5)", "queen(10)"),
]
_ON_TWO_CORES = "random_graph(80, 0.3, 1)"


def _command(text: str, *options: str) -> tuple[float, str]:
    """The seconds of the command, and its bounds."""
    sparse6 = networkx.to_sparse6_bytes(pycore.parse(text).to_networkx(), header=False)
    command = [sys.executable, "-m", "pycore", "solve", "-", "--json", *options]
    seconds, output = timed(subprocess.check_output, command, input=sparse6)
    result = json.loads(output)
    return seconds, _shown(result["lower_bound"], result["upper_bound"])


def _shown(lower: int, upper: int) -> str:
    return str(lower) if lower == upper else f"{lower} to {upper}"


def _against_cp_sat() -> None:
    heading(f"Limit {SHORT_LIMIT:.0f} s", "pycore", "s", "CP-SAT")
    for text in _AGAINST_CP_SAT:
        graph = pycore.parse(text).to_networkx()
        ours, peer = (
            isolated(measure, s, graph, "metric", SHORT_LIMIT) for s in ("pycore", "CP-SAT")
        )
        assert ours
        assert peer
        row(f"`{text}`", _shown(*ours[1]), ours[0], _shown(*peer[1]))


def _on_two_cores() -> None:
    heading("One proof", "Dimension", "One core, s", "Two, s", "Gain")
    (one, value), (two, _) = (
        _command(_ON_TWO_CORES, "--jobs", jobs, "--time-limit", "300") for jobs in "12"
    )
    row(f"`{_ON_TWO_CORES}`", value, one, two, one / two)


if __name__ == "__main__":
    _against_cp_sat()
    _on_two_cores()
