"""The information-content heuristic: always add the landmark that tells the most.

On large graphs of small dimension it beats a local search that has seen only some of the rows.
"""

from __future__ import annotations

import math
from collections import Counter
from operator import add
from random import Random

from pycore.cover.bits import members
from pycore.cover.table import DistanceTable
from pycore.graphs.graph import look_up

_ENTRIES_A_STEP = 4_000_000
"""Past this many candidates times confused vertices, only a sample of the candidates is scored."""


def informative_set(table: DistanceTable, allowed: int, most: int) -> int | None:
    """At most `most` of `allowed` with distinct distance codes; the caller must check the set."""
    size, codes = table.size, _code_matrix(table)
    disorder = [count * math.log(count or 1) for count in range(size + 1)]
    random, candidates = Random(0), members(allowed)
    confused, labels, chosen = list(range(size)), [0] * size, 0

    def refined(landmark: int) -> list[int]:
        return list(map(add, labels, look_up(codes[landmark], confused)))

    def score(landmark: int) -> float:
        table.clock.check()
        return sum(map(disorder.__getitem__, Counter(refined(landmark)).values()))

    for _ in range(most):
        count = _ENTRIES_A_STEP // len(confused)
        scored = candidates if count >= len(candidates) else random.sample(candidates, count)
        landmark = min(scored, key=score)
        chosen |= 1 << landmark
        keys = refined(landmark)
        shared = {key: place << 8 for place, (key, n) in enumerate(Counter(keys).items()) if n > 1}
        confused = [vertex for vertex, key in zip(confused, keys, strict=True) if key in shared]
        labels = [shared[key] for key in keys if key in shared]
        if not confused:
            return chosen
    return None


def _code_matrix(table: DistanceTable) -> list[bytes]:
    """For each landmark, one byte for each vertex: the first eight planes of its distance."""
    size = table.size
    zeros = int.from_bytes(b"0" * size)
    rows = []
    for vertex in range(size):
        table.clock.check()
        planes = enumerate(table.column(vertex)[:8])
        packed = sum(int.from_bytes(f"{p:0{size}b}".encode()) - zeros << b for b, p in planes)
        rows.append(packed.to_bytes(size, "little"))
    if not table.graph.reading.directed:
        return rows
    matrix = b"".join(rows)
    rows.clear()
    for landmark in range(size):
        table.clock.check()
        rows.append(matrix[landmark::size])
    return rows
