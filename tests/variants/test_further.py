"""Partitions, multisets, side conditions and fractions, against brute force."""

import re
from collections import Counter
from fractions import Fraction
from itertools import combinations
from math import inf
from pathlib import Path
from random import Random

import networkx as nx
import pytest
from reference import random_constraints
from variants.definitions import Variant, random_instance

import pycore
from pycore.cli import main
from pycore.uncovered import multisets, partitions, side_conditions, weighting

KNOWN = Path(__file__).parents[3] / "shared/known-values.md"
CONDITIONS = ("connected", "independent", "dominating")


@pytest.fixture(params=["with heuristics", "by the solver alone"])
def _either_way(request, monkeypatch):
    if request.param == "by the solver alone":
        for puzzle in (
            multisets.MultisetPuzzle,
            partitions.PartitionPuzzle,
            side_conditions.ConditionedPuzzle,
        ):
            monkeypatch.setattr(puzzle, "wander", lambda *_: iter(()))


def exact_instance(random, size):
    graph, options = random_instance(random, "metric", size)
    return graph, {
        key: options[key] for key in ("reverse", "lengths", "truncate") if key in options
    }


class Bags(Variant):
    def __init__(self, graph, is_outer, **options):
        super().__init__(graph, "metric", **options)
        self.is_outer = is_outer

    def holds(self, landmarks):
        told = [v for v in self.graph if not (self.is_outer and v in landmarks)]
        bags = {tuple(sorted(self.d[w].get(v, inf) for w in landmarks)) for v in told}
        return len(bags) == len(told)


class Conditioned(Variant):
    def __init__(self, graph, conditions, **options):
        super().__init__(graph, **options)
        self.conditions = conditions

    def holds(self, landmarks):
        inside = self.graph.subgraph(landmarks).to_undirected()
        meets = {
            "connected": nx.number_connected_components(inside) <= 1,
            "independent": not inside.size(),
            "dominating": nx.is_dominating_set(self.graph, landmarks),
        }
        return all(meets[name] for name in self.conditions) and super().holds(landmarks)


def assert_as_brute_force(random, graph, definition, options):
    constraints = random_constraints(random, graph) if random.random() < 0.4 else {}
    expected, case = definition.cheapest_sets(**constraints), (graph.edges, options, constraints)
    chosen = [v for v in graph if random.random() < 0.5]
    assert pycore.check(graph, chosen, **options).resolves == definition.holds(chosen), case
    if not expected:
        with pytest.raises(pycore.InfeasibleError):
            pycore.solve(graph, **options, **constraints)
        return False
    result = pycore.solve(graph, **options, **constraints)
    assert result.optimal, case
    assert frozenset(result.resolving_set) in expected, case
    if not constraints:
        size = result.dimension
        for most in range(max(0, size - 2), size + 1):
            assert pycore.solve(graph, at_most=most, **options).decision == (most == size), case
    return True


@pytest.mark.usefixtures("_either_way")
@pytest.mark.parametrize("variant", ["multiset", "outer-multiset"])
def test_multisets(variant):
    random, outcomes = Random(variant), set()
    for _ in range(150):
        graph, options = exact_instance(random, random.randint(1, 8))
        definition = Bags(graph, variant != "multiset", **options)
        outcomes.add(
            assert_as_brute_force(random, graph, definition, options | {"variant": variant})
        )
    assert outcomes == {True, False}


@pytest.mark.usefixtures("_either_way")
@pytest.mark.parametrize("variant", pycore.VARIANTS)
@pytest.mark.slow
def test_side_conditions(variant):
    random = Random(variant)
    for _ in range(40):
        graph, options = random_instance(random, variant, random.randint(1, 8))
        conditions = random.sample(CONDITIONS, random.choice([1, 1, 1, 2]))
        definition = Conditioned(graph, conditions, **options)
        assert_as_brute_force(random, graph, definition, options | dict.fromkeys(conditions, True))


def all_partitions(vertices):
    found = [[]]
    for v in vertices:
        joined = [[*p[:at], [*p[at], v], *p[at + 1 :]] for p in found for at in range(len(p))]
        found = joined + [[*p, [v]] for p in found]
    return sorted(found, key=len)


@pytest.mark.usefixtures("_either_way")
def test_partitions():
    random = Random(1)
    for _ in range(150):
        graph, options = exact_instance(random, random.randint(1, 7))
        far, every = Variant(graph, "metric", **options).d, all_partitions(graph)

        def resolves(parts, far=far):
            vectors = {tuple(min(far[w].get(v, inf) for w in p) for p in parts) for v in far}
            return len(vectors) == len(far)

        result = pycore.solve(graph, variant="partition", **options)
        assert result.dimension == len(next(filter(resolves, every))), (graph.edges, options)
        assert sorted(v for part in result.partition for v in part) == sorted(graph)
        assert resolves(result.partition)
        parts = random.choice(every)
        assert pycore.check(graph, parts, variant="partition", **options).resolves == resolves(
            parts
        )


@pytest.mark.parametrize("rounds_well", [True, False])
def test_weights_and_dual_weights_meet_the_definition(monkeypatch, rounds_well):
    if not rounds_well:
        monkeypatch.setattr(weighting, "_SIMPLE_DENOMINATOR", 1)
    random = Random(2)
    for _ in range(120):
        variant = random.choice(["metric", "local"])
        graph, options = random_instance(random, variant, random.randint(2, 14))
        options |= {"unreachable": "infinite", "times": random.choice([1, 1, 2])}
        definition, times = Variant(graph, **options), options["times"]
        pairs = graph.edges if variant == "local" else combinations(graph, 2)
        rows = {frozenset(x): [w for w in graph if definition.resolves(w, *x)] for x in pairs}
        result = pycore.solve(graph, fractional=True, **options)
        assert all(0 < weight <= 1 for weight in result.weights.values())
        assert all(sum(result.weights.get(w, 0) for w in row) >= times for row in rows.values())
        assert result.fractional_dimension == sum(result.weights.values())
        assert pycore.check(graph, result.weights, fractional=True, **options)
        loads, total = Counter(), 0
        for line in pycore.why(graph, fractional=True, **options).lines:
            if line.pair:
                dual = Fraction(re.match(r"[\d/]+", line.text)[0])
                loads.update(dict.fromkeys(rows[frozenset(line.pair)], dual))
                total += times * dual
        assert total - sum(max(0, x - 1) for x in loads.values()) == result.fractional_dimension


