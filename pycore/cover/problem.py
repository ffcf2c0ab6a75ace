"""What the engines may ask of a covering problem."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from random import Random
from typing import NamedTuple, Protocol

from pycore.bits import members

Flaw = tuple[int, ...]
"""The name of a row. Only the problem knows what it stands for."""
Row = tuple[int, ...]
Rows = Mapping[Row, int]
"""Each row's columns in increasing order, and how many of them it needs."""


class WeightedRow(NamedTuple):
    """The `weights` of any solution's columns add up to `total` or more."""

    weights: list[int]
    total: int


class Labelling(Protocol):
    """An order of all columns that depends little on how they are numbered."""

    @property
    def key(self) -> int:
        """Equal for two sets if their orders are likely to differ by a symmetry."""

    @property
    def order(self) -> list[int]:
        """The columns."""

    @property
    def choices(self) -> int:
        """In how many ways ties could have been broken; a guess at the size of the set's group."""


class Symmetries(Protocol):
    """Permutations of the columns that map rows to rows."""

    price: int
    """Roughly the work of one labelling."""
    work: int
    """All the work so far."""

    def label(self, chosen: list[int], random: Random | None) -> Labelling | None:
        """The order for a set. `random` breaks ties. None if too costly."""

    def holds(self, image: Sequence[int]) -> bool:
        """Whether a permutation really is a symmetry."""


class Problem(ABC):
    """Choose columns, numbered below `size`, so that every row holds `demand` of them.

    Only the abstract methods define the problem. The others make it quicker to solve.
    """

    size: int
    demand: int

    @abstractmethod
    def flaws(self, chosen: int) -> Iterator[Flaw]:
        """A spread of the rows that hold too few of `chosen`; none exactly if it is a solution."""

    @abstractmethod
    def row(self, flaw: Flaw) -> int:
        """A row, as a bit set."""

    def columns(self, flaw: Flaw) -> list[int]:
        """A row, as a list."""
        return members(self.row(flaw))

    @property
    def has_cheap_lists(self) -> bool:
        """Whether `columns` and `flaws` need no `prepare`, and that would cost far more."""
        return False

    @property
    def has_short_lists(self) -> bool:
        """Whether, besides, nearly all rows that matter are short, and among `likely_flaws`."""
        return False

    @property
    def suits_presolve(self) -> bool:
        """Whether most columns can be dropped, since others are in all their rows."""
        return self.has_cheap_lists

    def lenient_lists(self) -> Iterable[list[int]]:
        """`lenient_rows`, if there are short lists."""
        return ()

    def prepare(self) -> None:  # noqa: B027
        """Do what pays off only if many rows are asked for."""

    def every_flaw(self, fixed: int, most: int) -> Iterable[Flaw] | None:
        """All rows that `fixed` may leave short, or enough to imply them; None if over `most`."""
        return None

    def likely_flaws(self, fixed: int) -> Iterable[Flaw]:
        """Rows that are likely to be short, and so hard to satisfy."""
        return ()

    def twins(self) -> list[list[int]]:
        """Groups whose columns may be swapped, and in which any two contain a row."""
        return []

    def safe_columns(self) -> int:
        """Columns that some smallest solution has, together with all but any one of each twins."""
        return 0

    def quick_bound(self) -> int:
        """A number of columns that every solution has, found in about linear time."""
        return 0

    def careful_bound(self) -> int:
        """Another such number, for a problem that has proven hard."""
        return 0

    def weighted_rows(self) -> list[WeightedRow]:
        """Demands that follow from the rows, but that their fractional solutions can miss."""
        return []

    def lenient_rows(self) -> list[int]:
        """Rows of which every solution meets all but one. They stand for a row for each two."""
        return []

    def reluctance(self, column: int) -> int:
        """Higher for a column that is likely to be in few of the short rows."""
        return 0

    def quick_guess(self, allowed: int) -> int | None:
        """A few of `allowed` that may be a solution, found without `prepare`."""
        return None

    def careful_guess(self, allowed: int, most: int) -> int | None:
        """At most `most` of `allowed` that may be a solution."""
        return None

    def symmetries(self, roles: Sequence[Hashable]) -> Symmetries | None:
        """Those that keep each column's role."""
        return None
