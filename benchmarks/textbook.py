"""Each variant as its papers model it: one constraint for each row, on HiGHS or on CP-SAT."""

from __future__ import annotations

from itertools import accumulate, chain, combinations
from typing import Any, NamedTuple

import networkx
import numpy


class Bounds(NamedTuple):
    """What a solver has when it ends."""

    lower: int
    upper: int


def rows_of(graph: Any, variant: str) -> list[list[int]]:
    """The different rows of a connected undirected graph."""
    graph = networkx.convert_node_labels_to_integers(graph)
    lengths = dict(networkx.all_pairs_shortest_path_length(graph))
    far = numpy.array([[lengths[v][w] for w in range(len(graph))] for v in range(len(graph))])
    edges = [numpy.minimum(far[u], far[v]) for u, v in graph.edges]
    pairs = list(combinations(range(len(graph)), 2))
    rows: Any
    if variant == "local":
        rows = (far[u] != far[v] for u, v in graph.edges)
    elif variant == "strong":
        rows = (abs(far[u] - far[v]) == far[u, v] for u, v in pairs)
    elif variant == "doubly":
        gaps = (far[u] - far[v] for u, v in pairs)
        rows = (gap != value for gap in gaps for value in numpy.unique(gap))
    else:
        seen = {
            "edge": edges,
            "mixed": [*far, *edges],
            "adjacency": numpy.minimum(far, 2),
            "locating-dominating": numpy.minimum(far, 2),
            "identifying": far <= 1,
        }.get(variant, far)
        rows = (one != other for one, other in combinations(seen, 2))
        if variant in ("locating-dominating", "identifying"):
            rows = chain(rows, far <= 1)
    different = {row.tobytes(): row for row in rows}
    return [numpy.flatnonzero(row).tolist() for row in different.values()]


def _times(variant: str) -> int:
    return 2 if variant == "fault-tolerant" else 1


def on_highs(graph: Any, variant: str, seconds: float) -> Bounds:
    """With HiGHS's default options."""
    import highspy

    rows, size = rows_of(graph, variant), len(graph)
    entries = list(chain.from_iterable(rows))
    highs: Any = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("time_limit", seconds)
    highs.addVars(size, [0] * size, [1] * size)
    highs.changeColsCost(size, range(size), [1] * size)
    highs.changeColsIntegrality(size, range(size), [1] * size)
    starts = [0, *accumulate(map(len, rows))][:-1]
    demands = [_times(variant)] * len(rows), [highspy.kHighsInf] * len(rows)
    highs.addRows(len(rows), *demands, len(entries), starts, entries, [1] * len(entries))
    highs.run()
    return _rounded(highs.getInfo().mip_dual_bound, highs.getObjectiveValue(), size)


def on_cp_sat(graph: Any, variant: str, seconds: float) -> Bounds:
    """The variant's rows."""
    return cover_on_cp_sat(len(graph), rows_of(graph, variant), _times(variant), seconds)


def cover_on_cp_sat(size: int, rows: list[list[int]], times: int, seconds: float) -> Bounds:
    """With eight workers, the fewest that run CP-SAT's whole portfolio."""
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    chosen = [model.new_bool_var("") for _ in range(size)]
    for row in rows:
        if times == 1:
            model.add_bool_or([chosen[vertex] for vertex in row])
        else:
            model.add(cp_model.LinearExpr.sum([chosen[vertex] for vertex in row]) >= times)
    model.minimize(cp_model.LinearExpr.sum(chosen))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = seconds, 8
    has_set = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return _rounded(solver.best_objective_bound, solver.objective_value if has_set else 0, size)


def _rounded(lower: float, upper: float, size: int) -> Bounds:
    best = round(upper) if 0 < upper <= size else size
    return Bounds(int(numpy.ceil(min(max(lower, 0), best) - 1e-6)), best)
