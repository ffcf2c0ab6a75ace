import shutil
import subprocess
from collections import Counter
from random import Random

import networkx as nx
import pytest
from reference import RULES, all_digraphs

import pycore
from pycore.graphs.interop import as_graph
from pycore.rows.information import counting_bound

GENG = shutil.which("geng") or shutil.which("nauty-geng")


def rook(size):
    return nx.cartesian_product(nx.complete_graph(size), nx.complete_graph(size))


def de_bruijn(letters, length):
    size = letters**length
    return nx.DiGraph((v, (v * letters + c) % size) for v in range(size) for c in range(letters))


KNOWN = {
    **{f"Q{d}": (nx.hypercube_graph(d), k) for d, k in enumerate([1, 2, 3, 4, 4, 5, 6, 6], 1)},
    "Petersen": (nx.petersen_graph(), 3),
    "Heawood": (nx.heawood_graph(), 5),
    "Pappus": (nx.pappus_graph(), 4),
    "Desargues": (nx.desargues_graph(), 3),
    "dodecahedron": (nx.dodecahedral_graph(), 3),
    "icosahedron": (nx.icosahedral_graph(), 3),
    **{f"Paley {q}": (nx.paley_graph(q), k) for q, k in [(13, 4), (17, 4), (29, 6), (61, 7)]},
    **{f"wheel {n}": (nx.wheel_graph(n + 1), (2 * n + 2) // 5) for n in (7, 23, 40, 61)},
    "K4 x K4": (rook(4), 4),
    "K5 x K5": (rook(5), 6),
    "Kneser(7,2)": (nx.kneser_graph(7, 2), 5),
    "B(2,4)": (de_bruijn(2, 4), 8),
    "B(3,3)": (de_bruijn(3, 3), 18),
    "Les Misérables": (nx.les_miserables_graph(), 31),
}


@pytest.mark.parametrize("name", KNOWN)
def test_published_dimension(name):
    graph, dimension = KNOWN[name]
    result = pycore.solve(graph, time_limit=None)
    assert result.dimension == len(result.resolving_set) == dimension
    distances = [nx.shortest_path_length(graph, landmark) for landmark in result.resolving_set]
    assert len({tuple(distance[v] for distance in distances) for v in graph}) == len(graph)


def test_connected_graphs_by_dimension():
    """OEIS A348600."""
    counts = {size: Counter() for size in range(4, 8)}
    for graph in nx.graph_atlas_g():
        if len(graph) >= 4 and nx.is_connected(graph):
            counts[len(graph)][pycore.solve(graph).dimension] += 1
    assert [[row[k] for k in sorted(row)] for row in counts.values()] == [
        [1, 4, 1],
        [1, 13, 6, 1],
        [1, 62, 39, 9, 1],
        [1, 275, 488, 77, 11, 1],
    ]


@pytest.mark.skipif(not GENG, reason="needs geng, from nauty")
@pytest.mark.slow
def test_connected_graphs_on_eight_vertices():
    lines = subprocess.run([GENG, "-cq", "8"], capture_output=True, check=True).stdout
    counts = Counter(result.dimension for result in pycore.solve_many(pycore.parse_all(lines)))
    assert [counts[k] for k in sorted(counts)] == [1, 1710, 8116, 1145, 130, 14, 1]


@pytest.mark.parametrize(
    ("size", "expected"),
    [
        (1, [{0: 1}, {0: 1}, {1: 1}]),
        (2, [{1: 3}, {1: 3}, {1: 2, 2: 1}]),
        (3, [{1: 7, 2: 9}, {1: 12, 2: 4}, {1: 7, 2: 8, 3: 1}]),
        (4, [{1: 55, 2: 130, 3: 33}, {1: 97, 2: 116, 3: 5}, {1: 55, 2: 143, 3: 19, 4: 1}]),
    ],
)
def test_unlabelled_digraphs_by_dimension(size, expected):
    graphs = [graph for graph, first in all_digraphs(size) if first]
    assert [
        Counter(pycore.solve(graph, unreachable=rule).dimension for graph in graphs)
        for rule in RULES
    ] == expected


@pytest.mark.parametrize("sides", [(12, 15, 18), (14, 14, 14)])
def test_a_block_of_three_dimensions_is_settled_by_its_diameter(sides):
    result = pycore.solve(nx.grid_graph(sides))
    assert (result.dimension, result.method) == (3, "bounds")


def test_the_counting_bound_is_never_above_what_the_true_diameter_gives():
    random, raised = Random(5), 0
    for _ in range(60):
        graph = nx.random_labeled_tree(random.randint(20, 120), seed=random.randrange(10**6))
        graph.add_edges_from(random.sample(list(graph), 2) for _ in range(random.randint(1, 90)))
        size, diameter = len(graph), nx.diameter(graph)
        degree = max(dict(graph.degree).values())
        best = next(k for k in range(2, size) if diameter**k + k >= size and 3**k > degree)
        bound = counting_bound(as_graph(graph))
        assert bound <= best
        raised += bound == best
    assert raised > 30
