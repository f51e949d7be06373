"""Running a kernel as Python, for a limited number of statements.

The kernel's syntax tree is rewritten in two ways: each statement first draws on an allowance, and
each operator becomes its namesake in `arithmetic.py`. The arrays are copied before a call, so that
a call which does not finish can be undone.
"""

import ast
import functools
import itertools
import operator
import textwrap
from collections.abc import Callable, Iterable, Iterator
from types import CodeType, FunctionType
from typing import Any, cast

import numpy as np

from igraph_pmi._solvers.running.arithmetic import OPERATORS
from igraph_pmi._solvers.running.routines import Role, Routine
from igraph_pmi._support.arrays import Array

# What a call costs before its first statement, and how many bytes are copied in the time of one.
_STATEMENTS_PER_CALL = 30
_BYTES_PER_STATEMENT = 1000
# Arrays this large belong to a question that is not small, so trying would only lose time.
_MOST_BYTES = 2**20


class Unfinished(Exception):
    """Python did not finish a call. The arguments are as they were before it."""


class Allowance:
    """A number of statements. Drawing more than are left raises `StopIteration`."""

    def __init__(self, statements: int) -> None:
        self._statements = itertools.repeat(None, statements)
        self.draw_one = self._statements.__next__

    def draw(self, count: int) -> None:
        next(itertools.islice(self._statements, count - 1, None))

    def use_up(self) -> None:
        left = operator.length_hint(self._statements)
        next(itertools.islice(self._statements, left, None), None)


class Interpreter:
    """Runs one kernel, with all that it calls, on one allowance."""

    def __init__(self, kernel: Routine, allowance: Allowance) -> None:
        self._kernel, self._allowance = kernel, allowance

    def run(self, *arguments: Any, **named: Any) -> Any:
        """The kernel's result, or else `Unfinished`.

        Any error counts as that, since compiled code allows more than numpy does, such as storing
        a value that is too wide. An error that is real comes again when the kernel is compiled.
        """
        saved: list[tuple[Array, bytes]] = []
        try:
            arrays = list(_writable_arrays([*arguments, *named.values()]))
            size = sum(array.nbytes for array in arrays)
            if size > _MOST_BYTES:
                raise MemoryError("the arrays are too large to copy")
            self._allowance.draw(_STATEMENTS_PER_CALL + size // _BYTES_PER_STATEMENT)
            saved = [(array, array.tobytes()) for array in arrays]
            return run_plainly(self._function, *arguments, **named)
        except Exception as error:
            for array, before in saved:
                if array.tobytes() != before:
                    array[...] = np.frombuffer(before, array.dtype).reshape(array.shape)
            raise Unfinished from error

    @functools.cached_property
    def _function(self) -> Callable[..., Any]:
        helpers = {f"_{name}": function for name, function in OPERATORS.items()}
        helpers["_draw_one"] = self._allowance.draw_one
        routines = self._kernel.with_callees()
        versions = {routine: routine.function for routine in routines}
        rewritten = [routine for routine in routines if routine.role is not Role.INSTRUCTION]
        for routine in rewritten:
            code, defaults = _rewritten(routine), routine.function.__defaults__
            versions[routine] = FunctionType(code, dict(helpers), argdefs=defaults)
        for routine in rewritten:
            versions[routine].__globals__.update(routine.globals(versions.__getitem__))
        return versions[self._kernel]


def run_plainly(function: Callable[..., Any], *arguments: Any, **named: Any) -> Any:
    """As compiled, integers wrap round, which hashing relies on, and results are Python's own."""
    with np.errstate(over="ignore"):
        result = function(*arguments, **named)
    return tuple(map(_plain, result)) if type(result) is tuple else _plain(result)


def _plain(value: Any) -> Any:
    return value.item() if isinstance(value, np.generic) else value


def _writable_arrays(values: Iterable[Any]) -> Iterator[Array]:
    for value in values:
        if isinstance(value, np.ndarray):
            if value.flags.writeable:
                yield value
        elif isinstance(value, tuple):
            yield from _writable_arrays(value)
        elif value is not None and not isinstance(value, int | float | np.number | np.bool_):
            raise TypeError(f"a change to a {type(value).__name__} could not be undone")


@functools.cache
def _rewritten(routine: Routine) -> CodeType:
    tree = ast.parse(textwrap.dedent(routine.source()))
    definition = cast(ast.FunctionDef, tree.body[0])
    definition.body = _rewrite(definition.body)
    module = compile(tree, f"<kernel {routine.__name__}>", "exec")
    return next(each for each in module.co_consts if isinstance(each, CodeType))


def _rewrite(node: Any) -> Any:
    """The rewritten form of a node of the syntax tree, or of a list of them."""
    if isinstance(node, list):
        nodes = []
        for each in node:
            if isinstance(each, ast.stmt):
                nodes.append(_placed(ast.Expr(_call("draw_one", [], each)), each))
            nodes.append(_rewrite(each))
        return nodes
    if not isinstance(node, ast.AST) or isinstance(node, ast.Name | ast.Constant):
        return node
    for field, child in ast.iter_fields(node):
        setattr(node, field, _rewrite(child))
    name = type(getattr(node, "op", None)).__name__
    if name not in OPERATORS:
        return node
    if isinstance(node, ast.BinOp):
        return _call(name, [node.left, node.right], node)
    if isinstance(node, ast.UnaryOp):
        return _call(name, [node.operand], node)
    if isinstance(node, ast.AugAssign) and isinstance(node.target, ast.Name):
        old = _placed(ast.Name(node.target.id, ast.Load()), node)
        return _placed(ast.Assign([node.target], _call(name, [old, node.value], node)), node)
    return node  # `array[index] += value` ends in the array's own type either way


def _call(helper: str, arguments: list[ast.expr], place: ast.AST) -> Any:
    function = _placed(ast.Name(f"_{helper}", ast.Load()), place)
    return _placed(ast.Call(function, arguments, []), place)


def _placed(node: ast.AST, place: Any) -> Any:
    vars(node).update(lineno=place.lineno, col_offset=place.col_offset)
    return node
