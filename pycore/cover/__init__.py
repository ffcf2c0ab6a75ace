"""The engines. They know rows, demands, costs and permutations, and nothing of graphs.

A *row* is a set of columns, as a bit set. A solution is a set of columns that holds the demanded
number of each row. Rows are too many to list, so most are made when a candidate falls short.
"""
