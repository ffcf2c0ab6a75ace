"""Collects the vertices and arcs that a reader finds, within the limits."""

from __future__ import annotations

from collections.abc import Hashable, Iterable

from pycore import limits
from pycore.graph import Graph, Reading
from pycore.names import counted, listed, shown

IGNORED_WEIGHTS = "Weights were ignored: every arc has length 1."


class GraphBuilder:
    """Drops loops and repeats, and says so in the graph's warnings."""

    def __init__(self, format: str, *, undirected: bool = False) -> None:
        self.format = format
        self.undirected = undirected
        """The user asked for every arc to run both ways."""
        self.directed = False
        self.name: str | None = None
        self.index: dict[Hashable, int] = {}
        self._successors: list[list[int]] = []
        self._loops: list[int] = []
        self._arc_count = 0
        self._doubted: set[str] = set()
        self._warnings: dict[str, None] = {}

    def warn(self, message: str) -> None:
        """Record a warning, once."""
        self._warnings[message] = None

    def doubt(self, topic: str, line: int, message: str) -> None:
        """Warn about the first line on this topic only."""
        if topic not in self._doubted:
            self._doubted.add(topic)
            self.warn(f"Line {line}: {message}")

    def vertex(self, name: Hashable) -> int:
        """The number of `name`, which is added if it is new."""
        number = self.index.get(name)
        if number is None:
            number = self.index[name] = len(self._successors)
            if number >= limits.MAX_VERTICES:
                limits.enforce(number + 1, limits.MAX_VERTICES, "vertices")
            self._successors.append([])
        return number

    def numbered_vertices(self, count: int, first: int) -> None:
        """Add the vertices that a header announces, named from `first` upward."""
        limits.enforce(count, limits.MAX_VERTICES, "vertices")
        for number in range(first, first + count):
            self.vertex(str(number))

    def expect_arcs(self, count: int) -> None:
        """Refuse now if `count` further arcs would be too many."""
        limits.enforce(self._arc_count + count, limits.MAX_ARCS, "arcs")

    def link(self, tail: int, head: int, directed: bool) -> None:
        """Add an arc, or an edge, between two vertex numbers."""
        if directed:
            self.directed = True
        if tail == head:
            self._loops.append(tail)
            return
        self._successors[tail].append(head)
        self._arc_count += 1
        if self.undirected or not directed:
            self._successors[head].append(tail)
            self._arc_count += 1
        if self._arc_count > limits.MAX_ARCS:
            self.expect_arcs(0)

    def link_all(self, pairs: Iterable[tuple[Hashable, Hashable]], directed: bool) -> None:
        """Add an arc, or an edge, for each pair of names."""
        vertex, link = self.vertex, self.link
        for tail, head in pairs:
            link(vertex(tail), vertex(head), directed)

    def build(self, names: list[Hashable] | None = None) -> Graph:
        """The graph. `names` replaces the vertices, for formats that link by id."""
        vertices = list(self.index) if names is None else names
        successors = self._successors
        for number, heads in enumerate(successors):
            if len(heads) > 1 and len(set(heads)) < len(heads):
                successors[number] = list(dict.fromkeys(heads))
        directed = self.directed and not self.undirected
        if twin := _lookalike(vertices):
            self.warn(
                f"Two vertices look like {shown(twin)} but are spelled with other characters."
            )
        if self._loops:
            self.warn(loop_warning([vertices[number] for number in self._loops]))
        if repeats := self._arc_count - sum(map(len, successors)):
            self.warn(repeat_warning(repeats if directed else repeats // 2, directed))
        reading = Reading(self.format, directed, tuple(self._warnings), self.name)
        return Graph(vertices, successors, reading)

    def build_labelled(self, labels: list[Hashable]) -> Graph:
        """The graph with its vertices named by `labels`, unless two of those are the same."""
        if len(set(labels)) == len(labels):
            return self.build(labels)
        self.warn("Some vertices share a label, so all are named by their ids.")
        return self.build()


def _lookalike(vertices: list[Hashable]) -> str | None:
    """A name that two vertices share once accents are composed and invisible marks removed."""
    unusual = [name for name in map(str, vertices) if not name.isascii()]
    if not unusual:
        return None
    from unicodedata import normalize

    seen = set(vertices).difference(unusual)
    for name in unusual:
        plain = normalize("NFKC", name).translate(dict.fromkeys((0xAD, 0x200B, 0x200E, 0xFEFF)))
        if plain in seen:
            return plain
        seen.add(plain)
    return None


def loop_warning(vertices: list[Hashable]) -> str:
    """The warning for loops, given the vertex of each."""
    return f"Dropped {counted(len(vertices), 'loop')} (at {listed([*dict.fromkeys(vertices)], 3)})."


def repeat_warning(count: int, directed: bool) -> str:
    """The warning for arcs or edges that were given again."""
    return f"Dropped {counted(count, 'repeated arc' if directed else 'repeated edge')}."
