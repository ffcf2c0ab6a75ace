"""The three rules for a landmark that does not reach every vertex."""

from __future__ import annotations

from typing import Literal, get_args

from pycore.errors import InputError
from pycore.graphs.graph import UNREACHABLE
from pycore.graphs.names import shown

Rule = Literal["strict", "infinite", "covered"]
RULES: tuple[Rule, ...] = get_args(Rule)


def checked_rule(rule: str) -> Rule:
    """`rule`, if it is one."""
    for known in RULES:
        if rule == known:
            return known
    raise InputError(f"Unknown rule {shown(rule)}. Choose strict, infinite or covered.")


def tells_apart(first: int, second: int, rule: Rule) -> bool:
    """Whether a landmark at these distances from two different vertices resolves them."""
    if first == 0 or second == 0:
        return True
    return first != second and (rule != "strict" or UNREACHABLE not in (first, second))
