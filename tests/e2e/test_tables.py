"""Ranges and files of many graphs, and help with the names of families."""

from playwright.sync_api import expect

import pycore


def rows(app):
    return app.page.get_by_test_id("results-table").locator("tbody tr")


def test_a_range_fills_a_table_that_can_be_opened_exported_and_shared(visitor):
    text = "prism(n) for n in 2..20"
    app = visitor().open(text)
    expect(app.page.get_by_test_id("observations")).to_contain_text("not proven")
    expect(rows(app)).to_have_count(19)
    expect(rows(app).first).to_contain_text("invalid")
    expect(app.page.locator("#plot circle")).to_have_count(18)
    expect(app.dimension).to_have_text("2")
    rows(app).nth(4).click()
    expect(app.settled().page.locator("#reading")).to_contain_text("12 vertices")
    expect(app.dimension).to_have_text("3")

    app.page.get_by_text("More columns").click()
    app.page.locator("#compare").get_by_label("Edge").check()
    expect(app.page.locator("#plot circle")).to_have_count(36)
    expected = pycore.table(text, ["metric", "edge"]).to_text("latex")
    assert app.settled().export("Table", "LaTeX").decode() == expected

    other = visitor()
    other.page.goto(app.share())
    expect(other.page.locator("#plot circle")).to_have_count(36)
    expect(rows(other).nth(4)).to_have_attribute("aria-current", "true")
    expect(other.type("a -- b").page.locator("#results")).to_be_hidden()


def test_a_table_can_be_cancelled_and_goes_on(visitor):
    app = visitor()
    app.page.goto(app.url + "#g=hypercube(n) for n in 3..12")
    expect(rows(app).nth(2)).to_be_visible()
    app.button("Cancel").click()
    expect(app.page.locator("#table-count")).to_contain_text("of 10 graphs")
    done = rows(app).count()
    app.button("Go on").click()
    expect(rows(app).nth(done)).to_be_visible()


def test_a_file_of_many_graphs_gives_a_table(app):
    app.type("CF\nCU\nCV\nC]\nC^\nC~\n")
    expect(rows(app).locator("td:last-child")).to_have_text(["2", "1", "2", "2", "2", "3"])


def test_the_editor_completes_names_and_help_lists_them(visitor):
    app = visitor().open("a")
    app.graph_text.fill("")
    app.graph_text.press_sequentially("johns")
    expect(app.page.get_by_role("option").filter(has_text="johnson(n, k)")).to_be_visible()
    app.page.wait_for_timeout(150)  # The editor ignores keys just after its list opens.
    app.page.keyboard.press("Tab")
    expect(app.page.locator("#editor .usage")).to_contain_text("johnson(n, k): ")
    for key in ("5", "Tab", "2"):
        app.page.keyboard.press(key)
    expect(app.graph_text).to_have_text("johnson(5, 2)")
    expect(app.settled().dimension).to_have_text("3")
    app.button("Help").click()
    app.page.get_by_text("Named graphs").click()
    app.button("shrikhande").click()
    expect(app.page.locator("#reading")).to_contain_text("16 vertices")


def test_a_class_gives_a_histogram_and_a_gallery(visitor):
    app = visitor().open("connected_graphs(6)")
    cards = app.page.get_by_test_id("gallery").get_by_role("button")
    for value, count in enumerate([1, 62, 39, 9, 1], 1):
        bar = app.button(f"metric {value}: {count}")
        expect(bar.locator("span")).to_have_attribute("data-count", str(count))
    app.button("metric 4: 9").click()
    expect(cards.locator("svg")).to_have_count(9)
    cards.nth(2).click()
    expect(app.settled().dimension).to_have_text("4")
    app.page.get_by_label("Only where").fill("diameter = 4")
    expected = len(pycore.table("connected_graphs(6)", where="diameter = 4").rows)
    expect(app.page.locator("#table-count")).to_have_text(
        f"112 graphs; the condition holds for {expected}"
    )
    expect(cards).to_have_count(expected)


def test_a_familys_rules_can_be_edited_and_columns_varied(visitor):
    app = visitor().open("GP(n,2) for n in 5..8")
    app.button("Edit its rules").click()
    expect(app.graph_text).to_contain_text("v_i -- v_{i+2}")
    app.settled().page.get_by_text("More columns").click()
    app.page.get_by_label("for each of the times").fill("1..2")
    app.page.get_by_label("number of minimum sets").check()
    expect(rows(app).last.locator("td")).to_have_count(4)
    expected = pycore.table("GP(n,2) for n in 5..8", times=[1, 2], count=True).to_text("markdown")
    assert app.settled().export("Table", "Markdown").decode() == expected
