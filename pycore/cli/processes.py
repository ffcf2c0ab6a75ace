"""The processes behind `--jobs`. They stop at once when told to, and never outlive the command.

`ProcessPoolExecutor` waits for running calls, and can deadlock if its workers are killed. Its
workers, like those of loky and pebble, go on with their calls when the parent is killed.
"""

from __future__ import annotations

import os
import signal
import sys
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import suppress
from multiprocessing import get_context, parent_process, resource_tracker
from multiprocessing.process import BaseProcess
from queue import SimpleQueue
from threading import Lock, Thread
from typing import Any, TypeVar

_Value = TypeVar("_Value")
_SPAWNING = get_context("spawn")
"""Forking is unsafe once HiGHS has threads."""


class ProcessPool(Executor):
    """Each of `size` threads hands calls to a process of its own, started when first needed."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._calls: SimpleQueue[tuple[Future[Any], object] | None] = SimpleQueue()
        self._processes: list[BaseProcess] = []
        self._starting = Lock()
        self._is_shut = False
        for _ in range(size):
            Thread(target=self._feed, daemon=True).start()

    def submit(self, fn: Callable[..., _Value], /, *args: Any, **kwargs: Any) -> Future[_Value]:
        """The future fails with `BrokenExecutor` if its process dies. Later calls get a new one."""
        future: Future[_Value] = Future()
        self._calls.put((future, (fn, args, kwargs)))
        return future

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = True) -> None:
        """Kill the workers. Calls that are not finished are abandoned."""
        with self._starting:
            self._is_shut = True
        for process in self._processes:
            process.kill()
        for process in self._processes:
            process.join()
        for _ in range(self._size):
            self._calls.put(None)

    def _feed(self) -> None:
        pipe = None
        for future, call in iter(self._calls.get, None):
            if not future.set_running_or_notify_cancel():
                continue
            try:
                pipe = pipe or self._start_worker()
                pipe.send(call)
                value, error = pipe.recv()
            except (EOFError, ConnectionError):
                pipe, error = None, BrokenExecutor()
            except Exception as failure:
                pipe, error = None, failure
            if error:
                future.set_exception(error)
            else:
                future.set_result(value)

    def _start_worker(self) -> Any:
        with self._starting:
            if self._is_shut:
                raise BrokenExecutor
            if sys.platform != "win32":
                # A worker inherits this mask, so that Ctrl-C cannot hit it while it starts up.
                resource_tracker.ensure_running()  # Starting it later would clear the mask.
                signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
            pipe, far_end = _SPAWNING.Pipe()
            with far_end:
                process = _SPAWNING.Process(target=_serve, args=(far_end,), daemon=True)
                process.start()
            self._processes.append(process)
        return pipe


def _serve(pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(Exception):  # The parent sees the pipe close, and reports it.
        Thread(target=_end_with_parent, daemon=True).start()
        while True:
            function, args, kwargs = pipe.recv()
            try:
                reply: tuple[object, Exception | None] = function(*args, **kwargs), None
            except Exception as error:
                reply = None, error
            pipe.send(reply)


def _end_with_parent() -> None:
    parent = parent_process()
    assert parent
    parent.join()
    os._exit(0)
