"""The questions that are no plain covering, against textbook models on CP-SAT.

Weights have no such model, so their peer is the whole linear program on HiGHS, in floating point.
"""

from __future__ import annotations

import sys
from importlib import import_module
from itertools import combinations
from statistics import geometric_mean
from typing import Any

import networkx

import pycore
from benchmarks.harness import heading, isolated, row, timed
from benchmarks.textbook import rows_of

LIMIT = 10.0
_TUNED = ["GP(12,2)", "grid(6,8)", "Q5", "random_graph(30,0.2,1)", "random_tree(60,1)", "C150"]
_HELD_OUT = [
    "torus(5,6)",
    "prism(40)",
    "king(6)",
    "random_graph(50,0.1,4)",
    "karate",
    "grid(10,12)",
]
_OPTIONS = ("connected", "independent", "dominating", "fractional")
_Answer = float | None
"""Infinite if there is no set, and None without a proof."""


def _ours(graph: Any, question: str) -> _Answer:
    asked: dict[str, Any] = {question: True} if question in _OPTIONS else {"variant": question}
    try:
        result = pycore.solve(graph, time_limit=LIMIT, **asked)
    except pycore.InfeasibleError:
        return float("inf")
    except pycore.TimeLimitError:
        return None
    return float(result.fractional_dimension or result.upper_bound) if result.optimal else None


def _differ(model: Any, one: Any, other: Any) -> Any:
    differs = model.new_bool_var("")
    model.add(one != other).only_enforce_if(differs)
    return differs


def _partition(model: Any, graph: Any, far: Any) -> Any:
    """With as many parts as a greedy resolving set and its rest would make."""
    landmarks: list[int] = []

    def told(extra: list[int]) -> int:
        return len({tuple(far[w][v] for w in landmarks + extra) for v in graph})

    while told([]) < len(graph):
        landmarks += max(([w] for w in graph), key=told)
    parts, top = range(len(landmarks) + 1), 1 + networkx.diameter(graph)
    inside = [[model.new_bool_var("") for _ in parts] for _ in graph]
    near = [[model.new_int_var(0, top, "") for _ in parts] for _ in graph]
    used = [model.new_bool_var("") for _ in parts]
    for v in graph:
        model.add_exactly_one(inside[v])
        for p in parts:
            model.add_implication(inside[v][p], used[p])
            model.add_min_equality(
                near[v][p], [top - (top - far[w][v]) * inside[w][p] for w in graph]
            )
    for p in parts[1:]:
        model.add_implication(used[p], used[p - 1])
    for u, v in combinations(graph, 2):
        model.add_bool_or([_differ(model, near[u][p], near[v][p]) for p in parts])
    return sum(used)


def _multiset(model: Any, graph: Any, far: Any, chosen: list[Any], *, is_outer: bool) -> None:
    distances = range(1, networkx.diameter(graph) + 1)
    counts = [[model.new_int_var(0, len(graph), "") for _ in distances] for _ in graph]
    for v in graph:
        for count, distance in zip(counts[v], distances, strict=True):
            model.add(count == sum(chosen[w] for w in graph if far[w][v] == distance))
    for u, v in combinations(graph, 2):
        ways = [_differ(model, *pair) for pair in zip(counts[u], counts[v], strict=True)]
        model.add_bool_or([*ways, *([chosen[u], chosen[v]] if is_outer else [])])


def _connected(model: Any, graph: Any, chosen: list[Any]) -> None:
    """A root sends one unit of flow to each landmark, through landmarks."""
    size, roots = len(graph), [model.new_bool_var("") for _ in graph]
    flow = {arc: model.new_int_var(0, size, "") for arc in graph.to_directed().edges}
    model.add_exactly_one(roots)
    for v in graph:
        inward, outward = sum(flow[u, v] for u in graph[v]), sum(flow[v, u] for u in graph[v])
        model.add_implication(roots[v], chosen[v])
        model.add(inward <= size * chosen[v])
        model.add(inward - outward == chosen[v]).only_enforce_if(~roots[v])


def _peer(graph: Any, question: str) -> _Answer:
    if question == "fractional":
        from scipy import optimize

        matrix = [[-(v in own) for v in graph] for own in map(set, rows_of(graph, "metric"))]
        return float(optimize.linprog([1] * len(graph), matrix, [-1] * len(matrix)).fun)
    from ortools.sat.python import cp_model

    model, far = cp_model.CpModel(), dict(networkx.all_pairs_shortest_path_length(graph))
    chosen = [model.new_bool_var("") for _ in graph]
    if question.endswith("multiset"):
        _multiset(model, graph, far, chosen, is_outer=question != "multiset")
    for own in rows_of(graph, "metric") if question in _OPTIONS else ():
        model.add_bool_or([chosen[v] for v in own])
    if question == "connected":
        _connected(model, graph, chosen)
    for u, v in graph.edges if question == "independent" else ():
        model.add_bool_or([~chosen[u], ~chosen[v]])
    for v in graph if question == "dominating" else ():
        model.add_bool_or([chosen[u] for u in (v, *graph[v])])
    model.minimize(_partition(model, graph, far) if question == "partition" else sum(chosen))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = LIMIT, 8
    status = solver.solve(model)
    if status == cp_model.INFEASIBLE:
        return float("inf")
    return solver.objective_value if status == cp_model.OPTIMAL else None


def measure(is_ours: bool, text: str, question: str) -> tuple[float, _Answer]:
    """One run, with its modules imported beforehand. No proof counts as the limit."""
    ours = ["highspy", "pycore.cover.solvers.oll", "pycore.cover.optima", "pycore.solving.further"]
    for module in ours if is_ours else ["ortools.sat.python.cp_model", "scipy.optimize"]:
        import_module(module)
    graph = pycore.parse(text, largest_component=True).to_networkx()
    graph = networkx.convert_node_labels_to_integers(graph)
    seconds, answer = timed(_ours if is_ours else _peer, graph, question)
    return LIMIT if answer is None else min(seconds, LIMIT), answer


def _times(text: str, question: str) -> tuple[float, float]:
    (ours, one), (peer, other) = (
        isolated(measure, is_ours, text, question, patience=LIMIT + 3) or (LIMIT, None)
        for is_ours in (True, False)
    )
    if one is not None and other is not None and round(one, 5) != round(other, 5):
        sys.exit(f"The solvers disagree on {text}, {question}: {one} and {other}")
    return ours, peer


if __name__ == "__main__":
    heading("Peer ÷ pycore", *_TUNED, *_HELD_OUT, "Geometric mean", "Too slow")
    for name in sys.argv[1:] or (*pycore.ALL_VARIANTS[len(pycore.VARIANTS) :], *_OPTIONS):
        times = [_times(text, name) for text in _TUNED + _HELD_OUT]
        cells = ("–" if ours == peer == LIMIT else peer / ours for ours, peer in times)
        too_slow = sum(ours > 1.5 * peer + 0.2 for ours, peer in times)
        row(name, *cells, geometric_mean(peer / ours for ours, peer in times), too_slow)
