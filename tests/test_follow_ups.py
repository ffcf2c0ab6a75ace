"""Constraints, costs, counts, listings and membership, against brute force."""

from itertools import islice
from random import Random

import networkx as nx
import pytest
from reference import RULES, Definition, random_cograph, random_constraints, random_digraph

import pycore


def assert_follow_ups(graph, given, random, rule, engine="auto"):
    constraints, reverse = random_constraints(random, graph), random.random() < 0.3
    options = {"unreachable": rule, "reverse": reverse, "engine": engine, **constraints}
    definition = Definition(graph, rule, reverse)
    expected = definition.cheapest_sets(**constraints)
    if not expected:
        with pytest.raises(pycore.InfeasibleError) as caught:
            pycore.solve(given, **options)
        assert definition.confirms(caught.value, set(graph) - set(constraints["forbid"]))
        return
    result = pycore.solve(given, count=True, membership=True, **options)
    assert result.optimal
    assert frozenset(result.resolving_set) in expected
    if constraints["costs"]:
        assert result.cost == sum(constraints["costs"][v] for v in result.resolving_set)
        assert result.dimension is None
    assert result.count == len(expected)
    listed = list(map(frozenset, pycore.minimum_sets(given, **options)))
    assert len(listed) == len(expected)
    assert set(listed) == expected
    times = {v: sum(v in chosen for chosen in expected) for v in graph}
    assert result.membership == {
        v: {0: "none", len(expected): "every"}.get(number, "some") for v, number in times.items()
    }


@pytest.mark.parametrize("rule", RULES)
def test_cographs(rule):
    random = Random(12)
    for _ in range(300):
        text, graph = random_cograph(random, random.randint(1, 9))
        assert_follow_ups(graph, random.choice([graph, pycore.parse(text)]), random, rule)


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize(("engine", "rounds"), [("search", 300), ("ilp", 50), ("maxsat", 150)])
@pytest.mark.slow
def test_other_graphs(rule, engine, rounds):
    random = Random(13)
    for _ in range(rounds):
        graph = random_digraph(random, random.randint(1, 11))
        assert_follow_ups(graph, graph, random, rule, engine)


@pytest.mark.parametrize("graph", [nx.heawood_graph(), nx.paley_graph(17), nx.hypercube_graph(4)])
def test_counts_where_pairs_are_tried_at_once(graph):
    assert pycore.solve(graph, count=True).count == len(Definition(graph).minimum_sets())


def test_a_huge_count_is_exact_and_printable_and_its_listing_lazy():
    parts = 5000
    tree = pycore.parse(
        " * ".join(f"({'+'.join(f'v{i}_{j}' for j in range(10))})" for i in range(parts))
    )
    result = pycore.solve(tree, count=True)
    assert result.to_dict()["count"] == "1" + "0" * parts
    assert len({tuple(chosen) for chosen in islice(pycore.minimum_sets(tree), 3)}) == 3


def test_decimal_costs_tie_exactly():
    costs = {0: 0.3, 1: 0.1, 2: 0.2, 3: 5}
    result = pycore.solve(nx.path_graph(4), costs=costs, count=True)
    assert (result.cost, result.count) == (0.3, 2)


def test_costs_too_fine_for_floating_point_are_still_exact():
    random, graph = Random(14), nx.gnp_random_graph(12, 0.3, seed=3)
    costs = {v: 10**17 + random.randrange(9) for v in graph}
    expected = Definition(graph).cheapest_sets(costs=costs)
    for engine in ("auto", "ilp"):
        assert frozenset(pycore.solve(graph, costs=costs, engine=engine).resolving_set) in expected


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"require": [9]}, "not in the graph"),
        ({"require": [0], "forbid": [0]}, "both"),
        ({"forbid": "01"}, "as a list"),
        ({"costs": {0: 0}}, "above 0"),
        ({"costs": {0: float("nan")}}, "usable number"),
        ({"costs": {0: "1e999999999"}}, "usable number"),
        ({"unreachable": "loose"}, "strict, infinite or covered"),
        ({"time_limit": -1}, "time limit"),
        ({"at_most": -1}, "0 or more"),
        ({"engine": "magic"}, "auto, search, ilp or maxsat"),
    ],
)
def test_bad_options(options, words):
    with pytest.raises(pycore.InputError, match=words):
        pycore.solve(nx.path_graph(4), **options)


def test_an_incomplete_count_says_so():
    result = pycore.solve(nx.petersen_graph(), count=True, membership=True, time_limit=0)
    assert (result.dimension, result.count, result.stopped) == (3, None, "time limit")
    assert result.to_dict()["count"] is None
    assert set(result.membership.values()) == {"unknown"}
    assert sum("incomplete" in warning for warning in result.warnings) == 2
    with pytest.raises(pycore.TimeLimitError):
        list(pycore.minimum_sets(nx.petersen_graph(), time_limit=0))
