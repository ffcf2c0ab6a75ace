"""Tables 1 to 3 of Schmitz and Wanke as data, against the trace.

A row is "left type, right type, added vertex, resulting type"; "-" is a leaf or no vertex. The
added vertex is l or r, with 1, 2 or * (the double remover). A result "12*" has a double remover.
The rows that the paper marks as unnecessary are left out.
"""

from itertools import product
from random import Random

from reference import EXAMPLE_1, Definition, random_cograph

import pycore

TABLES = {
    "union": """
        0 0 - 0; 0 1 - 0; 0 2 - 2; 0 12 - 2; 1 0 - 0; 1 1 - 0; 1 2 - 2; 1 12 - 2;
        2 0 - 2; 2 1 - 2; 2 2 l2 2; 2 12 l2 2; 12 0 - 2; 12 1 - 2; 12 2 l2 2; 12 12 l2 2;
        0 - - 2; 1 - - 12*; 2 - l2 2; 12 - r 2;
        - - l 2""",
    "join": """
        0 0 - 0; 0 1 - 1; 0 2 - 0; 0 12 - 1; 1 0 - 1; 1 1 l1 1; 1 2 - 1; 1 12 l1 1;
        2 0 - 0; 2 1 - 1; 2 2 - 0; 2 12 - 1; 12 0 - 1; 12 1 l1 1; 12 2 - 1; 12 12 l1 1;
        0 - - 1; 1 - l1 1; 2 - - 12*; 12 - r 1;
        - - l 1""",
    "directed join": """
        0 0 - 0; 0 1 - 1; 0 2 - 0; 0 12 - 1; 1 0 - 0; 1 1 - 1; 1 2 l1 0; 1 12 l1 1; 1 12 r* 0;
        2 0 - 2; 2 1 - 12; 2 2 - 2; 2 12 - 12; 12 0 - 2; 12 1 - 12; 12 2 l1 2; 12 2 l* 0;
        12 12 l1 12; 12 12 l* 1; 12 12 r* 2;
        0 - - 1; 1 - r 0; 2 - - 12; 12 - l* 1; 12 - r 2;
        - 0 - 2; - 1 - 12; - 2 l 0; - 12 l 1; - 12 r* 2;
        - - l 1; - - r 2""",
}
ROWS = {name: [row.split() for row in table.split(";")] for name, table in TABLES.items()}
BETTER = {"0": [], "1": ["0"], "2": ["0"], "12*": ["0", "1", "2"], "12": ["0", "1", "2", "12*"]}


def by_the_tables(operator, left, right, used_rows):
    """From each child's size for each type to the parent's."""
    if operator != "directed join" and "-" in left:
        left, right = right, left
    sizes = {}
    for row in ROWS[operator]:
        left_type, right_type, added, result = row
        for (left_kind, left_size), (right_kind, right_size) in product(
            left.items(), right.items()
        ):
            if (left_kind.rstrip("*"), right_kind.rstrip("*")) != (left_type, right_type):
                continue
            if "*" in added and "*" not in (left_kind if added == "l*" else right_kind):
                continue
            used_rows.add((operator, *row))
            size = left_size + right_size + (added != "-")
            sizes[result] = min(size, sizes.get(result, size))
    least = min(sizes.values())
    cheapest = {kind for kind in sizes if sizes[kind] == least}
    kept = {kind: least for kind in cheapest if not cheapest.intersection(BETTER[kind])}
    return {"12": least, "0": least + 1} if "12" in kept and sizes.get("0") == least + 1 else kept


def test_tables_agree_with_merge_at_every_node():
    random, used_rows = Random(5), set()
    for _ in range(600):
        text, _ = random_cograph(random, random.randint(2, 40), root="*")
        expected = []
        for node in pycore.solve(pycore.parse(text), trace=True).trace:
            if node.operator == "leaf":
                expected.append({"-": 0})
                continue
            children = expected[node.left], expected[node.right]
            expected.append(by_the_tables(node.operator, *children, used_rows))
            sizes = {s.type + ("*" if s.double_remover else ""): s.size for s in node.sets}
            assert sizes == expected[-1], text
    assert len(used_rows) == sum(map(len, ROWS.values()))


def test_a_type_0_set_must_be_kept_beside_a_smaller_type_12_set():
    result = pycore.solve(pycore.parse("((x * y) >> ((a >> b) >> c)) * z"), trace=True)
    assert [(s.type, s.landmarks, s.used) for s in result.trace[7].sets] == [
        ("12", ["b"], False),
        ("0", ["a", "c"], True),
    ]
    assert result.resolving_set == ["x", "a", "c"]


def test_trace_vertices_are_what_the_definitions_say():
    random = Random(6)
    for _ in range(150):
        text, graph = random_cograph(random, random.randint(2, 12), root="*")
        tree, definition = pycore.parse(text), Definition(graph)

        def at_distance(d, landmarks, below, distance=definition.distance):
            return [v for v in below if all(distance[w][v] == d for w in landmarks)]

        for node in pycore.solve(tree, trace=True).trace:
            below = [tree.vertices[leaf] for leaf in tree.leaves(node.node)]
            for entry in node.sets if len(below) > 1 else []:
                landmarks = entry.landmarks
                vectors = {tuple(definition.distance[w][v] for w in landmarks) for v in below}
                assert len(vectors) == len(below)
                assert at_distance(1, landmarks, below) == [*filter(None, [entry.one_vertex])]
                assert at_distance(2, landmarks, below) == [*filter(None, [entry.two_vertex])]
                removers = [
                    v
                    for v in below
                    if entry.type == "12"
                    and not any(at_distance(d, [*landmarks, v], below) for d in (1, 2))
                ]
                assert removers == [*filter(None, [entry.double_remover])]


def test_example_1():
    rows = [
        (s.type, "".join(sorted(s.landmarks)), s.one_vertex, s.two_vertex, s.double_remover)
        for node in pycore.solve(pycore.parse(EXAMPLE_1), trace=True).trace
        for s in node.sets
        if node.operator != "leaf"
    ]
    assert rows == [
        ("1", "a", "b", None, None),
        ("1", "c", "d", None, None),
        ("12", "c", "d", "e", "e"),
        ("0", "ace", None, None, None),
        ("2", "f", None, "g", None),
        ("0", "acef", None, None, None),
    ]
