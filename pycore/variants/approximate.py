"""Any of the variants on vertices, for readings that are not exact.

A landmark tells two vertices apart only if its readings differ by more than the tolerance, and only
those that are more than the radius apart, in either direction, must be told apart.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import copy
from functools import cached_property, lru_cache, reduce
from itertools import chain, combinations, islice
from operator import or_, sub
from random import Random

from pycore.bits import mask_of, members
from pycore.clock import check_time, paced
from pycore.cover.problem import Flaw
from pycore.graphs.amounts import plain_number
from pycore.graphs.distances import ball
from pycore.rows.codes import Codes
from pycore.rows.definition import Definition
from pycore.rows.nearby import Nearby
from pycore.rows.readings import Readings, alike_in_all
from pycore.rows.sieve import spread
from pycore.rows.sighted import Sighted
from pycore.rows.signatures import blocks_of

_FLAWS_A_VERTEX = 2
_DRAWN = 20
"""A row that has none of so many random vertices is likely to be short."""
_PRESOLVED_SIZE = 300
_KEPT_BALLS = 1 << 12


class Approximate(Definition):
    """It changes the rows of `exact`. Near codes may be equal, so no bound that counts holds."""

    keeps_symmetries = True

    def __init__(self, exact: Definition) -> None:
        super().__init__(exact.graph, exact.setting)
        self.exact = exact
        self.tolerance = self.setting.tolerance // self.graph.unit
        self.radius = self.setting.within // self.graph.unit
        self._sighted = exact if isinstance(exact, Sighted) else None
        self.hard_pairs: dict[Flaw, int] = {}
        """Flaws that have mattered, with their spans. Each radius starts from those beyond it."""

    def at(self, radius: int) -> Approximate:
        """The same question for another radius, with all that has been worked out."""
        other = copy(self)
        other.readings, other.radius = self.readings, radius
        vars(other).pop("_far", None)
        return other

    @cached_property
    def codes(self) -> Codes:
        return self.exact.codes

    @cached_property
    def readings(self) -> Readings:
        """All distances."""
        super().enforce_limit()
        codes = self.codes
        return Readings(self.graph, self.tolerance, codes.limit, is_blind=codes.is_blind)

    @property
    def has_cheap_lists(self) -> bool:
        is_short = self._sighted is not None and self._sighted.has_short_lists
        return is_short and "readings" not in vars(self)

    @property
    def has_short_lists(self) -> bool:
        return self.has_cheap_lists

    @property
    def suits_presolve(self) -> bool:
        return self.size > _PRESOLVED_SIZE or self.has_cheap_lists

    @cached_property
    def _nearby(self) -> Nearby:
        return Nearby(self.codes, self.demand, self.tolerance, covered=self._covered)

    @property
    def _covered(self) -> bool:
        """Even where one landmark sees all, since there may be no pair that asks for one."""
        sighted = self._sighted
        return sighted is not None and (sighted.covered or self.setting.rule == "covered")

    @property
    def _strict(self) -> bool:
        return self._sighted is not None and self._sighted.strict

    @cached_property
    def _ball(self) -> Callable[[int], dict[int, int]]:
        return lru_cache(_KEPT_BALLS)(lambda vertex: ball(self.graph, [vertex], self.radius))

    def enforce_limit(self) -> None:
        if self.has_cheap_lists or self.exact.most_vertices:
            return self.exact.enforce_limit()
        super().enforce_limit()

    def prepare(self) -> None:
        _ = self.readings

    def must_be_told(self, flaw: Flaw) -> bool:
        """Whether the exact row's two vertices are far enough apart."""
        if len(flaw) == 1:
            return True
        first, second = flaw[:2]
        if self.has_cheap_lists:
            return second not in self._ball(first) or first not in self._ball(second)
        return self.readings.span(first, second) > min(self.radius, self.readings.lanes.longest)

    def columns(self, flaw: Flaw) -> list[int]:
        return self._nearby.columns(flaw) if self.has_cheap_lists else super().columns(flaw)

    def row(self, flaw: Flaw) -> int:
        if self.has_cheap_lists:
            return mask_of(self._nearby.columns(flaw))
        readings = self.readings
        if len(flaw) == 1:
            return readings.reach(flaw[0])
        row = readings.difference(*flaw)
        if self._strict:
            row &= readings.reach(flaw[0]) & readings.reach(flaw[1]) | mask_of(flaw)
        return row

    @cached_property
    def _far(self) -> list[int]:
        """For each vertex, those that must be told from it."""
        far = [self.readings.beyond(vertex, self.radius) for vertex in paced(range(self.size))]
        if not self.exact.has_few_rows:
            return far
        sides = zip(far, self.graph.successors, self.graph.predecessors, strict=True)
        return [mask & mask_of([*heads, *tails]) for mask, heads, tails in sides]

    def _suspects(self, among: list[int], block: list[int]) -> list[int]:
        return self.readings.suspects(among, block, strict=self._strict)

    def _flaw(self, pair: Flaw, chosen: int) -> Flaw | None:
        """That of two suspects, if they are really confused."""
        return pair if self.demand == 1 or self.is_short(pair, chosen) else None

    def confusions(
        self, chosen: int, *, widest_first: bool
    ) -> Iterator[Iterator[tuple[Flaw, int]]]:
        """For each vertex that has any, its flaws with their spans."""
        parts = map(members, blocks_of(chosen, self.demand))
        blocks = (self._suspects(self._far, part) for part in parts)

        def flaws_of(vertex: int, suspects: int) -> Iterator[tuple[Flaw, int]]:
            spans = self.readings.spans_from(vertex)
            for other in sorted(members(suspects), key=spans.__getitem__, reverse=widest_first):
                if flaw := self._flaw((min(vertex, other), max(vertex, other)), chosen):
                    yield flaw, spans[other]

        for vertex, masks in enumerate(zip(*blocks, strict=True)):
            if any(masks):
                check_time()
                yield flaws_of(vertex, reduce(or_, masks))

    def confused_with(self, vertex: int, chosen: int) -> list[int]:
        """The vertices that too few of `chosen` tell from one, however near they are."""
        among = [1 << vertex] * self.size
        among[vertex] = (1 << self.size) - 1 ^ 1 << vertex
        parts = map(members, blocks_of(chosen, self.demand))
        suspects = reduce(or_, (self._suspects(among, part)[vertex] for part in parts))
        return [other for other in members(suspects) if self._flaw((vertex, other), chosen)]

    def _unseen(self, chosen: int) -> Iterator[Flaw]:
        return (flaw for flaw in paced(self.sight_flaws()) if self.is_short(flaw, chosen))

    def sight_flaws(self) -> Iterable[Flaw]:
        """The rows that ask for a vertex to be seen."""
        return ((vertex,) for vertex in range(self.size)) if self._covered else ()

    def flaws(self, chosen: int) -> Iterator[Flaw]:
        if self._sighted and self.has_cheap_lists:
            yield from filter(self.must_be_told, self._nearby.flaws(chosen, self._sighted.pairs))
            return
        yield from self._unseen(chosen)
        for own in self.confusions(chosen, widest_first=False):
            yield from (flaw for flaw, _ in islice(own, _FLAWS_A_VERTEX))

    def widest_flaws(self, chosen: int) -> dict[Flaw, int]:
        """With their spans: each vertex's farthest confusion. To be unseen counts as `far`."""
        found = dict.fromkeys(self._unseen(chosen), self.readings.lanes.far)
        for own in self.confusions(chosen, widest_first=True):
            found.update(islice(own, 1))
        return found

    def all_flaws(self) -> Iterable[Flaw]:
        pairs = self._sighted.pairs if self._sighted else None
        every: Iterable[Flaw] = combinations(range(self.size), 2) if pairs is None else pairs
        return chain(self.sight_flaws(), filter(self.must_be_told, paced(every)))

    def likely_flaws(self, fixed: int) -> Iterable[Flaw]:
        if self.has_cheap_lists:
            return filter(self.must_be_told, self.exact.likely_flaws(fixed))
        hard = (flaw for flaw, span in self.hard_pairs.items() if span > self.radius)
        drawn = mask_of(Random(0).choices(range(self.size), k=_DRAWN))
        return chain(self.sight_flaws(), hard if self.hard_pairs else self.flaws(fixed | drawn))

    def obstacle(self, allowed: int) -> Flaw | None:
        """One of two far vertices tells them apart, and if distances are symmetric, each does."""
        is_sure = self.demand <= min(self.exact.sure_times, 1 + self.graph.is_symmetric())
        is_sure &= allowed.bit_count() == self.size and not (self._covered and self.demand > 1)
        return None if is_sure else next(self.flaws(allowed), None)

    def twins(self) -> list[list[int]]:
        groups = self.exact.twins()
        return [group for group in groups if self.must_be_told(self.twin_flaw(*group[:2]))]

    def twin_flaw(self, first: int, second: int) -> Flaw:
        return self.exact.twin_flaw(first, second)


