import numba
import pytest

from igraph_pmi._solvers.pmi import moves, reduce, shells
from igraph_pmi._solvers.pmi.longest import longest
from igraph_pmi._solvers.pmi.policy import SearchPolicy


@pytest.fixture
def short_slices(monkeypatch):
    """Makes interpreted kernels pause often. Compiled ones would take the value to the cache."""
    for module in (moves, reduce, shells) if numba.config.DISABLE_JIT else ():
        monkeypatch.setattr(module, "SLICE", 30 if module is moves else 600)


@pytest.fixture
def default_policy(monkeypatch):
    """Gives the public functions, which take no policy, one with these fields."""

    def use(**fields):
        monkeypatch.setitem(longest.__kwdefaults__, "policy", SearchPolicy(**fields))

    return use
