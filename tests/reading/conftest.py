import warnings

import pytest

from igraph_pmi import read_graph


@pytest.fixture(scope="session")
def read(tmp_path_factory):
    """Read text or bytes from a file whose extension lies, unless one is given.

    The warning that a direction was assumed shows only with `assuming=False`.
    """
    folder = tmp_path_factory.mktemp("reading")

    def read(content, suffix=".gml", assuming=True, **options):
        path = folder / f"graph{suffix}"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        with warnings.catch_warnings():
            if assuming:
                warnings.filterwarnings("ignore", ".* does not say whether its edges")
            return read_graph(path, **options)

    return read
