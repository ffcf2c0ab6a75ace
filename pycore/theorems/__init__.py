"""A family's dimension for every n, from a finite table. `docs/theorems.md` has the proofs."""
