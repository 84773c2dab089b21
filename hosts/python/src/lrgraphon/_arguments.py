"""Checks arguments, which ctypes would wrap around or truncate without a word."""

import ctypes
import numbers
import operator
import secrets
import sys
from collections.abc import Mapping
from typing import Any, Literal, TypeVar

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import _abi as abi

Method = Literal["refined", "moments"]
CountMethod = Literal["auto", "exact", "walks", "sampled"]
Na = Literal["error", "zero", "unobserved"]
Kind = Literal["undirected", "directed", "bipartite"]
Seed = int | np.random.Generator | None
Choice = TypeVar("Choice")

DEFAULT_TAU = 0.2
METHODS = {"refined": abi.LRG_METHOD_REFINED, "moments": abi.LRG_METHOD_MOMENTS}
COUNT_METHODS = {
    "auto": abi.LRG_COUNTS_AUTO,
    "exact": abi.LRG_COUNTS_EXACT,
    "walks": abi.LRG_COUNTS_WALKS,
    "sampled": abi.LRG_COUNTS_SAMPLED,
}
NA_RULES = dict.fromkeys(("error", "zero", "unobserved"))
KINDS: dict[Kind, int] = {
    "undirected": abi.LRG_UNDIRECTED,
    "directed": abi.LRG_DIRECTED,
    "bipartite": abi.LRG_BIPARTITE,
}
KIND_NAMES = {code: name for name, code in KINDS.items()}
COUNT_NAMES = {code: name for name, code in COUNT_METHODS.items()}


def whole(value: Any, name: str, low: int, high: int = abi.LRG_MAX_NODES) -> int:
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise TypeError(f"{name} must be an integer, not {value!r}")
    number = operator.index(value)
    if not low <= number <= high:
        raise ValueError(f"{name} must be from {low} to {high}, not {number}")
    return number


def real(value: Any, name: str) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a number, not {value!r}")
    return float(value)


def share(value: Any, name: str) -> float:
    # Zero stands for the default in C, so the library could not refuse it.
    if not 0 < real(value, name) < 1:
        raise ValueError(f"{name} must lie between 0 and 1, not {value}")
    return float(value)


def flag(value: object, name: str) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise TypeError(f"{name} must be True or False, not {value!r}")
    return bool(value)


def one_of(word: object, name: str, choices: Mapping[Any, Choice]) -> Choice:
    if not isinstance(word, str) or word not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {word!r}")
    return choices[word]


def is_instance(x: object, module: str, name: str) -> bool:
    """Does not import the module: if it made `x`, it is loaded already."""
    return isinstance(x, getattr(sys.modules.get(module), name, ()))


def thread_count(threads: int | None) -> int:
    return abi.LRG_ALL_THREADS if threads is None else whole(threads, "threads", 1)


def seed_number(seed: Seed) -> int:
    if seed is None:
        return secrets.randbits(64)
    if isinstance(seed, np.random.Generator):
        return int(seed.integers(2**64, dtype=np.uint64))
    return whole(seed, "seed", 0, 2**64 - 1)


def contiguous(values: ArrayLike, dtype: DTypeLike) -> NDArray[Any]:
    """An array as the library reads it, copied only if it is not so already."""
    array = np.asarray(values, dtype, order="C")
    return array if array.flags.aligned else array.copy()


def pointer_to(array: NDArray[Any]) -> Any:
    """For a struct's field. Whoever sets it keeps the array alive."""
    return array.ctypes.data_as(ctypes.POINTER(np.ctypeslib.as_ctypes_type(array.dtype)))


def points(*coordinates: ArrayLike) -> list[NDArray[np.float64]]:
    """Coordinates broadcast to one shape."""
    return [contiguous(each, np.float64) for each in np.broadcast_arrays(*coordinates)]


def options(
    *,
    method: Method = "moments",
    rank: int | Literal["auto"] | None = None,
    max_rank: int = abi.LRG_RANK_LIMIT,
    counts: CountMethod,
    guarded: bool = True,
    tau: float | None = None,
    reference: int | None = None,
    seed: Seed,
) -> abi.lrg_options:
    tau = None if tau is None else share(tau, "tau")
    counting, guarded = one_of(counts, "counts", COUNT_METHODS), flag(guarded, "guarded")
    if method == "refined" and (counts != "auto" or not guarded or tau not in (None, DEFAULT_TAU)):
        raise ValueError('counts, guarded and tau apply only to method="moments"')
    max_rank = whole(max_rank, "max_rank", 1, abi.LRG_RANK_LIMIT)
    highest = min(max_rank, abi.LRG_MAX_MOMENT_RANK) if method == "moments" else max_rank
    return abi.lrg_options(
        method=one_of(method, "method", METHODS),
        rank=0 if rank in (None, "auto") else whole(rank, "rank", 1, highest),
        max_rank=max_rank,
        counts=counting,
        unguarded=not guarded,
        tau=tau or 0.0,
        reference=0 if reference is None else whole(reference, "reference", 0, highest - 1) + 1,
        seed=seed_number(seed),
    )
