"""What all results share: printing, checking, JSON, tables and plots."""

import json
import os
from abc import abstractmethod
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import fields
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, Literal, Self

from igraph_pmi._checking.graph import Fault, UsersGraph
from igraph_pmi._display import tables
from igraph_pmi._display.pictures import Picture
from igraph_pmi._display.summaries import Summary
from igraph_pmi._graphs.given import StandsForLeaders
from igraph_pmi._graphs.network import Network
from igraph_pmi._results.keys import Codec, Key, check_derived_keys, read_keys, write_keys
from igraph_pmi._results.leaders import leaders_in
from igraph_pmi._results.origin import Origin
from igraph_pmi._results.stored import Mismatch, Names, Stored
from igraph_pmi._support.errors import PMIFileError, PMITypeError, brief

if TYPE_CHECKING:
    import pandas
    from matplotlib.axes import Axes

FORMAT = 1


class Result(StandsForLeaders):
    """What every result can do."""

    # A result is a frozen dataclass of plain data. It has the abstract methods below, an `_origin`,
    # its "kind" in JSON, and the table of its other keys.
    _KIND: ClassVar[str]
    _KEYS: ClassVar[tuple[Key, ...]]
    # The JSON that `load` read. It is no field, so `dataclasses.replace` leaves it behind.
    _as_loaded: str | bytes | None = None
    if TYPE_CHECKING:

        @property
        def _origin(self) -> Origin: ...

    @property
    @abstractmethod
    def _mode(self) -> str:
        """Which way influence was taken to run."""

    @abstractmethod
    def _summary(self) -> Summary: ...

    @abstractmethod
    def _table(self) -> tables.Table: ...

    @abstractmethod
    def _picture(self) -> Picture:
        """Start from `_bare_picture`."""

    @abstractmethod
    def _check(self, graph: UsersGraph | None) -> None:
        """Raise a `Fault` for a false claim. Without a graph, the claims must agree."""

    def _unchecked(self) -> list[str]:
        """The claims of the summary that have no certificate, each to follow "Not checked:"."""
        return []

    def _keys(self) -> dict[str, Any]:
        return write_keys(self._KEYS, self, self._origin)

    @classmethod
    def _from_stored(cls, stored: Stored) -> Self:
        result = cls._assemble(read_keys(cls._KEYS, stored), stored)
        check_derived_keys(cls._KEYS, result, stored)
        return result

    @classmethod
    def _assemble(cls, values: dict[str, Any], stored: Stored) -> Self:
        """The result of the values that were read. Override this where keys depend on others."""
        if "_origin" in _field_names(cls):
            values["_origin"] = stored.origin
        return cls(**values)

    def _remember_json(self, text: str | bytes) -> None:
        """Write back just what was read, whatever the graph's order and the file's version."""
        object.__setattr__(self, "_as_loaded", text)

    def _leaders_in(self, network: Network) -> Sequence[Hashable]:
        holder: Any = self if hasattr(self, "leaders") else getattr(self, "sequence", None)
        if holder is None:
            raise PMITypeError(
                f"a result of kind {self._KIND!r} has no leaders; give its vertices themselves"
            )
        return leaders_in(network, holder.leaders, self._origin)

    def __repr__(self) -> str:
        return self._annotated_summary().text()

    def _repr_html_(self) -> str:
        return self._annotated_summary().html()

    def _annotated_summary(self) -> Summary:
        summary = self._summary()
        if not self._origin.quotes_names:
            return summary
        note = ("in quotes", "names; the attributes hold the vertices' ids")
        return summary._replace(lines=[*summary.lines, note])

    def verify(self, g: object = None) -> bool:
        """Check every claim that has a certificate, with no code of the solvers.

        It cannot check that a search was complete: that no longer sequence exists, which is what
        `exact` and `upper_bound` say. Each result's own description lists what else is left out.

        Parameters
        ----------
        g
            The graph. Vertices go by name if it has the same names in another order. Without it,
            only the numbers are checked against the result's own proof.

        Examples
        --------
        >>> g = ig.Graph.Famous("Zachary")
        >>> sequence = g.pmi_sequence([0, 33])
        >>> sequence.verify(), sequence.verify(g), sequence.verify(ig.Graph.Ring(34))
        (True, True, False)
        """
        return self._fault(g) is None

    def _fault(self, g: object) -> str | None:
        """The first claim that does not hold, if any."""
        network = None if g is None else Network(g, self._mode)
        try:
            result = self
            if network is not None and self._origin.must_be_looked_up_in(network):
                self._check(None)
                result = self._from_stored(Stored(self.to_dict(), Names(network)))
            result._check(None if network is None else UsersGraph(network))
        except (Fault, Mismatch) as fault:
            return str(fault)
        return None

    def to_dict(self) -> dict[str, Any]:
        """The result and its proof in plain JSON types, as `load` reads them.

        Vertices are given by name, if the graph has names.
        """
        if self._as_loaded is not None:
            return json.loads(self._as_loaded)  # type: ignore[no-any-return]
        return {"format": FORMAT, "kind": self._KIND, **self._keys()}

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the result and its proof to a JSON file, for `load` or the command `verify`.

        A file of that name is replaced.
        """
        if not isinstance(path, str | os.PathLike):
            raise PMITypeError(f"path is {brief(path)}; give the name of a file")
        text = json.dumps(self.to_dict(), allow_nan=False) + "\n"
        try:
            Path(path).write_text(text, "ascii")
        except OSError as error:
            raise PMIFileError(
                f"cannot write {brief(os.fspath(path))}: {error.strerror}; "
                "give the name of a file in a folder that you can write to"
            ) from None

    def to_frame(self) -> "pandas.DataFrame":
        """The result as a table, with vertices and their names. Needs the extra `pandas`.

        Examples
        --------
        >>> ig.Graph.Ring(3, circular=False).pmi_sequence(2).to_frame()["vertex"].tolist()
        [2, 1, 0]
        """
        return tables.to_frame(self._table())

    def plot(
        self,
        ax: "Axes | None" = None,
        *,
        kind: Literal["graph", "proof", "modes", "plane", "partition", "curve"] | None = None,
        layout: object = None,
        labels: bool | Iterable[Any] | Mapping[Any, str] | None = None,
    ) -> "Axes":
        """Draw the result, and return the axes. Needs the extra `plot`.

        Parameters
        ----------
        ax
            Where to draw; by default a new figure.
        kind
            "graph" shows the result on its graph, and "proof" only the proof and its surroundings.
            "modes" and "partition" show a report's counterexample and groups, "plane" the distance
            vectors of two leaders, and "curve" a selection's bound after each leader. By default
            the graph, or the proof where the graph is too dense to read; for a selection the
            curve. With `layout` it is always the graph.
        layout
            An igraph `Layout` or its name, an n × 2 array, or a mapping of each vertex to its
            place. By default the graph's own `x` and `y`, or else the same places in every plot.
        labels
            `True` names every vertex and `False` none; or give the vertices to name, or a mapping
            of vertices to texts. By default all are named on a small graph, and the leaders on
            any that has room.
        """
        from igraph_pmi._display.plots import draw

        return draw(self._picture(), ax, kind, layout, labels)

    def _bare_picture(self, title: str, leaders: Iterable[Hashable]) -> Picture:
        origin = self._origin
        return Picture(
            title,
            origin.name,
            origin.sketch,
            origin.drawable,
            self._mode,
            tuple(leaders),
            resolve=origin.resolve,
        )


def nested(kind: type[Result]) -> Codec:
    """The codec of a result that another result holds."""
    return Codec(
        lambda _, result: result.to_dict(), lambda stored, key: kind._from_stored(stored.child(key))
    )


def _field_names(kind: type[Any]) -> list[str]:
    return [field.name for field in fields(kind)]
