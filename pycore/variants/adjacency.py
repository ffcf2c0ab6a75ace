"""The adjacency dimension (Jannesari and Omoomi 2012).

A landmark knows only whether a vertex is itself, an out-neighbour, or neither. A set is adjacency
resolving if that tells every two vertices apart.
"""

from pycore.variants.metric import Metric


class Adjacency(Metric):
    """Such a set is resolving, so the metric dimension's bounds and its twin rule hold."""

    name = "adjacency"
    title = "Adjacency dimension"
    set_title = "Adjacency resolving set"
    meaning = "that tell all vertices apart, seeing only their own neighbours"
    group = "By neighbours"
    sees_only_arcs = True
    why_no_tolerance = "it looks only at which arcs exist."
    why_no_range = "its range is 1. For another range, use the variant metric."
