import numba
import pytest

from igraph_pmi._solvers.pmi import moves, reduce, shells


@pytest.fixture
def short_slices(monkeypatch):
    """Makes interpreted kernels pause often. Compiled ones would take the value to the cache."""
    for module in (moves, reduce, shells) if numba.config.DISABLE_JIT else ():
        monkeypatch.setattr(module, "SLICE", 30 if module is moves else 600)
