"""Runs inside Pyodide: repacks an archive with bytecode, which makes the page start sooner."""

import marshal
from importlib.util import MAGIC_NUMBER, cache_from_source, source_hash
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

_UNCHECKED_HASH = (1).to_bytes(4, "little")


def precompile(source: str, target: str, name: str) -> None:
    """`name` is the archive's file name, which decides where its bytecode has to lie."""
    is_wheel = name.endswith(".whl")
    # Python imports these two straight from the zip, and does not look in __pycache__ there.
    stays_zipped = not is_wheel or name.startswith("micropip")
    with ZipFile(source) as old, ZipFile(target, "w") as new:
        for path in old.namelist():
            if path.endswith("/") or "/tests/" in path:
                continue
            data = old.read(path)
            if is_wheel or not path.endswith(".py"):
                new.writestr(ZipInfo(path), data, ZIP_DEFLATED)
            if path.endswith(".py"):
                code = compile(data, path, "exec", dont_inherit=True)
                bytecode = MAGIC_NUMBER + _UNCHECKED_HASH + source_hash(data) + marshal.dumps(code)
                place = path + "c" if stays_zipped else cache_from_source(path)
                new.writestr(ZipInfo(place), bytecode, ZIP_DEFLATED)
