"""The errors with which the built-in backends refuse a user's input, as any backend may."""

from igraph_pmi import PMIError


class InputValueError(PMIError, ValueError):
    """A graph or a vertex has a value that cannot be used."""


class InputTypeError(PMIError, TypeError):
    """A graph or a vertex is of the wrong kind."""
