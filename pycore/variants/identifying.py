"""Identifying codes (Karpovsky, Chakrabarty and Levitin 1998).

Write N[v] for v with its in-neighbours. A set is an identifying code if it meets every N[v], and
meets no two of them in the same vertices. There is none if two vertices have the same N[v].
"""

from functools import cached_property

from pycore.graphs.graph import Graph
from pycore.rows.codes import Codes
from pycore.rows.definition import Setting
from pycore.rows.signatures import Signatures


class Identifying(Signatures):
    """The twin rule holds: N[u] △ N[v] is {u, v} for twins, or empty if they are adjacent."""

    title = "Identifying code number"
    set_title = "Identifying code"
    sure_times = 0
    sees_only_arcs = True
    why_no_range = "its range is 1. For a range of r, solve the graph's r-th power."

    def __init__(self, graph: Graph, setting: Setting) -> None:
        super().__init__(graph, setting)
        self.covered = True

    @cached_property
    def codes(self) -> Codes:
        """A landmark cannot tell itself from its neighbours."""
        return Codes(self.graph, self.items, self.limit, is_blind=True)
