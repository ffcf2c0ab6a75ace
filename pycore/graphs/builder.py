"""Collects the vertices and arcs that a reader finds, within the limits of size and time."""

from __future__ import annotations

import math
import re
from collections.abc import Hashable, Iterable, Mapping
from itertools import filterfalse
from operator import eq

from pycore import limits
from pycore.clock import check_time, paced
from pycore.graphs.attributes import LinkAttributes, length_attributes
from pycore.graphs.graph import Graph, Point, Reading
from pycore.graphs.names import counted, listed, shown
from pycore.messages import advice

IGNORED_WEIGHTS = advice(
    "Weights were ignored: every arc has length 1. To measure by the weights, use", lengths=True
)
ASSUMED_DIRECTION = advice(
    "The input does not say whether it is directed, so each link was read as a one-way arc. "
    "If links run both ways, use",
    undirected=True,
)
_ARCS_BETWEEN_CHECKS = 8192
_ONE = re.compile(r"\+?1(?:[.,]0*)?(?:[eE][-+]?0+)?")
_PADDING = re.compile(r"(?<=\d)\.0+$|(?<=\w)\.$|^0+(?=\d*[2-9]\d*$)", re.MULTILINE)
"""As in 2.0, 2. and 02. In a word of bits, a leading zero counts."""
_INVISIBLE = dict.fromkeys((0xAD, 0x200B, 0x200E, 0xFEFF))


