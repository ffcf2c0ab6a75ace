"""Reading: against NetworkX, and at ten times the size."""

from __future__ import annotations

import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import networkx as nx

import pycore
from benchmarks.harness import best_of_three, heading, row


def _lines(head: str, pattern: str) -> Callable[[Any], str]:
    return lambda graph: (
        head.format(n=len(graph), m=graph.size())
        + "".join(pattern.format(u + 1, v + 1) for u, v in graph.edges)
    )


def _ours(format: str) -> Callable[[Any], str]:
    return lambda graph: pycore.to_text(graph, format)


_WRITERS: dict[str, Callable[[Any], str]] = {
    "edge list": _lines("", "{} {}\n"),
    "edge list with arrows": _lines("", "{} -> {}\n"),
    "CSV": _lines("source,target\n", "{},{}\n"),
    "adjacency list": lambda g: "".join(f"{v}: {' '.join(map(str, g[v]))}\n" for v in g),
    "sparse6": lambda graph: str(nx.to_sparse6_bytes(graph).decode()),
    "DOT": _ours("dot"),
    "GraphML": _ours("graphml"),
    "GML": lambda graph: "\n".join(nx.generate_gml(graph)),
    "Pajek": _lines("*Vertices {n}\n*Edges\n", "{} {}\n"),
    "Matrix Market": _lines(
        "%%MatrixMarket matrix coordinate pattern general\n{n} {n} {m}\n", "{} {}\n"
    ),
    "DIMACS": _lines("p edge {n} {m}\n", "e {} {}\n"),
    "JSON": _ours("json"),
    "literal": lambda graph: str(list(graph.edges)),
}

if __name__ == "__main__":
    heading("1,000,000 edges", "`pycore.read`, s", "`read_edgelist` ÷ `pycore.read`")
    million = nx.gnm_random_graph(10**5, 10**6, seed=1)
    texts = {
        "pairs": _lines("", "{} {}\n")(million),
        "weighted": _lines("", "{} {} 0.5\n")(million),
    }
    del million
    with tempfile.TemporaryDirectory() as folder:
        for name, text in texts.items():
            path = Path(folder, "edges")
            path.write_text(text)
            ours = best_of_three(pycore.read, path)
            row(name, ours, best_of_three(lambda p: nx.read_edgelist(p, data=False), path) / ours)
    heading("Format", "20,000 edges, s", "200,000 edges, s", "Ratio")
    for name, write in _WRITERS.items():
        sized = [
            write(nx.gnm_random_graph(edges // 5, edges, seed=1)) for edges in (20_000, 200_000)
        ]
        small, large = (best_of_three(pycore.parse, text) for text in sized)
        row(name, small, large, large / small)
