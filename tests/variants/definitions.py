"""The variants, by brute force from the papers' definitions. It shares no code with pycore."""

from fractions import Fraction
from itertools import combinations, permutations
from math import inf

import networkx as nx

CONNECTED_UNDIRECTED = ("edge", "mixed", "doubly")
BY_ARCS = ("adjacency", "locating-dominating", "identifying")


class Variant:
    def __init__(
        self,
        graph,
        variant,
        times=1,
        truncate=None,
        lengths=None,
        unreachable="strict",
        reverse=False,
        tolerance=0,
        within=None,
    ):
        self.graph = graph.reverse() if reverse and graph.is_directed() else graph
        self.variant, self.rule = variant, unreachable
        self.times = max(times, 2) if variant == "fault-tolerant" else times
        self.limit = 1 if variant == "adjacency" else truncate and Fraction(str(truncate))

        def length(u, v, data):
            return Fraction(str(data["weight"])) if lengths else 1

        self.d = dict(nx.all_pairs_dijkstra_path_length(self.graph, self.limit, length))
        self.whole = dict(nx.all_pairs_dijkstra_path_length(self.graph, None, length))
        self.tolerance = Fraction(str(tolerance))
        self.within = self.tolerance if within is None else Fraction(str(within))
        self.known = {}

    def span(self, u, v):
        return max(self.whole[u].get(v, inf), self.whole[v].get(u, inf))

    def apart(self, pairs):
        return [(u, v) for u, v in pairs if self.span(u, v) > self.within]

    def holds(self, landmarks):
        """A set does something k times if it still does it without any k - 1 of its members."""
        kept = max(0, len(landmarks) - self.times + 1)
        return all(map(self.holds_once, combinations(sorted(landmarks), kept)))

    def holds_once(self, chosen):
        if chosen not in self.known:
            self.known[chosen] = getattr(self, self.variant.replace("-", "_"))(chosen)
        return self.known[chosen]

    def resolves(self, w, u, v):
        seen = self.d[w]
        if self.rule == "strict" and not self.limit and not (u in seen and v in seen):
            return w in (u, v)
        if u in seen and v in seen:
            return abs(seen[u] - seen[v]) > self.tolerance
        return u in seen or v in seen

    def tells(self, chosen, pairs):
        reaches = all(any(v in self.d[w] for w in chosen) for v in self.graph)
        resolves = all(any(self.resolves(w, u, v) for w in chosen) for u, v in self.apart(pairs))
        return resolves and (reaches or self.rule != "covered")

    def metric(self, chosen):
        return self.tells(chosen, combinations(self.graph, 2))

    fault_tolerant = adjacency = metric

    def local(self, chosen):
        return self.tells(chosen, self.graph.edges)

    def all_differ(self, chosen, things):
        vectors = [tuple(min(self.d[w].get(v, inf) for v in x) for w in chosen) for x in things]
        reaches = all(min(vector, default=inf) < inf for vector in vectors)
        return len(set(vectors)) == len(things) and (reaches or self.rule != "covered")

    def edge(self, chosen):
        return self.all_differ(chosen, list(self.graph.edges))

    def mixed(self, chosen):
        return self.all_differ(chosen, [*self.graph.edges, *([v] for v in self.graph)])

    def doubly(self, chosen):
        d = self.d
        return all(
            any(
                abs(d[x][u] - d[x][v] - d[y][u] + d[y][v]) > self.tolerance
                for x, y in combinations(chosen, 2)
            )
            for u, v in self.apart(combinations(self.graph, 2))
        )

    def strong(self, chosen):
        d = self.d
        return all(
            any(d[w][v] == d[w][u] + d[u][v] or d[u][w] == d[u][v] + d[v][w] for w in chosen)
            for u, v in permutations(self.graph, 2)
        )

    def traces_differ(self, chosen, vertices):
        trace = {v: {w for w in chosen if w == v or v in self.graph[w]} for v in vertices}
        pairs = self.apart(combinations(vertices, 2))
        return all(trace.values()) and all(trace[u] != trace[v] for u, v in pairs)

    def locating_dominating(self, chosen):
        return self.traces_differ(chosen, [v for v in self.graph if v not in chosen])

    def identifying(self, chosen):
        return self.traces_differ(chosen, self.graph)

    def cheapest_sets(self, require=(), forbid=(), costs=None):
        optional = [v for v in self.graph if v not in require and v not in forbid]
        priced = {}
        for size in range(len(optional) + 1):
            for extra in combinations(optional, size):
                if self.holds(chosen := frozenset((*require, *extra))):
                    total = sum((costs or {}).get(v, 1) for v in chosen)
                    priced.setdefault(total, set()).add(chosen)
            if priced and not costs:
                break
        return priced[min(priced)] if priced else set()


def random_instance(random, variant, size):
    """A graph on which the variant is defined, rich in twins, and options that go with it."""
    while True:
        directed = variant not in CONNECTED_UNDIRECTED and random.random() < 0.4
        density = random.choice([0.15, 0.3, 0.5, 0.8])
        graph = nx.gnp_random_graph(size, density, random.randrange(10**6), directed)
        for _, _, data in graph.edges(data=True):
            data["weight"] = random.choice([0.1, 0.1, 0.2, 0.3])
        for twin in random.sample(range(size), min(size, random.choice([0, 1, 2, 3]))):
            make_twin(graph, twin, random.randrange(size), random.random() < 0.4)
        connected = nx.is_strongly_connected(graph.to_directed())
        if connected or variant not in (*CONNECTED_UNDIRECTED, "strong"):
            break
    options = {"variant": variant, "times": random.choice([1, 1, 1, 2, 2, 3])}
    options["reverse"] = random.random() < 0.3
    if variant not in BY_ARCS and graph.size() and random.random() < 0.3:
        options["lengths"] = True
    if variant not in ("doubly", "strong"):
        options["unreachable"] = random.choice(["strict", "strict", "infinite", "covered"])
        if variant not in BY_ARCS and random.random() < 0.3:
            options["truncate"] = random.choice(
                [0.1, 0.3, 0.35] if "lengths" in options else [1, 2]
            )
    return graph, options


def make_twin(graph, twin, original, is_joined):
    if twin == original:
        return
    graph.remove_edges_from([edge for edge in graph.edges if twin in edge])
    for u, v, data in list(graph.edges(data=True)):
        if original in (u, v):
            graph.add_edge(*(twin if end == original else end for end in (u, v)), **data)
    if is_joined:
        graph.add_edges_from([(twin, original), (original, twin)], weight=0.2)
