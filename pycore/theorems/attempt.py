"""One attempt at a theorem, which the library, the command and the page all drive."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from pycore.clock import Clock
from pycore.errors import PycoreError, TimeLimitError
from pycore.solving.resolving import check
from pycore.theorems.endless import EndlessFamily, refusal
from pycore.theorems.pumping import Formula
from pycore.theorems.settling import Settling
from pycore.theorems.structure import NoTheorem
from pycore.theorems.theorem import Landmark, ResidueClass, Theorem

if TYPE_CHECKING:
    from concurrent.futures import Executor


@contextmanager
def _refusing() -> Iterator[None]:
    try:
        yield
    except NoTheorem as reason:
        raise refusal(reason) from None


class Attempt:
    """`run` works until `clock` runs out. Restart that, and call it again, to go on."""

    def __init__(self, text: str, clock: Clock, **definition: Any) -> None:
        with _refusing(), clock.running():
            self.family = EndlessFamily(text, **definition)
        self.clock, self._settling = clock, Settling(self.family, clock)

    def run(
        self,
        progress: Callable[[Theorem], object] | None = None,
        executor: Executor | None = None,
        ahead: int = 4,
    ) -> Theorem:
        """What is proven when that ends."""
        try:
            with _refusing():
                self._settling.run(lambda: progress and progress(self._so_far()), executor, ahead)
                if growth := self._settling.growth:
                    self.family.checked_member(self._settling.first_with(growth.least_cells))
        except (TimeLimitError, KeyboardInterrupt) as error:
            found = self._so_far()
            found.stopped = "time limit" if isinstance(error, TimeLimitError) else "interrupt"
            return found
        found = self._so_far()
        found.proven, found.warnings = True, self._notes()
        for residue, formula in self._settling.formulas.items():
            first = self._earliest(formula, found.classes[residue].first)
            found.classes[residue] = found.classes[residue]._replace(first=first)
        return found

    def _notes(self) -> list[str]:
        graph = self.family.member(max(self._settling.solved, default=self.family.start))
        return [] if isinstance(graph, PycoreError) else list(graph.reading.warnings)

    def _so_far(self) -> Theorem:
        family, settling, structure = self.family, self._settling, self.family.structure
        cells = structure.slope, structure.extra
        found = Theorem(
            family.title, family.variable, family.start, family.variant, family.times, cells
        )
        found.solved = dict(sorted(settling.solved.items()))
        if not settling.is_prepared:
            return found
        still_open = settling.open_members()
        found.step, found.remaining = settling.step, len(still_open)
        if growth := settling.growth:
            everywhere = tuple(Landmark(structure.orbits[orbit]) for orbit in growth.orbits)
            found.classes[0] = ResidueClass(
                settling.first_with(growth.least_cells), everywhere, True
            )
            return found
        found.lemma = settling.lemma
        for residue, formula in sorted(settling.formulas.items()):
            landmarks = (
                Landmark(
                    structure.orbits[orbit],
                    rate * structure.slope,
                    Fraction(at + rate * (structure.extra - formula.cells)),
                )
                for (orbit, at), rate in zip(formula.sites, formula.rates, strict=True)
            )
            is_settled = all(n % found.step != residue for n in still_open)
            first = settling.first_with(formula.cells, residue)
            found.classes[residue] = ResidueClass(first, tuple(sorted(landmarks)), is_settled)
        return found

    def _earliest(self, formula: Formula, first: int) -> int:
        """A formula often holds before the lemma says so, which a plain check shows."""
        settling, structure = self._settling, self.family.structure
        for n in range(first - settling.step, self.family.start - 1, -settling.step):
            graph, sites = self.family.member(n), formula.at(structure.cells(n))
            names = {structure.orbits[orbit].name(at) for orbit, at in sites}
            if isinstance(graph, PycoreError) or not len(names & graph.index.keys()) == len(
                sites
            ) == settling.size_at(n):
                break
            if not check(graph, names, **self.family.options):
                break
            first = n
        return first
