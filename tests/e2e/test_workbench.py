"""The picture stays in view, the first minute, and what one graph leaves to the next."""

import json
import re
from urllib.parse import quote

import networkx as nx
import pytest
from playwright.sync_api import expect

import pycore

LAPTOP, PHONE = {"width": 1366, "height": 768}, {"width": 390, "height": 760}
NETWORK = pycore.to_text(nx.random_labeled_tree(900, seed=1))


@pytest.mark.parametrize("viewport", [LAPTOP, PHONE])
def test_the_drawing_is_in_view_whatever_cards_there_are(visitor, viewport):
    app = visitor(viewport=viewport).open()
    for document in (
        {"text": "GP(n, 2) for n in 5..12", "graph": 3},
        {"text": "connected_graphs(5)"},
        {"text": "hexagonal_lattice(2, 3)", "tolerance": "1", "budget": "4"},
        {"text": "les_miserables", "showsWhy": True},
        {"text": NETWORK},
    ):
        canvas = app.load(**document).graph.locator(".canvas:visible")
        expect(canvas).to_be_in_viewport(ratio=0.99 if viewport is LAPTOP else 0.6)
        assert canvas.bounding_box()["height"] > 250
        assert app.page.locator("#members").bounding_box()["width"] > viewport["width"] / 2
    if viewport is LAPTOP:
        assert app.page.evaluate("document.documentElement.scrollHeight") == LAPTOP["height"]


@pytest.mark.parametrize("width", [420, 800, 1200])
def test_the_suggested_iframe_fits_its_contents(visitor, width):
    height = int(re.search(r'height="(\d+)"', visitor().open().share("#share-embed"))[1])
    app = visitor(viewport={"width": width, "height": height})
    for text in ("(a * b) >> (c + d)", "C_n for n in 3..9"):
        app.page.goto(f"{app.url}?embed#g={quote(text)}")
        expect(app.graph_text).to_have_text(text)
        expect(app.settled().page.locator(".canvas:visible").last).to_be_in_viewport(ratio=0.99)
        assert app.page.evaluate("document.documentElement.scrollHeight") == height


def test_the_opening_teaches_and_the_examples_have_pictures(app):
    expect(app.verdict).to_contain_text("Only b is at distances (1,2,2,1) from a, c, e, f. Click a")
    expect(app.graph.locator(".vectors text")).to_have_text(["(1,2,2,1)"])
    expect(app.page.get_by_test_id("merge-step")).to_contain_text("* is ×")
    app.button("Examples").click()
    expect(app.page.locator("#gallery h3")).to_have_count(4)
    expect(app.page.locator("#gallery button:not(:has(circle))")).to_have_count(0)
    app.page.get_by_text("A hard one").click()
    expect(app.graph_text).to_contain_text("random_graph")
    expect(app.page.locator(".usage")).to_have_count(0)


def test_options_show_where_they_apply_and_the_answer_names_its_row(app):
    columns = app.page.get_by_text("Header and columns")
    expect(columns).to_be_hidden()
    app.type("from,to\na,b")
    expect(columns).to_be_visible()
    app.load(text="C_n for n in 3..9", graph=2, variant="edge")
    expect(app.page.locator("#answer h2").first).to_contain_text("n = 5: Edge")
    expect(app.page.get_by_text("Tolerance and budget")).to_be_hidden()


def test_constraints_go_with_their_graph_and_come_back_on_undo(app):
    chips = app.page.get_by_test_id("in-force").get_by_role("button")
    app.type("petersen").page.get_by_role("radio", name="Require").check()
    app.vertex("2").click()
    expect(chips).to_have_text(["Require: 2"])
    expect(app.type("P6").dimension).to_have_text("1")
    expect(chips).to_have_count(0)
    app.button("Undo").click()
    expect(app.graph_text).to_have_text("petersen")
    app.graph_text.press("End")
    app.page.keyboard.type(" □ P2")
    expect(chips).to_have_text(["Require: 2"])
    app.settled()
    chips.click()
    expect(chips).to_have_count(0)
    app.load(text="a -- b 2", lengths=True).upload("next.txt", b"a -- b -- c -- a")
    expect(app.dimension).to_have_text("2")


