"""Formats that declare themselves by a mark at their start."""
