"""The questions that are no plain covering: on a SAT solver, or as a linear program."""
