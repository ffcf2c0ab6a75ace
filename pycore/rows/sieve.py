"""Narrows down which vertices may be confused, with far fewer searches than there are landmarks.

One search from a whole class of landmarks finds each vertex's nearest, and how far that is. Both
follow from the vertex's distances, so confused vertices stay together.
"""

from __future__ import annotations

from array import array
from collections.abc import Hashable, Iterator, Sequence
from heapq import heappop, heappush

from pycore.clock import check_time
from pycore.graphs.graph import UNREACHABLE, Graph

_FIRST_CLASSES, _FINER = 12, 4
_KEPT_SEARCHES = 20
_SEARCHES_AT_ONCE = 6
"""While most vertices are still in groups, splitting them costs half as much as a search."""


def split(groups: list[list[int]], codes: Sequence[Hashable]) -> list[list[int]]:
    """Split each group by `codes`, and keep the parts that still have two or more vertices."""
    result: list[list[int]] = []
    for group in groups:
        if len(group) == 2:
            if codes[group[0]] == codes[group[1]]:
                result.append(group)
            continue
        parts: dict[Hashable, list[int]] = {}
        for vertex in group:
            parts.setdefault(codes[vertex], []).append(vertex)
        result += [part for part in parts.values() if len(part) > 1]
    return result


class Sieve:
    """Ever finer classes of `landmarks`. The last are single ones, which make groups exact."""

    def __init__(
        self, graph: Graph, landmarks: Sequence[int], earlier: Sieve | None = None
    ) -> None:
        self._graph, self._classes = graph, _classes(landmarks)
        self._searches: dict[tuple[int, ...], Sequence[int]] = {}
        self._earlier = earlier._searches if earlier else {}
        """Successive sets of landmarks have most of their classes in common."""
        self._next = next(self._classes, None)

    @property
    def is_exact(self) -> bool:
        """Whether every landmark has been used by itself."""
        return self._next is None

    def refined(self, groups: list[list[int]], searches: int = 1) -> list[list[int]]:
        """`groups` after so many more searches, as far as there are any."""
        found = [self._search() for _ in range(searches if groups else 0) if not self.is_exact]
        if not found:
            return groups
        return split(groups, found[0] if len(found) == 1 else list(zip(*found, strict=True)))

    def _search(self) -> Sequence[int]:
        check_time()
        sources = tuple(self._next or ())
        codes = self._earlier.pop(sources, None) or _nearest(self._graph, sources)
        if len(self._searches) < _KEPT_SEARCHES:
            self._searches[sources] = codes if self._graph.lengths else array("q", codes)
        self._next = next(self._classes, None)
        return codes

    def coarse(self, vertices: list[int], enough: int) -> list[list[int]]:
        """The groups after the first classes, or as soon as they hold just `enough` vertices."""
        groups = self.refined([vertices] if len(vertices) > 1 else [], _SEARCHES_AT_ONCE)
        for _ in range(_FIRST_CLASSES + 1 - _SEARCHES_AT_ONCE):
            if sum(map(len, groups)) > enough:
                groups = self.refined(groups)
        return groups


def _classes(landmarks: Sequence[int]) -> Iterator[Sequence[int]]:
    count = _FIRST_CLASSES
    if len(landmarks) > count:
        yield landmarks
    while count * _FINER < len(landmarks):
        # By number and not by place, so that similar sets of landmarks leave similar groups.
        classes = ([v for v in landmarks if v % count == residue] for residue in range(count))
        yield from filter(None, classes)
        count *= _FINER
    yield from ([landmark] for landmark in spread(landmarks))


def spread(landmarks: Sequence[int]) -> list[int]:
    """Neighbours in the list are often neighbours in the graph, and tell much the same."""
    width = len(landmarks).bit_length()
    order = sorted(range(len(landmarks)), key=lambda place: f"{place:0{width}b}"[::-1])
    return [landmarks[place] for place in order]


def _nearest(graph: Graph, sources: Sequence[int]) -> list[int]:
    """For each vertex, its distance times `len(sources)`, plus the first source that is so near."""
    codes, scale = [UNREACHABLE] * len(graph.vertices), len(sources)
    for place, source in enumerate(sources):
        codes[source] = place
    if lengths := graph.lengths:
        heap = list(enumerate(sources))
        while heap:
            near, vertex = heappop(heap)
            if near == codes[vertex]:
                for head, length in lengths[vertex].items():
                    far = near + scale * length
                    if not 0 <= codes[head] <= far:
                        codes[head] = far
                        heappush(heap, (far, head))
        return codes
    successors, queue = graph.successors, list(sources)
    for vertex in queue:
        far = codes[vertex] + scale
        for head in successors[vertex]:
            if codes[head] < 0:
                codes[head] = far
                queue.append(head)
    return codes
