"""Hard small graphs: against the first release and CP-SAT, and on two cores."""

from __future__ import annotations

import compileall
import json
import shutil
import subprocess
import sys
from pathlib import Path
from statistics import geometric_mean
from tempfile import TemporaryDirectory

import networkx

import pycore
from benchmarks.harness import FIRST_RELEASE, heading, isolated, row, timed
from benchmarks.variants import measure
from tools.environment import ROOT

SHORT_LIMIT = 10.0
_TUNED_ON = ["K10 □ K10", "johnson(14, 2)", "Q10", "grid(100, 100)", "torus(40, 40)"]
_OTHERS = [
    *("K9 □ K9", "kneser(13, 2)", "hamming(4, 4)", "paley(73)", "grid(70, 90)", "W90"),
    *("K8 □ K11", "johnson(15, 2)", "kneser(17, 2)", "hamming(5, 4)", "grid(20, 20, 20)"),
    *("fan(150)", "triangular_lattice(60, 60)", "projective_plane(3)"),
]
_AGAINST_CP_SAT = [
    *("W200", "hoffman_singleton", "K10 □ K10", "johnson(14, 2)", "paley(101)"),
    *("projective_plane(5)", "queen(10)"),
]
_ON_TWO_CORES = "random_graph(80, 0.3, 1)"


def _command(folder: Path, text: str, *options: str) -> tuple[float, str]:
    """The seconds of the command as the code in `folder` has it, and its bounds."""
    sparse6 = networkx.to_sparse6_bytes(pycore.parse(text).to_networkx(), header=False)
    command = [sys.executable, "-m", "pycore", "solve", "-", "--json", *options]
    seconds, output = timed(subprocess.check_output, command, input=sparse6, cwd=folder)
    result = json.loads(output)
    return seconds, _shown(result["lower_bound"], result["upper_bound"])


def _shown(lower: int, upper: int) -> str:
    return str(lower) if lower == upper else f"{lower} to {upper}"


def _against_the_first_release(folder: Path) -> None:
    archive = subprocess.check_output(["git", "archive", FIRST_RELEASE, "pycore"], cwd=ROOT)
    subprocess.run(["tar", "x"], input=archive, cwd=folder, check=True)
    first, now = folder, folder / "now"
    shutil.copytree(ROOT / "pycore", now / "pycore")
    compileall.compile_dir(folder, quiet=1)  # As pip does.
    for title, texts in (("Tuned on", _TUNED_ON), ("Others", _OTHERS)):
        heading(title, "Dimension", "s", "First release", "Its time ÷ ours")
        ratios = []
        for text in texts:
            (ours, value), (theirs, old_value) = _command(now, text), _command(first, text)
            ratios.append(theirs / ours)
            row(f"`{text}`", value, ours, old_value, ratios[-1])
        row("**Geometric mean**", "", "", "", geometric_mean(ratios))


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
        _command(ROOT, _ON_TWO_CORES, "--jobs", jobs, "--time-limit", "300") for jobs in "12"
    )
    row(f"`{_ON_TWO_CORES}`", value, one, two, one / two)


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        _against_the_first_release(Path(scratch))
    _against_cp_sat()
    _on_two_cores()
