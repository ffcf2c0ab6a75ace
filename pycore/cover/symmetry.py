"""Orbits of the automorphisms that fix the chosen landmarks.

Every automorphism is verified on the arcs. One that is missed only costs search time.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

from pycore.cover.bits import members
from pycore.cover.kernel import Kernel

_TRIES = 12


class Symmetry:
    """Finds automorphisms by individualising vertices until distances tell all apart."""

    def __init__(self, kernel: Kernel) -> None:
        self._table = kernel.table
        self._size = kernel.size
        self._successors = kernel.table.graph.successors
        self._arc_count = kernel.table.graph.arc_count
        self._roles = [
            (kernel.fixed >> v & 1, kernel.free >> v & 1, kernel.costs[v])
            for v in range(kernel.size)
        ]
        self._known: dict[int, tuple[dict[int, int], float]] = {}
        self._stop = 0
        self.work = 0

    @property
    def price(self) -> int:
        """Roughly the work of one call of `orbits`."""
        return 10 * self._size + 2 * self._arc_count

    def orbits(self, chosen: int, effort: int) -> dict[int, int]:
        """For vertices that can be moved while `chosen` stays, orbits found within `effort`."""
        orbits, spent = self._known.get(chosen, ({}, 0))
        if effort > 4 * spent:
            self._stop = self.work + effort
            orbits = self._find_orbits(members(chosen))
            self._known[chosen] = orbits, effort if self.work >= self._stop else math.inf
        return orbits

    def _find_orbits(self, chosen: list[int]) -> dict[int, int]:
        colours = list(map(hash, self._roles))
        for landmark in chosen:
            colours = self._single_out(colours, landmark)
        colours = self._refine(colours)
        orbit = [1 << vertex for vertex in range(self._size)]
        for cell in _cells(colours):
            failures = 0
            for vertex in cell[1:]:
                if orbit[cell[0]] >> vertex & 1:
                    continue
                image = self._match(colours, cell[0], vertex)
                if image is not None and all(image[landmark] == landmark for landmark in chosen):
                    _join_cycles(orbit, image)
                elif (failures := failures + 1) == 2:
                    break
        return {vertex: mask for vertex, mask in enumerate(orbit) if mask != 1 << vertex}

    def _single_out(self, colours: list[int], vertex: int) -> list[int]:
        self._table.clock.check()
        self.work += self._size // 5
        return list(map(hash, zip(colours, self._table.distances_from(vertex), strict=True)))

    def _refine(self, colours: list[int]) -> list[int]:
        for _ in range(3):
            self._table.clock.check()
            self.work += self._size + self._arc_count // 15
            colour = colours.__getitem__
            colours = [
                hash((own, sum(map(colour, heads))))
                for own, heads in zip(colours, self._successors, strict=True)
            ]
        return colours

    def _match(self, colours: list[int], source: int, target: int) -> list[int] | None:
        if self.work >= self._stop:
            return None
        pending = [(self._single_out(colours, source), colours, target)]
        tries = _TRIES
        while pending and tries and self.work < self._stop:
            left, parent, vertex = pending.pop()
            right = self._single_out(parent, vertex)
            self.work += self._size // 2
            if sum(left) != sum(right):
                tries -= 1
            elif cells := _cells(left):
                pivot = max(cells, key=len)[0]
                deeper = self._single_out(left, pivot)
                options = [v for v, colour in enumerate(right) if colour == left[pivot]]
                pending += ((deeper, right, option) for option in reversed(options))
            else:
                place = {colour: vertex for vertex, colour in enumerate(right)}
                image = [place.get(colour, 0) for colour in left]
                if self._is_automorphism(image):
                    return image
                tries -= 1
        return None

    def _is_automorphism(self, image: Sequence[int]) -> bool:
        self.work += self._size + self._arc_count // 8
        return len(set(image)) == self._size and all(
            self._roles[vertex] == self._roles[image[vertex]]
            and {image[head] for head in heads} == set(self._successors[image[vertex]])
            for vertex, heads in enumerate(self._successors)
        )


def _cells(colours: list[int]) -> list[list[int]]:
    cells: dict[int, list[int]] = {}
    for vertex, colour in enumerate(colours):
        cells.setdefault(colour, []).append(vertex)
    return [cell for cell in cells.values() if len(cell) > 1]


def _join_cycles(orbit: list[int], image: list[int]) -> None:
    for vertex, other in enumerate(image):
        if not orbit[vertex] >> other & 1:
            joined = orbit[vertex] | orbit[other]
            for member in members(joined):
                orbit[member] = joined
