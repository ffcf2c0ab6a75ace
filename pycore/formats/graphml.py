"""GraphML, with or without its namespace. Nested graphs are flattened."""

from __future__ import annotations

from collections.abc import Iterator
from xml.parsers import expat

from pycore import limits
from pycore.builder import IGNORED_WEIGHTS, GraphBuilder
from pycore.errors import InputError, LimitError
from pycore.graph import Graph
from pycore.names import listed, shown


def read_graphml(text: str, undirected: bool) -> Iterator[Graph]:
    """Each top-level graph of the file. Vertices are named by their ids."""
    body = text.lstrip()
    reader = _Reader(undirected, text.count("\n", 0, len(text) - len(body)))
    try:
        reader.parser.Parse(body, True)
    except expat.ExpatError as error:
        message = f"This is not well-formed XML: {expat.ErrorString(error.code)}. Correct it here."
        raise InputError(message, reader.skipped + error.lineno, error.offset + 1) from None
    yield from reader.graphs


class _Reader:
    def __init__(self, undirected: bool, skipped: int) -> None:
        self.undirected = undirected
        self.skipped = skipped
        self.graphs: list[Graph] = []
        self.builder = GraphBuilder("graphml")
        self.declared: set[str] = set()
        self.path: list[str] = []
        self.defaults: list[bool] = []
        """For each open graph, whether its edges are directed."""
        self.weight_keys: set[str] = set()
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self.start
        self.parser.EndElementHandler = self.end
        self.parser.EntityDeclHandler = self.refuse_entity

    def error(self, message: str, kind: type[InputError] = InputError) -> InputError:
        line, column = self.parser.CurrentLineNumber, self.parser.CurrentColumnNumber
        return kind(message, self.skipped + line, column + 1)

    def refuse_entity(self, *_: object) -> None:
        message = "XML entities can expand without limit, so they are refused. Remove the DOCTYPE."
        raise self.error(message, LimitError)

    def start(self, name: str, attributes: dict[str, str]) -> None:
        tag, parent = name.rpartition(":")[2], self.path[-1] if self.path else None
        if len(self.path) >= limits.MAX_NESTING:
            raise self.error(limits.too_deep("Elements"), LimitError)
        if parent is None and tag not in ("graphml", "graph"):
            raise self.error(f"This XML is {shown(tag)}, not GraphML. Export the graph as GraphML.")
        if parent in ("data", "foreign"):
            tag = "foreign"
        self.path.append(tag)
        if tag == "graph":
            self.start_graph(attributes)
        elif tag == "key" and "weight" in attributes.get("attr.name", "").lower():
            self.weight_keys.add(attributes.get("id", ""))
        elif tag == "data" and parent == "edge" and attributes.get("key") in self.weight_keys:
            self.builder.warn(IGNORED_WEIGHTS)
        elif tag in ("node", "edge") and parent != "graph":
            raise self.error(f"This {tag} is not directly inside a graph. Move it into one.")
        elif tag == "node":
            identifier = self.attribute(attributes, "id")
            if identifier in self.declared:
                raise self.error(f"The id {shown(identifier)} is used twice. Rename one node.")
            self.declared.add(identifier)
            self.builder.vertex(identifier)
        elif tag == "edge":
            ends = self.attribute(attributes, "source"), self.attribute(attributes, "target")
            own = attributes.get("directed")
            directed = self.defaults[-1] if own is None else own.lower() in ("true", "1")
            self.builder.link_all([ends], directed)
        elif tag == "hyperedge":
            raise self.error("A hyperedge has no length. Replace it with edges.")

    def attribute(self, attributes: dict[str, str], name: str) -> str:
        if name not in attributes:
            raise self.error(f"This {self.path[-1]} has no {name}. Add one.")
        return attributes[name]

    def start_graph(self, attributes: dict[str, str]) -> None:
        default = attributes.get("edgedefault", "").lower()
        if self.defaults:
            self.builder.warn("Nested graphs were flattened; each group is a vertex too.")
            self.defaults.append(default == "directed" if default else self.defaults[-1])
            return
        self.builder = GraphBuilder("graphml", undirected=self.undirected)
        self.builder.name = attributes.get("id")
        self.builder.directed = default != "undirected"
        self.declared = set()
        self.defaults.append(self.builder.directed)
        if not default and not self.undirected:
            self.builder.warn(
                "There is no edgedefault, so edges are directed. Else use --undirected."
            )

    def end(self, _: str) -> None:
        if self.path.pop() == "graph":
            self.defaults.pop()
            if not self.defaults:
                if missing := [name for name in self.builder.index if name not in self.declared]:
                    self.builder.warn(f"Added {listed(missing)}, which only edges mention.")
                self.graphs.append(self.builder.build())
