"""What a rule is, once it is parsed."""

from __future__ import annotations

from typing import NamedTuple

from pycore.families.syntax.arithmetic import Arithmetic
from pycore.families.syntax.ranges import Range


class Index(NamedTuple):
    """With a `modulus`, it is brought into the range of that length which starts at `first`."""

    number: Arithmetic
    modulus: Arithmetic | None = None
    first: int = 0


class Term(NamedTuple):
    """A vertex, such as u_{i+1}. A bare number has no `letter`."""

    offset: int
    letter: str
    indices: tuple[Index, ...]

    @property
    def kind(self) -> tuple[str, int]:
        """Terms of different kinds never name the same vertex."""
        return self.letter, len(self.indices)


class Link(NamedTuple):
    """Its ends are places in its line's `terms`."""

    tail: int
    head: int
    is_arc: bool


class Line(NamedTuple):
    """Vertices and links, for all values of `loops` that meet the `condition`."""

    terms: list[Term]
    links: list[Link]
    loops: list[Range]
    condition: Arithmetic | None


class Rules(NamedTuple):
    """`text` is all that was typed, for the places of errors."""

    text: str
    lines: list[Line]
    vertex_lines: int = 0
    """If so many lines come first and list all vertices, the others may not add any."""
    drops_strays: bool = False
    """A link to a vertex that is not listed is left out, and no error."""
    note_if_wrapped: str = ""


def name_of(letter: str, indices: tuple[int, ...]) -> str:
    """u3, or x2_5."""
    return letter + "_".join(map(str, indices))
