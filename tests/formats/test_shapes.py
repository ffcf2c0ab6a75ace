"""Random graphs, written in each shape that the field uses, come back as they were."""

import bz2
import gzip
import io
import json
import lzma
import shutil
import subprocess
import zipfile
from itertools import combinations
from random import Random

import networkx as nx
import openpyxl
import pytest
from formats.samples import said

import pycore
from pycore.graphs.builder import ASSUMED_DIRECTION


def graphs(seed, count=25):
    random = Random(seed)
    while count:
        graph = nx.gnp_random_graph(random.randint(5, 9), 0.45, seed=random.randrange(10**6))
        if nx.is_connected(graph) and graph.number_of_edges() > len(graph):
            count -= 1
            yield graph


def joined(items, between="\n"):
    return between.join(items)


def pairs(graph, form="{} {}", between="\n", first=0):
    return joined((form.format(u + first, v + first) for u, v in graph.edges), between)


def rows(graph, between=" ", end="\n"):
    return joined((joined((str(int(v in graph[u])) for v in graph), between) for u in graph), end)


def lists(graph, form):
    heads = ([str(v + 1) for v in graph[u]] for u in graph)
    return joined(form.format(u=u, n=len(vs), vs=" ".join(vs)) for u, vs in enumerate(heads, 1))


def counts(graph, between=" "):
    return f"{len(graph)}{between}{graph.number_of_edges()}\n"


def table(graph, header, form):
    return joined([header, *(form.format(u, v, i=i) for i, (u, v) in enumerate(graph.edges))])


def workbook(*sheets):
    book, output = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for cells in sheets:
        sheet = book.create_sheet()
        for row in cells:
            sheet.append(row)
    book.save(output)
    return output.getvalue()


def zipped(**files):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return output.getvalue()


def epanet(graph):
    nodes = joined(f" J{v} 0 ;" for v in graph)
    pipes = joined(f"P{u}_{v}\tJ{u}\tJ{v}\t10 ; a pipe" for u, v in graph.edges)
    return f"[TITLE]\nx -> y\n[pipes]\n;ID A B\n{pipes}\n[JUNCTIONS]\n{nodes}\n[END]\n"


def graph6(graph):
    return nx.to_graph6_bytes(graph, header=False)


def distances(graph):
    found = dict(nx.all_pairs_shortest_path_length(graph))
    return joined(joined((str(found[u][v]) for v in graph), " ") for u in graph)


def by_position(graph):
    links = [{"source": u, "target": v} for u, v in graph.edges]
    return json.dumps(
        {"directed": False, "nodes": [{"id": f"n{v}"} for v in graph], "links": links}
    )


def cytoscape(graph):
    nodes = [{"data": {"id": f"n{v}"}} for v in graph]
    links = [
        {"data": {"id": f"{u}{v}", "source": f"n{u}", "target": f"n{v}"}} for u, v in graph.edges
    ]
    return json.dumps(links + nodes)


