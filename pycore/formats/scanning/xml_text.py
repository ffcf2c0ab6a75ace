"""What the XML formats share: a parser with limits, and errors that have a line and a column."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod

from pycore import limits
from pycore.clock import check_time
from pycore.errors import InputError, LimitError
from pycore.graphs.builder import GraphBuilder
from pycore.graphs.graph import Graph
from pycore.graphs.names import listed, shown

_ROOT = re.compile(r"(?>(?:\s++|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>]*+>)*)<(?:\w++:)?(\w++)", re.S)
_CHARACTERS_AT_ONCE = 1 << 18


def root_element(head: str) -> str | None:
    """The name of the outermost element, if the text starts like XML."""
    match = _ROOT.match(head)
    return match and match[1]


class XmlReader(ABC):
    """Calls `start` and `end` for each element. `path` holds the names of the open ones."""

    def __init__(self, text: str, builder: GraphBuilder) -> None:
        import pyexpat as expat  # Not through the package xml, which the page would have to load.

        self.builder = builder
        self.graphs: list[Graph] = []
        self.declared: set[str] = set()
        """The ids of the current graph's nodes."""
        self.path: list[str] = []
        self._body = text.lstrip()
        self._skipped = text.count("\n", 0, len(text) - len(self._body))
        self._contents: list[list[str]] = [[]]
        self._parser = expat.ParserCreate()
        self._parser.buffer_text = True
        self._parser.StartElementHandler = self._open
        self._parser.EndElementHandler = self._close
        self._parser.CharacterDataHandler = lambda text: self._contents[-1].append(text)
        self._parser.EntityDeclHandler = self._refuse_entity

    @abstractmethod
    def start(self, tag: str, attributes: dict[str, str]) -> None:
        """An element opens; it is not yet in `path`."""

    @abstractmethod
    def end(self, tag: str, content: str) -> None:
        """An element has closed, with this text outside its children."""

    def parse(self) -> list[Graph]:
        """Run through the text."""
        import pyexpat as expat

        try:
            for start in range(0, len(self._body), _CHARACTERS_AT_ONCE):
                check_time()
                self._parser.Parse(self._body[start : start + _CHARACTERS_AT_ONCE], False)
            self._parser.Parse("", True)
        except expat.ExpatError as error:
            reason = expat.ErrorString(error.code)
            message = f"This is not well-formed XML: {reason}. Correct it here."
            raise InputError(message, self._skipped + error.lineno, error.offset + 1) from None
        return self.graphs

    def error(self, message: str, kind: type[InputError] = InputError) -> InputError:
        """An error at the current element."""
        line, column = self._parser.CurrentLineNumber, self._parser.CurrentColumnNumber
        return kind(message, self._skipped + line, column + 1)

    def required(self, tag: str, attributes: dict[str, str], name: str) -> str:
        """An attribute that must be there."""
        if name not in attributes:
            raise self.error(f"This {tag} has no {name}. Add one.")
        return attributes[name]

    def declare(self, attributes: dict[str, str]) -> int:
        """Add the vertex for a node element."""
        identifier = self.required("node", attributes, "id")
        if identifier in self.declared:
            raise self.error(f"The id {shown(identifier)} is used twice. Rename one node.")
        self.declared.add(identifier)
        return self.builder.vertex(identifier)

    def ends(self, attributes: dict[str, str]) -> tuple[int, int]:
        """The vertices of an edge element."""
        tail = self.builder.vertex(self.required("edge", attributes, "source"))
        return tail, self.builder.vertex(self.required("edge", attributes, "target"))

    def note_undeclared(self) -> None:
        """Warn of the vertices that no node element gave."""
        if missing := [name for name in self.builder.index if name not in self.declared]:
            self.builder.warn(f"Added {listed(missing)}, which only edges mention.")

    def _open(self, name: str, attributes: dict[str, str]) -> None:
        if len(self.path) >= limits.MAX_NESTING:
            raise self.error(limits.too_deep("Elements"), LimitError)
        tag = name.rpartition(":")[2]
        self.start(tag, attributes)
        self.path.append(tag)
        self._contents.append([])

    def _close(self, _: str) -> None:
        self.end(self.path.pop(), "".join(self._contents.pop()).strip())

    def _refuse_entity(self, *_: object) -> None:
        message = "XML entities can expand without limit, so they are refused. Remove the DOCTYPE."
        raise self.error(message, LimitError)
