"""Rules against constructions that share nothing with them."""

from itertools import combinations, product
from random import Random

import networkx as nx
import pytest

import pycore
from pycore.families.catalogue import FAMILIES
from pycore.families.language.parser import parse_family

SUNLET = r"E = \{u_i u_{i+1}, u_i v_i : 1 \le i \le n\}"


def built(text):
    graph = pycore.parse(text)
    assert graph.reading.format == "family"
    return graph.to_networkx()


def notes(text):
    return " ".join(pycore.parse(text).reading.warnings)


def joined_if(vertices, rule):
    return nx.Graph(pair for pair in combinations(vertices, 2) if rule(*pair))


SAME = {
    "u_i -- u_{i+1}, u_i -- v_i, v_i -- v_{i+2} for i mod n\nn = 10": nx.dodecahedral_graph(),
    "u[i] -- u[i+1] -- hub for i mod n; n = 6": nx.wheel_graph(7),
    "hub\n# the rim\nu_i -- u_{i+1} for i mod 5\nhub -- u3": nx.tadpole_graph(5, 1),
    "i -> i+1 for i mod 6": nx.cycle_graph(6, nx.DiGraph),
    "u_{i+1} <- u_i for i in 1..n-1, n = 5": nx.path_graph(5, nx.DiGraph),
    "u_i -- u_{i+1} for i in 1..n mod n; n = 5": nx.cycle_graph(5),
    "u_i -- u_j for i in 1..n, j in i+1..n; n = 5": nx.complete_graph(5),
    "u_i -- u_{i+s} for i mod n, s in [1, 3]; n = 11": nx.circulant_graph(11, [1, 3]),
    "x_{i,j} -- x_{i+1,j}, x_{i,j} -- x_{i,j+1} for i mod m, j mod n\nm = 3, n = m + 2": (
        nx.grid_2d_graph(3, 5, periodic=True)
    ),
    "x_{i,j} -- x_{k,l} for i, j, k, l in 1..m if abs((i-k)*(j-l)) = 2; m = 5": joined_if(
        list(product(range(5), repeat=2)),
        lambda u, v: sorted(abs(a - b) for a, b in zip(u, v, strict=True)) == [1, 2],
    ),
    "i -- j for i, j in 0..9 if i != 0 and j % i == 0 and not (i = j or max(i, j) > 8)": joined_if(
        range(9), lambda i, j: not i or j % i == 0
    ),
    "i -- j for 1 <= i < j <= 9 if gcd(i, j) > 1 or i < j/4": joined_if(
        range(1, 10), lambda i, j: any(i % p == j % p == 0 for p in (2, 3)) or 4 * i < j
    ),
    "i -- i+1 for i mod 8\ni -- i+3 for i mod 8 if i ≡ 0 (mod 2)": nx.cubical_graph(),
    "(u_i -- u_{i+1} for i mod n) □ P2, n = 4": nx.cubical_graph(),
    SUNLET + ", n = 5": nx.corona_product(nx.cycle_graph(5), nx.path_graph(1)),
    r"$V(G) = \{u_i, v_i \mid 1 \leq i \leq n\}$ and "
    r"$E(G) = \{u_iu_{i+1}, v_iv_{i+2} : 1\le i\le n\}"
    r" \cup \{u_i v_i : i = 1, 2, \ldots, n\}$, where indices are taken modulo $n$. n = 5": (
        nx.petersen_graph()
    ),
    r"V = \{v_i : 1 \le i \le 2n\}, E = \{v_{2i-1}v_{2i}, v_{2i}v_{2i+1} : i \in [n]\}, n = 4": (
        nx.cycle_graph(8)
    ),
    r"V = \{v_i : 1 \le i \le n\}, E = \{v_i v_{i+1}, v_i v_{i+2} : i \in [n]\} no wrap, n = 7": (
        nx.power(nx.path_graph(7), 2)
    ),
    r"A = \{(a_i, a_{i+1}) : i \in \mathbb{Z}_n\}, n = 4": nx.cycle_graph(4, nx.DiGraph),
    r"E = \{u_i u_{i+1} : 1 \le i \le n-1\}, n = 5": nx.path_graph(5),
}


@pytest.mark.parametrize("text", SAME)
def test_against_another_construction(text):
    assert nx.is_isomorphic(built(text), SAME[text])


def test_random_rules_against_a_plain_loop():
    random = Random(1)
    for _ in range(150):
        n, wraps, lines, arcs = random.randint(2, 9), random.random() < 0.5, [], set()
        for _ in range(random.randint(1, 4)):
            a, b, factor, shift = *random.choices("uvw", k=2), *random.choices([1, 2, 3], k=2)
            sign, skip = random.choice(["--", "->"]), random.randint(2, 4)
            loop = "i mod n" if wraps else "i in 0..n-1"
            lines.append(f"{a}_i {sign} {b}_{{{factor}i - {shift}}} for {loop} if i % {skip} != 1")
            for i in range(n):
                j = (factor * i - shift) % n if wraps else factor * i - shift
                if i % skip != 1 and (a, i) != (b, j):
                    arc = f"{a}{i}", f"{b}{j}"
                    arcs |= {arc, arc[::-1]} if sign == "--" else {arc}
        text = "\n".join([*lines, f"n = {n}"])
        assert set(pycore.parse(text).arcs()) == arcs, text