STATED = {
    "a size above a matrix": lambda g: f"{len(g)}\n{rows(g)}",
    "counts above a matrix": lambda g: counts(g) + rows(g),
    "a size above bits": lambda g: f"{len(g)}\n{rows(g, '')}",
    "a LaTeX matrix": lambda g: (
        "$A = \\begin{bmatrix}\n" + rows(g, "&", "\\\\\n") + "\\end{bmatrix}$"
    ),
    "a triangle": lambda g: joined(
        joined((str(int(v in g[u])) for v in range(u + 1)), " ") for u in g
    ),
    "METIS": lambda g: "% a mesh\n" + counts(g) + lists(g, "{vs}"),
    "METIS with vertex weights": lambda g: counts(g)[:-1] + " 10\n" + lists(g, "7 {vs}"),
    "degrees and neighbours": lambda g: f"{len(g)}\n" + lists(g, "{n} {vs}"),
    "a size above lists": lambda g: f"{len(g)}\n" + lists(g, "{u}: {vs}"),
    "symmetric lists": lambda g: lists(g, "{u} {vs}"),
    "bracketed neighbours": lambda g: str([list(g[u]) for u in g]),
    "quoted graph6": lambda g: repr(graph6(g).decode().strip()),
    "graph6 as bytes": lambda g: repr(graph6(g)),
    "sets": lambda g: f"V = {set(g)}, E = {{{pairs(g, '{{{},{}}}', ', ')}}}.",
    "a pair of sets": lambda g: f"G = ({set(g)}, {{{pairs(g, '{{{},{}}}', ',')}}})",
    "juxtaposed": lambda g: f"E(G) = {{{pairs(g, 'v{}v{}', ', ', 7)}}}",
    "LaTeX sets": lambda g: (
        "$E = \\left\\{" + pairs(g, "x_{{{}}}x_{{{}}}", ",\\, ", 8) + "\\right\\}$"
    ),
    "labelled dashes": lambda g: "Edges: " + pairs(g, "{}-{}", ", "),
    "dashes": lambda g: pairs(g, "{}-{}", " "),
    "tildes": lambda g: pairs(g, "{} ~ {}", "; "),
    "GEXF": lambda g: joined(nx.generate_gexf(g)),
    "EPANET": epanet,
    "links by position": by_position,
    "Gephi's types": lambda g: table(g, "Source,Target,Type,Id", "{},{},Undirected,{i}"),
}
OPEN = {
    "n m": lambda g: counts(g) + pairs(g),
    "n and m": lambda g: counts(g, "\n") + pairs(g, first=1),
    "n": lambda g: f"{len(g)}\n{pairs(g)}",
    "m": lambda g: f"{g.number_of_edges()}\n{pairs(g, first=1)}",
    "n m and names": lambda g: counts(g) + pairs(g, "v{} v{}"),
    "n m and weights": lambda g: counts(g) + pairs(g, "{} {} 2.5"),
    "n m and one line": lambda g: counts(g) + pairs(g, between=" "),
    "-1 -1": lambda g: pairs(g) + "\n-1 -1\n",
    "0 0": lambda g: pairs(g, first=1) + "\n0 0\n",
    "commas": lambda g: pairs(g, "{},{}", " "),
    "slashes": lambda g: pairs(g, between=" / "),
    "an index": lambda g: table(g, ",0,1", "{i},{},{}"),
    "an index under a title": lambda g: table(g, "Links\n,0.0,1.0,", "{i},{},{},"),
    "ids": lambda g: table(g, "", "e{i} n{} n{}"),
    "ids under a header": lambda g: table(g, "id,a,b", "{i},{},{}"),
    "from_bus": lambda g: table(g, "nr,from_bus,to_bus", "{i},B{},B{}"),
    "von and nach": lambda g: table(g, "Nach;Von", "Ort {};Ort {}"),
    "a numbered header": lambda g: table(g, "author1\tauthor2", "P{}\tP{}"),
    "a relation": lambda g: pairs(g, "n{} knows n{}"),
    "Cytoscape": cytoscape,
    "xlsx": lambda g: workbook([["notes"]], [["from", "to"], *([float(u), v] for u, v in g.edges)]),
    "bz2": lambda g: bz2.compress(pairs(g).encode()),
    "xz": lambda g: lzma.compress(pairs(g).encode()),
    "zip": lambda g: zipped(README="see", graph=gzip.compress(pairs(g).encode())),
}


@pytest.mark.parametrize("shape", STATED)
@pytest.mark.slow
def test_a_shape_that_shows_its_direction_needs_no_option_and_no_note(shape):
    for graph in graphs(shape):
        read = pycore.parse(STATED[shape](graph))
        assert nx.is_isomorphic(read.to_networkx().to_directed(), graph.to_directed())
        assert read.reading.warnings == ()


@pytest.mark.parametrize("shape", OPEN)
@pytest.mark.slow
def test_a_shape_that_does_not_says_so_first(shape):
    for graph in graphs(shape):
        text = OPEN[shape](graph)
        assert pycore.parse(text).reading.warnings[0] == ASSUMED_DIRECTION
        read = pycore.parse(text, undirected=True)
        assert nx.is_isomorphic(read.to_networkx(), graph), text
        assert ASSUMED_DIRECTION not in read.reading.warnings


def test_a_matrix_of_distances_is_no_complete_graph():
    for graph in graphs(3):
        if nx.diameter(graph) > 1:
            assert nx.is_isomorphic(pycore.parse(distances(graph)).to_networkx(), graph)
            assert pycore.parse(distances(graph), format="matrix").arc_count > 2 * graph.size()


@pytest.mark.parametrize(
    "write",
    [
        lambda gs: joined(map(rows, gs), "\n\n"),
        lambda gs: joined(rows(g, "") for g in gs),
        lambda gs: joined(f"Graph {n}:\n{rows(g)}" for n, g in enumerate(gs)),
        lambda gs: joined([str(len(gs)), *(f"{len(g)}\n{rows(g)}" for g in gs)]),
        lambda gs: joined([str(len(gs)), *(counts(g) + pairs(g) for g in gs)]),
        lambda gs: joined([*(counts(g) + pairs(g, first=1) for g in gs), "0 0"]),
        lambda gs: joined(pairs(g) + "\n-1 -1" for g in gs),
        lambda gs: joined((lists(g, "{u}: {vs}") for g in gs), "\n\n"),
        lambda gs: str([graph6(g).decode().strip() for g in gs]),
    ],
)
def test_several_graphs_in_a_file(write):
    written = list(graphs(4, 6))
    read = [graph.to_networkx() for graph in pycore.parse_all(write(written), undirected=True)]
    assert len(read) == len(written)
    assert all(map(nx.is_isomorphic, read, written))


