"""Families that are given by formulas for their edges."""
