"""Why no smaller set works, and certificates."""

import json
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import expect


def test_pointing_at_a_step_lights_its_pair_and_resolvers(visitor):
    app = visitor().open("Q3")
    why = app.page.get_by_test_id("why")
    why.get_by_text("Why not fewer?").click()
    why.get_by_text("can tell 000 from 011").hover()
    expect(app.marked("confused")).to_have_text(["000", "011"])
    expect(app.marked("lit")).to_have_text(["000", "011", "100", "111"])
    app.type("random_graph(30, 0.4, 1)")
    if app.button("Work on it for longer").is_visible():
        app.button("Work on it for longer").click()
    expect(why).to_contain_text("too long to read")


def test_a_certificate_is_downloaded_with_its_checker_and_can_be_dropped(visitor):
    app, paths = visitor().open("petersen"), []
    app.page.get_by_text("Why not fewer?").click()
    for name in ("its checker", "the certificate"):
        with app.page.expect_download() as download:
            app.page.get_by_text(f"Download {name}").click()
        paths.append(Path(download.value.path()))
    assert b"less than 3" in subprocess.check_output([sys.executable, "-I", *paths])
    app.upload("proof.json", paths[1].read_bytes())
    expect(app.page.locator("#certified")).to_contain_text("is valid")
    app.settled()
    app.upload(
        "proof.json", json.dumps({**json.loads(paths[1].read_text()), "lower_bound": 4}).encode()
    )
    expect(app.error).to_contain_text("only the bound 3")
    app.upload("deep.json", b'{"certificate": 1, "a": ' + b"[" * 10**5 + b"]" * 10**5 + b"}")
    expect(app.error).to_contain_text("nested too deeply")
    expect(app.dimension).to_have_text("3")
    assert app.export("Model for a solver", "LP").endswith(b"End\n")
