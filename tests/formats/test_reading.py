import csv
import gzip
import io
from pathlib import Path
from random import Random

import networkx as nx
import pytest
from formats.samples import ARCS, DIRECTED, EVERY, NUMBERED, said

import pycore
from pycore.graphs.builder import ASSUMED_DIRECTION

CORPUS = Path(__file__).parents[3] / "shared" / "corpus"
# Counted from the files' text, where the corpus gives no counts. For the table with ids it gives
# 2 arcs, but the file has the three different rows 1,2 and 3,4 and 2,3.
OWN_COUNTS = {
    "csv/gephi_adj_list.csv": (9, 7),
    "csv/gephi_edges_table_repeated_with_ids.csv": (4, 3),
    "csv/gephi_edges_table_with_timeset_intervals.csv": (3, 3),
    "digraph6/digraphs_boolean_row_spaces.d6.gz": (40, 284),
    "edgelist/networkit_hamming6-4.edgelist": (64, 2 * 704),
    "matrix/gephi_complex_matrix.csv": (27, 27 * 26),
    "pajek/graphio_jl_kinship.net": (6, 8),
}


def arcs_of(graph):
    return set(graph.expand().arcs())


@pytest.mark.skipif(not CORPUS.exists(), reason="needs the corpus beside the checkout")
def test_corpus():
    rows = list(csv.DictReader(io.StringIO((CORPUS / "expected.tsv").read_text()), delimiter="\t"))
    assert rows
    for row in rows:
        graph, *_ = pycore.read_all(CORPUS / row["file"])
        expected = OWN_COUNTS.get(row["file"]) or (int(row["vertices"]), int(row["arcs"]))
        assert (len(graph.vertices), graph.arc_count) == expected, row["file"]


@pytest.mark.parametrize("format", DIRECTED)
def test_each_format_is_detected_and_read(format):
    graph = pycore.parse(DIRECTED[format])
    assert (graph.reading.format, graph.reading.directed, arcs_of(graph)) == (format, True, ARCS)
    assert pycore.parse(DIRECTED[format], format=format, undirected=True).arc_count == 6


@pytest.mark.parametrize("format", NUMBERED)
def test_each_numbered_format_is_detected_and_read(format):
    graph = pycore.parse(NUMBERED[format])
    assert graph.reading.format == format
    assert list(map(sorted, graph.successors)) == [[1], [0, 2], [1, 3], [2]]


SAVED = {
    "BOM": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "empty lines": lambda text: ("\n" + text.replace("\n", "\n\n")).encode(),
    "trailing spaces": lambda text: text.replace("\n", "  \n").encode(),
    "no last line end": lambda text: text.rstrip().encode(),
    "Markdown fence": lambda text: f"```text\n{text}```\n".encode(),
    "terminal colours": lambda text: ("\x1b[32m" + text.replace("\n", "\x1b[0m\n", 1)).encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
}


@pytest.mark.parametrize("way", SAVED)
def test_the_same_graph_however_it_was_saved(way):
    for format, text in EVERY.items():
        plain, saved = pycore.parse(text), pycore.parse(SAVED[way](text))
        assert (saved.vertices, arcs_of(saved)) == (plain.vertices, arcs_of(plain)), format


@pytest.mark.parametrize("format", ["csv", "matrix"])
@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
@pytest.mark.parametrize("title", [[], ["Friends, 2024"], ["Friends", "", "", ""]])
def test_the_same_table_however_it_was_spelled(format, delimiter, quoting, title):
    names = {"Zoë": "#1 Zoë", "b": "van der Berg, B.", "c": 'the "c"; really'}
    rows = [[names.get(cell, cell) for cell in row] for row in csv.reader(DIRECTED[format].split())]
    names["Zoë"] = "Zoë #1" if format == "matrix" else "#1 Zoë"
    rows = [[names["Zoë"] if cell == "#1 Zoë" else cell for cell in row] for row in rows]
    header = [cell.upper() for cell in rows[0]] if format == "csv" else rows[0]
    output = io.StringIO()
    writer = csv.writer(output, delimiter=delimiter, quoting=quoting)
    writer.writerows([title, header, rows[1], [""] * len(header), *rows[2:]])
    expected = {(names.get(u, u), names.get(v, v)) for u, v in ARCS}
    assert arcs_of(pycore.parse(output.getvalue())) == expected


