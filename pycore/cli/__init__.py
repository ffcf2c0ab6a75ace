"""The `metricdim` command."""

from __future__ import annotations

import os
import signal
import sys
from argparse import Namespace
from collections.abc import Sequence
from contextlib import suppress
from time import monotonic
from typing import NoReturn

from pycore.cli import output
from pycore.cli.arguments import build_parser
from pycore.cli.report import ANSWER, BAD_INPUT, INTERRUPTED, complain, status_for
from pycore.errors import PycoreError

_CUT_SHORT = 141
"""What a shell reports for a program that a closed pipe ended."""
_ECHO_SECONDS = 0.5
"""Wrappers such as `timeout` pass one Ctrl-C on twice."""


def run_and_exit() -> NoReturn:
    """The entry point."""
    # HiGHS loads NumPy, whose idle threads cost memory and end the process if they cannot start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, _on_first_interrupt)
    status = main()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # All is said.
    sys.exit(status)


def _on_first_interrupt(*_: object) -> None:
    """The first Ctrl-C asks for what is known. A second one ends the process on the spot."""
    first = monotonic()

    def on_second(*_: object) -> None:
        if monotonic() > first + _ECHO_SECONDS:
            os._exit(INTERRUPTED)

    signal.signal(signal.SIGINT, on_second)
    raise KeyboardInterrupt


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status. No failure gives 1, which means "no"."""
    with output.guarded() as out:
        try:
            try:
                status = _run(build_parser().parse_args(argv))
            finally:
                out.flush()
        except KeyboardInterrupt:
            print("metricdim: interrupted", file=sys.stderr)
            return INTERRUPTED
        except Exception as error:
            with suppress(MemoryError):
                print(f"metricdim: {_explained(error)}", file=sys.stderr)
            return BAD_INPUT
    return _CUT_SHORT if status == ANSWER and out.has_open_questions else status


def _run(options: Namespace) -> int:
    try:
        return int(options.run(options))
    except PycoreError as error:
        complain(error, options)
        return status_for(error)


def _explained(error: Exception) -> str:
    if sys.flags.dev_mode:
        import traceback

        return "".join(traceback.format_exception(error))
    if isinstance(error, MemoryError):
        return "Out of memory."
    if isinstance(error, BlockingIOError) or "can't start new thread" in str(error):
        return (
            "The system refused a new thread or process. Free some memory, raise its limits "
            "(ulimit -u and -v), or lower --jobs."
        )
    if isinstance(error, OSError):
        return str(error)
    return (
        f"Unexpected failure ({type(error).__name__}: {error}). "
        "Set PYTHONDEVMODE=1 to see where, and please report it."
    )
