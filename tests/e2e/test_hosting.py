"""Offline use, upgrades, and hosts that get things wrong."""

import shutil
from zipfile import ZipFile

import pytest
from e2e.conftest import hosting
from playwright.sync_api import expect

from tools import site as builder

CONTROLLED = """() => new Promise(done => navigator.serviceWorker.controller
  ? done() : navigator.serviceWorker.addEventListener("controllerchange", () => done()))"""
INSTALLED = """async () => {
  for (let tries = 0; tries < 300; tries++) {
    const registration = await navigator.serviceWorker.getRegistration();
    if (registration?.active?.state === "activated") return true;
    await new Promise(done => setTimeout(done, 100));
  }
}"""


def test_everything_works_offline_after_one_visit(visitor, host):
    app = visitor(service_workers="allow").open()
    app.page.evaluate(CONTROLLED)
    session = app.page.context.new_cdp_session(app.page)
    assert session.send("Page.getAppManifest")["errors"] == []
    session.send("Network.clearBrowserCache")
    host.stop()
    app.page.reload()
    expect(app.settled().dimension).to_have_text("4")
    expect(app.type("petersen").dimension).to_have_text("3")
    app.load(text="Q4", fractional=True)
    expect(app.page.locator("#proof")).to_contain_text("dual weights")  # That takes HiGHS.
    app.load(text="petersen", variant="partition")
    expect(app.page.locator("#proof")).to_have_text("proven by a SAT solver")


@pytest.mark.parametrize("quirk", ["clean addresses", "no directory index"])
def test_a_host_with_its_own_idea_of_addresses(visitor, host, quirk):
    if quirk == "clean addresses":
        host.moved.update(
            dict.fromkeys(["/course/tool/index.html", "/course/tool/"], "/course/tool")
        )
    else:
        host.faults["/tool/"] = 404
    app = visitor(service_workers="allow")
    app.url += "index.html"
    expect(app.open("a -- b -- c -- a").dimension).to_have_text("2")
    assert app.page.evaluate(INSTALLED)
    other = visitor()
    other.page.goto(app.share())
    expect(other.dimension).to_have_text("2")
    host.stop()
    app.page.reload()
    expect(app.settled().dimension).to_have_text("2")


def test_a_failed_offline_installation_is_reported(visitor, host):
    host.faults["notices.txt"] = 404
    app = visitor(service_workers="allow").open()
    expect(app.page.locator("#notice")).to_contain_text("offline use")


def test_the_only_wheel_is_one_that_pip_can_use(site):
    (wheel,) = site.rglob("*.whl")
    assert "pycore/__init__.py" in ZipFile(wheel).namelist()


def test_an_upgrade_never_mixes_versions(visitor, site, tmp_path, monkeypatch):
    deployed = shutil.copytree(site, tmp_path / "course" / "tool")
    (old,) = [folder.name for folder in (deployed / "assets").iterdir()]
    with hosting(deployed) as host:
        app, versions = visitor(service_workers="allow"), []
        app.url = host.url
        app.open().page.evaluate(CONTROLLED)
        app.page.context.on(
            "request", lambda r: r.service_worker or versions.extend(r.url.split("/assets/")[1:])
        )

        def reload():
            versions.clear()
            app.page.reload()
            expect(app.settled().dimension).to_have_text("4")
            return {path.split("/")[0] for path in versions}

        monkeypatch.setattr(builder, "digest", lambda *paths: "next")
        builder.build(deployed)
        host.faults["next/highs.wasm.packed"] = 404
        assert reload() == {old}
        half_installed = """async () => {
          const { installing } = await (await navigator.serviceWorker.ready).update();
          if (installing) await new Promise(done => installing.onstatechange = done);
          return installing?.state ?? "redundant";
        }"""
        assert app.page.evaluate(half_installed) == "redundant"
        host.faults.clear()
        assert reload() == {old}
        expect(app.page.locator("#notice")).to_contain_text("new version")
        # The host has dropped the old files, and this tab still finds them.
        expect(app.type("cycle(9)").dimension).to_have_text("2")
        app.type("a * b * c * d * e")
        assert reload() == {"next"}