# The text; the arcs, as "u>v" or "u-v" (both ways) or a lone vertex; words of a warning.
READINGS = [
    ("a->b<-c--d\ne", "a>b c>b c-d e", ""),
    ("a → b ↔ c; c - d, d -> e  // note", "a>b b-c c-d d>e", ""),
    ("a#1 b # comment\nb c#", "a#1>b b>c#", ""),
    ("a #b\nc d", "a c>d", "comment"),
    ("a a\na b", "a>b", "loop"),
    ("a b\na b", "a>b", "repeated"),
    ("a b 0.5\nb c 2", "a>b b>c", "weights"),
    ("a b 0,5\nb c 2,5", "a>b b>c", "weights"),
    ("a -> b 0.5", "a>b", "Weights"),
    ("a b {'weight': 2, 'x': 1}\nb c {}", "a>b b>c", "Weights"),
    ("a b c", "a>b", "--format adjlist"),
    ("a b c\nb c\nc", "a>b a>c b>c", "--format edgelist"),
    ("a-b", "a-b", "--format edgelist"),
    ("1-2, 2-3, 3-1", "1-2 2-3 1-3", ""),
    ("1 2, 2 3, 3 1", "1>2 2>3 3>1", ""),
    ("Na+ Cl\nK+ Cl", "Na+>Cl K+>Cl", ""),
    ("0 1\n0 0", "0>1", "--format edgelist"),
    ("1 2 5\n2 3 7\n3 1 2", "1>2 2>3 3>1", "--format matrix"),
    ("0 1 0\n1 0 1\n0 1 0", "0-1 1-2", ""),
    ("010\n001\n000", "0>1 1>2", ""),
    ("  a b c\na 0 1 0\nb 0 0 0\nc 0 0 0", "a>b c", ""),
    ("x,b,a,c\na,1,,\nb,,,\nc,,,1", "a>b c", "loop"),
    (",1,2,3\n1,0,1,0\n2,0,0,1\n3,0,0,0", "1>2 2>3", ""),
    ("a,b,c\n0,1,0\n0,0,1\n0,0,0", "a>b b>c", ""),
    ("3 2\n1 2\n2 3", "1>2 2>3", "counts"),
    ("# Undirected graph: x\n# FromNodeId\tToNodeId\n0\t1", "0-1", ""),
    ("% sym unweighted\n% 2 3 3\n1 2\n2 3", "1-2 2-3", ""),
    ("% bip unweighted\n1 1\n2 1", "L1-R1 L2-R1", "different vertices"),
    ("source a\na target\nsource target", "source>a a>target source>target", ""),
    ("a,b,NaN\nb,c,2\nc,a,3", "a>b b>c c>a", "weights"),
    ("é b\ne\u0301 b", "é>b e\u0301>b", "look like"),
    ("u v\nv w", "u>v v>w", ""),
    ("weight;to;from\n1,5;b;a", "a>b", "Weights"),
    ("who,whom\n1,2\n2,3", "1>2 2>3", "header"),
    ("a,b\nb,c\n#1,#2", "a>b b>c #1>#2", ""),
    ("sep=;\nsource;target\na;b", "a>b", ""),
    ("a: b, c\nb: [c]\nd:", "a>b a>c b>c d", ""),
    ("x:1 x:2\nx:2 x:3", "x:1>x:2 x:2>x:3", ""),
    ("[(0,1),(1,2)]", "0>1 1>2", ""),
    ("(0, 1)\n(1, 2)", "0>1 1>2", ""),
    ("edges = [(0, 1, {'weight': 2})]", "0>1", "weights"),
    ("a,to\nto,from\nfrom,a", "a>to to>from from>a", ""),
    ("Na+ Cl", "Na Cl", "--format edgelist"),
    ("a:2 b", "a>2 a>b", "--format edgelist"),
    ("a b\nb 1", "a>b b>1", ""),
    ("(0,) (1,) {}\n(1,) (2,) {}", "(0)>(1) (1)>(2)", "each tuple"),
    ("{0:[1,2], 3:[]}", "0>1 0>2 3", ""),
    ('{"a": {"b": {}}}', "a>b", ""),
    ("Graph({0: [1]})", "0-1", ""),
    ("nx.DiGraph([(0, 1)])", "0>1", ""),
    ("{1->2, 2<->3, 3 \\[DirectedEdge] 4}", "1>2 2-3 3>4", ""),
    ("Graph[{1, 2, 3}, {UndirectedEdge[1, 2]}, VertexLabels -> Automatic]", "1-2 3", ""),
    ("[[0 1 0]\n [0 0 1]\n [0 0 0]]", "0>1 1>2", ""),
    ("[0 1 0]\n[0 0 1]\n[0 0 0]", "0>1 1>2", ""),
    ("A = [0 1 0; 0 0 1; 0 0 0];", "0>1 1>2", ""),
    ("[[0,1],[0,0]]", "0>1", "--format edgelist"),
    ("digraph { a:p:n -> b:q; c [label=<<b>x -- y</b>>] }", "a>b c", ""),
    ("graph { a -- subgraph s { b; c } -- d }", "a-b a-c b-d c-d", ""),
    ("digraph { subgraph s { a } subgraph s { b } -> c }", "a>c b>c", ""),
    ('/* * */ strict DiGraph { rankdir=LR; "a" + "b" -> <c>, d # x\n}', "ab>c ab>d", ""),
    ("digraph { a -> b [dir=both] }", "a>b", "dir"),
    (
        'graph [ node [ id 0 ] node [ id 1 label "b" ] edge [ source 0 target 1 ]'
        " edge [ source 1 target 0 ] ]",
        "0-b",
        "repeated",
    ),
    ('graph [ node [ id 0 label "x" ] node [ id 1 label "x" ] ]', "0 1", "share a label"),
    ("*Vertices 4\n*Arcs\n1 2\n*Arcs :2\n2 3", "1>2 2>3 4", ""),
    ("*Vertices 3\n*Edgeslist\n1 2 3\n*Partition p\n*Vertices 3\n1\n1\n2", "1-2 1-3", ""),
    (
        '<graphml><graph edgedefault="undirected"><node id="g"><graph><node id="a"/></graph></node>'
        '<node id="b"/><edge source="a" target="b"/></graph></graphml>',
        "a-b g",
        "Nested",
    ),
    ("&AO", "0>1", ""),
    ("+AO", "1>0", ""),
    ("Bw", "0-1 1-2 0-2", "--format edgelist"),
    ("%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1\n2 1 0", "1>2", "value 0"),
    ("%%MatrixMarket matrix array real general\n2 2\n0\n1\n0\n0", "2>1", ""),
    ("p sp 2 1\na 1 2 7", "1>2", "Weights"),
    ('{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":0,"target":1}]}', "a>b", ""),
    ('[{"source": "a", "target": "b"}]', "a>b", ""),
    ("# Edges, by hand\n# from, to\n1 2\n2 3", "1>2 2>3", ""),
    ("#Edges, by hand\n#x, y\n1 2\n2 3", "1>2 2>3", ""),
    ("1 2 # first, edge\n2 3 # second, edge", "1>2 2>3", ""),
    ("0 1 0 # a\n1 0 1 % b\n0 1 0 // c", "0-1 1-2", ""),
    ("3 # vertices\n2 # edges\n1 2\n2 3", "1>2 2>3", ""),
    ("1 2;\n2 3;", "1>2 2>3", ""),
    ("0 1 0;\n1 0 1;\n0 1 0;", "0-1 1-2", ""),
    ("a <- b [x=1]\nb -- c [color=red];", "b>a b-c", ""),
    ("a -> b [color=red, weight=2]\nb -> c [weight=3]", "a>b b>c", "weights"),
    ("{(0, 1): 2.5, (1, 2): 1, (2, 0): 1}", "0>1 1>2 2>0", "weights"),
    ("Edges:\n10 11\n11 12", "10>11 11>12", ""),
    ("Vertices: 12 23 34 41 5\nEdges:\n12 23\n34 41", "12>23 34>41 5", ""),
    ("N(a) = {b, c}\nN(b) = {a}\nN(c) = {a}\nN(d) = {}", "a-b a-c d", ""),
    ("a: b c\nb: -\nc: a", "a>b a-c", "no neighbours"),
    ("a: none\nnone: b", "a>none none>b", "read as a vertex"),
    ("x -> y -> sum\ny -> z", "x>y y>sum y>z", ""),
    ("V: 1, 2, 3, 4\nE: 1-2, 2-3", "1-2 2-3 4", ""),
    ("V: E W\nE: W", "V>E V>W E>W", ""),
    ("   source  target\n0       5       6\n1       6       7", "5>6 6>7", ""),
    ('"from" "to"\n"1" "a" "b"\n"2" "b" "c"', "a>b b>c", ""),
    ("0 1 ∞\n1 0 1\n∞ 1 0", "0-1 1-2", ""),
    ("[[0, 1, inf, 1], [1, 0, 1, inf], [inf, 1, 0, 1], [1, inf, 1, 0]]", "0-1 1-2 2-3 0-3", ""),
    ("0 2 INF 1\n2 0 1 INF\nINF 1 0 1\n1 INF 1 0", "0-1 1-2 2-3 0-3", "weights"),
    ("x -> y -> z\nsum", "x>y y>z sum", ""),
    ("x,y\ny,sum", "x>y y>sum", ""),
    ("a a/1\na a/2", "a>a/1 a>a/2", ""),
]


