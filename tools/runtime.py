"""Collects the files that the worker loads: Pyodide, HiGHS and the wheels."""

from __future__ import annotations

import shutil
from pathlib import Path

from tools.environment import CACHE, PYTHON, ROOT, WEB, digest, run

PINNED_WHEELS = {
    "micropip": "0.11.1",
    "networkx": "3.6.1",
    "openpyxl": "3.1.5",
    "et_xmlfile": "2.0.0",
}
_PYODIDE_PYTHON = "3.14"
_MODULES = WEB / "node_modules"
# Modules are renamed to .js, because some hosts do not know the type of .mjs.
_COPIED = {
    "pyodide.js": "pyodide/pyodide.mjs",
    "pyodide.asm.js": "pyodide/pyodide.asm.mjs",
    "pyodide.asm.wasm": "pyodide/pyodide.asm.wasm",
    "highs.js": "highs/build/highs.mjs",
    "highs.wasm": "highs/build/highs.wasm",
}


def build_wheel(folder: Path) -> Path:
    """Build pycore's wheel into an empty `folder`."""
    options = ["--no-deps", "--no-build-isolation", "--wheel-dir", str(folder)]
    run("build the wheel", PYTHON, "-m", "pip", "wheel", *options, ROOT)
    return next(folder.glob("pycore-*.whl"))


def pinned_wheel(name: str) -> Path:
    """The wheel of one of `PINNED_WHEELS`, downloaded on first use."""
    folder, pattern = CACHE / "wheels", f"{name}-{PINNED_WHEELS[name]}-*.whl"
    if not any(folder.glob(pattern)):
        options = ["--no-deps", "--only-binary=:all:", "--python-version", _PYODIDE_PYTHON]
        pin = f"{name}=={PINNED_WHEELS[name]}"
        run(f"download {pin}", PYTHON, "-m", "pip", "download", *options, "-d", folder, pin)
    return next(folder.glob(pattern))


def _served_name(archive: Path) -> str:
    """Bytecode for Pyodide is of no use to pip, so it must not be called a wheel."""
    return (
        archive.name.partition("-")[0] + ".bytecode" if archive.suffix == ".whl" else archive.name
    )


def write_runtime(folder: Path, wheel: Path) -> dict[str, dict[str, str]]:
    """Fill `folder`. For each package, return its `file` there and the name of its `wheel`."""
    for name, origin in _COPIED.items():
        shutil.copyfile(_MODULES / origin, folder / name)
    wheels = {"pycore": wheel, **{name: pinned_wheel(name) for name in PINNED_WHEELS}}
    script, standard_library = ROOT / "tools/precompile.py", _MODULES / "pyodide/python_stdlib.zip"
    cache = CACHE / "bytecode" / digest(script, standard_library)
    cache.mkdir(parents=True, exist_ok=True)
    lasting = [standard_library, *(wheels[name] for name in PINNED_WHEELS)]
    fresh = [wheel, *(source for source in lasting if not (cache / source.name).exists())]
    pairs = [path for source in fresh for path in (source, folder / _served_name(source))]
    run("compile the Python files", "node", "build/precompile.js", script, *pairs, cwd=WEB)
    for source in lasting:
        served = folder / _served_name(source)
        if source in fresh:
            Path(shutil.copyfile(served, cache / "partial")).replace(cache / source.name)
        else:
            shutil.copyfile(cache / source.name, served)
    return {name: {"file": _served_name(path), "wheel": path.name} for name, path in wheels.items()}
