"""Graphs and co-trees, their names and distances, and the way in from NetworkX."""
