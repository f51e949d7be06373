"""The two ways to run a kernel: as Python, and compiled by numba. `jit.py` chooses between them."""
