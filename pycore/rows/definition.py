"""What all definitions share: their options, their domain, and the names of what they confuse."""

from __future__ import annotations

import sys
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import combinations, islice
from typing import Any, ClassVar, Literal

from pycore import limits
from pycore.bits import mask_of
from pycore.clock import paced
from pycore.cograph.counting import Counting
from pycore.cover.problem import Flaw, Problem, Symmetries
from pycore.errors import InputError, LimitError
from pycore.graphs.graph import BaseGraph, Graph
from pycore.graphs.names import shown
from pycore.graphs.symmetry import Labeller, twin_groups
from pycore.graphs.unreachable import Rule
from pycore.messages import advice, mention, option
from pycore.rows.codes import Codes, Item

SIDE_CONDITIONS = ("connected", "independent", "dominating")
_CONFUSED_PAIRS_SHOWN = 200
_CACHES = ("codes", "nearby", "readings", "_searched", "_nearby", "_ball", "_far")


@dataclass(frozen=True)
class Setting:
    """Which definition is meant."""

    variant: str = "metric"
    rule: Rule = "strict"
    reverse: bool = False
    times: int = 1
    truncate: Fraction | None = None
    lengths: str | bool | None = None
    tolerance: Fraction = Fraction(0)
    within: Fraction = Fraction(0)
    """At least `tolerance`."""
    conditions: tuple[str, ...] = ()
    """Those of `SIDE_CONDITIONS` that the set must meet too."""
    fractional: bool = False

    @property
    def is_classic(self) -> bool:
        """Whether this is the metric dimension itself, for which Merge and the leg rule hold."""
        is_unchanged = self.times == 1 and not (self.truncate or self.lengths or self.within)
        return self.variant == "metric" and is_unchanged and self.is_bare

    @property
    def is_bare(self) -> bool:
        """Whether it asks for a set, with no side condition."""
        return not (self.conditions or self.fractional)

    @property
    def bare(self) -> Setting:
        """The covering problem alone."""
        return replace(self, conditions=(), fractional=False)


