"""Random graphs. The same seed gives the same graph."""

from __future__ import annotations

from collections.abc import Hashable
from itertools import combinations
from random import Random

from pycore.families.drawings import ring_of
from pycore.families.family import Family, finished, nx, watched
from pycore.graphs.cotree import DIRECTED_JOIN, JOIN, LEAF, UNION, CoTree
from pycore.graphs.graph import Graph, Reading

_ALL_PAIRS_SIZE = 2000


def _by_chance(n: int, p: float, seed: int, directed: bool = False) -> Graph:
    generate = nx().gnp_random_graph if n <= _ALL_PAIRS_SIZE else nx().fast_gnp_random_graph
    empty = watched(directed=directed)
    return finished(generate(n, p, seed=seed, directed=directed, create_using=empty))


def _tournament(n: int, seed: int) -> Graph:
    draw = Random(seed).random
    arcs = ((u, v) if draw() < 0.5 else (v, u) for u, v in combinations(range(n), 2))
    return finished(watched(range(n), arcs, directed=True), ring_of(range(n)))


def _cotree(size: int, seed: int) -> CoTree:
    """A strongly connected co-graph. It draws on `random()` alone, which Python keeps stable."""
    draw, choices = Random(seed).random, (UNION, JOIN, DIRECTED_JOIN)
    backwards, pending = bytearray(), [size]
    while pending:
        leaves = pending.pop()
        if leaves == 1:
            backwards.append(LEAF)
        else:
            backwards.append(choices[int(3 * draw())] if backwards else JOIN)
            left = 1 + int((leaves - 1) * draw())
            pending += (left, leaves - left)
    names: list[Hashable] = list(map(str, range(size)))
    return CoTree(names, bytes(backwards[::-1]), Reading("family", DIRECTED_JOIN in backwards))


def _chance_size(n: int, p: float, seed: int) -> tuple[int, int]:
    return n, int(n * n * p)


FAMILIES = (
    Family(
        "random_graph(n, p, seed)",
        "random_graph(30, 0.2, 1)",
        "each edge with probability p",
        _chance_size,
        _by_chance,
    ),
    Family(
        "random_digraph(n, p, seed)",
        "random_digraph(20, 0.2, 1)",
        "each arc with probability p",
        _chance_size,
        lambda n, p, seed: _by_chance(n, p, seed, directed=True),
    ),
    Family(
        "random_tree(n, seed)",
        "random_tree(24, 3)",
        "any labelled tree, equally likely",
        lambda n, seed: (n, 2 * n),
        lambda n, seed: finished(nx().random_labeled_tree(n, seed=seed)),
    ),
    Family(
        "random_tournament(n, seed)",
        "random_tournament(9, 1)",
        "each pair's arc by a coin",
        lambda n, seed: (n, n * (n - 1) // 2),
        _tournament,
        ("tournament",),
    ),
    Family(
        "random_cograph(n, seed)",
        "random_cograph(16, 5)",
        "a strongly connected directed co-graph",
        lambda n, seed: (n, 0),
        _cotree,
    ),
)