class GraphBuilder:
    """Drops loops and repeats, and says so in the graph's warnings."""

    def __init__(self, format: str, *, undirected: bool = False) -> None:
        self.format = format
        self.undirected = undirected
        """The user asked for every arc to run both ways."""
        self.directed = False
        self.direction_is_assumed = False
        """Some link was made an arc only because the input does not say."""
        self.may_list_both_ways = undirected
        """Giving each edge in both directions is usual here, and needs no note."""
        self.names_are_typed = False
        """Nothing declares the vertices, so a slip in a name makes a new one."""
        self.name: str | None = None
        self.index: dict[Hashable, int] = {}
        self.attributes = LinkAttributes()
        self.successors: list[list[int]] = []
        self._positions: dict[int, Point] = {}
        self._loops: dict[int, int] = {}
        self._arc_count = 0
        """Loops and repeats included."""
        self._next_check = 0
        self._doubted: set[str] = set()
        self._warnings: dict[str, None] = {}

    @property
    def has_links(self) -> bool:
        """Whether any link was given, be it a loop."""
        return self._arc_count > 0

    def warn(self, message: str) -> None:
        """Record a warning, once."""
        self._warnings[message] = None

    def doubt(self, topic: str, line: int, message: str) -> None:
        """Warn about the first line on this topic only."""
        if topic not in self._doubted:
            self._doubted.add(topic)
            self.warn(f"Line {line}: " + message)

    def vertex(self, name: Hashable) -> int:
        """The number of `name`, which is added if it is new."""
        number = self.index.get(name)
        if number is None:
            number = self.index[name] = len(self.successors)
            if number >= limits.MAX_VERTICES:
                limits.enforce(number + 1, limits.MAX_VERTICES, "vertices")
            self.successors.append([])
        return number

    def numbered_vertices(self, count: int, first: int) -> None:
        """Add the vertices that a header announces, named from `first` upward."""
        limits.enforce(count, limits.MAX_VERTICES, "vertices")
        for number in paced(range(first, first + count)):
            self.vertex(str(number))

    def place(self, vertex: int, x: object, y: object, *, y_down: bool = False) -> None:
        """Keep a vertex's coordinates, if they are numbers. `y_down` is for screen coordinates."""
        try:
            across, up = float(str(x)), float(str(y))
        except ValueError:
            return
        if math.isfinite(across) and math.isfinite(up):
            self._positions[vertex] = across, -up if y_down else up

    def expect_arcs(self, count: int) -> None:
        """Refuse now if `count` further arcs would be too many."""
        limits.enforce(self._arc_count + count, limits.MAX_ARCS, "arcs")

    def link(
        self, tail: int, head: int, directed: bool, values: Mapping[str, str] | None = None
    ) -> None:
        """Add an arc, or an edge, between two vertex numbers, with any attributes."""
        if directed:
            self.directed = True
        self._arc_count += 1
        if tail == head:
            self._loops[tail] = self._loops.get(tail, 0) + 1
        else:
            self.successors[tail].append(head)
            two_way = self.undirected or not directed
            if two_way:
                self.successors[head].append(tail)
                self._arc_count += 1
            if values:
                self.attributes.add(tail, head, two_way, values)
            elif not self.attributes.bare:
                self.attributes.bare = tail, head
        if self._arc_count > self._next_check:
            self._check_limits()

    def link_all(self, ends: list[str], directed: bool, columns: Mapping[str, list[str]]) -> None:
        """`link_names` for each two of `ends`, in less time. A column has a value for each link."""
        for name in filterfalse(self.index.__contains__, ends):
            self.vertex(name)
        numbers = list(map(self.index.__getitem__, ends))
        tails, heads = numbers[::2], numbers[1::2]
        if not tails or any(map(eq, tails, heads)):
            for tail, head, *values in zip(tails, heads, *columns.values(), strict=True):
                self.link(tail, head, directed, dict(zip(columns, values, strict=True)))
            return
        successors, two_way = self.successors, self.undirected or not directed
        for tail, head in zip(tails, heads, strict=True):
            successors[tail].append(head)
            if two_way:
                successors[head].append(tail)
        self.directed |= directed
        self._arc_count += len(numbers if two_way else tails)
        if columns:
            self.attributes.add_all(tails, heads, two_way, columns)
        elif not self.attributes.bare:
            self.attributes.bare = tails[0], heads[0]
        self._check_limits()

    def _check_limits(self) -> None:
        self.expect_arcs(0)
        check_time()
        self._next_check = min(self._arc_count + _ARCS_BETWEEN_CHECKS, limits.MAX_ARCS)

    def link_names(
        self,
        tail: Hashable,
        head: Hashable,
        directed: bool,
        values: Mapping[str, str] | None = None,
    ) -> None:
        """`link` for two names."""
        self.link(self.vertex(tail), self.vertex(head), directed, values)

    def link_plain_pairs(self, pairs: Iterable[tuple[Hashable, Hashable]]) -> None:
        """Add an arc for each pair of names, from an input that does not state its direction."""
        self.direction_is_assumed = True
        for tail, head in pairs:
            self.link_names(tail, head, directed=True)

    def build(self, names: list[Hashable] | None = None) -> Graph:
        """The graph. `names` replaces the vertices, for formats that link by id."""
        vertices = list(self.index) if names is None else names
        successors = self.successors
        for number, heads in enumerate(paced(successors)):
            if len(heads) > 1 and len(set(heads)) < len(heads):
                successors[number] = list(dict.fromkeys(heads))
        directed = self.directed and not self.undirected
        graph = Graph(vertices, successors, Reading(self.format, directed))
        graph.positions = self._positions
        graph.attributes = self.attributes if self.attributes.columns else None
        self._warn_of_names(vertices)
        self._warn_of_losses(graph)
        is_open = self.direction_is_assumed and not (
            graph.is_symmetric() if directed else self._repeats(graph) == graph.arc_count
        )
        warnings = [ASSUMED_DIRECTION, *self._warnings] if is_open and directed else self._warnings
        graph.reading = Reading(self.format, directed, tuple(warnings), self.name, is_open)
        return graph

    def build_labelled(self, labels: list[Hashable]) -> Graph:
        """The graph with its vertices named by `labels`, unless two of those are the same."""
        if len(set(labels)) == len(labels):
            return self.build(labels)
        self.warn("Some vertices share a label, so all are named by their ids.")
        return self.build()

    def _warn_of_names(self, vertices: list[Hashable]) -> None:
        names = list(map(str, vertices))
        together = "".join(names)
        if not together.isascii():
            from unicodedata import normalize

            plain = (normalize("NFKC", name).translate(_INVISIBLE) for name in names)
            if pair := _first_alike(names, plain):
                name = shown(pair[0])
                self.warn(f"Two vertices look like {name} but are spelled with other characters.")
        is_padded = self.names_are_typed and _PADDING.search("\n".join(names))
        if is_padded and (pair := _first_alike(names, (_PADDING.sub("", x) for x in names))):
            self.warn(f"{shown(pair[0])} and {shown(pair[1])} were read as two vertices.")
        has_capitals = self.names_are_typed and together != together.lower()
        if has_capitals and (pair := _first_alike(names, map(str.lower, names))):
            self.warn(
                f"{shown(pair[0])} and {shown(pair[1])} differ only in case, and were read as "
                "two vertices."
            )

    def _warn_of_losses(self, graph: Graph) -> None:
        loops, directed = sum(self._loops.values()), graph.reading.directed
        if self._has_telling_weights():
            self.warn(IGNORED_WEIGHTS)
        if loops:
            self.warn(loop_warning(loops, [graph.vertices[number] for number in self._loops]))
        repeats = self._repeats(graph)
        if repeats and not (self.may_list_both_ways and repeats == graph.arc_count):
            self.warn(repeat_warning(repeats if directed else repeats // 2, directed))

    def _repeats(self, graph: Graph) -> int:
        return self._arc_count - sum(self._loops.values()) - graph.arc_count

    def _has_telling_weights(self) -> bool:
        """Weights that are all 1, or all the same, leave every answer as it is."""
        names = length_attributes(self.attributes.columns)
        weights = self.attributes.columns[names[0]].values() if names else ()
        different = set(weights)
        is_uniform = len(different) == 1 < len(weights) and not self.attributes.bare
        return not is_uniform and not all(map(_ONE.fullmatch, different))


def _first_alike(names: list[str], keys: Iterable[str]) -> tuple[str, str] | None:
    seen: dict[str, str] = {}
    for name, key in zip(paced(names), keys, strict=True):
        if seen.setdefault(key, name) != name:
            return seen[key], name
    return None


def loop_warning(count: int, vertices: list[Hashable]) -> str:
    """The warning for `count` loops at `vertices`."""
    return f"Dropped {counted(count, 'loop')} (at {listed(vertices, 3)})."


def repeat_warning(count: int, directed: bool) -> str:
    """The warning for arcs or edges that were given again."""
    return f"Dropped {counted(count, 'repeated arc' if directed else 'repeated edge')}."
