"""Graphs from arithmetic modulo n, and in finite fields."""

from __future__ import annotations

import math
from functools import reduce
from itertools import product

from pycore.clock import check_time, paced
from pycore.families.drawings import ring_of
from pycore.families.family import Family, finished, nx, require, watched
from pycore.graphs.graph import Graph

_LARGEST_MODULUS = 10**6


def _least_factor(number: int) -> int:
    """Numbers that are past every limit pass for primes."""
    factors = range(2, min(math.isqrt(number), _LARGEST_MODULUS) + 1)
    return next((factor for factor in factors if number % factor == 0), number)


def _is_prime_power(number: int) -> bool:
    return number > 1 and pow(_least_factor(number), number.bit_length(), number) == 0


class _Field:
    """An element's digits, in the prime's base, are the coefficients of a polynomial."""

    def __init__(self, order: int) -> None:
        self.order, self.prime = order, _least_factor(order)
        self.powers = next(x for x in map(self._powers, range(1, order)) if len(x) == order - 1)
        self._logarithm = {element: power for power, element in enumerate(self.powers)}

    def _powers(self, overflow: int) -> list[int]:
        """1, x, x², … if x to the degree is `overflow`; nothing if they never come back to 1."""
        check_time()
        found = [1]
        while len(found) < self.order:
            top, rest = divmod(found[-1] * self.prime, self.order)
            if (following := self.add(rest, overflow, top)) == 1:
                return found
            found.append(following)
        return []

    def add(self, first: int, second: int, times: int = 1) -> int:
        total, place = 0, 1
        while place < self.order:
            total += (first // place + second // place * times) % self.prime * place
            place *= self.prime
        return total

    def multiply(self, first: int, second: int) -> int:
        if not first or not second:
            return 0
        return self.powers[(self._logarithm[first] + self._logarithm[second]) % (self.order - 1)]


def _paley_size(q: int) -> tuple[int, int]:
    require(q % 2 and _is_prime_power(q), "p must be a power of an odd prime")
    return q, q * (q - 1) // 2


def _paley(q: int) -> Graph:
    field, is_directed = _Field(q), q % 4 == 3
    if field.prime == q:
        return finished(nx().paley_graph(q, watched(directed=is_directed)), ring_of(range(q)))
    arcs = ((x, field.add(x, square)) for x in range(q) for square in field.powers[::2])
    return finished(watched(range(q), arcs, directed=is_directed), ring_of(range(q)))


def _zero_divisor_size(n: int) -> tuple[int, int]:
    require(n <= _LARGEST_MODULUS, f"n must be at most {_LARGEST_MODULUS:,}")
    require(n > 1 and _least_factor(n) < n, "n must be composite, or there are no zero divisors")
    annihilators = [common - 1 for x in range(1, n) if (common := math.gcd(x, n)) > 1]
    return len(annihilators), sum(annihilators)


def _zero_divisor(n: int) -> Graph:
    steps = {x: n // common for x in range(1, n) if (common := math.gcd(x, n)) > 1}
    edges = ((x, y) for x, step in steps.items() for y in range(step, x, step))
    return finished(watched(steps, edges))


def _plane_size(q: int) -> tuple[int, int]:
    require(_is_prime_power(q), "q must be a power of a prime")
    return 2 * (q * q + q + 1), 2 * (q * q + q + 1) * (q + 1)


def _plane(q: int) -> Graph:
    triples = [(0, 0, 1), *product([0], [1], range(q)), *product([1], range(q), range(q))]
    vertices = [(kind, *triple) for triple in triples for kind in "pl"]
    field = _Field(q)
    flags = (
        (("p", *point), ("l", *line))
        for point in triples
        for line in paced(triples)
        if reduce(field.add, map(field.multiply, point, line)) == 0
    )
    return finished(watched(vertices, flags), ring_of(vertices))


FAMILIES = (
    Family(
        "paley(p)",
        "paley(13)",
        "elements of GF(p) that differ by a square; a tournament if p ≡ 3 (mod 4)",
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
        "the points and lines of PG(2, q), q a prime power",
        _plane_size,
        _plane,
    ),
)
