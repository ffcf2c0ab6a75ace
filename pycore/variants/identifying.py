"""Identifying codes (Karpovsky, Chakrabarty and Levitin 1998).

Write N[v] for v with its in-neighbours. A set is an identifying code if it meets every N[v], and
meets no two of them in the same vertices. There is none if two vertices have the same N[v].
"""

from pycore.cograph.counting import Counting
from pycore.rows.definition import Setting
from pycore.rows.signatures import Signatures


class Identifying(Signatures):
    """The twin rule holds: N[u] △ N[v] is {u, v} for twins, or empty if they are adjacent."""

    name = "identifying"
    title = "Identifying code number"
    set_title = "Identifying code"
    meaning = "such that every vertex is at or next to some, no two to the same ones"
    group = "By neighbours"
    evidence = "1 is a landmark at or next to the vertex. Any two rows differ, and none is all ∞"
    has_twin_rule = True
    sees_only_arcs = True
    why_no_tolerance = "it looks only at which arcs exist."
    why_no_range = "its range is 1. For a range of r, solve the graph's r-th power."
    must_see_all = is_blind = True

    @classmethod
    def counting(cls, setting: Setting) -> Counting:
        return cls.counting_by_sight(setting)
