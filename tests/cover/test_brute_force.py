from random import Random

import networkx as nx
import pytest
from reference import RULES, Definition, random_digraph

import pycore
from pycore.clock import Clock
from pycore.cover import kernel, portfolio, search, table
from pycore.cover.bits import members
from pycore.cover.local_search import LocalSearch
from pycore.cover.sweep import sweep
from pycore.graphs.interop import as_graph
from pycore.solving.question import ask


def assert_exact(graph, rule, reverse, engine):
    definition = Definition(graph, rule, reverse)
    result = pycore.solve(graph, unreachable=rule, reverse=reverse, engine=engine)
    assert definition.resolves(result.resolving_set)
    assert result.dimension == len(result.resolving_set) == definition.dimension()
    return result


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("engine", ["auto", "search", "ilp"])
def test_random_digraphs(rule, engine):
    random, methods = Random(9), set()
    for _ in range(150):
        graph = random_digraph(random, random.randint(1, 13))
        methods.add(assert_exact(graph, rule, random.random() < 0.3, engine).method)
    assert {"auto": "exhaustive"}.get(engine, engine) in methods
    assert {"search": "ilp", "ilp": "search"}.get(engine) not in methods


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("fill_bits", [0, 10**12])
def test_the_paths_for_large_graphs_on_small_ones(monkeypatch, rule, fill_bits):
    monkeypatch.setattr(table, "_FILL_BITS", fill_bits)
    monkeypatch.setattr(table, "_FEW_LANDMARKS", 2)
    monkeypatch.setattr(kernel, "_ALL_PAIRS_SIZE", 0)
    monkeypatch.setattr(search, "_FIRST_ROWS", 2)
    monkeypatch.setattr(portfolio, "_LARGE_SIZE", 0)
    monkeypatch.setattr(portfolio, "_OPENING", 0)
    random = Random(10)
    for _ in range(150):
        assert_exact(random_digraph(random, random.randint(2, 13)), rule, False, "search")


def test_the_search_alone_finds_the_optimum_under_symmetry(monkeypatch):
    """With no local search, a wrong ban would lose the optimum."""
    monkeypatch.setattr(LocalSearch, "construct", lambda self: None)
    monkeypatch.setattr(LocalSearch, "run", lambda self, effort: setattr(self, "work", 10**12))
    monkeypatch.setattr(search.Symmetry, "price", 0)
    find, found = search.Symmetry.orbits, []

    def orbits_at_any_cost(self, chosen, effort):
        found.append(find(self, chosen, 10**9))
        return found[-1]

    monkeypatch.setattr(search.Symmetry, "orbits", orbits_at_any_cost)
    random = Random(11)
    graphs = [nx.heawood_graph(), nx.pappus_graph(), nx.hypercube_graph(4), nx.paley_graph(19)]
    for size in [*range(9, 19)] * 3:
        steps = random.sample(range(1, size), random.randint(2, 6))
        circulant = nx.DiGraph((v, (v + step) % size) for v in range(size) for step in steps)
        graphs += [circulant, circulant.to_undirected()]
    for graph in graphs:
        assert_exact(graph, "infinite", False, "search")
    assert sum(map(bool, found)) > 50


def test_trees():
    for size in range(4, 11):
        for tree in nx.nonisomorphic_trees(size):
            assert assert_exact(tree, "strict", False, "auto").method in ("tree", "merge")


@pytest.mark.parametrize("rule", RULES)
def test_the_sweep_alone(rule):
    random, finished = Random(23), 0
    for _ in range(150):
        graph = random_digraph(random, random.randint(2, 11))
        costs = {vertex: random.randint(1, 3) for vertex in graph}
        source = as_graph(graph)
        distances = table.DistanceTable(source, rule, Clock(None))
        distances.fill()
        reduced = kernel.Kernel(distances, ask(source, rule, False, costs=costs))
        if (chosen := sweep(reduced)) is not None:
            finished += 1
            landmarks = frozenset(source.vertices[v] for v in members(chosen | reduced.fixed))
            assert landmarks in Definition(graph, rule).cheapest_sets(costs=costs)
    assert finished > 140
