"""Many graphs against several variants: one row a graph, and one cell a variant."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

from pycore import limits
from pycore.errors import InfeasibleError, InputError, PycoreError, TimeLimitError
from pycore.formats.reading import outcomes_of_text
from pycore.graphs.graph import BaseGraph
from pycore.graphs.interop import as_view
from pycore.markup import summary
from pycore.solving import wording
from pycore.solving.batch import Outcome, Task, outcomes, reusable
from pycore.solving.conditions import UNDECIDED, meeting
from pycore.solving.result import Result, decimal_string
from pycore.tabulation import table_text
from pycore.tabulation.columns import Column, columns_for, titles
from pycore.tabulation.patterns import observed_rule

if TYPE_CHECKING:
    from concurrent.futures import Executor

Entry = BaseGraph | InputError


class Cell(NamedTuple):
    """Proven bounds, which are equal for a proven value; or why there are none."""

    lower: float | Fraction | None = None
    upper: float | Fraction | None = None
    reason: str = ""
    feasible: bool = True
    timed_out: bool = False

    @property
    def value(self) -> float | Fraction | None:
        """The value, if it is proven."""
        return self.upper if self.lower == self.upper else None

    def __str__(self) -> str:
        if self.upper is None and self.lower is not None:
            return f"{_digits(self.lower)}.."
        if self.upper is None:
            return "unknown" if self.timed_out else "invalid" if self.feasible else "none"
        return _digits(self.upper) if self.lower == self.upper else f"{self.lower}..{self.upper}"


def _digits(number: float | Fraction) -> str:
    return decimal_string(number) if isinstance(number, int) else str(number)


class TableRow(NamedTuple):
    """A range's `keys` are its parameters. Other graphs have a number, and perhaps a name."""

    keys: dict[str, int | str]
    cells: list[Cell]
    warnings: list[str]

    @property
    def is_undecided(self) -> bool:
        """Whether it is open if the graph meets the table's condition."""
        return UNDECIDED in self.warnings

    def texts(self) -> list[str]:
        """One for each column."""
        first, *rest = (*map(str, self.keys.values()), *map(str, self.cells))
        return [first + "?" * self.is_undecided, *rest]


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
                yield row.texts()

        yield from table_text.lines(texts(), format)
        yield from table_text.remarks(self.observations(), format)

    def to_text(self, format: str = "text") -> str:
        """As "text", "csv", "markdown" or "latex"."""
        return "".join(line + "\n" for line in Table(self.variants).lines(self.rows, format))

    def _repr_html_(self) -> str:
        header = [*(self.rows[0].keys if self.rows else ()), *self.variants]
        return summary("", self.observations(), [header, *map(TableRow.texts, self.rows)])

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
            proven = {
                key: x if isinstance(x, int) else Fraction(str(x))
                for key, x in values
                if x is not None
            }
            if rule := observed_rule(varying[0], proven):
                rules[variant] = rule
        return rules

    def observations(self) -> list[str]:
        """What stands below the table: its `patterns`, and what a mark means."""
        sentences = [
            f"The proven values for {name} are {rule}. That this goes on is not proven."
            for name, rule in self.patterns().items()
        ]
        if any(row.is_undecided for row in self.rows):
            sentences.append("A ? marks a graph whose bounds leave the condition undecided.")
        return sentences


def keys_of(entry: Entry, number: int) -> dict[str, int | str]:
    """What tells a graph's row from the others."""
    keys = dict(entry.reading.parameters if isinstance(entry, BaseGraph) else entry.parameters)
    if keys.keys() - {"graph"}:
        return {**keys}
    name = entry.reading.name if isinstance(entry, BaseGraph) else None
    return {"graph": keys.get("graph", number), "name": name or ""}


def cells_of(outcome: Outcome, column: Column) -> list[Cell]:
    """The value for a result or an error, and the count if that is asked for."""
    if isinstance(outcome, Result):
        cells = [Cell(*wording.bounds(outcome)), Cell(outcome.count_lower_bound, outcome.count)]
    else:
        reason = outcome.message if isinstance(outcome, InputError) else str(outcome)
        feasible = not isinstance(outcome, InfeasibleError)
        cells = [Cell(None, None, reason, feasible, isinstance(outcome, TimeLimitError))] * 2
    return cells[: 1 + bool(column.options.get("count"))]


def table_rows(
    entries: Iterable[Entry],
    columns: Sequence[Column],
    where: str | None = None,
    executor: Executor | None = None,
    ahead: int = 16,
    first_number: int = 1,
) -> Iterator[TableRow]:
    """A row for each entry that meets `where`, once it is solved. Ctrl-C raises its exception."""
    if where:
        entries = meeting(entries, where, columns[0].options, executor, ahead, first_number)
    waiting: deque[tuple[int, Entry]] = deque()

    def tasks() -> Iterator[Task]:
        for number, entry in enumerate(entries, first_number):
            waiting.append((number, entry))
            yield from ((entry, column.options) for column in columns)

    stream = outcomes(tasks(), executor, ahead)
    while found := list(map(_unless_interrupted, islice(stream, len(columns)))):
        number, entry = waiting.popleft()
        notes = [note for x in found if isinstance(x, Result) and x.optimal for note in x.warnings]
        if isinstance(entry, BaseGraph) and UNDECIDED in entry.reading.warnings:
            notes.append(UNDECIDED)
        cells = [cell for pair in zip(found, columns, strict=True) for cell in cells_of(*pair)]
        yield TableRow(keys_of(entry, number), cells, list(dict.fromkeys(notes)))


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

    The other `options` are `where` and those of `solve`, and the time limit is for each cell.
    `times`, `truncate`, `tolerance` and `within` may be lists, which give a column each, and
    `count` adds the number of minimum sets.

    >>> print(table("C_n for n in 3..5", ["metric", "strong"]).to_text("csv"), end="")
    n,metric,strong
    3,2,2
    4,2,2
    5,2,3
    """
    where = options.pop("where", None)
    variants = variant.split(",") if isinstance(variant, str) else list(variant)
    if isinstance(graphs, str):
        entries = outcomes_of_text(graphs, time_limit=time_limit)
    else:
        entries = map(as_view, graphs)
    columns = columns_for(variants, {**reusable(options), "time_limit": time_limit})
    return Table(titles(columns), list(table_rows(entries, columns, where, executor)))
