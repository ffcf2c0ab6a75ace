"""The built site, under a sub-path, in Chromium with real Pyodide."""

import os
import threading
from contextlib import contextmanager
from types import SimpleNamespace

import pytest
from e2e.app import App
from playwright.sync_api import expect, sync_playwright

from tools.chromium import QUIET_FLAGS, find_chromium
from tools.server import QuietHandler, make_server
from tools.site import build

PATIENCE = 1000 * int(os.environ.get("PAGE_PATIENCE", 60))
"""Milliseconds before a test gives up. Lower it while you work on the page."""
expect.set_options(timeout=PATIENCE)


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("host") / "course" / "tool"
    build(folder)
    return folder


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_chromium(), args=QUIET_FLAGS)


@contextmanager
def hosting(folder):
    """`faults` maps the end of a path to a status or a wrong type; `moved`, a path to another."""
    faults, moved = {}, {}

    class Handler(QuietHandler):
        def fault(self):
            return next((fault for end, fault in faults.items() if self.path.endswith(end)), None)

        def send_head(self):
            if self.path in moved:
                self.send_response(301)
                self.send_header("Location", moved[self.path])
                return self.end_headers()
            if self.path in moved.values():
                self.path = self.path.rstrip("/") + "/index.html"
            if isinstance(self.fault(), int):
                return self.send_error(self.fault())
            return super().send_head()

        def guess_type(self, path):
            return self.fault() or super().guess_type(path)

    with make_server(folder.parents[1], handler=Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()

        def stop():
            server.shutdown()
            server.server_close()

        url = f"http://127.0.0.1:{server.server_port}/course/tool/"
        yield SimpleNamespace(url=url, faults=faults, moved=moved, stop=stop)
        stop()


@pytest.fixture
def host(site):
    with hosting(site) as running:
        yield running


@pytest.fixture
def visitor(browser, host):
    """Makes visitors. None may meet a script error, or contact another host."""
    contexts, troubles = [], []

    def arrive(**options):
        options = {
            "viewport": {"width": 1400, "height": 900},
            "service_workers": "block",
            **options,
        }
        context = browser.new_context(**options)
        context.set_default_timeout(PATIENCE)
        local = ("http://127.0.0.1:", "blob:", "file:")
        context.on("request", lambda r: r.url.startswith(local) or troubles.append(r.url))
        context.on("weberror", lambda error: troubles.append(error.error))
        contexts.append(context)
        return App(context.new_page(), host.url)

    yield arrive
    for context in contexts:
        context.close()
    assert troubles == []


@pytest.fixture
def app(visitor):
    return visitor().open()
