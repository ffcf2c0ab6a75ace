"""The information-content heuristic: always add the landmark that tells the most.

On large graphs of small dimension it beats a local search that has seen only some of the rows.
"""

from __future__ import annotations

import math
from collections import Counter
from operator import add
from random import Random

from pycore.bits import members
from pycore.clock import check_time, paced
from pycore.graphs.graph import look_up
from pycore.rows.codes import Codes

_ENTRIES_A_STEP = 4_000_000
"""Past this many candidates times confused items, only a sample of the candidates is scored."""


def informative_set(codes: Codes, allowed: int, most: int) -> int | None:
    """At most `most` of `allowed` that seem to tell all items apart; the caller must check."""
    size, seen = len(codes.items), _code_matrix(codes)
    disorder = [count * math.log(count or 1) for count in range(size + 1)]
    random, candidates = Random(0), members(allowed)
    confused, labels, chosen = list(range(size)), [0] * size, 0

    def refined(landmark: int) -> list[int]:
        return list(map(add, labels, look_up(seen[landmark], confused)))

    def score(landmark: int) -> float:
        check_time()
        return sum(map(disorder.__getitem__, Counter(refined(landmark)).values()))

    for _ in range(most if confused and candidates else 0):
        count = _ENTRIES_A_STEP // len(confused)
        scored = candidates if count >= len(candidates) else random.sample(candidates, count)
        landmark = min(scored, key=score)
        chosen |= 1 << landmark
        keys = refined(landmark)
        shared = {key: place << 8 for place, (key, n) in enumerate(Counter(keys).items()) if n > 1}
        confused = [item for item, key in zip(confused, keys, strict=True) if key in shared]
        labels = [shared[key] for key in keys if key in shared]
        if not confused:
            return chosen
    return None


def _code_matrix(codes: Codes) -> list[bytes]:
    """For each landmark, one byte for each item: the first eight planes of its code."""
    size = len(codes.graph.vertices)
    rows = list(map(codes.packed_column, paced(range(len(codes.items)))))
    if not codes.graph.reading.directed and all(len(item) == 1 for item in codes.items):
        return rows
    matrix = b"".join(rows)
    rows.clear()
    return [matrix[landmark::size] for landmark in paced(range(size))]