class Definition(Problem):
    """The columns are the vertices. A flaw starts with the numbers of one or two `items`.

    A definition is sound with its `row` alone, if there is one for each two vertices; else it
    lists them in `all_flaws`. No shortcut is taken unless it says that one holds.
    """

    name: ClassVar[str]
    title: ClassVar[str]
    """What the size of a smallest set is called."""
    set_title: ClassVar[str]
    meaning: ClassVar[str]
    """What follows "The fewest landmarks"."""
    group: ClassVar[str] = "By distances"
    """Its heading in the page's menu."""
    is_covering: ClassVar[bool] = True
    """If not, meeting every `row` is not enough, and only `flaws` decides."""
    evidence: ClassVar[str] = "Any two rows differ"
    """What a solution's table of distances shows."""
    domain: ClassVar[Literal["any", "connected undirected", "strongly connected"]] = "any"
    least_times: ClassVar[int] = 1
    has_twin_rule: ClassVar[bool] = False
    """Twins can be swapped, and some row has no other vertex than the two."""
    keeps_symmetries: ClassVar[bool] = False
    """Automorphisms that keep the lengths map rows to rows."""
    sure_times: ClassVar[int] = 0
    """Up to this `times`, the set of all vertices is a solution on any graph."""
    sees_only_arcs: ClassVar[bool] = False
    has_few_rows: ClassVar[bool] = False
    """Far fewer than there are pairs of vertices."""
    why_no_range: ClassVar[str] = ""
    """Why `truncate` has no meaning, if it has none."""
    why_no_tolerance: ClassVar[str] = ""
    why_no_radius: ClassVar[str] = ""
    most_vertices: ClassVar[int | None] = None
    """If fewer than `limits.MAX_GENERAL_VERTICES` can be solved."""

    def __init__(self, graph: Graph, setting: Setting) -> None:
        self.graph, self.setting = graph, setting
        self.size, self.demand = len(graph.vertices), setting.times
        self.is_connected = graph.is_strongly_connected()
        self.check_domain(graph, self.is_connected)

    @classmethod
    def counting(cls, setting: Setting) -> Counting | None:
        """Its part of Merge by counting, if it has one."""
        return None

    @classmethod
    def check_domain(cls, graph: BaseGraph, is_connected: bool) -> None:
        """Refuse a graph on which it is not defined."""
        if cls.domain == "connected undirected" and not graph.expand().is_symmetric():
            raise InputError(
                advice(
                    f"The variant {cls.name} is defined on undirected graphs. Use", undirected=True
                )
            )
        if cls.domain != "any" and not is_connected:
            remedy = option("largest_component")
            if graph.is_weakly_connected():
                remedy = option("undirected") + ", or " + remedy
            message = f"The variant {cls.name} needs every vertex to reach every other. Use "
            raise InputError(message + remedy + ".")

    def enforce_limit(self) -> None:
        """Refuse a graph that is too large to solve; a set can still be checked on it."""
        most = min(self.most_vertices or limits.MAX_GENERAL_VERTICES, limits.MAX_GENERAL_VERTICES)
        remedy = "The metric and the fault-tolerant dimension take more, and so does a short "
        limits.enforce(
            self.size, most, "vertices for this question", remedy + mention("truncate") + "."
        )

    def __getstate__(self) -> dict[str, Any]:
        """A worker makes its own table of distances."""
        return {name: value for name, value in vars(self).items() if name not in _CACHES}

    @cached_property
    def items(self) -> list[Item]:
        """What is to be told apart."""
        return [(vertex,) for vertex in range(self.size)]

    @cached_property
    def codes(self) -> Codes:
        """What each landmark sees of each item."""
        return Codes(self.graph, self.items)

    def prepare(self) -> None:
        self.codes.fill()

    def all_flaws(self) -> Iterable[Flaw]:
        """The name of every row."""
        return combinations(range(len(self.items)), 2)

    def is_short(self, flaw: Flaw, chosen: int) -> bool:
        """Whether a row holds too few of `chosen`."""
        return (self.row(flaw) & chosen).bit_count() < self.demand

    def flaws(self, chosen: int) -> Iterator[Flaw]:
        return (flaw for flaw in paced(self.all_flaws()) if self.is_short(flaw, chosen))

    def every_flaw(self, fixed: int, most: int) -> Iterable[Flaw] | None:
        is_few = most == sys.maxsize or len(list(islice(self.all_flaws(), most + 1))) <= most
        return paced(self.all_flaws()) if is_few else None

    def named_rows(self) -> dict[int, Flaw]:
        """Each different row, with its first name. Raises `LimitError` if there are too many."""
        self.enforce_limit()
        if self.size**2 <= 2 * limits.MAX_MODEL_ROWS or self.has_few_rows:
            self.prepare()
        every = self.every_flaw(0, sys.maxsize) if self.size else None
        flaws = list(islice(every or (), limits.MAX_MODEL_ROWS + 1))
        if len(flaws) > limits.MAX_MODEL_ROWS:
            raise LimitError(
                f"A model may have {limits.MAX_MODEL_ROWS:,} rows, equal ones included, and this "
                "one has more. Use a smaller graph."
            )
        rows: dict[int, Flaw] = {}
        for flaw in paced(flaws):
            rows.setdefault(self.row(flaw), flaw)
        return rows

    def twins(self) -> list[list[int]]:
        return twin_groups(self.graph) if self.has_twin_rule else []

    def twin_flaw(self, first: int, second: int) -> Flaw:
        """The row that two of `twins` contain."""
        return first, second

    def name_of(self, flaw: Flaw) -> list[Any]:
        """A row's name in a certificate."""
        return [*map(list, self.subjects(flaw)), *flaw[2:]]

    def symmetries(self, roles: Sequence[Hashable]) -> Symmetries | None:
        distances = self.codes.distances_from
        return Labeller(self.graph, roles, distances) if self.keeps_symmetries else None

    def obstacle(self, allowed: int) -> Flaw | None:
        """A row that even all `allowed` vertices leave short."""
        if allowed.bit_count() == self.size and self.demand <= self.sure_times:
            return None
        return next(self.flaws(allowed), None)

    def subjects(self, flaw: Flaw) -> list[Item]:
        """The one item that is not reached, or the two that are not told apart."""
        return [self.items[item] for item in flaw[:2]]

    def confusion(self, landmarks: list[int]) -> list[list[Item]]:
        """Groups of items that stay confused, and single ones that are not reached."""
        flaws = islice(self.flaws(mask_of(landmarks)), _CONFUSED_PAIRS_SHOWN)
        return list(map(self.subjects, dict.fromkeys(flaw[:2] for flaw in flaws)))

    def witnesses(self, first: int, second: int, landmarks: list[int]) -> list[int]:
        """The first landmark, or the first two, that tell two items apart; else none."""
        row = self.row((first, second))
        return [landmark for landmark in landmarks if row >> landmark & 1][:1]

    def named(self, item: Item) -> str:
        """An item, for a message."""
        names = [shown(self.graph.vertices[vertex]) for vertex in item]
        return names[0] if len(item) == 1 else f"the edge {names[0]} -- {names[1]}"

    def task(self, flaw: Flaw) -> tuple[str, str]:
        """What a row's vertices do, as a verb in the plural and its object."""
        return self.task_for(list(map(self.named, self.subjects(flaw))))

    @staticmethod
    def task_for(names: list[str]) -> tuple[str, str]:
        """`task`, from the names of a row's one or two items."""
        return ("reach", names[0]) if len(names) == 1 else ("tell", " from ".join(names))

    def shortfall(self, flaw: Flaw, one: str = "landmark", many: str = "landmarks") -> str:
        """A sentence on a row that is left short."""
        return too_few(self.task(flaw), self.demand, one, many)


def too_few(
    task: tuple[str, str], demand: int, one: str = "landmark", many: str = "landmarks"
) -> str:
    """The sentence that says a task is not done often enough."""
    verb, rest = task
    if demand > 1:
        return f"Fewer than {demand} {many} {verb} {rest}."
    return f"No {one} {verb}{'es' if verb.endswith('ch') else 's'} {rest}."
