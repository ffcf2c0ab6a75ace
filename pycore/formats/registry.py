"""Every format that is read. Modules are imported when they are first asked."""

from __future__ import annotations

from collections.abc import Iterable
from importlib import import_module
from typing import TYPE_CHECKING, Protocol, cast

if TYPE_CHECKING:
    from pycore.errors import InputError
    from pycore.formats.scanning.claims import Claim, ReadOptions, Sample
    from pycore.graphs.graph import BaseGraph


class Format(Protocol):
    """What a format's module offers."""

    def claim(self, sample: Sample) -> Claim | None:
        """How well the format accounts for the text; None if not at all."""

    def read(self, text: str, options: ReadOptions) -> Iterable[BaseGraph | InputError]:
        """Each graph. An error is yielded, not raised, if the graphs after it can be read."""


# The name for --format, the module, and the words for "Read as …". Of equal claims the first wins.
_FORMATS = {
    "family": ("typed.family_text", "a named family"),
    "cotree": ("typed.cotree_text", "co-tree text"),
    "graph6": ("declared.graph6", "graph6"),
    "edgelist": ("plain.edgelist", "an edge list"),
    "gexf": ("declared.gexf", "GEXF"),
    "graphml": ("declared.graphml", "GraphML"),
    "mtx": ("declared.matrix_market", "Matrix Market"),
    "dot": ("declared.dot", "DOT"),
    "gml": ("declared.gml", "GML"),
    "dimacs": ("declared.dimacs", "DIMACS"),
    "pajek": ("declared.pajek", "Pajek"),
    "epanet": ("declared.epanet", "an EPANET network"),
    "matpower": ("declared.matpower", "a MATPOWER case"),
    "tntp": ("declared.tntp", "a TNTP network"),
    "geojson": ("declared.geojson", "GeoJSON"),
    "json": ("declared.node_link", "node-link JSON"),
    "showg": ("declared.showg", "showg output"),
    "paper": ("typed.paper", "sets of vertices and edges"),
    "literal": ("plain.literal", "a literal"),
    "distances": ("plain.distance_matrix", "a matrix of distances"),
    "matrix": ("plain.matrix", "an adjacency matrix"),
    "tournament": ("plain.tournament", "a tournament"),
    "metis": ("plain.metis", "METIS"),
    "neighbours": ("plain.neighbours", "lists of neighbours"),
    "counted": ("plain.counted", "pairs with counts or an end marker"),
    "pairs": ("plain.pairs", "several pairs a line"),
    "dashed": ("plain.dashed", "dashed edges"),
    "adjlist": ("plain.adjlist", "an adjacency list"),
    "csv": ("tables.edge_table", "an edge table"),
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
