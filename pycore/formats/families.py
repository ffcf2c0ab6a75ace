"""Named graphs such as `petersen` and `grid(4, 6)`, from a fixed list."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Hashable, Iterator
from random import Random
from typing import Any, NamedTuple

from pycore import limits
from pycore.cograph.cotree import DIRECTED_JOIN, JOIN, LEAF, UNION, CoTree
from pycore.errors import InputError
from pycore.graph import BaseGraph, Graph, Reading
from pycore.interop import from_networkx
from pycore.names import shown

_CALL = re.compile(
    r"(?>(?:\s++|#[^\n]*+)*)(?:nx\.)?([A-Za-z_]++)\s*+(?>(?:\(([^()]*+)\))?)\s*+(?>(?:#[^\n]*+\s*+)*)"
)
_LARGEST_ARGUMENT = 10**9


class _Family(NamedTuple):
    parameters: str
    size: Callable[..., tuple[float, float]]
    """Vertices and arcs, or a little more."""
    build: Callable[..., Any]
    """Takes the NetworkX module, then the arguments."""


def _fixed(function: str) -> _Family:
    return _Family("", lambda: (0, 0), lambda nx: getattr(nx, function + "_graph")())


def _sized(function: str, degree: Callable[[int], int]) -> _Family:
    return _Family(
        "n", lambda n: (n, n * degree(n)), lambda nx, n: getattr(nx, function + "_graph")(n)
    )


def _power(base: int, exponent: int) -> int:
    return int(max(base, 2) ** min(exponent, 64))


def _paley(nx: Any, order: int) -> Any:
    if order < 3 or any(order % factor == 0 for factor in range(2, math.isqrt(order) + 1)):
        raise ValueError("p must be an odd prime")
    return nx.Graph(nx.paley_graph(order)) if order % 4 == 1 else nx.paley_graph(order)


def _hamming(nx: Any, length: int, letters: int) -> Any:
    graph = nx.empty_graph([()])
    for _ in range(length):
        product = nx.cartesian_product(graph, nx.complete_graph(letters))
        graph = nx.relabel_nodes(product, lambda vertex: (*vertex[0], vertex[1]))
    return nx.relabel_nodes(graph, lambda word: ("" if letters <= 10 else "_").join(map(str, word)))


def _de_bruijn(nx: Any, letters: int, length: int) -> Any:
    size = letters**length
    return nx.DiGraph((v, (v * letters + c) % size) for v in range(size) for c in range(letters))


def _kneser_size(n: int, k: int) -> tuple[int, int]:
    if not 0 < 2 * k <= n:
        raise ValueError("k must be from 1 to n / 2")
    subsets = math.comb(n, min(k, 30))
    return subsets, subsets * math.comb(n - k, min(k, 30))


def _random(directed: bool) -> _Family:
    return _Family(
        "n, p, seed",
        lambda n, p, seed: (n, n * n * p),
        lambda nx, n, p, seed: (nx.gnp_random_graph if n <= 2000 else nx.fast_gnp_random_graph)(
            n, p, seed=seed, directed=directed
        ),
    )


_FAMILIES = {
    **{name: _fixed(name) for name in ("petersen", "heawood", "pappus", "desargues", "frucht")},
    "dodecahedron": _fixed("dodecahedral"),
    "icosahedron": _fixed("icosahedral"),
    "karate_club": _fixed("karate_club"),
    "les_miserables": _fixed("les_miserables"),
    **{name: _sized(name, lambda n: 4) for name in ("path", "cycle", "star", "wheel")},
    "complete": _sized("complete", lambda n: n - 1),
    "complete_bipartite": _Family(
        "m, n", lambda m, n: (m + n, 2 * m * n), lambda nx, m, n: nx.complete_bipartite_graph(m, n)
    ),
    "grid": _Family(
        "m, n", lambda m, n: (max(m * n, m, n), 0), lambda nx, m, n: nx.grid_2d_graph(m, n)
    ),
    "torus": _Family(
        "m, n",
        lambda m, n: (max(m * n, m, n), 0),
        lambda nx, m, n: nx.grid_2d_graph(m, n, periodic=True),
    ),
    "hypercube": _Family(
        "d", lambda d: (_power(2, d), d * _power(2, d)), lambda nx, d: _hamming(nx, d, 2)
    ),
    "hamming": _Family("d, q", lambda d, q: (_power(q, d), d * q * _power(q, d)), _hamming),
    "kneser": _Family("n, k", _kneser_size, lambda nx, n, k: nx.kneser_graph(n, k)),
    "paley": _Family("p", lambda p: (p, p * p // 2), _paley),
    "de_bruijn": _Family("q, d", lambda q, d: (_power(q, d), q * _power(q, d)), _de_bruijn),
    "random_graph": _random(directed=False),
    "random_digraph": _random(directed=True),
    "random_tree": _Family(
        "n, seed",
        lambda n, seed: (n, 2 * n),
        lambda nx, n, seed: nx.random_labeled_tree(n, seed=seed),
    ),
    "random_cograph": _Family("n, seed", lambda n, seed: (n, 0), lambda nx, n, seed: None),
}
USAGES = [name + f"({f.parameters})" * bool(f.parameters) for name, f in _FAMILIES.items()]


def _family_name(word: str) -> str:
    word = word.lower()
    return word if word in _FAMILIES else word.removesuffix("_graph")


def is_family(text: str) -> bool:
    """Whether `text` is the name of a family, or has the form of a call with numbers."""
    call = _CALL.fullmatch(text)
    if not call or call[2] is None:
        return bool(call and _family_name(call[1]) in _FAMILIES)
    return _family_name(call[1]) in _FAMILIES or bool(re.fullmatch(r"[\d\s.,]*", call[2]))


def read_family(text: str, undirected: bool) -> Iterator[BaseGraph]:
    """The one graph that `text` names. A seed may be left out, and is 0 then."""
    call = _CALL.fullmatch(text)
    offset = call.start(1) if call else 0
    name = _family_name(call[1]) if call else ""
    if not call or name not in _FAMILIES:
        message = f"{shown(name or text.strip())} is no known family. Choose from: "
        raise InputError.at(text, offset, message + ", ".join(USAGES) + ".")
    family = _FAMILIES[name]
    usage = USAGES[list(_FAMILIES).index(name)]
    try:
        arguments = _arguments(family, call[2] or "")
        vertices, arcs = family.size(*arguments)
    except ValueError as error:
        raise InputError.at(text, offset, f"Write {usage}: {error}.") from None
    remedy = "Choose smaller numbers."
    limits.enforce(int(vertices), limits.MAX_FAMILY_VERTICES, "vertices for a family", remedy)
    limits.enforce(int(arcs), limits.MAX_FAMILY_ARCS, "arcs for a family", remedy)
    title = name + f"({', '.join(map(str, arguments))})" * bool(arguments)
    if name == "random_cograph":
        yield _random_cotree(int(arguments[0]), int(arguments[1]), undirected, title)
        return
    import networkx

    try:
        built = family.build(networkx, *arguments)
    except (ValueError, networkx.NetworkXException) as error:
        raise InputError.at(text, offset, f"Write {usage}: {error}.") from None
    graph = from_networkx(built.to_undirected() if undirected else built)
    names: list[Hashable] = [
        "_".join(map(str, vertex)) if isinstance(vertex, tuple) else str(vertex)
        for vertex in graph.vertices
    ]
    reading = Reading("family", graph.reading.directed, graph.reading.warnings, title)
    yield Graph(names, graph.successors, reading)


def _arguments(family: _Family, text: str) -> list[float]:
    parameters = family.parameters.split(", ") if family.parameters else []
    words = [word.strip().removeprefix("seed=") for word in text.split(",")] if text.strip() else []
    if parameters[len(words) :] == ["seed"]:
        words.append("0")
    if len(words) != len(parameters):
        raise ValueError(f"it takes {len(parameters)} of these numbers, not {len(words)}")
    values: list[float] = []
    for parameter, word in zip(parameters, words, strict=True):
        if parameter == "p" and len(parameters) > 1:
            if not re.fullmatch(r"0?\.[0-9]+|[01](?:\.0*)?", word):
                raise ValueError("p must be from 0 to 1")
            values.append(float(word))
        elif re.fullmatch("[0-9]{1,30}", word) and (int(word) or parameter == "seed"):
            values.append(int(word) if parameter == "seed" else min(int(word), _LARGEST_ARGUMENT))
        else:
            raise ValueError(f"{parameter} must be a whole number above 0")
    return values


def _random_cotree(size: int, seed: int, undirected: bool, title: str) -> CoTree:
    """A strongly connected co-graph. It draws on `random()` alone, which Python keeps stable."""
    draw = Random(seed).random
    choices = (UNION, JOIN, JOIN if undirected else DIRECTED_JOIN)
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
    reading = Reading("family", DIRECTED_JOIN in backwards, (), title)
    return CoTree(names, bytes(backwards[::-1]), reading)
