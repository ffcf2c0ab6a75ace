"""Layouts, large networks, and graphs drawn by hand."""

import math
import re
from urllib.parse import quote

import networkx as nx
import pytest
from e2e.test_exploring import positions
from playwright.sync_api import expect

import pycore


def points(app):
    found = positions(app).items()
    return {name: tuple(map(float, re.findall(r"[-\d.e]+(?=[ )])", at))) for name, at in found}


def drawn(app):
    graph = pycore.parse("\n".join(app.settled().page.locator(".cm-line").all_text_contents()))
    return set(graph.vertices), {tail + head for tail, head in graph.expand().arcs()}


def drag(app, name):
    box = app.vertex(name).bounding_box()
    app.vertex(name).hover()
    app.page.mouse.down()
    app.page.mouse.move(box["x"] + 70, box["y"] + 60, steps=4)
    app.page.mouse.up()


def crossings(at, edges):
    def side(a, b, c):
        (ax, ay), (bx, by), (cx, cy) = at[a], at[b], at[c]
        return (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)

    return sum(
        side(a, b, c) * side(a, b, d) < 0 and side(c, d, a) * side(c, d, b) < 0
        for a, b in edges
        for c, d in edges
    )


def test_layouts(visitor):
    app = visitor().open("W9")
    hub, *rim = points(app).values()
    assert len({round(math.dist(hub, point)) for point in rim}) == 1
    app.type('graph { a [pos="0,0"]; b [pos="0,2"]; c [pos="4,0"]; a -- b -- c }')
    a, b, c = points(app).values()
    assert (a[0] - b[0], c[0] - a[0]) == pytest.approx((0, 2 * (a[1] - b[1])))
    menu = app.page.get_by_label("Layout")
    app.type("a -> b -> d; a -> c -> d; a -> d")
    menu.select_option("layers")
    a, b, d, c = points(app).values()
    assert a[1] < b[1] == c[1] < d[1]
    for text in ("Q3", "K_{2,4}"):
        menu.select_option("circle")
        edges = list(pycore.parse(text).expand().arcs())
        assert crossings(points(app.type(text)), edges)
        menu.select_option("planar")
        assert not crossings(points(app.settled()), edges)
    app.type("petersen")
    menu.select_option("planar")
    expect(app.page.locator("#notice")).to_contain_text("not planar")


def test_labels_are_legible_or_left_out_and_vectors_are_exported(visitor):
    app = visitor(permissions=["clipboard-read", "clipboard-write"]).open("grid(14, 14)")
    expect(app.graph.locator(".label").first).to_be_hidden()
    app.button("Zoom in for names").click()
    expect(app.vertex("7_7").locator(".label")).to_be_visible()
    expect(app.button("Zoom in for names")).to_be_hidden()
    app.button("Fit: graph").click()
    expect(app.graph.locator(".label").first).to_be_hidden()
    app.page.get_by_label("Find a vertex").fill("7_7")
    expect(app.vertex("7_7").locator(".label")).to_be_visible()
    app.page.get_by_text("Distances from the landmarks").click()
    app.page.get_by_label("Search the table").fill("13_1")
    expect(app.page.locator("#distances tbody th").first).to_have_text("13_1")
    app.type("P3").page.get_by_label("Distance vectors").check()
    expect(app.graph.locator(".vectors text")).to_have_text(["(0)", "(1)", "(2)"])
    assert b"(2)" in app.export("Graph drawing", "SVG")
    assert b"{(2)}" in app.export("Graph drawing", "TikZ")
    app.button("Export").click()
    app.button("Copy image").first.click()
    expect(app.page.locator("#export-status")).to_contain_text("copied")
    assert app.page.evaluate("navigator.clipboard.read().then(x => x[0].types)") == ["image/png"]


def test_a_large_network_is_painted_searched_and_exported(visitor):
    app = visitor(permissions=["clipboard-read", "clipboard-write"]).open()
    app.paste(pycore.to_text(nx.random_labeled_tree(20_000, seed=1), "edgelist"))
    network = app.page.get_by_test_id("network")
    expect(network).to_have_attribute("aria-busy", "false")
    app.button("Copy the landmarks").click()
    copied = app.page.evaluate("navigator.clipboard.readText()").split()
    assert len(copied) == int(app.dimension.text_content())
    assert len(app.export("Network drawing", "PNG")) > 200_000
    app.page.get_by_label("Find a vertex").fill(copied[5])
    network.locator("canvas").hover()
    expect(network.locator("canvas")).to_have_attribute("title", copied[5])
    network.locator("canvas").click()
    expect(app.verdict).to_contain_text(f"Your set of {len(copied) - 1} is not enough")


