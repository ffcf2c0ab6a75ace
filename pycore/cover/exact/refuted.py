"""Partial solutions that cannot be completed, kept up to symmetry.

If a set cannot be completed within the budget, neither can its image under any symmetry, nor any
set that contains such an image. Sets that are images of each other have one *shape*. A shape keeps,
for its model set, the columns that would make it refuted; a *view* of a set is its shape and a
symmetry that maps it to the model. Every symmetry is verified, or composed of verified ones. If
two equivalent sets get different shapes, that costs time and nothing else.

Permutations are strings, with one character a column, because `str.translate` composes them fast.
"""

from __future__ import annotations

import math
from random import Random
from typing import NamedTuple

from pycore.bits import members
from pycore.cover.effort import Effort
from pycore.cover.problem import Labelling, Symmetries

_MOST_VIEWS = 600
_FRUITLESS_TRIES = 3
"""After so many random symmetries that join no orbits, a shape's group is taken as found."""
_COLUMNS_A_UNIT = 12
_MOST_GAIN = 10**15


class _Shape:
    def __init__(self, model: list[int], size: int) -> None:
        self.model = model
        self.leader = list(range(size))
        """For each column, the first of its orbit under the symmetries that keep the model."""
        self.step: dict[int, str] = {}
        """For each other column, such a symmetry that takes it nearer to its leader."""
        self.larger: dict[int, _View | None] = {}
        """The view of the model with one more column."""
        self.banned = ""
        """If any column is, "1" for each that is, and "0" for the others."""


class _View(NamedTuple):
    shape: _Shape
    to_model: str

    def banned(self) -> int:
        flags = self.shape.banned
        return int(self.to_model.translate(flags)[::-1], 2) if flags else 0


Views = dict[int, _View]
"""Of each small subset of a partial solution, by its bit set."""


class Refuted:
    """The refuted sets of one run of the search."""

    def __init__(self, symmetries: Symmetries, size: int, effort: Effort) -> None:
        self._symmetries, self._size, self._effort = symmetries, size, effort
        self._identity = "".join(map(chr, range(size)))
        self._random = Random(0)
        self._known: dict[int, tuple[_Shape, list[int]]] = {}
        self._shapes: list[_Shape] = []
        self._group_size = self._deepest = self._work_counted = 0
        self._root = self._view_of([])

    @property
    def is_useful(self) -> bool:
        """Whether any symmetry was found."""
        return self._root is not None and bool(self._root.shape.step)

    @property
    def gain(self) -> int:
        """At best, the factor by which the search shrinks."""
        return min(self._group_size, _MOST_GAIN)

    def restart(self, deepest: int) -> None:
        """Forget what was refuted. Track sets of up to `deepest` columns, if few enough.

        Once there are more sets of a size than symmetries, labelling them costs more than it saves.
        """
        for shape in self._shapes:
            shape.banned = ""
        self._deepest = 0
        while self._deepest < deepest:
            if math.comb(self._size, self._deepest + 1) > self._group_size:
                break
            self._deepest += 1

    def first_views(self) -> Views | None:
        """Those of the empty set."""
        return self._root and {0: self._root}

    def views_after(self, views: Views, column: int, effort: Effort) -> tuple[Views, int]:
        """The views when `column` joins a set, and the columns that this bans."""
        larger, banned, bit = dict(views), 0, 1 << column
        for subset, view in views.items():
            has_room = subset.bit_count() < self._deepest and len(larger) < _MOST_VIEWS
            if has_room and (grown := self._grown(view, column)):
                larger[subset | bit] = grown
                banned |= grown.banned()
        effort.on_steps((len(larger) - len(views)) * (1 + self._size // _COLUMNS_A_UNIT), 0)
        return larger, banned

    def add(self, chosen: int, column: int, views: Views) -> int:
        """Record that `chosen` with `column` is refuted. Returns what this bans for `chosen`."""
        if chosen not in views:
            return 0
        self._ban(views[chosen], column)
        for other in members(chosen):
            without = views.get(chosen ^ 1 << other)
            if swapped := without and self._grown(without, column):
                self._ban(swapped, other)
        return views[chosen].banned()

    def _ban(self, view: _View, column: int) -> None:
        shape, column = view.shape, ord(view.to_model[column])
        flags, leader = shape.banned or "0" * self._size, shape.leader[column]
        if flags[column] == "0":
            pairs = zip(flags, shape.leader, strict=True)
            shape.banned = "".join(["1" if own == leader else flag for flag, own in pairs])
            self._effort.on_filtering(2 * self._size)

    def _grown(self, view: _View, column: int) -> _View | None:
        grown = self._larger(view.shape, ord(view.to_model[column]))
        return grown and _View(grown.shape, view.to_model.translate(grown.to_model))

    def _larger(self, shape: _Shape, column: int) -> _View | None:
        """Only an orbit's leader is labelled; the others are led to it."""
        path = []
        while column not in shape.larger and column in shape.step:
            path.append(column)
            column = ord(shape.step[column][column])
        if column not in shape.larger:
            shape.larger[column] = self._view_of([*shape.model, column])
        view = shape.larger[column]
        for earlier in reversed(path):
            view = view and _View(view.shape, shape.step[earlier].translate(view.to_model))
            shape.larger[earlier] = view
        return view

    def _view_of(self, chosen: list[int]) -> _View | None:
        labelling = self._label(chosen, None)
        if labelling is None:
            return None
        if view := self._recognised(chosen, labelling):
            return view
        shape = _Shape(chosen, self._size)
        self._shapes.append(shape)
        self._known[labelling.key] = shape, labelling.order
        self._group_size = self._group_size or labelling.choices
        if labelling.choices > 1:
            self._find_orbits(shape)
        return _View(shape, self._identity)

    def _label(self, chosen: list[int], random: Random | None) -> Labelling | None:
        labelling = self._symmetries.label(chosen, random)
        self._effort.spent += self._symmetries.work - self._work_counted
        self._work_counted = self._symmetries.work
        return labelling

    def _recognised(self, chosen: list[int], labelling: Labelling) -> _View | None:
        if labelling.key not in self._known:
            return None
        shape, order = self._known[labelling.key]
        image = [0] * self._size
        for column, target in zip(labelling.order, order, strict=True):
            image[column] = target
        if {image[column] for column in chosen} != set(shape.model):
            return None
        return _View(shape, "".join(map(chr, image))) if self._symmetries.holds(image) else None

    def _find_orbits(self, shape: _Shape) -> None:
        """Labelling the model with its ties broken at random gives random symmetries of it."""
        generators: list[str] = []
        fruitless = 0
        while fruitless < _FRUITLESS_TRIES:
            fruitless += 1
            labelling = self._label(shape.model, self._random)
            view = labelling and self._recognised(shape.model, labelling)
            if view and view.shape is shape:
                images = (shape.leader[ord(image)] for image in view.to_model)
                if any(map(int.__ne__, images, shape.leader)):
                    generators.append(view.to_model)
                    self._trace_orbits(shape, generators)
                    fruitless = 1
            elif labelling:
                self._known.setdefault(labelling.key, (shape, labelling.order))

    def _trace_orbits(self, shape: _Shape, generators: list[str]) -> None:
        sources = [{ord(image): column for column, image in enumerate(g)} for g in generators]
        shape.step = {}
        for leader in range(self._size):
            orbit = [] if leader in shape.step else [leader]
            for column in orbit:
                shape.leader[column] = leader
                for generator, source_of in zip(generators, sources, strict=True):
                    source = source_of[column]
                    if source != leader and source not in shape.step:
                        shape.step[source] = generator
                        orbit.append(source)
