"""A first visit at 10 Mbit/s from a host that does not compress."""

from __future__ import annotations

import threading
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter, sleep
from typing import Any

from playwright.sync_api import Browser, sync_playwright

from benchmarks.harness import heading, row
from tools.chromium import QUIET_FLAGS, find_chromium
from tools.server import QuietHandler, make_server
from tools.site import build

_BYTES_A_SECOND = 1_250_000
_PIECE = 16_384
_OWN_GRAPH, _OWN_DIMENSION = "a -- b -- c -- d -- a; a -- e", "2"


class _SlowHandler(QuietHandler):
    """All connections share one line."""

    line = threading.Lock()
    free_at = 0.0
    sent = 0

    def copyfile(self, source: Any, outputfile: Any) -> None:
        while piece := source.read(_PIECE):
            with self.line:
                start = max(_SlowHandler.free_at, perf_counter())
                due = _SlowHandler.free_at = start + len(piece) / _BYTES_A_SECOND
                _SlowHandler.sent += len(piece)
            sleep(max(0, due - perf_counter() - _PIECE / _BYTES_A_SECOND))
            outputfile.write(piece)


def _visit(browser: Browser, url: str, text: str | None) -> tuple[float, float]:
    """Seconds and megabytes until the answer to `text`, or else to the opening example."""
    context = browser.new_context(service_workers="block")
    page, _SlowHandler.sent, _SlowHandler.free_at = context.new_page(), 0, 0.0
    start = perf_counter()
    page.goto(url, wait_until="commit")
    if text:
        page.get_by_test_id("graph-text").fill(text)
    wanted = _OWN_DIMENSION if text else "4"
    shown = "(wanted) => document.querySelector('#dimension')?.textContent === wanted"
    page.wait_for_function(shown, arg=wanted, polling=20)
    measured = perf_counter() - start, _SlowHandler.sent / 1e6
    context.close()
    return measured


if __name__ == "__main__":
    with TemporaryDirectory() as scratch, sync_playwright() as playwright:
        build(Path(scratch))
        chromium = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET_FLAGS)
        heading("At 10 Mbit/s", "Opening example, s", "Own answer, s", "MB until then")
        server = make_server(Path(scratch), handler=_SlowHandler)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        address = f"http://127.0.0.1:{server.server_port}/"
        own = [_visit(chromium, address, _OWN_GRAPH) for _ in range(3)]
        opening, _ = _visit(chromium, address, None)
        row("first visit", opening, *map(median, zip(*own, strict=True)))