def test_names_order_and_ranges():
    assert pycore.parse("x_{i,5} -- hub -- u_3 for i in 2..2").vertices == ["hub", "u3", "x2_5"]
    table = pycore.table("u_i -- u_{i+1}, u_i -- v_i, v_i -- v_{i+2} for i mod n\nfor n in 5..9")
    assert table.to_text() == pycore.table("GP(n, 2) for n in 5..9").to_text()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (SUNLET + ", n = 5", "add “no wrap”"),
        (r"E = \{u_i u_{i+2} : 1 \le i \le n-1\}, n = 5", "add “mod n”"),
        (SUNLET + " no wrap, n = 5", "makes u6"),
        ("u_i -- u_{i+1}, u_i -- v_{i-1} for i in 1..n; n = 4", "makes u5, v0"),
    ],
)
def test_a_doubtful_reading_has_a_note(text, words):
    assert words in notes(text)


@pytest.mark.parametrize(
    "text",
    [
        SUNLET + " mod n, n = 5",
        "u_i -- u_{i+1} for i in 1..n-1; n = 4",
        "u5\nu_i -- u_{i+1} for i in 1..4",
        "u_i -- u_i, u_i -- v_i, v_i -- u_i for i mod 3",
    ],
)
def test_a_plain_reading_has_none(text):
    assert notes(text) == ""


@pytest.mark.parametrize(
    ("text", "place", "words"),
    [
        ("u_i -- u_{i+1} for i mod n", (1, 26), "n has no value"),
        ("u_i -- u_{i+1} for i mod 5\nv_i -- v_{j} for i mod 5", (2, 11), "j has no value"),
        ("u_i -- u_{i+1 for i mod 5", (1, 15), '"}"'),
        ("u_i -- for i mod 5", (1, 8), "a vertex"),
        ("u_i -- u_{i/2} for i mod 5", (1, 11), "//"),
        ("u_i -- u_{6 // i} for i mod 5", (1, 11), "divides by 0"),
        ("u_i -- u_0 for i mod 5 if i", (1, 28), "a comparison"),
        ("u_{i+j} -- v for i mod 3, j mod 4", (1, 4), "two different moduli"),
        ("n -- u_i for i mod n; n = 3", (1, 1), "is a parameter"),
        ("u_i -- v_i for i in 3..2", (1, 1), "no vertex"),
        ("u_i -- __import__('os') for i mod 3", (1, 8), "a vertex"),
        (r"V = \{v_i : 1 \le i \le 4\}, E = \{v_i w_i : 1 \le i \le 4\}", (1, 40), "not in V"),
    ],
)
def test_errors_point_at_the_column(text, place, words):
    with pytest.raises(pycore.InputError) as caught:
        pycore.parse(text)
    assert ((caught.value.line, caught.value.column), words in caught.value.message) == (
        place,
        True,
    )


@pytest.mark.parametrize(
    "loops", ["i mod 10^20", "i, j, k in 1..10^5", "i in 1..10^5, j in i..10^9", "i mod 10^40"]
)
def test_the_tuples_are_bounded_first(loops):
    with pytest.raises(pycore.LimitError):
        pycore.parse(f"u_i -- v for {loops} if i < 0")


@pytest.mark.parametrize(
    ("text", "format"),
    [
        ("v_1 -- v_n", "edgelist"),
        ("a -- for\nfor -- i", "edgelist"),
        ("graph { a -- b /* for i in 1..3 */ }", "dot"),
        (r"E = \{v_1v_2, v_2v_3\}", "paper"),
    ],
)
def test_lists_of_edges_stay_such(text, format):
    assert pycore.parse(text).reading.format == format


def test_rings_and_rows():
    graph = pycore.parse("u_i -- u_{i+1}, u_i -- v_i, v_i -- hub for i mod 7")
    radii = {(name[0], round(abs(complex(*at)), 6)) for name, at in built_positions(graph)}
    assert [letter for letter, _ in sorted(radii, key=lambda pair: pair[1])] == ["h", "v", "u"]
    graph = pycore.parse("u_i -- u_{i+1}, u_i -- v_i for i in 1..6")
    assert len({(name[0], y) for name, (_, y) in built_positions(graph)}) == 2


def built_positions(graph):
    return [(name, graph.positions[vertex]) for vertex, name in enumerate(graph.vertices)]


@pytest.mark.parametrize(
    "text",
    [
        *(family.example for family in FAMILIES.values() if family.rules),
        "GP(2m + 1, m - 1) for m in 2..4",
        "dim(C_n(1..3)), n = 7..9",
    ],
)
def test_the_rules_on_show_give_the_same_graphs(text):
    own, by_rules = (list(pycore.parse_all(x)) for x in (text, parse_family(text).as_rules()))
    assert [(g.vertices, set(g.arcs())) for g in own] == [
        (g.vertices, set(g.arcs())) for g in by_rules
    ]
