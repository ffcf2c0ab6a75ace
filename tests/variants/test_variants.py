import csv
from pathlib import Path
from random import Random

import networkx as nx
import pytest
from reference import random_constraints
from variants.definitions import Variant, random_instance

import pycore
from pycore.cover import forecast, kernel
from pycore.cover.exact import branch_and_bound, deepening
from pycore.graphs.interop import as_graph
from pycore.rows import codes

SHARED = Path(__file__).parents[3] / "shared"
each_variant = pytest.mark.parametrize("variant", pycore.VARIANTS)


def assert_everything(random, variant, engine, size):
    graph, options = random_instance(random, variant, size)
    definition = Variant(graph, **options)
    constraints = random_constraints(random, graph) if random.random() < 0.5 else {}
    expected, case = definition.cheapest_sets(**constraints), (graph.edges, options, constraints)
    asked = {**options, **constraints, "engine": engine}
    if not expected:
        with pytest.raises(pycore.InfeasibleError):
            pycore.solve(graph, **asked)
        return
    result = pycore.solve(graph, count=True, membership=True, **asked)
    assert result.optimal
    assert frozenset(result.resolving_set) in expected, case
    assert result.count == len(expected), case
    listed = list(map(frozenset, pycore.minimum_sets(graph, **asked)))
    assert (len(listed), set(listed)) == (len(expected), expected), case
    words = {0: "none", len(expected): "every"}
    uses = {v: sum(v in chosen for chosen in expected) for v in graph}
    assert result.membership == {v: words.get(n, "some") for v, n in uses.items()}, case


@each_variant
@pytest.mark.parametrize(
    ("engine", "rounds"), [("auto", 70), ("search", 50), ("ilp", 15), ("maxsat", 50)]
)
def test_every_question_against_brute_force(variant, engine, rounds):
    random = Random(variant + engine)
    for _ in range(rounds):
        assert_everything(random, variant, engine, random.randint(1, 8))


@each_variant
@pytest.mark.parametrize("fill_bits", [0, 10**12])
@pytest.mark.slow
def test_the_paths_for_large_and_hard_graphs_on_small_ones(monkeypatch, variant, fill_bits):
    monkeypatch.setattr(codes, "_FILL_BITS", fill_bits)
    monkeypatch.setattr(codes, "_FILL_STEPS_WITH_LENGTHS", fill_bits)
    monkeypatch.setattr(codes, "FEW_LANDMARKS", 2)
    monkeypatch.setattr(kernel, "LISTED_ROWS", 0)
    monkeypatch.setattr(branch_and_bound, "_FIRST_ROWS", 2)
    monkeypatch.setattr(forecast, "OPENING", 0)
    monkeypatch.setattr(deepening, "_LONG_RUN", 0)
    random = Random(variant)
    for _ in range(40):
        assert_everything(random, variant, "auto" if fill_bits else "search", random.randint(5, 9))


@each_variant
def test_check_and_its_evidence(variant):
    random, verdicts = Random(variant), set()
    for _ in range(150):
        graph, options = random_instance(random, variant, random.randint(2, 8))
        landmarks = [v for v in graph if random.random() < 0.6]
        check = pycore.check(graph, landmarks, **options)
        assert check.resolves == Variant(graph, **options).holds(landmarks), (graph.edges, options)
        verdicts.add(check.resolves)
        if check.pair and options.pop("times") == 1 and variant != "fault-tolerant":
            orders = (check.pair, check.pair[::-1])
            assert None in [pycore.separate(graph, landmarks, *pair, **options) for pair in orders]
    assert verdicts == {True, False}


