"""The variants on co-trees against the plain dimension, from the file to the printed answer."""

from __future__ import annotations

import os
import re
import tempfile
from contextlib import redirect_stderr, redirect_stdout
from itertools import product
from pathlib import Path

from benchmarks.harness import cotree_text, heading, isolated, peak_megabytes, row, timed
from pycore.cli import main

_VARIANTS = ("metric", "local", "adjacency", "locating-dominating", "identifying", "strong")


def _write(path: Path, leaves: int, shape: str, is_twin_free: bool) -> None:
    """For identifying codes each leaf is four vertices, since a random co-tree has none."""
    text = cotree_text(leaves // 4 if is_twin_free else leaves, shape)
    path.write_text(re.sub(r"v(\d+)", r"((a\1+b\1)*(c\1+d\1))", text) if is_twin_free else text)


def _solve(path: Path, *flags: str) -> tuple[float, int]:
    with open(os.devnull, "w") as nowhere, redirect_stdout(nowhere), redirect_stderr(nowhere):
        seconds, status = timed(main, ["solve", str(path), *flags])
    assert status == 0
    return seconds, peak_megabytes()


def _measured(path: Path, *flags: str) -> tuple[float, int]:
    return isolated(_solve, path, *flags) or (0.0, 0)


if __name__ == "__main__":
    heading(
        "1,000,000 leaves", "Times", "Shape", "÷ plain, time", "÷ plain, memory", "÷ 100,000 leaves"
    )
    for shape, is_twin_free in product(("balanced", "comb"), (False, True)):
        with tempfile.TemporaryDirectory() as folder:
            small, large = Path(folder, "small"), Path(folder, "large")
            isolated(_write, small, 10**5, shape, is_twin_free)
            isolated(_write, large, 10**6, shape, is_twin_free)
            plain_seconds, plain_memory = _measured(large)
            for variant, times in product(_VARIANTS, (1, 2)):
                if (variant == "identifying") == is_twin_free and (variant, times) != ("metric", 1):
                    flags = "--variant", variant, "--times", str(times)
                    (seconds, memory), (tenth, _) = (_measured(x, *flags) for x in (large, small))
                    row(
                        variant,
                        times,
                        shape,
                        seconds / plain_seconds,
                        memory / plain_memory,
                        seconds / tenth,
                    )
