"""Where `--jobs` and `--dask` send the graphs."""

from __future__ import annotations

import os
import signal
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from pycore.errors import InputError

if TYPE_CHECKING:
    from concurrent.futures import Executor

_BATCHES_A_WORKER = 4
_WORKERS_A_CORE = 4
_MOST_ON_WINDOWS = 61
"""`ProcessPoolExecutor` refuses more there."""


@contextmanager
def executor_for(options: Namespace) -> Iterator[tuple[Executor | None, int]]:
    """The executor, if any, and how many batches keep it busy."""
    if options.dask:
        with _dask(options.dask) as found:
            yield found
    elif options.jobs > 1:
        with _processes(usable_jobs(options.jobs)) as found:
            yield found
    else:
        yield None, 1


def usable_jobs(wanted: int) -> int:
    """As many of the `wanted` processes as this system can use."""
    jobs = min(wanted, _WORKERS_A_CORE * (os.cpu_count() or 1))
    return min(jobs, _MOST_ON_WINDOWS) if sys.platform == "win32" else jobs


@contextmanager
def _processes(jobs: int) -> Iterator[tuple[Executor, int]]:
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
    from multiprocessing import active_children, get_context

    # Forking is unsafe once HiGHS has threads.
    pool = ProcessPoolExecutor(
        jobs, get_context("spawn"), signal.signal, (signal.SIGINT, signal.SIG_IGN)
    )
    try:
        yield pool, _BATCHES_A_WORKER * jobs
    except BaseException as error:
        for process in active_children():
            process.terminate()
        if isinstance(error, BrokenExecutor):
            raise InputError("A worker process died. Free some memory, or lower --jobs.") from None
        raise
    finally:
        pool.shutdown()


@contextmanager
def _dask(address: str) -> Iterator[tuple[Executor, int]]:
    try:
        from distributed import Client
    except ImportError:
        hint = 'In the checkout, run: pip install ".[dask]"'
        raise InputError(f"--dask needs the dask extra. {hint}") from None
    try:
        client = Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot reach a Dask scheduler: {error}. Check the address.") from None
    with client:
        threads = max(4, sum(client.nthreads().values()))
        yield client.get_executor(pure=False), _BATCHES_A_WORKER * threads
