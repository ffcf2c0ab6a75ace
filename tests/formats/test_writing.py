import csv
import io
import json
from random import Random

import networkx as nx
import pytest
from reference import random_cograph, random_digraph

import pycore

HOSTILE = [
    *("", " ", "a b", " a", "a\tb", "a\nb", "\\", "a\\", "\\n", '"', "'", "“x”", "#", "# x", "%"),
    *("->", "a--b", "a-b", "+", ">>", "(", "a,b", "a;b", "a:", "{", "[", "//", "source", "target"),
    *(
        "<img src=x>",
        "&amp;",
        "]]>",
        "=1+1",
        "@x",
        "-1",
        "0",
        "1",
        "graph",
        "node",
        "petersen",
        "Bw",
    ),
    *(
        "é",
        "日本",
        "😀",
        "\u2028",
        "\ufeff",
        "\xa0",
        "*Vertices 2",
        "p",
        "x'",
        "a.b",
        '{"nodes": [',
    ),
]


def named_randomly(random, graph):
    return nx.relabel_nodes(
        graph, dict(zip(graph, random.sample(HOSTILE, len(graph)), strict=True))
    )


def arcs_of(graph):
    return set(graph.to_directed().edges)


@pytest.mark.parametrize("format", ["edgelist", "cotree", "dot", "graphml", "json"])
@pytest.mark.slow
def test_round_trip_with_hostile_names(format):
    random = Random(16)
    for _ in range(600):
        size = random.randint(1, 7)
        plain = (
            random_cograph(random, size)[1] if format == "cotree" else random_digraph(random, size)
        )
        graph = named_randomly(random, plain)
        text = pycore.to_text(graph, format, landmarks=list(graph)[: random.randrange(3)])
        again = pycore.parse(text.encode())
        assert (set(again.vertices), set(again.expand().arcs())) == (set(graph), arcs_of(graph)), (
            text
        )


@pytest.mark.parametrize(
    ("format", "read"),
    [
        ("graphml", nx.parse_graphml),
        ("json", lambda text: nx.node_link_graph(json.loads(text), edges="edges")),
    ],
)
def test_networkx_reads_the_graph_and_its_landmarks(format, read):
    random = Random(17)
    for _ in range(50):
        graph = named_randomly(random, random_digraph(random, 6))
        again = read(pycore.to_text(graph, format, landmarks=list(graph)[:2]))
        assert arcs_of(again) == arcs_of(graph)
        assert [v for v, marked in again.nodes(data="landmark") if marked] == list(graph)[:2]


@pytest.mark.parametrize("size", [1, 2, 7, 62, 63, 100])
def test_graph6_and_digraph6(size):
    graph = nx.gnp_random_graph(size, 0.3, seed=size)
    assert pycore.to_text(graph, "graph6").encode() == nx.to_graph6_bytes(graph, header=False)
    digraph = nx.gnp_random_graph(size, 0.3, seed=size, directed=True)
    again = pycore.parse(pycore.to_text(digraph, "digraph6"))
    assert again.successors == [sorted(digraph[v]) for v in digraph]


def test_what_a_format_cannot_hold_is_refused():
    with pytest.raises(pycore.InputError, match="digraph6"):
        pycore.to_text(nx.DiGraph([(0, 1)]), "graph6")
    with pytest.raises(pycore.InputError, match="no co-tree"):
        pycore.to_text(nx.path_graph(4), "cotree")
    with pytest.raises(pycore.InputError, match="cannot hold"):
        pycore.to_text(nx.Graph([("a", "\x01")]), "graphml")


def test_vertices_that_print_alike_stay_apart():
    assert pycore.parse(pycore.to_text(nx.Graph([(1, "1")]))).arc_count == 2


def test_no_name_becomes_a_formula():
    graph = nx.path_graph(["=1+1", "+x", "-2", "@a", " =b", "\tc", "plain"])
    rows = list(csv.reader(io.StringIO(pycore.distance_table(graph, ["=1+1"]).to_csv())))
    assert rows[0] == ["vertex", "'=1+1"]
    assert [row[0] for row in rows[1:]] == ["'" + name for name in list(graph)[:-1]] + ["plain"]
    assert [row[1] for row in rows[1:]] == list("0123456")
