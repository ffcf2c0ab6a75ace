"""Engines that take "all rows but one" as it stands, against the search, which lists the pairs."""

from random import Random

import networkx as nx
import pytest
from reference import random_constraints

import pycore
from pycore.bits import members
from pycore.cover.effort import Effort
from pycore.cover.exact.sweep import sweep
from pycore.cover.kernel import Kernel
from pycore.graphs.interop import as_graph
from pycore.solving.question import ask
from pycore.variants.by_name import checked_setting, define


def sparse_instance(random):
    size = random.randint(10, 16)
    graph = nx.gnm_random_graph(size, size + random.randint(-2, 4), seed=random.randrange(10**6))
    if random.random() < 0.5:
        return graph, {"variant": "adjacency"}
    graph.add_edges_from((size, vertex) for vertex in range(size))
    return graph, {"variant": random.choice(["metric", "metric", "fault-tolerant"])}


def swept(graph, options, constraints):
    source, setting = as_graph(graph), checked_setting(**options)
    problem = define(source, setting)
    problem.prepare()
    kernel = Kernel(problem, ask(source, setting, **constraints).terms)
    steps = sweep(kernel, Effort(kernel.size))
    with pytest.raises(StopIteration) as end:
        while True:
            next(steps)
    chosen = [source.vertices[column] for column in members(end.value.value | kernel.fixed)]
    return chosen, len(kernel.rows) - len(kernel.unimplied_rows)


@pytest.mark.parametrize("seed", range(4))
def test_every_engine_agrees_with_the_search(seed):
    random, implied = Random(seed), 0
    for _ in range(30):
        graph, options = sparse_instance(random)
        constraints = random_constraints(random, graph) if random.random() < 0.3 else {}
        costs = dict.fromkeys(graph, 1) | dict(constraints.get("costs") or {})
        try:
            expected = pycore.solve(graph, engine="search", **options, **constraints)
        except pycore.InfeasibleError:
            continue
        chosen, saved = swept(graph, options, constraints)
        implied += saved
        results = [
            pycore.solve(graph, engine=e, **options, **constraints) for e in ("maxsat", "ilp")
        ]
        assert all(result.optimal for result in results)
        for landmarks in (chosen, *(result.resolving_set for result in results)):
            assert pycore.check(graph, landmarks, **options)
            least = sum(map(costs.get, expected.resolving_set))
            assert sum(map(costs.get, landmarks)) == pytest.approx(least), graph.edges
    assert implied > 100


@pytest.mark.parametrize("rim", [301, 600])
def test_large_wheels(rim):
    assert pycore.solve(nx.wheel_graph(rim + 1)).dimension == (2 * rim + 2) // 5
