"""What a table shows of each graph: variants, each for several `times` or ranges, and counts."""

from __future__ import annotations

import inspect
import math
import re
from collections.abc import Iterable, Sequence
from itertools import islice, product
from typing import Any, NamedTuple

from pycore import limits
from pycore.errors import InputError
from pycore.graphs.names import shown
from pycore.messages import mention
from pycore.rows.definition import SIDE_CONDITIONS
from pycore.variants.by_name import checked_setting

VARIED = ("times", "truncate", "tolerance", "within")
_DEFINING = inspect.signature(checked_setting).parameters.keys()


class Column(NamedTuple):
    """`options` are keywords of `solve`. With `count`, a column of counts follows this one."""

    name: str
    options: dict[str, Any]


def titles(columns: Sequence[Column]) -> list[str]:
    """One for each cell of a row."""
    counts = "count" if len(columns) == 1 else "count of {}"
    return [
        title
        for name, options in columns
        for title in [name, counts.format(name)][: 1 + bool(options.get("count"))]
    ]


def columns_for(variants: Sequence[str], options: dict[str, Any]) -> list[Column]:
    """An option of `VARIED` may be a list, or a text such as "1..3" or "1,2,4".

    >>> titles(columns_for(["metric"], {"times": "1..2"}))
    ['metric, times 1', 'metric, times 2']
    """
    choices = {
        name: _values(name, options[name]) for name in VARIED if options.get(name) is not None
    }
    count = len(variants) * math.prod(map(len, choices.values()))
    limits.enforce(count, limits.MAX_COLUMNS, "columns", "Vary fewer values.")
    adjectives = [name for name in (*SIDE_CONDITIONS, "fractional") if options.get(name)]
    columns = []
    for variant, *values in product(variants, *choices.values()):
        own = dict(zip(choices, values, strict=True))
        labels = (f"{name} {value}" for name, value in own.items() if len(choices[name]) > 1)
        columns.append(
            Column(
                ", ".join([" ".join([*adjectives, variant]), *labels]),
                {**options, **own, "variant": variant},
            )
        )
        checked_setting(**{key: x for key, x in columns[-1].options.items() if key in _DEFINING})
    return columns


def _values(name: str, given: Any) -> Sequence[Any]:
    if not isinstance(given, str):
        return (
            list(islice(given, limits.MAX_COLUMNS + 1)) if isinstance(given, Iterable) else [given]
        )
    if ends := re.fullmatch(r"\s*([0-9]{1,9})\s*\.\.\s*([0-9]{1,9})\s*", given):
        values: Sequence[Any] = range(int(ends[1]), int(ends[2]) + 1)
    else:
        words = [word.strip() for word in given.split(",")]
        values = [int(word) if re.fullmatch("[0-9]{1,18}", word) else word for word in words]
    if not values or (name == "times" and not all(isinstance(x, int) for x in values)):
        raise InputError("Give " + mention(name) + f" as 2, 1..3 or 1,2,4, not {shown(given)}.")
    return values
