#!/usr/bin/env python3
"""Build the wheel and the static site. It installs what it needs inside this checkout."""

import argparse
import contextlib
from pathlib import Path

from tools.environment import ROOT
from tools.server import make_server
from tools.site import build


def main() -> None:
    """Build, then serve if asked to."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--out", type=Path, default=ROOT / "_site", metavar="DIR", help="default: _site"
    )
    parser.add_argument("--serve", action="store_true", help="then serve it on this machine")
    parser.add_argument("--port", type=int, default=8000, help="default: 8000, or any free one")
    options = parser.parse_args()
    build(options.out.resolve())
    print(f"Built {options.out}", flush=True)
    if options.serve:
        server = make_server(options.out, options.port)
        print(f"Serving at http://127.0.0.1:{server.server_port}/ (Ctrl-C stops)", flush=True)
        with server, contextlib.suppress(KeyboardInterrupt):
            server.serve_forever()


if __name__ == "__main__":
    main()
