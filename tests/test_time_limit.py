"""Reading, building and preparing look at the clock. A counted clock stands in for time."""

import gzip
from itertools import count

import networkx as nx
import pytest
from reference import RULES

import pycore
from pycore import clock
from pycore.graphs.graph import Graph


@pytest.fixture
def hurried(monkeypatch):
    """Every look at the clock takes a second."""
    monkeypatch.setattr(clock, "monotonic", count().__next__)


@pytest.mark.parametrize(
    ("format", "text"),
    [
        (None, gzip.compress(b"\n" * 10**7)),
        ("graph6", ":A" + "?" * 10**6),
        ("graph6", pycore.to_text(nx.complete_graph(200), "graph6")),
        ("family", "paley(401)"),
        ("family", "hypercube(13)"),
        ("family", "complete(500)"),
        ("family", "kneser(14, 3)"),
        ("family", "random_graph(500, 0.5)"),
        ("dot", "graph {" + "a;" * 10**5 + "}"),
        ("gml", "graph [" + "x 1 " * 10**5 + "]"),
        ("graphml", "<graphml>" + "<x/>" * 10**6 + "</graphml>"),
        ("literal", "[" + "(0, 0)," * 10**5 + "]"),
        ("json", '{"nodes": [], "links": [' + "[0, 0]," * 10**5 + "[0, 0]]}"),
        ("csv", "a,a\n" * 10**5),
    ],
    ids=lambda value: str(value)[:20],
)
def test_reading_stops_at_the_limit(hurried, format, text):
    with pytest.raises(pycore.TimeLimitError, match="before the graph was read"):
        pycore.parse(text, format=format, time_limit=5)


def test_loops_count_against_the_limit_on_arcs(monkeypatch):
    monkeypatch.setattr(pycore.limits, "MAX_ARCS", 1000)
    for text in (":A" + "?" * 1000, "a a\n" * 1001):
        with pytest.raises(pycore.LimitError, match="arcs"):
            pycore.parse(text)


def test_time_may_run_out_before_a_large_graph_is_converted(hurried):
    graph = nx.gnp_random_graph(1000, 0.01, seed=1, directed=True)
    result = pycore.solve(graph, time_limit=2, count=True)
    assert (result.stopped, result.lower_bound, result.arcs) == ("time limit", 1, graph.size())
    assert pycore.check(graph, result.resolving_set)


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize(
    ("text", "forbid"),
    [
        ("random_tree(9000)", ["0"]),
        ("wheel(5000)", ["1"]),
        ("wheel(5000)", [str(v) for v in range(1, 5000, 2)]),
    ],
)
def test_forbidden_vertices_take_few_searches(monkeypatch, text, forbid, rule):
    searches, search = count(), Graph.distances
    monkeypatch.setattr(
        Graph, "distances", lambda *given, **named: [next(searches), search(*given, **named)][1]
    )
    result = pycore.solve(pycore.parse(text), forbid=forbid, unreachable=rule, time_limit=0)
    assert result.resolving_set
    assert next(searches) < 200
