"""One proof on many workers."""

import os
import signal
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import networkx as nx
import pytest
from distributed import Client, LocalCluster, get_task_stream

import pycore
from pycore.cover.exact import deepening

GRAPHS = [nx.gnp_random_graph(50, 0.3, 1), pycore.parse("johnson(10, 2)")]


class Counting(ThreadPoolExecutor):
    submitted = 0

    def submit(self, *arguments):
        self.submitted += 1
        return super().submit(*arguments)


@pytest.fixture(autouse=True)
def soon(monkeypatch):
    monkeypatch.setattr(deepening, "_LONG_RUN", 0)


@pytest.mark.parametrize("graph", GRAPHS)
@pytest.mark.parametrize("workers", [1, 3])
def test_the_set_does_not_depend_on_the_workers(graph, workers):
    alone = pycore.solve(graph, engine="search")
    with Counting(workers) as executor:
        assert pycore.solve(graph, engine="search", executor=executor) == alone
    assert alone.optimal
    assert executor.submitted


def test_lost_workers_lose_nothing():
    alone = pycore.solve(GRAPHS[0], engine="search")
    crashes = []
    with ProcessPoolExecutor(1, get_context("spawn")) as executor:

        def crash(progress):
            if progress.lower_bound == alone.dimension - 1 and not crashes:
                crashes.append(executor.submit(os._exit, 1))

        assert pycore.solve(GRAPHS[0], engine="search", executor=executor, progress=crash) == alone
        assert isinstance(crashes[0].exception(), BrokenExecutor)


def test_one_proof_on_a_dask_cluster_that_loses_a_worker():
    alone = pycore.solve(GRAPHS[0], engine="search")
    settings = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with LocalCluster(n_workers=2, **settings) as cluster, Client(cluster) as client:
        victim, executor = cluster.workers[0], client.get_executor(pure=False)
        lost, victims = victim.worker_address, [victim.pid]

        def crash(progress):
            if progress.lower_bound == alone.dimension - 1 and victims:
                os.kill(victims.pop(), getattr(signal, "SIGKILL", signal.SIGTERM))

        with get_task_stream(client) as tasks:
            shared = pycore.solve(GRAPHS[0], engine="search", executor=executor, progress=crash)
        assert shared == alone
        assert lost not in client.nthreads()
        assert any(task["status"] == "OK" and task["worker"] != lost for task in tasks.data)
