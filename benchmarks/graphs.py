"""The graphs of the benchmarks, by name."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import networkx as nx

import pycore

Graphs = dict[str, Callable[[], Any]]


def _geometric(size: int, radius: float, seed: int = 1) -> Any:
    graph = nx.random_geometric_graph(size, radius, seed=seed)
    return graph.subgraph(max(nx.connected_components(graph), key=len)).copy()


def _without_twins(graph: Any) -> Any:
    while True:
        kept = {frozenset({vertex, *graph[vertex]}): vertex for vertex in graph}
        if len(kept) == len(graph):
            return graph
        graph = graph.subgraph(kept.values()).copy()


def _family(text: str) -> Callable[[], Any]:
    return lambda: pycore.parse(text).to_networkx()


STANDARD: Graphs = {
    "Q6": lambda: nx.hypercube_graph(6),
    "Q7": lambda: nx.hypercube_graph(7),
    "Paley 29": _family("paley(29)"),
    "Paley 61": _family("paley(61)"),
    "G(50, 0.2)": lambda: nx.gnp_random_graph(50, 0.2, seed=1),
    "12 × 12 torus": lambda: nx.grid_2d_graph(12, 12, periodic=True),
    "cubic, 100": lambda: nx.random_regular_graph(3, 100, seed=1),
    "Les Misérables": nx.les_miserables_graph,
    "geometric, 300": lambda: _geometric(300, 0.1),
    "geometric, 1,500": lambda: _geometric(1500, 0.04),
}
FURTHER: Graphs = {
    "G(45, 0.4), seed 7": lambda: nx.gnp_random_graph(45, 0.4, seed=7),
    "Barabási–Albert, 120, seed 8": lambda: nx.barabasi_albert_graph(120, 2, seed=8),
    "Watts–Strogatz, 90, seed 9": lambda: nx.watts_strogatz_graph(90, 6, 0.1, seed=9),
    "geometric, 200, seed 10": lambda: _geometric(200, 0.14, 10),
    "power-law cluster, 100, seed 11": lambda: nx.powerlaw_cluster_graph(100, 2, 0.7, seed=11),
    "K6 □ K6": _family("hamming(2, 6)"),
    "Kneser(10, 2)": _family("kneser(10, 2)"),
    "wheel, 40": _family("wheel(40)"),
    "complement of the cycle, 45": lambda: nx.complement(nx.cycle_graph(45)),
    "karate club": nx.karate_club_graph,
    "de Bruijn digraph B(3, 4)": _family("de_bruijn(3, 4)"),
    "digraph G(70, 0.06), seed 12": _family("random_digraph(70, 0.06, 12)"),
    "tournament, 45, seed 13": lambda: nx.tournament.random_tournament(45, seed=13),
    "scale-free digraph, 150, seed 14": lambda: nx.DiGraph(nx.scale_free_graph(150, seed=14)),
    "out-tree, 90, seed 15": lambda: nx.gn_graph(90, seed=15).reverse(),
}
MIXED: Graphs = {
    "GP(20, 2)": lambda: nx.generalized_petersen_graph(20, 2),
    "Q6": lambda: nx.hypercube_graph(6),
    "8 × 10 grid": lambda: nx.grid_2d_graph(8, 10),
    "G(40, 0.2)": lambda: nx.gnp_random_graph(40, 0.2, seed=2),
    "Barabási–Albert, 120": lambda: nx.barabasi_albert_graph(120, 2, seed=3),
    "geometric, 300": lambda: _without_twins(_geometric(330, 0.09, 4)),
}
"""For the variants: connected, undirected, and each with an identifying code."""
HARD: Graphs = {
    "Q8": lambda: nx.hypercube_graph(8),
    "Q9": lambda: nx.hypercube_graph(9),
    "Q10": lambda: nx.hypercube_graph(10),
    "G(300, 0.05)": lambda: nx.gnp_random_graph(300, 0.05, seed=1),
    "G(200, 0.5)": lambda: nx.gnp_random_graph(200, 0.5, seed=1),
    "cubic, 1,000": lambda: nx.random_regular_graph(3, 1000, seed=1),
    "Barabási–Albert, 1,000": lambda: nx.barabasi_albert_graph(1000, 3, seed=1),
    "G(2000, 0.005)": lambda: nx.gnp_random_graph(2000, 0.005, seed=1),
}
LONG: Graphs = {
    "G(100, 0.1)": lambda: nx.gnp_random_graph(100, 0.1, seed=1),
    "Barabási–Albert, 300": lambda: nx.barabasi_albert_graph(300, 2, seed=1),
    "10,000 vertices, 15,000 random edges": lambda: nx.gnm_random_graph(10**4, 15_000, seed=1),
    "10,000 vertices, 30,000 random arcs": lambda: nx.gnm_random_graph(10**4, 30_000, 1, True),
    "cubic, 10,000": lambda: nx.random_regular_graph(3, 10**4, seed=1),
    "Barabási–Albert, 10,000": lambda: nx.barabasi_albert_graph(10**4, 2, seed=1),
}
EVERY = {**STANDARD, **FURTHER, **HARD, **LONG}
