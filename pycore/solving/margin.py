"""How small a difference between lengths a set relies on."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import islice

from pycore.cover.problem import Flaw
from pycore.graphs.amounts import in_digits
from pycore.graphs.graph import UNREACHABLE
from pycore.messages import mention
from pycore.rows.definition import Definition
from pycore.rows.sighted import Sighted
from pycore.variants.approximate import Approximate
from pycore.variants.doubly import Doubly

_MOST_STEPS = 1_000_000
"""For the searches, and again for the comparisons."""


def margin_note(definition: Definition, landmarks: list[int]) -> str:
    """For a solution by lengths, with no tolerance."""
    remedy = " If readings are less exact than that, set " + mention("tolerance") + "."
    graph = definition.graph
    if not landmarks:
        return ""
    if len(landmarks) * (definition.size + graph.arc_count) > _MOST_STEPS:
        return "This set relies on every digit of the lengths." + remedy
    closest = _Closest(definition, landmarks)
    if closest.pair is None:
        return ""
    first, second = map(definition.named, definition.subjects(closest.pair))
    difference = in_digits(int(closest.margin) * graph.unit)
    return f"This set tells {first} from {second} by a difference of only {difference}." + remedy


class _Closest:
    """The pair of the least margin, among those that one reading puts near each other."""

    def __init__(self, definition: Definition, landmarks: list[int]) -> None:
        exact = definition.exact if isinstance(definition, Approximate) else definition
        self.margin, self._exact = math.inf, exact
        self.pair: Flaw | None = None
        self._codes = list(zip(*map(exact.codes.seen_from, landmarks), strict=True))
        for pair in islice(self._near_pairs(), _MOST_STEPS // len(landmarks)):
            margin = self._margin(*(self._codes[vertex] for vertex in pair))
            if 0 < margin < self.margin and (
                not isinstance(definition, Approximate) or definition.must_be_told(pair)
            ):
                self.margin, self.pair = margin, pair

    def _near_pairs(self) -> Iterator[Flaw]:
        if isinstance(self._exact, Sighted) and self._exact.pairs is not None:
            yield from self._exact.pairs
            return
        is_doubly = isinstance(self._exact, Doubly)
        keys = [code[0] - code[-1] if is_doubly else code[0] for code in self._codes]
        order = sorted(range(len(keys)), key=keys.__getitem__)
        for gap in range(1, len(order)):
            pairs = zip(order, order[gap:], strict=False)
            if not (near := [(u, v) for u, v in pairs if keys[v] - keys[u] < self.margin]):
                return
            yield from near

    def _margin(self, one: Sequence[int], other: Sequence[int]) -> float:
        """The least tolerance at which two codes are confused."""
        times, both = self._exact.demand, list(zip(one, other, strict=True))
        if isinstance(self._exact, Doubly):
            gaps = sorted(a - b for a, b in both)
            return min(high - low for low, high in zip(gaps, gaps[-times:], strict=False))
        is_strict = isinstance(self._exact, Sighted) and self._exact.strict
        differences = (
            abs(a - b) if UNREACHABLE not in (a, b) else math.inf
            for a, b in both
            if a != b and not (is_strict and UNREACHABLE in (a, b) and 0 not in (a, b))
        )
        return [*sorted(differences, reverse=True), *[0] * times][times - 1]
