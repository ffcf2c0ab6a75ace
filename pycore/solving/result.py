"""What `solve` returns."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from pycore.cover.terms import Membership
from pycore.graphs.names import listed
from pycore.markup import summary

if TYPE_CHECKING:
    from pycore.cograph.trace import TraceNode

_MEMBERS_SHOWN = 20


class Progress(NamedTuple):
    """The bounds so far, with the best checked set. With costs, the bounds are on the cost."""

    lower_bound: float
    upper_bound: float
    resolving_set: list[Hashable]
    seconds: float


class Placement(NamedTuple):
    """The best set found for a budget, with the radius that it reaches. None is infinite."""

    budget: float
    lower_bound: float | None
    within: float | None
    resolving_set: list[Hashable]


@dataclass(repr=False)
class Result:
    """A resolving set and what is proven about it. `docs/python.md` describes each field."""

    vertices: int
    arcs: int
    dimension: int | None
    lower_bound: int
    upper_bound: int
    optimal: bool
    resolving_set: list[Hashable]
    method: str
    unreachable: str
    reverse: bool
    warnings: list[str]
    format: str
    directed: bool
    name: str | None = None
    constrained: bool = False
    stopped: Literal["time limit", "interrupt", "decided"] | None = None
    cost: float | None = None
    cost_lower_bound: float | None = None
    at_most: float | None = None
    decision: bool | None = None
    count: int | None = None
    count_lower_bound: int | None = None
    membership: dict[Hashable, Membership] | None = None
    trace: list[TraceNode] | None = field(default=None, compare=False)
    variant: str = "metric"
    times: int = 1
    truncate: float | None = None
    lengths: bool = False
    parameters: dict[str, int] | None = None
    tolerance: float = 0
    within: float = 0
    budget: float | None = None
    within_lower_bound: float | None = None
    curve: list[Placement] | None = None
    conditions: list[str] = field(default_factory=list)
    partition: list[list[Hashable]] | None = None
    fractional_dimension: Fraction | None = None
    fractional_bounds: tuple[Fraction, Fraction] | None = None
    weights: dict[Hashable, Fraction] | None = None

    @property
    def is_complete(self) -> bool:
        """Whether it is optimal, and so is every point of any curve."""
        return self.optimal and all(x.lower_bound == x.within for x in self.curve or ())

    def to_dict(self) -> dict[str, Any]:
        """The keys that `metricdim solve --json` prints. Vertices and counts become strings."""
        data = dict(vars(self), resolving_set=list(map(str, self.resolving_set)))
        if self.cost is None:
            del data["cost"], data["cost_lower_bound"]
        if self.at_most is None:
            del data["at_most"], data["decision"]
        if self.count_lower_bound is None:
            del data["count"], data["count_lower_bound"]
        else:
            data["count_lower_bound"] = digits = decimal_string(self.count_lower_bound)
            data["count"] = None if self.count is None else digits
        for key, usual in (
            ("times", 1),
            ("truncate", None),
            ("lengths", False),
            ("parameters", None),
            ("tolerance", 0),
            ("within", 0),
            ("conditions", []),
            ("partition", None),
        ):
            if data[key] == usual:
                del data[key]
        if self.curve is None:
            del data["budget"], data["within_lower_bound"], data["curve"]
        else:
            data["within"], data["curve"] = (
                self.within,
                [
                    {**x._asdict(), "resolving_set": list(map(str, x.resolving_set))}
                    for x in self.curve
                ],
            )
        if self.partition is not None:
            data["partition"] = [list(map(str, part)) for part in self.partition]
        del data["fractional_dimension"], data["fractional_bounds"], data["weights"]
        if self.weights is not None and self.fractional_bounds:
            data["fractional_bounds"] = _, upper = list(map(str, self.fractional_bounds))
            data["fractional_dimension"] = upper if self.optimal else None
            data["weights"] = {str(vertex): str(x) for vertex, x in self.weights.items()}
        del data["membership"], data["trace"]
        if self.membership is not None:
            data["membership"] = {str(vertex): word for vertex, word in self.membership.items()}
        if self.trace is not None:
            data["trace"] = [node.to_dict() for node in self.trace]
        return data

    def _repr_html_(self) -> str:
        from pycore.solving import wording

        groups = wording.solution(self, lambda vertices: listed(vertices, _MEMBERS_SHOWN))
        members = f"{wording.set_title(self)}: {groups}"
        rows = wording.curve_rows(self)
        return summary(wording.headline(self), [members, *self.warnings], rows)

    def __repr__(self) -> str:
        members = ", ".join(map(repr, self.resolving_set[:_MEMBERS_SHOWN]))
        more = ", …" if len(self.resolving_set) > _MEMBERS_SHOWN else ""
        radius = f"within={self.within}, optimal={self.optimal}, " if self.curve else ""
        if self.weights is not None:
            return f"Result(fractional_dimension={self.fractional_dimension!r})"
        if self.partition is not None:
            members = f"in {len(self.partition)} parts"
        return (
            f"Result({radius}dimension={self.dimension}, lower_bound={self.lower_bound}, "
            f"upper_bound={self.upper_bound}, resolving_set=[{members}{more}], "
            f"method={self.method!r})"
        )


def decimal_string(number: int) -> str:
    """`str(number)` for a count of any size; `str` itself refuses past 4,300 digits.

    >>> len(decimal_string(10**5000))
    5001
    """
    powers = [10**500]
    while powers[-1] ** 2 <= number:
        powers.append(powers[-1] ** 2)
    parts = [number]
    for power in reversed(powers):
        parts = [half for part in parts for half in divmod(part, power)]
    return "".join(f"{part:0500d}" for part in parts).lstrip("0") or "0"
