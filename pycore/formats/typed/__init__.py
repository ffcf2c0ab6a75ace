"""Notation that people type: co-trees, families, and sets as papers write them."""
