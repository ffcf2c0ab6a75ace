"""The partition dimension (Chartrand, Salehi and Zhang 2000).

A part is as far from a vertex as its nearest member. The parts resolve the graph if their distances
tell all vertices apart.
"""

from __future__ import annotations

from collections.abc import Sequence

from pycore.clock import paced
from pycore.variants.multiset import Uncovered, alike


class Partition(Uncovered):
    """Its solutions are lists of parts, and no sets."""

    name = "partition"
    title = "Partition dimension"
    set_title = "Resolving partition"
    meaning = "whose distances tell all vertices apart"

    def distances(self, parts: Sequence[Sequence[int]]) -> list[list[int]]:
        """From each part to each vertex."""
        return [self.graph.search(part, limit=self.codes.limit) for part in paced(parts)]

    def groups(self, parts: Sequence[Sequence[int]]) -> list[list[int]]:
        """Those that stay confused."""
        return alike(dict(enumerate(zip(*self.distances(parts), strict=True))))

    def shortfall(self, flaw: tuple[int, ...], one: str = "part", many: str = "parts") -> str:
        return super().shortfall(flaw, one, many)
