"""Brute force from the definitions, on NetworkX's distances. It shares no code with pycore."""

from itertools import combinations, permutations

import networkx as nx

RULES = ("strict", "infinite", "covered")
EXAMPLE_1 = "((a * b) >> ((c * d) + e)) * (f + g)"


class Definition:
    def __init__(self, graph, rule="strict", reverse=False):
        oriented = graph.reverse() if reverse and graph.is_directed() else graph
        self.vertices = list(graph)
        self.rule = rule
        self.distance = dict(nx.all_pairs_shortest_path_length(oriented))
        self.demands = {
            frozenset(w for w in graph if self.tells_apart(w, u, v))
            for u, v in combinations(graph, 2)
        }
        if rule == "covered":
            self.demands |= {frozenset(w for w in graph if v in self.distance[w]) for v in graph}

    def tells_apart(self, landmark, u, v):
        seen = self.distance[landmark]
        if landmark in (u, v):
            return True
        if self.rule == "strict" and not (u in seen and v in seen):
            return False
        return seen.get(u) != seen.get(v)

    def resolves(self, landmarks):
        return not any(demand.isdisjoint(landmarks) for demand in self.demands)

    def minimum_sets(self):
        for size in range(len(self.vertices) + 1):
            found = {frozenset(s) for s in combinations(self.vertices, size) if self.resolves(s)}
            if found:
                return found
        raise AssertionError("all vertices together always resolve")

    def dimension(self):
        return len(next(iter(self.minimum_sets())))

    def cheapest_sets(self, require=(), forbid=(), costs=None):
        optional = [v for v in self.vertices if v not in require and v not in forbid]
        priced = {}
        for size in range(len(optional) + 1):
            for extra in combinations(optional, size):
                chosen = frozenset((*require, *extra))
                if self.resolves(chosen):
                    total = sum((costs or {}).get(v, 1) for v in chosen)
                    priced.setdefault(total, set()).add(chosen)
        return priced[min(priced)] if priced else set()

    def confirms(self, flaw, landmarks):
        """Whether the pair or the unreached vertex named by `flaw` really is one."""
        if flaw.pair:
            u, v = flaw.pair
            return u != v and not any(self.tells_apart(w, u, v) for w in landmarks)
        unreached = not any(flaw.unreached in self.distance[w] for w in landmarks)
        return self.rule == "covered" and flaw.unreached in self.vertices and unreached


def combine(operator, left, right):
    """A co-graph as (text, vertices, arcs)."""
    arcs = left[2] + right[2]
    if operator != "+":
        arcs = arcs + [(u, v) for u in left[1] for v in right[1]]
    if operator == "*":
        arcs = arcs + [(v, u) for u in left[1] for v in right[1]]
    return f"({left[0]} {operator} {right[0]})", left[1] + right[1], arcs


def digraph(vertices, arcs):
    graph = nx.DiGraph()
    graph.add_nodes_from(vertices)
    graph.add_edges_from(arcs)
    return graph


def random_cograph(random, size, root=None):
    """Co-tree text, and the same graph in NetworkX."""
    parts = [(f"v{i}", [f"v{i}"], []) for i in range(size)]
    while len(parts) > 1:
        place = random.randrange(len(parts) - 1)
        operator = root if root and len(parts) == 2 else random.choice(["+", "*", ">>"])
        parts[place : place + 2] = [combine(operator, *parts[place : place + 2])]
    return parts[0][0], digraph(*parts[0][1:])


def all_cographs(size):
    """One co-tree text and graph for each directed co-graph on `size` vertices."""
    by_size = {1: {"x": "x"}}
    for total in range(2, size + 1):
        by_size[total] = shapes = {}
        for left_size in range(1, total):
            for left, left_shape in by_size[left_size].items():
                for right, right_shape in by_size[total - left_size].items():
                    for operator in ("+", "*", ">>"):
                        terms = [
                            term
                            for side in (left, right)
                            for term in (side[1:] if side[0] == operator else [side])
                        ]
                        terms = terms if operator == ">>" else sorted(terms, key=str)
                        shapes[operator, *terms] = operator, left_shape, right_shape

    def build(shape, names):
        if shape == "x":
            name = next(names)
            return name, [name], []
        return combine(shape[0], build(shape[1], names), build(shape[2], names))

    for shape in by_size[size].values():
        text, vertices, arcs = build(shape, iter("abcdefgh"))
        yield text, digraph(vertices, arcs)


def all_digraphs(size):
    """Every labelled digraph, and whether it is the first of its isomorphism class."""
    pairs = list(permutations(range(size), 2))
    seen = set()
    for mask in range(1 << len(pairs)):
        arcs = frozenset(pair for bit, pair in enumerate(pairs) if mask >> bit & 1)
        first = arcs not in seen
        if first:
            seen |= {frozenset((p[u], p[v]) for u, v in arcs) for p in permutations(range(size))}
        yield digraph(range(size), sorted(arcs)), first


def is_cograph(graph, vertices=None):
    vertices = list(graph if vertices is None else vertices)
    for size in range(1, len(vertices)):
        for left in combinations(vertices, size):
            right = [v for v in vertices if v not in left]
            kinds = {(graph.has_edge(u, v), graph.has_edge(v, u)) for u in left for v in right}
            if len(kinds) == 1:
                return is_cograph(graph, left) and is_cograph(graph, right)
    return len(vertices) == 1


def random_digraph(random, size):
    """Sparse or dense, directed or not, and often with twins."""
    graph = nx.gnp_random_graph(
        size,
        random.choice([0.1, 0.2, 0.35, 0.6, 0.85]),
        seed=random.randrange(10**6),
        directed=random.random() < 0.7,
    )
    for twin in range(1, min(size, random.choice([1, 1, 2, 3]))):
        graph.remove_node(twin)
        graph.add_node(twin)
        graph.add_edges_from([(twin, v) for v in graph[0]])
        graph.add_edges_from([(v, twin) for v in graph if v != twin and graph.has_edge(v, 0)])
    return graph


def random_constraints(random, graph):
    vertices = random.sample(list(graph), len(graph))
    required, forbidden = random.choice([0, 0, 1, 2]), random.choice([0, 0, 1, 2, 3])
    prices = random.choice([None, None, [1, 2, 3], [0.5, 1.25, 1], [1, 1000]])
    return {
        "require": vertices[:required],
        "forbid": vertices[required : required + forbidden],
        "costs": prices and {v: random.choice(prices) for v in vertices},
    }
