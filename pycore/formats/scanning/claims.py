"""How a format says whether it accounts for a text.

Each format's module has `claim(sample)` and `read(text, options)`; `registry.py` lists them.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from pycore.errors import InputError
from pycore.formats.scanning.lines import COMMENT_STARTS, Row, find_delimiter, head_rows, lines_of
from pycore.graphs.builder import GraphBuilder
from pycore.graphs.graph import BaseGraph

_HEAD_CHARACTERS = 1 << 16
_OPENING_CHARACTERS = 1 << 20
_HEAD_LINES = 200


@dataclass(frozen=True)
class ReadOptions:
    """What the user has said about an input."""

    undirected: bool = False
    header: bool = False
    columns: tuple[str, str] | None = None
    largest_component: bool = False
    guessed: bool = False
    """No format was named, so the reader must refuse whatever speaks against its own."""

    @property
    def describe_a_table(self) -> bool:
        """Whether an option was given that only tables have."""
        return self.header or self.columns is not None

    def builder(self, format: str) -> GraphBuilder:
        """A builder that follows these options."""
        return GraphBuilder(format, undirected=self.undirected)


class Fit(IntEnum):
    """How well a format accounts for a text. The best fit wins."""

    POSSIBLE = 1
    """Never chosen, but its note is shown if one of its rivals is."""
    NEAR = 2
    """The text has the format's shape, but something speaks against it."""
    PLAIN = 3
    """Nothing speaks against it."""
    SHAPED = 4
    """The text has the format's typical punctuation."""
    CHECKED = 5
    """Counts, symmetry or other redundancy bear it out."""
    MARKED = 6
    """The text has the format's own mark, so no other needs to be asked."""


class Claim(NamedTuple):
    """A format's answer about a text."""

    fit: Fit
    notes: Sequence[str] = ()
    """Its doubts, each with the option that settles it."""
    refusal: InputError | None = None
    """Raised if this claim wins."""
    graphs: Iterable[BaseGraph] | None = None
    """If the text had to be read in order to judge it."""
    rivals: Sequence[str] = ("edgelist", "csv")
    """The formats that a possible reading could be mistaken for."""


class Sample:
    """A text, with the views of its start that several formats want."""

    def __init__(self, text: str, options: ReadOptions) -> None:
        self.options = options
        self.text = text
        self.body = text.lstrip()
        end = len(text) - len(self.body) + _HEAD_CHARACTERS
        self.is_whole = len(text) <= end
        """Whether `head` is all of the text."""
        self.head = self.body[:_HEAD_CHARACTERS]
        self.opening = self.body[:_OPENING_CHARACTERS]
        """Long enough for any comments before a mark, and short enough to search at once."""

    @cached_property
    def lines(self) -> list[str]:
        """The first lines that are neither empty nor comments, trimmed."""
        trimmed = map(str.strip, lines_of(self.body))
        content = (line for line in trimmed if line and not line.startswith(COMMENT_STARTS))
        return [line[:_HEAD_CHARACTERS] for line in islice(content, _HEAD_LINES)]

    @cached_property
    def delimiter(self) -> str:
        """What separates the fields; a space stands for any white space."""
        return find_delimiter(self.body)

    @cached_property
    def rows(self) -> list[Row]:
        """The first rows, split at `delimiter`."""
        return head_rows(self.text, self.delimiter, _HEAD_LINES)

    def error(self, found: str, message: str) -> InputError:
        """An error at where `found` first stands."""
        return InputError.at(self.text, max(0, self.text.find(found)), message)

    def refusal(self, fit: Fit, found: str, message: str) -> Claim:
        """A claim that refuses the text with that error."""
        return Claim(fit, refusal=self.error(found, message))


def marked_if(found: object) -> Claim | None:
    """The claim of a format that is told by its mark alone."""
    return Claim(Fit.MARKED) if found else None
