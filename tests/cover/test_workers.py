"""One proof on many workers."""

import os
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import networkx as nx
import pytest

import pycore
from pycore.cover import proving

GRAPHS = [nx.gnp_random_graph(50, 0.3, 1), pycore.parse("johnson(10, 2)")]


class Counting(ThreadPoolExecutor):
    submitted = 0

    def submit(self, *arguments):
        self.submitted += 1
        return super().submit(*arguments)


@pytest.fixture(autouse=True)
def soon(monkeypatch):
    monkeypatch.setattr(proving, "_LONG_RUN", 0)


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
