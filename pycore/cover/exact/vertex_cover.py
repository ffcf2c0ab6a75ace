"""Rows of two columns each. The columns that a solution leaves out must not share a row.

So the task is a largest independent set in the graph whose edges are the rows. It is found by
branch and bound, part by part: columns that k cliques cover have at most k independent ones.
"""

from __future__ import annotations

import math
from collections.abc import Generator, Iterator

from pycore.bits import members
from pycore.cover.effort import TURN, Effort
from pycore.cover.engine import OPENING, Outlook
from pycore.cover.incumbent import Incumbent
from pycore.cover.kernel import Kernel


def is_vertex_cover(kernel: Kernel) -> bool:
    """Whether the whole problem is of this kind."""
    is_plain = kernel.is_complete and not kernel.weighted
    return is_plain and all(row.bit_count() == 2 and row < kernel.one_more for row in kernel.rows)


class VertexCover:
    """It gives the optimum at its end, and nothing before."""

    def __init__(self, kernel: Kernel, incumbent: Incumbent) -> None:
        self.effort = Effort(kernel.size)
        self._steps, self._is_running = _run(kernel, incumbent, self.effort), True

    def worth(self, outlook: Outlook) -> float:
        """It is usually quick, and so gets a head start."""
        overtime = self.effort.spent - OPENING
        return (1 / overtime if overtime > 0 else math.inf) if self._is_running else 0

    def take_turn(self) -> None:
        self._is_running = next(self._steps, False) is None


def _run(kernel: Kernel, incumbent: Incumbent, effort: Effort) -> Iterator[None]:
    known = incumbent.best
    conflicts = [0] * kernel.size
    for row in kernel.rows:
        low = row & -row
        conflicts[low.bit_length() - 1] |= row ^ low
        conflicts[row.bit_length() - 1] |= low
    spared, undecided = _reduce(conflicts, kernel.free)
    effort.on_steps(len(kernel.rows))
    while undecided:
        part = _part_of(conflicts, undecided)
        undecided ^= part
        spared |= yield from _largest_independent(conflicts, part, part & ~known, effort)
    incumbent.offer(kernel.free ^ spared | kernel.fixed)
    incumbent.prove(incumbent.upper, "search")


def _reduce(conflicts: list[int], undecided: int) -> tuple[int, int]:
    """Choose each column that has a neighbour with no other neighbours than its own."""
    spared, before = 0, None
    while undecided != before:
        before = undecided
        for column in members(undecided):
            bit = 1 << column
            if undecided & bit:
                for other in members(conflicts[column] & undecided):
                    if not conflicts[column] & undecided & ~conflicts[other] & ~(1 << other):
                        undecided ^= 1 << other
                if not conflicts[column] & undecided:
                    spared, undecided = spared | bit, undecided ^ bit
    return spared, undecided


def _part_of(conflicts: list[int], among: int) -> int:
    part = fresh = among & -among
    while fresh:
        reached = 0
        for column in members(fresh):
            reached |= conflicts[column]
        fresh = reached & among & ~part
        part |= fresh
    return part


def _largest_independent(
    conflicts: list[int], part: int, known: int, effort: Effort
) -> Generator[None, None, int]:
    # Cliques are grown from the highest bit, so the columns with few conflicts go there.
    columns = sorted(members(part), key=lambda c: (conflicts[c] & part).bit_count(), reverse=True)
    place = {column: 1 << number for number, column in enumerate(columns)}
    near = [sum(place[other] for other in members(conflicts[c] & part)) for c in columns]
    best = sum(place[column] for column in members(known))
    everything = (1 << len(columns)) - 1
    stack = [(0, everything, _clique_cover(near, everything, best.bit_count()))]
    pause = effort.spent + TURN
    while stack:
        chosen, candidates, branches = stack.pop()
        if not branches or chosen.bit_count() + branches[-1][1] <= best.bit_count():
            continue
        column, _ = branches.pop()
        candidates ^= 1 << column
        stack.append((chosen, candidates, branches))
        chosen, candidates = chosen | 1 << column, candidates & ~near[column]
        best = max(best, chosen, key=int.bit_count)
        harmless = best.bit_count() - chosen.bit_count()
        stack.append((chosen, candidates, _clique_cover(near, candidates, harmless)))
        effort.on_sorting(candidates.bit_count())
        if effort.spent > pause:
            pause = effort.spent + TURN
            yield
    return sum(1 << columns[number] for number in members(best))


def _clique_cover(near: list[int], candidates: int, harmless: int) -> list[tuple[int, int]]:
    """Each candidate with the number of its clique, but for the first `harmless` cliques."""
    numbered, cliques = [], 0
    while candidates:
        cliques += 1
        joining = candidates
        while joining:
            column = joining.bit_length() - 1
            candidates ^= 1 << column
            joining &= near[column]
            if cliques > harmless:
                numbered.append((column, cliques))
    return numbered
