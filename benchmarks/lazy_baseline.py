"""A large connected network by lazy rows, as a short script on SciPy and HiGHS would do it."""

from __future__ import annotations

from itertools import combinations
from typing import Any

import numpy
from scipy import optimize, sparse, spatial
from scipy.sparse import csgraph

_SOURCES_A_CALL, _ROWS_A_ROUND = 50, 500
_LOCAL_VERTICES, _LOW_DEGREE = 600, 12


def _local_row(neighbours: list[list[int]], first: int, second: int) -> frozenset[int] | None:
    """Grows both balls until they agree. What one gains before the other is in the row."""
    balls, rims, row = [{first}, {second}], [{first}, {second}], set[int]()
    while differing := rims[0] ^ rims[1]:
        row |= differing
        if len(balls[0]) > _LOCAL_VERTICES:
            return None
        for side in (0, 1):
            rims[side] = {x for vertex in rims[side] for x in neighbours[vertex]} - balls[side]
            balls[side] |= rims[side]
    return frozenset(row)


def _cover(rows: set[frozenset[int]]) -> list[int]:
    """A smallest set for these rows, over one column of each kind."""
    places: dict[int, list[int]] = {}
    for place, row in enumerate(rows):
        for column in row:
            places.setdefault(column, []).append(place)
    kinds = {tuple(found): column for column, found in places.items()}
    entries = [(place, number) for number, kind in enumerate(kinds) for place in kind]
    matrix = sparse.csr_array((numpy.ones(len(entries)), tuple(zip(*entries, strict=True))))
    solved = optimize.milp(
        numpy.ones(len(kinds)),
        constraints=optimize.LinearConstraint(matrix, lb=1),
        integrality=1,
        bounds=optimize.Bounds(0, 1),
        options={"mip_rel_gap": 0},
    )
    return [column for column, value in zip(kinds.values(), solved.x, strict=True) if value > 0.5]


def _confused(matrix: Any, landmarks: list[int], random: Any) -> Any:
    """Pairs with the same random sum of their distances."""
    sums = numpy.zeros(matrix.shape[0], numpy.uint64)
    for start in range(0, len(landmarks), _SOURCES_A_CALL):
        far = csgraph.dijkstra(matrix, indices=landmarks[start : start + _SOURCES_A_CALL])
        factors = random.integers(2**63, size=(len(far), 1), dtype=numpy.uint64)
        sums += (far.astype(numpy.uint64) * factors).sum(axis=0)
    order = numpy.argsort(sums)
    return numpy.column_stack([order[:-1], order[1:]])[numpy.diff(sums[order]) == 0]


def dimension(neighbours: list[list[int]]) -> int:
    """The metric dimension of a connected undirected graph."""
    arcs = [(tail, head) for tail, heads in enumerate(neighbours) for head in heads]
    matrix = sparse.csr_array((numpy.ones(len(arcs)), tuple(zip(*arcs, strict=True))))
    forks = (heads for heads in neighbours if 2 < len(heads) <= _LOW_DEGREE)
    pairs = {pair for heads in forks for pair in combinations(heads, 2)}
    rows = {row for pair in pairs if (row := _local_row(neighbours, *pair))}
    random = numpy.random.default_rng(0)
    while len(confused := _confused(matrix, landmarks := _cover(rows), random)):
        for pair in random.permutation(confused)[:_ROWS_A_ROUND]:
            far = csgraph.dijkstra(matrix, indices=pair)
            rows.add(frozenset(numpy.flatnonzero(far[0] != far[1]).tolist()))
    return len(landmarks)


def tolerant_dimension(lengths: list[dict[int, int]], tolerance: int, radius: int) -> int:
    """The same with a tolerance and a radius, from all distances and a k-d tree."""
    arcs = [(tail, head, x) for tail, row in enumerate(lengths) for head, x in row.items()]
    tails, heads, values = zip(*arcs, strict=True)
    far = csgraph.dijkstra(sparse.csr_array((numpy.array(values, float), (tails, heads))))
    random, rows, landmarks = numpy.random.default_rng(0), set[frozenset[int]](), [0]
    while True:
        tree = spatial.KDTree(far[:, landmarks])
        pairs = tree.query_pairs(tolerance, p=numpy.inf, output_type="ndarray")
        pairs = pairs[far[pairs[:, 0], pairs[:, 1]] > radius]
        if not len(pairs):
            return len(landmarks)
        for first, second in random.permutation(pairs)[:_ROWS_A_ROUND]:
            rows.add(
                frozenset(numpy.flatnonzero(abs(far[first] - far[second]) > tolerance).tolist())
            )
        landmarks = _cover(rows)