class ApproximateDoubly(Approximate):
    """Two landmarks' differences must differ by more than the tolerance.

    The flaw (u, v, c) asks for a landmark whose difference is not from c to c plus the tolerance.
    """

    def _gaps(self, first: int, second: int) -> Sequence[int]:
        return list(map(sub, self.readings.of(first), self.readings.of(second)))

    def row(self, flaw: Flaw) -> int:
        least, most = flaw[2], flaw[2] + self.tolerance
        return mask_of(
            [w for w, gap in enumerate(self._gaps(*flaw[:2])) if not least <= gap <= most]
        )

    def _suspects(self, among: list[int], block: list[int]) -> list[int]:
        gaps = (self._gaps(block[0], other) for other in spread(block[1:]))
        return alike_in_all(among, gaps, self.tolerance)

    def _flaw(self, pair: Flaw, chosen: int) -> Flaw | None:
        one, other = map(self.readings.of, pair)
        gaps = sorted(one[w] - other[w] for w in members(chosen)) or [0]
        ends = zip(gaps, gaps[max(0, len(gaps) - self.demand) :], strict=False)
        return next(((*pair, low) for low, high in ends if high - low <= self.tolerance), None)

    def all_flaws(self) -> Iterable[Flaw]:
        return ((*pair, gap) for pair in super().all_flaws() for gap in set(self._gaps(*pair)))

    def witnesses(self, first: int, second: int, landmarks: list[int]) -> list[int]:
        gaps = self._gaps(first, second)
        ends = [end(landmarks, key=gaps.__getitem__) for end in (min, max) if landmarks]
        return ends if ends and gaps[ends[1]] - gaps[ends[0]] > self.tolerance else []

    def task(self, flaw: Flaw) -> tuple[str, str]:
        u, v = map(self.named, self.subjects(flaw))
        low, high = (plain_number(x * self.graph.unit) for x in (flaw[2], flaw[2] + self.tolerance))
        return "show", f"a difference outside {low} to {high} between its distances to {u} and {v}"
