"""Gephi's GEXF. Labels name the vertices if that keeps them apart; else ids do."""

from __future__ import annotations

import re
from collections.abc import Hashable

from pycore.formats.scanning.claims import Claim, ReadOptions, Sample, marked_if
from pycore.formats.scanning.xml_text import XmlReader, root_element
from pycore.graphs.graph import Graph
from pycore.graphs.names import shown

_WEIGHTED_EDGE = re.compile(r"<edge\s(?:[^<]*?\s)?weight\s*=")


def claim(sample: Sample) -> Claim | None:
    """The outermost element."""
    return marked_if(root_element(sample.head) == "gexf")


def read(text: str, options: ReadOptions) -> list[Graph]:
    """The graph. Nested nodes are flattened, and all times are taken together."""
    return _Reader(text, options).parse()


class _Reader(XmlReader):
    def __init__(self, text: str, options: ReadOptions) -> None:
        super().__init__(text, options.builder("gexf"))
        self.default_type = "undirected"
        self.labels: dict[int, Hashable] = {}
        self.nodes: list[int] = []
        self.edge: tuple[int, int, bool, dict[str, str]] | None = None
        self.attributes_are_for_edges = False
        self.titles: dict[str, str] = {}
        # Gephi leaves out a weight of 1. Without any weight, another attribute may be the length.
        self.defaults = {"weight": "1"} if _WEIGHTED_EDGE.search(text) else {}
        self.title = ""

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if not self.path and tag != "gexf":
            raise self.error(f"This XML is {shown(tag)}, not GEXF. Choose its format.")
        if tag == "graph":
            self.default_type = attributes.get("defaultedgetype", "undirected")
            self.builder.directed = self.default_type == "directed"
            self.builder.name = attributes.get("name") or None
            if attributes.get("mode") == "dynamic":
                self.builder.warn("The graph changes over time; all times were taken together.")
        elif tag == "attributes":
            self.attributes_are_for_edges = attributes.get("class") == "edge"
        elif tag == "attribute" and self.attributes_are_for_edges:
            self.title = self.titles[attributes.get("id", "")] = attributes.get("title", "")
        elif tag == "node":
            if self.nodes:
                self.builder.warn("Nested nodes were flattened; each group is a vertex too.")
            self.nodes.append(self.declare(attributes))
            self.labels[self.nodes[-1]] = attributes.get("label") or attributes["id"]
        elif tag == "position" and self.nodes:
            self.builder.place(self.nodes[-1], attributes.get("x"), attributes.get("y"))
        elif tag == "edge":
            directed = attributes.get("type", self.default_type) == "directed"
            own: dict[str, str] = {
                name: attributes[name] for name in ("weight", "label") if name in attributes
            }
            self.edge = (*self.ends(attributes), directed, {**self.defaults, **own})
        elif tag == "attvalue" and self.edge:
            key = attributes.get("for") or attributes.get("id", "")
            self.edge[3][self.titles.get(key, key)] = attributes.get("value", "")

    def end(self, tag: str, content: str) -> None:
        if tag == "default" and self.attributes_are_for_edges:
            self.defaults[self.title] = content
        elif tag == "node":
            self.nodes.pop()
        elif tag == "edge" and self.edge:
            self.builder.link(*self.edge)
            self.edge = None
        elif tag == "gexf" and self.builder.index:
            self.note_undeclared()
            names = [self.labels.get(number, name) for name, number in self.builder.index.items()]
            self.graphs.append(self.builder.build_labelled(names))
