"""Named graphs such as `petersen` and `grid(4, 6)`, from a fixed list."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Hashable, Iterator
from difflib import get_close_matches
from itertools import chain, combinations, product
from random import Random
from typing import Any, NamedTuple

from pycore import limits
from pycore.clock import check_time, paced
from pycore.errors import InputError
from pycore.formats.claims import Claim, Fit, ReadOptions, Sample
from pycore.graphs.cotree import DIRECTED_JOIN, JOIN, LEAF, UNION, CoTree
from pycore.graphs.graph import BaseGraph, Graph, Reading
from pycore.graphs.interop import as_graph
from pycore.graphs.names import shown

_CALL = re.compile(
    r"(?>(?:\s++|#[^\n]*+)*)(?:nx\.)?([A-Za-z_]++)\s*+(?>(?:\(([^()]*+)\))?)\s*+(?>(?:#[^\n]*+\s*+)*)"
)
_LARGEST_ARGUMENT = 10**9
_LONGEST_NAME = 80
_SHORT_NAMES = {"K": "complete", "C": "cycle", "P": "path", "Q": "hypercube", "W": "wheel"}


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
        "n",
        lambda n: (n, n * degree(n)),
        lambda nx, n: getattr(nx, function + "_graph")(n, _watched(nx)),
    )


def _power(base: int, exponent: int) -> int:
    return int(max(base, 2) ** min(exponent, 64))


def _watched(nx: Any, directed: bool = False) -> Any:
    """An empty graph for a generator to fill, which looks at the running clock meanwhile."""
    graph = nx.DiGraph() if directed else nx.Graph()
    add_edge, add_edges = graph.add_edge, graph.add_edges_from

    def add_edge_in_time(tail: Hashable, head: Hashable) -> None:
        check_time()
        add_edge(tail, head)

    graph.add_edge = add_edge_in_time
    graph.add_edges_from = lambda edges: add_edges(paced(edges))
    return graph


def _paley(nx: Any, order: int) -> Any:
    if order < 3 or any(order % factor == 0 for factor in range(2, math.isqrt(order) + 1)):
        raise ValueError("p must be an odd prime")
    return nx.paley_graph(order, _watched(nx, directed=order % 4 == 3))


def _hamming(nx: Any, length: int, letters: int) -> Graph:
    """NetworkX's repeated products take ten times as long."""
    words = list(product(range(letters), repeat=length))
    steps = [letters**power for power in reversed(range(length))]
    successors = []
    for vertex, word in enumerate(paced(words)):
        places = list(zip(word, steps, strict=True))
        lower = (range(vertex - letter * step, vertex, step) for letter, step in places)
        higher = (range(vertex + step, vertex + (letters - x) * step, step) for x, step in places)
        successors.append(list(chain(*lower, *higher)))
    names: list[Hashable] = [("" if letters <= 10 else "_").join(map(str, word)) for word in words]
    return Graph(names, successors, Reading(directed=False))


def _kneser(nx: Any, n: int, k: int) -> Any:
    """NetworkX's own generator cannot be watched."""
    graph = _watched(nx)
    graph.add_edges_from(
        (subset, other)
        for subset in combinations(range(n), k)
        for other in combinations([x for x in range(n) if x not in subset], k)
    )
    return graph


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
            n, p, seed=seed, directed=directed, create_using=_watched(nx, directed)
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
        "m, n",
        lambda m, n: (m + n, 2 * m * n),
        lambda nx, m, n: nx.complete_bipartite_graph(m, n, _watched(nx)),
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
    "kneser": _Family("n, k", _kneser_size, _kneser),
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


def claim(sample: Sample) -> Claim | None:
    """A family; or one line that seems to name a graph in a way that is not read."""
    if sample.is_whole and is_family(sample.head):
        return Claim(Fit.MARKED)
    if len(sample.lines) != 1 or len(line := sample.lines[0]) > _LONGEST_NAME:
        return None
    words = [_family_name(word) for word in re.findall(r"[A-Za-z_]+", line)]
    near = [name for word in words for name in get_close_matches(word, _FAMILIES, 1, 0.8)]
    short = re.match(r"([KCPQW])_?[{(]?(\d+)(?:$|[,}()]|\s*[x□])", line)
    if short:
        near = [_SHORT_NAMES[short[1]]]
    if not near or (not short and re.search(r"--|->|^\w+,\w+$", line)):
        return None
    usage = USAGES[list(_FAMILIES).index(near[0])]
    message = f"{shown(line)} is no graph that is known here. Did you mean {usage}?"
    return sample.refusal(Fit.CHECKED, line, message)


def read(text: str, options: ReadOptions) -> Iterator[BaseGraph]:
    """The one graph that `text` names. A seed may be left out, and is 0 then."""
    undirected = options.undirected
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
    if undirected and not isinstance(built, Graph) and built.is_directed():
        built = built.to_undirected()
    graph = as_graph(built, with_attributes=not arguments).expand()
    names: list[Hashable] = [
        "_".join(map(str, vertex)) if isinstance(vertex, tuple) else str(vertex)
        for vertex in graph.vertices
    ]
    reading = Reading("family", graph.reading.directed, graph.reading.warnings, title)
    named = Graph(names, graph.successors, reading)
    named.attributes = graph.attributes
    yield named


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
