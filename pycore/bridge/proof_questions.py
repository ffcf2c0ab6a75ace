"""The page's questions about why no smaller set works."""

from __future__ import annotations

import csv
import io
import json
import re
from fractions import Fraction
from itertools import repeat
from typing import Any

from pycore.bridge.controls import in_page_words
from pycore.bridge.session import Session
from pycore.formats.writing import text_in
from pycore.graphs.amounts import in_digits
from pycore.graphs.builder import GraphBuilder
from pycore.proofs.prove import verify

_CERTIFICATE_KEY = re.compile(r'"certificate"\s*:\s*\d')


def why(session: Session, seconds: float) -> dict[str, Any]:
    """The `Reason` of `web/src/types.js`."""
    reason = session.arguing(seconds).reason()
    return {**reason.to_dict(), "summary": in_page_words(reason.summary)}


def certificate(session: Session, seconds: float) -> dict[str, str]:
    """The file, and what it proves."""
    made = session.arguing(seconds).certificate()
    return {"text": made.to_json(), "summary": str(made)}


def opened_certificate(text: str) -> dict[str, Any] | None:
    """The checker's verdict, with a valid file's graph and question; None for any other text."""
    if not (text.lstrip().startswith("{") and _CERTIFICATE_KEY.search(text)):
        return None
    verdict = verify(text)
    return {
        "verdict": verdict.message,
        "document": _document(json.loads(text)) if verdict else None,
    }


def _document(data: dict[str, Any]) -> dict[str, Any]:
    from pycore.proofs import verify as checker

    asked, names = data["question"], list(map(str, data["vertices"]))
    unit, (tolerance, within) = checker.unit(asked, "length"), checker.slack(data)
    amounts = {"truncate": asked["truncate"], "tolerance": tolerance, "within": within}
    costs = zip(names, asked["costs"] or (), strict=False)
    prices = ((name, in_digits(cost * checker.unit(asked, "cost"))) for name, cost in costs)
    table = io.StringIO()
    csv.writer(table, lineterminator="\n").writerows(prices)
    return {
        "text": _edge_list(data, names, unit),
        "format": "edgelist",
        "variant": asked["variant"],
        "times": asked["times"],
        "rule": asked["unreachable"],
        "reverse": bool(asked["reverse"]),
        "lengths": bool(asked["lengths"]),
        "costs": table.getvalue(),
        **{key: list(map(str, asked[key])) for key in ("require", "forbid")},
        **{key: in_digits(amount * unit) if amount else "" for key, amount in amounts.items()},
    }


def _edge_list(data: dict[str, Any], names: list[str], unit: Fraction) -> str:
    given = data["question"]["lengths"]
    lengths = dict(zip(map(tuple, data["arcs"]), given or repeat(0), strict=False))
    builder = GraphBuilder("edgelist")
    for name in names:
        builder.vertex(name)
    for (tail, head), length in lengths.items():
        is_edge = lengths.get((head, tail)) == length
        if tail < head or not is_edge:
            builder.link(tail, head, not is_edge, given and {"weight": in_digits(length * unit)})
    return text_in(builder.build(), "edgelist")
