"""Every format that is read. Modules are imported when they are first asked."""

from __future__ import annotations

from collections.abc import Iterable
from importlib import import_module
from typing import TYPE_CHECKING, Protocol, cast

if TYPE_CHECKING:
    from pycore.errors import InputError
    from pycore.formats.claims import Claim, ReadOptions, Sample
    from pycore.graphs.graph import BaseGraph


class Format(Protocol):
    """What a format's module offers."""

    def claim(self, sample: Sample) -> Claim | None:
        """How well the format accounts for the text; None if not at all."""

    def read(self, text: str, options: ReadOptions) -> Iterable[BaseGraph | InputError]:
        """Each graph. An error is yielded, not raised, if the graphs after it can be read."""


# The name for --format, the module, and the words for "Read as …". Of equal claims the first wins.
_FORMATS = {
    "family": ("family_text", "a named family"),
    "cotree": ("cotree_text", "co-tree text"),
    "graph6": ("graph6", "graph6"),
    "edgelist": ("edgelist", "an edge list"),
    "gexf": ("gexf", "GEXF"),
    "graphml": ("graphml", "GraphML"),
    "mtx": ("matrix_market", "Matrix Market"),
    "dot": ("dot", "DOT"),
    "gml": ("gml", "GML"),
    "dimacs": ("dimacs", "DIMACS"),
    "pajek": ("pajek", "Pajek"),
    "epanet": ("epanet", "an EPANET network"),
    "json": ("node_link", "node-link JSON"),
    "showg": ("showg", "showg output"),
    "paper": ("paper", "sets of vertices and edges"),
    "literal": ("literal", "a literal"),
    "distances": ("distance_matrix", "a matrix of distances"),
    "matrix": ("matrix", "an adjacency matrix"),
    "tournament": ("tournament", "a tournament"),
    "metis": ("metis", "METIS"),
    "neighbours": ("neighbours", "lists of neighbours"),
    "counted": ("counted", "pairs with counts or an end marker"),
    "pairs": ("pairs", "several pairs a line"),
    "dashed": ("dashed", "dashed edges"),
    "adjlist": ("adjlist", "an adjacency list"),
    "csv": ("table", "an edge table"),
}
_OTHER_WORDS = {"xlsx": "an Excel sheet", "reduction": "a Hitting Set DAG"}

NAMES = tuple(_FORMATS)
ALIASES = {"sparse6": "graph6", "digraph6": "graph6", "tsv": "csv"}


def format_named(name: str) -> Format:
    """The module of one of `NAMES`."""
    return cast("Format", import_module(f"pycore.formats.{_FORMATS[name][0]}"))


def described(name: str) -> str:
    """A format in words."""
    return _FORMATS[name][1] if name in _FORMATS else _OTHER_WORDS.get(name, name)