@pytest.mark.parametrize(
    ("file", "fault", "advice"),
    [
        ("main.js", 404, "has not started"),
        ("python.js", 404, "Upload the whole site"),
        ("python.js", "text/plain", "text/javascript"),
        ("pyodide.js", "text/plain", "text/javascript"),
        ("pyodide.asm.wasm.packed", 404, "pyodide.asm.wasm.packed is missing"),
        ("python_stdlib.zip.packed", 404, "python_stdlib.zip.packed is missing"),
        ("pycore.bytecode.packed", 404, "is missing"),
    ],
)
def test_a_hosting_fault_gets_advice(visitor, host, file, fault, advice):
    host.faults[file] = fault
    app = visitor()
    app.page.goto(app.url)
    expect(app.error).to_contain_text(advice)
    expect(app.error).to_be_visible()
    host.faults.clear()
    if fault == 404 and file != "main.js":
        app.button("Try again").click()
        expect(app.type("a * b").dimension).to_have_text("1")


@pytest.mark.parametrize("file", ["pyodide.asm.wasm.packed", "python_stdlib.zip.packed"])
def test_a_failed_download_is_reported_once(visitor, host, file):
    host.faults[file] = 404
    app = visitor()
    # The worker lives on, so that whatever else it would throw is seen.
    app.page.add_init_script("Worker.prototype.terminate = () => {}")
    thrown = []
    app.page.context.on("weberror", thrown.append)
    app.page.goto(app.url)
    expect(app.error).to_contain_text(f"{file} is missing")
    app.page.wait_for_timeout(1500)
    assert thrown == []


def test_a_wrong_wasm_type_and_a_missing_highs_do_no_harm(visitor, host):
    host.faults.update({"pyodide.asm.wasm.packed": "text/plain", "highs.wasm.packed": 404})
    expect(visitor().open("paley(29)").dimension).to_have_text("6")


def test_opened_as_a_file(visitor, site):
    app = visitor()
    app.page.goto((site / "index.html").as_uri())
    expect(app.error).to_contain_text("python3 -m http.server")
    expect(app.error).to_be_visible()


def test_the_policy_blocks_inline_code_and_the_page_needs_none(visitor):
    app = visitor()
    app.page.add_init_script(
        "window.blocked = [];"
        "addEventListener('securitypolicyviolation', e => blocked.push(e.violatedDirective))"
    )
    assert app.open().page.evaluate("blocked") == []
    app.page.evaluate(
        "const script = document.createElement('script');"
        "script.text = 'window.ran = 1'; document.body.append(script)"
    )
    assert app.page.evaluate("window.ran") is None


def test_the_site_carries_its_notices(site):
    notices = (site / "notices.txt").read_text(encoding="utf-8")
    for name in (
        "Pyodide",
        "CPython",
        "HiGHS",
        "micropip",
        "networkx",
        "@codemirror/view",
        "d3-zoom",
    ):
        assert name in notices


def test_the_opening_example_needs_no_python(visitor, host):
    host.faults[".packed"] = 404
    app = visitor()
    app.page.goto(app.url)
    expect(app.resolving_set).to_have_text("a, c, e, f")
    expect(app.cotree.locator(".shape")).to_have_count(13)


def test_a_first_own_answer_takes_under_7_mb(visitor, site):
    app, paths = visitor(), set()
    app.page.context.on("request", lambda request: paths.add(request.url.removeprefix(app.url)))
    expect(app.open().type("a -- b -- c -- d -- a; a -> e").dimension).to_have_text("2")
    sizes = [(site / path).stat().st_size for path in paths if not path.startswith("blob:")]
    assert 3_000_000 < sum(sizes) < 7_000_000
