"""Which edges a proof needs, which it allows, and what is left of it after a failure.

`sequence_proof` holds a PMI sequence with its distances, and `choice` picks a good one among those
of equal length. From there:

- `paths` finds the backbone.
- `augmentation` finds the new edges, with `levels`, `safe_arcs`, `candidates` and `kirchhoff`.
- `failures` repairs the proofs after each failure, and `dominators` counts what it cuts off.
"""
