"""The steps of a proof, as `verify.py` knows them. A step refers to earlier ones by number."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from pycore.cover.problem import Flaw


class Lemma(NamedTuple):
    """Every solution spends `bound` on `support`, given the cases that lead here."""

    rule: Literal["row", "sum", "cases", "image", "twins"]
    bound: float
    support: int
    row: int | None = None
    given: int = 0
    without: int = 0
    premises: tuple[int, ...] = ()
    groups: tuple[list[int], ...] = ()
    """For each premise of cases, its vertices; for twins, the one group."""
    symmetry: int | None = None


NOTHING = 0
"""The number of the empty sum."""


@dataclass
class Derivation:
    """All the steps so far, whether or not they are still of use."""

    flaws: list[Flaw] = field(default_factory=list)
    rows: list[int] = field(default_factory=list)
    symmetries: list[list[int]] = field(default_factory=list)
    lemmas: list[Lemma] = field(default_factory=lambda: [Lemma("sum", 0, 0)])

    def add(self, lemma: Lemma) -> int:
        """The number of a new step."""
        self.lemmas.append(lemma)
        return len(self.lemmas) - 1

    def sum_of(self, parts: list[int]) -> int:
        """The step that adds these up. Sums within it are flattened."""
        lemmas, support = self.lemmas, 0
        terms = [t for p in parts for t in (lemmas[p].premises if lemmas[p].rule == "sum" else [p])]
        if len(terms) < 2:
            return terms[0] if terms else NOTHING
        for term in terms:
            support |= lemmas[term].support
        bound = sum(lemmas[term].bound for term in terms)
        return self.add(Lemma("sum", bound, support, premises=tuple(terms)))

    def used_by(self, root: int) -> list[int]:
        """The steps that `root` rests on, in order, and itself last."""
        used, pending = {root}, [root]
        while pending:
            fresh = set(self.lemmas[pending.pop()].premises) - used
            used |= fresh
            pending += fresh
        return sorted(used)
