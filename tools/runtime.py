"""Collects the files that the worker loads: Pyodide, HiGHS and the wheels."""

from __future__ import annotations

import ast
import json
import shutil
import sys
import zlib
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from tools.environment import CACHE, PYTHON, ROOT, WEB, digest, run

PINNED_WHEELS = {
    "micropip": "0.11.1",
    "networkx": "3.6.1",
    "python_sat": "1.9.dev24",
    "openpyxl": "3.1.5",
    "et_xmlfile": "2.0.0",
}
_PYODIDE = ["--python-version", "3.14", "--platform", "pyemscripten_2026_0_wasm32"]
_MODULES = WEB / "node_modules"
# Modules are renamed to .js, because some hosts do not know the type of .mjs.
_COPIED = {
    "pyodide.js": "pyodide/pyodide.mjs",
    "pyodide.asm.js": "pyodide/pyodide.asm.mjs",
    "highs.js": "highs/build/highs.mjs",
}
_PACKED = ["pyodide/pyodide.asm.wasm", "pyodide/pyodide.asm.mjs", "highs/build/highs.wasm"]
_PACKING = """import deflate, pathlib, sys
source, target = map(pathlib.Path, sys.argv[1:])
target.write_bytes(deflate.gzip_compress(source.read_bytes(), 12))"""
"""libdeflate's gzip files are 4% smaller than zlib's."""
_SCRIPT = ROOT / "tools/precompile.py"


def build_wheel(folder: Path) -> Path:
    """Build pycore's wheel into an empty `folder`."""
    options = ["--no-deps", "--no-build-isolation", "--wheel-dir", str(folder)]
    run("build the wheel", PYTHON, "-m", "pip", "wheel", *options, ROOT)
    return next(folder.glob("pycore-*.whl"))


def pinned_wheel(name: str) -> Path:
    """The wheel of one of `PINNED_WHEELS`, downloaded on first use."""
    folder, pattern = CACHE / "wheels", f"{name}-{PINNED_WHEELS[name]}-*.whl"
    if not any(folder.glob(pattern)):
        options = ["--no-deps", "--only-binary=:all:", *_PYODIDE]
        pin = f"{name}=={PINNED_WHEELS[name]}"
        run(f"download {pin}", PYTHON, "-m", "pip", "download", *options, "-d", folder, pin)
    return next(folder.glob(pattern))


def _standard_imports() -> list[str]:
    """The standard modules that the page's part of pycore imports, also inside functions."""
    names: set[str] = set()
    for path in (ROOT / "pycore").rglob("*.py"):
        is_unused = path.parent.name == "cli" or path.stem == "markup"
        for node in () if is_unused else ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                names.update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and node.module:
                names.add(node.module)
    return sorted(name for name in names if name.partition(".")[0] in sys.stdlib_module_names)


def _precompile(wheels: dict[Path, Path], library: dict[str, object] | None) -> None:
    job = {"script": _SCRIPT, "wheels": {str(k): v for k, v in wheels.items()}, "library": library}
    text = json.dumps(job, default=str)
    run("compile the Python files", "node", "build/precompile.js", text, cwd=WEB)


def _pack(source: Path, folder: Path) -> None:
    """Not as .gz, which some hosts would unpack on the way."""
    run("pack the files", PYTHON, "-c", _PACKING, source, folder / f"{source.name}.packed")


def _lasting_files(wheels: dict[str, Path]) -> Path:
    """A folder with the packed files that seldom change."""
    needs = {"python": ["micropip", *_standard_imports()], "networkx": ["networkx"]}
    needs |= {"openpyxl": ["openpyxl"], "pysat": ["pysat.solvers"]}
    sources = _SCRIPT, Path(__file__), WEB / "build/precompile.js", WEB / "package.json"
    cache = CACHE / "runtime" / f"{digest(*sources)}-{zlib.crc32(repr(needs).encode())}"
    if not cache.exists():
        cache.parent.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(dir=cache.parent) as scratch:
            (packed := Path(scratch, "packed")).mkdir()
            targets = {name: Path(scratch, f"{name}_stdlib.zip") for name in (*needs, "rest")}
            compiled = {wheel: Path(scratch, f"{name}.bytecode") for name, wheel in wheels.items()}
            source = _MODULES / "pyodide/python_stdlib.zip"
            _precompile(compiled, {"source": source, "needs": needs, "targets": targets})
            for path in (*targets.values(), *compiled.values(), *map(_MODULES.joinpath, _PACKED)):
                _pack(path, packed)
            with suppress(OSError):  # Another build may have been quicker.
                packed.rename(cache)
    return cache


def write_runtime(folder: Path, wheel: Path) -> dict[str, str]:
    """Fill `folder`. For each package, return the name that its wheel must have for micropip."""
    for name, origin in _COPIED.items():
        shutil.copyfile(_MODULES / origin, folder / name)
    wheels = {name: pinned_wheel(name) for name in PINNED_WHEELS}
    shutil.copytree(_lasting_files(wheels), folder, dirs_exist_ok=True)
    _precompile({wheel: wheel.with_name("pycore.bytecode")}, None)
    _pack(wheel.with_name("pycore.bytecode"), folder)
    return {name: path.name for name, path in {"pycore": wheel, **wheels}.items()}
