"""The locating-dominating number (Slater 1987).

A set is locating-dominating if each vertex outside it has an in-neighbour in it, and no two such
vertices have the same ones.
"""

from pycore.graphs.graph import Graph
from pycore.rows.definition import Setting
from pycore.variants.adjacency import Adjacency


class LocatingDominating(Adjacency):
    """An adjacency resolving set that also sees every vertex."""

    title = "Locating-dominating number"
    set_title = "Locating-dominating set"
    why_no_range = "its range is 1. For a range of r, solve the graph's r-th power."

    def __init__(self, graph: Graph, setting: Setting) -> None:
        super().__init__(graph, setting)
        self.covered = True
