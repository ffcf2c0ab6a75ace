"""Runs native code on a thread that Python does not wait for at exit.

A cancelled HiGHS run can take many seconds to notice.
"""

from __future__ import annotations

import atexit
import sys
from collections.abc import Callable
from concurrent.futures import Future
from threading import Thread

_running: set[Future[object]] = set()


def start_in_background(call: Callable[[], object]) -> Future[object]:
    """The future has what `call` returns or raises."""
    future: Future[object] = Future()

    def run() -> None:
        _running.add(future)
        try:
            future.set_result(call())
        except Exception as error:
            future.set_exception(error)
        _running.remove(future)

    Thread(target=run, daemon=True).start()
    return future


@atexit.register
def _let_threads_sleep() -> None:
    """Before 3.14, Python unwinds a thread that comes back to it during the exit.

    With glibc, C++ answers that with `std::terminate`, which aborts the process. So have it put
    the thread to sleep, as later versions of Python do themselves.
    """
    if _running and sys.platform == "linux" and sys.version_info < (3, 14):
        from ctypes import CDLL

        set_terminate = CDLL("libstdc++.so.6")["_ZSt13set_terminatePFvvE"]
        set_terminate(CDLL(None).pause)
