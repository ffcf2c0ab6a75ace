"""Graphs by name: the catalogue, the operations on graphs, and the language that joins them."""