def test_weights_under_constraints_and_with_a_large_denominator():
    star = nx.star_graph(3)
    assert pycore.solve(star, fractional=True).to_dict()["fractional_dimension"] == "3/2"
    assert pycore.solve(star, fractional=True, forbid=[1]).weights == {2: 1, 3: 1}
    assert pycore.solve(star, fractional=True, require=[0, 1]).fractional_dimension == 3
    assert pycore.solve(star, fractional=True, costs={1: 1.5}).fractional_dimension == Fraction(
        7, 4
    )
    assert not pycore.check(star, {1: "1/2", 2: 0.5, 3: "1/3"}, fractional=True)
    dense = pycore.solve(nx.gnp_random_graph(90, 0.3, 1), fractional=True)
    assert dense.fractional_dimension.denominator > 10**9


@pytest.mark.skipif(not KNOWN.exists(), reason="needs the values beside the checkout")
def test_independently_computed_values():
    table = KNOWN.read_text(encoding="utf-8").partition("| Graph | partition")[2].split("\n\n")[0]
    questions = [{"variant": name} for name in pycore.ALL_VARIANTS[10:]]
    questions += [{name: True} for name in (*CONDITIONS, "fractional")]
    questions.append({"fractional": True, "variant": "local"})
    rows = [line.strip("| ").split(" | ") for line in table.splitlines()[2:]]
    assert len(rows) > 10
    for name, *values in rows:
        cells = [pycore.table([pycore.parse(name)], **x).rows[0].cells[0] for x in questions]
        assert list(map(str, cells)) == values, name


def test_a_census_of_partitions(capsys):
    main(["solve", "connected_graphs(6)", "--variant", "partition", "--summary", "--json"])
    assert '{"2": 1, "3": 80, "4": 27, "5": 3, "6": 1}' in capsys.readouterr().out


def test_no_set_differs_from_none_in_time():
    with pytest.raises(pycore.InfeasibleError, match="No set exists"):
        pycore.solve(pycore.parse("Q3"), variant="multiset")
    hard = pycore.parse("Q8")
    with pytest.raises(pycore.TimeLimitError, match="not proven that there is none"):
        pycore.solve(hard, variant="multiset", time_limit=0)
    assert str(pycore.table([hard], "multiset", time_limit=0).rows[0].cells[0]) == "unknown"


@pytest.mark.parametrize(
    "question",
    [{"variant": "partition"}, {"variant": "multiset"}, {"connected": True}, {"fractional": True}],
)
def test_nothing_is_answered_for_the_plain_dimension_instead(question):
    graph = pycore.parse("a * (b + c)")
    for call in (
        lambda: pycore.prove(graph, **question),
        lambda: pycore.to_model(graph, "lp", **question),
        lambda: pycore.minimum_sets(graph, **question),
        lambda: pycore.solve(graph, count=True, **question),
        lambda: pycore.solve(graph, trace=True, **question),
        lambda: pycore.solve(graph, budget=1, **question),
    ):
        with pytest.raises(pycore.InputError, match=r"plain covering|does not go with"):
            call()
    assert pycore.solve(graph, **question).method != "merge"


@pytest.mark.parametrize(
    "options",
    [
        {"variant": "multiset", "times": 2},
        {"variant": "multiset", "connected": True},
        {"variant": "partition", "fractional": True},
        {"variant": "partition", "require": ["0"]},
        {"variant": "outer-multiset", "unreachable": "covered"},
        {"independent": True, "fractional": True},
    ],
)
def test_what_has_no_meaning_is_refused(options):
    with pytest.raises(pycore.InputError):
        pycore.solve(pycore.parse("C6"), **options)


@pytest.mark.parametrize(
    ("line", "status", "words"),
    [
        ("solve C6 --variant partition", 0, "} | {"),
        ("solve petersen --fractional --why", 0, "Fractional metric dimension: 5/3"),
        ("solve K5 --independent", 1, "No set exists"),
        ("solve C6 --connected --why", 2, "--connected makes"),
        ("solve C6 --variant partition --distances", 2, "partition"),
        ("solve C6 --variant multiset --pair 0 1", 2, "plain covering"),
        ("solve C6 --dominating --list", 2, "plain covering"),
        ("solve connected_graphs(4) --fractional --summary", 0, "3/2"),
        ("solve connected_graphs(5) --where partition>metric+1", 1, "No graph"),
        ("table C_n,n=5..7 --fractional --where dimension>1", 0, "7/6"),
        ("table C5 --connected", 0, "connected metric"),
        ("check P4 0 1,2,3 --variant partition", 0, "resolves"),
        ("check P4 0 1,2 --variant partition", 2, "3 is in no part"),
        ("check C4 0=1/2 1=0.5 2=1/2 3=1/2 --fractional", 0, "add up to 2"),
        ("check C6 0 2 --connected", 1, "No path of landmarks"),
        ("theorem C_n,n>=5 --variant partition", 2, "covers only"),
    ],
)
def test_the_command(line, status, words, capsys):
    assert main(line.split()) == status
    assert words in "".join(capsys.readouterr())
