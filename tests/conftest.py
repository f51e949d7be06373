import os
import sys

import pytest
from hypothesis import HealthCheck, settings

from igraph_pmi._solvers.jit import stop_interpreting

os.environ["MPLBACKEND"] = "agg"

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    if "matplotlib.pyplot" in sys.modules:
        sys.modules["matplotlib.pyplot"].close("all")


@pytest.fixture(autouse=True, scope="session")
def _compiled_in_a_long_run(request):
    """A few tests run as a user's questions do, mostly as Python. The whole suite runs compiled."""
    if len(request.session.items) > 500:
        stop_interpreting()
