"""Standard output and error. A reader that leaves, as `head` does, costs no exit status.

What is written after that is dropped, and long loops end through `while_read` or `while_asked`.
"""

from __future__ import annotations

import errno
import io
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import Any, TextIO, TypeVar, cast

from pycore.clock import Clock

_Item = TypeVar("_Item")
_CLOSED_PIPE = (errno.EPIPE, errno.ECONNRESET, errno.EINVAL)
"""The last is how Windows says it."""
_SECONDS_TO_FINISH = 2.0


class Outlet:
    """Stands in for a stream. Unless it `is_vital`, no failure to write is an error."""

    def __init__(self, stream: TextIO | None, *, is_vital: bool) -> None:
        self._stream, self._is_vital = stream or io.StringIO(), is_vital
        self.is_read = stream is not None
        self.has_open_questions = False
        if isinstance(stream, io.TextIOWrapper):
            # Files and pipes get UTF-8 on every system; a terminal shows what it can.
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        """Write, if anyone reads."""
        self._attempt(self._stream.write, text)
        return len(text)

    def writelines(self, texts: Iterable[str]) -> None:
        """Takes no more of `texts` than is read."""
        for text in texts:
            self.write(text)
            if not self.is_read:
                return

    def flush(self) -> None:
        """Flush, if anyone reads."""
        self._attempt(self._stream.flush)

    def _attempt(self, action: Callable[..., object], *arguments: str) -> None:
        try:
            if self.is_read:
                action(*arguments)
        except OSError as error:
            self.is_read = False
            with open(os.devnull, "wb") as nowhere:  # Python flushes once more at exit.
                os.dup2(nowhere.fileno(), self._stream.fileno())
            if self._is_vital and error.errno not in _CLOSED_PIPE:
                raise


@contextmanager
def guarded() -> Iterator[Outlet]:
    """Inside, both streams are outlets. Gives that of standard output."""
    out, err = Outlet(sys.stdout, is_vital=True), Outlet(sys.stderr, is_vital=False)
    with redirect_stdout(cast(TextIO, out)), redirect_stderr(cast(TextIO, err)):
        yield out


def while_read(items: Iterable[_Item]) -> Iterator[_Item]:
    """`items`, until the reader leaves."""
    for item in items:
        yield item
        if not cast(Outlet, sys.stdout).is_read:
            return


def while_asked(questions: Iterable[_Item]) -> Iterator[_Item]:
    """The same, where each item may be a "no". It goes on a little, for the exit status."""
    out, questions = cast(Outlet, sys.stdout), iter(questions)
    yield from while_read(questions)
    clock = Clock(_SECONDS_TO_FINISH)
    for question in questions:
        yield question
        if not clock.remaining():
            out.has_open_questions = True
            return
