"""The mixed metric dimension (Kelenc, Kuziak, Taranenko and Yero 2017).

A set is mixed resolving if its distances tell apart any two of the vertices and edges together.
"""

from __future__ import annotations

from functools import cached_property

from pycore.rows.codes import Item
from pycore.variants.edge import EdgeMetric


class Mixed(EdgeMetric):
    """Such a set is edge resolving, so that twin rule holds."""

    name = "mixed"
    title = "Mixed metric dimension"
    set_title = "Mixed resolving set"
    meaning = "whose distances tell all vertices and edges apart"
    sure_times = 1

    @cached_property
    def items(self) -> list[Item]:
        return [*((vertex,) for vertex in range(self.size)), *self.edges()]
