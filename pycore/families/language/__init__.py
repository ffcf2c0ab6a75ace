"""From the text of a family to a program that builds it."""
