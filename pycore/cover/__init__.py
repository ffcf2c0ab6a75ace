"""The exact solver for any graph.

Each pair of vertices gives a row: the bit set of the landmarks that resolve it. A resolving set
is a set that hits every row. Rows are made only when some candidate set misses them.
"""
