import json
import os
import signal
from concurrent.futures import ThreadPoolExecutor
from itertools import count, islice

import networkx as nx
import pytest
from distributed import Client, LocalCluster

import pycore
from pycore.cli import main

GRAPHS = nx.graph_atlas_g()[1:]
EXPECTED = [pycore.solve(graph).resolving_set for graph in GRAPHS]


def test_an_endless_stream_is_read_only_a_little_ahead():
    drawn = count()
    endless = (GRAPHS[next(drawn) % len(GRAPHS)] for _ in count())
    with ThreadPoolExecutor(2) as executor:
        results = islice(pycore.solve_many(endless, executor, ahead=2), 1000)
        assert [result.resolving_set for result in results] == EXPECTED[:1000]
    assert next(drawn) < 2500


def test_a_failing_graph_loses_no_other():
    graphs, failed = [nx.path_graph(3), nx.path_graph(2), nx.path_graph(4)], []
    results = pycore.solve_many(graphs, require=[2], on_error=lambda at, _: failed.append(at))
    assert ([result.vertices for result in results], failed) == ([3, 4], [1])
    with pytest.raises(pycore.InputError):
        list(pycore.solve_many(graphs, require=[2]))


@pytest.mark.parametrize(("option", "expected"), [("require", [0]), ("forbid", [2])])
def test_a_constraint_from_an_iterator_holds_for_every_graph(option, expected):
    graphs = [nx.path_graph(3), nx.Graph([(2, 1), (1, 0)])] * 2
    results = pycore.solve_many(graphs, **{option: iter([0])})
    assert [result.resolving_set for result in results] == [expected] * 4


def test_a_dask_cluster_that_loses_a_worker(tmp_path, capsys):
    settings = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with LocalCluster(n_workers=2, **settings) as cluster, Client(cluster) as client:
        path = tmp_path / "graphs.g6"
        path.write_text("".join(pycore.to_text(graph, "graph6") for graph in GRAPHS))
        assert main(["solve", str(path), "--json", "--dask", cluster.scheduler_address]) == 0
        printed = [json.loads(line)["dimension"] for line in capsys.readouterr().out.splitlines()]
        assert printed == list(map(len, EXPECTED))

        victim = cluster.workers[0]
        lost = victim.worker_address

        def graphs_with_a_crash():
            yield from GRAPHS * 4
            os.kill(victim.pid, getattr(signal, "SIGKILL", signal.SIGTERM))
            yield from GRAPHS * 2

        results = pycore.solve_many(graphs_with_a_crash(), client.get_executor(pure=False))
        assert [result.resolving_set for result in results] == EXPECTED * 6
        assert lost not in client.nthreads()


def test_a_batch_whose_result_is_lost_is_sent_again():
    class Losing(ThreadPoolExecutor):
        has_lost = False

        def submit(self, *arguments):
            is_first, self.has_lost = not self.has_lost, True
            return super().submit(int, "lost") if is_first else super().submit(*arguments)

    with Losing(1) as executor:
        assert [r.resolving_set for r in pycore.solve_many(GRAPHS, executor)] == EXPECTED
