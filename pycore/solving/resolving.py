"""The definition of a resolving set, and the check that follows it."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from itertools import takewhile

from pycore.cograph.check import cotree_flaw
from pycore.cograph.recognise import find_cotree
from pycore.graphs.confusion import confused_groups, split
from pycore.graphs.cotree import CoTree
from pycore.graphs.graph import UNREACHABLE, BaseGraph, Graph
from pycore.graphs.interop import as_graph
from pycore.graphs.names import shown
from pycore.graphs.rules import Rule, checked_rule

# Past this many steps of breadth-first search, a co-graph is checked on its co-tree.
_SEARCH_STEPS = 2_000_000


@dataclass(frozen=True)
class Check:
    """The verdict on a set; true if it resolves the graph.

    Otherwise `pair` holds two vertices that no landmark tells apart, or, under the rule
    "covered", `unreached` is a vertex that no landmark reaches.
    """

    resolves: bool
    pair: tuple[Hashable, Hashable] | None = None
    unreached: Hashable | None = None

    def __bool__(self) -> bool:
        return self.resolves

    def __str__(self) -> str:
        if self.resolves:
            return "The set resolves the graph."
        if self.pair:
            return f"No landmark tells {shown(self.pair[0])} from {shown(self.pair[1])}."
        return f"No landmark reaches {shown(self.unreached)}."


def check(
    graph: object,
    landmarks: Iterable[Hashable],
    *,
    unreachable: str = "strict",
    reverse: bool = False,
) -> Check:
    """Does `landmarks` resolve `graph`? At most one breadth-first search for each landmark.

    >>> import pycore
    >>> print(check(pycore.parse("a -- b -- c"), ["b"]))
    No landmark tells a from c.
    """
    source = as_graph(graph)
    numbers = source.numbers(landmarks, "landmark")
    return check_numbers(source, numbers, checked_rule(unreachable), reverse)


def check_numbers(graph: BaseGraph, landmarks: Sequence[int], rule: Rule, reverse: bool) -> Check:
    """`check`, for landmarks given by number."""
    names = [graph.vertices[number] for number in landmarks]
    if len(landmarks) * (len(graph.vertices) + graph.arc_count) > _SEARCH_STEPS and (
        tree := graph if isinstance(graph, CoTree) else find_cotree(graph.expand())
    ):
        flaw = cotree_flaw(tree, {tree.index[name] for name in names}, rule, reverse)
        return verdict(tree, flaw)
    return verdict(graph, find_flaw(graph, landmarks, rule, reverse))


def verdict(graph: BaseGraph, flaw: tuple[int, ...]) -> Check:
    """The verdict for a flaw: an unresolved pair, an unreached vertex, or nothing."""
    if len(flaw) == 2:
        return Check(False, (graph.vertices[min(flaw)], graph.vertices[max(flaw)]))
    return Check(False, unreached=graph.vertices[flaw[0]]) if flaw else Check(True)


def find_flaw(
    graph: BaseGraph, landmarks: Sequence[int], rule: Rule, reverse: bool
) -> tuple[int, ...]:
    """An unresolved pair, else an unreached vertex if that matters, else nothing."""
    confusion = Confusion(graph, landmarks, rule, reverse)
    if confusion.groups:
        return tuple(confusion.groups[0][:2])
    return tuple(confusion.unreached[:1])


class Confusion:
    """What a set of landmarks leaves open.

    `groups` are lists of vertices in which no landmark tells the first from any other; every
    vertex that is confused with some other is in one. `unreached` matters under "covered" only.
    """

    def __init__(
        self, graph: BaseGraph, landmarks: Sequence[int], rule: Rule, reverse: bool
    ) -> None:
        chosen = set(landmarks)
        others = [v for v in range(len(graph.vertices)) if v not in chosen]
        self.unreached = others if rule == "covered" else []
        if rule == "strict" and not graph.is_strongly_connected():
            self.groups = _strict_groups(graph, landmarks, others, reverse)
            return
        if isinstance(graph, Graph):
            self.groups = confused_groups(graph.reversed() if reverse else graph, landmarks)
        else:
            self.groups = [others] if len(others) > 1 else []
            for landmark in takewhile(lambda _: self.groups, landmarks):
                self.groups = split(self.groups, graph.distances(landmark, reverse))
        if self.unreached:
            reached = reached_from(graph, landmarks, reverse)
            self.unreached = [vertex for vertex in others if vertex not in reached]


def reached_from(graph: BaseGraph, sources: Sequence[int], reverse: bool = False) -> set[int]:
    """The vertices that some of `sources` reach, themselves included."""
    reached = set(sources)
    if isinstance(graph, Graph):
        neighbours, queue = graph.predecessors if reverse else graph.successors, list(reached)
        for vertex in queue:
            fresh = [other for other in neighbours[vertex] if other not in reached]
            reached.update(fresh)
            queue += fresh
        return reached
    for source in sources:
        reached.update(v for v, d in enumerate(graph.distances(source, reverse)) if d > 0)
    return reached


def _strict_groups(
    graph: BaseGraph, landmarks: Sequence[int], others: list[int], reverse: bool
) -> list[list[int]]:
    # Confusion is not transitive here, so each vertex keeps its own bit set of partners.
    everyone = (1 << len(others)) - 1
    partners = dict.fromkeys(range(len(others)), everyone)
    for landmark in landmarks:
        if not partners:
            break
        distance = graph.distances(landmark, reverse)
        narrow_partners(partners, {place: distance[others[place]] for place in partners})
    groups, seen = [], set()
    for place, mask in partners.items():
        if place not in seen and (mask := mask & ~(1 << place)):
            digits = bin(mask)[:1:-1]
            group = [place, *(other for other, digit in enumerate(digits) if digit == "1")]
            seen.update(group)
            groups.append([others[member] for member in group])
    return groups


def narrow_partners(partners: dict[int, int], distance: Sequence[int] | dict[int, int]) -> None:
    """Apply one landmark under "strict" to each vertex's bit set of vertices it is confused with.

    A vertex counts as its own partner, and leaves `partners` when it has no other.
    """
    spheres: dict[int, int] = {}
    for vertex in partners:
        spheres[distance[vertex]] = spheres.get(distance[vertex], 0) | 1 << vertex
    unreached = spheres.pop(UNREACHABLE, 0)
    alike = {radius: sphere | unreached for radius, sphere in spheres.items()}
    for vertex in [v for v in partners if distance[v] != UNREACHABLE]:
        partners[vertex] &= alike[distance[vertex]]
        if partners[vertex] == 1 << vertex:
            del partners[vertex]
