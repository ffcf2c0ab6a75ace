"""Sets on short rows against CP-SAT, and tolerances against a lazy-row baseline.

Usage: python -m benchmarks.sensors [FOLDER], with the networks of `benchmarks.networks`.
"""

from __future__ import annotations

import sys
from importlib import import_module
from itertools import combinations
from pathlib import Path

import pycore
from benchmarks import textbook
from benchmarks.harness import heading, isolated, peak_megabytes, row, timed
from pycore.graphs.lengths import measured
from tools.environment import ROOT

LIMIT = 10.0
_DOMINATING, _IDENTIFYING = "locating-dominating", "identifying"
_SHORT_ROWS = [
    *((name, _DOMINATING) for name in ("road-minnesota", "Net6", "power-US-Grid")),
    *((name, _DOMINATING) for name in ("BWSN_Network_2", "torus(20,20)")),
    *((name, _IDENTIFYING) for name in ("grid(30,30)", "Q7", "Q8")),
    *((name, _DOMINATING) for name in ("ky4", "ca-CondMat", "king(25)")),
    ("hexagonal_lattice(20,20)", _IDENTIFYING),
]
"""The last four were not looked at while the search was tuned."""
_ROUGH = [(100, 100), (500, 500), (500, 2000)]


def _graph(folder: Path, name: str) -> pycore.Graph:
    path = next(folder.glob(f"{name}.*.gz"), None)
    return (pycore.read(path, undirected=True) if path else pycore.parse(name)).expand()


def _ours(graph: pycore.Graph, variant: str, seconds: float) -> tuple[str, float, int]:
    took, result = timed(pycore.solve, graph, variant=variant, time_limit=seconds)
    megabytes = peak_megabytes()
    if not pycore.check(graph, result.resolving_set, variant=variant):
        raise AssertionError("The set is wrong.")
    return _span(result.lower_bound, result.upper_bound), took, megabytes


def _peer(graph: pycore.Graph, variant: str) -> str:
    """Only pairs with a common neighbour need a row."""
    closed = [{vertex, *heads} for vertex, heads in enumerate(graph.successors)]
    pairs = {pair for near in closed for pair in combinations(sorted(near), 2)}
    own = variant == _DOMINATING
    rows = [*closed, *(closed[u] ^ closed[v] | ({u, v} if own else set()) for u, v in pairs)]
    return _span(*textbook.cover_on_cp_sat(len(closed), list(map(sorted, rows)), 1, LIMIT))


def _span(lower: int, upper: int) -> str:
    return f"{lower:,}" + (f" to {upper:,}" if upper > lower else "")


def _rough(graph: pycore.Graph, tolerance: int, within: int) -> list[object]:
    from benchmarks.lazy_baseline import tolerant_dimension

    for module in ("highspy", "pycore.cover.solvers.oll", "pycore.cover.optima"):
        import_module(module)
    ours, result = timed(pycore.solve, graph, lengths=True, tolerance=tolerance, within=within)
    whole = measured(graph, True)
    amounts = (amount // whole.unit for amount in (tolerance, within))
    peer, dimension = timed(tolerant_dimension, whole.lengths, *amounts)
    if dimension != result.dimension:
        raise AssertionError("The solvers disagree.")
    return [dimension, ours, peer / ours]


def _compare(folder: Path) -> None:
    heading("Limit 10 s", "Variant", "pycore", "s", "CP-SAT, 8 workers")
    for name, variant in _SHORT_ROWS:
        graph = _graph(folder, name)
        ours = isolated(_ours, graph, variant, LIMIT) or ()
        row(name, variant, *ours[:2], isolated(_peer, graph, variant, patience=6 * LIMIT) or "–")
    heading("Limit 60 s", "Bounds", "s", "MB")
    name = "road-luxembourg-osm"
    row(name, *isolated(_ours, _graph(folder, name), _DOMINATING, 60) or ())
    heading("By lengths", "Tolerance", "Within", "Dimension", "s", "Baseline ÷ pycore")
    for name in ("ky4", "Net6"):
        for amounts in _ROUGH:
            row(name, *amounts, *isolated(_rough, _graph(folder, name), *amounts) or ())


if __name__ == "__main__":
    _compare(Path(sys.argv[1]) if sys.argv[1:] else ROOT.parent / "shared/networks")