def nauty(tool, *arguments, given=b""):
    program = shutil.which(f"nauty-{tool}") or shutil.which(tool) or pytest.skip("needs nauty")
    return subprocess.run([program, *arguments], input=given, capture_output=True).stdout


def arcs_of(text):
    return [sorted(graph.arcs()) for graph in pycore.parse_all(text)]


@pytest.mark.parametrize("option", ["-l40", "-e", "-a", "-A", "-d"])
def test_what_showg_prints(option):
    larger = graph6(nx.gnp_random_graph(40, 0.6, seed=1))
    codes = nauty("geng", "-q", "5") + larger
    assert arcs_of(nauty("listg", option, given=codes)) == arcs_of(codes)


@pytest.mark.parametrize("order", "3467")
def test_what_gentourng_prints(order):
    assert arcs_of(nauty("gentourng", "-q", order)) == arcs_of(nauty("gentourng", "-qz", order))


def test_a_tournament_is_its_upper_triangle():
    arcs = {(str(u), str(v)) for u, v in combinations(range(4), 2)} - {("0", "2")} | {("2", "0")}
    assert set(pycore.parse("4\n101111\n111111").arcs()) >= arcs


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("Foo", 1, "no known graph"),
        ("dodecahedrom", 1, "dodecahedron"),
        ("7", 1, "no known graph"),
        ("please solve my problem", 1, "neither weights nor labels"),
        ("Das ist ein Kreis\nmit sechs Ecken bitte sehr", 2, "neither weights nor labels"),
        ("find the smallest set", 1, "sentence"),
        ("a b\nd f(c", 2, "name of a vertex"),
        ("a b\n" * 40_000 + "x = 1", 40_001, "name of a vertex"),
        ("Pipes\n1 2\n2 3\n3 1", 1, "title"),
        ("1 2\n2 3\n3 4\n4 5\n5 6\nTotal 5", 6, "remark"),
        ("A B\nB C\nC D\nTotal 3", 4, "sums"),
        ("from;to;len\n1;2;1,5\n2;3;2,5\nSumme;;4", 4, "sums"),
        ("a,b # one\nb,c # two", 1, "remark"),
        ("source,target\na,b\nb,c # two", 3, "remark"),
        ("1 2\n2 3\n...\n9 10", 3, "Dots"),
        ("0 1 1\n1 0 1\n1 1 0\ndim 2", 4, "matrix"),
        ("Graph 1\n1 2\n2 3\n\nGraph 2\n1 2\n1 3", 1, "title"),
        (" src | dst\n-----+-----\n   1 |   2\n   2 |   3", 2, "rule"),
        ("a\tb c\nb\tc d\nc\ta", 1, "several vertices"),
        ("node,neighbours\na,b;c\nb,c;d\nc,d", 2, "several vertices"),
        ('a,"b,c"\nb,"c,d"\nc,d', 1, "several vertices"),
        ("1 -> 2 -> ... -> 9", 1, "Dots"),
        ("1:2,3 2:3 3:1", 1, "name of a vertex"),
        ("  e1 e2 e3\na 1 0 1\nb 1 1 0\nc 0 1 1\nd 0 0 0", 1, "not square"),
        (",To,,\n,a,b,c\na,0,1.5,inf\nb,1.5,0,2.5\nc,inf,2.5,0", 1, "one row of labels"),
        (",a,c\na,0,7\nb,1.5,2.5\nc,7,0", 1, "not square"),
        ("a-b 3\nb-c 4\nc-a 1", 1, "with a weight"),
        ("a b: 3\nb c: 4", 1, "with a weight"),
        ("a: b(3), c(4)\nb: c(1)", 1, "and a weight"),
        ("a: b 3, c 4\nb: c 1", 1, "and a weight"),
        ("1,2:3\n2,3:4", 1, "and a weight"),
        ("id,x,y\n1,0.5,0.2\n2,0.7,0.1\n3,0.9,0.4", 1, "points"),
        ("a b c\nb c a\na c b", 1, "--format adjlist"),
        ("0,0 0,1\n0,1 1,1", 1, "--format pairs"),
        ("1: 2\n2: 1\nGirth: 0", 3, "property"),
        ("1-2\n" * 300 + "oops", 301, "a-b"),
        ("flowchart LR\n x --> y", 1, "Mermaid"),
        ("1 one\n2 two\n#\n1 2 link", 1, "TGF"),
        ("dl n=3 format=edgelist1\ndata:\n1 2\n2 3", 1, "UCINET"),
        ("LEDA.GRAPH\nvoid\nvoid\n-2\n2\n|{}|\n|{}|\n1\n1 2 0 |{}|", 1, "LEDA"),
        ("c1ccccc1O", 1, "SMILES"),
        ("CC(=O)O acetic", 1, "SMILES"),
        ("x\n\n\n  2  1  0  0  0  0  0  0  0  0999 V2000\n  1  2  1  0\nM  END", 4, "molfile"),
        ("c sat\np cnf 2 1\n1 2 0", 2, "CNF"),
        ("import networkx as nx\nG = nx.path_graph(3)", 1, "code"),
        ("g <- make_ring(5)", 1, "code"),
        ("s = [1 2 3]; t = [2 3 1];", 1, "code"),
        ("V = {1, 2, 3}\nE = {12, 24}", 2, "not among the vertices"),
        ("V = \\{v_1, \\dots, v_n\\}", 1, "Dots"),
        ("[JUNCTIONS]\nA\n[PIPES]\nP A B 5", 4, "no junction"),
        ("Graph 1, order 3.\n0 : 1;\n1 : 0;", 1, "Copy all"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_what_is_no_graph_is_refused_by_name(text, line, words):
    with pytest.raises(pycore.InputError) as caught:
        pycore.parse(text)
    assert (words in said(caught.value.message), caught.value.line) == (True, line), caught.value


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("who whom\nAl Bo\nBo Cy\nCy Al", "--header"),
        ("x;y\nAl;Bo\nBo;Cy", "--header"),
        ("Al,Bo\nbo,Cy\nCy,Al", "differ only in case"),
        ("1,2.0\n2,3.0\n3,1.0", "two vertices"),
        ("0 3 -1 2\n3 0 1 -1\n-1 1 0 4\n2 -1 4 0", "stands for no link"),
        ("1\t2,3\n2\t3,4\n3\t4", "several heads"),
        ("01 02\n2 3\n3 1", "two vertices"),
        ("1: 2 3;\n2: 1;\n3: 1.", "two vertices"),
        ("source,target\n1,2\n2,NA", "there is none"),
        ("name,age\nAnn,31\nBob,45\nCy,27", "share a vertex"),
        ("e1: a b\ne2: b c\ne3: c a", "--columns 2,3"),
        ("0 -> 1 2\n1 -> 2 3\n2 -> 3", "several heads"),
        ("4 3\n3 2\n2 1\n1 4", "--format counted"),
        ("4 5\n1 2\n2 3\n3 4", "3 pairs"),
        ('"DQc"', "--format graph6"),
        ("1 1 2\n2 3 1\n3 2 4\n4 1 3", "--columns"),
        ("0 1 1\n0 0 1\n0 0 0", "--undirected"),
    ],
)
def test_a_doubt_is_pointed_out(text, words):
    assert words in said(*pycore.parse(text).reading.warnings)


