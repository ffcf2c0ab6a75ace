"""Runs inside Pyodide: repacks the wheels and the standard library as bytecode.

The standard library is dealt out by trial. A library's archive gets every module that importing it
needs beyond the core, since libraries arrive in any order. The "rest" is all beyond the core.
"""

import marshal
import sys
from contextlib import suppress
from importlib import import_module
from importlib.util import MAGIC_NUMBER, source_hash
from types import CodeType
from zipfile import ZipFile, ZipInfo

_UNCHECKED_HASH = (1).to_bytes(4, "little")
_SAME_LINE = b"\xef\x00"
"""An entry of a line table: eight more instructions on this line, with no columns."""
_COMMAND_ONLY = (
    "pycore/cli/",
    "pycore/__main__",
    "pycore/figures/painting",
    "pycore/figures/coordinates",
)


def _without_lines(code: CodeType) -> CodeType:
    """Line tables are a fifth of the download. Tracebacks then name a function's first line."""
    inner = tuple(_without_lines(c) if isinstance(c, CodeType) else c for c in code.co_consts)
    return code.replace(co_consts=inner, co_linetable=_SAME_LINE * (1 + len(code.co_code) // 16))


def _entries(source: str, *, keeps_docstrings: bool) -> dict[str, bytes]:
    found = {}
    with ZipFile(source) as archive:
        for path in archive.namelist():
            if path.endswith("/") or "/tests/" in path or path.startswith(_COMMAND_ONLY):
                continue
            data = archive.read(path)
            if path.endswith(".py"):
                level = 0 if keeps_docstrings else 2
                code = compile(data, path, "exec", dont_inherit=True, optimize=level)
                data = (
                    MAGIC_NUMBER
                    + _UNCHECKED_HASH
                    + source_hash(data)
                    + marshal.dumps(_without_lines(code))
                )
                path += "c"
            found[path] = data
    return found


def _write(target: str, entries: dict[str, bytes]) -> None:
    """Without compression, since the whole compresses better than its parts."""
    with ZipFile(target, "w") as archive:
        for path, data in entries.items():
            archive.writestr(ZipInfo(path), data)


def precompile(source: str, target: str) -> None:
    """Replace each source file of a wheel by its bytecode. NetworkX edits its docstrings."""
    _write(target, _entries(source, keeps_docstrings="networkx" in source))


def _package_of(path: str) -> str:
    return path.partition("/")[0].removesuffix(".pyc")


def _needed_for(modules: list[str], entries: dict[str, bytes]) -> dict[str, bytes]:
    """The entries of every package that is loaded once `modules` are imported."""
    for module in modules:
        with suppress(ImportError):  # Pyodide lacks a few, such as lzma.
            import_module(module)
    loaded = {module.partition(".")[0] for module in sys.modules}
    return {path: data for path, data in entries.items() if _package_of(path) in loaded}


def deal_out(source: str, needs: dict[str, list[str]]) -> None:
    """Write /tmp/NAME.zip for "rest" and each name in `needs`, of which the first is the core."""
    entries = _entries(source, keeps_docstrings=False)
    (core_name, core_modules), *libraries = needs.items()
    core = _needed_for(core_modules, entries)
    rest = {path: data for path, data in entries.items() if path not in core}
    _write(f"/tmp/{core_name}.zip", core)
    _write("/tmp/rest.zip", rest)
    loaded_by_core = set(sys.modules)
    for name, modules in libraries:
        _write(f"/tmp/{name}.zip", _needed_for(modules, rest))
        for module in set(sys.modules) - loaded_by_core:
            del sys.modules[module]
