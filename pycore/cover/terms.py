"""What a caller asks for: columns that must or must not be chosen, their costs, an engine."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal, get_args

Engine = Literal["auto", "search", "ilp", "maxsat"]
ENGINES: tuple[Engine, ...] = get_args(Engine)
Membership = Literal["every", "some", "none", "unknown"]
"""In how many of the cheapest solutions a column is."""


@dataclass(frozen=True)
class Terms:
    """Without `costs`, every column costs 1."""

    required: frozenset[int] = frozenset()
    forbidden: frozenset[int] = frozenset()
    costs: tuple[int, ...] | None = None

    @property
    def is_plain(self) -> bool:
        """Whether all columns are alike."""
        return not self.required and not self.forbidden and self.costs is None

    @property
    def least_cost(self) -> int:
        """That of the cheapest column."""
        return min(self.costs or (1,))

    def cost_of(self, columns: Collection[int]) -> int:
        """The total of `costs` over `columns`, or how many they are."""
        costs = self.costs
        return len(columns) if costs is None else sum(costs[column] for column in columns)

    def renumbered(self, order: list[int]) -> Terms:
        """The same terms where column `order[i]` has the number i."""
        return Terms(
            frozenset(new for new, old in enumerate(order) if old in self.required),
            frozenset(new for new, old in enumerate(order) if old in self.forbidden),
            self.costs and tuple(self.costs[old] for old in order),
        )
