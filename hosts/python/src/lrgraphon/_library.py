"""Loads the shared library and calls it: statuses become exceptions, and results become arrays."""

import ctypes
import sys
from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import _abi as abi
from ._arguments import thread_count
from ._interrupt import Progress, run_interruptibly
from ._missing import missing_cell

Floats = NDArray[np.float64]
# For messages: the names of the nodes, and the node of column 0.
Labels = tuple[Sequence[Hashable], int]
Result = TypeVar("Result", bound=abi.Struct)

_FILES = {"win32": "lrgraphon.dll", "darwin": "liblrgraphon.dylib"}
_EXCEPTIONS: dict[int, type[Exception]] = {
    abi.LRG_OUT_OF_MEMORY: MemoryError,
    abi.LRG_SIZE_OVERFLOW: OverflowError,
    abi.LRG_COUNT_OVERFLOW: OverflowError,
    abi.LRG_INTERNAL_ERROR: RuntimeError,
}


def _load() -> ctypes.CDLL:
    path = Path(__file__).with_name(_FILES.get(sys.platform, "liblrgraphon.so"))
    try:
        # A CDLL releases the GIL for the length of each call.
        loaded = ctypes.CDLL(str(path))
    except OSError as error:
        raise ImportError(f"cannot load {path}; install lrgraphon again with pip") from error
    for name, (result, *parameters) in abi.FUNCTIONS.items():
        function = getattr(loaded, name)
        function.restype, function.argtypes = result, parameters
    return loaded


library = _load()


def call(
    function: Any,
    *arguments: object,
    threads: int | None = 1,
    labels: Labels | None = None,
) -> None:
    """Calls a function that is soon done, so that Ctrl-C can wait for it."""
    context = abi.lrg_context(threads=thread_count(threads))
    _check(function(*arguments, context), context, labels)


def call_long(
    function: Any,
    *arguments: object,
    threads: int | None,
    progress: Progress = False,
    labels: Labels | None = None,
) -> None:
    """Calls a function that Ctrl-C can stop."""
    context = abi.lrg_context(threads=thread_count(threads))
    status = run_interruptibly(lambda: function(*arguments, context), context, progress)
    _check(status, context, labels)


def _check(status: int, context: abi.lrg_context, labels: Labels | None) -> None:
    if status == abi.LRG_MISSING_VALUE and labels:
        raise missing_cell(context.row, context.column, *labels)
    if status == abi.LRG_EDGE_WITHIN_SIDE and labels:
        one, other = labels[0][context.row], labels[0][context.column]
        raise ValueError(f"x is not bipartite: {one!r} and {other!r} are linked, on one side")
    if status != abi.LRG_OK:
        message = context.message or library.lrg_status_message(status)
        raise _EXCEPTIONS.get(status, ValueError)(message.decode(errors="replace"))


@contextmanager
def owned(result: Result) -> Iterator[Result]:
    """Frees the arrays that the library allocates for a result."""
    try:
        yield result
    finally:
        library.lrg_free(result.memory)


def copied(pointer: Any, *shape: int) -> NDArray[Any]:
    """An array of the library's, in NumPy's own memory."""
    # By its letter, which NumPy reads far sooner than a type of ctypes.
    array: NDArray[Any] = np.empty(shape, dtype=pointer._type_._type_)
    if array.size:
        ctypes.memmove(array.ctypes.data, pointer, array.nbytes)
    return array


def copied_nodes(pointer: Any, count: int) -> NDArray[np.int64]:
    """Node numbers, widened so that arithmetic on them does not wrap."""
    return copied(pointer, count).astype(np.int64)
