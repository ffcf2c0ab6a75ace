"""Whether a set resolves a graph, and what it leaves confused."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile
from typing import Any

from pycore import limits
from pycore.bits import digits_of, mask_of
from pycore.clock import check_time, limited_to
from pycore.cograph.check import cotree_flaw
from pycore.cograph.recognise import find_cotree
from pycore.cover.problem import Flaw
from pycore.graphs.amounts import Amount, in_digits
from pycore.graphs.components import largest_component_of
from pycore.graphs.cotree import CoTree
from pycore.graphs.graph import BaseGraph, Graph
from pycore.graphs.interop import as_view
from pycore.graphs.names import Edge, shown
from pycore.graphs.unreachable import Rule
from pycore.rows.codes import Item
from pycore.rows.confusion import confused_groups, narrow_partners
from pycore.rows.definition import Definition, Setting, too_few
from pycore.rows.sieve import split
from pycore.rows.sighted import SEARCHED_SIZE
from pycore.variants.by_name import (
    DEFINITIONS,
    checked_setting,
    counting_for,
    define,
    is_plain_covering,
    rule_on,
)

# Past this many steps of breadth-first search, a co-graph is checked on its co-tree.
_SEARCH_STEPS = 2_000_000


@dataclass(frozen=True)
class Check:
    """The verdict on a set; true if it resolves the graph.

    Otherwise `pair` holds two vertices or edges that too few landmarks tell apart, or `unreached`
    is one that too few landmarks reach, where the definition asks for that.
    """

    resolves: bool
    pair: tuple[Hashable, Hashable] | None = None
    unreached: Hashable | None = None
    reason: str = field(default="", repr=False, compare=False)

    def __bool__(self) -> bool:
        return self.resolves

    def __str__(self) -> str:
        if self.reason:
            return self.reason
        if self.resolves:
            return "The set resolves the graph."
        if self.pair:
            return f"No landmark tells {shown(self.pair[0])} from {shown(self.pair[1])}."
        return f"No landmark reaches {shown(self.unreached)}."


def check(
    graph: object,
    landmarks: Iterable[Any],
    *,
    variant: str = "metric",
    times: int = 1,
    truncate: Amount | None = None,
    lengths: str | bool | None = None,
    tolerance: Amount | None = None,
    within: Amount | None = None,
    connected: bool = False,
    independent: bool = False,
    dominating: bool = False,
    fractional: bool = False,
    unreachable: str = "strict",
    reverse: bool = False,
    largest_component: bool = False,
    time_limit: float | None = limits.DEFAULT_TIME_LIMIT,
) -> Check:
    """Does `landmarks` resolve `graph`, in the sense of the variant?

    For a partition, give the list of its parts. With `fractional`, map each vertex to its weight.

    >>> import pycore
    >>> print(check(pycore.parse("a -- b -- c"), ["b"]))
    No landmark tells a from c.
    >>> print(check(pycore.parse("a -- b -- c"), ["b"], variant="edge"))
    No landmark tells the edge a -- b from the edge b -- c.
    """
    setting = checked_setting(
        variant,
        unreachable,
        reverse,
        times,
        truncate,
        lengths,
        tolerance,
        within,
        connected=connected,
        independent=independent,
        dominating=dominating,
        fractional=fractional,
    )
    with limited_to(time_limit, "the set was checked"):
        whole = as_view(graph)
        source = prepared(largest_component_of(whole) if largest_component else whole, setting)
        if not is_plain_covering(setting):
            from pycore.solving.further_checks import check_further

            return check_further(source.expand(), landmarks, setting)
        return check_numbers(source, source.numbers(landmarks, "landmark"), setting)


def prepared(graph: BaseGraph, setting: Setting) -> BaseGraph:
    """`graph` as the definition measures it. A co-tree stays one if no lengths are asked for."""
    if setting.lengths and not (isinstance(graph, Graph) and graph.lengths):
        from pycore.graphs.lengths import measured

        return measured(graph, setting.lengths)
    return graph if isinstance(graph, CoTree) else graph.expand()


def check_numbers(graph: BaseGraph, landmarks: Sequence[int], setting: Setting) -> Check:
    """`check`, for a prepared graph and landmarks given by number."""
    rule, reverse = setting.rule, setting.reverse
    steps = len(landmarks) * (len(graph.vertices) + graph.arc_count)
    # Under "strict", `Confusion` may take a bit for each pair of vertices.
    has_many_pairs = len(graph.vertices) > SEARCHED_SIZE and rule == "strict"
    needs_rows = has_many_pairs or not setting.is_classic
    if counting_for(setting) and (
        steps > _SEARCH_STEPS or (needs_rows and isinstance(graph, CoTree))
    ):
        tree = graph if isinstance(graph, CoTree) else find_cotree(graph.expand())
        if tree:
            leaves = {tree.index[graph.vertices[number]] for number in landmarks}
            return cotree_verdict(tree, cotree_flaw(rule_on(tree, setting), leaves), setting)
    if needs_rows:
        return _check_by_rows(graph.expand(), landmarks, setting)
    return verdict(graph, find_flaw(graph, landmarks, rule, reverse))


def _check_by_rows(graph: Graph, landmarks: Sequence[int], setting: Setting) -> Check:
    definition = define(graph, setting)
    flaw = next(definition.flaws(mask_of(landmarks)), None) if graph.vertices else None
    if flaw is not None:
        return verdict_of(definition, flaw)
    roughly = f"The set finds every vertex to within {in_digits(setting.within)}."
    return Check(True, reason=roughly if setting.within else "")


def subject_of(graph: BaseGraph, item: Item) -> Hashable:
    """The user's vertex, or `Edge`, for an item."""
    ends = [graph.vertices[vertex] for vertex in item]
    return ends[0] if len(ends) == 1 else Edge(*ends)


def verdict_of(definition: Definition, flaw: Flaw) -> Check:
    """The verdict for a row that is left short."""
    first, *rest = (subject_of(definition.graph, item) for item in definition.subjects(flaw))
    reason = definition.shortfall(flaw)
    return (
        Check(False, (first, rest[0]), None, reason) if rest else Check(False, None, first, reason)
    )


def verdict(graph: BaseGraph, flaw: tuple[int, ...]) -> Check:
    """The verdict for a flaw: an unresolved pair, an unreached vertex, or nothing."""
    if len(flaw) == 2:
        return Check(False, (graph.vertices[min(flaw)], graph.vertices[max(flaw)]))
    return Check(False, unreached=graph.vertices[flaw[0]]) if flaw else Check(True)


def cotree_verdict(tree: CoTree, flaw: tuple[int, ...], setting: Setting) -> Check:
    """The same with the variant's own words."""
    names = [shown(tree.vertices[vertex]) for vertex in sorted(flaw)]
    return replace(verdict(tree, flaw), reason=shortfall(setting, names)) if flaw else Check(True)


def shortfall(setting: Setting, names: list[str], *nouns: str) -> str:
    """The sentence on one or two vertices that too few landmarks see, or tell apart."""
    return too_few(DEFINITIONS[setting.variant].task_for(names), setting.times, *nouns)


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
        check_time()
        distance = graph.distances(landmark, reverse)
        narrow_partners(partners, {place: distance[others[place]] for place in partners})
    groups, seen = [], set()
    for place, mask in partners.items():
        if place not in seen and (mask := mask & ~(1 << place)):
            digits = digits_of(mask)
            group = [place, *(other for other, digit in enumerate(digits) if digit == "1")]
            seen.update(group)
            groups.append([others[member] for member in group])
    return groups
