"""The families, and the operations on graphs."""
