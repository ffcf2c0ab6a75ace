"""Certificates are tight, and the checker accepts no claim that brute force shows to be false."""

import ast
import copy
import json
import subprocess
import sys
from itertools import permutations, product
from pathlib import Path
from random import Random

import networkx as nx
import pytest
from reference import random_constraints
from variants.definitions import Variant, random_instance

import pycore
from pycore import limits
from pycore.proofs import proving
from pycore.proofs import verify as checker

STORED = Path(__file__).with_name("version-1.json")


def assert_tight(graph, **options):
    certificate = pycore.prove(graph, **options)
    verdict, result = pycore.verify(certificate.to_json()), pycore.solve(graph, **options)
    assert verdict, (verdict, graph.edges, options)
    expected = result.dimension if result.cost is None else result.cost
    assert verdict.lower_bound == verdict.upper_bound == expected, (graph.edges, options)
    return certificate


def test_every_connected_graph_up_to_7_vertices():
    graphs = [graph for graph in nx.graph_atlas_g()[1:] if nx.is_connected(graph)]
    assert len(list(map(assert_tight, graphs))) == 996


@pytest.mark.parametrize("rule", ["strict", "infinite", "covered"])
def test_every_digraph_up_to_4_vertices(rule):
    seen = set()
    for size in range(1, 5):
        arcs = list(permutations(range(size), 2))
        for flags in product([0, 1], repeat=len(arcs)):
            chosen = [arc for arc, flag in zip(arcs, flags, strict=True) if flag]
            orders = permutations(range(size))
            shape = size, min(tuple(sorted((p[u], p[v]) for u, v in chosen)) for p in orders)
            if shape not in seen:
                seen.add(shape)
                assert_tight(
                    nx.DiGraph({v: [] for v in range(size)} | _heads(chosen)), unreachable=rule
                )
    assert len(seen) == 1 + 3 + 16 + 218


def _heads(arcs):
    return {u: [head for tail, head in arcs if tail == u] for u, _ in arcs}


def feasible_cases(random, variant, count, most):
    while count:
        graph, options = random_instance(random, variant, random.randint(1, most))
        constraints = random_constraints(random, graph) if random.random() < 0.5 else {}
        try:
            pycore.solve(graph, **options, **constraints)
        except pycore.InfeasibleError:
            continue
        count -= 1
        yield graph, {**options, **constraints}


@pytest.mark.parametrize("variant", pycore.VARIANTS)
@pytest.mark.parametrize("listed_rows", [0, 13_000])
@pytest.mark.slow
def test_every_variant_and_option(monkeypatch, variant, listed_rows):
    monkeypatch.setattr(proving, "LISTED_ROWS", listed_rows)
    for graph, options in feasible_cases(Random(variant), variant, 50, 13):
        assert_tight(graph, **options)


@pytest.mark.parametrize("text", ["Q5", "paley(17)", "K4 □ K4", "W12", "K_{9,9}", "C5 □ C6"])
@pytest.mark.parametrize("variant", ["metric", "fault-tolerant", "strong"])
def test_symmetric_graphs(text, variant):
    assert_tight(pycore.parse(text).to_networkx(), variant=variant)


def is_true(data):
    """By brute force, from the file alone."""
    asked, place = data["question"], {name: v for v, name in enumerate(data["vertices"])}
    graph = nx.empty_graph(len(place), nx.DiGraph)
    for (u, v), length in zip(data["arcs"], asked["lengths"] or [1] * 99, strict=False):
        graph.add_edge(u, v, weight=length)
    if asked["variant"] in ("edge", "mixed", "doubly"):
        graph = graph.to_undirected()
    keys = ("variant", "times", "unreachable", "reverse", "lengths")
    limit = asked["truncate"] and asked["truncate"] + 0.5
    brute = Variant(
        graph, **{key: asked[key] for key in keys}, truncate=0.5 if limit == 0 else limit
    )
    require, forbid, chosen = (
        [place[name] for name in names]
        for names in (asked["require"], asked["forbid"], data["resolving_set"])
    )
    costs = dict(enumerate(asked["costs"] or [1] * len(place)))
    best = next(iter(brute.cheapest_sets(require, forbid, costs)))
    return brute.holds(set(chosen)) and data["lower_bound"] <= sum(map(costs.get, best))


def slots(value):
    keys = value if isinstance(value, dict) else range(len(value))
    for key in keys:
        yield value, key
        if isinstance(value[key], dict | list):
            yield from slots(value[key])


def mutate(random, data):
    size, kind = len(data["vertices"]), random.randrange(6)
    if kind == 0 and data["arcs"]:
        tail, head = random.choice(data["arcs"])
        other = random.randrange(size)
        swap = {(tail, head): [tail, other], (head, tail): [other, tail]}
        data["arcs"] = [swap.get(tuple(arc), arc) for arc in data["arcs"]]
    elif kind == 1 and data["resolving_set"]:
        data["resolving_set"].pop(random.randrange(len(data["resolving_set"])))
    else:
        data["lower_bound"] += random.random() < 0.5
        holder, key = random.choice(list(slots([data["proof"], data["question"]])))
        if type(holder[key]) is int:
            holder[key] = random.randrange(size + 1)
        elif isinstance(holder[key], list) and holder[key]:
            items, place = holder[key], random.randrange(len(holder[key]))
            items[place : place + 1] = [items[place]] * random.choice([0, 2])


@pytest.mark.parametrize("variant", pycore.VARIANTS)
@pytest.mark.slow
def test_no_mutation_proves_a_false_claim(variant):
    random, verdicts = Random(variant), []
    for graph, options in feasible_cases(random, variant, 25, 7):
        original = pycore.prove(graph, **options).data
        for _ in range(60):
            data = copy.deepcopy(original)
            mutate(random, data)
            verdicts.append(pycore.verify(json.dumps(data)).valid)
            assert not verdicts[-1] or data == original or is_true(data), data
    assert 0.02 < sum(verdicts) / len(verdicts) < 0.6


