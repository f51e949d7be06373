"""The backend hook, and finding the plugins that implement it."""

import os
import threading
from collections.abc import Collection
from importlib.metadata import entry_points
from itertools import islice

import pluggy

from igraph_pmi._graphs.adapter import Adapter
from igraph_pmi._graphs.contract import Blame
from igraph_pmi._support.errors import BackendError, PMITypeError, brief, warn

_PROJECT = "igraph_pmi"

hookimpl = pluggy.HookimplMarker(_PROJECT)
"""The decorator that marks a backend's `pmi_adapter` function."""


class _Hooks:
    @pluggy.HookspecMarker(_PROJECT)(firstresult=True)
    def pmi_adapter(self, graph: object) -> Adapter | None:
        """Return an `Adapter` for `graph`, or `None` if it is not this backend's kind."""


class _Backends:
    """The plugins of this process. The one registered last is asked first."""

    def __init__(self) -> None:
        self.manager = pluggy.PluginManager(_PROJECT)
        self.manager.add_hookspecs(_Hooks)
        self.failures: dict[str, str] = {}

    def discover(self) -> None:
        # pluggy's own loader would stop at the first plugin that raises. Ours go in first, so
        # that a stranger's can take over a subclass of a type that we know.
        points = entry_points(group=_PROJECT)
        for point in sorted(points, key=lambda p: (not p.value.startswith("igraph_pmi_b"), p.name)):
            try:
                self.register(point.load(), point.name)
            except (Exception, SystemExit) as error:
                self.failures[point.name] = f"{type(error).__name__}: {error}"

    def register(self, plugin: object, name: str) -> None:
        if self.manager.is_registered(plugin):
            return
        if self.manager.has_plugin(name):
            raise BackendError(f"a backend named {name!r} is registered already; give another name")
        try:
            self.manager.register(plugin, name)
            hooks = [hook.name for hook in self.manager.get_hookcallers(plugin) or ()]
            if hooks != ["pmi_adapter"]:
                raise ValueError(f"its hooks are {hooks}")
        except (pluggy.PluginValidationError, ValueError) as error:
            self.manager.unregister(plugin, name)
            raise BackendError(
                f"backend {name!r} must have the one hook pmi_adapter(graph), marked with "
                f"@igraph_pmi.hookimpl, but {' '.join(str(error).split())}"
            ) from error


_lock = threading.RLock()
_loaded: _Backends | None = None


def _backends() -> _Backends:
    global _loaded
    with _lock:
        if _loaded is None:
            _loaded = _Backends()
            _loaded.discover()
            for name, failure in _loaded.failures.items():
                warn(f"backend {name!r} failed to load and is left out: {failure}")
        return _loaded


def register_backend(plugin: object, *, name: str | None = None) -> None:
    """Add a backend to this process. It is asked before those that are there already.

    Parameters
    ----------
    plugin
        A module or an object with a `pmi_adapter(graph)` function marked with `hookimpl`.
    name
        The name in `list_backends` and in errors; by default that of the module or class.
    """
    with _lock:
        default = getattr(plugin, "__name__", type(plugin).__name__)
        _backends().register(plugin, name or default)


def list_backends() -> list[str]:
    """The names of the registered backends, whether or not their libraries are installed.

    Examples
    --------
    >>> "networkx" in igraph_pmi.list_backends()
    True
    """
    return sorted(name for name, _ in _backends().manager.list_name_plugin())


def adapt(graph: object) -> tuple[str, Adapter]:
    """The name of the first backend that takes `graph`, and its adapter."""
    backends = _backends()
    # Asked one by one, since a plain hook call would not say who answered.
    for hook in reversed(backends.manager.hook.pmi_adapter.get_hookimpls()):
        try:
            adapter = hook.function(graph)
        except Exception:
            with Blame(hook.plugin_name):
                raise
        if isinstance(adapter, Adapter):
            return hook.plugin_name, adapter
        if adapter is not None:
            raise BackendError(
                f"backend {hook.plugin_name!r} returned {brief(adapter)}; "
                "pmi_adapter must return an igraph_pmi.Adapter or None"
            )
    installed = ", ".join(list_backends()) or "none, so install igraph-pmi with pip"
    failed = "".join(
        f"; {name!r} failed to load ({why})" for name, why in backends.failures.items()
    )
    raise PMITypeError(
        f"no backend takes the {type(graph).__name__} {brief(graph)}; {_conversion(graph)}pass a "
        f"graph of one of the installed backends ({installed}), or register another{failed}"
    )


def _conversion(graph: object) -> str:
    """How to make a graph of something that only describes one."""
    if isinstance(graph, str | os.PathLike):
        return "open a file with igraph_pmi.read_graph(path), or "
    if not isinstance(graph, Collection):
        return ""
    rows = islice(graph, 10)
    widths = {len(row) if isinstance(row, list | tuple) else 0 for row in rows}
    ways = ""
    if widths and widths <= {2, 3}:
        ways += "convert a list of edges with igraph.Graph.TupleList(edges, directed=...), or "
    if widths == {len(graph)}:
        ways += "convert the rows of an adjacency matrix with numpy.array(rows), or "
    return ways
