"""Partitions, weights, multisets and side conditions."""

from playwright.sync_api import expect


def test_a_partition_is_numbered_and_can_be_tried(app):
    expect(app.page.locator("#variant optgroup")).to_have_count(4)
    app.type("P4").page.get_by_label("Question").select_option("partition")
    expect(app.page.locator("#quantity")).to_have_text("Partition dimension")
    expect(app.dimension).to_have_text("2")
    expect(app.graph.locator(".shape.part")).to_have_count(4)
    expect(app.page.get_by_test_id("why")).to_be_hidden()
    app.settled().button("Start from one part").click()
    app.vertex("1").click()
    expect(app.verdict).to_contain_text(
        "Your partition into 2 is not enough. Still confused: {0, 2}"
    )
    app.vertex("0").click()
    expect(app.verdict).to_contain_text("resolves the graph. No partition is smaller")
    expect(app.graph.locator(".badges text")).to_have_text(["2", "2", "1", "1"])
    link = app.share()
    app.open().page.goto(link)
    expect(app.verdict).to_contain_text("Your partition into 2 resolves")


def test_weights_have_their_sizes_and_their_duals(app):
    app.load(text="K_{1,3}", fractional=True, require=["0"], showsWhy=True)
    expect(app.dimension).to_have_text("5/2")
    heavy, light = (app.vertex(name).locator("rect").bounding_box()["width"] for name in "01")
    assert heavy > 1.1 * light
    expect(app.page.get_by_test_id("why")).to_contain_text("1/2 × those that tell")
    app.load(text="C_n for n in 5..7", fractional=True)
    expect(app.page.locator("#table-body td:last-child")).to_have_text(["5/4", "3/2", "7/6"])
    assert b"7,7/6" in app.settled().export("Table", "CSV")


def test_no_set_and_a_broken_side_condition(app):
    app.load(text="Q3", variant="multiset")
    expect(app.error).to_contain_text("No set exists")
    app.load(text="grid(3,3)", connected=True)
    expect(app.dimension).to_have_text("3")
    app.load(text="P5", connected=True, chosen=["0", "2"])
    expect(app.verdict).to_contain_text("No path of landmarks joins 0 and 2")