@pytest.mark.parametrize(("text", "expected", "warning"), READINGS)
def test_reading(text, expected, warning):
    arcs, vertices = set(), set()
    for item in expected.split():
        ends = tuple(item.replace(">", "-").split("-"))
        vertices.update(ends)
        arcs |= {ends, ends[::-1]} if "-" in item else {ends} if ">" in item else set()
    graph = pycore.parse(text)
    assert (set(graph.vertices), arcs_of(graph)) == (vertices, arcs)
    notes = [note for note in graph.reading.warnings if note != ASSUMED_DIRECTION]
    assert warning.lower() in said(*notes).lower()
    assert bool(warning) == bool(notes)


@pytest.mark.parametrize(
    ("text", "format", "arcs"),
    [
        ("a b c", "adjlist", {("a", "b"), ("a", "c")}),
        ("a-b", "edgelist", set()),
        ("a-b c-d", "dashed", {("a", "b"), ("b", "a"), ("c", "d"), ("d", "c")}),
        ("1 0\n0 0", "edgelist", {("1", "0")}),
        ("[[1,0],[0,0]]", "edgelist", {("1", "0")}),
        ("5 0 0\n0 0 7\n0 0 0", "matrix", {("1", "2")}),
    ],
)
def test_the_other_reading_can_be_chosen(text, format, arcs):
    assert arcs_of(pycore.parse(text, format=format)) == arcs


