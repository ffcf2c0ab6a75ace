from itertools import combinations
from random import Random

import networkx as nx
from reference import all_digraphs, digraph, is_cograph, random_cograph

import pycore
from pycore.cograph import recognise as recogniser


def assert_certified(graph):
    found = pycore.recognise(graph)
    if found:
        assert set(found.cotree.vertices) == set(graph)
        assert set(found.cotree.expand().arcs()) == set(graph.edges)
        return found
    witness = found.forbidden
    assert set(witness.arcs) == set(graph.subgraph(witness.vertices).edges)
    assert not is_cograph(graph, witness.vertices)
    for rest in combinations(witness.vertices, len(witness.vertices) - 1):
        assert is_cograph(graph, rest)
    assert all(str(vertex) in witness.description for vertex in witness.vertices)
    return found


def test_all_digraphs_up_to_four_vertices():
    shapes = set()
    for size, digraphs, cographs in [(1, 1, 1), (2, 3, 3), (3, 16, 11), (4, 218, 51)]:
        verdicts = []
        for graph, first in all_digraphs(size):
            found = assert_certified(graph)
            verdicts += [bool(found)] * first
            if not found:
                shapes.add((found.forbidden.name, len(found.forbidden.vertices)))
        assert (len(verdicts), sum(verdicts)) == (digraphs, cographs)
    assert sorted(size for _, size in shapes) == [3] * 5 + [4] * 3


def test_shuffled_cographs_and_near_misses():
    random, misses = Random(7), 0
    for _ in range(200):
        _, graph = random_cograph(random, random.randint(5, 60))
        graph = digraph(random.sample(list(graph), len(graph)), graph.edges)
        assert assert_certified(graph)
        arc = random.sample(list(graph), 2)
        (graph.remove_edge if graph.has_edge(*arc) else graph.add_edge)(*arc)
        misses += not assert_certified(graph)
    assert misses > 100


def test_colliding_weights_cannot_fake_a_cotree(monkeypatch):
    class Colliding(recogniser.Weights):
        def __init__(self, size, seed):
            super().__init__(size, seed)
            if seed == 0:
                self.of = [1] * size

    monkeypatch.setattr(recogniser, "Weights", Colliding)
    assert not assert_certified(nx.cycle_graph(5).to_directed())
    assert assert_certified(nx.cycle_graph(4).to_directed())
