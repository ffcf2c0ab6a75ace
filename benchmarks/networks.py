"""Real networks against a lazy-row baseline, and how road-like graphs scale.

Usage: python -m benchmarks.networks [FOLDER], with the networks as .mtx.gz or .inp.gz files.
"""

from __future__ import annotations

import sys
from importlib import import_module
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import NamedTuple

import pycore
from benchmarks.harness import heading, isolated, peak_megabytes, row
from tools.environment import ROOT

LIMIT, BASELINE_LIMIT = 300.0, 150.0
_NEAR = 1.1
_STREET_SHARE, _LONGEST_STREET = 0.62, 12


class _Run(NamedTuple):
    result: pycore.Result
    seconds: float
    near_after: float
    megabytes: int


def _read(path: Path) -> pycore.Graph:
    return pycore.read(path, undirected=True, largest_component=True).expand()


def _ours(path: Path) -> _Run:
    # The baseline's modules are not timed either.
    for module in ("highspy", "pycore.cover.solvers.oll", "pycore.cover.optima"):
        import_module(module)
    start, sizes = perf_counter(), dict[float, float]()

    def note(progress: pycore.Progress) -> None:
        sizes.setdefault(progress.upper_bound, perf_counter() - start)

    result = pycore.solve(graph := _read(path), time_limit=LIMIT, progress=note)
    seconds, megabytes = perf_counter() - start, peak_megabytes()
    if not pycore.check(graph, result.resolving_set):
        raise AssertionError(f"The set for {path.name} does not resolve it.")
    near = (time for size, time in sizes.items() if size <= _NEAR * result.upper_bound)
    return _Run(result, seconds, min(near, default=seconds), megabytes)


def _baseline(path: Path) -> tuple[float, int]:
    from benchmarks.lazy_baseline import dimension

    start = perf_counter()
    found = dimension(_read(path).successors)
    return perf_counter() - start, found


def _value(result: pycore.Result) -> str:
    return f"{result.lower_bound:,}" + ("" if result.optimal else f" to {result.upper_bound:,}")


def _roads(side: int) -> str:
    """A grid of crossings, with some streets missing and the others cut into pieces."""
    random, lines = Random(1), list[str]()
    for x, y in (divmod(place, side) for place in range(side * side)):
        for end in (f"c{x + 1}_{y}", f"c{x}_{y + 1}"):
            if random.random() < _STREET_SHARE:
                inner = [f"s{len(lines)}_{i}" for i in range(random.randrange(_LONGEST_STREET))]
                lines.append(" -- ".join([f"c{x}_{y}", *inner, end]))
    return "\n".join(lines)


def _compare(folder: Path) -> None:
    heading("Network", "Vertices", "Dimension", "s", "MB", "Within 10%, s", "Baseline ÷ pycore")
    for path in sorted(folder.glob("*.gz"), key=lambda path: path.stat().st_size):
        run, peer = isolated(_ours, path), isolated(_baseline, path, patience=BASELINE_LIMIT)
        assert run
        if peer and not run.result.lower_bound <= peer[1] <= run.result.upper_bound:
            sys.exit(f"The solvers disagree on {path.name}.")
        ratio = peer[0] / run.seconds if peer else f"no answer in {BASELINE_LIMIT:.0f} s"
        cells = _value(run.result), run.seconds, run.megabytes, run.near_after, ratio
        row(path.name.split(".")[0], f"{run.result.vertices:,}", *cells)


def _scale() -> None:
    heading("Road-like, vertices", "Dimension", "s", "MB")
    with TemporaryDirectory() as folder:
        for side in (40, 126):
            (path := Path(folder, "roads.txt")).write_text(_roads(side))
            run = isolated(_ours, path)
            assert run
            row(f"{run.result.vertices:,}", _value(run.result), run.seconds, run.megabytes)


if __name__ == "__main__":
    _scale()
    _compare(Path(sys.argv[1]) if sys.argv[1:] else ROOT.parent / "shared/networks")
