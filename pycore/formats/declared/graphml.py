"""GraphML, with or without its namespace. Nested graphs are flattened."""

from __future__ import annotations

import re

from pycore.formats.scanning.claims import Claim, ReadOptions, Sample, marked_if
from pycore.formats.scanning.xml_text import XmlReader, root_element
from pycore.graphs.graph import Graph
from pycore.graphs.names import shown

_XML = re.compile(r"<(?:\?xml|!DOCTYPE|!--|(?:\w+:)?graph(?:ml)?\s|graphml>)")
_AXES = (("x", "y"), ("lon", "lat"), ("longitude", "latitude"))


def claim(sample: Sample) -> Claim | None:
    """Any XML but a web page; the reader says what else it is."""
    return marked_if(_XML.match(sample.head) and root_element(sample.head) != "html")


def read(text: str, options: ReadOptions) -> list[Graph]:
    """Each top-level graph of the file. Vertices are named by their ids, or by yEd's labels."""
    return _Reader(text, options).parse()


class _Reader(XmlReader):
    def __init__(self, text: str, options: ReadOptions) -> None:
        super().__init__(text, options.builder("graphml"))
        self.options = options
        self.directed: list[bool] = []
        """For each open graph, whether its edges are directed."""
        self.key_names: dict[str, str] = {}
        self.edge_defaults: dict[str, str] = {}
        self.key = ""
        """The name of the key or the data that is open."""
        self.key_is_for_edges = False
        self.nodes: list[tuple[int, dict[str, str]]] = []
        self.edges: list[tuple[int, int, bool, dict[str, str]]] = []
        """The open nodes and edges, with their data so far."""
        self.labels: dict[int, str] = {}
        self.is_drawn = "yfiles.type" in text

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        parent = self.path[-1] if self.path else None
        if parent is None and tag not in ("graphml", "graph"):
            raise self.error(f"This XML is {shown(tag)}, not GraphML. Export the graph as GraphML.")
        if "data" in self.path:
            self.start_graphics(tag, attributes)
        elif tag in ("node", "edge") and parent != "graph":
            raise self.error(f"This {tag} is not directly inside a graph. Move it into one.")
        elif tag == "edge":
            own = attributes.get("directed")
            directed = self.directed[-1] if own is None else own.lower() in ("true", "1")
            tail, head = self.ends(attributes)
            self.edges.append((tail, head, directed, self.edge_defaults.copy()))
        elif tag == "node":
            self.nodes.append((self.declare(attributes), {}))
        elif tag == "graph":
            self.start_graph(attributes)
        elif tag == "key":
            identifier = attributes.get("id", "")
            self.key = self.key_names[identifier] = attributes.get("attr.name", identifier)
            self.key_is_for_edges = attributes.get("for", "all") in ("edge", "all")
        elif tag == "data":
            self.key = self.key_names.get(attributes.get("key", ""), attributes.get("key", ""))
        elif tag == "hyperedge":
            raise self.error("A hyperedge has no length. Replace it with edges.")

    def start_graphics(self, tag: str, attributes: dict[str, str]) -> None:
        """yEd calls every graph directed, and shows a direction by one arrowhead."""
        if tag == "Geometry" and self.nodes:
            x, y = attributes.get("x"), attributes.get("y")
            self.builder.place(self.nodes[-1][0], x, y, y_down=True)
        elif tag == "Arrows" and self.edges:
            tail, head, directed, values = self.edges.pop()
            back, forth = (attributes.get(end, "none") != "none" for end in ("source", "target"))
            ends = (head, tail) if back and not forth else (tail, head)
            self.edges.append((*ends, directed and back != forth, values))

    def start_graph(self, attributes: dict[str, str]) -> None:
        default = attributes.get("edgedefault", "").lower()
        if self.directed:
            self.builder.warn("Nested graphs were flattened; each group is a vertex too.")
            self.directed.append(default == "directed" if default else self.directed[-1])
            return
        self.builder = self.options.builder("graphml")
        self.builder.name = attributes.get("id")
        self.builder.directed = default != "undirected" and not self.is_drawn
        self.builder.direction_is_assumed = not default
        self.declared, self.labels = set(), {}
        self.directed.append(default != "undirected")

    def end(self, tag: str, content: str) -> None:
        parent = self.path[-1] if self.path else None
        if "data" in self.path:
            if tag == "NodeLabel" and self.nodes and content:
                self.labels.setdefault(self.nodes[-1][0], " ".join(content.split()))
            return
        if tag == "default" and self.key_is_for_edges:
            self.edge_defaults[self.key] = content
        elif tag == "data" and parent == "edge":
            self.edges[-1][3][self.key] = content
        elif tag == "data" and parent == "node":
            self.nodes[-1][1][self.key.lower()] = content
        elif tag == "edge":
            self.builder.link(*self.edges.pop())
        elif tag == "node":
            vertex, data = self.nodes.pop()
            for x, y in reversed(_AXES):
                if x in data:
                    self.builder.place(vertex, data[x], data.get(y))
        elif tag == "graph":
            self.directed.pop()
            if not self.directed:
                self.note_undeclared()
                names = [self.labels.get(v, name) for name, v in self.builder.index.items()]
                self.graphs.append(self.builder.build_labelled(names))
