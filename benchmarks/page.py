"""The page in Chromium: start-up against stock Pyodide, redrawing, and a large paste."""

from __future__ import annotations

import gzip
import json
import shutil
import tempfile
import threading
from pathlib import Path
from statistics import median
from time import perf_counter

import networkx
from playwright.sync_api import Browser, Page, sync_playwright

import pycore
from benchmarks.harness import best_of_three, cotree_text, heading, row
from tools.chromium import QUIET_FLAGS, find_chromium
from tools.environment import ROOT, WEB
from tools.server import make_server
from tools.site import build

_STOCK = """<script type="module">
import { loadPyodide } from "./pyodide.mjs";
await loadPyodide();
window.ready = performance.now();
</script>"""
_WATCH_START = """new MutationObserver(() => {
  if (document.querySelector(".cm-content")) window.editable ??= performance.now();
  const isIdle = document.querySelector("#loading")?.hidden;
  const hasAnswer = document.querySelector("#dimension")?.textContent;
  if (isIdle && hasAnswer) window.ready ??= performance.now();
}).observe(document, { childList: true, subtree: true, attributes: true });"""
# From the paste until the frame that shows its answer has been drawn.
_PASTE = """async (text) => {
  const tasks = [0];
  const note = (list) => tasks.push(...list.getEntries().map((task) => task.duration));
  const watcher = new PerformanceObserver(note);
  watcher.observe({ type: "longtask" });
  const output = document.querySelector("#output");
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  const paste = new ClipboardEvent("paste", { clipboardData, bubbles: true });
  await new Promise((done) => setTimeout(done, 300));
  const start = performance.now();
  document.activeElement.dispatchEvent(paste);
  await new Promise((done) => {
    const check = () => output.classList.contains("stale") || done();
    new MutationObserver(check).observe(output, { attributes: true });
  });
  await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const elapsed = performance.now() - start;
  await new Promise((done) => setTimeout(done, 600));
  watcher.disconnect();
  return [elapsed, Math.max(...tasks), document.querySelector("#dimension").textContent];
}"""

# From the paste until the table has `count` rows.
_FILL = """async ([text, count]) => {
  const tasks = [0];
  const note = (list) => tasks.push(...list.getEntries().map((task) => task.duration));
  new PerformanceObserver(note).observe({ type: "longtask" });
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  const start = performance.now();
  const paste = new ClipboardEvent("paste", { clipboardData, bubbles: true });
  document.activeElement.dispatchEvent(paste);
  const body = document.querySelector("#table-body");
  await new Promise((done) => {
    const check = () => body.children.length === count && done();
    new MutationObserver(check).observe(body, { childList: true });
  });
  return [performance.now() - start, Math.max(...tasks)];
}"""
_WATCH_TASKS = """() => {
  window.tasks = [];
  const note = (list) => tasks.push(...list.getEntries().map((task) => task.duration));
  new PerformanceObserver(note).observe({ type: "longtask" });
}"""
_RANGE = "GP(n,2) for n in 5..60"


def _visit(browser: Browser, url: str) -> Page:
    page = browser.new_context(viewport={"width": 1400, "height": 900}).new_page()
    page.add_init_script(_WATCH_START)
    page.goto(url)
    page.wait_for_function("() => window.ready", polling=200)
    return page


def _start(browser: Browser, url: str) -> list[float]:
    page = _visit(browser, url)
    times: list[float] = page.evaluate("[window.ready, window.editable ?? 0]")
    page.context.close()
    return times


def _paste(page: Page, text: str) -> tuple[float, float]:
    page.get_by_test_id("graph-text").press("ControlOrMeta+a")
    elapsed, longest, dimension = page.evaluate(_PASTE, text)
    if int(dimension) != pycore.solve(pycore.parse(text)).dimension:
        raise AssertionError("The page shows another answer.")
    return float(elapsed), float(longest)


