"""Rules against plain loops that make the same edges, and a generated class against nauty's."""

from __future__ import annotations

import subprocess
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product

import pycore
from benchmarks.harness import best_of_three, heading, isolated, row, timed

_Edges = Iterator[tuple[str, str]]


def _petersen(n: int) -> _Edges:
    for i in range(n):
        yield f"u{i}", f"u{(i + 1) % n}"
        yield f"u{i}", f"v{i}"
        yield f"v{i}", f"v{(i + 2) % n}"


def _torus(n: int) -> _Edges:
    for i, j in product(range(n), repeat=2):
        yield f"x{i}_{j}", f"x{(i + 1) % n}_{j}"
        yield f"x{i}_{j}", f"x{i}_{(j + 1) % n}"


def _knight(n: int) -> _Edges:
    for i, j, k, m in product(range(1, n + 1), repeat=4):
        if abs((i - k) * (j - m)) == 2:
            yield f"x{i}_{j}", f"x{k}_{m}"


_RULES = {
    "GP(50000, 2)": ("u_i -- u_{i+1}, u_i -- v_i, v_i -- v_{i+2} for i mod n", _petersen, 50_000),
    "300 × 300 torus": ("x_{i,j} -- x_{i+1,j}, x_{i,j} -- x_{i,j+1} for i, j mod n", _torus, 300),
    "knight, 30 × 30": (
        "x_{i,j} -- x_{k,l} for i, j, k, l in 1..n if abs((i-k)*(j-l)) = 2",
        _knight,
        30,
    ),
}


def _neighbours(edges: Iterable[tuple[str, str]]) -> dict[str, set[str]]:
    found = defaultdict(set)
    for u, v in edges:
        found[u].add(v)
        found[v].add(u)
    return found


def _census(text: str) -> float:
    return timed(lambda: list(pycore.solve_many(pycore.parse_all(text))))[0]


if __name__ == "__main__":
    heading("Rule", "s", "÷ a loop that fills sets of neighbours", "÷ a loop that lists pairs")
    for name, (rule, loop, size) in _RULES.items():
        text = f"{rule}; n = {size}"
        arcs = {(u, v) for u, near in _neighbours(loop(size)).items() for v in near}
        assert set(pycore.parse(text).expand().arcs()) == arcs
        del arcs
        ours = best_of_three(pycore.parse, text)
        with_sets = best_of_three(lambda make, n: _neighbours(make(n)), loop, size)
        row(
            name,
            ours,
            ours / with_sets,
            ours / best_of_three(lambda make, n: [*make(n)], loop, size),
        )
    heading("Census", "Generated and solved, s", "÷ solving geng's output")
    piped = isolated(_census, subprocess.check_output(["nauty-geng", "-qc", "8"], text=True))
    generated = isolated(_census, "connected_graphs(8)")
    assert piped and generated
    row("`connected_graphs(8)`", generated, generated / piped)