def test_completion_takes_two_words_and_escape_closes_its_hint(app):
    app.type("").page.keyboard.type("hexagonal lat")
    expect(app.page.locator(".cm-tooltip-autocomplete")).to_be_visible()
    app.page.wait_for_timeout(200)  # CodeMirror ignores keys just after it opens a list.
    app.page.keyboard.press("Tab")
    expect(app.graph_text).to_have_text("hexagonal_lattice(m, n)")
    app.page.keyboard.type("2")
    expect(app.page.locator(".usage")).to_be_visible()
    app.page.keyboard.press("Escape")
    expect(app.page.locator(".usage")).to_have_count(0)


def test_a_certificate_opens_its_own_question(app):
    graph = pycore.parse('a -- b 0.5\nb -> "c d" 2\nb -- e 2.1\nlone')
    asked = {"lengths": True, "tolerance": 0.2, "costs": {"c d": 2.5}, "unreachable": "infinite"}
    certificate = pycore.prove(graph, forbid=["e"], **asked)
    app.upload("proof.json", certificate.to_json().encode())
    expect(app.page.get_by_test_id("certified")).to_contain_text("is valid")
    expect(app.bounds).to_have_text(str(certificate.upper_bound))
    result = json.loads(app.settled().export("Result", "JSON"))
    assert (result["vertices"], result["arcs"], result["tolerance"]) == (5, 5, 0.2)
    expect(app.type("P3").page.get_by_test_id("certified")).to_be_hidden()


def test_drawing_starts_blank_joins_by_dragging_and_keeps_the_focus(visitor):
    app = visitor(viewport=LAPTOP).open()
    app.button("Draw a graph").click()
    canvas = app.graph.locator("svg")
    for x, y in ((20, 20), (900, 20), (20, 300), (800, 300)):
        canvas.click(position={"x": x, "y": y})
        app.settled()
    expect(app.page.locator("#warnings")).to_be_empty()
    assert app.vertex("a").bounding_box()["x"] - canvas.bounding_box()["x"] < 20
    app.vertex("a").drag_to(app.vertex("b"))
    expect(app.graph_text).to_contain_text("a -- b")
    app.settled().vertex("c").press("F2")
    app.page.keyboard.type("z\n")
    expect(app.vertex("z")).to_be_focused()
    app.settled().page.keyboard.press("Delete")
    expect(app.vertex("d")).to_be_focused()
    app.page.get_by_role("radio", name="Try").check()
    for name in "abd":
        expect(app.vertex(name)).to_be_in_viewport(ratio=0.99)


def test_the_editor_keeps_right_to_left_names_in_their_order(app):
    names = app.type("אב -> גד -> הו").graph_text.locator("[dir=rtl]")
    expect(names).to_have_count(3)
    lefts = [name.bounding_box()["x"] for name in names.all()]
    assert lefts == sorted(lefts)


def test_figures_for_a_paper_and_plots_are_exported_and_copied(visitor):
    app = visitor(permissions=["clipboard-read", "clipboard-write"]).open("GP(n,2) for n in 11..14")
    expect(app.page.locator("#table-body tr")).to_have_count(4)
    assert app.settled().export("Plot", "SVG").count(b"<circle") == 4
    assert app.export("Plot", "TikZ").count(b"dot] at") == 4
    app.button("Export").click()
    app.page.get_by_label("For a paper").check()
    for group, label, words in (
        ("Graph drawing", "Copy TikZ", "{$u_{10}$}"),
        ("Table", "Copy LaTeX", r"\begin{tabular}"),
    ):
        app.page.get_by_role("group", name=group, exact=True).get_by_text(label).click()
        expect(app.page.locator("#export-status")).to_contain_text("copied")
        assert words in app.page.evaluate("navigator.clipboard.readText()")
    app.page.keyboard.press("Escape")
    assert float(re.search(rb'width="([\d.]+)"', app.export("Graph drawing", "SVG"))[1]) < 320
    assert app.export("Graph drawing", "PNG").startswith(b"\x89PNG")
