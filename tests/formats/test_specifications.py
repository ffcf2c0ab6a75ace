"""What the formats' own programs write, and numbers as different countries write them."""

import io
from fractions import Fraction
from itertools import permutations

import networkx as nx
import openpyxl
import pytest

import pycore
from pycore.formats.tables.costs import parse_costs


def edges(graph):
    return {frozenset(arc) for arc in graph.arcs()}


def lengths(graph, name=True):
    tables = {v: pycore.distance_table(graph, [v], lengths=name).rows for v in graph.vertices}
    return {(u, v): tables[u][v][0] for u, v in graph.arcs()}


@pytest.mark.parametrize("pipes", ["[PIPES]", "[Pipe]", "[pipe] ; all"])
@pytest.mark.parametrize("end", ["", "[END]\n", "[END]\r\n\0\0\0\r\n\0"])
def test_epanet_sections_in_any_order_and_spelling(pipes, end):
    sections = ["[TIMES]\nDuration 0\n", "[JUNCTION]\na\nb\n", "[TANK]\nc\n"]
    for order in permutations([*sections, pipes + "\np a b 5\nq b c 6\n"]):
        assert edges(pycore.parse("".join(order) + end)) == {frozenset("ab"), frozenset("bc")}


def test_an_unknown_epanet_section_loses_no_pipe():
    nodes = "[JUNCTIONS]\na\nb\nc\n"
    for rest in ("[PIPEZ]\np a b 5", "[PUMPS]\nu b c\n[PIPEZ]\np a b 5", "[ROHRE]\np x y"):
        with pytest.raises(pycore.InputError, match="EPANET does not have"):
            pycore.parse(nodes + rest)
    assert "passed over" in pycore.parse(nodes + "[PIPES]\np a b 5\n[X]\n1").reading.warnings[0]


def workbook(rows, *merges, hidden=None):
    book, output = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for cells in merges:
        book.active.merge_cells(cells)
    if hidden:
        sheet = book.create_sheet("old", 0)
        sheet.sheet_state, book.active = "hidden", 1
        for row in hidden:
            sheet.append(row)
    book.save(output)
    return output.getvalue()


def test_a_workbook_is_read_as_it_is_shown():
    rows = [["Pipes"], ["from", "to"], ["a", "b"], [None, "c"], ["c", "d"]]
    data = workbook(rows, "A1:B1", "A3:A4", hidden=[["from", "to"], ["x", "=A1"]])
    assert set(pycore.parse(data).arcs()) == {("a", "b"), ("a", "c"), ("c", "d")}


def test_a_formula_without_a_value_is_refused():
    with pytest.raises(pycore.InputError, match="cell A3"):
        pycore.parse(workbook([["from", "to"], ["a", "b"], ["=B2", "c"]]))


def test_gexf_leaves_out_a_weight_of_one():
    text = '<gexf><graph><edge source="a" target="b" weight="2"/><edge source="b" target="c"/>'
    assert lengths(pycore.parse(text + "</graph></gexf>"))["b", "c"] == 1
    graph = nx.Graph([("a", "b", {"length": 7})])
    assert lengths(pycore.parse("\n".join(nx.generate_gexf(graph))))["a", "b"] == 7


@pytest.mark.parametrize(
    ("source", "target", "arcs"),
    [("none", "none", "ab ba"), ("none", "standard", "ab"), ("delta", "none", "ba")],
)
def test_yed_has_names_in_labels_and_directions_in_arrowheads(source, target, arcs):
    label = "<data key='n'><y:S><y:NodeLabel>{}<y:LabelModel/></y:NodeLabel></y:S></data>"
    graph = pycore.parse(
        "<graphml xmlns:y='y'><key id='n' yfiles.type='nodegraphics'/>"
        f"<graph edgedefault='directed'><node id='n0'>{label.format('a')}</node>"
        f"<node id='n1'>{label.format('b')}</node><edge source='n0' target='n1'><data key='e'>"
        f"<y:E><y:Arrows source='{source}' target='{target}'/></y:E></data></edge>"
        "</graph></graphml>"
    )
    assert set(map("".join, graph.arcs())) == set(arcs.split())
    assert graph.reading.directed == (len(arcs) == 2)


@pytest.mark.parametrize("entry", ["{}.", "{:.1f}", "{:.18e}"])
def test_distances_as_floats(entry):
    rows = [[entry.format(abs(u - v)) for v in range(5)] for u in range(5)]
    for text in ("\n".join(map(" ".join, rows)), "array(" + str(rows).replace("'", "") + ")"):
        assert nx.is_isomorphic(pycore.parse(text).to_networkx(), nx.path_graph(5))


