"""The check, the evidence, and NetworkX graphs going in and out."""

import subprocess
import sys
from random import Random

import networkx as nx
import pytest
from reference import RULES, Definition, random_cograph, random_digraph

import pycore


@pytest.mark.parametrize("rule", RULES)
def test_check_and_evidence_follow_the_definition(rule):
    random = Random(20)
    for _ in range(400):
        given = graph = random_digraph(random, random.randint(2, 9))
        if random.random() < 0.3:
            text, graph = random_cograph(random, random.randint(2, 9))
            given = pycore.parse(text)
        reverse = random.random() < 0.5
        definition = Definition(graph, rule, reverse)
        landmarks = [v for v in graph if random.random() < 0.5]
        check = pycore.check(given, landmarks, unreachable=rule, reverse=reverse)
        assert check.resolves == definition.resolves(landmarks)
        assert check.resolves or definition.confirms(check, landmarks)
        assert pycore.distance_table(given, landmarks, reverse=reverse).rows == {
            v: tuple(definition.distance[w].get(v) for w in landmarks) for v in graph
        }
        u, v = random.sample(list(graph), 2)
        found = pycore.separate(given, landmarks, u, v, unreachable=rule, reverse=reverse)
        expected = next((w for w in landmarks if definition.tells_apart(w, u, v)), None)
        assert (found and found.landmark) == expected


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_all_four_classes_with_any_hashable_vertices(kind):
    vertices = [(0, 1), frozenset("ab"), 3.5, object(), "x"]
    graph = kind()
    nx.add_cycle(graph, vertices)
    graph.add_edges_from([(3.5, 3.5), ("x", (0, 1))], weight=2)
    result = pycore.solve(graph)
    assert result.dimension == (1 if graph.is_directed() else 2)
    assert all(any(found is vertex for vertex in vertices) for found in result.resolving_set)
    assert len(result.warnings) == 2 + graph.is_multigraph()


def test_graphs_come_out_as_networkx():
    assert set(pycore.parse("a >> b").to_networkx().edges) == {("a", "b")}
    assert not pycore.parse("a * b").to_networkx().is_directed()


def test_the_empty_graph_and_non_graphs():
    assert pycore.solve(nx.Graph(), count=True).count == 1
    with pytest.raises(pycore.InputError, match=r"pycore\.parse"):
        pycore.solve("a -> b")


def test_heavy_libraries_are_imported_only_when_needed():
    code = (
        "import sys, pycore; pycore.solve(pycore.parse('a -> b -> c'));"
        "print({'networkx', 'highspy', 'pysat', 'numpy', 'distributed'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"