@pytest.mark.parametrize(
    ("text", "line", "column", "words"),
    [
        ("", 1, 1, "no graph"),
        ("a -> b\nb ->", 2, 3, "each side"),
        ("New York -> Boston", 1, 5, "quotes"),
        ("a -> b, c", 1, 9, "in full"),
        ('a b\n"c d', 2, 1, "never closed"),
        ('source,target\na,"b\nc,d\n', 2, 3, "never closed"),
        ("source,target\nBerg, B.,c", 2, 10, "more fields"),
        ("0 1 0\n1 0\n0 1 0", 2, 4, "square"),
        (",a,b\na,0,1\nc,1,0", 3, 1, "same labels"),
        ("digraph {\n a -- b }", 2, 4, "digraph has"),
        ("digraph { a -> b", 1, 9, "never closed"),
        ("graph [\n edge [ source 1 target 2 ] ]", 2, 2, "no node"),
        ("<graphml>\n<graph></graphml>", 2, 10, "XML"),
        ("<?xml version='1.0'?><svg/>", 1, 22, "GraphML"),
        ("*Vertices 2\n*Arcs\n1 3", 3, 3, "no vertex 3"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2", 2, 1, "cut short"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 3 0", 2, 3, "square"),
        ("p edge 2 1\ne 1 x", 2, 5, "whole number"),
        ('{"nodes": [],\n "links": [}', 2, 12, "JSON"),
        ("[(0, 1), (1, 2]", 1, 15, "closes no"),
        ("IheA@GUA", 1, 9, "whole line"),
        ("paley(15)", 1, 1, "prime"),
        ("grid(4)", 1, 1, "grid(m, n, …)"),
        ("tesseract(4)", 1, 1, "metricdim families"),
    ],
)
def test_errors_say_where_and_why(text, line, column, words):
    with pytest.raises(pycore.InputError) as caught:
        pycore.parse(text)
    assert words in said(caught.value.message)
    assert (caught.value.line, caught.value.column) == (line, column)


