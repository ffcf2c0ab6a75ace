"""A static file server for this machine only."""

from __future__ import annotations

import os
from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any


class QuietHandler(SimpleHTTPRequestHandler):
    """Serves files with the right types, whatever the system's table says."""

    extensions_map = {  # noqa: RUF012
        ".js": "text/javascript",
        ".mjs": "text/javascript",
        ".wasm": "application/wasm",
        ".txt": "text/plain; charset=utf-8",
        ".webmanifest": "application/manifest+json",
    }

    def handle(self) -> None:
        """A browser may hang up in the middle of a download."""
        with suppress(ConnectionError):
            super().handle()

    def log_message(self, format: str, *args: Any) -> None:
        """Log nothing."""


class _Server(ThreadingHTTPServer):
    # On Windows the option would let us bind a port that another program is listening on.
    allow_reuse_address = os.name != "nt"


def make_server(
    folder: Path, port: int = 0, handler: type[QuietHandler] = QuietHandler
) -> ThreadingHTTPServer:
    """A server for `folder` on `port`, or on any free port if that is taken."""
    serving = partial(handler, directory=str(folder))
    try:
        return _Server(("127.0.0.1", port), serving)
    except OSError:
        return _Server(("127.0.0.1", 0), serving)
