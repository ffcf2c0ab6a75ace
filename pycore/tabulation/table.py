"""Many graphs against several variants: one row a graph, and one cell a variant."""

from __future__ import annotations

import inspect
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

from pycore import limits
from pycore.errors import InfeasibleError, InputError, PycoreError
from pycore.formats.reading import outcomes_of_text
from pycore.graphs.graph import BaseGraph
from pycore.graphs.interop import as_view
from pycore.solving import wording
from pycore.solving.batch import Outcome, Task, outcomes, reusable
from pycore.solving.result import Result
from pycore.tabulation import table_text
from pycore.tabulation.patterns import observed_rule
from pycore.variants.by_name import checked_setting

if TYPE_CHECKING:
    from concurrent.futures import Executor

Entry = BaseGraph | InputError
_DEFINING = inspect.signature(checked_setting).parameters.keys() - {"variant"}


class Cell(NamedTuple):
    """Proven bounds, which are equal for a proven value; or why there are none."""

    lower: float | None = None
    upper: float | None = None
    reason: str = ""
    feasible: bool = True

    @property
    def value(self) -> float | None:
        """The value, if it is proven."""
        return self.upper if self.lower == self.upper else None

    def __str__(self) -> str:
        if self.upper is None:
            return "invalid" if self.feasible else "none"
        return str(self.upper) if self.lower == self.upper else f"{self.lower}..{self.upper}"


class TableRow(NamedTuple):
    """A range's `keys` are its parameters. Other graphs have a number, and perhaps a name."""

    keys: dict[str, int | str]
    cells: list[Cell]
    warnings: list[str]


@dataclass
class Table:
    """Its columns are the keys of the rows, then `variants`."""

    variants: list[str]
    rows: list[TableRow] = field(default_factory=list)

    def lines(self, rows: Iterable[TableRow], format: str) -> Iterator[str]:
        """Add `rows` as they come, and yield the lines of the table in `format`."""

        def texts() -> Iterator[list[str]]:
            for row in rows:
                if not self.rows:
                    yield [*row.keys, *self.variants]
                self.rows.append(row)
                yield [*map(str, row.keys.values()), *map(str, row.cells)]

        yield from table_text.lines(texts(), format)
        yield from table_text.remarks(self.observations(), format)

    def to_text(self, format: str = "text") -> str:
        """As "text", "csv", "markdown" or "latex"."""
        return "".join(line + "\n" for line in Table(self.variants).lines(self.rows, format))

    def patterns(self) -> dict[str, str]:
        """For each variant whose proven values fit a simple rule, that rule for those values."""
        names = list(self.rows[0].keys) if self.rows else []
        if "graph" in names or any(list(row.keys) != names for row in self.rows):
            return {}
        varying = [name for name in names if len({row.keys[name] for row in self.rows}) > 1]
        keys = [int(row.keys[name]) for name in varying for row in self.rows]
        if len(varying) != 1 or len(set(keys)) < len(keys):  # Repeats come from several families.
            return {}
        rules = {}
        for place, variant in enumerate(self.variants):
            values = zip(keys, (row.cells[place].value for row in self.rows), strict=True)
            proven = {key: Fraction(str(value)) for key, value in values if value is not None}
            if rule := observed_rule(varying[0], proven):
                rules[variant] = rule
        return rules

    def observations(self) -> list[str]:
        """`patterns`, as sentences."""
        return [
            f"The proven values for {name} are {rule}. That this goes on is not proven."
            for name, rule in self.patterns().items()
        ]


def keys_of(entry: Entry, number: int) -> dict[str, int | str]:
    """What tells a graph's row from the others."""
    if isinstance(entry, InputError):
        return {**entry.parameters} if entry.parameters else {"graph": number, "name": ""}
    reading = entry.reading
    return dict(reading.parameters) or {"graph": number, "name": reading.name or ""}


def cell_of(outcome: Outcome) -> Cell:
    """The cell for a result or an error."""
    if isinstance(outcome, Result):
        return Cell(*wording.bounds(outcome))
    reason = outcome.message if isinstance(outcome, InputError) else str(outcome)
    return Cell(reason=reason, feasible=not isinstance(outcome, InfeasibleError))


def table_rows(
    entries: Iterable[Entry],
    variants: Sequence[str],
    options: dict[str, Any],
    executor: Executor | None = None,
    ahead: int = 16,
    first_number: int = 1,
) -> Iterator[TableRow]:
    """A row for each entry, as soon as it is solved. Ctrl-C raises `KeyboardInterrupt`."""
    options = reusable(options)
    for variant in variants:
        checked_setting(variant, **{name: options[name] for name in _DEFINING if name in options})
    waiting: deque[dict[str, int | str]] = deque()

    def tasks() -> Iterator[Task]:
        for number, entry in enumerate(entries, first_number):
            waiting.append(keys_of(entry, number))
            yield from ((entry, {**options, "variant": variant}) for variant in variants)

    stream = outcomes(tasks(), executor, ahead)
    while found := list(map(_unless_interrupted, islice(stream, len(variants)))):
        notes = (note for x in found if isinstance(x, Result) and x.optimal for note in x.warnings)
        yield TableRow(waiting.popleft(), list(map(cell_of, found)), list(dict.fromkeys(notes)))


def _unless_interrupted(outcome: Result | PycoreError) -> Outcome:
    if isinstance(outcome, Result) and outcome.stopped == "interrupt":
        raise KeyboardInterrupt
    return outcome


def table(
    graphs: str | Iterable[object],
    variant: str | Sequence[str] = "metric",
    *,
    executor: Executor | None = None,
    time_limit: float | None = limits.DEFAULT_TIME_LIMIT,
    **options: Any,
) -> Table:
    """Solve each graph of a text, such as a range, or each of `graphs`, for each variant.

    The other `options` are those of `solve`, and the time limit is for each cell.

    >>> print(table("C_n for n in 3..5", ["metric", "strong"]).to_text("csv"), end="")
    n,metric,strong
    3,2,2
    4,2,2
    5,2,3
    """
    variants = variant.split(",") if isinstance(variant, str) else list(variant)
    if isinstance(graphs, str):
        entries = outcomes_of_text(graphs, time_limit=time_limit)
    else:
        entries = map(as_view, graphs)
    rows = table_rows(entries, variants, {**options, "time_limit": time_limit}, executor)
    return Table(variants, list(rows))
