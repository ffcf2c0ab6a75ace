"""The way in: direction, table options, refusals and packed files."""

import lzma

from formats.test_shapes import workbook
from playwright.sync_api import expect

import pycore

HEXAGON = "1 2\n2 3\n3 4\n4 5\n5 6\n6 1"


def test_the_direction_switch_shows_both_numbers(app):
    switch = app.page.get_by_test_id("direction")
    expect(app.paste(HEXAGON).dimension).to_have_text("1")
    expect(switch).to_contain_text("Both ways: 2")
    switch.get_by_text("Both ways").click()
    expect(app.dimension).to_have_text("2")
    expect(switch).to_contain_text("One way: 1")
    app.paste("a -- b")
    expect(switch).to_be_hidden()


def test_header_and_columns_go_into_the_link(app, visitor):
    reading = app.page.locator("#reading")
    app.paste("who,whom,via\nAl,Bo,x\nBo,Cy,y\nCy,Al,z")
    expect(reading).to_contain_text("5 vertices")
    app.button("“Header”").click()
    expect(reading).to_contain_text("3 vertices")
    app.page.get_by_label("Columns", exact=True).fill("who, via")
    expect(reading).to_contain_text("6 vertices")
    other = visitor()
    other.page.goto(app.share())
    expect(other.page.locator("#reading")).to_contain_text("6 vertices")


def test_what_is_no_graph_is_refused_and_kept(app):
    app.paste("graph TD\n a --> b")
    expect(app.error).to_contain_text("Mermaid")
    expect(app.graph_text).to_contain_text("a --> b")


def test_a_workbook_and_an_archive(app):
    app.upload("edges.xlsx", workbook([["von", "nach"], ["a", "b"], ["a", "c"], ["a", "d"]]))
    expect(app.page.locator("#reading")).to_contain_text("4 vertices, 3 arcs")
    app.upload("edges.xz", lzma.compress(HEXAGON.encode()))
    expect(app.page.locator("#reading")).to_contain_text("6 vertices, 6 arcs")


def test_the_note_on_a_disconnected_graph_offers_its_largest_component(visitor):
    app = visitor().open("a -- b -- c\nd -- e")
    app.button("“Largest component”").click()
    expect(app.page.locator("#warnings")).to_contain_text("3 of 5 vertices")
    expect(app.page.get_by_label("Largest component")).to_be_checked()


def test_the_ends_of_a_table_can_be_picked(app):
    app.paste("town,kind,road,km\nAsh,x,A1,1.5\nElm,x,A1,2.5\nElm,y,A2,4.5")
    expect(app.error).to_contain_text("No two columns stand out")
    assert "--" not in app.error.inner_text()
    for column in ("town", "road"):
        app.error.get_by_role("button", name=column).click()
    expect(app.page.locator("#reading")).to_contain_text("4 vertices, 3 arcs")
    app.button("Help").click()
    expect(app.page.locator("#version")).to_have_text(pycore.__version__)
