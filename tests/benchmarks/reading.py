"""Reading an edge list, against igraph's `Read_Ncol` and against the last release."""

import tempfile
from pathlib import Path

import igraph as ig
import numpy as np
from common import Baseline, best_time, print_table, ratio

from igraph_pmi import read_graph

# The header, and a row of two vertices and a number.
FORMS = {
    "numbers": ("", "%d %d%.0s"),
    "names and weights": ("source,target,weight\n", "n%d,n%d,%.3f"),
    "four columns": ("source,target,km,kind\n", "n%d,n%d,%.3f,cable"),
    "quoted names and lengths": ('"from","to","km"\n', '"n%d","n%d",%.3f'),
}


def reading_time(path):
    return best_time(read_graph, path, False)


def row(form, lines):
    header, pattern = FORMS[form]
    rng = np.random.RandomState(0)
    cells = zip(*rng.randint(lines // 5, size=(2, lines)), 1 + rng.rand(lines), strict=True)
    with tempfile.TemporaryDirectory() as folder:
        path = str(Path(folder, "edges.txt"))
        Path(path).write_text(header + "".join(f"{pattern % edge}\n" for edge in cells))
        unit = None if header else best_time(ig.Graph.Read_Ncol, path)
        ours, released = reading_time(path), Baseline.call(reading_time, path)
    return form, lines, ours, ratio(ours, unit), ratio(ours, released)


def run(_given, quick):
    header = ("edge list", "lines", "`read_graph`, s", "× `Read_Ncol`", "× last release")
    print_table(header, (row(form, 1000 if quick else 10**6) for form in FORMS))
