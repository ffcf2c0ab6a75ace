"""What is known when the time is up."""

from __future__ import annotations

import pycore
from benchmarks.baselines import information_content_greedy
from benchmarks.graphs import EVERY, HARD, LONG
from benchmarks.harness import heading, isolated, peak_megabytes, row, timed


def _solve(name: str, limit: float) -> list[object]:
    graph = EVERY[name]()
    seconds, result = timed(pycore.solve, graph, time_limit=limit)
    megabytes = peak_megabytes()
    if not pycore.check(graph, result.resolving_set):
        raise AssertionError(f"The set for {name} does not resolve it.")
    return [result.lower_bound, result.upper_bound, seconds, megabytes]


if __name__ == "__main__":
    # These come first: a child process starts with its parent's peak memory.
    heading("Limit 60 s", "Lower bound", "Set", "s", "MB")
    for name in LONG:
        row(name, *isolated(_solve, name, 60) or ())
    heading("Limit 10 s", "Lower bound", "Set", "s", "Greedy set")
    for name, make in HARD.items():
        row(name, *(isolated(_solve, name, 10) or [])[:3], information_content_greedy(make()))
