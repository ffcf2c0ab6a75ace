"""Directed co-graphs: co-trees, recognition, and everything that is solved on a co-tree."""
