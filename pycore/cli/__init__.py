"""The `metricdim` command."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

from pycore.cli.arguments import build_parser
from pycore.cli.report import BAD_INPUT, INTERRUPTED, complain, status_for
from pycore.cover.highs import is_winding_down
from pycore.errors import PycoreError


def run_and_exit() -> NoReturn:
    """The entry point. It does not wait for a HiGHS run whose result is no longer wanted."""
    status = main()
    if is_winding_down():
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(status)
    sys.exit(status)


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Files and pipes get UTF-8 on every system; a terminal shows what it can.
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    options = build_parser().parse_args(argv)
    try:
        status: int = options.run(options)
        sys.stdout.flush()
    except PycoreError as error:
        complain(error, options)
        return status_for(error)
    except KeyboardInterrupt:
        print("metricdim: interrupted", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except (OSError, MemoryError) as error:
        print(f"metricdim: {str(error) or 'Out of memory.'}", file=sys.stderr)
        return BAD_INPUT
    return status
