"""Shrinks a list of short rows, and splits what is left into parts with no column in common."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Set
from heapq import heapify, heappop, heappush

from pycore.clock import paced
from pycore.cover.problem import Flaw, Problem, Row, Rows

Rank = Callable[[int], tuple[int, ...]]
"""A column's cost, and then what breaks ties. Of columns that do the same, the least wins."""


def columns_of(rows: Iterable[Iterable[int]]) -> dict[int, list[int]]:
    """For each column, the positions of its rows."""
    found: dict[int, list[int]] = {}
    for place, row in enumerate(paced(rows)):
        for column in row:
            if column in found:
                found[column].append(place)
            else:
                found[column] = [place]
    return found


class Shrinking:
    """Some cheapest solution is `taken` plus a cheapest one for each of `parts()`.

    With `keeps_columns`, that stays true when further rows are added.
    """

    def __init__(self, rows: Rows, rank: Rank, *, keeps_columns: bool = False) -> None:
        self._keeps_columns = keeps_columns
        self.taken: list[int] = []
        self._rank, self._needs = rank, list(rows.values())
        self._rows: dict[int, set[int]] = {place: set() for place in range(len(rows))}
        self._columns: dict[int, set[int]] = {}
        alike: dict[Row, list[int]] = {}
        for column, places in columns_of(rows).items():
            alike.setdefault(tuple(places), []).append(column)
        most = None if keeps_columns else max(self._needs, default=1)
        for shared, columns in paced(alike.items()):
            for column in sorted(columns, key=rank)[:most]:
                self._columns[column] = set(shared)
                for place in shared:
                    self._rows[place].add(column)
        self._changed_rows, self._changed_columns = set(self._rows), set(self._columns)
        while self._changed_rows or self._changed_columns:
            self._look_at_changes()

    def _look_at_changes(self) -> None:
        places, self._changed_rows = sorted(self._changed_rows), set()
        for place in paced(places):
            if place in self._rows:
                self._look_at_row(place)
        columns, self._changed_columns = sorted(self._changed_columns), set()
        for column in (
            () if self._keeps_columns else paced(sorted(columns, key=self._rank, reverse=True))
        ):
            if column in self._columns and self._is_replaceable(column):
                self._drop_column(column)

    def _look_at_row(self, place: int) -> None:
        """Take the columns of a row that has none to spare, or drop the rows that it implies."""
        row, need = self._rows[place], self._needs[place]
        if len(row) <= need:
            for column in sorted(row):
                self._take(column)
            return
        for other in _common([self._columns[column] for column in row]):
            if other != place and self._needs[other] <= need:
                self._drop_row(other)

    def _is_replaceable(self, column: int) -> bool:
        """Whether enough other columns, no dearer, are in all its rows."""
        places, cost = self._columns[column], self._rank(column)[0]
        if not places:
            return True
        others = _common([self._rows[place] for place in places])
        as_good = sum(self._rank(other)[0] <= cost for other in others)
        return as_good > 1 and as_good > max(map(self._needs.__getitem__, places))

    def _take(self, column: int) -> None:
        self.taken.append(column)
        for place in list(self._columns[column]):
            self._needs[place] -= 1
            if not self._needs[place]:
                self._drop_row(place)
        self._changed_columns.update(
            c for place in self._columns[column] for c in self._rows[place]
        )
        self._drop_column(column)

    def _drop_row(self, place: int) -> None:
        row = self._rows.pop(place)
        self._changed_columns |= row
        for column in row:
            self._columns[column].remove(place)

    def _drop_column(self, column: int) -> None:
        places = self._columns.pop(column)
        self._changed_rows |= places
        for place in places:
            self._rows[place].remove(column)

    def parts(self) -> Iterator[Rows]:
        """The rows that are left, grouped by the columns that link them."""
        rows, columns = dict(self._rows), dict(self._columns)
        while rows:
            queue, part = [rows.popitem()], {}
            for place, row in queue:
                part[tuple(sorted(row))] = self._needs[place]
                for column in row:
                    queue += [(p, rows.pop(p)) for p in columns.pop(column, ()) if p in rows]
            yield dict(sorted(part.items()))


def _common(sets: list[set[int]]) -> set[int]:
    """What all of `sets` have. They are known to have one member in common."""
    sets.sort(key=len)
    common = set(sets[0])
    for other in sets[1:]:
        if len(common) == 1:
            break
        common &= other
    return common


def greedy_cover(rows: Rows, rank: Rank) -> list[int]:
    """A solution from which no column can be dropped."""
    needs, places, chosen = list(rows.values()), columns_of(rows), []

    def worth(column: int) -> tuple[float, list[int], int]:
        cost, *ties = rank(column)
        return -sum(needs[place] > 0 for place in places[column]) / cost, ties, column

    heap = list(map(worth, paced(places)))
    heapify(heap)
    lacking = sum(needs)
    while lacking:
        known = heappop(heap)
        if (now := worth(known[-1])) != known:
            heappush(heap, now)
            continue
        chosen.append(known[-1])
        for place in places[known[-1]]:
            lacking -= needs[place] > 0
            needs[place] -= 1
    kept = []
    for column in reversed(chosen):
        if all(needs[place] < 0 for place in places[column]):
            for place in places[column]:
                needs[place] += 1
        else:
            kept.append(column)
    return kept


def packed_bound(rows: Rows, rank: Rank) -> int:
    """What rows with no column in common cost together."""
    used, total = set[int](), 0
    for row in sorted(rows, key=len):
        if used.isdisjoint(row):
            used.update(row)
            total += rows[row] * min(map(rank, row))[0]
    return total


def cut_down(
    problem: Problem, flaws: Iterable[Flaw], fixed: Set[int], forbidden: Set[int], room: int
) -> dict[Row, int]:
    """What the first rows, of `room` entries in all, ask of the columns that are still open."""
    found: dict[Row, int] = {}
    for flaw in paced(flaws):
        columns = set(problem.columns(flaw))
        free = columns - fixed
        if (need := problem.demand - len(columns) + len(free)) > 0:
            row = tuple(sorted(free - forbidden))
            found[row] = max(need, found.get(row, 0))
        if (room := room - len(columns)) < 0:
            break
    return found