def _measure(browser: Browser, address: str) -> None:
    runs = [
        (_start(browser, address + "site/#g=a*b"), _start(browser, address + "stock/"))
        for _ in range(7)
    ]
    ours, editable, stock = (
        median(run[side][key] for run in runs) for side, key in ((0, 0), (0, 1), (1, 0))
    )
    heading(
        "Start, with an empty cache", "Editor, ms", "First answer, ms", "Stock Pyodide, ms", "Ratio"
    )
    row("median of 7", editable, ours, stock, ours / stock)

    page = _visit(browser, address + "site/")
    page.evaluate("navigator.serviceWorker.ready.then(() => {})")
    text = cotree_text(100, "balanced")
    edits = [_paste(page, text.replace("+", "*", number))[0] for number in range(10)][1:]
    heading("Edit of a 100-vertex co-graph", "Median, ms", "Slowest, ms")
    row(f"{pycore.parse(text).arc_count:,} arcs, 9 edits", median(edits), max(edits))

    heading("Paste of 100,000 leaves", "Page, ms", "Native, ms", "Ratio", "Longest task, ms")
    for shape in ("balanced", "comb"):
        text = cotree_text(10**5, shape)
        pastes = []
        for _ in range(3):
            _paste(page, "a * b")
            pastes.append(_paste(page, text))
        elapsed, longest = median(time for time, _ in pastes), max(task for _, task in pastes)
        native = 1000 * best_of_three(lambda given: pycore.solve(pycore.parse(given)), text)
        row(shape, elapsed, native, elapsed / native, longest or "under 50")

    fills = []
    for _ in range(3):
        _paste(page, "GP(20, 3)")  # The first time, this loads NetworkX and HiGHS.
        page.get_by_test_id("graph-text").press("ControlOrMeta+a")
        fills.append(page.evaluate(_FILL, [_RANGE, len(pycore.table(_RANGE).rows)]))
    elapsed, longest = min(time for time, _ in fills), max(task for _, task in fills)
    native = 1000 * best_of_three(pycore.table, _RANGE)
    heading("Table", "Page, ms", "Native, ms", "Ratio", "Longest task, ms")
    row(f"`{_RANGE}`", elapsed, native, elapsed / native, longest or "under 50")

    networks = sorted((ROOT.parent / "shared/networks").glob("*.inp.gz"))
    if networks:
        heading("From opening the file to the proof", "Dimension", "s")
    for path in networks:
        _paste(page, "a * b")
        start = perf_counter()
        page.locator("#file").set_input_files(path)
        page.locator("#reading", has_text="EPANET").wait_for()
        page.locator("#dimension:not(:empty)").wait_for()
        row(path.name, page.locator("#dimension").inner_text(), perf_counter() - start)
    if ky4 := next((path for path in networks if path.name.startswith("ky4")), None):
        _curve(page, ky4)
    _pan(page)


def _curve(page: Page, network: Path) -> None:
    asked = {"lengths": True, "tolerance": "100", "budget": "30"}
    saved = {"metricDimension": 1, "text": gzip.decompress(network.read_bytes()).decode(), **asked}
    start = perf_counter()
    page.locator("#file").set_input_files(
        {"name": "saved.json", "mimeType": "text/json", "buffer": json.dumps(saved).encode()}
    )
    page.locator("#curve .choice").nth(29).wait_for()
    first = perf_counter() - start
    page.locator("#working").wait_for(state="hidden")
    proven = page.locator('#curve .choice:not([aria-label*=" to "])').count()
    heading("Curve for 1 to 30 sensors", "All bounds, s", "Stops, s", "Proven points")
    row(f"{network.name}, tolerance 100", first, perf_counter() - start, proven)


def _pan(page: Page) -> None:
    _paste(page, pycore.to_text(networkx.random_labeled_tree(10_000, seed=1), "edgelist"))
    page.locator('#network-canvas[aria-busy="false"] canvas').hover()
    page.evaluate(_WATCH_TASKS)
    page.mouse.down()
    for step in range(10):
        page.mouse.move(600 + 300 * (step % 2), 500, steps=15)
    page.mouse.up()
    heading("Panning", "Longest task, ms")
    row("10,000 vertices", page.evaluate("Math.max(0, ...tasks)") or "under 50")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        build(Path(folder, "site"))
        shutil.copytree(WEB / "node_modules/pyodide", Path(folder, "stock"))
        Path(folder, "stock/index.html").write_text(_STOCK)
        server = make_server(Path(folder))
        threading.Thread(target=server.serve_forever, daemon=True).start()
        chromium = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET_FLAGS)
        _measure(chromium, f"http://127.0.0.1:{server.server_port}/")
