"""Runs inside Pyodide: repacks an archive with bytecode, which makes the page start sooner."""

import marshal
from importlib.util import MAGIC_NUMBER, source_hash
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

_UNCHECKED_HASH = (1).to_bytes(4, "little")


def precompile(source: str, target: str) -> None:
    """Replace each source file by its bytecode, and leave out tests."""
    with ZipFile(source) as old, ZipFile(target, "w") as new:
        for path in old.namelist():
            if path.endswith("/") or "/tests/" in path:
                continue
            data = old.read(path)
            if path.endswith(".py"):
                code = compile(data, path, "exec", dont_inherit=True)
                data = MAGIC_NUMBER + _UNCHECKED_HASH + source_hash(data) + marshal.dumps(code)
                path += "c"
            new.writestr(ZipInfo(path), data, ZIP_DEFLATED)
