"""Graphs from arithmetic modulo n."""

from __future__ import annotations

import math
from itertools import product

from pycore.families.drawings import ring_of
from pycore.families.family import Family, finished, nx, require, watched
from pycore.graphs.graph import Graph

_LARGEST_MODULUS = 10**6


def _is_prime(number: int) -> bool:
    """Numbers that are past every limit pass."""
    factors = range(2, min(math.isqrt(number), _LARGEST_MODULUS) + 1)
    return number > 1 and all(number % factor for factor in factors)


def _paley_size(p: int) -> tuple[int, int]:
    require(p > 2 and _is_prime(p), "p must be an odd prime")
    return p, p * (p - 1) // 2


def _paley(p: int) -> Graph:
    return finished(nx().paley_graph(p, watched(directed=p % 4 == 3)), ring_of(range(p)))


def _zero_divisor_size(n: int) -> tuple[int, int]:
    require(n <= _LARGEST_MODULUS, f"n must be at most {_LARGEST_MODULUS:,}")
    require(n > 1 and not _is_prime(n), "n must be composite, or there are no zero divisors")
    annihilators = [common - 1 for x in range(1, n) if (common := math.gcd(x, n)) > 1]
    return len(annihilators), sum(annihilators)


def _zero_divisor(n: int) -> Graph:
    steps = {x: n // common for x in range(1, n) if (common := math.gcd(x, n)) > 1}
    edges = ((x, y) for x, step in steps.items() for y in range(step, x, step))
    return finished(watched(steps, edges))


def _plane_size(q: int) -> tuple[int, int]:
    require(_is_prime(q), "q must be a prime")
    return 2 * (q * q + q + 1), 2 * (q * q + q + 1) * (q + 1)


def _plane(q: int) -> Graph:
    triples = [(0, 0, 1), *product([0], [1], range(q)), *product([1], range(q), range(q))]
    vertices = [(kind, *triple) for triple in triples for kind in "pl"]
    flags = (
        (("p", x, y, z), ("l", a, b, c))
        for x, y, z in triples
        for a, b, c in triples
        if (a * x + b * y + c * z) % q == 0
    )
    return finished(watched(vertices, flags), ring_of(vertices))


FAMILIES = (
    Family(
        "paley(p)",
        "paley(13)",
        "residues that differ by a square; a tournament if p ≡ 3 (mod 4)",
        _paley_size,
        _paley,
    ),
    Family(
        "zero_divisor(n)",
        "zero_divisor(24)",
        "the zero divisors of Z_n, joined if their product is 0",
        _zero_divisor_size,
        _zero_divisor,
    ),
    Family(
        "projective_plane(q)",
        "projective_plane(3)",
        "the points and lines of PG(2, q), q prime",
        _plane_size,
        _plane,
    ),
)
