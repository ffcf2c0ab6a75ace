"""Lower bounds from how little one landmark can tell. All items must get different codes."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence

from pycore.cover.problem import WeightedRow
from pycore.graphs.graph import UNREACHABLE, Graph, look_up
from pycore.rows.codes import Codes

_MOST_STEPS = 12_000_000
_CENTRES_TRIED = 6
_ROUNDING_MARGIN = 1e-9


def _is_affordable(codes: Codes) -> bool:
    graph = codes.graph
    steps = len(graph.vertices) * (len(codes.items) + graph.arc_count)
    return len(codes.items) > 1 and steps < _MOST_STEPS


def entropy_bound(codes: Codes) -> int:
    """How many landmarks it takes for their codes to hold log n bits of information.

    The entropy of all codes together is at most the sum of each landmark's.
    """
    if not _is_affordable(codes):
        return 0
    size, entropies = len(codes.items), []
    for landmark in range(len(codes.graph.vertices)):
        classes = Counter(codes.seen_from(landmark)).values()
        entropies.append(sum(count / size * math.log(size / count) for count in classes))
    missing = math.log(size) - _ROUNDING_MARGIN
    for count, entropy in enumerate(sorted(entropies, reverse=True)):
        if missing <= 0:
            return count
        missing -= entropy
    return 0


def share_groups(codes: Codes) -> list[Sequence[int]]:
    """Sets of items for `share_row`: all of them, and the commonest class as the hub sees them."""
    heads = codes.graph.successors
    seen = codes.seen_from(max(range(len(heads)), key=lambda vertex: len(heads[vertex])))
    ((usual, _),) = Counter(seen).most_common(1)
    return [range(len(seen)), [item for item, code in enumerate(seen) if code == usual]]


def share_rows(codes: Codes, *, must_be_seen: bool) -> list[WeightedRow]:
    """The rows of `share_row` that tend to be strongest."""
    if not _is_affordable(codes):
        return []
    return [share_row(codes, group, must_be_seen=must_be_seen) for group in share_groups(codes)]


def share_row(codes: Codes, group: Sequence[int], *, must_be_seen: bool) -> WeightedRow:
    """Each item of `group` must stand out to two landmarks, with few exceptions.

    An item stands out to a landmark if its code is not the landmark's usual one. At most one item
    stands out to none, and for each unusual code at most one stands out only by that. So a
    landmark counts once for each item that stands out to it, and once for each unusual code.
    """
    weights = []
    for landmark in range(len(codes.graph.vertices)):
        classes = Counter(look_up(codes.seen_from(landmark), group))
        classes.pop(UNREACHABLE if must_be_seen else max(classes, key=classes.__getitem__), None)
        weights.append(classes.total() + len(classes))
    return WeightedRow(weights, 2 * (len(group) - (0 if must_be_seen else 1)))


def counting_bound(graph: Graph) -> int:
    """For distances without lengths in a strongly connected graph, from its diameter and degrees.

    With k landmarks and D possible distances, at most D^k other vertices are told apart. In an
    undirected graph, the neighbours of a vertex have fewer than 3^k vectors among them, and only a
    path gets by with one landmark.
    """
    size = len(graph.vertices)
    outward = graph.distances(0)
    bound = _least_landmarks(size, max(outward) + max(graph.distances(0, reverse=True)))
    if graph.is_symmetric():
        degree = max(map(len, graph.successors))
        has_cycle = graph.arc_count >= 2 * size
        bound = max(bound, 2 if has_cycle else 0, next(k for k in range(size) if 3**k > degree))
        if _least_landmarks(size, max(outward)) > bound:
            bound = _bound_from_a_centre(graph, outward, bound)
    return bound


def _least_landmarks(size: int, diameter: int) -> int:
    return next(k for k in range(size) if diameter**k + k >= size)


def _bound_from_a_centre(graph: Graph, distances: list[int], known: int) -> int:
    """The diameter is at most twice the greatest distance from any vertex, so seek a central one.

    That is the vertex nearest to all the remote ones found so far.
    """
    size, farthest = len(distances), [0] * len(distances)
    for _ in range(_CENTRES_TRIED):
        remote = graph.distances(distances.index(max(distances)))
        if _least_landmarks(size, max(remote)) <= known:
            break
        farthest = list(map(max, farthest, remote))
        distances = graph.distances(farthest.index(min(farthest)))
        known = max(known, _least_landmarks(size, 2 * max(distances)))
    return known
