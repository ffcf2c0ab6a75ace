"""Checks a certificate of Metric Dimension. Usage: python3 verify.py CERTIFICATE.json

It needs only Python 3.11, uses only whole numbers, and shares no code with the solver.

A *row* is a set of vertices, of which every solution has `times`. Each step of the proof gives a
*lemma*: any solution without the vertices `out` spends at least `bound` on the vertices `support`.
Sets of vertices are bit sets.
"""

from __future__ import annotations

import json
import re
import sys
from bisect import bisect
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import reduce
from heapq import heappop, heappush
from itertools import combinations, permutations
from operator import or_
from typing import Any

MOST_BYTES, MOST_WORK, MOST_DEPTH, MOST_PLACES = 64 * 2**20, 500_000_000, 8, 100
BY_ARCS = ("adjacency", "locating-dominating", "identifying")
UNDIRECTED = ("edge", "mixed", "doubly")
VARIANTS = ("metric", "fault-tolerant", "local", "strong", *UNDIRECTED, *BY_ARCS)
NO_RADIUS = ("edge", "mixed", "strong")
FAR = -1
Lemma = tuple[int, int, int]
Pace = Callable[[], None]
"""Called all along. A caller with a time limit can raise an exception in it."""


class Refusal(Exception):
    """The certificate does not prove its claim."""


def need(condition: object, complaint: str) -> None:
    """Refuse unless `condition` holds."""
    if not condition:
        raise Refusal(complaint)


def whole(number: Any, least: int, most: int = 10**100) -> int:
    """`number`, if it is a whole one in this range."""
    need(type(number) is int and least <= number <= most, "A number is out of range, or not whole.")
    return int(number)


def pick(items: list[Any], position: Any) -> Any:
    """The item at a position. In the proof, this admits only earlier steps."""
    return items[whole(position, 0, len(items) - 1)]


def slack(data: dict[str, Any]) -> tuple[int, int]:
    """The tolerance and the radius. Version 1 has neither."""
    if data["certificate"] == 1:
        return 0, 0
    tolerance = whole(data["question"]["tolerance"], 0)
    return tolerance, whole(data["question"]["within"], tolerance)


