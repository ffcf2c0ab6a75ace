"""Streams of bytes, and the way through gzip, bzip2, xz and zip to the one file inside."""

from __future__ import annotations

import io
import re
from typing import IO, TYPE_CHECKING

from pycore import limits
from pycore.clock import check_time
from pycore.errors import InputError
from pycore.graphs.names import listed

if TYPE_CHECKING:
    from zipfile import ZipFile, ZipInfo

    from _typeshed import WriteableBuffer

HEAD_BYTES = 1 << 16
_BYTES_AT_ONCE = 1 << 20
_MOST_LAYERS = 3
_NO_GRAPH = re.compile(r"(?i)(?:^|/)(?:__MACOSX/|\.|readme|licen[cs]e)|/$|\.(?:html?|md|pdf|png)$")


class Peeked(io.RawIOBase):
    """A stream whose first bytes, `head`, can be looked at before it is read."""

    def __init__(self, stream: IO[bytes] | io.BufferedIOBase) -> None:
        self._stream = stream
        self.head = self._unread = self._read(HEAD_BYTES)
        self.notes: tuple[str, ...] = ()
        self.is_spreadsheet = False
        """The bytes are the CSV of an Excel sheet."""

    def _read(self, size: int) -> bytes:
        check_time()
        try:
            return self._stream.read(size)
        except (InputError, MemoryError):
            raise
        except Exception as error:  # Each decompressor has errors of its own.
            check_time()
            raise _damaged(error) from None

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: WriteableBuffer) -> int:
        view = memoryview(buffer)
        data = self._unread[: len(view)] or self._read(len(view))
        self._unread = self._unread[len(data) :]
        view[: len(data)] = data
        return len(data)

    def whole(self) -> bytearray:
        """All that is left, within the limit."""
        data = bytearray()
        while chunk := self.read(_BYTES_AT_ONCE):
            data += chunk
            limits.enforce(len(data), limits.MAX_BYTES, "bytes")
        return data


def _damaged(error: Exception) -> InputError:
    return InputError(f"The input is damaged or cut short ({error}). Get it again.")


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
        raise _damaged(error) from None
    except RuntimeError:
        raise InputError("This archive needs a password. Unpack it first.") from None
    inner.notes = notes
    return inner


def _spreadsheet(archive: ZipFile, data: io.BytesIO) -> Peeked:
    from pycore.formats.spreadsheet import sheet_as_csv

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
