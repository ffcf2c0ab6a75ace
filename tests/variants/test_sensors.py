"""Tolerance, radius and budget, against brute force."""

import json
import re
from fractions import Fraction
from itertools import combinations
from math import inf
from pathlib import Path
from random import Random

import networkx as nx
import pytest
from reference import random_constraints
from variants.definitions import BY_ARCS, Variant, random_instance

import pycore
from pycore import limits
from pycore.cover.solvers import short_rows
from pycore.graphs.interop import as_graph
from pycore.rows import lanes, readings, sighted
from pycore.variants import approximate

NETWORKS = Path(__file__).parents[3] / "shared/networks"
ROUGH = [variant for variant in pycore.VARIANTS if variant not in ("edge", "mixed", "strong")]
each_variant = pytest.mark.parametrize("variant", ROUGH)


def rough_instance(random, variant, size):
    """With lengths, the amounts tie with sums such as 0.1 + 0.2."""
    graph, options = random_instance(random, variant, size)
    amounts = [0, 0.1, 0.15, 0.2, 0.3, 0.4] if "lengths" in options else [0, 0.5, 1, 1, 2]
    tolerance, within = sorted(random.choices(amounts, k=2))
    options["tolerance"] = 0 if variant in BY_ARCS else tolerance
    return graph, {**options, "within": random.choice([within, within, None])}


def assert_solved(random, graph, options, **asked):
    constraints = random_constraints(random, graph) if random.random() < 0.5 else {}
    expected = Variant(graph, **options).cheapest_sets(**constraints)
    case, asked = (graph.edges(data=True), options, constraints), asked | options | constraints
    if not expected:
        with pytest.raises(pycore.InfeasibleError):
            pycore.solve(graph, **asked)
        return
    result = pycore.solve(graph, **asked)
    assert result.optimal, case
    assert frozenset(result.resolving_set) in expected, case
    assert result.count in (None, len(expected)), case


@each_variant
@pytest.mark.parametrize("is_large", [False, True])
def test_solving_and_checking(monkeypatch, variant, is_large):
    if is_large:
        monkeypatch.setattr(readings, "_FEW_PARTNERS", 0)
        monkeypatch.setattr(lanes, "_MOST_NEIGHBOURS", 2)
        monkeypatch.setattr(approximate, "_PRESOLVED_SIZE", 0)
    random = Random(f"{variant}{is_large}")
    for _ in range(50):
        graph, options = rough_instance(random, variant, random.randint(1, 8))
        assert_solved(random, graph, options, count=True, engine=random.choice(["auto", "ilp"]))
        chosen = [v for v in graph if random.random() < 0.5]
        holds = Variant(graph, **options).holds(chosen)
        assert pycore.check(graph, chosen, **options).resolves == holds, (graph.edges, options)


@pytest.mark.parametrize("variant", [x for x in pycore.VARIANTS if x not in ("doubly", "strong")])
@pytest.mark.slow
def test_short_rows_without_a_table_of_distances(monkeypatch, variant):
    monkeypatch.setattr(sighted, "SEARCHED_SIZE", 0)
    monkeypatch.setattr(limits, "MAX_GENERAL_VERTICES", 0)
    monkeypatch.setattr(short_rows, "_REGION_COLUMNS", 4)
    monkeypatch.setattr(short_rows, "_FEW_REGIONS", 1)
    random = Random(variant)
    for _ in range(50):
        draw = rough_instance if variant in ROUGH and random.random() < 0.5 else random_instance
        graph, options = draw(random, variant, random.randint(4, 9))
        if variant not in BY_ARCS:
            options["truncate"] = random.choice([0.2, 0.3] if "lengths" in options else [1, 2])
        assert_solved(random, graph, options, engine="maxsat")


def least_radii(graph, options, budgets, require=(), forbid=(), costs=None):
    definition = Variant(graph, **options)
    spans = {definition.span(u, v) for u, v in combinations(graph, 2)}
    radii = sorted(r for r in {*spans, definition.tolerance} if definition.tolerance <= r < inf)
    least = dict.fromkeys(budgets)
    for radius in reversed(radii):
        sets = Variant(graph, **options, within=radius).cheapest_sets(require, forbid, costs)
        cost = sum(Fraction(str((costs or {}).get(v, 1))) for v in min(sets)) if sets else inf
        least.update((k, float(radius)) for k in budgets if cost <= Fraction(str(k)))
    return least


@each_variant
def test_every_point_of_a_budgets_curve(variant):
    random, answered = Random(variant), 0
    for _ in range(30):
        graph, options = rough_instance(random, variant, random.randint(2, 7))
        del options["within"]
        constraints = random_constraints(random, graph) if random.random() < 0.4 else {}
        budget, case = random.randint(1, 5), (graph.edges(data=True), options, constraints)
        try:
            result = pycore.solve(graph, budget=budget, **options, **constraints)
        except pycore.InfeasibleError as error:
            if "any vertex" not in str(error):
                assert least_radii(graph, options, [budget], **constraints) == {budget: None}, case
            continue
        answered += 1
        expected = least_radii(graph, options, [x.budget for x in result.curve], **constraints)
        assert {x.budget: x.within for x in result.curve} == expected, case
        assert (result.is_complete, result.within) == (True, expected[budget])
        assert Variant(graph, **options, within=result.within).holds(result.resolving_set), case
    assert answered > 5


