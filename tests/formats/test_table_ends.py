"""A table's ends need evidence: a header that names them, or two columns that share values."""

from random import Random

import networkx as nx
import pytest

import pycore


def networks(seed):
    """Sparse ones, as pipes and power lines are, in shuffled order."""
    random = Random(seed)
    for size in (12, 40, 400):
        graph = nx.random_labeled_tree(size, seed=random.randrange(10**6))
        graph.add_edges_from(random.sample(range(size), 2) for _ in range(size // 2))
        edges = [random.sample(edge, 2) for edge in graph.edges]
        random.shuffle(edges)
        yield edges


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("name,bus0,bus1,s_nom,length", "{i},{u},{v},400.0,{x}"),
        ("Link,A,B,DISTANCE", "{gap},{u},{v},{i}"),
        ("Branch No,Sending Bus,Receiving Bus,R", "L{i},N{u},N{v},{i}"),
        ("kV,circuits,wires,here,there", "220,{few},{few},{u},{v}"),
        ("here,label,there,km", "N{u},pipe {i},N{v},{x}"),
        ("# no header", "{big},{u},{v}"),
    ],
)
def test_the_columns_that_share_their_values_are_the_ends(header, row, seed):
    random = Random(seed)
    for edges in networks(seed):
        lines = [
            row.format(
                u=u, v=v, i=i, gap=2 * i, big=9000 + i, x=random.random(), few=random.randint(1, 3)
            )
            for i, (u, v) in enumerate(edges)
        ]
        graph = pycore.parse("\n".join([header, *lines]))
        found = {(int(u.lstrip("N")), int(v.lstrip("N"))) for u, v in graph.arcs()}
        assert found == set(map(tuple, edges))


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("node,x,y\n1,0,0\n2,0,5\n3,5,5\n4,5,0", "node, x, y"),
        ("x1,y1,x2,y2\n0,0,0,5\n0,5,5,5\n5,5,5,0", "x1, y1, x2, y2"),
        ("town|north|east\nAsh|41.5|-7.5\nElm|42.5|-7.25\nFir|40.5|-7.0", "town, north, east"),
        ("way,lit,kind,metres\n7,no,road,1.5\n7,no,road,2.5\n8,no,lane,4.5", "way, lit, kind"),
        ("name,town,age\nAl,Ash,31\nBo,Ash,45\nCy,Elm,27", "name, town, age"),
        ("Ash 41.5 -7.5\nElm 42.5 -7.25\nFir 42.5 -7.0", "1, 2, 3"),
    ],
)
def test_a_table_without_ends_is_refused_with_its_columns(text, columns):
    with pytest.raises(pycore.InputError, match=f"columns are {columns}.*columns"):
        pycore.parse(text)
    assert pycore.parse(text, format="csv", columns="1,2").vertices


@pytest.mark.parametrize(
    "text",
    [
        "user,item,weight\nAl,x,3\nAl,y,4\nBo,y,2",
        "Al,x,3\nAl,y,4\nBo,y,2",
        "2,1,1\n3,1,2\n4,1,3\n5,1,1",
        "1,2,3\n2,3,1\n3,4,2\n4,1,2",
        "1.1,1.2,5\n1.2,2.1,7\n2.1,1.1,5\n2.1,2.2,4",
    ],
)
def test_two_ends_and_a_weight_need_no_shared_values(text):
    expected = {tuple(line.split(",")[:2]) for line in text.split("\n")} - {("user", "item")}
    assert set(pycore.parse(text).arcs()) == expected


def test_a_column_says_which_links_are_directed():
    graph = pycore.parse("from,to,directed\na,b,TRUE\nb,c,0")
    assert (set(graph.arcs()), graph.reading.warnings) == ({("a", "b"), ("b", "c"), ("c", "b")}, ())
    with pytest.raises(pycore.InputError, match="line 3, column 5"):
        pycore.parse("from,to,directed\na,b,1\nb,c,maybe")


def test_a_signed_incidence_matrix_is_no_list_of_links():
    with pytest.raises(pycore.InputError, match="incidence"):
        pycore.parse("-1 1 0 0\n0 -1 1 0\n0 0 -1 1\n1 0 0 -1\n1 0 -1 0")
