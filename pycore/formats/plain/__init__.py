"""Shapes of plain text, which have to be guessed."""