@each_variant
def test_certificates_state_both_options_or_stay_version_1(variant):
    random, versions = Random(variant), set()
    for _ in range(30):
        graph, options = rough_instance(random, variant, random.randint(2, 8))
        if not (expected := Variant(graph, **options).cheapest_sets()):
            continue
        data = pycore.prove(graph, **options).data
        versions.add(data["certificate"])
        verdict = pycore.verify(json.dumps(data))
        assert verdict.lower_bound == verdict.upper_bound == len(min(expected)), verdict
        assert ("within" in data["question"]) == (data["certificate"] == 2)
        data["resolving_set"] = data["resolving_set"][1:]
        assert not len(min(expected)) or not pycore.verify(json.dumps(data))
    assert versions == {1, 2}


def test_a_changed_certificate_is_valid_only_if_it_is_still_true():
    random, verdicts = Random(1), set()
    for _ in range(60):
        graph = nx.random_labeled_tree(8, seed=random.randrange(999))
        data = pycore.prove(graph, tolerance=1, within=2).data
        change = random.choice([{"tolerance": 0}, {"tolerance": 2}, {"within": 1}, {"within": 4}])
        verdict = pycore.verify(json.dumps({**data, "question": data["question"] | change}))
        verdicts.add(verdict.valid)
        best = Variant(graph, "metric", **{"tolerance": 1, "within": 2} | change).cheapest_sets()
        assert not verdict or frozenset(map(int, data["resolving_set"])) in best
    assert verdicts == {True, False}


@pytest.mark.parametrize("longest", [3, 100, 10**5, 10**12, 10**25])
def test_lanes_of_every_width_hold_the_distances(longest):
    random = Random(longest)
    graph = nx.gnp_random_graph(40, 0.06, 1, directed=True)
    for _, _, data in graph.edges(data=True):
        data["weight"] = random.randint(1, longest)
    plain = as_graph(graph)
    plain.lengths = [{head: data["weight"] for head, data in graph[v].items()} for v in graph]
    table = lanes.Lanes(plain, 0)
    for tail, known in nx.all_pairs_dijkstra_path_length(graph):
        assert list(table.unpacked(table.outward[tail])) == [known.get(v, table.far) for v in graph]


def test_the_note_names_the_least_difference():
    graph = pycore.parse("a -- b 10\nb -- c 2\nb -- d 2.25")
    result = pycore.solve(graph, lengths=True, require=["a"])
    assert "tells c from d by a difference of only 0.25" in result.warnings[-1]
    assert "tolerance" in result.warnings[-1]
    assert not pycore.solve(graph, lengths=True, tolerance=0.25).warnings


def test_a_radius_gives_twins_an_identifying_code():
    graph = pycore.parse("a -- b -- c -- d -- b")
    assert pycore.solve(graph, variant="identifying", within=1).dimension == 2


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"tolerance": 2, "within": 1}, "Raise within"),
        ({"tolerance": -1}, "0 or more"),
        ({"tolerance": 1, "variant": "adjacency"}, "which arcs exist"),
        ({"within": 1, "variant": "edge"}, "does not go with"),
        ({"budget": 2, "variant": "strong"}, "does not go with"),
        ({"budget": 1.5}, "whole"),
        ({"budget": 2, "within": 1}, "Drop within"),
        ({"budget": 2, "count": True}, "one radius"),
        ({"budget": 2, "at_most": 1}, "one radius"),
        ({"candidates": ["z"]}, "candidate"),
    ],
)
def test_what_has_no_meaning_is_refused(options, words):
    with pytest.raises(pycore.InputError, match=words):
        pycore.solve(pycore.parse("petersen"), **options)


@pytest.mark.skipif(not NETWORKS.exists(), reason="needs the networks beside the checkout")
@pytest.mark.parametrize(
    ("name", "lengths", "values"),
    [
        ("Net3", True, {(0, 0): 2, (100, 100): 3, (500, 500): 4, (500, 5000): 2}),
        ("Net3", False, {(0, 2): 3, (0, 4): 2, (1, 1): 10, (1, 4): 4}),
        ("ky4", True, {(0, 0): 1, (100, 100): 29, (500, 500): 66, (500, 2000): 18}),
        ("ky4", False, {(0, 2): 24, (1, 1): 127}),
    ],
)
def test_independently_computed_values(name, lengths, values):
    graph = pycore.read(NETWORKS / f"{name}.inp.gz")
    for (tolerance, within), value in values.items():
        result = pycore.solve(graph, lengths=lengths, tolerance=tolerance, within=within)
        assert result.dimension == value


def test_the_reason_and_the_model_have_only_pairs_that_are_apart():
    graph, asked = (
        pycore.parse("a -- b -- c -- d -- e -- f -- g -- a"),
        {"tolerance": 1, "within": 2},
    )
    definition = Variant(graph.to_networkx(), "metric", **asked)
    steps = [line for line in pycore.why(graph, **asked).lines if line.pair]
    assert steps
    assert all(definition.span(*line.pair) > 2 for line in steps)
    rows = re.findall(r'\\ "(.)", "(.)"\n r\d+: (.*) >= 1', pycore.to_model(graph, "lp", **asked))
    assert len(rows) == 7
    for u, v, terms in rows:
        told = [f"x{n}" for n, w in enumerate(graph.vertices, 1) if definition.resolves(w, u, v)]
        assert (definition.span(u, v), terms.split(" + ")) == (3, told)
