"""What Merge does at each node, in the terms of Schmitz and Wanke."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from typing import Any

from pycore.clock import paced
from pycore.cograph.kinds import BOTH, EMPTY, ONE, TWO, TYPE_NAMES
from pycore.cograph.merge import ascend, root_wish
from pycore.cograph.steps import LEFT, RIGHT, Step, Way
from pycore.cograph.zones import SIGHT, TOP_JOIN, node_codes
from pycore.graphs.cotree import LEAF, OPERATOR_NAMES, CoTree
from pycore.graphs.names import listed, shown
from pycore.graphs.unreachable import Rule

_SIDES = ("left", "right")


@dataclass(eq=False)
class TraceSet:
    """One of the at most two sets that Merge keeps at a node."""

    type: str
    """"0", "1", "2" or "12"; "leaf" for the empty set of a leaf."""
    one_vertex: Hashable | None
    two_vertex: Hashable | None
    double_remover: Hashable | None = None
    added: list[Hashable] = field(default_factory=list)
    reason: str = ""
    size: int = 0
    used: bool = False
    """Whether the final answer is built on this set."""
    confused: tuple[Hashable, ...] = field(default=(), repr=False)
    """The pair that made Merge add a landmark here, if one did."""
    _place: int = field(default=0, repr=False)
    _parts: tuple[int, ...] = field(default=(), repr=False)
    _all: list[TraceSet] = field(default_factory=list, repr=False)

    @property
    def landmarks(self) -> list[Hashable]:
        """The set itself, collected on each use in time linear in the subtree."""
        return [vertex for part in reversed([*self._below()]) for vertex in part.added]

    def _below(self) -> Iterator[TraceSet]:
        # Parts are held by position: a chain of references would be freed recursively.
        pending = [self._place]
        while pending:
            part = self._all[pending.pop()]
            yield part
            pending += part._parts

    def to_dict(self) -> dict[str, Any]:
        """The set for JSON, with vertices as strings."""
        special = {
            key: None if (vertex := getattr(self, key)) is None else str(vertex)
            for key in ("one_vertex", "two_vertex", "double_remover")
        }
        return {
            "type": self.type,
            "landmarks": list(map(str, self.landmarks)),
            **special,
            "added": list(map(str, self.added)),
            "reason": self.reason,
            "used": self.used,
        }


@dataclass(eq=False)
class TraceNode:
    """A node of the co-tree. `node`, `left` and `right` are positions in the trace."""

    node: int
    operator: str
    left: int | None
    right: int | None
    sets: list[TraceSet]

    def to_dict(self) -> dict[str, Any]:
        """The node for JSON."""
        return {**vars(self), "sets": [entry.to_dict() for entry in self.sets]}


def merge_trace(tree: CoTree, rule: Rule, reverse: bool) -> list[TraceNode]:
    """Every node in post-order. The root's used set is the one that `merge` returns."""
    codes = node_codes(tree, rule, reverse)
    steps = ascend(codes)
    wish = root_wish(codes, steps, rule)
    tracer = _Tracer(tree)
    remaining = iter(steps)
    for node, code in enumerate(paced(codes)):
        if code == LEAF:
            tracer.add_leaf(node)
        else:
            tracer.add_inner(node, code, next(remaining))
    root = tracer.nodes[-1].sets[0]
    if wish & TWO:
        _cover(root)
    for part in root._below():
        part.used = True
    return tracer.nodes


def _cover(root: TraceSet) -> None:
    unreached = root.two_vertex
    root.added.append(unreached)
    root.size += 1
    root.reason += f" No landmark reaches {shown(unreached)}, so the rule “covered” adds it."
    root.reason = root.reason.strip()
    if unreached in (root.double_remover, root.one_vertex):
        root.one_vertex = None
    root.two_vertex = root.double_remover = None
    root.type = "0" if root.one_vertex is None else "1"


def _special(entry: TraceSet, which: int) -> Hashable | None:
    return entry.one_vertex if which == ONE else entry.two_vertex


