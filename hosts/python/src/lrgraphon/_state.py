"""A fit as built-in types, so that a pickle depends on no version of NumPy or of this package."""

from collections.abc import Iterable
from dataclasses import asdict, fields
from typing import Any

import numpy as np

from ._values import Record

# Version 2 is written only for directed fits, which readers of version 1 would take as undirected.
FORMAT_VERSION = 2

# Arrays are saved as little-endian bytes.
_ARRAYS = {"eigenvalues": "<f8", "components": "<f8", "order": "<i8", "kept": "<i8"}
_ARRAYS |= {"sides": "<u1", "receiving": "<f8", "receiving_order": "<i8"}


def to_state(fit: Any) -> Record:
    state = {each.name: getattr(fit, each.name) for each in fields(fit)}
    for name, dtype in _ARRAYS.items():
        if state[name] is not None:
            state[name] = np.asarray(state[name], dtype).tobytes()
    state["rank_trials"] = [asdict(trial) for trial in fit.rank_trials]
    state["parts"] = _packed(fit.parts)
    return state | {"format_version": 2 if fit.kind == "directed" else 1}


def from_state(state: Record, known: Iterable[str]) -> Record:
    """The fit's fields. What a later release adds to a model comes among `parts`."""
    if state["format_version"] > FORMAT_VERSION:
        raise ValueError("this fit was saved by a newer lrgraphon; upgrade to open it")
    values = {name: state[name] for name in known if name in state}
    for name, dtype in _ARRAYS.items():
        if values.get(name) is not None:
            values[name] = np.frombuffer(values[name], dtype).astype(dtype[1:])
    shape = len(values["node_names"]), len(values["eigenvalues"])
    for name in ("components", "receiving"):
        if values.get(name) is not None:
            values[name] = values[name].reshape(shape)
    return values | {"_parts": _unpacked(state.get("parts", {}))}


def _packed(part: Any) -> Any:
    """An array becomes (bytes, type, shape); no other part holds bytes."""
    if isinstance(part, np.ndarray):
        dtype = part.dtype.newbyteorder("<")
        return np.asarray(part, dtype).tobytes(), dtype.str, part.shape
    if isinstance(part, dict):
        return {name: _packed(each) for name, each in part.items()}
    return list(map(_packed, part)) if isinstance(part, list) else part


def _unpacked(part: Any) -> Any:
    if isinstance(part, tuple) and part and isinstance(part[0], bytes):
        data, dtype, shape = part
        return np.frombuffer(data, dtype).astype(dtype[1:]).reshape(shape)
    if isinstance(part, dict):
        return {name: _unpacked(each) for name, each in part.items()}
    return list(map(_unpacked, part)) if isinstance(part, list) else part
