"""Saving a picture for the command line."""

import os
from pathlib import Path

import matplotlib.pyplot as plt

from igraph_pmi._results import Controllability, LeaderSelection
from igraph_pmi._support.errors import PMIFileError, PMIValueError

_SUFFIXES = (".png", ".svg", ".pdf", ".jpg", ".jpeg", ".eps")


def check_picture_path(picture: str, graph_file: str) -> None:
    path = Path(picture)
    if path.suffix.lower() not in _SUFFIXES:
        raise PMIValueError(f"cannot draw to {picture!r}; end its name in {', '.join(_SUFFIXES)}")
    if not os.path.isdir(path.parent):
        raise PMIFileError(
            f"cannot draw to {picture!r}; make the folder {str(path.parent)!r} first"
        )
    if os.path.exists(picture) and os.path.exists(graph_file) and path.samefile(graph_file):
        raise PMIValueError(f"{picture!r} is the graph's own file; draw to another")


def save_picture(result: Controllability | LeaderSelection, picture: str) -> None:
    plt.switch_backend("agg")
    result.plot()
    try:
        plt.savefig(picture, dpi=130)
    except OSError as error:
        raise PMIFileError(f"cannot write {picture!r}: {error.strerror}; draw to another") from None
    finally:
        plt.close()
