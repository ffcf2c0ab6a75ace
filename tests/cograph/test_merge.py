from random import Random

import pytest
from reference import EXAMPLE_1, RULES, Definition, all_cographs, random_cograph

import pycore
from pycore.cograph.check import cotree_flaw
from pycore.solving.resolving import verdict
from pycore.variants.by_name import checked_setting, rule_on


def assert_minimum(text, graph, rule, reverse):
    definition = Definition(graph, rule, reverse)
    result = pycore.solve(pycore.parse(text), unreachable=rule, reverse=reverse, trace=True)
    assert (result.method, result.optimal) == ("merge", True)
    assert result.dimension == len(result.resolving_set) == definition.dimension(), text
    assert definition.resolves(result.resolving_set), text
    assert result.arcs == graph.number_of_edges()
    root = result.trace[-1].sets[0]
    assert sorted(root.landmarks) == sorted(result.resolving_set), text
    assert root.size == result.dimension


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize(
    ("size", "number"), [(1, 1), (2, 3), (3, 11), (4, 51), (5, 253), (6, 1373)]
)
@pytest.mark.slow
def test_every_small_cograph(rule, size, number):
    cographs = list(all_cographs(size))
    assert len(cographs) == number
    for text, graph in cographs:
        assert_minimum(text, graph, rule, reverse=False)
        assert_minimum(text, graph, rule, reverse=True)


@pytest.mark.parametrize("rule", RULES)
def test_random_larger_cographs(rule):
    random = Random(1)
    for _ in range(150):
        assert_minimum(*random_cograph(random, random.randint(7, 12)), rule, random.random() < 0.5)


@pytest.mark.parametrize("rule", RULES)
def test_merge_agrees_with_the_exact_states_on_large_cotrees(rule):
    random = Random(2)
    for _ in range(60):
        tree = pycore.parse(random_cograph(random, 80)[0])
        result = pycore.solve(tree, unreachable=rule)
        assert result.dimension == len(next(pycore.minimum_sets(tree, unreachable=rule)))
        assert pycore.check(tree, result.resolving_set, unreachable=rule)


@pytest.mark.parametrize(
    ("text", "rule", "dimension", "count"),
    [
        *((EXAMPLE_1, rule, 4, 12) for rule in RULES),
        ("(a >> b) + c", "strict", 2, 3),
        ("(a >> b) + c", "infinite", 1, 1),
        ("(a >> b) + c", "covered", 2, 1),
    ],
)
def test_known_values(text, rule, dimension, count):
    result = pycore.solve(pycore.parse(text), unreachable=rule, count=True)
    assert (result.dimension, result.count) == (dimension, count)


def test_the_rule_is_mentioned_only_where_it_matters():
    assert pycore.solve(pycore.parse(EXAMPLE_1)).warnings == []
    (warning,) = pycore.solve(pycore.parse("a + b"), unreachable="covered").warnings
    assert all(rule in warning for rule in RULES)


@pytest.mark.parametrize("rule", RULES)
def test_check_on_the_cotree_names_a_real_flaw(rule):
    random = Random(4)
    for _ in range(500):
        text, graph = random_cograph(random, random.randint(1, 9))
        tree, reverse = pycore.parse(text, format="cotree"), random.random() < 0.5
        chosen = {number for number in range(len(graph)) if random.random() < 0.65}
        landmarks = [tree.vertices[number] for number in chosen]
        definition = Definition(graph, rule, reverse)
        check = verdict(
            tree, cotree_flaw(rule_on(tree, checked_setting("metric", rule, reverse)), chosen)
        )
        assert check.resolves == definition.resolves(landmarks)
        assert check.resolves or definition.confirms(check, landmarks)


@pytest.mark.parametrize("nesting", ["left", "right"])
def test_any_depth(nesting):
    depth = 30_000
    if nesting == "left":
        text = "(" * depth + "v" + "".join(f" * v{i})" for i in range(depth))
    else:
        text = "".join(f"(v{i} * " for i in range(depth)) + "v" + ")" * depth
    tree = pycore.parse(text)
    result = pycore.solve(tree, count=True, trace=True)
    assert (result.dimension, result.count, result.arcs) == (depth, depth + 1, depth * (depth + 1))
    assert pycore.check(tree, result.resolving_set)
    assert not pycore.check(tree, result.resolving_set[1:])
