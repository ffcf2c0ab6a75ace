"""The licences of everything that the site contains."""

from __future__ import annotations

import json
from collections.abc import Iterator
from zipfile import ZipFile

from tools.environment import ROOT, WEB
from tools.runtime import PINNED_WHEELS, pinned_wheel

_INSIDE_BINARIES = """\
Pyodide is under the Mozilla Public License 2.0 (https://mozilla.org/MPL/2.0/). Its source is at
https://github.com/pyodide/pyodide. It is unchanged here, except that its standard library is
compiled to bytecode and split into parts. It contains:
- CPython, Copyright (c) 2001 Python Software Foundation, all rights reserved, under the PSF
  License, with the libraries listed at https://docs.python.org/3/license.html;
- the Emscripten runtime, under the MIT licence (https://github.com/emscripten-core/emscripten).

The package highs contains the HiGHS solver, Copyright (c) HiGHS, under the MIT licence
(https://github.com/ERGO-Code/HiGHS).

python-sat contains CaDiCaL, Minicard, Glucose and other SAT solvers, under the MIT licence or those
that its source gives.

micropip, NetworkX, openpyxl, et_xmlfile and python-sat are compiled to bytecode, and otherwise
unchanged. Their sources are at https://github.com/pyodide/micropip,
https://github.com/networkx/networkx, https://foss.heptapod.net/openpyxl and
https://github.com/pysathq/pysat.
"""


def notices() -> str:
    """The text of the site's notices file."""
    return "\n".join(f"{'=' * 78}\n{title}\n\n{text}" for title, text in _sections())


def _sections() -> Iterator[tuple[str, str]]:
    yield "Metric Dimension", (ROOT / "LICENSE").read_text(encoding="utf-8")
    yield "Software inside the WebAssembly files", _INSIDE_BINARIES
    lock = json.loads((WEB / "package-lock.json").read_text(encoding="utf-8"))
    for path, package in lock["packages"].items():
        if path and not package.get("dev") and (WEB / path).exists():
            files = sorted((WEB / path).glob("LICEN[SC]E*"))
            title = f"{path.rpartition('node_modules/')[2]} {package['version']}"
            text = "\n".join(file.read_text(encoding="utf-8") for file in files)
            yield f"{title} ({package.get('license')})", text
    for name, version in PINNED_WHEELS.items():
        with ZipFile(pinned_wheel(name)) as wheel:
            names = [entry for entry in wheel.namelist() if "/LICEN" in entry]
            yield f"{name} {version}", "\n".join(wheel.read(entry).decode() for entry in names)
