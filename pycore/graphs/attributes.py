"""What a file says about its links besides their ends: weights, lengths, labels."""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from pycore.clock import paced
from pycore.graphs.numerals import read_numbers

_LENGTH_NAMES = ("weight", "length", "len", "distance", "dist", "cost", "value")
_FEW = 6
"""So many lengths may count up by chance."""
_ID_NAME = re.compile(
    r"(?i:(?:.*[\W_])?(?:[fu]?id|index|idx|key|no|nr|number)\.?|row|edge(?:id)?|line|link"
    r"|unnamed: 0|#|)|.*[a-z]I[dD]"
)


class LinkAttributes:
    """One entry for each link that came with values, parallel ones too. Values stay as written."""

    def __init__(self) -> None:
        self.tails = array("i")
        self.heads = array("i")
        self.two_way = bytearray()
        self.columns: dict[str, dict[int, str]] = {}
        """For each attribute, its value in each entry that has one."""
        self.bare: tuple[int, int] | None = None
        """The ends of the first link that came with no values."""
        self.notes: dict[str, str] = {}
        """What the user should know before measuring by an attribute."""

    def add(self, tail: int, head: int, two_way: bool, values: Mapping[str, str]) -> None:
        """Record one link."""
        entry = len(self.tails)
        self.tails.append(tail)
        self.heads.append(head)
        self.two_way.append(two_way)
        for name, value in values.items():
            if value:
                self.columns.setdefault(name, {})[entry] = value

    def add_all(
        self, tails: list[int], heads: list[int], two_way: bool, columns: Mapping[str, list[str]]
    ) -> None:
        """Record links that each have a value in every column."""
        first = len(self.tails)
        self.tails.extend(tails)
        self.heads.extend(heads)
        self.two_way.extend([two_way] * len(tails))
        for name, values in columns.items():
            self.columns.setdefault(name, {}).update(enumerate(values, first))

    def measures(self) -> list[str]:
        """The attributes that are no ids, going by their names and by whether they count up."""
        return [
            name
            for name, column in self.columns.items()
            if name in length_attributes([name])
            or not (is_id_name(name) or (len(column) > _FEW and is_running([*column.values()])))
        ]

    def numbers(self) -> dict[tuple[int, int], dict[str, Fraction]]:
        """For each arc, those of its measures that are numbers. Of parallel arcs, the least."""
        found: dict[tuple[int, int], dict[str, Fraction]] = {}
        for name in self.measures():
            values = read_numbers(self.columns[name].values())
            for entry, text in paced(self.columns[name].items()):
                if (value := values[text]) is not None:
                    arc = self.tails[entry], self.heads[entry]
                    for way in (arc, arc[::-1])[: 1 + self.two_way[entry]]:
                        own = found.setdefault(way, {})
                        own[name] = min(value, own.get(name, value))
        return found


def length_attributes(names: Iterable[str]) -> list[str]:
    """Those of `names` that may hold lengths, the likeliest first.

    >>> length_attributes(["pipe_length", "label", "Weight"])
    ['Weight', 'pipe_length']
    """
    by_key = {name.lower(): name for name in names if not is_id_name(name)}
    exact = [by_key.pop(key) for key in _LENGTH_NAMES if key in by_key]
    return exact + [name for key, name in by_key.items() if "length" in key or "weight" in key]


def is_id_name(name: str) -> bool:
    """Whether a column of this name, or of none, only numbers its rows."""
    return _ID_NAME.fullmatch(name) is not None


def is_running(column: Sequence[str]) -> bool:
    """Whether the cells count up from 0 or 1."""
    return any(column == [str(first + n) for n in range(len(column))] for first in (0, 1))
