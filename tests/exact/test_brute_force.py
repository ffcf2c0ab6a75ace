from random import Random

import networkx as nx
import pytest
from reference import RULES, Definition, random_digraph

import pycore
from pycore.exact import kernel, portfolio, search, table
from pycore.exact.local_search import LocalSearch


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
    random = Random(11)
    graphs = [nx.heawood_graph(), nx.pappus_graph(), nx.hypercube_graph(4), nx.paley_graph(19)]
    for size in [*range(9, 19)] * 3:
        steps = random.sample(range(1, size), random.randint(2, 6))
        circulant = nx.DiGraph((v, (v + step) % size) for v in range(size) for step in steps)
        graphs += [circulant, circulant.to_undirected()]
    for graph in graphs:
        assert_exact(graph, "infinite", False, "search")


def test_trees():
    for size in range(4, 11):
        for tree in nx.nonisomorphic_trees(size):
            assert assert_exact(tree, "strict", False, "auto").method in ("tree", "merge")