class Question:
    """The graph, and the definition that says what its rows are."""

    def __init__(self, data: dict[str, Any], pace: Pace = lambda: None) -> None:
        asked, self.work, self.pace = data["question"], 0, pace
        self.place = {name: place for place, name in enumerate(data["vertices"])}
        self.size, self.variant = len(data["vertices"]), asked["variant"]
        need(len(self.place) == self.size, "Two vertices have the same name.")
        need(self.variant in VARIANTS, "The variant is unknown.")
        need(asked["unreachable"] in ("strict", "infinite", "covered"), "The rule is unknown.")
        self.price = self.size + len(data["arcs"])
        searches = len(data["resolving_set"]) + 4 * len(data["proof"]["rows"])
        self.spend(self.price * (searches + len(data["proof"]["symmetries"])))
        self.spend(self.size * (8 * len(data["resolving_set"]) + len(data["proof"]["steps"])))
        self.heads: list[dict[int, int]] = [{} for _ in self.place]
        self.tails: list[dict[int, int]] = [{} for _ in self.place]
        lengths = asked["lengths"] or [1] * len(data["arcs"])
        for arc, length in zip(data["arcs"], lengths, strict=True):
            tail, head = arc[::-1] if asked["reverse"] else arc
            need(
                tail != head and head not in pick(self.heads, tail), "An arc is a loop or repeated."
            )
            pick(self.tails, head)[tail] = self.heads[tail][head] = whole(length, 1)
        self.costs = [whole(cost, 1) for cost in asked["costs"] or [1] * self.size]
        need(len(self.costs) == self.size, "Not every vertex has a cost.")
        self.times = whole(asked["times"], 2 if self.variant == "fault-tolerant" else 1)
        self.limit = None if asked["truncate"] is None else whole(asked["truncate"], 0)
        if self.variant in BY_ARCS:
            need(self.limit is None and not asked["lengths"], "This variant sees only arcs.")
            self.limit = 1
        self.tolerance, self.within = slack(data)
        need(not self.tolerance or self.variant not in BY_ARCS, "This variant has no tolerance.")
        need(not self.within or self.variant not in NO_RADIUS, "This variant has no radius.")
        self.balls: dict[int, set[int]] = {}
        ends = (self.heads, self.tails) if self.size else ()
        connected = all(FAR not in self.search([0], arcs, None) for arcs in ends)
        need(connected or self.variant not in ("strong", *UNDIRECTED), "The graph is disconnected.")
        need(self.heads == self.tails or self.variant not in UNDIRECTED, "The graph is directed.")
        compares_codes = self.variant not in ("doubly", "strong")
        need(compares_codes or self.limit is None, "This variant has no range.")
        self.strict = asked["unreachable"] == "strict" and self.limit is None and not connected
        must_see = asked["unreachable"] == "covered" or self.variant in BY_ARCS[1:]
        self.covered = must_see and compares_codes
        vertices = [(v,) for v in range(self.size) if self.variant != "edge"]
        has_edges = self.variant in ("edge", "mixed")
        edges = [(u, v) for u in range(self.size) for v in self.heads[u] if u < v and has_edges]
        self.items: set[tuple[int, ...]] = {*vertices, *edges}

    def spend(self, work: int) -> None:
        """Refuse before work is done that would pass the limit."""
        self.pace()
        self.work += work
        need(self.work <= MOST_WORK, f"It is too large: checking takes over {MOST_WORK:,} steps.")

    def search(
        self, sources: Iterable[int], arcs: list[dict[int, int]], limit: int | None
    ) -> list[int]:
        """Dijkstra's distances from the nearest of `sources`; `FAR` past `limit`."""
        self.pace()
        distance, waiting, levels = [FAR] * self.size, {0: list(sources)}, [0]
        while levels and (limit is None or levels[0] <= limit):
            near = heappop(levels)
            for vertex in waiting.pop(near):
                if distance[vertex] == FAR:
                    distance[vertex] = near
                    for other, length in arcs[vertex].items():
                        if distance[other] != FAR:
                            continue
                        if near + length not in waiting:
                            waiting[near + length] = []
                            heappush(levels, near + length)
                        waiting[near + length].append(other)
        return distance

    def sees(self, sources: Iterable[int], arcs: list[dict[int, int]]) -> list[int]:
        """Distances as landmarks see them. An identifying code sees only whether there is one."""
        found = self.search(sources, arcs, self.limit)
        return [min(far, 0) for far in found] if self.variant == "identifying" else found

    def differ(self, one: int, other: int) -> bool:
        """Whether a landmark that sees two items like this tells them apart."""
        if FAR not in (one, other):
            return abs(one - other) > self.tolerance
        return one != other and (not self.strict or 0 in (one, other))

    def apart(self, u: int, v: int) -> bool:
        """Whether two vertices are more than the radius apart, in either direction."""
        for vertex in {u, v} - self.balls.keys():
            found = self.search([vertex], self.heads, self.within)
            self.balls[vertex] = {other for other, far in enumerate(found) if far != FAR}
            self.spend(self.size + 10 * len(self.balls[vertex]))
        return v not in self.balls[u] or u not in self.balls[v]

    def row(self, name: list[Any]) -> int:
        """The row of one item or two, each a list of its ends. For doubly, a difference follows."""
        ends, gap = (name[:-1], name[-1]) if self.variant == "doubly" else (name, 0)
        items = [tuple(whole(end, 0) for end in item) for item in ends]
        is_known = self.items.issuperset(items) and len(set(items)) == len(items)
        need(is_known and len(items) in (2, 1 if self.covered else 2), "A row has a wrong name.")
        (u, *_), (v, *_), seen = items[0], items[-1], [self.sees(x, self.tails) for x in items]
        need(not self.within or u == v or self.apart(u, v), "A row's pair is within the radius.")
        if len(items) == 1:
            flags = [far != FAR for far in seen[0]]
        elif self.variant == "doubly":
            low = whole(gap, -(10**100))
            flags = [not 0 <= a - b - low <= self.tolerance for a, b in zip(*seen, strict=True)]
        elif self.variant == "strong":
            onward, gap = [self.sees(x, self.heads) for x in items], seen[1][u]
            flags = [
                b - a == gap or c - d == gap for a, b, c, d in zip(*seen, *onward, strict=True)
            ]
        else:
            is_arc = v in self.heads[u] or u in self.heads[v]
            need(is_arc or self.variant != "local", "A local row needs an arc.")
            flags = list(map(self.differ, *seen))
        return int("".join("01"[flag] for flag in reversed(flags)), 2)

    def check_set(self, chosen: list[int]) -> None:
        """Refuse unless every row has `times` of `chosen`."""
        self.spend(
            8 * len(chosen) * (len(self.items) - self.size) if len(self.items) > self.size else 0
        )
        tables = [self.sees([landmark], self.heads) for landmark in chosen]
        at = [[table[vertex] for table in tables] for vertex in range(self.size)]
        codes = {
            x: list(map(nearer, at[x[0]], at[x[1]])) if x[1:] else at[x[0]]
            for x in sorted(self.items)
        }
        for code in codes.values() if self.covered else ():
            need(len(code) - code.count(FAR) >= self.times, "Too few landmarks see some vertex.")
        is_strong = self.variant == "strong"
        back = [self.sees([landmark], self.tails) for landmark in chosen if is_strong]
        start, onward = None, []
        for x, y in self.doubtful_pairs(codes):
            self.pace()
            if is_strong and x != start:
                start, onward = x, self.sees(x, self.heads)
            if is_strong:
                (u,), (v,) = x, y
                both = zip(tables, back, strict=True)
                count = sum(onward[v] in (t[v] - t[u], b[u] - b[v]) for t, b in both)
            elif self.variant == "doubly":
                gaps = sorted(map(int.__sub__, codes[x], codes[y]))
                alike = (bisect(gaps, gap + self.tolerance) - at for at, gap in enumerate(gaps))
                count = len(chosen) - max(alike, default=0)
            else:
                count = sum(map(self.differ, codes[x], codes[y]))
            is_fine = count >= self.times or (self.within and not self.apart(x[0], y[0]))
            need(is_fine, f"The set does not tell {list(x)} from {list(y)}.")

    def doubtful_pairs(self, codes: dict[tuple[int, ...], list[int]]) -> Iterable[tuple[Any, Any]]:
        """Split the landmarks into `times` blocks. A pair that each block tells apart is safe."""
        width = 1 + len(next(iter(codes.values()), []))
        if self.variant == "local":
            yield from (((u,), (v,)) for u in range(self.size) for v in self.heads[u])
        elif self.variant == "strong" or self.strict:
            self.spend(self.size * (self.size * width // 2 + self.price))
            yield from (combinations if self.strict else permutations)(codes, 2)
        else:
            for block in range(min(self.times, width)):
                parts = {item: code[block :: self.times] for item, code in codes.items()}
                if self.variant == "doubly":
                    parts = {x: [far - part[0] for far in part] for x, part in parts.items()}
                for group in self.alike(parts):
                    self.spend(len(group) * (len(group) - 1) * width // 2)
                    yield from combinations(group, 2)

    def alike(self, codes: dict[tuple[int, ...], list[int]]) -> list[list[tuple[int, ...]]]:
        """Sort by each landmark in turn, and cut wherever two in a row are past the tolerance."""
        groups = [list(codes)] if codes else []
        for landmark in range(len(next(iter(codes.values()), []))):
            self.pace()
            pieces: list[list[tuple[int, ...]]] = []
            for group in groups:
                before = None
                for far, item in sorted((codes[item][landmark], item) for item in group):
                    if before is None or far - before > self.tolerance:
                        pieces.append([])
                    pieces[-1].append(item)
                    before = far
            groups = [piece for piece in pieces if len(piece) > 1]
        return groups


def nearer(one: int, other: int) -> int:
    """An edge is as near as its nearer end."""
    return max(one, other) if FAR in (one, other) else min(one, other)


class Proof:
    """The rules. Each returns a lemma: its support, the vertices that are out, and its bound."""

    def __init__(self, question: Question, proof: dict[str, Any]) -> None:
        self.question, self.costs, self.lemmas = question, question.costs, list[Lemma]()
        self.impossible = sum(self.costs) + 1
        self.rows = [question.row(name) for name in proof["rows"]]
        self.symmetries = [self.symmetry(image) for image in proof["symmetries"]]
        rules = {"row": self.row, "sum": self.sum, "cases": self.cases}
        rules |= {"image": self.image, "twins": self.twins}
        for step in proof["steps"]:
            self.lemmas.append(rules[step["rule"]](step))

    def bits(self, vertices: list[Any]) -> int:
        """A list of positions as a bit set."""
        self.question.spend(len(vertices) * (1 + len(self.costs) // 2000))
        return reduce(or_, (1 << whole(vertex, 0, len(self.costs) - 1) for vertex in vertices), 0)

    def members(self, bits: int) -> list[int]:
        """A bit set as a list of positions."""
        self.question.spend(bits.bit_count() + len(self.costs) // 50)
        return [found.start() for found in re.finditer("1", f"{bits:b}"[::-1])]

    def open_row(self, step: dict[str, Any]) -> tuple[int, int]:
        """A row without its `given` vertices, and how many more it needs even if those count."""
        row, given = pick(self.rows, step["row"]), self.bits(step.get("given", []))
        lacking = self.question.times - (row & given).bit_count()
        need(lacking > 0, "A step rests on a row that needs nothing more.")
        return row & ~given, lacking

    def row(self, step: dict[str, Any]) -> Lemma:
        """A row costs at least its cheapest vertices, of those that are not out."""
        (row, lacking), out = self.open_row(step), self.bits(step.get("without", []))
        costs = sorted(self.costs[vertex] for vertex in self.members(row & ~out))
        return row & ~out, out, sum(costs[:lacking]) if len(costs) >= lacking else self.impossible

    def sum(self, step: dict[str, Any]) -> Lemma:
        """Bounds add up, provided that whatever two supports share is out."""
        support = out = bound = 0
        self.question.spend(len(step["parts"]) * (1 + len(self.costs) // 2000))
        for own, own_out, own_bound in (pick(self.lemmas, part) for part in step["parts"]):
            support, out, bound = support | own, out | own_out | support & own, bound + own_bound
        return support, out, min(bound, self.impossible)

    def cases(self, step: dict[str, Any]) -> Lemma:
        """A solution has some listed vertex, as the rest of the row is out. Take the first."""
        row, _ = self.open_row(step)
        support, out, bound, earlier = 0, 0, self.impossible, 0
        for vertices, child in step["cases"]:
            (own, own_out, own_bound), chosen = pick(self.lemmas, child), self.bits(vertices)
            need(not own & chosen, "A case counts its own vertex twice.")
            bound = min(bound, own_bound + min(self.costs[vertex] for vertex in vertices))
            support, out, earlier = (
                support | own | chosen,
                out | own_out & ~earlier,
                earlier | chosen,
            )
        return support, out | row & ~earlier, bound

    def symmetry(self, image: list[int]) -> list[int]:
        """`image`, if it is a permutation that keeps arcs, lengths and costs."""
        heads = self.question.heads
        need(
            len(image) == self.bits(image).bit_count() == len(heads), "A symmetry is no bijection."
        )
        for vertex, target in enumerate(image):
            moved = {image[head]: length for head, length in heads[vertex].items()}
            is_kept = moved == heads[target] and self.costs[vertex] == self.costs[target]
            need(is_kept, "A symmetry changes the graph or the costs.")
        return image

    def image(self, step: dict[str, Any]) -> Lemma:
        """A symmetry maps solutions to solutions, and so lemmas to lemmas."""
        *sets, bound = pick(self.lemmas, step["step"])
        image = pick(self.symmetries, step["symmetry"])
        support, out = (self.bits([image[v] for v in self.members(bits)]) for bits in sets)
        return support, out, bound

    def twins(self, step: dict[str, Any]) -> Lemma:
        """If two twins contain a row, at most one is left out. Let that be the last."""
        (*others, last), group = step["vertices"], self.bits(step["vertices"])
        support, out, bound = pick(self.lemmas, step["step"])
        row = pick(self.rows, step["row"])
        need(group.bit_count() > len(others) and (row | group) == group, "Twins lack their row.")
        need(row.bit_count() <= 2 and not (support & ~(1 << last) | out) & group, "Twins overlap.")
        for twin in others:
            need(self.costs[twin] <= self.costs[last], "The last twin is not the dearest.")
            for arcs in (self.question.heads, self.question.tails):
                self.question.spend(len(arcs[twin]))
                swapped = {twin if v == last else v: length for v, length in arcs[twin].items()}
                need(swapped == arcs[last], "Two vertices are no twins.")
        return support | group, out, bound + sum(self.costs[twin] for twin in others)


def check(data: dict[str, Any], pace: Pace) -> tuple[int, int]:
    """The proven lower bound, and the cost of the checked set."""
    need(whole(data["certificate"], 0) in (1, 2), "It has another version. Use a newer checker.")
    question = Question(data, pace)
    proof = Proof(question, data["proof"])
    named = (data["resolving_set"], data["question"]["require"], data["question"]["forbid"])
    chosen, required, forbidden = (proof.bits([question.place[v] for v in part]) for part in named)
    need(not required & ~chosen and not forbidden & chosen, "The set breaks a constraint.")
    support, out, bound = proof.lemmas[-1]
    need(not out & ~forbidden, "The proof leaves out a case, or has parts that overlap.")
    bound += sum(question.costs[vertex] for vertex in proof.members(required & ~support))
    need(whole(data["lower_bound"], 0) <= bound, f"The proof gives only the bound {bound}.")
    question.check_set(proof.members(chosen))
    return data["lower_bound"], sum(question.costs[vertex] for vertex in proof.members(chosen))


def unit(asked: dict[str, Any], of: str) -> Fraction:
    """What 1 stands for in the costs, or in the lengths."""
    ratio = asked.get(f"{of}_unit", [1, 1]) if asked[f"{of}s"] else [1, 1]
    need(isinstance(ratio, list) and len(ratio) == 2, "A unit is no fraction.")
    return Fraction(whole(ratio[0], 1), whole(ratio[1], 1))


def digits(amount: Fraction) -> str:
    """`amount` exactly: as a decimal if that ends, and else as a fraction."""
    if 10**MOST_PLACES % amount.denominator:
        return str(amount)
    before, after = divmod(int(amount * 10**MOST_PLACES), 10**MOST_PLACES)
    return f"{before}.{after:0{MOST_PLACES}}".rstrip("0").rstrip(".")


def statement(data: dict[str, Any], lower: int, upper: int) -> str:
    """The whole question, and what is proven about it."""
    asked, (tolerance, within) = data["question"], slack(data)
    reach = digits((asked["truncate"] or 0) * unit(asked, "length"))
    changes = {
        f"times {asked['times']}": asked["times"] > 1,
        f"truncated at {reach}": asked["truncate"] is not None,
        "by lengths": asked["lengths"],
        f"tolerance {digits(tolerance * unit(asked, 'length'))}": tolerance,
        f"within {digits(within * unit(asked, 'length'))}": within,
        "reversed": asked["reverse"],
        f"rule {asked['unreachable']}": asked["unreachable"] != "strict",
        f"required {json.dumps(asked['require'])}": asked["require"],
        f"forbidden {json.dumps(asked['forbid'])}": asked["forbid"],
    }
    question = ", ".join([asked["variant"], *(words for words in changes if changes[words])])
    least, most = (digits(bound * unit(asked, "cost")) for bound in (lower, upper))
    verb = "costs" if asked["costs"] else "takes"
    return f"Valid ({question}): the set {verb} {most}, and no set {verb} less than {least}."


def verify(text: str, pace: Pace = lambda: None) -> tuple[dict[str, Any], int, int]:
    """The certificate in `text`, with the bounds that it proves. Raises `Refusal` otherwise."""
    need(len(text) <= MOST_BYTES, f"It is larger than {MOST_BYTES:,} bytes.")
    brackets = re.sub(r'"[^"]*"|[^][{}]', "", text.replace("\\\\", "").replace('\\"', ""))
    for _ in range(MOST_DEPTH):
        brackets = re.sub(r"\[\]|\{\}", "", brackets)
    need(not brackets, "It is cut short, or nested too deeply.")
    try:
        data = json.loads(text)
        return data, *check(data, pace)
    except (ValueError, TypeError, LookupError, AttributeError) as error:
        raise Refusal(f"It is malformed: {repr(error)[:100]}.") from None


if __name__ == "__main__":
    try:
        need(len(sys.argv) == 2, "Usage: python3 verify.py CERTIFICATE.json")
        with open(sys.argv[1], encoding="utf-8-sig", errors="replace") as file:
            certificate, lower, upper = verify(file.read(MOST_BYTES + 1))
        print(statement(certificate, lower, upper))
    except (Refusal, OSError) as refusal:
        sys.exit(f"Not valid. {refusal}")
