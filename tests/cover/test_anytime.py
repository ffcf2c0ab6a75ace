"""Stopping early. A counted clock stands in for time, so that nothing depends on speed."""

import math
from collections import Counter
from itertools import combinations, count
from random import Random

import networkx as nx
import pytest
from reference import RULES, Definition, random_digraph

import pycore
from pycore import clock
from pycore.bits import mask_of, members
from pycore.cover.heuristics.exchange import Exchange
from pycore.cover.incumbent import Incumbent
from pycore.cover.kernel import Kernel
from pycore.cover.solvers import highs, maxsat
from pycore.graphs.interop import as_graph
from pycore.rows.codes import Codes
from pycore.rows.greedy import informative_set
from pycore.solving.question import ask
from pycore.variants.by_name import checked_setting, define


@pytest.mark.parametrize("rule", RULES)
def test_wherever_time_runs_out_the_set_and_bounds_hold(monkeypatch, rule):
    monkeypatch.setattr(clock, "monotonic", count().__next__)
    random, stopped = Random(21), 0
    for _ in range(60):
        graph = random_digraph(random, random.randint(4, 13))
        definition = Definition(graph, rule)
        dimension = definition.dimension()
        for ticks in (0, 3, 8, 15, 25, 40, 60):
            result = pycore.solve(graph, unreachable=rule, engine="search", time_limit=ticks)
            assert definition.resolves(result.resolving_set)
            assert result.lower_bound <= dimension <= result.upper_bound
            assert result.dimension == (dimension if result.optimal else None)
            stopped += result.stopped == "time limit"
    assert stopped > 100


def test_progress_narrows_and_ctrl_c_keeps_the_best_set():
    graph, seen = nx.hypercube_graph(10), []

    def watch(progress):
        seen.append(progress)
        if progress.upper_bound < 20:
            raise KeyboardInterrupt

    result = pycore.solve(graph, progress=watch)
    assert (result.stopped, result.dimension) == ("interrupt", None)
    assert result.resolving_set == seen[-1].resolving_set
    assert pycore.check(graph, result.resolving_set)
    assert [p.lower_bound for p in seen] == sorted(p.lower_bound for p in seen)
    assert [p.upper_bound for p in seen] == sorted((p.upper_bound for p in seen), reverse=True)


@pytest.mark.parametrize(("at_most", "decision"), [(0, False), (3, False), (7, True), (30, True)])
def test_at_most_stops_as_soon_as_it_knows(at_most, decision):
    result = pycore.solve(nx.hypercube_graph(9), at_most=at_most, time_limit=None)
    assert (result.decision, result.stopped, result.dimension) == (decision, "decided", None)


def test_at_most_is_undecided_without_time():
    assert pycore.solve(nx.hypercube_graph(6), at_most=4, time_limit=0).decision is None


@pytest.mark.parametrize("engine", ["auto", "ilp", "maxsat"])
def test_a_proof_gives_the_same_set_each_time(engine):
    graph = nx.barabasi_albert_graph(100, 2, seed=2)
    first, second = (pycore.solve(graph, time_limit=limit, engine=engine) for limit in (None, 500))
    assert first.method in ("ilp", "maxsat")
    assert first.resolving_set == second.resolving_set


@pytest.mark.parametrize(("engine", "package"), [("ilp", "highspy"), ("maxsat", "python-sat")])
def test_the_search_alone_gives_the_same_dimension(monkeypatch, engine, package):
    graphs = [nx.les_miserables_graph(), nx.barabasi_albert_graph(70, 2, seed=2)]
    expected = [pycore.solve(graph, engine=engine).dimension for graph in graphs]
    for module in (highs, maxsat):
        monkeypatch.setattr(module, "find_spec", lambda name: None)
    assert [pycore.solve(graph, time_limit=None).dimension for graph in graphs] == expected
    with pytest.raises(pycore.InputError, match=package):
        pycore.solve(graphs[0], engine=engine)


@pytest.mark.parametrize("seed", range(6))
def test_cores_agree_with_the_ilp_on_costs_and_demands(seed):
    random, graph = Random(seed), nx.random_geometric_graph(45, 0.25, seed=seed)
    options = {"variant": "adjacency", "times": 1 + seed % 2}
    if seed > 1:
        options["costs"] = {vertex: random.randint(1, 5) for vertex in graph}
    found = [pycore.solve(graph, engine=engine, **options) for engine in ("ilp", "maxsat")]
    assert [result.optimal for result in found] == [True, True]
    assert len({(result.cost, result.dimension) for result in found}) == 1


def test_size_limit_spares_trees(monkeypatch):
    size = pycore.limits.MAX_GENERAL_VERTICES + 1
    assert pycore.solve(nx.cycle_graph(size)).dimension == 2
    monkeypatch.setattr(pycore.limits, "MAX_SEARCHED_SIZE", size)
    with pytest.raises(pycore.LimitError):
        pycore.solve(nx.cycle_graph(size))
    assert pycore.solve(nx.balanced_tree(3, 9)).dimension == 2 * 3**8


@pytest.mark.parametrize("directed", [False, True])
def test_the_greedy_start_adds_the_most_informative_landmark(directed):
    graph = nx.gnp_random_graph(60, 0.12, seed=4, directed=directed)
    distance = dict(nx.all_pairs_shortest_path_length(graph))

    def disorder(landmarks):
        classes = Counter(tuple(distance[w].get(v) for w in landmarks) for v in graph)
        return math.prod(size**size for size in classes.values())

    expected = []
    while disorder(expected) > 1:
        expected.append(min(graph, key=lambda w: disorder([*expected, w])))
    table = Codes(as_graph(graph), [(vertex,) for vertex in graph])
    table.fill()
    assert members(informative_set(table, 2**60 - 1, 60)) == sorted(expected)


@pytest.mark.parametrize(("name", "options"), [("Q11", {}), ("Q8", {"times": 2, "forbid": [0]})])
def test_the_exchange_alone_shrinks_a_random_set(name, options):
    graph = nx.convert_node_labels_to_integers(pycore.parse(name).to_networkx())
    source, setting = as_graph(graph), checked_setting(times=options.get("times", 1))
    problem, terms = (
        define(source, setting),
        ask(source, setting, forbid=options.get("forbid", ())).terms,
    )
    problem.prepare()
    kernel = Kernel(problem, terms)
    incumbent = Incumbent(terms, kernel.free)
    incumbent.offer(mask_of(Random(1).sample(members(kernel.free), 30)))
    exchange = Exchange(kernel, incumbent)
    for _ in range(300):
        if incumbent.upper > 8:
            exchange.take_turn()
    assert incumbent.upper <= 8
    assert not incumbent.best & mask_of(options.get("forbid", ()))
    seen = [nx.shortest_path_length(graph, landmark) for landmark in members(incumbent.best)]
    for kept in combinations(seen, len(seen) + 1 - setting.times):
        assert len({tuple(far[vertex] for far in kept) for vertex in graph}) == len(graph)
