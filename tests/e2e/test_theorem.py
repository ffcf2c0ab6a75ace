"""A range without an end."""

import json

from playwright.sync_api import expect


def test_a_table_leads_to_its_theorem_whose_members_open(visitor):
    app = visitor().open("GP(n,2) for n in 5..9")
    app.button("Prove it for every member").click()
    card = app.page.get_by_test_id("theorem")
    expect(card).to_contain_text("For n ≥ 5, the metric dimension of GP(n,2) is 3.")
    expect(app.page.locator("#results")).to_be_hidden()
    card.get_by_text("The proof, and").click()
    card.get_by_label("Open a solved member").select_option("12")
    expect(app.settled().page.locator("#reading")).to_contain_text("24 vertices")
    with app.page.expect_download() as download:
        card.get_by_role("button", name="JSON").click()
    assert json.loads(download.value.path().read_text(encoding="utf-8"))["values"] == [3]
    app.page.get_by_label("Question").select_option("local")
    expect(card).to_contain_text("it is 2 for n = 9, 13, 17, 21, 25")
    app.type("W_n for n >= 4")
    expect(card).to_contain_text("not known to be a ring or a strip")


def test_a_cancelled_attempt_is_no_theorem_and_goes_on(visitor):
    app = visitor()
    app.page.goto(app.url + "#g=GP(n,5) for n >= 11")
    card = app.page.get_by_test_id("theorem")
    expect(card).to_contain_text("members solved")
    app.button("Cancel").click()
    expect(card).to_contain_text("Not settled for every n")
    card.get_by_role("button", name="Keep going").click()
    expect(app.button("Cancel")).to_be_visible()
    expect(card).not_to_contain_text("Theorem")
