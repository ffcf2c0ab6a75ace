"""What the portfolio asks of an engine, and what it tells it."""

from __future__ import annotations

from enum import Enum, auto
from typing import NamedTuple, Protocol

from pycore.cover.effort import SECOND
from pycore.cover.incumbent import Incumbent
from pycore.cover.kernel import Kernel
from pycore.cover.problem import Problem, Row, Rows

OPENING = SECOND // 30
"""The work that our own searches get before anything costlier is set up."""
LONGEST_WAIT = 2 * SECOND
MANY_COLUMNS = 10
"""From this many columns in a solution, the outside solvers tend to beat the search."""
TOO_MANY_COLUMNS = 40
"""For the search, and for guesses."""
LEAST_SHARE = 1e-9
"""That of an engine which runs only if the user has chosen it."""
_WIDEST_GAP, _WAIT_IF_HOPELESS = 2, 150 * SECOND


class Prospect(Enum):
    """Where a proof is likely to come from. Each engine has its share of the work for each."""

    UNKNOWN = auto()
    UNKNOWN_WITH_MANY_COLUMNS = auto()
    SEARCH = auto()
    SYMMETRY = auto()
    EITHER = auto()
    SOLVERS = auto()
    NONE = auto()


class Outlook(NamedTuple):
    """The state of a run."""

    prospect: Prospect
    spent_on_sets: int
    spent_on_searches: int
    """For sets and for bounds."""


class Runner(Protocol):
    """An engine. It improves the incumbent that it was given."""

    def worth(self, outlook: Outlook) -> float:
        """Its share, divided by the work that it has had. The highest gets the next turn."""

    def take_turn(self) -> None:
        """Go on for a while."""


class Listed(Protocol):
    """A `Kernel`, as far as engines that keep rows as lists need it."""

    problem: Problem
    costs: tuple[int, ...]
    weighted: bool
    free: int
    fixed: int
    fixed_cost: int

    def listed_rows(self) -> Rows:
        """The hardest rows, without those that `listed_lenient` implies."""

    def listed_lenient(self) -> list[Row]:
        """Rows of which every solution meets all but one."""

    def missed_lists(self, chosen: int) -> Rows:
        """Some rows that `chosen` and `fixed` leave short; none for a solution."""


def solvers_wait(kernel: Kernel, incumbent: Incumbent) -> int:
    """Where fractions are cheap, the outside solvers take long, and their bounds stay far off."""
    is_hopeless = _WIDEST_GAP * kernel.even_cost < incumbent.upper - kernel.fixed_cost
    return _WAIT_IF_HOPELESS if is_hopeless else 0
