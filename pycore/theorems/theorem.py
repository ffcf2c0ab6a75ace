"""`theorem`, and what it returns."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from pycore import limits
from pycore.clock import Clock
from pycore.errors import InputError, PycoreError
from pycore.markup import summary

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from pycore.theorems.pumping import Lemma
    from pycore.theorems.structure import Orbit


class Landmark(NamedTuple):
    """Its position is `slope` · n + `offset`. Without an offset, it is at every position."""

    orbit: Orbit
    slope: Fraction = Fraction()
    offset: Fraction | None = None


class ResidueClass(NamedTuple):
    """`landmarks` resolve its members from `first` on. If it `is_settled`, no fewer do."""

    first: int
    landmarks: tuple[Landmark, ...]
    is_settled: bool


@dataclass(repr=False)
class Theorem:
    """What is proven about a family. Only if it is `proven` does that cover every member."""

    family: str
    variable: str
    start: int
    variant: str
    times: int
    cells: tuple[int, int]
    """A member has the first times n, plus the second, positions."""
    proven: bool = False
    stopped: Literal["time limit", "interrupt"] | None = None
    step: int = 1
    classes: dict[int, ResidueClass] = field(default_factory=dict)
    """By n modulo `step`."""
    solved: dict[int, list[Hashable] | PycoreError] = field(default_factory=dict)
    """A minimum set of each member that was solved, or why it has none."""
    remaining: int | None = None
    """About how many more must be."""
    lemma: Lemma | None = None
    warnings: list[str] = field(default_factory=list)

    def resolving_set(self, n: int) -> list[Hashable] | None:
        """A minimum set if `dimension(n)` is known; else any that is known to resolve, or None."""
        own = self._class_of(n)
        if not own:
            found = self.solved.get(n)
            return found if isinstance(found, list) else None
        if own.landmarks[0].offset is not None:
            return [x.orbit.name(int(x.slope * n + (x.offset or 0))) for x in own.landmarks]
        positions = range(self.cells[0] * n + self.cells[1])
        limits.enforce(len(positions), limits.MAX_VERTICES, "positions to list")
        return [x.orbit.name(position) for x in own.landmarks for position in positions]

    def dimension(self, n: int) -> int | None:
        """None if that is not proven. Raises the member's error if it has no graph or no set."""
        own, found = self._class_of(n), self.solved.get(n)
        if isinstance(found, list):
            return len(found)
        if not own or not own.is_settled:
            return None
        copies = self.cells[0] * n + self.cells[1] if own.landmarks[0].offset is None else 1
        return copies * len(own.landmarks)

    def _class_of(self, n: int) -> ResidueClass | None:
        """If its formula is the best that is known for n."""
        if n < self.start:
            raise InputError(f"This is about {self.variable} ≥ {self.start}, not {n}.")
        own, found = self.classes.get(n % self.step), self.solved.get(n)
        if isinstance(found, PycoreError):
            raise found
        is_best = own and n >= own.first and (not found or len(found) == len(own.landmarks))
        return own if is_best else None

    def to_dict(self) -> dict[str, Any]:
        """The keys that `metricdim theorem --json` prints."""
        from pycore.theorems.statement import as_data

        return as_data(self)

    def to_latex(self) -> str:
        """A whole document."""
        from pycore.theorems.typesetting import as_latex

        return as_latex(self)

    def __str__(self) -> str:
        data = self.to_dict()
        return "\n".join([data["statement"], *data["set_lines"], data["proof"]])

    def _repr_html_(self) -> str:
        data = self.to_dict()
        return summary(data["statement"], data["set_lines"])

    def __repr__(self) -> str:
        return (
            f"<Theorem: {self.to_dict()['statement']}>"
            if self.proven
            else f"<{self.to_dict()['statement']}>"
        )


def theorem(
    text: str,
    *,
    variant: str = "metric",
    times: int = 1,
    time_limit: float | None = limits.DEFAULT_TIME_LIMIT,
    progress: Callable[[Theorem], object] | None = None,
    executor: Executor | None = None,
) -> Theorem:
    """The dimension of a ring or a strip for every n. Raises `InputError` for any other family.

    At the time limit, or on Ctrl-C, the result is not `proven`, and has what is known so far.

    >>> found = theorem("prism(n) for n >= 3")
    >>> found.proven, found.dimension(1000), found.dimension(1001)
    (True, 3, 2)
    """
    from pycore.theorems.attempt import Attempt

    return Attempt(text, Clock(time_limit), variant=variant, times=times).run(progress, executor)
