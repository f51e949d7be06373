"""The checkers of proofs. They work on plain data, and share no code with the solvers."""
