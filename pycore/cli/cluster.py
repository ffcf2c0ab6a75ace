"""The cluster behind `--dask`. Dask itself waits in silence for workers that can do the job."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future
from contextlib import contextmanager
from pkgutil import resolve_name
from time import monotonic
from typing import Any, TypeVar

from pycore import __version__
from pycore.cli import report
from pycore.clock import Clock
from pycore.errors import InputError

_Value = TypeVar("_Value")
_CONNECTING_SECONDS = 10
_SECONDS_BETWEEN_LOOKS = 1.0
_LEAST_PATIENCE = 5.0
"""Seconds without a worker that any time limit allows. Dask needs some to restart one."""
_INSTALL = 'In the checkout, run: pip install ".[dask]"'


@contextmanager
def connected(address: str, patience: float) -> Iterator[Cluster]:
    """The cluster of a scheduler. It may be without workers for `patience` seconds."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError(f"--dask needs the dask extra. {_INSTALL}") from None
    try:
        client = Client(address, timeout=_CONNECTING_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot reach a Dask scheduler: {error}. Check the address.") from None
    with client:
        yield Cluster(client, max(patience, _LEAST_PATIENCE))


class Cluster(Executor):
    """Looks at the workers at the start, and whenever a result is slow to come."""

    def __init__(self, client: Any, patience: float) -> None:
        self._client, self._patience = client, patience
        self._executor = client.get_executor(pure=False)
        self._checked: set[str] = set()
        self._without_workers: Clock | None = None
        self._next_look = 0.0
        self.threads = 0
        try:
            version = client.run_on_scheduler(resolve_name, "pycore:__version__")
        except ImportError as error:
            version = error
        _require_our_version("scheduler", version)
        self.look()

    def submit(self, fn: Callable[..., _Value], /, *args: Any, **kwargs: Any) -> Future[_Value]:
        """Calls are sent even without workers, since an adaptive cluster starts them on demand."""
        self.look()
        return _WatchedFuture(self._executor.submit(fn, *args, **kwargs), self)

    def look(self) -> None:
        """Raise `InputError` if waiting for results is in vain."""
        if monotonic() < self._next_look and self._client.status == "running":
            return
        workers = self._workers()
        self.threads = sum(workers.values())
        if new := sorted(workers.keys() - self._checked):
            self._check(new)
        if workers:
            self._without_workers = None
        elif not self._without_workers:
            self._without_workers = Clock(self._patience)
            report.warn(["The Dask scheduler has no workers. Waiting for one."])
        elif not self._without_workers.remaining():
            raise InputError(
                f"The Dask scheduler had no workers for {self._patience:g} seconds. Start some "
                "with dask worker, raise --time-limit to wait longer, or use --jobs."
            )
        self._next_look = monotonic() + _SECONDS_BETWEEN_LOOKS

    def _workers(self) -> dict[str, int]:
        try:
            if self._client.status != "running":
                raise ConnectionError
            return dict(self._client.nthreads())
        except OSError:
            raise InputError("The Dask scheduler is gone. Restart it, or use --jobs.") from None

    def _check(self, workers: list[str]) -> None:
        versions = self._client.run(
            resolve_name, "pycore:__version__", workers=workers, on_error="return"
        )
        for worker, version in versions.items():
            if isinstance(version, str | ImportError):  # Else it has just left, or is restarting.
                _require_our_version(f"worker {worker}", version)
                self._checked.add(worker)


def _require_our_version(place: str, found: str | ImportError) -> None:
    if found != __version__:
        has = f"pycore {found}" if isinstance(found, str) else "no pycore"
        raise InputError(f"The Dask {place} has {has}, and needs {__version__}. {_INSTALL}")


class _WatchedFuture(Future[_Value]):
    """Has only what the solvers use: `cancel`, `done`, and `result` with a short timeout."""

    def __init__(self, future: Future[_Value], cluster: Cluster) -> None:
        super().__init__()
        self._future, self._cluster = future, cluster

    def cancel(self) -> bool:
        return self._future.cancel()

    def done(self) -> bool:
        return self._future.done()

    def result(self, timeout: float | None = None) -> _Value:
        try:
            return self._future.result(timeout)
        except TimeoutError:
            self._cluster.look()
            raise
