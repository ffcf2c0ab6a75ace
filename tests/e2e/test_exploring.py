"""The drawings, and what can be done with them."""

from itertools import combinations

import pytest
from playwright.sync_api import expect

from tools.environment import WEB


def positions(app):
    pairs = app.graph.locator(".shape").evaluate_all(
        "shapes => shapes.map(s => [s.textContent, s.getAttribute('transform')])"
    )
    return dict(pairs)


def test_merge_steps_and_the_link_between_the_drawings(app):
    app.cotree.get_by_role("button", name="union of 3 vertices").hover()
    expect(app.marked("lit")).to_have_text(list("cde"))
    step = app.page.get_by_test_id("merge-step")
    app.button("Step through Merge").click()
    for number in (2, 3):
        app.button("Next Merge step").click()
        expect(app.page.locator("#step-position")).to_have_text(f"Step {number} of 6")
    expect(step.locator("dd")).to_have_text(["12", "{c}", "d", "e", "e"])
    expect(app.marked("landmark")).to_have_text(["c"])
    expect(app.marked("settled")).to_have_text(["a"])
    app.button("Next Merge step").click()
    expect(step).to_contain_text("So add the double remover e.")


def test_trying_requiring_forbidding_and_other_sets(app):
    app.vertex("d").hover()
    expect(app.graph.get_by_role("tooltip")).to_contain_text("a: 1, c: 1, e: 2, f: 1")
    app.vertex("f").click()
    expect(app.marked("confused")).to_have_text(["f", "g"])
    app.vertex("g").click()
    expect(app.verdict).to_contain_text("Your set of 4 resolves")
    seen = set()
    for number in range(2, 13):
        before = app.resolving_set.text_content()
        app.button("Next minimum set").click()
        expect(app.page.locator("#set-position")).to_have_text(f"Minimum set {number} of 12")
        expect(app.resolving_set).not_to_have_text(before)
        seen.add(app.resolving_set.text_content())
    assert len(seen | {"a, c, e, f"}) == 12
    app.page.get_by_role("radio", name="Require").check()
    app.vertex("b").click()
    expect(app.resolving_set).to_contain_text("b")
    app.page.get_by_role("radio", name="Forbid").check()
    app.vertex("f").click()
    expect(app.resolving_set).to_contain_text("g")
    app.vertex("g").click()
    expect(app.error).to_contain_text("No allowed vertex tells f from g")
    app.vertex("g").click()
    app.page.get_by_label("Costs").fill("g 2.5")
    expect(app.bounds).to_have_text("5.5")
    app.page.get_by_text("Distances from the landmarks").click()
    app.page.get_by_label("First vertex").fill("f")
    app.page.get_by_label("Second vertex").fill("g")
    expect(app.page.locator("#pair-answer")).to_have_text("g tells f from g: 2 against 0.")


def test_the_layout_stays_put_and_can_be_moved(visitor):
    text = "a -> b -- c -> d -> e -> a"
    app = visitor().open(text)
    data = app.graph.locator(".links path").evaluate_all(
        "paths => paths.map(p => [p.classList[0], p.getAttribute('d')])"
    )
    drawn = [kind for kind, path in data for _ in range(path.count("M"))]
    assert (drawn.count("lines"), drawn.count("heads")) == (5, 4)
    before = positions(app)
    app.type(text + "\nc -> new")
    assert positions(app).items() > before.items()
    box = app.vertex("b").bounding_box()
    app.vertex("b").hover()
    app.page.mouse.down()
    app.page.mouse.move(box["x"] + 90, box["y"] + 70, steps=4)
    app.page.mouse.up()
    assert positions(app)["b"] != before["b"]
    expect(app.verdict).not_to_contain_text("Your set")
    app.button("Zoom in: graph").click()
    assert app.vertex("b").bounding_box()["height"] > 1.2 * box["height"]


def test_no_labels_overlap(app):
    for text in ("les_miserables", "random_cograph(100, 1)", "random_graph(150, 0.05, 1)"):
        boxes = (
            app.type(text)
            .graph.locator(".shape rect")
            .evaluate_all("boxes => boxes.map(box => box.getBoundingClientRect().toJSON())")
        )
        assert len(boxes) > 70
        for a, b in combinations(boxes, 2):
            gap = max(
                abs(a["x"] + a["right"] - b["x"] - b["right"]) - a["width"] - b["width"],
                abs(a["y"] + a["bottom"] - b["y"] - b["bottom"]) - a["height"] - b["height"],
            )
            assert gap > -2, text


def test_the_keyboard_alone(app):
    app.graph_text.focus()
    for _ in range(35):
        app.page.keyboard.press("Tab")
        if app.graph.locator(".shape:focus").count():
            break
    app.page.keyboard.press("ArrowRight")
    expect(app.vertex("b")).to_be_focused()
    expect(app.graph.get_by_role("tooltip")).to_contain_text("a: 1")
    app.page.keyboard.press("Enter")
    expect(app.verdict).to_contain_text("Your set of 5")
    expect(app.vertex("b")).to_be_focused()


def test_each_example_gives_an_answer(app):
    examples = app.page.locator("#gallery button")
    assert examples.count() > 8
    for example in examples.all():
        before = app.page.url
        app.button("Examples").click()
        example.click()
        expect(app.page).not_to_have_url(before)
        expect(app.page.locator("#output:not(.stale) #answer")).to_be_visible()
        expect(app.error).to_be_hidden()


@pytest.mark.parametrize("scheme", ["light", "dark"])
@pytest.mark.parametrize("width", [1400, 360])
def test_axe_finds_nothing_and_nothing_overflows(visitor, scheme, width):
    app = visitor(color_scheme=scheme, viewport={"width": width, "height": 800}).open()
    app.page.evaluate((WEB / "node_modules/axe-core/axe.min.js").read_text(encoding="utf-8"))

    def audit():
        found = app.settled().page.evaluate("axe.run().then(results => results.violations)")
        assert [(v["id"], v["nodes"][0]["html"]) for v in found] == []
        assert app.page.evaluate("document.documentElement.scrollWidth") <= width

    audit()
    app.button("Step through Merge").click()
    audit()
    app.vertex("f").click()
    audit()
    for dialog in ("Examples", "Help", "Export", "Share", "Recent"):
        app.button(dialog).click()
        expect(app.page.get_by_role("dialog")).to_be_visible()
        audit()
        app.page.keyboard.press("Escape")
    for summary in app.page.locator("main summary:visible").all():
        summary.click()
    for text in ("les_miserables", "a -> ", "W_n for n in 2..14", "grid(21, 21)", ""):
        app.type(text)
        audit()
    for document in (
        {"text": "hexagonal_lattice(2, 2)", "tolerance": "1", "budget": "4", "require": ["0_0"]},
        {"text": "petersen", "variant": "partition"},
        {"text": "K_{2,3}", "fractional": True, "showsWhy": True},
        {"text": "C_n for n >= 3"},
        {"text": "trees(6)"},
    ):
        app.load(**document)
        audit()
    app.button("Draw a graph").click()
    audit()
    app.page.get_by_role("radio", name="Hitting Set").check()
    audit()