@pytest.mark.parametrize("gesture", ["click", "tap"])
def test_drawing_from_nothing(visitor, gesture):
    app = visitor(has_touch=gesture == "tap").open().type("")
    expect(app.error).to_be_hidden()
    expect(app.verdict).to_contain_text("choose Draw")
    app.page.get_by_role("radio", name="Draw").check()
    for x, y in ((150, 80), (350, 80), (250, 250)):
        getattr(app.graph.locator("svg"), gesture)(position={"x": x, "y": y})
    for name in "abbc":
        getattr(app.vertex(name), gesture)()
    expect(app.graph_text).to_contain_text("b -- c")
    assert drawn(app) == (set("abc"), {"ab", "ba", "bc", "cb"})
    box, canvas = app.vertex("c").bounding_box(), app.graph.locator("svg").bounding_box()
    assert box["x"] + box["width"] / 2 - canvas["x"] == pytest.approx(250, abs=3)
    getattr(app.vertex("c"), gesture)()
    getattr(app.button("Delete it"), gesture)()
    expect(app.graph_text).to_have_text("a -- b")


def test_drawing_by_keyboard_with_one_history(visitor):
    app = visitor().open("(a * b) + c")
    app.page.get_by_role("radio", name="Draw").check()
    app.page.get_by_label("One-way links").check()
    before = points(app)
    app.vertex("b").press("Enter")
    app.vertex("c").press("Enter")
    expect(app.page.locator("#notice")).to_contain_text("edge list")
    app.settled().vertex("a").press("F2")
    app.page.keyboard.type("z\n")
    expect(app.graph_text).to_contain_text("z")
    assert drawn(app) == (set("zbc"), {"zb", "bz", "bc"})
    assert points(app)["z"] == pytest.approx(before["a"], abs=1)
    drag(app, "c")
    dragged = points(app)
    app.vertex("z").press("Delete")
    expect(app.graph_text).to_have_text("b -> c")
    app.settled().page.keyboard.press("ControlOrMeta+z")
    assert points(app.settled()) == dragged
    for _ in range(3):
        app.button("Undo").click()
    expect(app.graph_text).to_have_text("(a * b) + c")
    for _ in range(3):
        app.page.keyboard.press("ControlOrMeta+Shift+z")
    assert points(app.settled()) == dragged
    other = visitor()
    other.page.goto(app.share())
    app.page.reload()
    assert points(app.settled()) == points(other.settled()) == dragged


def test_nothing_of_one_graph_leaks_into_the_next(app):
    app.vertex("b").click()
    expect(app.type("petersen").marked("landmark")).to_have_count(3)
    expect(app.verdict).not_to_contain_text("Your set")
    app.button("Examples").click()
    app.page.get_by_text("A grid", exact=True).click()
    expect(app.vertex("1_1")).to_be_visible()
    before = points(app.settled())
    drag(app, "1_1")
    for _ in range(2):
        app.page.keyboard.press("ControlOrMeta+z")
    expect(app.graph_text).to_have_text("grid(4, 6)")
    assert points(app) == before


def test_right_to_left_and_long_names(app):
    app.type("אב -> גד -> הו").button("Show why").click()
    lefts = [name.bounding_box()["x"] for name in app.page.locator("#forbidden bdi").all()[:3]]
    assert len(lefts) == 3
    assert lefts == sorted(lefts)
    names = [f"pumping_station_{x}_north_sector_{y}" for x in "ab" for y in "12"]
    assert len(positions(app.type(" -- ".join(names)))) == 4


def test_an_embedded_merge_step_fits_800_pixels(visitor):
    app = visitor(viewport={"width": 800, "height": 720})
    app.page.goto(f"{app.url}?embed#g={quote('((a * b) >> ((c * d) + e)) * (f + g)')}")
    app.settled().cotree.get_by_role("button", name="directed join").click()
    expect(app.page.get_by_test_id("merge-step")).to_contain_text("double remover")
    for part in ("#graph-canvas", "#cotree-canvas", "#stepper", "#step"):
        expect(app.page.locator(part)).to_be_in_viewport(ratio=0.99)


def test_no_link_runs_through_a_third_vertex(app):
    on_a_line = "(path, [x, y]) => path.isPointInStroke(new DOMPoint(x, y))"
    app.type('graph { a [pos="0,0"]; b [pos="1,0"]; c [pos="2,0"]; a -- c }')
    at, line = points(app), app.graph.locator(".links .lines")
    assert [line.evaluate(on_a_line, at[name]) for name in "abc"] == [True, False, True]
    assert b"(a) .. controls" in app.export("Graph drawing", "TikZ")
    drag(app, "b")
    assert b"(a) -- (c)" in app.export("Graph drawing", "TikZ")
