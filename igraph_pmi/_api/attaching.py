"""Making the public functions methods of graph classes."""

import sys
from collections.abc import Callable, Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

import igraph

from igraph_pmi._support.errors import PMITypeError, brief, warn

_GRAPH_TOOL = "graph_tool"
_methods: list[Callable[..., object]] = []


def attach(graph_class: type) -> None:
    """Make each function that takes a graph a method of `graph_class`.

    The graphs of igraph and graph-tool have the methods without this. Where the class has an
    attribute of the same name, that stays, with a warning.

    Examples
    --------
    >>> import networkx as nx
    >>> class Grid(nx.Graph): ...
    >>> igraph_pmi.attach(Grid)
    >>> Grid([("a", "b"), ("b", "c")]).pmi_bound("a")
    3
    """
    if not isinstance(graph_class, type):
        raise PMITypeError(f"{brief(graph_class)} is not a class; give type(g) for a graph g")
    for method in _methods:
        name = method.__name__
        if not _is_ours(getattr(graph_class, name, method)):
            warn(
                f"{graph_class.__name__} has its own {name!r}, which stays; "
                f"call ours as igraph_pmi.{name}(g, ...)"
            )
            continue
        try:
            setattr(graph_class, name, method)
        except (TypeError, AttributeError):
            raise PMITypeError(
                f"{graph_class.__name__} takes no new methods; attach to a subclass of it, "
                f"or call functions, as in igraph_pmi.{name}(g, ...)"
            ) from None


def _is_ours(attribute: object) -> bool:
    return str(getattr(attribute, "__module__", "")).startswith("igraph_pmi.")


def install(*functions: Callable[..., object]) -> None:
    """Say which functions take a graph, and give them to igraph and to graph-tool."""
    _methods[:] = functions
    attach(igraph.Graph)
    # Never import graph-tool to look: under the wrong numpy that crashes the interpreter.
    if sys.modules.get(_GRAPH_TOOL):
        _attach_to_graph_tool(sys.modules[_GRAPH_TOOL])
    elif _Watcher not in sys.meta_path:
        sys.meta_path.insert(0, _Watcher)


def _attach_to_graph_tool(module: ModuleType) -> None:
    if hasattr(module, "Graph"):  # any folder of that name can be imported
        attach(module.Graph)


class _Watcher:
    """A finder that finds nothing itself. It only learns when the user imports graph-tool."""

    @classmethod
    def find_spec(
        cls, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name != _GRAPH_TOOL:
            return None
        for finder in sys.meta_path[sys.meta_path.index(cls) + 1 :]:
            if hasattr(finder, "find_spec") and (spec := finder.find_spec(name, path, target)):
                if hasattr(spec.loader, "exec_module"):
                    spec.loader = _AttachingLoader(spec)  # type: ignore[assignment]
                return spec
        return None


class _AttachingLoader:
    """Stands in for graph-tool's loader, and steps aside before any of its code runs."""

    def __init__(self, spec: Any) -> None:
        self._spec, self._loader = spec, spec.loader

    def __getattr__(self, name: str) -> Any:
        return getattr(self._loader, name)

    def exec_module(self, module: ModuleType) -> None:
        self._spec.loader = module.__loader__ = self._loader
        self._loader.exec_module(module)
        _attach_to_graph_tool(module)