@pytest.mark.parametrize(
    "text",
    [
        "*Vertices 1000000000000",
        "p edge 1000000000000 1",
        "p edge 5 " + "9" * 5000,
        "%%MatrixMarket matrix coordinate pattern general\n1000000000000 1000000000000 1",
        ":~~~~~~~~",
        '<?xml version="1.0"?><!DOCTYPE g [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><graphml/>',
        "<graphml>" + "<x>" * 5000,
        "digraph " + "{" * 5000,
        "graph [" + " a [" * 5000,
        "[" * 5000,
        '{"nodes": ' + "[" * 5000,
        "digraph {{"
        + " ".join(map(str, range(8000)))
        + "} -> {"
        + " ".join(map(str, range(8000)))
        + "}}",
        "hypercube(1000000000000)",
        "complete(50000)",
        "power(C9000, 4000)",
        "kneser(1000000, 400000)",
        "hamming(1000000000, 1)",
    ],
    ids=lambda text: text[:30],
)
def test_limits(text):
    with pytest.raises(pycore.LimitError):
        pycore.parse(text)


def test_the_byte_limit_holds_after_gzip(monkeypatch):
    monkeypatch.setattr(pycore.limits, "MAX_BYTES", 100_000)
    with pytest.raises(pycore.LimitError, match="bytes"):
        pycore.parse(gzip.compress(b"a b\n" * 50_000))
    with pytest.raises(pycore.InputError, match="cut short"):
        pycore.parse(gzip.compress(b"a b\n" * 500)[:-12])


def test_several_graphs():
    text = "graph { a -- b } digraph second { c }"
    assert [graph.reading.name for graph in pycore.parse_all(text)] == [None, "second"]
    assert "several" in pycore.parse(text).reading.warnings[0]


@pytest.mark.parametrize(
    "write",
    [
        nx.write_edgelist,
        nx.write_gml,
        nx.write_graphml,
        nx.write_pajek,
        nx.write_graph6,
        nx.write_sparse6,
        nx.write_adjlist,
    ],
)
def test_files_that_networkx_wrote(write, tmp_path):
    random = Random(15)
    for size in (4, 8, 16, 17, 63, 70):
        graph = nx.gnp_random_graph(size, 0.4, seed=random.randrange(99))
        nx.add_path(graph, graph)
        write(graph, tmp_path / "graph")
        expected = {(str(u), str(v)) for u, v in graph.to_directed().edges}
        assert arcs_of(pycore.read(tmp_path / "graph", undirected=True)) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Petersen", nx.petersen_graph()),
        ("hypercube(4)", nx.hypercube_graph(4)),
        ("paley(13)", nx.Graph(nx.paley_graph(13))),
        ("nx.cycle_graph(7)", nx.cycle_graph(7)),
        ("grid(4,6)", nx.grid_2d_graph(4, 6)),
        ("random_graph(12, 0.3, seed=5)", nx.gnp_random_graph(12, 0.3, seed=5)),
    ],
)
def test_families(text, expected):
    assert nx.is_isomorphic(pycore.parse(text).to_networkx(), expected)


def test_a_random_cograph_is_pinned_by_its_seed():
    assert str(pycore.parse("random_cograph(6, 1)")) == "0 * (((1 >> 2) + (3 * 4)) >> 5)"
