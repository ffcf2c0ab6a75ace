"""Why a set resolves a graph: the distances, and the landmark that tells two things apart."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from pycore import limits
from pycore.clock import check_time, limited_to, paced
from pycore.errors import InputError
from pycore.graphs.amounts import Amount, plain_number
from pycore.graphs.graph import UNREACHABLE, BaseGraph
from pycore.graphs.interop import as_view
from pycore.graphs.names import Edge, inert, shown
from pycore.graphs.unreachable import tells_apart
from pycore.rows.definition import Definition, Setting
from pycore.solving.resolving import prepared, subject_of
from pycore.variants.by_name import checked_setting, define, need_plain_covering


@dataclass(frozen=True)
class DistanceTable:
    """`rows` has, for each vertex or `Edge`, one distance for each of `landmarks`.

    None is unreachable, or out of range.
    """

    landmarks: list[Hashable]
    rows: dict[Hashable, tuple[float | None, ...]]

    def to_csv(self) -> str:
        """A header and a line for each row. Unreachable is "inf"; no name is a formula."""
        output = io.StringIO()
        writer = csv.writer(output)
        writer.writerow(["vertex", *map(inert, self.landmarks)])
        for vertex, row in paced(self.rows.items()):
            writer.writerow([inert(vertex), *("inf" if d is None else d for d in row)])
        return output.getvalue()


@dataclass(frozen=True)
class Separation:
    """`landmark` is at these `distances` from the two of `pair`; None is unreachable."""

    landmark: Hashable
    pair: tuple[Hashable, Hashable]
    distances: tuple[float | None, float | None]
    partner: Separation | None = field(default=None, repr=False)
    """For the variant doubly, the second landmark."""

    def __str__(self) -> str:
        first, second = map(shown, self.pair)
        if self.partner:
            return (
                f"{shown(self.landmark)} and {shown(self.partner.landmark)} tell {first} from "
                f"{second}: {self._against()}, but {self.partner._against()}."
            )
        return f"{shown(self.landmark)} tells {first} from {second}: {self._against()}."

    def _against(self) -> str:
        return " against ".join("unreachable" if d is None else str(d) for d in self.distances)


class Sight:
    """What the landmarks see under one definition. The classic one needs no list of arcs."""

    def __init__(self, graph: BaseGraph, setting: Setting) -> None:
        self.graph, self.setting = prepared(graph, setting), setting

    @cached_property
    def definition(self) -> Definition | None:
        """None for the classic one."""
        return None if self.setting.is_classic else define(self.graph.expand(), self.setting)

    @cached_property
    def subjects(self) -> list[Hashable]:
        """The vertices, or edges, that are to be told apart."""
        if self.definition is None:
            return self.graph.vertices
        return [subject_of(self.graph, item) for item in self.definition.items]

    def shown(self, codes: Iterable[int]) -> list[float | None]:
        """Distances in the user's unit, with None for unreachable."""
        unit = self.graph.unit
        if unit == 1:
            return [None if code == UNREACHABLE else code for code in codes]
        return [None if code == UNREACHABLE else plain_number(code * unit) for code in codes]

    def from_landmark(self, landmark: int) -> Sequence[int]:
        """The distance to each subject."""
        check_time()
        if self.definition is None:
            return self.graph.distances(landmark, self.setting.reverse)
        return self.definition.codes.seen_from(landmark)

    def to_subject(self, subject: int) -> Sequence[int]:
        """The distance from each vertex."""
        if self.definition is None:
            return self.graph.distances(subject, not self.setting.reverse)
        return self.definition.codes.seen_by_all(subject)

    def table(self, landmarks: Iterable[Hashable]) -> DistanceTable:
        """All distances from `landmarks`."""
        if self.setting.variant == "partition":
            raise InputError("A table of distances is about landmarks, and a partition has none.")
        numbers = self.graph.numbers(landmarks, "landmark")
        cells = len(numbers) * len(self.subjects)
        limits.enforce(
            cells, limits.MAX_TABLE_CELLS, "distances", "Ask about single pairs instead."
        )
        columns = [self.shown(self.from_landmark(number)) for number in numbers]
        lines = paced(zip(self.subjects, *columns, strict=True))
        rows = {subject: tuple(row) for subject, *row in lines}
        return DistanceTable([self.graph.vertices[number] for number in numbers], rows)

    def number_of(self, subject: Hashable) -> int:
        """The place of a vertex; or of an edge, given as its two ends or as "u -- v"."""
        definition = self.definition
        if definition is None or all(len(item) == 1 for item in definition.items):
            return self.graph.numbers([subject], "compared")[0]
        ends: Iterable[Hashable] = [subject]
        if isinstance(subject, Edge) or subject not in self.graph.index:
            if isinstance(subject, str):
                ends = map(
                    str.strip,
                    re.split(
                        r"--|[,–]" if re.search(r"--|[,–]", subject) else r"[-\s]",
                        subject,
                        maxsplit=1,
                    ),
                )
            elif isinstance(subject, tuple):
                ends = subject
        item = tuple(sorted(self.graph.numbers(ends, "compared")))
        if item not in definition.items:
            raise InputError(f"{shown(subject)} is no edge of the graph. Name one, as u -- v.")
        return definition.items.index(item)

    def separation(
        self, landmarks: Iterable[Hashable], first: Hashable, second: Hashable
    ) -> Separation | None:
        """The first of `landmarks` that tells two subjects apart, or None."""
        need_plain_covering(self.setting.bare, "The landmark that tells two apart")
        one, other = self.number_of(first), self.number_of(second)
        if one == other:
            raise InputError(f"{shown(first)} was given twice. Name two different vertices.")
        numbers = self.graph.numbers(landmarks, "landmark")
        to_one, to_other = self.to_subject(one), self.to_subject(other)
        if self.definition is None:
            found = [w for w in numbers if tells_apart(to_one[w], to_other[w], self.setting.rule)][
                :1
            ]
        else:
            found = self.definition.witnesses(one, other, numbers)
        pair, separation = (self.subjects[one], self.subjects[other]), None
        for landmark in reversed(found):
            near, far = self.shown((to_one[landmark], to_other[landmark]))
            separation = Separation(self.graph.vertices[landmark], pair, (near, far), separation)
        return separation


