import pytest

from igraph_pmi._api import selection
from igraph_pmi._solvers.selection.policy import SelectionPolicy


@pytest.fixture
def selection_policy(monkeypatch):
    """Gives the public functions, which take no policy, one with these fields."""
    return lambda **fields: monkeypatch.setattr(selection, "POLICY", SelectionPolicy(**fields))