class _Tracer:
    def __init__(self, tree: CoTree) -> None:
        self.tree = tree
        self.nodes: list[TraceNode] = []
        self.all: list[TraceSet] = []
        self.spared: dict[int, dict[Hashable, None]] = {}
        """For nodes above the components under "strict": their vertices that are no landmarks."""

    def register(self, entry: TraceSet) -> TraceSet:
        entry._place, entry._all = len(self.all), self.all
        self.all.append(entry)
        return entry

    def add_leaf(self, node: int) -> None:
        vertex = self.tree.vertices[self.tree.leaves(node).start]
        entry = self.register(TraceSet(TYPE_NAMES[EMPTY], vertex, vertex))
        self.nodes.append(TraceNode(node, "leaf", None, None, [entry]))

    def add_inner(self, node: int, code: int, step: Step) -> None:
        children = self.tree.children(node)
        sets = []
        for kind, way in step.ways.items():
            parts = [
                next(s for s in self.nodes[child].sets if s.type == TYPE_NAMES[child_kind])
                for child, child_kind in zip(children, way.kinds, strict=True)
            ]
            one, two = (
                next((_special(parts[s], d) for s in (LEFT, RIGHT) if way.kept[s] & d), None)
                for d in (ONE, TWO)
            )
            entry = TraceSet(TYPE_NAMES[kind], one, two, _parts=tuple(p._place for p in parts))
            if kind == BOTH and step.profile.remover:
                entry.double_remover = _special(entry, step.profile.remover)
            entry.added = [_special(parts[s], way.added[s]) for s in (LEFT, RIGHT) if way.added[s]]
            if code in SIGHT:
                entry.reason = _reason(code, way, parts, entry)
            else:
                self.explain_strict(node, step, entry)
            entry.size = parts[LEFT].size + parts[RIGHT].size + len(entry.added)
            sets.append(self.register(entry))
        operator = OPERATOR_NAMES[self.tree.operators[node]]
        self.nodes.append(TraceNode(node, operator, *children, sets))

    def take_spared(self, node: int) -> dict[Hashable, None]:
        if node in self.spared:
            return self.spared.pop(node)
        landmarks = set(self.nodes[node].sets[0].landmarks)
        below = (self.tree.vertices[leaf] for leaf in self.tree.leaves(node))
        return {vertex: None for vertex in below if vertex not in landmarks}

    def explain_strict(self, node: int, step: Step, entry: TraceSet) -> None:
        sides = [self.take_spared(child) for child in self.tree.children(node)]
        if step.filled is not None:
            entry.added = list(sides.pop(step.filled))
            entry.reason = (
                "No landmark reaches both sides, so under the rule “strict” one side must be all "
                f"landmarks. The {_SIDES[step.filled]} side needs no more additions than the "
                f"other: add {listed(entry.added)}."
            )
        elif entry.added:
            entry.reason = (
                f"Every landmark that reaches {shown(entry.added[0])} is at distance 1 from it and "
                "from the whole other side, so under the rule “strict” it must be a landmark."
            )
        else:
            entry.reason = (
                "Each upstream vertex is a landmark or at distance 2 from one, which sees the "
                "other side at distance 1. Nothing is added."
            )
        sides.sort(key=len)
        merged = self.spared[node] = sides.pop()
        for side in sides:
            merged.update(side)
        if step.filled is None and entry.added:
            del merged[entry.added[0]]


def _reason(code: int, way: Way, parts: list[TraceSet], entry: TraceSet) -> str:
    if not entry.added:
        reason = "The two sides' landmarks already tell their vertices apart. Nothing is added."
    else:
        entry.confused = tuple(_special(parts[s], SIGHT[code][s]) for s in (LEFT, RIGHT))
        first, second = map(shown, entry.confused)
        side = LEFT if way.added[LEFT] else RIGHT
        role = "the double remover " if entry.added[0] == parts[side].double_remover else ""
        reason = (
            f"No landmark so far tells {first} from {second}, and no vertex outside this subtree "
            f"can. So add {role}{shown(entry.added[0])}."
        )
    if code == TOP_JOIN:
        reason += " This is a strong component: from here on, a 2-vertex is an unreached one."
    return reason