def test_a_number_sign_or_a_sum_may_be_part_of_a_graph():
    assert pycore.parse("Pump # 3,Tank\nTank,Pump # 4").vertices == ["Pump # 3", "Tank", "Pump # 4"]
    assert pycore.parse("a,b # one\nTotal,", format="csv").vertices == ["a", "b # one", "Total"]
    assert pycore.parse("e1: a b\ne2: b c", columns="2,3").vertices == ["a", "b", "c"]


def test_header_and_columns():
    text = "when,who,whom\nMon,Al,Bo\nMon,Bo,Cy"
    for options in ({"columns": "who, whom"}, {"columns": (2, 3), "header": True}):
        assert set(pycore.parse(text, **options).arcs()) == {("Al", "Bo"), ("Bo", "Cy")}
    assert set(pycore.parse("a b c", columns="3,1").arcs()) == {("c", "a")}
    assert "not used" in pycore.parse("graph { a -- b }", header=True).reading.warnings[0]
    with pytest.raises(pycore.InputError, match="when, who, whom"):
        pycore.parse(text, columns="who,where")


@pytest.mark.parametrize(
    "write", [nx.generate_gexf, nx.generate_graphml, nx.generate_gml, nx.generate_pajek]
)
def test_coordinates_and_attributes_are_kept(write):
    graph = nx.Graph([("a", "b", {"weight": 2.5}), ("b", "c", {"weight": 4.0})])
    for x, vertex in enumerate(graph):
        point = {"x": float(x), "y": 0.0}
        is_gexf = write is nx.generate_gexf
        graph.add_node(vertex, **({"viz": {"position": {**point, "z": 0}}} if is_gexf else point))
    read = pycore.parse(joined(write(graph)))
    assert read.positions == {0: (0, 0), 1: (1, 0), 2: (2, 0)}
    assert read.attributes.columns["weight"] == {0: "2.5", 1: "4.0"}


