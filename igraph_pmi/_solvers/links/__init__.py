"""Which edges a proof needs, which it allows, and what is left of it after a failure.

`sequence_proof` holds a PMI sequence with its distances, and `choice` picks a good one among those
of equal length. From there:

- `paths` finds the backbone.
- `augmentation` finds the new edges, with `levels`, `safe_arcs`, `candidates` and `kirchhoff`.
- `screening` finds what each failure cuts off, with `dominators`, and which proofs it breaks.
  `failures` then repairs those, with `repair`.
"""
