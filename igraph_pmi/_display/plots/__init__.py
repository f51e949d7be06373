"""Pictures of results. Importing this needs matplotlib."""

from igraph_pmi._support.errors import PMIImportError

try:
    import matplotlib  # noqa: F401
except ImportError as error:
    raise PMIImportError(
        'pictures need matplotlib; run "pip install matplotlib", or install the extra [plot]'
    ) from error