@pytest.mark.skipif(not SHARED.exists(), reason="needs the values beside the checkout")
def test_independently_computed_values():
    with open(SHARED / "variant-values.tsv", encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    assert rows
    for row in rows:
        graph = pycore.parse(row["graph6"], format="graph6")
        try:
            value = str(
                pycore.solve(graph, variant=row["variant"], times=int(row["times"])).dimension
            )
        except pycore.InfeasibleError:
            value = "none"
        assert value == row["value"], row


@pytest.mark.skipif(not SHARED.exists(), reason="needs the networks beside the checkout")
def test_a_published_locating_dominating_number():
    """Latour, Sen and Meel, IJCAI 2023."""
    graph = pycore.read(SHARED / "networks/ca-netscience.mtx.gz")
    assert pycore.solve(graph, variant="locating-dominating").dimension == 182


def test_known_inequalities():
    random = Random(5)
    for _ in range(25):
        graph = nx.connected_watts_strogatz_graph(
            random.randint(13, 22), 4, 0.4, seed=random.randrange(99)
        )
        value = {v: pycore.solve(graph, variant=v).dimension for v in pycore.VARIANTS[:-1]}
        assert value["local"] <= value["metric"] <= value["strong"]
        assert value["mixed"] >= max(value["edge"], value["metric"])
        assert value["metric"] < value["fault-tolerant"]
        assert value["metric"] <= min(value["doubly"], value["adjacency"])
        assert value["locating-dominating"] - value["adjacency"] in (0, 1)


@each_variant
@pytest.mark.slow
def test_the_engines_agree_past_the_reach_of_brute_force(variant):
    random = Random(variant)
    for size in (14, 17, 20, 22):
        graph = nx.circulant_graph(size, [1, random.randint(2, 5)])
        times = random.choice([1, 1, 2])
        found = [
            pycore.solve(graph, variant=variant, times=times, engine=e)
            for e in ("auto", "search", "ilp", "maxsat")
        ]
        assert len({result.dimension for result in found} - {None}) == 1
        assert all(Variant(graph, variant, times).holds(r.resolving_set) for r in found)


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("a -> b -> c -> a", {"variant": "edge"}, "undirected=True"),
        ("a -> b", {"variant": "strong"}, "undirected=True"),
        ("a -- b; c -- d", {"variant": "doubly"}, "largest_component=True"),
        ("a -- b", {"variant": "strong", "truncate": 2}, "whole shortest paths"),
        ("a -- b", {"variant": "identifying", "truncate": 2}, "range is 1"),
        ("a -- b 2", {"variant": "adjacency", "lengths": True}, "Drop lengths"),
        ("a -- b", {"variant": "threshold"}, "fault-tolerant"),
        ("a -- b", {"times": 0}, "above 0"),
        ("a -- b", {"truncate": 1.5}, "whole"),
        ("a -- b", {"lengths": True}, "no lengths"),
        ("a -- b 2\nb -- c", {"lengths": True}, "edge b -- c has no weight"),
        ("a -> b 0", {"lengths": True}, "arc a -> b has the length 0"),
        ("a -> b -2", {"lengths": True}, "above 0"),
        ("from,to,km\na,b,far", {"lengths": "km"}, "not usable"),
        ("from,to,km,h\na,b,1,2", {"lengths": True}, "one of km, h"),
        ("from;to;km\na;b;1,250", {"lengths": True}, "not usable"),
    ],
)
def test_what_has_no_meaning_is_refused(text, options, words):
    with pytest.raises(pycore.InputError, match=words):
        pycore.solve(pycore.parse(text), **options)


def test_the_pair_that_prevents_a_set_is_named():
    with pytest.raises(pycore.InfeasibleError, match="No vertex tells c from d") as caught:
        pycore.solve(pycore.parse("a -- b -- c -- d -- b"), variant="identifying")
    assert caught.value.pair == ("c", "d")


@pytest.mark.parametrize(
    "text",
    [
        "w -> a 0.1\na -> u 0.2\nw -> v 0.3\nw -> v 7",
        "source;target;length\nw;a;0,1\na;u;0,2\nw;v;9\nw;v;0,3",
        "digraph { w -> a [len=0.1]; a -> u [len=0.2]; w -> v [len=0.3] }",
        ",w,a,u,v\nw,0,.1,0,.3\na,0,0,.2,0\nu,0,0,0,0\nv,0,0,0,0",
        "[('w', 'a', 0.1), ('a', 'u', {'weight': 0.2}), ('w', 'v', 3e-1)]",
    ],
)
def test_decimals_are_exact_and_the_shortest_parallel_arc_counts(text):
    graph = pycore.parse(text)
    assert pycore.check(graph, ["w"], lengths=True).pair == ("u", "v")
    assert pycore.distance_table(graph, ["w"], lengths=True).rows["u"] == (0.3,)
    assert "lengths=True" in " ".join(pycore.solve(graph).warnings)
    assert "lengths=True" not in " ".join(pycore.solve(graph, lengths=True).warnings)


def test_lengths_of_a_multigraph_a_one_sided_matrix_and_pumps():
    multigraph = nx.MultiGraph([(0, 1, {"km": 5}), (0, 1, {"km": 2}), (1, 2, {"km": 1})])
    assert pycore.distance_table(multigraph, [2], lengths="km").rows[0] == (3,)
    matrix = pycore.parse("0 2\n5 0", format="matrix")
    assert pycore.distance_table(matrix, ["0", "1"], lengths=True).rows == {
        "0": (0, 5),
        "1": (2, 0),
    }
    network = pycore.parse("[JUNCTIONS]\na\nb\nc\n[PIPES]\np a b 40\n[PUMPS]\nq b c HEAD 1")
    assert pycore.distance_table(network, ["a"], lengths=True).rows["c"] == (80,)
    assert "shortest pipe: 40" in pycore.solve(network, lengths=True).warnings[0]


def test_edges_have_rows_of_their_own():
    table = pycore.distance_table(nx.path_graph(3), [0], variant="mixed")
    assert table.rows == {0: (0,), 1: (1,), 2: (2,), (0, 1): (0,), (1, 2): (1,)}
    assert "1 -- 2,1" in table.to_csv()


def test_the_empty_set_counts_and_says_so():
    result = pycore.solve(nx.path_graph(2), variant="edge", count=True)
    assert (result.dimension, result.count, "empty set" in result.warnings[0]) == (0, 1, True)


@pytest.mark.parametrize("length", [1, 2, 7, 8, 33, 254, 255, 256])
def test_distances_from_the_table_are_those_of_a_search(length):
    graph = nx.path_graph(length)
    graph.add_edges_from((length + extra, Random(extra).randrange(length)) for extra in range(5))
    table = codes.Codes(as_graph(graph), [(vertex,) for vertex in graph])
    table.fill()
    for vertex, expected in nx.all_pairs_shortest_path_length(graph):
        assert dict(enumerate(table.distances_from(vertex))) == expected
