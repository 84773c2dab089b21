"""A fit as built-in types, so that a pickle depends on no version of NumPy or of this package."""

from dataclasses import asdict, fields
from typing import Any

import numpy as np

from ._model import Model
from ._report import RankTrial, Report

# Version 2 is written only for directed fits, which readers of version 1 would take as undirected.
FORMAT_VERSION = 2

# Arrays are saved as little-endian bytes.
_ARRAYS = {"eigenvalues": "<f8", "components": "<f8", "order": "<i8", "kept": "<i8"}
_ARRAYS |= {"sides": "<u1", "receiving": "<f8", "receiving_order": "<i8"}
_FIELDS = [field.name for field in (*fields(Model), *fields(Report))]


def to_state(fit: Any) -> dict[str, Any]:
    state = {name: getattr(fit, name) for name in _FIELDS}
    for name, dtype in _ARRAYS.items():
        if state[name] is not None:
            state[name] = np.asarray(state[name], dtype).tobytes()
    state["rank_trials"] = [asdict(trial) for trial in fit.rank_trials]
    return state | {"format_version": 2 if fit.kind == "directed" else 1}


def from_state(state: dict[str, Any]) -> dict[str, Any]:
    """The fit's fields. Those that a later release added within this format are left out."""
    if state["format_version"] > FORMAT_VERSION:
        raise ValueError("this fit was saved by a newer lrgraphon; upgrade to open it")
    values = {name: state[name] for name in _FIELDS if name in state}
    for name, dtype in _ARRAYS.items():
        if values.get(name) is not None:
            values[name] = np.frombuffer(values[name], dtype).astype(dtype[1:])
    shape = len(values["node_names"]), len(values["eigenvalues"])
    for name in ("components", "receiving"):
        if values.get(name) is not None:
            values[name] = values[name].reshape(shape)
    values["rank_trials"] = tuple(
        RankTrial(eigenvalues=trial["eigenvalues"], residual=trial["residual"])
        for trial in values["rank_trials"]
    )
    return values
