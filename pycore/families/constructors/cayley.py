"""Cayley graphs and digraphs of cyclic groups, their products, and dihedral groups."""

from __future__ import annotations

import math
from functools import reduce
from itertools import product
from typing import NamedTuple

from pycore.families.drawings import on_ring, slanted
from pycore.families.family import Family, finished, joined, require, watched
from pycore.graphs.graph import Graph, Point

Element = tuple[int, ...]
"""One residue for each factor. In a dihedral group, (a, b) is r^a s^b."""
_INNER = 0.6


class Group(NamedTuple):
    """The product of cyclic groups of these orders, or the dihedral group of an n-gon."""

    orders: tuple[int, ...]
    is_dihedral: bool = False

    def __str__(self) -> str:
        return " x ".join(f"{'D' if self.is_dihedral else 'Z'}_{order}" for order in self.orders)

    @property
    def extents(self) -> tuple[int, ...]:
        """The modulus of each place of an element."""
        return (*self.orders, 2) if self.is_dihedral else self.orders

    def times(self, first: Element, second: Element) -> Element:
        """The group's operation."""
        if self.is_dihedral and first[1]:
            second = -second[0], second[1]
        return tuple((a + b) % n for a, b, n in zip(first, second, self.extents, strict=True))


class Generators(NamedTuple):
    """Each is a product of elements, as in r^2 s."""

    words: list[list[Element]]
    source: str

    def __str__(self) -> str:
        return self.source


def _elements(group: Group, generators: Generators) -> list[Element]:
    width = len(group.extents)
    is_fitting = all(len(x) == width for word in generators.words for x in word)
    require(is_fitting, f"each generator needs one number for each factor of {group}")
    found = [reduce(group.times, word, (0,) * width) for word in generators.words]
    require(all(map(any, found)), "no generator may be the identity")
    return list(dict.fromkeys(found))


def _size(group: Group, generators: Generators) -> tuple[int, int]:
    require(min(group.orders) > 0, "an order must be above 0")
    order = math.prod(group.extents)
    return order, 2 * order * len(_elements(group, generators))


def _cayley(group: Group, generators: Generators, directed: bool = False) -> Graph:
    elements, steps = list(product(*map(range, group.extents))), _elements(group, generators)
    arcs = ((x, group.times(x, step)) for x in elements for step in steps)

    def place(x: Element) -> Point:
        if len(group.orders) > 1:
            return slanted(x, group.orders)
        return on_ring(x[0], group.orders[0], _INNER if group.is_dihedral and x[1] else 1)

    def name(x: Element) -> str:
        return f"r{x[0]}{'s' * x[1]}" if group.is_dihedral else joined(x)

    graph = finished(watched(elements, arcs, directed=directed), place, name)
    if group.is_dihedral:
        graph.reading = graph.reading.warned("D_n has 2n elements here: r has order n, and s 2.")
    if not directed and len(graph.successors[0]) > len(steps):
        note = "The inverse of each generator was added. For arcs, write directed_cayley."
        graph.reading = graph.reading.warned(note)
    return graph


FAMILIES = (
    Family(
        "cayley(group, generators)",
        "Cay(Z_12, {1, 5})",
        "x joined to xs, in Z_n, Z_m x Z_n with pairs, or D_n with words in r and s",
        _size,
        _cayley,
        ("cay",),
    ),
    Family(
        "directed_cayley(group, generators)",
        "directed_cayley(D_4, {r, s})",
        "arcs from x to xs",
        _size,
        lambda group, generators: _cayley(group, generators, directed=True),
        ("cayley_digraph", "dicay"),
    ),
)
