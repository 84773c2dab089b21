"""Loads the shared library and runs its analyses, whose failures become exceptions."""

import ctypes
import inspect
import os
import secrets
import sys
import warnings
from numbers import Integral
from pathlib import Path
from typing import Any, Literal

import numpy as np

from . import _abi as abi
from ._interrupt import Progress, run_interruptibly
from ._values import Record, read, write

Method = Literal["refined", "moments"]
CountMethod = Literal["auto", "exact", "walks", "sampled"]
Na = Literal["error", "zero", "unobserved"]
Kind = Literal["undirected", "directed", "bipartite"]
Seed = int | np.random.Generator | None

_FILES = {"win32": "lrgraphon.dll", "darwin": "liblrgraphon.dylib"}
_EXCEPTIONS: dict[str, type[Exception]] = {
    "wrong_type": TypeError,
    "out_of_memory": MemoryError,
    "overflow": OverflowError,
    "internal": RuntimeError,
}
# Errors here, where other front ends warn and go on.
_REFUSED = ("unknown_nodes", "unused_options", "no_common_nodes")


class GraphonWarning(UserWarning):
    """Something that the user of a result should know."""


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


class _Result:
    """Frees a result once no array shows it."""

    def __init__(self) -> None:
        self.pointer = ctypes.POINTER(abi.lrg_value)()

    def __del__(self, free: Any = library.lrg_result_free) -> None:
        free(self.pointer)


def run(
    analysis: str,
    /,
    *,
    threads: int | None = None,
    progress: Progress = False,
    brief: bool = False,
    refuse: tuple[str, ...] = (),
    **arguments: Any,
) -> Record:
    """Gives the named results, with the texts of the warnings, which it also issues.

    `brief` work is so soon done that Ctrl-C can wait for it.
    """
    if "seed" in arguments:
        arguments["seed"] = _seed_number(arguments["seed"])
    arguments |= {"language": "python", "refuse": _REFUSED + refuse}
    context, result = abi.lrg_context(threads=_thread_count(threads)), _Result()
    lent: list[object] = []
    record = abi.lrg_value.from_buffer_copy(write(arguments, None, lent))
    call = analysis.encode(), record, ctypes.byref(result.pointer), context
    if brief and (progress is None or progress is False):
        library.lrg_run(*call)
    else:
        run_interruptibly(lambda: library.lrg_run(*call), context, progress)
    found: Record = dict(read(ctypes.addressof(result.pointer.contents), 1, result))[""]
    found["warnings"] = found["warnings"]["message"]
    for message in found["warnings"]:
        _warn(message)
    if error := found.get("error"):
        if code := error.get("code"):
            on_windows = (code,) if sys.platform == "win32" else ()
            raise OSError(code, os.strerror(code), arguments.get("path"), *on_windows)
        raise _EXCEPTIONS.get(error["name"], ValueError)(error["message"])
    return found


def _thread_count(threads: object) -> int:
    if threads is None:
        return abi.LRG_ALL_THREADS
    if isinstance(threads, bool) or not isinstance(threads, Integral):
        raise TypeError(f"threads must be an integer, not {threads!r}")
    if not 1 <= int(threads) <= abi.LRG_ALL_THREADS:
        raise ValueError(f"threads must be from 1 to {abi.LRG_ALL_THREADS}, not {threads}")
    return int(threads)


def _seed_number(seed: Seed) -> int:
    if isinstance(seed, np.random.Generator):
        return int(seed.integers(2**64, dtype=np.uint64))
    return secrets.randbits(64) if seed is None else seed


def _warn(message: str) -> None:
    """Warns at the line that called into this package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__name__", "").startswith("lrgraphon."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, GraphonWarning, stacklevel=level)