@pytest.mark.parametrize(
    ("rule", "forgery", "complaint"),
    [
        ("cases", lambda step: step["cases"].pop(), "leaves out a case"),
        ("sum", lambda step: step["parts"].append(step["parts"][0]), "overlap"),
        ("twins", lambda step: step["vertices"].insert(0, 0), "no twins"),
        ("image", lambda step: step.update(step=10**6), "out of range"),
    ],
)
def test_each_rule_refuses_its_forgery(rule, forgery, complaint):
    text = {"cases": "C5", "sum": "P5 ⊙ P4", "twins": "karate_club", "image": "Q4"}[rule]
    data = pycore.prove(pycore.parse(text)).data
    forgery([step for step in data["proof"]["steps"] if step["rule"] == rule][-1])
    assert complaint in pycore.verify(json.dumps(data)).message


def test_a_false_symmetry_is_refused():
    data = pycore.prove(pycore.parse("Q4")).data
    image = data["proof"]["symmetries"][0]
    image[0], image[1] = image[1], image[0]
    assert "changes the graph" in pycore.verify(json.dumps(data)).message


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("", "malformed"),
        ("[" * 10**6 + "]" * 10**6, "nested"),
        ('{"certificate": 1, "vertices": [', "cut short"),
        ('{"certificate": 3}', "version"),
        ('{"certificate": 1.0}', "not whole"),
        ('{"certificate": 1' + "0" * 9999 + "}", "malformed"),
    ],
    ids=lambda text: text[:20],
)
def test_bad_files_get_a_reason(text, complaint):
    assert complaint in pycore.verify(text).message


def test_a_huge_task_is_refused_before_it_starts():
    data = pycore.prove(pycore.parse("P3")).data
    data["vertices"] = data["resolving_set"] = list(map(str, range(50_000)))
    assert "too large" in pycore.verify(json.dumps(data)).message


def test_at_a_limit_the_file_holds_the_bound_reached(monkeypatch):
    monkeypatch.setattr(limits, "MAX_PROOF_STEPS", 400)
    certificate = pycore.prove(nx.gnp_random_graph(40, 0.3, 1))
    verdict = pycore.verify(certificate)
    assert 1 < verdict.lower_bound < verdict.upper_bound
    assert "400 steps" in certificate.data["note"]
    monkeypatch.undo()
    monkeypatch.setattr(checker, "MOST_WORK", 25_000)
    certificate = pycore.prove(
        nx.les_miserables_graph().subgraph(list(nx.les_miserables_graph())[:50])
    )
    assert pycore.verify(certificate)
    assert "size limit" in str(certificate)


def test_the_checker_runs_alone_on_a_stored_file(tmp_path):
    source = Path(checker.__file__).read_text(encoding="utf-8")
    nodes = list(ast.walk(ast.parse(source)))
    modules = {n.module for n in nodes if isinstance(n, ast.ImportFrom)}
    modules |= {name.name for n in nodes if isinstance(n, ast.Import) for name in n.names}
    assert {module.split(".")[0] for module in modules} <= sys.stdlib_module_names
    (tmp_path / "verify.py").write_text(source, encoding="utf-8")
    output = subprocess.check_output([sys.executable, "-IS", "verify.py", STORED], cwd=tmp_path)
    assert b"no set takes less than 5" in output
    rules = {step["rule"] for step in json.loads(STORED.read_text())["proof"]["steps"]}
    assert rules >= {"row", "cases", "image", "twins"}


@pytest.mark.parametrize(
    ("text", "options", "sentence"),
    [
        ("P12", {"truncate": 1}, "(metric, truncated at 1): the set takes 5,"),
        ("C5", {"variant": "edge", "times": 2}, "(edge, times 2): the set takes 3,"),
        ("P4", {"require": ["1"], "forbid": ["3"]}, 'required ["1"], forbidden ["3"]): the set'),
        ("P4", {"costs": {"0": 0.25}}, "the set costs 0.25, and no set costs less than 0.25."),
        ("a -> b", {"reverse": True, "unreachable": "covered"}, "reversed, rule covered)"),
        ("a b 1.5\nb c 3", {"lengths": True, "truncate": 4.5}, "truncated at 4.5, by lengths)"),
    ],
)
def test_the_checker_states_the_whole_question(tmp_path, text, options, sentence):
    path = tmp_path / "certificate.json"
    path.write_text(pycore.prove(pycore.parse(text), **options).to_json())
    assert sentence in subprocess.check_output([sys.executable, checker.__file__, path], text=True)


def test_bounds_that_differ_are_never_worded_as_equal():
    costs = {"0": "1.00000000000000000005", "1": 1, "2": 7, "3": 7, "4": 7}
    certificate = pycore.prove(pycore.parse("C5"), costs=costs)
    assert "least cost: 2.00000000000000000005." in str(certificate)
    certificate.data["lower_bound"] -= 1
    verdict = pycore.verify(certificate)
    assert "between 2 and 2.00000000000000000005" in verdict.message
    assert verdict.lower_bound == 2 < verdict.upper_bound


def test_a_set_too_large_to_check_is_blamed_on_time_unless_it_is_best(monkeypatch):
    monkeypatch.setattr(checker, "MOST_WORK", 20_000)
    with pytest.raises(pycore.TimeLimitError, match="Raise the time limit"):
        pycore.prove(pycore.parse("Q7"), time_limit=0)
    with pytest.raises(pycore.LimitError, match="too large"):
        pycore.prove(pycore.parse("K40"))
