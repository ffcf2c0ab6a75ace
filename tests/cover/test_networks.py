"""Rows from searches and the lazy engine: on small graphs by brute force, and on real networks."""

from itertools import combinations
from pathlib import Path
from random import Random

import networkx as nx
import pytest
from reference import random_constraints
from variants.definitions import Variant, random_instance

import pycore
from pycore import limits
from pycore.cover.solvers import row_generation
from pycore.graphs.interop import as_graph
from pycore.rows import searched, sieve, witnesses
from pycore.rows.definition import Setting
from pycore.solving import resolving
from pycore.variants import metric

NETWORKS = Path(__file__).parents[3] / "shared/networks"


@pytest.fixture(params=[1, 500])
def as_if_large(monkeypatch, request):
    for module in (metric, resolving):
        monkeypatch.setattr(module, "SEARCHED_SIZE", 0)
    monkeypatch.setattr(metric, "FEW_LANDMARKS", -1)
    monkeypatch.setattr(limits, "MAX_GENERAL_VERTICES", 0)
    monkeypatch.setattr(searched, "_FIRST_STEPS", request.param)
    monkeypatch.setattr(searched, "_STEPS_A_TEST", request.param)
    monkeypatch.setattr(witnesses, "_WORTH_KEEPING", request.param)
    monkeypatch.setattr(witnesses, "_WORTH_A_SEARCH", request.param)
    monkeypatch.setattr(sieve, "_SEARCHES_AT_ONCE", 1 + request.param // 500)
    monkeypatch.setattr(sieve, "_FIRST_CLASSES", 1)
    monkeypatch.setattr(sieve, "_FINER", 2)
    monkeypatch.setattr(row_generation, "_FEW_COLUMNS", 3)


def instance(random, size):
    graph, options = random_instance(random, random.choice(["metric", "fault-tolerant"]), size)
    options.pop("truncate", None)
    return graph, options


def test_solving_against_brute_force(as_if_large):
    random = Random(1)
    for _ in range(300):
        graph, options = instance(random, random.randint(2, 9))
        constraints = random_constraints(random, graph) if random.random() < 0.5 else {}
        expected = Variant(graph, **options).cheapest_sets(**constraints)
        if not expected:
            with pytest.raises(pycore.InfeasibleError):
                pycore.solve(graph, engine="ilp", **options, **constraints)
            continue
        result = pycore.solve(graph, engine="ilp", **options, **constraints)
        assert result.optimal
        assert frozenset(result.resolving_set) in expected, (graph.edges, options, constraints)


def test_checking_against_brute_force(as_if_large):
    random, verdicts = Random(2), set()
    for _ in range(1200):
        graph, options = instance(random, random.randint(2, 10))
        landmarks = [v for v in graph if random.random() < 0.7]
        verdicts.add(holds := Variant(graph, **options).holds(landmarks))
        assert pycore.check(graph, landmarks, **options).resolves == holds, (graph.edges, options)
    assert verdicts == {True, False}


@pytest.mark.parametrize("demand", [1, 2])
@pytest.mark.parametrize("lengths", [False, True])
def test_witnesses_tell_only_what_the_distances_do(demand, lengths):
    random, network = Random(3), nx.gnm_random_graph(60, 150, 3, directed=True)
    for arc in network.edges.values():
        arc["weight"] = random.randint(1, 3) if lengths else 1
    far = dict(nx.all_pairs_dijkstra_path_length(network))
    graph = resolving.prepared(
        as_graph(network, with_attributes=True), Setting(lengths=lengths or None)
    )
    known = witnesses.Witnesses(graph, demand, room=10_000)
    known.doubted.update(range(0, 60, 2))
    known.note((-1, -2), list(range(8)), 501)
    landmarks = {1, 2, 5, 30}
    told = [pair for pair in combinations(range(60), 2) if known.tell(pair, landmarks)]
    assert told
    for u, v in told:
        assert sum(far[w].get(u) != far[w].get(v) for w in (1, 2, 5)) >= demand


@pytest.mark.parametrize("seed", range(8))
def test_both_sources_of_rows_agree(monkeypatch, seed):
    random = Random(seed)
    graph = nx.gnm_random_graph(90, 130 + 70 * (seed % 2), seed, directed=seed % 2)
    options = {"times": 1 + seed // 4, "costs": {v: random.randint(1, 3) for v in graph}}
    options["unreachable"] = ["strict", "infinite"][seed // 2 % 2]
    by_table = pycore.solve(graph, **options)
    monkeypatch.setattr(metric, "SEARCHED_SIZE", 0)
    monkeypatch.setattr(limits, "MAX_GENERAL_VERTICES", 0)
    by_searches = pycore.solve(graph, **options)
    assert (by_searches.optimal, by_searches.cost) == (True, by_table.cost)


@pytest.mark.skipif(not NETWORKS.exists(), reason="needs the networks beside the checkout")
@pytest.mark.parametrize(
    ("name", "dimension"),
    [
        ("Net6.inp", 126),
        ("BWSN_Network_2.inp", 602),
        ("road-minnesota.mtx", 24),
        ("power-US-Grid.mtx", 614),
        ("ca-CondMat.mtx", 5006),
    ],
)
def test_independently_solved_networks(name, dimension):
    graph = pycore.read(NETWORKS / f"{name}.gz", largest_component=True)
    assert pycore.solve(graph).dimension == dimension


def test_a_large_grid_gets_its_two_corners():
    assert pycore.solve(nx.grid_2d_graph(130, 140)).dimension == 2


def test_the_limits_say_what_costs(monkeypatch):
    ring = nx.cycle_graph(16_000)
    with pytest.raises(pycore.LimitError, match="fault-tolerant dimension take more"):
        pycore.solve(ring, variant="local")
    with pytest.raises(pycore.LimitError, match="largest_component=True"):
        pycore.solve(nx.path_graph(16_000, nx.DiGraph).reverse())
    assert "Ask only for one" in pycore.solve(ring, count=True).warnings[-1]
    monkeypatch.setattr(limits, "MAX_SEARCHED_SIZE", 40_000)
    with pytest.raises(pycore.LimitError, match="vertices plus arcs"):
        pycore.solve(ring)


def test_the_largest_component_is_that_of_networkx_and_keeps_its_lengths():
    for seed in range(40):
        graph = nx.gnm_random_graph(14, 12 + 10 * (seed % 2), seed, directed=seed % 2)
        nx.set_edge_attributes(graph, {e: 1 + sum(e) % 3 for e in graph.edges}, "weight")
        parts = nx.strongly_connected_components(graph.to_directed())
        part = graph.subgraph(max(parts, key=lambda c: (len(c), -min(c))))
        result = pycore.solve(graph, lengths=True, largest_component=True)
        assert frozenset(result.resolving_set) in Variant(part, "metric", lengths=1).cheapest_sets()
    text = "a b 1\nb c 2\nd e\n"
    assert (
        "largest_component=True" in pycore.solve(pycore.parse(text, undirected=True)).warnings[-1]
    )
    part = pycore.parse(text, undirected=True, largest_component=True)
    assert "3 of 5 vertices" in pycore.solve(part, lengths=True).warnings[0]
