"""Each family against another construction, or against its known invariants."""

import math
from itertools import combinations, product

import networkx as nx
import pytest

import pycore
from pycore.families.catalogue import FAMILIES
from pycore.families.family import Size
from pycore.families.language.parser import parse_family
from pycore.families.syntax.arithmetic import Arithmetic

K, C, P = nx.complete_graph, nx.cycle_graph, nx.path_graph


def built(text):
    return pycore.parse(text, format="family").to_networkx()


def by_rule(vertices, are_joined, kind=nx.Graph):
    vertices = list(vertices)
    graph = kind((u, v) for u, v in product(vertices, repeat=2) if u != v and are_joined(u, v))
    graph.add_nodes_from(vertices)
    return graph


def multiplied(g, h, rule):
    def are_joined(u, v):
        return rule(g.has_edge(u[0], v[0]), u[0] == v[0], h.has_edge(u[1], v[1]), u[1] == v[1])

    return by_rule(product(g, h), are_joined)


def with_hub(graph, neighbours):
    return nx.compose(graph, nx.Graph(("hub", vertex) for vertex in neighbours))


def with_leaves(graph, vertices):
    return nx.compose(graph, nx.Graph((vertex, ("leaf", vertex)) for vertex in vertices))


def sierpinski_rule(u, v):
    place = next(i for i, (a, b) in enumerate(zip(u, v, strict=True)) if a != b)
    return set(u[place + 1 :]) <= {v[place]} and set(v[place + 1 :]) <= {u[place]}


def queen_rule(u, v):
    across, up = abs(u[0] - v[0]), abs(u[1] - v[1])
    return across == up or not across * up


