"""From bytes to text with "\\n" line ends, whatever saved them."""

from __future__ import annotations

import codecs
import io
import re
from typing import IO, TYPE_CHECKING

from pycore import limits
from pycore.clock import check_time
from pycore.errors import InputError

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer

HEAD_BYTES = 1 << 16
_BYTES_AT_ONCE = 1 << 20
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = {
    b"\xd0\xcf\x11\xe0": "an old Excel or Word file. Save it as .xlsx or CSV",
    b"\x28\xb5\x2f\xfd": "compressed with Zstandard. Unpack it, or use gzip",
    b"7z\xbc\xaf": "a 7-Zip archive. Unpack it",
    b"%PDF-": "a PDF. Give the graph as text",
    b"\x89PNG": "a picture. Give the graph as text",
}
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]{0,200}?encoding\s*=\s*["']([\w-]{1,30})""")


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
            raise damaged(error) from None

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


def damaged(error: Exception) -> InputError:
    """The error for whatever a decompressor raises."""
    return InputError(f"The input is damaged or cut short ({error}). Get it again.")


def marked_encoding(head: bytes) -> str | None:
    """The encoding that a byte-order mark, or the zero bytes of UTF-16, give away."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[0:200:2], head[1:200:2]
    if odd.count(0) > len(odd) / 2 and even.count(0) < len(even) / 4:
        return "utf-16-le"
    if even.count(0) > len(even) / 2 and odd.count(0) < len(odd) / 4:
        return "utf-16-be"
    return None


def read_text(stream: Peeked) -> tuple[str, tuple[str, ...]]:
    """All of `stream` as text, with its notes, and one more if the encoding was guessed."""
    for start, advice in _NOT_TEXT.items():
        if stream.head.startswith(start):
            raise InputError(f"This is {advice}.")
    if stream.head[257:262] == b"ustar":
        raise InputError("This is a tar archive. Unpack it, and give one file.")
    data = stream.whole()
    encoding = marked_encoding(stream.head)
    if not encoding and (declared := _XML_ENCODING.match(stream.head)):
        encoding = declared[1].decode()
        # An editor that saves the file again as UTF-8 leaves the declaration as it was.
        if encoding.lower().startswith("utf") or _is_utf8(data):
            encoding = None
    try:
        return normalised(data.decode(encoding or "utf-8")), stream.notes
    except (LookupError, UnicodeError) as error:
        if encoding:
            message = f"The file says it is {encoding}, but cannot be read as that ({error})."
            raise InputError(message + " Save it as UTF-8.") from None
    warning = "The file is not UTF-8, so it was read as Windows-1252. Check accented names."
    return normalised(data.decode("latin-1").translate(_windows_1252())), (*stream.notes, warning)


def _is_utf8(data: bytearray) -> bool:
    try:
        data.decode()
    except UnicodeError:
        return False
    return True


def _windows_1252() -> dict[int, str]:
    # Its five unassigned bytes stay as they are, so that different names stay different.
    return {byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 160)}


def normalised(text: str) -> str:
    """`text` with "\\n" line ends, and without marks, terminal colours or a Markdown fence."""
    limits.enforce(len(text), limits.MAX_BYTES, "characters")
    text = text.lstrip("\ufeff").removesuffix("\x1a")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\x1b[" in text:
        text = re.sub(r"\x1b\[[\d;]*m", "", text)
    if "```" in text and re.match(r"\s*```\w*[ \t]*\n", text):
        text = re.sub(r"\n```\s*\Z", "\n", re.sub(r"```\w*", "", text, count=1))
    if not text.isascii() and (broken := re.search("[\ud800-\udfff]", text)):
        raise InputError.at(text, broken.start(), "This is half a character. Type it again.")
    if "\0" in text:  # Some programs pad an EPANET file with them.
        text = re.sub(r"(?is)(\n[ \t]*\[END\]).*", r"\1", text)
    if "\0" in text:
        message = "There is a zero byte here, so this is not text. Save the graph as a text file."
        raise InputError.at(text, text.index("\0"), message)
    return text
