"""Every definition by name, and the options that each accepts."""

from __future__ import annotations

from fractions import Fraction
from itertools import compress

from pycore import limits
from pycore.cograph.counting import Counting, CountingRule
from pycore.errors import InputError
from pycore.graphs.amounts import HOW_TO_WRITE, Amount, exact, in_digits
from pycore.graphs.cotree import CoTree
from pycore.graphs.graph import Graph
from pycore.graphs.names import shown
from pycore.graphs.unreachable import checked_rule
from pycore.messages import mention
from pycore.rows.definition import SIDE_CONDITIONS, Definition, Setting
from pycore.variants.adjacency import Adjacency
from pycore.variants.approximate import Approximate, ApproximateDoubly
from pycore.variants.doubly import Doubly
from pycore.variants.edge import EdgeMetric
from pycore.variants.fault_tolerant import FaultTolerant
from pycore.variants.identifying import Identifying
from pycore.variants.local import Local
from pycore.variants.locating_dominating import LocatingDominating
from pycore.variants.metric import Metric
from pycore.variants.mixed import Mixed
from pycore.variants.multiset import Multiset, OuterMultiset
from pycore.variants.partition import Partition
from pycore.variants.strong import Strong

_KINDS = (
    Metric,
    FaultTolerant,
    Local,
    EdgeMetric,
    Mixed,
    Doubly,
    Strong,
    Adjacency,
    LocatingDominating,
    Identifying,
    Partition,
    Multiset,
    OuterMultiset,
)
DEFINITIONS: dict[str, type[Definition]] = {kind.name: kind for kind in _KINDS}
ALL_VARIANTS = tuple(DEFINITIONS)
VARIANTS = tuple(name for name, kind in DEFINITIONS.items() if kind.is_covering)


def checked_setting(
    variant: str = "metric",
    unreachable: str = "strict",
    reverse: bool = False,
    times: int = 1,
    truncate: Amount | None = None,
    lengths: str | bool | None = None,
    tolerance: Amount | None = None,
    within: Amount | None = None,
    *,
    connected: bool = False,
    independent: bool = False,
    dominating: bool = False,
    fractional: bool = False,
) -> Setting:
    """The options that choose a definition, or the reason why they do not go together."""
    if variant not in DEFINITIONS:
        raise InputError(f"Unknown variant {shown(variant)}. Choose from {', '.join(DEFINITIONS)}.")
    kind = DEFINITIONS[variant]
    if isinstance(times, bool) or not isinstance(times, int) or times < 1:
        raise InputError(f"times must be a whole number above 0, not {shown(times)}.")
    if lengths and kind.sees_only_arcs:
        raise InputError(
            f"The variant {variant} looks only at which arcs exist. Drop "
            + mention("lengths", False)
            + "."
        )
    limit = None if truncate is None else _checked_range(variant, truncate, bool(lengths))
    times = max(times, kind.least_times)
    slack = checked_amount("tolerance", tolerance, variant, kind.why_no_tolerance)
    radius = checked_amount("within", within, variant, kind.why_no_radius)
    if within is not None and radius < slack:
        raise InputError(
            "No reading finds a vertex more closely than its tolerance. Raise "
            + mention("within", in_digits(slack))
            + f" to {in_digits(slack)} or more."
        )
    rule = checked_rule(unreachable)
    conditions = tuple(compress(SIDE_CONDITIONS, (connected, independent, dominating)))
    if fractional and conditions:
        reason = " is about a set, and weights make none. Drop it, or "
        raise InputError(
            mention(conditions[0], False) + reason + mention("fractional", False) + "."
        )
    if not kind.is_covering:
        given = {"times": times > 1 and 1, "unreachable": rule == "covered" and "infinite"}
        for name in (*filter(given.get, given), *conditions, *["fractional"] * fractional):
            reason = (
                f" is defined only for the variants that are a covering, and {variant} is none."
            )
            raise InputError("This use of " + mention(name, given.get(name, False)) + reason)
        rule = "infinite"
    return Setting(
        variant,
        rule,
        reverse,
        times,
        limit,
        lengths or None,
        slack,
        max(slack, radius),
        conditions,
        bool(fractional),
    )


def is_plain_covering(setting: Setting) -> bool:
    """Whether any set that meets every row is a solution, and nothing else is."""
    return DEFINITIONS[setting.variant].is_covering and setting.is_bare


def need_plain_covering(setting: Setting, what: str) -> None:
    """Refuse something that only those have."""
    if not is_plain_covering(setting):
        options = [*setting.conditions, *["fractional"] * setting.fractional]
        cause = mention(options[0], False) if options else f"the variant {setting.variant}"
        raise InputError(
            f"{what} needs a plain covering problem, and " + cause + " makes this none."
        )


def checked_amount(name: str, given: Amount | None, variant: str, why_not: str) -> Fraction:
    """An option's value, which is 0 unless given. With a reason `why_not`, it must be 0."""
    if given is None:
        return Fraction(0)
    amount = exact(given)
    if amount is None or amount < 0:
        message = f" must be a number that is 0 or more, not {shown(given)}. {HOW_TO_WRITE}"
        raise InputError(mention(name) + message)
    if amount and why_not:
        raise InputError(mention(name, "") + f" does not go with the variant {variant}: {why_not}")
    return amount


def _checked_range(variant: str, truncate: Amount, has_lengths: bool) -> Fraction | None:
    kind, limit = DEFINITIONS[variant], exact(truncate)
    if limit is None or limit <= 0 or (limit.denominator > 1 and not has_lengths):
        raise InputError(
            f"truncate must be above 0, and whole unless lengths are used, not {shown(truncate)}."
        )
    if kind.sees_only_arcs and limit == 1:
        return None
    if kind.why_no_range:
        raise InputError(
            mention("truncate", "")
            + f" does not go with the variant {variant}: {kind.why_no_range}"
        )
    return limit


def define(graph: Graph, setting: Setting) -> Definition:
    """The covering problem. Raises `InputError` if the variant is not defined on `graph`."""
    exact = define_exactly(graph, setting)
    return approximate(exact) if setting.within >= graph.unit else exact


def define_exactly(graph: Graph, setting: Setting) -> Definition:
    """Without the setting's tolerance and radius."""
    return DEFINITIONS[setting.variant](graph.reversed() if setting.reverse else graph, setting)


def approximate(exact: Definition) -> Approximate:
    """With the setting's tolerance and radius."""
    return (ApproximateDoubly if isinstance(exact, Doubly) else Approximate)(exact)


def counting_for(setting: Setting) -> Counting | None:
    """The variant's part of Merge by counting, if a co-tree can answer this question."""
    is_in_reach = (
        not (setting.lengths or setting.within) and setting.times <= limits.MAX_MERGE_TIMES
    )
    is_in_reach &= is_plain_covering(setting)
    return DEFINITIONS[setting.variant].counting(setting) if is_in_reach else None


def rule_on(tree: CoTree, setting: Setting) -> CountingRule:
    """For a setting that has `counting_for`. Raises `InputError` outside the variant's domain."""
    counting = counting_for(setting)
    assert counting
    DEFINITIONS[setting.variant].check_domain(tree, tree.is_strongly_connected())
    return CountingRule(tree, counting, setting.times, setting.reverse)
