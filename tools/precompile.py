"""Runs inside Pyodide: repacks an archive with bytecode, which makes the page start sooner."""

import marshal
from importlib.util import MAGIC_NUMBER, cache_from_source, source_hash
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

_UNCHECKED_HASH = (1).to_bytes(4, "little")


def precompile(source: str, target: str, is_wheel: bool) -> None:
    """A wheel keeps its sources; the standard library is imported from its zip without them."""
    with ZipFile(source) as old, ZipFile(target, "w") as new:
        for name in old.namelist():
            if name.endswith("/") or "/tests/" in name:
                continue
            files = {name: (data := old.read(name))}
            if name.endswith(".py"):
                code = compile(data, name, "exec", dont_inherit=True, optimize=int(not is_wheel))
                bytecode = MAGIC_NUMBER + _UNCHECKED_HASH + source_hash(data) + marshal.dumps(code)
                files = (
                    {**files, cache_from_source(name): bytecode}
                    if is_wheel
                    else {name + "c": bytecode}
                )
            for path, content in files.items():
                new.writestr(ZipInfo(path), content, ZIP_DEFLATED)
