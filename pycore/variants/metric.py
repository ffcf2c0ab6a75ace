"""The metric dimension (Slater 1975; Harary and Melter 1976).

A landmark w resolves two vertices u and v if d(w, u) ≠ d(w, v). A set is resolving if every two
vertices are resolved by one of its members.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import combinations

from pycore import limits
from pycore.bits import mask_of, members
from pycore.cograph.counting import Counting
from pycore.cover.problem import Flaw
from pycore.graphs.distances import growing_balls
from pycore.graphs.graph import Graph
from pycore.graphs.unreachable import Rule
from pycore.messages import advice, option
from pycore.rows.codes import FEW_LANDMARKS
from pycore.rows.definition import Setting
from pycore.rows.fringe import Fringe
from pycore.rows.information import counting_bound
from pycore.rows.searched import SearchedRows
from pycore.rows.sighted import SEARCHED_SIZE
from pycore.rows.signatures import Signatures
from pycore.rows.voting import voted_set

_SMALL_WORLD = 20


class Metric(Signatures):
    """The twin rule holds, since only u and v resolve twins u and v."""

    name = "metric"
    title = "Metric dimension"
    set_title = "Resolving set"
    meaning = "whose distances tell all vertices apart"
    has_twin_rule = True
    sure_times = 2

    @classmethod
    def counting(cls, setting: Setting) -> Counting:
        return cls.counting_by_sight(setting)

    @property
    def _is_searched(self) -> bool:
        return self.size > SEARCHED_SIZE and self.limit is None and not self.codes.filled

    @property
    def has_cheap_lists(self) -> bool:
        return self._is_searched or self.has_short_lists

    @cached_property
    def _searched(self) -> SearchedRows:
        fringe = Fringe(self.graph) if self.strict else None
        return SearchedRows(self.graph, self.demand, fringe, covered=self.covered)

    def enforce_limit(self) -> None:
        super().enforce_limit()
        is_large = self.size > limits.MAX_GENERAL_VERTICES and self._is_searched
        if is_large and (fringe := self._searched.fringe):
            what = "vertices that the largest strong component does not reach"
            remedy = advice("Use " + option("largest_component") + ", or", unreachable="infinite")
            limits.enforce(len(fringe.outside), limits.MAX_FRINGE, what, remedy)

    def columns(self, flaw: Flaw) -> list[int]:
        return self._searched.columns(flaw) if self._is_searched else super().columns(flaw)

    def row(self, flaw: Flaw) -> int:
        return mask_of(self._searched.columns(flaw)) if self._is_searched else super().row(flaw)

    def flaws(self, chosen: int) -> Iterator[Flaw]:
        is_simple = chosen.bit_count() <= FEW_LANDMARKS and self.demand == 1 and not self.strict
        if self._is_searched and not is_simple:
            return self._searched.flaws(chosen)
        return super().flaws(chosen)

    def likely_flaws(self, fixed: int) -> Iterable[Flaw]:
        if self._is_searched:
            return self._searched.likely_flaws(fixed)
        return super().likely_flaws(fixed)

    def reluctance(self, column: int) -> int:
        """The end of a dead end tells apart whatever the vertices along it do."""
        return len(self.graph.successors[column])

    def quick_guess(self, allowed: int) -> int | None:
        """On a small world, the table is quick to make, and gives a better guess."""
        is_small_world = max(self.graph.distances(0)) < _SMALL_WORLD
        has_table = is_small_world and self.size <= limits.MAX_GENERAL_VERTICES
        is_suited = self.demand == 1 and not self.strict and not has_table
        return voted_set(self, allowed) if is_suited else None

    def open_items(self, fixed: int) -> list[int]:
        """A landmark tells itself from all others, once."""
        return members((1 << self.size) - 1 ^ (fixed if self.demand == 1 else 0))

    def quick_bound(self) -> int:
        if self.size < 2:
            return 0
        is_plain = self.is_connected and not self.graph.lengths
        return (counting_bound(self.graph) if is_plain else 1) + self.demand - 1

    def safe_columns(self) -> int:
        """Holds under "strict" with `times` 1.

        Leaving out a source takes every other vertex, and so does leaving out any vertex at worst.
        Only one weak component can spare vertices. The hub's can spare one for each distance from
        the hub, so no component with fewer vertices does better.
        """
        if not self.strict or self.demand > 1:
            return 0
        graph = self.graph
        safe = [vertex for vertex, tails in enumerate(graph.predecessors) if not tails]
        if len(safe) == self.size:
            return 0
        hub = max(range(self.size), key=lambda vertex: len(graph.successors[vertex]))
        spared = len({distance for distance in graph.distances(hub) if distance > 0})
        for component in graph.weak_components():
            if len(component) <= spared and hub not in component:
                safe += component
        return mask_of(safe)


def rows_of_a_tiny_graph(graph: Graph, rule: Rule) -> Iterator[int]:
    """All rows with the least overhead, for censuses."""
    size = len(graph.vertices)
    everyone = (1 << size) - 1
    # Bit size * d + w of a vertex's code: landmark w is at distance at most d.
    codes = [0] * size
    for distance, balls in enumerate(growing_balls(graph)):
        codes = [code | ball << size * distance for code, ball in zip(codes, balls, strict=True)]
    for first, second in combinations(range(size), 2):
        differences, row = codes[first] ^ codes[second], 0
        while differences:
            row |= differences
            differences >>= size
        if rule == "strict":
            row = row & balls[first] & balls[second] | 1 << first | 1 << second
        yield row & everyone
    if rule == "covered":
        yield from balls