SAME = {
    "K5": K(5),
    "$K_{3,3}$": nx.circulant_graph(6, [1, 3]),
    "K2,2,2": nx.octahedral_graph(),
    "C₆": C(6),
    "cycle 6": C(6),
    "complete graph on 4 vertices": K(4),
    "the Petersen graph": nx.complement(nx.line_graph(K(5))),
    "GP(10, 2)": nx.dodecahedral_graph(),
    "P(10, 3)": nx.desargues_graph(),
    "Möbius–Kantor graph": nx.moebius_kantor_graph(),
    "cube": nx.cubical_graph(),
    "4-cube": nx.hypercube_graph(4),
    "graphs.CubeGraph(4)": nx.cartesian_product(C(4), C(4)),
    "W6": with_hub(C(6), range(6)),
    "S5": nx.complete_bipartite_graph(1, 5),
    "C_10(1, 2)": nx.power(C(10), 2),
    "antiprism(5)": nx.power(C(10), 2),
    "prism(7)": nx.circular_ladder_graph(7),
    "ladder(4)": nx.grid_2d_graph(2, 4),
    "Möbius ladder 3": nx.complete_bipartite_graph(3, 3),
    "fan(5)": with_hub(P(5), range(5)),
    "helm(5)": with_leaves(with_hub(C(5), range(5)), range(5)),
    "gear(4)": with_hub(C(8), range(0, 8, 2)),
    "friendship(3)": nx.windmill_graph(3, 3),
    "J(6, 2)": nx.line_graph(K(6)),
    "johnson(6, 3)": by_rule(combinations(range(6), 3), lambda u, v: len({*u, *v}) == 4),
    "kneser(6, 2)": nx.kneser_graph(6, 2),
    "2x3x4 grid": nx.grid_graph([2, 3, 4]),
    "torus(3, 4, 2)": nx.cartesian_product(nx.cartesian_product(C(3), C(4)), K(2)),
    "H(2, 3)": nx.cartesian_product(K(3), K(3)),
    "hexagonal_lattice(1, 1)": C(6),
    "triangular_lattice(1, 4)": nx.power(P(6), 2),
    "queen(4)": by_rule(product(range(4), repeat=2), queen_rule),
    "sierpinski(3, 3)": by_rule(product(range(3), repeat=3), sierpinski_rule),
    "kautz(2, 3)": nx.line_graph(nx.line_graph(K(3, nx.DiGraph))),
    "directed_circulant(7, [1, 2, 4])": nx.paley_graph(7),
    "directed_path(4)": P(4, nx.DiGraph),
    "directed cycle 5": C(5, nx.DiGraph),
    "transitive_tournament(4)": nx.transitive_closure(P(4, nx.DiGraph)),
    "zero_divisor(12)": by_rule([2, 3, 4, 6, 8, 9, 10], lambda x, y: x * y % 12 == 0),
    "projective_plane(2)": nx.heawood_graph(),
    "grotzsch": nx.mycielski_graph(4),
    "P3 □ C4": multiplied(P(3), C(4), lambda g, u, h, v: (g and v) or (u and h)),
    "strong(P3, C4)": multiplied(P(3), C(4), lambda g, u, h, v: (g or u) and (h or v)),
    "direct(P3, C5)": multiplied(P(3), C(5), lambda g, u, h, v: g and h),
    "lexicographic(P4, P3)": multiplied(P(4), P(3), lambda g, u, h, v: g or (u and h)),
    "K2 x K2 x K2": nx.cubical_graph(),
    "corona(C4, K1)": with_leaves(C(4), range(4)),
    "corona(K1, C5)": nx.wheel_graph(6),
    "join(K1, union(K2, K2, K2))": nx.windmill_graph(3, 3),
    "complement(L(K5))": nx.petersen_graph(),
    "subdivision(C4)": C(8),
    "power(C5,2)": K(5),
    "power(directed_path(4), 3)": nx.transitive_closure(P(4, nx.DiGraph)),
    "cartesian(directed_cycle(3), K2)": nx.cartesian_product(C(3, nx.DiGraph), K(2, nx.DiGraph)),
    "cycle(2^3 - 7 // 2 + 9 % 2 * (6 / 3))": C(7),
    r"\overline{C_7}": nx.complement(C(7)),
    r"\overline{K}_3": nx.empty_graph(3),
    "2K_3": nx.disjoint_union(K(3), K(3)),
    "C_10^2": nx.power(C(10), 2),
    "G = K_{3,3}": nx.circulant_graph(6, [1, 3]),
    "dim(K_5)": K(5),
    r"K_{3 \times 2}": nx.octahedral_graph(),
    "circulant(11, [1..t]), t = 3": nx.power(C(11), 3),
    "petersen(10,2)": nx.dodecahedral_graph(),
    "graphs.Grid2dGraph(3,4)": nx.grid_2d_graph(3, 4),
    "graphs.CompleteMultipartiteGraph([2,2,2])": nx.octahedral_graph(),
    "digraphs.Circuit(4)": C(4, nx.DiGraph),
    "PetersenGraph[]": nx.petersen_graph(),
    "StarGraph[5]": nx.complete_bipartite_graph(1, 4),
    "CompleteGraph[{2,3}]": nx.complete_bipartite_graph(2, 3),
    "K4-e": nx.diamond_graph(),
    "diamond": nx.diamond_graph(),
    "bull": nx.bull_graph(),
    "claw": nx.star_graph(3),
    "paw": nx.lollipop_graph(3, 1),
    "petersen - v": nx.petersen_graph().subgraph(range(9)),
    "cycle(5) + e": nx.house_graph(),
    "wheel(6) - 0": C(5),
    "sunlet(4) - u_0u_1 - v2": nx.Graph([(0, 1), (1, 2), (2, 3), (0, 4), (2, 5), (3, 6)]),
    "directed_cycle(4) - e": P(4, nx.DiGraph),
    "king(3, 4)": nx.strong_product(P(3), P(4)),
    "rook(4)": nx.cartesian_product(K(4), K(4)),
    "knight(3)": nx.disjoint_union(C(8), K(1)),
    "bishop(4)": by_rule(
        product(range(4), repeat=2), lambda u, v: abs(u[0] - v[0]) == abs(u[1] - v[1])
    ),
    "tadpole(4, 2)": nx.compose(C(4), P([0, 5, 6])),
    "lollipop(4, 2)": nx.compose(K(4), P([0, 5, 6])),
    "folded_cube(4)": nx.complete_bipartite_graph(4, 4),
    "S(K_3)": C(6),
    "total_graph(C5)": nx.power(C(10), 2),
    "middle_graph(K4)": nx.line_graph(with_leaves(K(4), range(4))),
    "mycielskian(K2)": C(5),
    "comb(C4, P2)": with_leaves(C(4), range(4)),
    "comb(K2, P3, 1)": nx.Graph([(0, 1), (0, 2), (0, 3), (1, 4), (1, 5)]),
    "paley(9)": nx.cartesian_product(K(3), K(3)),
    "Cay(Z_12, {1, 5})": nx.circulant_graph(12, [1, 5]),
    "Cay(Z_3 x Z_4, {(1,0), (0,1)})": nx.cartesian_product(C(3), C(4)),
    "Cay(D_5, {r, s})": nx.circular_ladder_graph(5),
    "Cay(D_5, {s, rs})": C(10),
    "directed_cayley(Z_7, {1, 2, 4})": nx.paley_graph(7),
}


