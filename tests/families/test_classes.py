"""Whole classes against published counts and nauty, and conditions against plain Python."""

import json
import shutil
import subprocess
from collections import Counter
from itertools import combinations

import networkx as nx
import pytest

import pycore
from pycore.cli import main

COUNTS = {
    "graphs": [1, 2, 4, 11, 34, 156, 1044],
    "connected_graphs": [1, 1, 2, 6, 21, 112, 853],
    "trees": [1, 1, 1, 2, 3, 6, 11, 23, 47, 106, 235, 551],
    "digraphs": [1, 3, 16, 218],
    "tournaments": [1, 1, 2, 4, 12, 56, 456],
    "directed_cographs": [1, 3, 11, 51, 253, 1373, 7759],
}


@pytest.mark.parametrize("name", COUNTS)
def test_counts(name):
    graphs = pycore.parse_all(f"{name}(n) for n in 1..{len(COUNTS[name])}")
    assert list(Counter(len(graph.vertices) for graph in graphs).values()) == COUNTS[name]


@pytest.mark.skipif(not shutil.which("nauty-geng"), reason="needs nauty")
@pytest.mark.parametrize(
    ("text", "command", "format"),
    [
        ("connected_graphs(8)", "nauty-geng -qc 8", "graph6"),
        ("tournaments(7)", "nauty-gentourng -qz 7", "digraph6"),
        ("digraphs(4)", "nauty-geng -q 4 | nauty-directg -q", "digraph6"),
    ],
)
@pytest.mark.slow
def test_the_same_graphs_as_nauty(text, command, format):
    def labelled(source, lines=None):
        pipe = f"{source} | nauty-labelg -q"
        return sorted(subprocess.check_output(pipe, shell=True, input=lines, text=True).split())

    ours = "".join(pycore.to_text(graph, format) for graph in pycore.parse_all(text))
    assert labelled("cat", ours) == labelled(command)


def test_no_two_directed_cographs_are_isomorphic():
    graphs = [graph.to_networkx() for graph in pycore.parse_all("directed_cographs(4)")]
    assert not any(nx.is_isomorphic(*pair) for pair in combinations(graphs, 2))


def test_orientations_are_all_different():
    graphs = list(pycore.parse_all("orientations(paw)"))
    assert len({frozenset(graph.arcs()) for graph in graphs}) == 2**4
    edges = set(map(frozenset, pycore.parse("paw").arcs()))
    assert all(g.arc_count == 4 and set(map(frozenset, g.arcs())) == edges for g in graphs)


def test_a_members_name_gives_it_again():
    for graph in pycore.parse_all("complement(trees(6))"):
        assert list(pycore.parse(graph.reading.name).arcs()) == list(graph.arcs())


def test_past_its_size_a_class_names_the_pipe():
    with pytest.raises(pycore.InputError, match="geng -c 9"):
        pycore.parse("connected_graphs(9)")


def summary(capsys, *arguments):
    status = main(["solve", *arguments, "--summary", "--json"])
    return status, json.loads(capsys.readouterr().out)


def test_a_summary_has_its_extremes(capsys):
    _, found = summary(capsys, "tournaments(6)", "--unreachable", "infinite")
    assert found["dimensions"] == {"1": 2, "2": 49, "3": 5}  # Herrero (UPC, 2024), Table 23.
    for word, value in (("least", 1), ("greatest", 3)):
        assert found[word]["dimension"] == value
        for text in (found[word]["graph"], found[word]["graph6"]):
            assert pycore.solve(pycore.parse(text), unreachable="infinite").dimension == value


def value(graph, **options):
    try:
        return pycore.solve(graph, **options).dimension
    except pycore.InfeasibleError:
        return float("inf")


CONDITIONS = {
    "edge > metric and diameter = 2": lambda g: (
        value(g, variant="edge") > value(g) and nx.diameter(g) == 2
    ),
    "count = 1 or not (size < 2 * order)": lambda g: (
        pycore.solve(g, count=True).count == 1 or g.number_of_edges() >= 2 * len(g)
    ),
    "fault-tolerant - metric == 1 and 2 <= min_degree < max_degree": lambda g: (
        value(g, times=2) - value(g) == 1
        and 2 <= min(d for _, d in g.degree) < max(d for _, d in g.degree)
    ),
    "identifying > order or dimension > order/2": lambda g: (
        value(g, variant="identifying") > len(g) or value(g) > len(g) / 2
    ),
}


@pytest.mark.parametrize("where", CONDITIONS)
def test_a_condition_keeps_what_plain_python_keeps(where):
    graphs = [graph.to_networkx() for graph in pycore.parse_all("connected_graphs(6)")]
    expected = [place for place, graph in enumerate(graphs, 1) if CONDITIONS[where](graph)]
    assert 0 < len(expected) < len(graphs)
    rows = pycore.table("connected_graphs(6)", where=where).rows
    assert [row.keys["graph"] for row in rows] == expected
    assert [r.parameters["graph"] for r in pycore.solve_many(graphs, where=where)] == expected


def test_an_undecided_graph_is_reported(capsys):
    text, limit = "C5, Q11, P4", ["--time-limit", "0"]
    status, found = summary(capsys, text, "--where", "metric = 8", *limit)
    assert (status, found["graphs"], found["where_undecided"]) == (3, 0, ["graph 2"])
    status, found = summary(capsys, text, "--where", "metric <= 3000", *limit)
    assert (status, found["graphs"], found["where_undecided"]) == (0, 3, [])
    assert "2?" in pycore.table(text, where="metric = 8", time_limit=0).to_text()


def test_the_command_says_what_is_wrong_or_that_none_is_left(capsys):
    assert main(["solve", "trees(5)", "--where", "order = 5 and diametr = 2"]) == 2
    assert "In --where, column 15: diametr is no known quantity" in capsys.readouterr().err
    for command in ("solve", "table", "convert"):
        assert main([command, "trees(5)", "--where", "metric = 9"]) == 1
    assert main(["convert", "trees(5)", "--where", "metric = 3", "--to", "graph6"]) == 0
    assert nx.is_isomorphic(pycore.parse(capsys.readouterr().out).to_networkx(), nx.star_graph(4))


def test_a_table_varies_times_and_range_and_counts(capsys):
    assert main(["table", "C9", "--times", "1..2", "--truncate", "1,4", "--count", "--to=csv"]) == 0
    cells = capsys.readouterr().out.splitlines()[1].split(",")[2:]
    graph = pycore.parse("C9")
    results = [pycore.solve(graph, times=k, truncate=t, count=True) for k in (1, 2) for t in (1, 4)]
    assert cells == [str(number) for r in results for number in (r.dimension, r.count)]
    assert pycore.table("C9", times=[1, 3]).variants == ["metric, times 1", "metric, times 3"]
