"""Where `--jobs` and `--dask` send the graphs."""

from __future__ import annotations

import os
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from pycore.errors import InputError

if TYPE_CHECKING:
    from concurrent.futures import Executor

_BATCHES_A_WORKER = 4
_WORKERS_A_CORE = 4
_THREADS_EXPECTED = 4
"""Of a cluster that is still growing."""


@contextmanager
def executor_for(options: Namespace) -> Iterator[tuple[Executor | None, int]]:
    """The executor, if any, and how many batches keep it busy. Leaving waits for no call."""
    if options.dask:
        from pycore.cli.cluster import connected

        with connected(options.dask, options.time_limit) as cluster:
            yield cluster, _BATCHES_A_WORKER * max(cluster.threads, _THREADS_EXPECTED)
    elif options.jobs > 1:
        from concurrent.futures import BrokenExecutor

        from pycore.cli.processes import ProcessPool

        jobs = min(options.jobs, _WORKERS_A_CORE * (os.cpu_count() or 1))
        try:
            with ProcessPool(jobs) as pool:
                yield pool, _BATCHES_A_WORKER * jobs
        except BrokenExecutor:
            raise InputError("A worker process died. Free some memory, or lower --jobs.") from None
    else:
        yield None, 1
