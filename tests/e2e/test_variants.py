"""The selector, and what each definition shows."""

import json
import subprocess
import sys

from playwright.sync_api import expect

import pycore


def test_each_variant_gives_what_the_library_gives(visitor):
    app = visitor().open("petersen")
    for variant in pycore.VARIANTS:
        app.page.get_by_label("Question").select_option(variant)
        expected = pycore.solve(pycore.parse("petersen"), variant=variant).dimension
        expect(app.settled().dimension).to_have_text(str(expected))
    expect(app.page.locator("#quantity")).to_have_text("Identifying code number")
    app.type("a -- b -- c -- a")
    expect(app.error).to_contain_text("No vertex tells a from b")
    expect(app.marked("confused")).to_have_text(["a", "b"])


def test_confused_edges_are_shown_as_edges_and_the_link_keeps_the_variant(visitor):
    app = visitor().open("a -- b -- c -- d")
    app.page.get_by_label("Question").select_option("edge")
    app.settled().button("Start from no landmarks").click()
    app.settled().vertex("b").click()
    expect(app.verdict).to_contain_text("{a–b, b–c}")
    expect(app.graph.locator(".lines.confused")).to_have_count(2)
    expect(app.marked("confused")).to_have_count(0)
    other = visitor()
    other.page.goto(app.share())
    expect(other.page.locator("#quantity")).to_have_text("Edge metric dimension")


def test_lengths_times_and_range(visitor):
    app = visitor().open("a -- b 1\nb -- c 2\nc -- d 4\nd -- a 8")
    expect(app.dimension).to_have_text("2")
    app.button("“Lengths”").click()
    expect(app.dimension).to_have_text("1")
    app.page.get_by_label("Times", exact=True).fill("2")
    app.page.get_by_label("Range", exact=True).fill("2.5")
    expect(app.page.locator("#quantity")).to_contain_text("2-metric dimension, truncated at 2.5")
    script = app.settled().export("Result", "Python")
    printed = subprocess.check_output([sys.executable, "-"], input=script).decode()
    assert repr(json.loads(app.export("Result", "JSON"))["resolving_set"]) in printed


def test_merge_steps_through_a_variant(visitor):
    app = visitor().open()
    app.page.get_by_label("Question").select_option("fault-tolerant")
    expect(app.settled().page.locator("#proof")).to_contain_text("Merge")
    app.button("Step through Merge").click()
    expect(app.page.get_by_test_id("merge-step")).to_contain_text(
        "Fewer than 2 landmarks tell a from b"
    )