@pytest.mark.parametrize(
    "text",
    [
        'graph { a [pos="1,2!"]; edge [len=3]; a -- b }',
        '{"nodes": [{"id": "a", "pos": [1, 2]}], '
        '"links": [{"source": "a", "target": "b", "len": 3}]}',
        "[JUNCTIONS]\na\nb\n[PIPES]\np a b 3\n[COORDINATES]\na 1 2",
    ],
)
def test_coordinates_and_attributes_by_hand(text):
    read = pycore.parse(text)
    assert read.positions == {0: (1, 2)}
    assert {0: "3"} in read.attributes.columns.values()


@pytest.mark.parametrize(
    "pack", [gzip.compress, bz2.compress, lzma.compress, lambda data: zipped(graph=data)]
)
def test_every_container_is_under_the_limit(pack, monkeypatch):
    monkeypatch.setattr(pycore.limits, "MAX_BYTES", 100_000)
    with pytest.raises(pycore.LimitError, match="bytes"):
        pycore.parse(pack(b"a b\n" * 50_000))
    with pytest.raises(pycore.InputError, match="cut short"):
        pycore.parse(pack(b"a b\n" * 500)[:-25])


def test_archives_and_workbooks_that_hold_something_else(monkeypatch):
    with pytest.raises(pycore.InputError, match="one, two"):
        pycore.parse(zipped(one="a b", two="b c"))
    with pytest.raises(pycore.InputError, match="empty"):
        pycore.parse(workbook([]))
    monkeypatch.setattr(pycore.limits, "MAX_BYTES", 100_000)
    with pytest.raises(pycore.LimitError, match="bytes"):
        pycore.parse(workbook([["a" * 1000, "b"]] * 200))


@pytest.mark.parametrize("units", ["-,-,m", "[-],[-],[m]", "id,name,km", ",,metres"])
def test_a_row_of_units_is_no_link(units):
    with pytest.raises(pycore.InputError, match=r"line 2.*units"):
        pycore.parse(f"from,to,length\n{units}\nA,B,30\nB,C,20")


@pytest.mark.parametrize(
    ("first", "format"), [("X,Y,NA", "auto"), ("X,A,unknown", "auto"), ("X,Y,unknown", "csv")]
)
def test_a_first_link_without_a_length_is_a_link(first, format):
    graph = pycore.parse(f"from,to,length\n{first}\nA,B,30\nB,C,20", format=format)
    assert graph.arc_count == 3


@pytest.mark.parametrize("line", ["{} {} 0.5", "{} {} 10", "n{},n{},2.0"])
def test_a_long_weighted_list_is_not_tried_as_a_matrix(monkeypatch, line):
    monkeypatch.delattr("pycore.formats.plain.matrix._layouts")
    edges = nx.barabasi_albert_graph(200, 3, seed=1).edges
    assert pycore.parse("\n".join(line.format(*edge) for edge in edges)).arc_count == len(edges)


@pytest.mark.parametrize("seed", range(12))
def test_a_list_reads_the_same_in_bulk_as_line_by_line(seed, monkeypatch):
    monkeypatch.setattr("pycore.formats.scanning.lines._BLOCK_CHARACTERS", 40)
    random = Random(seed)
    further = random.choice([[""], [" 2", " 0.5"], [" 3", " red"], [" 1 1999", " 2 2001", ""]])
    lines = [
        f"v{random.randrange(25)} v{random.randrange(25)}{random.choice(further)}"
        for _ in range(120)
    ]

    def reading(end):
        text = "".join(line + end for line in lines)
        graph = pycore.parse(text, format="edgelist", undirected=seed % 2)
        attributes = graph.attributes and vars(graph.attributes)
        return graph.vertices, graph.successors, graph.reading, attributes

    assert reading("\n") == reading(" # a remark\n")
    with pytest.raises(pycore.InputError, match="line 121"):
        pycore.parse(joined([*lines, "a ->"]), format="edgelist")
