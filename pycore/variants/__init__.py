"""The definitions, one a file. Each turns a graph into a covering problem over its vertices."""
