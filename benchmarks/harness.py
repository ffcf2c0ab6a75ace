"""Timing and tables."""

from __future__ import annotations

import resource
import sys
from collections.abc import Callable
from multiprocessing import TimeoutError, get_context
from random import Random
from time import perf_counter
from typing import Any, TypeVar

T = TypeVar("T")


def timed(work: Callable[..., T], *arguments: Any, **options: Any) -> tuple[float, T]:
    """The seconds that a call takes, and its value."""
    start = perf_counter()
    value = work(*arguments, **options)
    return perf_counter() - start, value


def best_of_three(work: Callable[..., object], *arguments: Any) -> float:
    """The least of three times."""
    return min(timed(work, *arguments)[0] for _ in range(3))


def isolated(work: Callable[..., T], *arguments: Any, patience: float | None = None) -> T | None:
    """Run in a fresh process; None if it has to be ended after `patience` seconds."""
    with get_context("spawn").Pool(1) as pool:
        try:
            return pool.apply_async(work, arguments).get(patience)
        except TimeoutError:
            return None


def peak_megabytes() -> int:
    """The most memory that this process has held."""
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak // (2**20 if sys.platform == "darwin" else 2**10)


def heading(*columns: str) -> None:
    """Start a Markdown table."""
    print()
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells: object) -> None:
    """Print a row; floats get three significant digits."""
    shown = (
        f"{float(f'{cell:.3g}'):g}" if isinstance(cell, float) else str(cell) for cell in cells
    )
    print("| " + " | ".join(shown) + " |", flush=True)


def cotree_text(leaves: int, shape: str, root: str = "*") -> str:
    """A "balanced" or "comb" co-tree with seeded random operators."""
    random = Random(1)
    operators = [root, *random.choices(["+", "*", ">>"], k=leaves - 2)]
    if shape == "comb":
        return (
            "(" * (leaves - 1)
            + "v0"
            + "".join(f" {operators.pop()} v{i})" for i in range(1, leaves))
        )
    parts = [f"v{i}" for i in range(leaves)]
    while len(parts) > 1:
        pairs = zip(parts[::2], parts[1::2], strict=False)
        parts = [f"({a} {operators.pop()} {b})" for a, b in pairs] + parts[len(parts) // 2 * 2 :]
    return parts[0]
