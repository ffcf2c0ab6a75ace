"""Text in; the answer, errors and large inputs out."""

import gzip
import json
import re

import networkx as nx
from formats.samples import EVERY
from playwright.sync_api import expect

import pycore

HARD = "hypercube(11)"


def test_it_opens_on_example_1_and_follows_typing(app):
    expect(app.dimension).to_have_text("4")
    expect(app.resolving_set).to_have_text("a, c, e, f")
    expect(app.marked("landmark")).to_have_text(list("acef"))
    expect(app.cotree.locator(".shape")).to_have_count(13)
    expect(app.page.locator("#announcement")).to_contain_text("Metric dimension: 4")
    app.graph_text.fill("")
    app.graph_text.press_sequentially("a * b * c * d * e * f * g")
    expect(app.settled().dimension).to_have_text("6")
    app.type("a -> b -> c\nc -> d -> a")
    expect(app.marked("witness")).to_have_count(0)
    app.button("Show why").click()
    expect(app.marked("witness")).to_have_count(3)
    expect(app.page.get_by_test_id("forbidden")).to_contain_text("no arc between")


def test_an_error_is_underlined_and_the_old_result_stays(app):
    app.type('"😀" + b * c')
    expect(app.error).to_contain_text("line 1, column 9")
    expect(app.page.locator(".mistake")).to_have_text("*")
    expect(app.dimension).to_have_text("4")
    expect(app.page.get_by_text("old result")).to_be_visible()
    app.type("a + b")
    expect(app.error).to_be_hidden()
    expect(app.page.get_by_text("old result")).to_be_hidden()


def test_options(visitor):
    app = visitor().open("(a >> b) + c").unfold()
    expect(app.dimension).to_have_text("2")
    app.page.get_by_label("Unreachable").select_option("infinite")
    expect(app.dimension).to_have_text("1")
    app.page.get_by_label("Reverse").check()
    expect(app.resolving_set).to_have_text("b")
    app.type("a b c")
    app.button("“Format: adjacency list”").click()
    expect(app.page.locator("#reading")).to_contain_text("3 vertices, 2 arcs")
    app.page.get_by_label("Undirected").check()
    expect(app.page.locator("#reading")).to_contain_text("4 arcs")


def test_every_format_gives_what_the_library_gives(app):
    for text in EVERY.values():
        app.paste(text)
        expected = pycore.solve(pycore.parse(text)).to_dict()
        assert json.loads(app.export("Result", "JSON")).items() >= expected.items()


def test_files_and_the_picker(app):
    app.upload("graphs.g6.gz", gzip.compress("Bg\r\n??!\r\nC~\r\n".encode("utf-16")))
    expect(app.page.locator("#graph-count")).to_contain_text("of 2")
    expect(app.page.locator("#warnings")).to_contain_text("line 2")
    app.button("Next graph").click()
    expect(app.dimension).to_have_text("3")
    app.upload("sheet.xlsx", b"PK\x03\x04")
    expect(app.error).to_contain_text("damaged")
    expect(app.graph_text).to_contain_text("C~")
    dropped = app.page.evaluate_handle(
        """() => {
          const data = new DataTransfer();
          data.items.add(new File([Uint8Array.of(0xe9, 32, 98)], "latin.txt"));
          return data;
        }"""
    )
    app.graph_text.dispatch_event("drop", {"dataTransfer": dropped})
    expect(app.resolving_set).to_have_text("é")


def test_highs_is_loaded_on_demand_and_proves_the_same_dimension(visitor):
    app, requested = visitor(), []
    app.page.context.on("request", lambda request: requested.append(request.url))
    app.open()
    assert not any("highs" in url or "networkx" in url for url in requested)
    graph = nx.barabasi_albert_graph(100, 2, seed=2)
    app.paste(pycore.to_text(graph, "graph6"))
    expect(app.dimension).to_have_text(str(pycore.solve(graph).dimension))
    expect(app.page.locator("#proof")).to_have_text(re.compile("proven by"))
    assert any(url.endswith("highs.wasm.packed") for url in requested)


def test_live_bounds_cancel_and_keep_going(app):
    app.graph_text.fill(HARD)
    expect(app.bounds).to_have_text(re.compile(r"^\d–\d\d?$"))
    expect(app.dimension).to_have_text("")
    app.button("Cancel").click()
    assert app.page.locator("#working").is_hidden()
    landmarks = json.loads(app.settled().export("Result", "JSON"))["resolving_set"]
    assert pycore.check(pycore.parse(HARD), landmarks)
    app.button("Keep going").click()
    expect(app.page.locator("#time-left")).to_contain_text("s left")
    # The slow request is still running, and must never overwrite this one.
    app.type("a * b")
    expect(app.dimension).to_have_text("1")
    expect(app.bounds).to_have_text("")


def test_a_crashed_worker_restarts_with_the_text_kept(app):
    with app.page.expect_worker():
        app.page.workers[0].evaluate("self.onmessage = () => { throw new Error('boom'); }; 0")
        app.graph_text.fill("x * y * z")
    expect(app.dimension).to_have_text("2")
    expect(app.graph_text).to_have_text("x * y * z")


def test_a_cotree_5000_deep(app):
    depth = 5000
    text = "(" * depth + "v" + "".join(f" {'*+'[i % 2]} v{i})" for i in range(1, depth + 1))
    app.paste(text)
    expect(app.dimension).to_have_text(str(pycore.solve(pycore.parse(text)).dimension))
    expect(app.graph).to_contain_text("too large to draw")
    assert app.cotree.locator(".shape").count() < 40
    app.cotree.locator(".collapsed").first.click()
    expect(app.button("Top")).to_be_visible()
    app.button("Step through Merge").click()
    expect(app.page.get_by_test_id("merge-step")).to_contain_text("Type")
    app.page.get_by_text("Distances from the landmarks").click()
    expect(app.page.locator("#distances tbody tr")).to_have_count(12)
    app.button("Next vertices").click()
    expect(app.page.locator("#row-position")).to_contain_text("page 2 of 417")
    app.button("Count them").click()
    expect(app.page.locator("#set-position")).to_contain_text("of ")


def test_the_hitting_set_view(app):
    app.page.get_by_role("radio", name="Hitting Set").check()
    expect(app.dimension).to_have_text("5")
    expect(app.page.get_by_test_id("hitting-set").locator(".chip")).to_have_count(2)
    rows = {app.vertex(name).bounding_box()["y"] for name in ("u_x0", "u_x1", "u_x4")}
    assert len(rows) == 1
    expect(app.vertex("u_C2'")).to_have_text("uC′₂")
    app.vertex("u_C2").hover()
    expect(app.marked("lit")).to_have_text(["ux₁", "ux₄"])
    expect(app.page.locator("#warnings")).not_to_contain_text("rule")
    app.page.get_by_label("As printed").check()
    expect(app.dimension).to_have_text("4")
    expect(app.page.locator("#warnings")).to_contain_text("wrong")
    app.type("a b\nB = {}")
    expect(app.error).to_contain_text("set B is empty")
