"""The locating-dominating number (Slater 1987).

A set is locating-dominating if each vertex outside it has an in-neighbour in it, and no two such
vertices have the same ones.
"""

from pycore.variants.adjacency import Adjacency


class LocatingDominating(Adjacency):
    """An adjacency resolving set that also sees every vertex."""

    name = "locating-dominating"
    title = "Locating-dominating number"
    set_title = "Locating-dominating set"
    meaning = "such that every other vertex is next to some, no two to the same ones"
    evidence = "Any two rows differ, and none is all ∞"
    why_no_range = "its range is 1. For a range of r, solve the graph's r-th power."
    must_see_all = True
