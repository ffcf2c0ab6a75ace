from itertools import combinations
from random import Random

import networkx as nx
import pytest
from reference import Definition

import pycore

FIGURE_7 = "x1 x3 x4\nx1 x4\nx1 x2 x4\nx2\nx1 x4\nx2 x3\nx1 x3 x4"


def hits(elements, sets):
    return all(set(elements) & set(members) for members in sets)


def random_sets(random):
    universe = range(random.randint(1, 4))
    sizes = [random.randint(1, len(universe)) for _ in range(random.randint(1, 4))]
    return [random.sample(universe, size) for size in sizes]


def test_dimension_is_the_minimum_hitting_set_plus_three():
    random, printed_misses = Random(18), 0
    for _ in range(80):
        sets = random_sets(random)
        least = next(k for k in range(5) if any(hits(c, sets) for c in combinations(range(4), k)))
        reduction = pycore.reduce_hitting_set(sets)
        dag = reduction.graph.to_networkx()
        assert nx.is_directed_acyclic_graph(dag)
        assert Definition(dag).dimension() == Definition(dag, "covered").dimension() == least + 3
        solution = reduction.solve()
        assert solution.optimal
        assert hits(solution.hitting_set, sets)
        assert len(solution.hitting_set) == least
        assert Definition(dag).resolves(reduction.to_resolving_set(solution.hitting_set))
        printed = pycore.reduce_hitting_set(sets, printed=True)
        printed_misses += pycore.solve(printed.graph).dimension != least + 3
    assert printed_misses > 10


def test_any_resolving_set_maps_to_a_hitting_set_three_smaller():
    random, mapped = Random(19), 0
    for _ in range(40):
        sets = random_sets(random)
        reduction = pycore.reduce_hitting_set(sets)
        definition = Definition(reduction.graph.to_networkx())
        for _ in range(40):
            chosen = [v for v in definition.vertices if random.random() < 0.8]
            if definition.resolves(chosen):
                elements = reduction.to_hitting_set(chosen)
                assert hits(elements, sets)
                assert len(elements) <= len(chosen) - 3
                mapped += 1
    assert mapped > 300


def test_figure_7():
    printed, repaired = (pycore.reduce_hitting_set(FIGURE_7, printed=p) for p in (True, False))
    assert Definition(printed.graph.to_networkx()).dimension() == 4
    assert Definition(repaired.graph.to_networkx()).dimension() == 5
    assert (len(printed.graph.vertices), printed.graph.arc_count) == (21, 81)
    assert pycore.check(printed.graph, ["u_a", "u_b", "u_c", "u_x2"])
    assert "wrong" in printed.solve().result.warnings[0]
    assert printed.solve().hitting_set is None
    assert repaired.to_resolving_set(["x2", "x4"]) == ["u_a", "u_b", "u_c", "u_x2", "u_x4"]


@pytest.mark.parametrize(
    "text",
    [
        "a b\nb c",
        "\ufeffC1 = {a, b}\r\n\r\n# note\r\nC2 = {b, c}",
        "C1: a; b\n{b,c}",
        "[a, b]\n['b', \"c\"]",
        '[["a", "b"], ["b", "c"]]',
        '{"C1": ["a", "b"], "C2": ["b", "c"]}',
        '{"sets": [["a", "b"], ["b", "c"]]}',
    ],
)
def test_spellings(text):
    assert pycore.reduce_hitting_set(text).sets == {"C1": ["a", "b"], "C2": ["b", "c"]}


@pytest.mark.parametrize(
    "sets", ["a\nB = {}", "a\nB = ∅", '{"A": [1], "B": []}', {"A": [1], "B": []}]
)
def test_an_empty_set_is_refused_by_name(sets):
    with pytest.raises(pycore.InputError, match="set B is empty"):
        pycore.reduce_hitting_set(sets)


def test_elements_may_be_named_like_the_gadget():
    names = ["a", "b", "u_a", "x0", "dummy", "C1", "C1'", "a_2", 1, "1"]
    reduction = pycore.reduce_hitting_set([[name] for name in names])
    assert len(set(reduction.graph.vertices)) == 4 + 3 * len(names)
    assert set(reduction.solve().hitting_set) == set(names)


def test_wrong_solutions_are_refused():
    reduction = pycore.reduce_hitting_set(FIGURE_7)
    with pytest.raises(pycore.InputError, match="C4 is not hit"):
        reduction.to_resolving_set(["x1"])
    with pytest.raises(pycore.InputError, match="no resolving set"):
        reduction.to_hitting_set(["u_a", "u_b", "u_c", "u_x2"])
