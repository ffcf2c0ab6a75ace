"""Merge by counting against brute force from the definitions, and against the general solver."""

from random import Random

import pytest
from reference import all_cographs, random_cograph, random_constraints
from variants.definitions import Variant

import pycore
from pycore import limits
from pycore.cli import main

VARIANTS = ["metric", "local", "adjacency", "locating-dominating", "identifying", "strong"]
RULES = ["strict", "infinite", "covered"]


def random_question(random, variant):
    options = {"variant": variant, "times": random.choice([1, 1, 2, 2, 3, 4])}
    options |= {"unreachable": random.choice(RULES), "reverse": random.random() < 0.3}
    if variant in ("metric", "local") and random.random() < 0.2:
        options["truncate"] = random.choice([1, 2])
    return options


def assert_as_by_brute_force(source, graph, options, constraints):
    definition = Variant(graph, **options)
    best = definition.cheapest_sets(**constraints)
    try:
        result = pycore.solve(source, count=True, membership=True, **options, **constraints)
    except pycore.InfeasibleError as error:
        assert not best
        assert len({*(error.pair or [error.unreached])} & {*graph}) == 1 + bool(error.pair)
        return
    assert (result.method, result.optimal, result.count) == ("merge", True, len(best))
    assert frozenset(result.resolving_set) in best
    holders = {v: sum(v in found for found in best) for v in graph}
    words = {0: "none", len(best): "every"}
    assert result.membership == {v: words.get(n, "some") for v, n in holders.items()}
    listed = list(map(frozenset, pycore.minimum_sets(source, **options, **constraints)))
    assert len(listed) == len(best) and set(listed) == best


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.slow
def test_every_cograph_of_up_to_6_vertices(variant):
    random = Random(variant)
    for size in range(1, 7):
        for text, graph in all_cographs(size):
            tree = pycore.parse(text, format="cotree")
            if variant != "strong" or tree.is_strongly_connected():
                questions = [{"times": k, "unreachable": r} for k in (1, 2) for r in RULES]
                for own in questions if size < 6 else random.sample(questions, 1):
                    assert_as_by_brute_force(tree, graph, {"variant": variant, **own}, {})


@pytest.mark.parametrize("variant", VARIANTS)
def test_larger_ones_with_constraints_and_as_graphs(variant):
    random = Random(variant)
    for _ in range(60):
        text, graph = random_cograph(random, random.randint(5, 9), "*" * (variant == "strong"))
        options, source = (
            random_question(random, variant),
            random.choice([pycore.parse(text), graph]),
        )
        assert_as_by_brute_force(source, graph, options, random_constraints(random, graph))
        for _ in range(8):
            chosen = [v for v in graph if random.random() < 0.8]
            verdict = pycore.check(pycore.parse(text), chosen, **options)
            assert bool(verdict) == Variant(graph, **options).holds(chosen)
            if verdict.pair and options["times"] == 1:
                asked = {key: x for key, x in options.items() if key != "times"}
                pairs = (verdict.pair, verdict.pair[::-1])
                assert not all(pycore.separate(graph, chosen, *pair, **asked) for pair in pairs)


@pytest.mark.parametrize("variant", [v for v in VARIANTS if v != "identifying"])
def test_against_the_general_solver(variant):
    random = Random(variant)
    for size in (40, 55, 70, 100):
        text, _ = random_cograph(
            random, size, "*" if variant in ("strong", "locating-dominating") else None
        )
        options = {
            "variant": variant,
            "times": random.choice([1, 2]),
            "unreachable": random.choice(RULES[:2]),
        }
        ours, general = (
            pycore.solve(pycore.parse(text), engine=x, **options) for x in ("auto", "ilp")
        )
        assert (ours.method, ours.dimension) == ("merge", general.dimension)


def test_identifying_codes_against_the_general_solver():
    random, parts = Random(1), []
    for number in range(30):
        parts.append(f"(a{number} + b{number} + (c{number} >> d{number}))")
        if len(parts) > 1 and random.random() < 0.7:
            parts[-2:] = [f"({parts[-2]} {random.choice(['+', '*', '>>'])} {parts[-1]})"]
    tree = pycore.parse(" + ".join(parts))
    ours, general = (pycore.solve(tree, variant="identifying", engine=x) for x in ("auto", "ilp"))
    assert (ours.method, ours.dimension) == ("merge", general.dimension)


def test_no_arcs_are_written_out(monkeypatch):
    monkeypatch.setattr(pycore.CoTree, "expand", None)
    tree = pycore.parse("random_cograph(20000, 1)")
    for variant in ("fault-tolerant", "local", "locating-dominating", "strong"):
        result = pycore.solve(tree, variant=variant)
        assert result.optimal and pycore.check(tree, result.resolving_set, variant=variant)
        assert not pycore.check(tree, result.resolving_set[1:], variant=variant)
    with pytest.raises(pycore.InfeasibleError, match="No vertex tells"):
        pycore.solve(tree, variant="identifying")
    with pytest.raises(pycore.InputError, match="largest_component"):
        pycore.solve(pycore.parse("a + b"), variant="strong")


def test_past_its_times_the_general_solver_takes_over():
    tree = pycore.parse("(a + b + c) * (d + e + f)")
    methods = [
        pycore.solve(tree, variant="local", times=limits.MAX_MERGE_TIMES + k).method for k in (0, 1)
    ]
    assert methods[0] == "merge" != methods[1]


@pytest.mark.parametrize("variant", VARIANTS)
def test_each_node_of_the_trace_is_its_childrens_sets_with_the_stated_changes(variant):
    random, traced = Random(variant), 0
    while traced < 20:
        text, _ = random_cograph(random, random.randint(1, 12), "*" * (variant == "strong"))
        options = random_question(random, variant)
        try:
            result = pycore.solve(pycore.parse(text, format="cotree"), trace=True, **options)
        except pycore.InfeasibleError:
            continue
        if result.trace[-1].sets[0].type:
            continue
        traced += 1
        assert result.trace[-1].sets[0].landmarks == result.resolving_set
        for node in result.trace:
            (entry,), children = node.sets, [x for x in (node.left, node.right) if x is not None]
            below = {v for child in children for v in result.trace[child].sets[0].landmarks}
            assert below - {*entry.dropped} | {*entry.added} == {*entry.landmarks}
            assert entry.size == len(entry.landmarks)
            assert bool(entry.confused) == (entry.size > len(below))


def test_the_command_explains_a_variant(capsys):
    assert main(["solve", "-e", "(a + b) * (c >> d)", "--times", "2", "--trace", "--why"]) == 0
    said = capsys.readouterr().out
    assert "  set: {a, b}\n    Fewer than 2 landmarks tell a from b so far." in said
    assert "At a union: Fewer than 2" in said
