"""Merge, the recogniser and the follow-up questions on co-trees."""

from __future__ import annotations

import os
import sys
import tempfile
from contextlib import redirect_stderr, redirect_stdout
from itertools import islice
from pathlib import Path
from random import Random
from typing import Any

import pycore
from benchmarks.harness import best_of_three, cotree_text, heading, isolated, peak_megabytes, row
from pycore.cli import main


def _write(path: Path, leaves: int, shape: str, root: str) -> None:
    path.write_text(cotree_text(leaves, shape, root))


def _solve_file(path: Path) -> tuple[float, int]:
    with open(os.devnull, "w") as nowhere, redirect_stdout(nowhere), redirect_stderr(nowhere):
        return best_of_three(main, ["solve", str(path)]), peak_megabytes()


def _path_graph() -> float:
    import networkx

    return best_of_three(networkx.path_graph, 10**6)


def merge() -> None:
    """From the file to the printed answer."""
    peer = isolated(_path_graph) or 0.0
    heading("1,000,000 leaves", "s", "÷ `path_graph(10**6)`", "÷ 100,000 leaves", "MB")
    for shape, root in (("balanced", "*"), ("comb", "*"), ("balanced", "+"), ("comb", ">>")):
        runs = []
        with tempfile.TemporaryDirectory() as folder:
            for leaves in (10**5, 10**6):
                isolated(_write, Path(folder, "tree"), leaves, shape, root)
                runs.append(isolated(_solve_file, Path(folder, "tree")) or (0.0, 0))
        (small, _), (large, megabytes) = runs
        row(f"{shape}, root `{root}`", large, large / peer, large / small, megabytes)


def _decompose(graph: Any) -> object:
    from sage.all__sagemath_graphs import Graph

    return Graph(graph).modular_decomposition()


def recognition() -> None:
    """Undirected, since neither peer takes digraphs; vertices in a shuffled order."""
    import networkx
    from tralda.cograph import to_cotree

    sys.setrecursionlimit(20_000)  # passagemath recurses down a comb.
    heading("Co-graph", "Edges", "`solve`, s", "tralda ÷ `solve`", "passagemath ÷ `solve`")
    for shape, leaves in (("balanced", 1600), ("comb", 1750)):
        tree = pycore.parse(cotree_text(leaves, shape), undirected=True).expand()
        graph = networkx.empty_graph(Random(2).sample(range(leaves), leaves))
        graph.add_edges_from((u, v) for u, heads in enumerate(tree.successors) for v in heads)
        _decompose(networkx.path_graph(4))
        ours, tralda, sage = (
            best_of_three(work, graph) for work in (pycore.solve, to_cotree, _decompose)
        )
        row(shape, f"{graph.number_of_edges():,}", ours, tralda / ours, sage / ours)


def follow_ups() -> None:
    """Ten times the leaves should take about ten times as long."""
    heading("Question", "Shape", "10,000 leaves, s", "100,000 leaves, s", "Ratio")
    questions: dict[str, Any] = {
        "count": lambda tree: pycore.solve(tree, count=True).to_dict(),
        "membership": lambda tree: pycore.solve(tree, membership=True),
        "costs and constraints": lambda tree: pycore.solve(
            tree,
            require=["v1"],
            forbid=["v5"],
            costs={v: 1 + i % 7 for i, v in enumerate(tree.vertices)},
        ),
        "first 10 sets": lambda tree: list(islice(pycore.minimum_sets(tree), 10)),
    }
    for shape in ("balanced", "comb"):
        trees = [pycore.parse(cotree_text(leaves, shape)) for leaves in (10**4, 10**5)]
        for name, question in questions.items():
            small, large = (best_of_three(question, tree) for tree in trees)
            row(name, shape, small, large, large / small)


if __name__ == "__main__":
    merge()
    recognition()
    follow_ups()
