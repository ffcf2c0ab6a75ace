from itertools import combinations
from random import Random

import networkx as nx
import pytest
from reference import RULES, Definition, random_digraph
from variants.definitions import Variant, random_instance

import pycore
from pycore.bits import members
from pycore.cover import forecast, kernel
from pycore.cover.effort import Effort
from pycore.cover.exact import branch_and_bound, deepening, refuted
from pycore.cover.exact.sweep import sweep
from pycore.cover.heuristics.local_search import LocalSearch
from pycore.cover.terms import Terms
from pycore.graphs.interop import as_graph
from pycore.rows import codes
from pycore.solving.question import ask
from pycore.variants.by_name import checked_setting, define


def assert_exact(graph, rule, reverse, engine):
    definition = Definition(graph, rule, reverse)
    result = pycore.solve(graph, unreachable=rule, reverse=reverse, engine=engine)
    assert definition.resolves(result.resolving_set)
    assert result.dimension == len(result.resolving_set) == definition.dimension()
    return result


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("engine", ["auto", "search", "ilp", "maxsat"])
def test_random_digraphs(rule, engine):
    random, methods = Random(9), set()
    for _ in range(150):
        graph = random_digraph(random, random.randint(1, 13))
        methods.add(assert_exact(graph, rule, random.random() < 0.3, engine).method)
    assert {"auto": "exhaustive"}.get(engine, engine) in methods
    assert engine == "auto" or methods <= {"bounds", engine}


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("fill_bits", [0, 10**12])
def test_the_paths_for_large_graphs_on_small_ones(monkeypatch, rule, fill_bits):
    monkeypatch.setattr(codes, "_FILL_BITS", fill_bits)
    monkeypatch.setattr(codes, "FEW_LANDMARKS", 2)
    monkeypatch.setattr(kernel, "LISTED_ROWS", 0)
    monkeypatch.setattr(branch_and_bound, "_FIRST_ROWS", 2)
    monkeypatch.setattr(forecast, "OPENING", 0)
    random = Random(10)
    for _ in range(150):
        assert_exact(random_digraph(random, random.randint(2, 13)), rule, False, "search")


@pytest.mark.parametrize("long_run", [0, 10**9])
@pytest.mark.slow
def test_the_search_alone_finds_the_optimum_under_symmetry(monkeypatch, long_run):
    """With no local search, a wrong ban would lose the optimum."""
    monkeypatch.setattr(LocalSearch, "construct", lambda self: None)
    monkeypatch.setattr(LocalSearch, "_swap", lambda self: self.effort.on_steps(10**12))
    monkeypatch.setattr(forecast, "OPENING", 10**15)
    monkeypatch.setattr(deepening, "_LABELLINGS_TO_START", -1)
    monkeypatch.setattr(deepening, "_LONG_RUN", long_run)
    monkeypatch.setattr(branch_and_bound.Search, "endgame_columns", 0)
    add, found = refuted.Refuted.add, []

    def spy(*arguments):
        found.append(add(*arguments))
        return found[-1]

    monkeypatch.setattr(refuted.Refuted, "add", spy)
    random = Random(11)
    graphs = [nx.heawood_graph(), nx.pappus_graph(), nx.hypercube_graph(4), nx.paley_graph(19)]
    for size in [*range(9, 19)] * 3:
        steps = random.sample(range(1, size), random.randint(2, 6))
        circulant = nx.DiGraph((v, (v + step) % size) for v in range(size) for step in steps)
        graphs += [circulant, circulant.to_undirected()]
    for graph in graphs:
        assert_exact(graph, "infinite", False, "search")
    assert sum(map(bool, found)) > 50


def test_a_search_that_is_cut_into_subtrees_finds_every_minimum_set(monkeypatch):
    monkeypatch.setattr(branch_and_bound, "_LISTED_BRANCHES", 2)
    monkeypatch.setattr(branch_and_bound.Search, "endgame_columns", 0)
    graph = nx.petersen_graph()
    problem = define(as_graph(graph), checked_setting())
    whole, found = kernel.Kernel(problem, Terms()), []
    waiting = [branch_and_bound.Subtree(0, whole.free)]
    while waiting:
        part = branch_and_bound.Search(whole)
        part.start(3, [waiting.pop()])
        found += map(members, part.advance(1))
        waiting += part.open_subtrees()
    resolves = Variant(graph, "metric").holds
    assert sorted(found) == [list(three) for three in combinations(graph, 3) if resolves(three)]


def test_trees():
    for size in range(4, 11):
        for tree in nx.nonisomorphic_trees(size):
            assert assert_exact(tree, "strict", False, "auto").method in ("tree", "merge")


@pytest.mark.parametrize("variant", pycore.VARIANTS)
@pytest.mark.slow
def test_the_sweep_alone(variant):
    random, swept = Random(23), 0
    for _ in range(50):
        graph, options = random_instance(random, variant, random.randint(2, 8))
        costs = {vertex: random.randint(1, 3) for vertex in graph}
        options.pop("lengths", None) and options.pop("truncate", None)
        if expected := Variant(graph, **options).cheapest_sets(costs=costs):
            source, setting = as_graph(graph), checked_setting(**options)
            problem = define(source, setting)
            problem.prepare()
            reduced = kernel.Kernel(problem, ask(source, setting, costs=costs).terms)
            with pytest.raises(StopIteration) as end:
                steps = sweep(reduced, Effort(reduced.size))
                while True:
                    next(steps)
            assert frozenset(members(end.value.value | reduced.fixed)) in expected
            swept += bool(reduced.rows)
    assert swept > 2
