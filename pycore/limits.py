"""Every size limit, in one place. Readers check them before they allocate."""

from __future__ import annotations

from pycore.errors import LimitError

MAX_BYTES = 256 * 2**20
"""One input, also unpacked. A stream of graph6 lines is limited by line."""
MAX_VERTICES = 2_000_000
MAX_ARCS = 50_000_000
"""Arcs held in memory. A co-tree is solved without them, so it may stand for more."""
MAX_NESTING = 100
"""Brackets or elements in DOT, GML, GraphML, JSON and literals. Co-trees have any depth."""
MAX_GENERAL_VERTICES = 15_000
"""For a table of all distances, which most variants need, and so do counting and listing."""
MAX_LANE_BYTES = 800_000_000
"""For that table with a tolerance, a radius or a budget, where it holds numbers."""
MAX_SEARCHED_SIZE = 8_000_000
"""Vertices plus arcs, where searches take the place of that table."""
MAX_FRINGE = 15_000
"""Under "strict": the vertices that the largest strong component does not reach."""
MAX_RESOLVED_EDGES = 30_000
"""For the edge and the mixed dimension."""
MAX_ALL_DISTANCES_VERTICES = 3_000
"""For the doubly resolving number and the strong dimension, which use all distances as numbers."""
MAX_STRONG_CHECK_VERTICES = 30_000
"""For checking a set for the strong dimension, which takes a few bits for each pair."""
MAX_MERGE_TIMES = 4
"""Past this `times`, a co-graph goes to the general solver."""
MAX_FAMILY_VERTICES = 100_000
MAX_FAMILY_ARCS = 4_000_000
"""For named families, where a few characters ask for a whole graph."""
MAX_RULE_TUPLES = 4_000_000
"""The values of the indices that rules run through, before their conditions."""
MAX_FAMILY_CHARACTERS = 5_000
MAX_FAMILY_NESTING = 20
MAX_RANGE = 100_000
"""Graphs in one range."""
MAX_COLUMNS = 200
"""Of a table of many graphs."""
MAX_TABLE_CELLS = 20_000_000
"""Vertices times landmarks in a table of distances, and the names in a trace or a JSON list."""
MAX_DRAWN_SIZE, MAX_DRAWN_LEAVES = 1_000_000, 5_000
"""For `draw`: vertices plus arcs, and a co-tree's leaves."""
MAX_PROOF_STEPS = 400_000
"""Those that are tried on the way included. The checker has its own limits, as it stands alone."""
MAX_MODEL_ROWS = 500_000
MAX_MODEL_ENTRIES = 20_000_000
MAX_COST_DIGITS = 30
"""On each side of the decimal point."""
DEFAULT_TIME_LIMIT = 60.0


def enforce(amount: int, limit: int, what: str, remedy: str = "Use a smaller input.") -> None:
    """Raise `LimitError` if `amount` of `what` is past `limit`."""
    if amount > limit:
        shown = f"{amount:,}" if amount < 10**18 else "more than 10^18"
        raise LimitError(f"Too many {what}: {shown}, and the limit is {limit:,}. " + remedy)


def too_deep(what: str) -> str:
    """The message for `what` nested past `MAX_NESTING`."""
    return f"{what} nest deeper than the limit of {MAX_NESTING}. Flatten them."
