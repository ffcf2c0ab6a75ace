"""The reduced problem: twins and forced columns are fixed, and dominated rows are dropped."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from itertools import islice

from pycore.bits import mask_of, members
from pycore.cover.problem import Flaw, Problem, Row, Rows
from pycore.cover.row_pool import undominated, unimplied, within
from pycore.cover.terms import Terms

LISTED_ROWS = 13_000
"""Up to this many rows are all made at the start."""
_SHORT_ROW = 12
_LISTED_ENTRIES, _ROWS_LEARNED = 100_000, 100
_FLAWS_A_ROW = 4
"""So many flaws are looked at for each row that is kept."""


def _fix_twins(problem: Problem, terms: Terms) -> tuple[list[int], dict[int, list[int]]]:
    """The twins that can be fixed; and for each one left free, those that could have been.

    Any two twins contain a row, so at most one of a group is left out, and none if rows demand
    more than one column. Swapping twins is a symmetry, so a dearest one is left out.
    """
    fixed: list[int] = []
    swaps: dict[int, list[int]] = {}
    for twins in problem.twins():
        group = [column for column in twins if column not in terms.required]
        if problem.demand > 1:
            fixed += group
        elif len(group) > 1:
            spared = max(group, key=lambda c: (c in terms.forbidden, terms.cost_of([c]), c))
            others = [column for column in group if column != spared]
            fixed += others
            if spared not in terms.forbidden:
                swaps[spared] = [c for c in others if terms.cost_of([c]) == terms.cost_of([spared])]
    return fixed, swaps


def fixed_columns(
    problem: Problem, terms: Terms, *, keep_all: bool = False
) -> tuple[int, dict[int, list[int]]]:
    """Columns that some cheapest solution has, known without any row; and the twins' swaps."""
    twins, swaps = _fix_twins(problem, terms)
    safe = problem.safe_columns() if terms.is_plain and not keep_all else 0
    return mask_of(terms.required) | mask_of(twins) | safe, swaps


class Kernel:
    """Some cheapest solution is `fixed` plus part of `free`. The terms must be feasible.

    `rows` are the hardest rows, shortest first, cut down to the free columns. A row that still
    needs several columns carries `one_more` for each after the first, above its columns' bits.
    With `keep_all`, every cheapest solution is of that form after swaps within `twins`.
    """

    def __init__(
        self, problem: Problem, terms: Terms, *, keep_all: bool = False, listed: int | None = None
    ) -> None:
        self.problem, self.terms = problem, terms
        self.size = problem.size
        self.one_more = 1 << self.size
        self.weighted = terms.costs is not None
        self.costs = terms.costs or (1,) * self.size
        self.required = mask_of(terms.required)
        self.fixed, self.twins = fixed_columns(problem, terms, keep_all=keep_all)
        self.free = (self.one_more - 1) & ~self.fixed & ~mask_of(terms.forbidden)
        flaws = problem.every_flaw(self.fixed, listed or LISTED_ROWS)
        self.is_complete = flaws is not None
        """Whether `rows` imply all others."""
        rows = self._cut_down(problem.likely_flaws(self.fixed) if flaws is None else flaws)
        self.rows = undominated(self.size, self._fix_forced(rows))
        self.fixed_cost = self.cost_of(self.fixed)

    @cached_property
    def lenient(self) -> list[int]:
        """The problem's lenient rows that `fixed` does not meet, and that `free` could."""
        rows = (row & self.free for row in self.problem.lenient_rows() if not row & self.fixed)
        return list(filter(None, rows))

    @cached_property
    def unimplied_rows(self) -> list[int]:
        """What `rows` ask beyond `lenient`."""
        return unimplied(self.size, self.rows, self.lenient)

    @cached_property
    def row_length(self) -> float:
        """The average."""
        rows = self.unimplied_rows + self.lenient
        return sum(map(int.bit_count, rows)) / max(1, len(rows))

    @property
    def has_short_rows(self) -> bool:
        """Whether the rows have just a few columns on average."""
        return self.row_length <= _SHORT_ROW

    @cached_property
    def even_cost(self) -> float:
        """What it costs to meet `rows` with the same fraction of every free column."""
        fractions = (self.need(row) / (row & self.free).bit_count() for row in self.rows)
        return self.cost_of(self.free) * max(fractions, default=1)

    def need(self, row: int) -> int:
        """How many free columns a row must get."""
        return 1 + (row >> self.size)

    def cost_of(self, chosen: int) -> int:
        """The total cost of a bit set."""
        return sum(self.costs[c] for c in members(chosen)) if self.weighted else chosen.bit_count()

    def missed_rows(self, chosen: int, most: int) -> list[int]:
        """Some rows that `chosen` and `fixed` leave short, shortest first; none for a solution."""
        flaws = islice(self.problem.flaws(chosen | self.fixed), _FLAWS_A_ROW * most)
        return sorted(self._cut_down(flaws), key=int.bit_count)[:most]

    def listed_rows(self) -> Rows:
        """See `Listed`, also for the next two."""
        return self._listed(self.unimplied_rows)

    def listed_lenient(self) -> list[Row]:
        return list(self._listed(self.lenient))

    def missed_lists(self, chosen: int) -> Rows:
        return self._listed(self.missed_rows(chosen, max(_ROWS_LEARNED, self.size // 2)))

    def _listed(self, rows: list[int]) -> Rows:
        needs = ((row & self.free, self.need(row)) for row in within(rows, _LISTED_ENTRIES))
        return {tuple(members(row)): need for row, need in needs}

    def _cut_down(self, flaws: Iterable[Flaw]) -> list[int]:
        rows = dict.fromkeys(map(self.problem.row, flaws))
        fixed, free, demand = self.fixed, self.free, self.problem.demand
        if demand == 1:
            return list(dict.fromkeys(row & free for row in rows if not row & fixed))
        needs = ((row & free, demand - (row & fixed).bit_count()) for row in rows)
        return list(dict.fromkeys(row + (n - 1) * self.one_more for row, n in needs if n > 0))

    def _fix_forced(self, rows: list[int]) -> list[int]:
        """Fix the columns of each row that has none to spare, and return what is left to do."""
        forced = 0
        for row in rows:
            if (row & self.free).bit_count() <= self.need(row):
                forced |= row & self.free
        if not forced:
            return rows
        self.fixed |= forced
        self.free &= ~forced
        left = (row - (row & forced) - (row & forced).bit_count() * self.one_more for row in rows)
        return [row for row in left if row >= 0]