@pytest.mark.parametrize("text", SAME)
def test_against_another_construction(text):
    assert pycore.parse(text).reading.format == "family"
    assert nx.is_isomorphic(built(text), SAME[text])


@pytest.mark.parametrize(
    ("name", "degree", "girth", "diameter"),
    [
        ("hoffman_singleton", 7, 5, 2),
        ("shrikhande", 6, 3, 2),
        ("clebsch", 5, 4, 2),
        ("coxeter", 3, 7, 4),
        ("mcgee", 3, 7, 4),
        ("tutte_coxeter", 3, 8, 4),
        ("dyck", 3, 6, 5),
        ("gray", 3, 8, 6),
        ("foster", 3, 10, 8),
        ("nauru", 3, 6, 4),
        ("durer", 3, 3, 4),
        ("franklin", 3, 4, 3),
        ("wagner", 3, 4, 2),
        ("projective_plane(5)", 6, 6, 3),
        ("projective_plane(4)", 5, 6, 3),
        ("projective_plane(9)", 10, 6, 3),
        ("paley(25)", 12, 3, 2),
    ],
)
def test_known_invariants(name, degree, girth, diameter):
    graph = built(name)
    assert ({d for _, d in graph.degree}, nx.girth(graph)) == ({degree}, girth)
    assert nx.diameter(graph) == diameter


def test_shrikhande_is_not_the_rook_graph():
    graph = built("shrikhande")
    assert nx.is_strongly_regular(graph)
    assert max(map(len, nx.find_cliques(graph))) == 3


@pytest.mark.parametrize("name", FAMILIES)
def test_each_example_is_its_family_has_its_size_and_a_drawing(name):
    family = FAMILIES[name]
    graph, ((*_, call),) = pycore.parse(family.example), parse_family(family.example).expressions
    assert call.family.name == name
    if all(isinstance(argument, Arithmetic) for argument in call.arguments) and not family.members:
        size = Size(*family.size(*(argument.value({}) for argument in call.arguments)))
        assert abs(size.vertices - len(graph.vertices)) <= 1
        assert name.startswith("random") or graph.arc_count <= size.arcs <= 3 * graph.arc_count
    points = list(graph.positions.values())
    assert len(points) in (0, len(graph.vertices))
    assert all(math.dist(*pair) > 1e-3 for pair in combinations(points, 2))


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("GP(5, 2)", {"u3", "v3"}),
        ("P3 □ P6", {"2_5"}),
        ("join(K1, prism(3))", {"a0", "b_u2"}),
        ("line_graph(P3)", {"0_1", "1_2"}),
        ("hypercube(3)", {"101"}),
        ("kneser(5, 2)", {"0_1"}),
    ],
)
def test_names_show_the_structure(text, names):
    assert names <= set(pycore.parse(text).vertices)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("W6", "7 in all"),
        ("S5", "6 in all"),
        ("K33", "K3,3"),
        ("P4 x P5", "Cartesian"),
        ("P4 × P4", "Cartesian"),
        ("P4 × P5", "format='family'"),
        ("P1 * (P2 + P3)", "format='family'"),
    ],
)
def test_where_books_disagree_a_note_says_which_is_meant(text, words):
    assert words in " ".join(pycore.parse(text).reading.warnings)