def test_names_that_start_with_a_hash():
    graph = nx.cycle_graph(["a", "#b", "#c", "d", "e"])
    assert edges(pycore.parse("\n".join(nx.generate_edgelist(graph)))) == set(
        map(frozenset, graph.edges)
    )
    assert "skipped as a comment" in " ".join(pycore.parse("#x a\na b").reading.warnings)


@pytest.mark.parametrize(
    ("written", "values"),
    [
        (("1.150", "420,5"), ("1150", "420.5")),
        (("1,150", "420.5"), ("1150", "420.5")),
        (("1.150", "2.5"), ("1.15", "2.5")),
        (("1,150", "0,125"), ("1.15", "0.125")),
        (("1.150", "7"), ("1.15", "7")),
        (("1,240.5", "2,000"), ("1240.5", "2000")),
        (("1.240,5", "2.000"), ("1240.5", "2000")),
        (("1 240,5", "1\xa0000\xa0000"), ("1240.5", "1000000")),
        (("1.5", "2,5"), ("1.5", "2.5")),
    ],
)
def test_a_column_of_numbers_has_one_style(written, values):
    first, second = map(Fraction, values)
    assert parse_costs("a;{}\nb;{}".format(*written)) == {"a": first, "b": second}
    forms = ["from;to;km\na;b;{}\nb;c;{}", "a b {}\nb c {}", "a -> b {}\nb -> c {}"]
    for form in forms[: 1 if " " in written[0] else None]:
        found = lengths(pycore.parse(form.format(*written)))
        assert found == {("a", "b"): float(first), ("b", "c"): float(second)}


@pytest.mark.parametrize("written", [("1,150", "7", "8"), ("1.150", "2.5", "2,5")])
def test_a_number_that_could_be_two_is_refused(written):
    with pytest.raises(pycore.InputError, match="thousands"):
        parse_costs("a;{}\nb;{}\nc;{}".format(*written))
    with pytest.raises(pycore.InputError, match="not usable"):
        lengths(pycore.parse("from;to;km\na;b;{}\nb;c;{}\nc;d;{}".format(*written)))


@pytest.mark.parametrize("name", ["Id", "edge_id", "Pipe No", "length_id", "FID", "laufend"])
def test_no_id_is_a_length(name):
    graph = pycore.parse(f"from,to,{name}\n" + "\n".join(f"v{i},v{i + 1},{i}" for i in range(1, 9)))
    with pytest.raises(pycore.InputError, match="plainly a length"):
        lengths(graph)


NETWORK = (
    "[JUNCTIONS]\na\nb\nc\n[PIPES]\np a b 0.1 9\nq b c 2.5 9\n[COORDINATES]\na 1 2\nb 3 4\nc 5 6"
)


@pytest.mark.parametrize("format", ["dot", "graphml", "json", "networkx"])
def test_lengths_and_coordinates_are_kept(format):
    graph = pycore.parse(NETWORK)
    if format == "networkx":
        again = pycore.parse(pycore.to_text(graph.to_networkx(), "json"))
    else:
        again = pycore.parse(pycore.to_text(graph, format))
    assert (lengths(again), again.positions) == (lengths(graph), graph.positions)


def test_networkx_reads_the_lengths():
    graph = pycore.parse(NETWORK)
    for other in (graph.to_networkx(), nx.parse_graphml(pycore.to_text(graph, "graphml"))):
        assert other["b"]["c"]["length"] == 2.5


def test_what_a_format_cannot_hold_is_said():
    with pytest.warns(UserWarning, match="cannot hold the coordinates"):
        text = pycore.to_text(pycore.parse(NETWORK))
    assert lengths(pycore.parse(text)) == lengths(pycore.parse(NETWORK))
    with pytest.warns(UserWarning, match="lengths or the coordinates"):
        pycore.to_text(pycore.parse(NETWORK), "graph6")
    uneven = pycore.parse("a -> b 2\nb -> a 3")
    assert lengths(pycore.parse(pycore.to_text(uneven))) == {("a", "b"): 2, ("b", "a"): 3}


@pytest.mark.parametrize(
    "text", ["K_5 - x", "petersen without", "C7-bar", "hexagonal lattice", "wheel m,", "K4 foo 3"]
)
def test_a_short_text_with_a_name_is_about_that_graph(text):
    with pytest.raises(pycore.InputError):
        pycore.parse(text)


@pytest.mark.parametrize(
    ("text", "vertices"),
    [("K 5", 5), ("P1 P2", 2), ("K5 -- e", 2), ("star a\na b", 3), ("a-C1 C1-b", 3)],
)
def test_a_name_may_be_a_vertex(text, vertices):
    assert len(pycore.parse(text).vertices) == vertices