def distance_table(
    graph: object,
    landmarks: Iterable[Hashable],
    *,
    variant: str = "metric",
    truncate: Amount | None = None,
    lengths: str | bool | None = None,
    reverse: bool = False,
    time_limit: float | None = limits.DEFAULT_TIME_LIMIT,
) -> DistanceTable:
    """The distances from `landmarks` (to them, if `reverse`), as the variant sees them.

    >>> import pycore
    >>> distance_table(pycore.parse("a -> b -> c"), ["b"]).rows
    {'a': (None,), 'b': (0,), 'c': (1,)}
    """
    setting = checked_setting(variant, reverse=reverse, truncate=truncate, lengths=lengths)
    with limited_to(time_limit, "the distances were found"):
        return Sight(as_view(graph), setting).table(landmarks)


def separate(
    graph: object,
    landmarks: Iterable[Hashable],
    first: Hashable,
    second: Hashable,
    *,
    variant: str = "metric",
    truncate: Amount | None = None,
    lengths: str | bool | None = None,
    tolerance: Amount | None = None,
    unreachable: str = "strict",
    reverse: bool = False,
    time_limit: float | None = limits.DEFAULT_TIME_LIMIT,
) -> Separation | None:
    """The first of `landmarks` that tells two vertices or edges apart, or None.

    >>> import pycore
    >>> print(separate(pycore.parse("a -- b -- c -- d"), ["a"], "c", "d"))
    a tells c from d: 2 against 3.
    """
    setting = checked_setting(variant, unreachable, reverse, 1, truncate, lengths, tolerance)
    with limited_to(time_limit, "the two were compared"):
        return Sight(as_view(graph), setting).separation(landmarks, first, second)
