"""The local metric dimension (Okamoto, Phinezy and Zhang 2010).

A set is locally resolving if it resolves every two vertices that are joined by an arc.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property, partial
from itertools import chain

from pycore.bits import members
from pycore.clock import paced
from pycore.cograph.counting import ARC, Counting, Demands, Measure
from pycore.cover.problem import Flaw
from pycore.graphs.unreachable import tells_apart
from pycore.rows.definition import Setting
from pycore.rows.sighted import Sighted

_ROWS_A_LISTED_ROW = 4
"""These rows are few for the graph's size, so more of them are worth listing."""


class Local(Sighted):
    """Vertices that are not adjacent may look alike, so no bound that counts codes holds."""

    name = "local"
    title = "Local metric dimension"
    set_title = "Local resolving set"
    meaning = "whose distances tell every two neighbours apart"
    evidence = "The rows of any two neighbours differ"
    has_twin_rule = True
    sure_times = 2
    has_few_rows = True

    @classmethod
    def counting(cls, setting: Setting) -> Counting:
        of_all_pairs = cls.counting_by_sight(setting)
        return of_all_pairs._replace(demands=partial(_across_arcs, of_all_pairs.demands))

    @cached_property
    def pairs(self) -> list[Flaw]:
        """Those that are joined by an arc."""
        arcs = ((u, v) for u, heads in enumerate(paced(self.graph.successors)) for v in heads)
        return list(dict.fromkeys((min(arc), max(arc)) for arc in arcs))

    def confused_pairs(self, chosen: int) -> Iterator[Flaw]:
        lacking = dict.fromkeys(self.pairs, self.demand)
        rule = self.setting.rule if self.strict else "infinite"
        for landmark in members(chosen):
            if lacking:
                seen = self.codes.seen_from(landmark)
                left = (
                    (p, n - tells_apart(seen[p[0]], seen[p[1]], rule)) for p, n in lacking.items()
                )
                lacking = {pair: count for pair, count in left if count}
        return iter(lacking)

    def twins(self) -> list[list[int]]:
        """Only adjacent twins must be told apart."""
        return [group for group in super().twins() if group[1] in self.graph.successors[group[0]]]

    def every_flaw(self, fixed: int, most: int) -> Iterable[Flaw] | None:
        price = 1 if self.codes.filled else self.size  # Else each row takes searches.
        is_cheap = price * len(self.pairs) <= _ROWS_A_LISTED_ROW * most
        return chain(self.sight_flaws(), paced(self.pairs)) if is_cheap else None


def _across_arcs(
    demands: Demands, left_sees: int, right_sees: int
) -> list[tuple[Measure, Measure]]:
    return demands(left_sees, right_sees) if ARC in (left_sees, right_sees) else []
