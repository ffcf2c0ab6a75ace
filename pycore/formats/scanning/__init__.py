"""What the readers share: decoding, lines, brackets, claims, and doubts about a guess."""
