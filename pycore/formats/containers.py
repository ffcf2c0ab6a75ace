"""The way through gzip, bzip2, xz and zip to the one file inside."""

from __future__ import annotations

import io
import re
from typing import IO, TYPE_CHECKING

from pycore import limits
from pycore.errors import InputError
from pycore.formats.scanning.decoding import Peeked, damaged
from pycore.graphs.names import listed

if TYPE_CHECKING:
    from zipfile import ZipFile, ZipInfo

_MOST_LAYERS = 3
_NO_GRAPH = re.compile(r"(?i)(?:^|/)(?:__MACOSX/|\.|readme|licen[cs]e)|/$|\.(?:html?|md|pdf|png)$")


def unpacked(stream: IO[bytes]) -> Peeked:
    """`stream`, or what is packed in it."""
    peeked = Peeked(stream)
    for _ in range(_MOST_LAYERS + 1):
        inner = _inside(peeked)
        if inner is None:
            return peeked
        inner.notes += peeked.notes
        peeked = inner
    raise InputError(f"This is packed more than {_MOST_LAYERS} times over. Unpack it first.")


def _inside(outer: Peeked) -> Peeked | None:
    if outer.head.startswith(b"\x1f\x8b"):
        import gzip

        return Peeked(gzip.GzipFile(fileobj=io.BufferedReader(outer)))
    if re.match(rb"BZh[1-9]1AY&SY", outer.head):
        import bz2

        return Peeked(bz2.BZ2File(io.BufferedReader(outer)))
    if outer.head.startswith(b"\xfd7zXZ\0"):
        import lzma

        return Peeked(lzma.LZMAFile(io.BufferedReader(outer)))
    return _inside_zip(io.BytesIO(outer.whole())) if outer.head.startswith(b"PK\x03\x04") else None


def _inside_zip(data: io.BytesIO) -> Peeked:
    from zipfile import BadZipFile, ZipFile

    try:
        archive = ZipFile(data)
        if "xl/workbook.xml" in archive.namelist():
            return _spreadsheet(archive, data)
        member, notes = _graph_member(archive)
        limits.enforce(member.file_size, limits.MAX_BYTES, "bytes")
        inner = Peeked(archive.open(member))
    except (BadZipFile, NotImplementedError, UnicodeError) as error:
        raise damaged(error) from None
    except RuntimeError:
        raise InputError("This archive needs a password. Unpack it first.") from None
    inner.notes = notes
    return inner


def _spreadsheet(archive: ZipFile, data: io.BytesIO) -> Peeked:
    from pycore.formats.tables.spreadsheet import sheet_as_csv

    limits.enforce(sum(entry.file_size for entry in archive.infolist()), limits.MAX_BYTES, "bytes")
    text, notes = sheet_as_csv(data)
    inner = Peeked(io.BytesIO(text.encode(errors="replace")))
    inner.notes, inner.is_spreadsheet = notes, True
    return inner


def _graph_member(archive: ZipFile) -> tuple[ZipInfo, tuple[str, ...]]:
    """The only file that could be a graph, or else the only one named after edges."""
    if {"mimetype", "[Content_Types].xml"} & set(archive.namelist()):
        raise InputError("This office document is not read. Save it as .xlsx or CSV.")
    members = [entry for entry in archive.infolist() if not _NO_GRAPH.search(entry.filename)]
    if len(members) == 1:
        return members[0], ()
    named = [entry for entry in members if "edges" in entry.filename.rpartition("/")[2].lower()]
    if len(named) == 1:
        return named[0], (f"Of the archive's files, only {listed([named[0].filename])} was read.",)
    held = listed([entry.filename for entry in members]) or "no graph"
    raise InputError(f"This archive holds {held}. Unpack it, and give one file.")
