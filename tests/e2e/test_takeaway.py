"""Links, drafts and exports."""

import json
import re
import shutil
import subprocess
import sys
from random import Random
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

import pycore

AWKWARD = ["<img src=x>", "a_b^c", "50% & $5 #1", "{\\input}~", '"q" --', "é α 日本", "]]>", "=1+1"]
AWKWARD_TEXT = " * ".join(json.dumps(name, ensure_ascii=False) for name in AWKWARD)


def test_a_link_holds_text_options_view_and_chosen_vertices(visitor):
    app = visitor().open("(a >> é) + c").unfold()
    app.page.get_by_label("Unreachable").select_option("infinite")
    app.page.get_by_label("Graph only").check()
    app.settled().vertex("c").click()
    link = app.share()
    assert "#v1=" in link
    other = visitor()
    other.page.goto(link)
    expect(other.verdict).to_contain_text("Your set of 2")
    expect(other.dimension).to_have_text("1")
    expect(other.marked("landmark")).to_have_text(["a", "c"])
    expect(other.cotree).to_be_hidden()
    other.page.goto(re.search('src="([^"]+)', app.share("#share-embed"))[1])
    expect(other.dimension).to_have_text("1")
    expect(other.button("Share")).to_be_hidden()
    expect(other.page.get_by_role("link", name="Open in full")).to_have_attribute("href", link)


def test_the_draft_survives_reloads_and_links(app):
    app.graph_text.fill("my -> own -> draft")
    app.page.reload()
    expect(app.graph_text).to_have_text("my -> own -> draft")
    app.open("x * y")
    expect(app.graph_text).to_have_text("x * y")
    app.button("Back to my draft").click()
    expect(app.graph_text).to_have_text("my -> own -> draft")
    app.open("x * y").type("x * y * z")
    expect(app.page.locator("#linked")).to_be_hidden()
    app.page.goto(app.url)
    expect(app.graph_text).to_have_text("x * y * z")
    app.button("Recent").click()
    app.button("my -> own -> draft").click()
    expect(app.graph_text).to_have_text("my -> own -> draft")
    app.button("Recent").click()
    expect(app.button("x * y * z")).to_be_visible()
    app.page.keyboard.press("Escape")
    app.page.goto(app.url + "#v1=eJyrVipJrShRsl")
    expect(app.error).to_contain_text("damaged")
    expect(app.graph_text).to_have_text("my -> own -> draft")


def test_too_large_to_link_gives_a_file_that_opens_whole(visitor):
    random = Random(22)
    app = (
        visitor()
        .open()
        .paste(" + ".join(f"v{random.getrandbits(64)}" for _ in range(9000)))
        .unfold()
    )
    app.page.get_by_label("Unreachable").select_option("covered")
    app.button("Share").click()
    with app.page.expect_download() as download:
        app.button("Save the file").click()
    other = visitor().open()
    other.page.locator("#file").set_input_files(download.value.path())
    expect(other.dimension).to_have_text("9000")


def test_exports_keep_names_as_text(visitor):
    app = visitor().open(AWKWARD_TEXT)
    expect(app.resolving_set).to_contain_text("<img src=x>")
    app.graph.locator(".shape").first.hover()
    expect(app.page.locator("main img")).to_have_count(0)
    for group in ("Graph drawing", "Co-tree drawing"):
        labels = {text.text for text in ElementTree.fromstring(app.export(group, "SVG"))}
        assert labels >= set(AWKWARD)
        assert app.export(group, "PNG").startswith(b"\x89PNG")
    for label in ("Edge list", "Co-tree text", "DOT", "GraphML", "Node-link JSON"):
        graph = pycore.parse(app.export("Graph", label))
        assert (set(graph.vertices), graph.arc_count) == (set(AWKWARD), 56)
    assert app.export("Graph", "graph6") == b"G~~~~{\n"
    assert "\n'=1+1," in app.export("Result", "Distances as CSV").decode()
    app.page.get_by_text("Constraints and costs").click()
    app.page.get_by_label("Costs").fill("a_b^c 2.5")
    script = app.settled().export("Result", "Python")
    printed = subprocess.check_output([sys.executable, "-X", "utf8", "-"], input=script).decode()
    assert repr(json.loads(app.export("Result", "JSON"))["resolving_set"]) in printed
    assert "a_b^c" not in printed


def has_tikz():
    files = ["kpsewhich", "standalone.cls", "tikz.sty"]
    return shutil.which("pdflatex") and not subprocess.run(files, capture_output=True).returncode


@pytest.mark.skipif(not has_tikz(), reason="needs pdflatex with TikZ and standalone")
def test_tikz_compiles(visitor, tmp_path):
    app = visitor().open(AWKWARD_TEXT.replace(" * ", " >> "))
    app.button("Start from no landmarks").click()
    expect(app.marked("confused")).to_have_count(len(AWKWARD))
    for group in ("Graph drawing", "Co-tree drawing"):
        (tmp_path / "drawing.tex").write_bytes(app.export(group, "TikZ"))
        command = ["pdflatex", "-halt-on-error", "-no-shell-escape", "drawing.tex"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, stdin=subprocess.DEVNULL)
        assert done.returncode == 0, done.stdout[-1500:]
