"""The bounds on large graphs, against igraph's own distances from the same 8 leaders."""

from functools import partial

from common import (
    FAMILIES,
    Baseline,
    best_time,
    figure,
    peak_megabytes,
    print_table,
    seeded,
    some_leaders,
    timed,
)


def row(name, g):
    leaders = some_leaders(g, 8)
    unit = best_time(g.distances, leaders)
    greedy = partial(g.pmi_bound, method="greedy")
    cells = (
        f"{figure(best_time(call, leaders) / unit)}× / {peak_megabytes(call, leaders):.0f} MB"
        for call in (greedy, g.pmi_bound, g.zero_forcing_bound, g.controllability)
    )
    return name, g.vcount(), unit, *cells


def on_a_grid(side, count, options):
    """The time as a multiple of `distances`, the length, and the upper bound."""
    small = FAMILIES["grid"](3600)
    small.pmi_bound(some_leaders(small, 8))
    g = FAMILIES["grid"](side**2)
    leaders = some_leaders(g, count)
    seconds, found = timed(g.pmi_sequence, leaders, **options)
    return seconds / best_time(g.distances, leaders), len(found), found.upper_bound


def long_distances(side, count, limit):
    cells = []
    for options in ({}, {"time_limit": limit}):
        cells += on_a_grid(side, count, options)[bool(options) :]
    return (
        f"{side} × {side}",
        count,
        *cells,
        *(Baseline.call(on_a_grid, side, count, {}) or [None] * 3)[:2],
    )


def run(given, quick):
    def rows():
        for name in ("Barabási–Albert", "grid", "path"):
            for n in (100, 1000) if quick else (10**5, 10**6):
                yield row(name, seeded(FAMILIES[name], n))
        yield from (row(name, g) for name, g in given.items())

    calls = ('"greedy"', '"auto"', "zero forcing", "`controllability`")
    print_table(("graph", "vertices", "`distances`, s", *calls), rows())
    grids, limit = ([(5, 3)], 0) if quick else ([(300, 8), (1000, 8), (1000, 20)], 15)
    header = ("grid", "leaders", "÷ `distances`", "length", "at most", f"in {limit} s", "at most")
    print_table(
        (*header, "release ÷ `distances`", "its length"),
        (long_distances(*grid, limit) for grid in grids),
    )