@pytest.mark.parametrize(
    "text",
    [
        "C1 C2",
        "P1,P2",
        "K1 -> K2",
        "star wars",
        "K1 * a",
        "C1-C2",
        "P1 - a, P2 - a, P3 - b",
        "Cr",
        '"K5"',
    ],
)
def test_other_formats_keep_their_texts(text):
    reading = pycore.parse(text).reading
    assert reading.format != "family"
    assert "family" not in " ".join(reading.warnings)


@pytest.mark.parametrize(
    ("text", "column", "words"),
    [
        ("peterson", 1, "Did you mean petersen?"),
        ("line_graph(hypercub(3))", 12, "hypercube(d)"),
        ("K3 + K3", 4, "join(g, h) or union(g, h)"),
        ("GP(7, 2) - v", 10, "Name one"),
        ("cycle(6) + e", 10, "Name one"),
        ("prism(4) - u0 u2", 10, "no edge"),
        ("cycle(5) * cycle(5)", 10, "strong(g, h)"),
        ("cycle(", 7, "whole number"),
        ("cycle(0)", 7, "above 0"),
        ("GP(6, 3)", 1, "half"),
        ("K2 □ GP(n, 2)", 9, "for n in"),
        ("K2 □ K3 ⊠ K4", 9, "parentheses"),
        ("C_n for n in 9..3", 14, "empty"),
        ("C_n for n in k..9, k in 3..4", 14, "no value yet"),
        ("cycle(7 / 2)", 7, "//"),
        ("star on 5 vertices □ K2", 11, "does not count"),
        ("cycle(__import__('os'))", 7, "whole number"),
    ],
)
def test_errors_point_at_the_column(text, column, words):
    with pytest.raises(pycore.InputError) as caught:
        pycore.parse(text, format=None if "'" not in text else "family")
    assert (caught.value.column, words in caught.value.message) == (column, True), caught.value


@pytest.mark.parametrize(
    "text",
    [
        "K1000 □ K1000",
        "complement(P50000)",
        "line_graph(K1000)",
        "cycle((9^99)^999999)",
        "K2 □ sierpinski(99999999, 3)",
        "C_n for n in 3..10^9",
        "complement(" * 30 + "K2" + ")" * 30,
    ],
)
def test_sizes_are_checked_before_anything_is_built(text, monkeypatch):
    monkeypatch.setattr(nx.Graph, "__init__", None)
    with pytest.raises(pycore.LimitError):
        pycore.parse(text)


@pytest.mark.parametrize(
    ("text", "orders"),
    [
        ("C_n, n = 5..7", [5, 6, 7]),
        ("C_n, 3 ≤ n < 6", [3, 4, 5]),
        ("C_n for n = 3, …, 5", [3, 4, 5]),
        (r"C_n for n \in \{3, 5, \ldots, 9\}", [3, 5, 7, 9]),
        ("C_n, n = 3, 5, 8", [3, 5, 8]),
        ("nK_2 for n in 1..2", [2, 4]),
        ("C5, C6, C7", [5, 6, 7]),
        ("petersen, K_{1,2}", [10, 3]),
    ],
)
def test_ranges_and_lists(text, orders):
    assert [len(graph.vertices) for graph in pycore.parse_all(text)] == orders


def test_a_plus_is_the_join_if_the_format_is_named():
    assert nx.is_isomorphic(built("K_1 + C_5"), nx.wheel_graph(6))
    assert "join" in pycore.parse("K_1 + C_5", format="family").reading.warnings[0]


def test_any_vertex_or_edge_is_taken_exactly_if_all_are_alike():
    for graph in pycore.parse_all("connected_graphs(n) for n in 2..6"):
        plain = graph.to_networkx()
        maps = list(nx.vf2pp_all_isomorphisms(plain, plain))
        for word, parts in (("v", [[v] for v in plain]), ("e", list(plain.edges))):
            orbit = {frozenset(map(image.get, parts[0])) for image in maps}
            (outcome,) = pycore.table(f"{graph.reading.name} - {word}, n = 1..1").rows
            assert (len(orbit) == len(parts)) == (not outcome.cells[0].reason)
