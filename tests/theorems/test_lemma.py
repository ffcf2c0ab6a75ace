"""The pumping lemmas on seeded random rings, strips and sets, against breadth-first search."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from random import Random

import networkx as nx
import pytest

from pycore.theorems.endless import EndlessFamily
from pycore.theorems.periodicity import Unrolled
from pycore.theorems.pumping import Lemma
from pycore.theorems.structure import NoTheorem

VARIANTS = ["metric", "local", "edge", "mixed"]


def random_family(random, is_ring):
    letters = "uvw"[: random.randint(1, 3)]
    lines = []
    for _ in range(random.randint(len(letters), len(letters) + 2)):
        a, b, shift = *random.choices(letters, k=2), random.randint(0, 3)
        loop = "i mod n" if is_ring else f"i in {random.randint(0, 1)}..n-{shift}"
        lines.append(f"{a}_i -- {b}_{{i+{shift}}} for {loop}")
    if not is_ring:
        lines += random.sample(["s -- u_1", "t -- u_n", "u_1 -- u_3", "u_n -- u_{n-1}"], 2)
    return "\n".join([*lines, "for n >= 20"])


def lemmas(seed, is_ring, count):
    random = Random(seed)
    while count:
        variant = random.choice(VARIANTS)
        try:
            family = EndlessFamily(random_family(random, is_ring), variant=variant)
            lemma = Lemma.of(family.structure, variant)
        except NoTheorem:
            continue
        count -= 1
        yield random, family, lemma


def resolves(graph, landmarks, variant, times):
    distances = [nx.single_source_shortest_path_length(graph, w) for w in landmarks]
    items = [(v,) for v in graph if variant != "edge"]
    items += [edge for edge in graph.edges if variant in ("edge", "mixed")]
    for kept in combinations(distances, len(landmarks) - times + 1):
        code = {item: tuple(min(d[v] for v in item) for d in kept) for item in items}
        if variant == "local":
            if any(code[u,] == code[v,] for u, v in graph.edges):
                return False
        elif len(set(code.values())) < len(code):
            return False
    return True


def verdicts(random, family, lemma, sets, n=None):
    """Before and after pumping, for sets in a few clusters, as those are the doubtful ones."""
    structure, p = family.structure, lemma.period.length
    n = n or max(lemma.least_cells, lemma.threshold(1)) + random.randint(0, 2 * p + 5)
    graphs = [family.member(size).to_networkx() for size in (n, n + 2 * p)]
    _, sites = family.checked_member(n)
    for _ in range(sets):
        centres = random.sample([0, n // 2, n // 2, n, random.randrange(n)], random.randint(1, 3))
        width = random.choice([1, 2, 4, 8])
        near = [site for site in sites if any(abs(site[1] - at) <= width for at in centres)]
        chosen = random.sample(near, min(len(near), random.randint(2, 9)))
        times = random.choice([1, 1, 2]) if structure.is_ring and len(chosen) > 1 else 1
        if chosen and (formula := lemma.formula(n, chosen)):
            sets = [chosen, formula.at(n + 2 * p)]
            names = ([structure.orbits[orbit].name(at) for orbit, at in own] for own in sets)
            yield tuple(
                resolves(g, x, family.variant, times) for g, x in zip(graphs, names, strict=True)
            )


@pytest.mark.parametrize("is_ring", [True, False])
def test_pumping_keeps_the_verdict(is_ring):
    seen = Counter(
        x for case in lemmas(1, is_ring, 60 if is_ring else 25) for x in verdicts(*case, 20)
    )
    assert seen.keys() == {(True, True), (False, False)}
    assert min(seen.values()) > 50


@pytest.mark.parametrize("is_ring", [True, False])
def test_it_does_not_if_the_gap_is_too_short(is_ring):
    def loosened(lemma):
        period = lemma.period._replace(spread=Fraction(-1))
        return replace(lemma, period=period, gap=Fraction(-lemma.period.length), least_cells=9)

    cases = ((random, family, loosened(lemma)) for random, family, lemma in lemmas(1, is_ring, 60))
    assert any(before != after for case in cases for before, after in verdicts(*case, 60, n=12))


def test_the_periodic_distances_are_those_of_a_large_ring():
    for _, family, _ in lemmas(3, True, 30):
        unrolled, orbits = Unrolled(family.structure), family.structure.orbits
        graph = family.member(700).to_networkx()
        for a in unrolled.orbits:
            distance = nx.single_source_shortest_path_length(graph, orbits[a].name(0))
            for b in unrolled.orbits:
                span = range(-300, 300)
                expected = [distance[orbits[b].name(x % 700)] for x in span]
                assert [unrolled.to_site(a, b, x) for x in span] == expected


def test_a_wrong_period_fails_the_check():
    unrolled = Unrolled(EndlessFamily("GP(n,2), n >= 5").structure)
    assert all(unrolled._is_the_distance())
    unrolled.onset = 1
    assert not all(unrolled._is_the_distance())
