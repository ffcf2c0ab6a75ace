"""Figures, and what a notebook shows."""

import json
import subprocess
import sys
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import matplotlib
import networkx as nx
import numpy
import pytest
from matplotlib import pyplot

import pycore
from pycore.cli import main

matplotlib.use("agg")
HOSTILE = ["<script>x</script>", "$\\frac{$", "a & b", "\x00"]


@pytest.fixture(autouse=True)
def no_figure_stays_open():
    yield
    pyplot.close("all")


def dots(ax, label):
    (found,) = (part for part in ax.collections if part.get_label() == label)
    return numpy.array(found.get_offsets())


def test_landmarks_stand_at_the_graphs_own_coordinates():
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, {0: (5, 5), 1: (7, 5), 2: (7, 6)}, "pos")
    _, given = pyplot.subplots()
    ax = pycore.draw(graph, [2], ax=given)
    (a, b), (c,) = dots(ax, "vertices"), dots(ax, "landmarks")
    assert ax is given
    assert [*(b - a), *(c - b)] == pytest.approx((b - a)[0] * numpy.array([1, 0, 0, 0.5]))


@pytest.mark.parametrize("text", ["GP(12,2)", "GP(20,2)", "Q4", "les_miserables", "a -> b; c"])
def test_names_are_apart_in_a_column(text):
    graph = pycore.parse(text)
    ax = pycore.draw(graph, pycore.solve(graph))
    assert ax.figure.get_figwidth() <= 3.31
    boxes = [name.get_window_extent().padded(-4) for name in ax.texts]
    assert len(boxes) > len(graph.vertices) / 4
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))


@pytest.mark.parametrize("text", ["GP(20,2)", "Q4", "rook(3)"])
def test_no_link_runs_through_a_third_dot(text):
    ax = pycore.draw(pycore.parse(text))
    for curve in ax.collections[0].get_segments():
        fine = numpy.concatenate(numpy.linspace(curve[:-1], curve[1:], 20))
        gaps = numpy.linalg.norm(dots(ax, "vertices")[:, None] - fine, axis=2).min(axis=1)
        assert (gaps < 3).sum() == 2


def test_a_cotree_is_a_tree_unless_its_graph_is_asked_for():
    tree = pycore.parse("(u_10 * b) >> c")
    texts = {text.get_text() for text in pycore.draw(tree, ["b"]).texts}
    assert texts == {"$u_{10}$", "$b$", "$c$", r"$\times$", r"$\gg$"}
    assert len(pycore.draw(tree, cotree=False).collections[1].get_paths()) == 2
    with pytest.raises(pycore.InputError, match="no co-graph"):
        pycore.draw(nx.path_graph(4), cotree=True)


def test_parts_differ_in_shape_and_weights_in_size():
    graph = pycore.parse("K_{1,3}")
    ax = pycore.draw(graph, result := pycore.solve(graph, variant="partition"))
    assert [len(dots(ax, f"part {k}")) for k in (1, 2, 3)] == list(map(len, result.partition))
    assert len({part.get_paths()[0].vertices.tobytes() for part in ax.collections[-3:]}) == 3
    ax = pycore.draw(graph, pycore.solve(graph, fractional=True, require=["0"]))
    assert sorted(ax.collections[-1].get_sizes()) == [18, 18, 18, 36]


@pytest.mark.parametrize("names", [[], ["a"], HOSTILE, range(700)])
def test_any_graph_can_be_saved(names, tmp_path):
    pycore.draw(nx.path_graph(names), names[:1]).figure.savefig(tmp_path / "figure.svg")
    tags = {element.tag for element in ElementTree.parse(tmp_path / "figure.svg").iter()}
    assert not any("script" in tag for tag in tags)


def test_the_command_solves_and_draws(tmp_path, capsys):
    assert main(["draw", "petersen", "-o", str(tmp_path / "p.pdf")]) == 0
    assert (tmp_path / "p.pdf").read_bytes().startswith(b"%PDF")
    assert "Metric dimension: 3" in capsys.readouterr().out
    assert main(["draw", "petersen", "-o", str(tmp_path / "p.txt")]) == 2
    assert main(["draw", "C_n, n = 3..5", "-o", str(tmp_path / "c.png")]) == 2
    assert "--graph" in capsys.readouterr().err


def test_a_notebook_shows_names_as_text_and_stays_brief():
    star = nx.star_graph(["hub", "x", *HOSTILE[:3]])
    for shown in (pycore.solve(star, forbid=["a & b"]), pycore.why(star)):
        root = ElementTree.fromstring(shown._repr_html_())
        assert "<script>x</script>" in "".join(root.itertext())
    table = ElementTree.fromstring(pycore.table("P_n for n in 2..99")._repr_html_())
    assert len(list(table.iter("tr"))) == 31
    assert "68 more rows" in "".join(table.itertext())


def test_the_example_notebook_runs():
    cells = json.loads((Path(__file__).parents[1] / "docs/example.ipynb").read_bytes())["cells"]
    script = ["import matplotlib", "matplotlib.use('agg')"]
    for *lines, last in (cell["source"] for cell in cells if cell["cell_type"] == "code"):
        script += [*lines, last if last.startswith("ax =") else f"print(({last})._repr_html_())"]
    shown = subprocess.check_output([sys.executable, "-Xutf8", "-c", "\n".join(script)]).decode()
    for words in ("Metric dimension: 3", "Why it takes 3", "<td>12</td>", "Theorem", "Radius"):
        assert words in shown
