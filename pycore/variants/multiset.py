"""Multiset resolving sets (Simanjuntak et al. 2017), and outer ones (Gil-Pons et al. 2019).

A vertex knows its distances from the landmarks, but not which is whose. More landmarks can do
worse, and twins can leave a graph with no such set, so neither is a covering problem.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import ClassVar

from pycore.bits import members
from pycore.clock import paced
from pycore.cover.problem import Flaw
from pycore.graphs.graph import Graph
from pycore.rows.codes import Codes, Item
from pycore.rows.definition import Definition, Setting
from pycore.rows.signatures import spread_of_pairs


def alike(keys: Mapping[int, Hashable]) -> list[list[int]]:
    """The groups of two or more vertices that have the same key."""
    groups: dict[Hashable, list[int]] = {}
    for vertex, key in keys.items():
        groups.setdefault(key, []).append(vertex)
    return [group for group in groups.values() if len(group) > 1]


def pairs_in(groups: Iterable[list[int]]) -> Iterator[Flaw]:
    """A spread of each group's pairs."""
    return (pair for group in groups for pair in spread_of_pairs(group))


class Uncovered(Definition):
    """What the variants that are no covering share. "Unreachable" is one more distance."""

    group = "Multisets and partitions"
    is_covering = False
    most_vertices = 1_000
    why_no_tolerance = why_no_radius = "it compares exact distances."

    def __init__(self, graph: Graph, setting: Setting) -> None:
        super().__init__(graph, setting)
        limit = None if setting.truncate is None else setting.truncate // graph.unit
        self.codes = Codes(graph, self.items, limit)

    def row(self, flaw: Flaw) -> int:
        return self.codes.difference(*flaw)


class Multiset(Uncovered):
    """All vertices must differ."""

    name = "multiset"
    title = "Multiset dimension"
    set_title = "Multiset resolving set"
    meaning = "whose distances, without their order, tell all vertices apart"
    evidence = "Any two rows differ even when each is sorted"
    is_outer: ClassVar[bool] = False

    def groups(self, landmarks: list[int]) -> list[list[int]]:
        """Those that stay confused."""
        columns = [self.codes.seen_from(landmark) for landmark in paced(landmarks)]
        vertices = sorted(set(range(self.size)).difference(landmarks if self.is_outer else ()))
        return alike({v: tuple(sorted([seen[v] for seen in columns])) for v in paced(vertices)})

    def flaws(self, chosen: int) -> Iterator[Flaw]:
        return pairs_in(self.groups(members(chosen)))

    def confusion(self, landmarks: list[int]) -> list[list[Item]]:
        return [[(vertex,) for vertex in group] for group in self.groups(landmarks)]

    def shortfall(self, flaw: Flaw, one: str = "landmark", many: str = "landmarks") -> str:
        first, second = map(self.named, self.subjects(flaw))
        return f"{first} and {second} have the same distances from the {many}, in some order."


class OuterMultiset(Multiset):
    """Only the vertices that are no landmarks must differ, so there always is a set."""

    name = "outer-multiset"
    title = "Outer multiset dimension"
    set_title = "Outer multiset resolving set"
    meaning = "whose distances, without their order, tell all other vertices apart"
    evidence = "Any two rows without a 0 differ even when each is sorted"
    is_outer = True
