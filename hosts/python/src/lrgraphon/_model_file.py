"""The command's model file: one JSON object, in which rows and components count from 0."""

import json
import math
import os
from collections.abc import Hashable, Sequence
from dataclasses import asdict, fields
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._abi import LRG_MAX_RANK
from ._arguments import KINDS, one_of
from ._fit import GraphonFit
from ._names import name_tuple
from ._report import RankTrial, Report

# The newest that is read. It is written for a rank above 32, and for a directed fit.
FORMAT_VERSION = 2

_REFINED = ("spectrum", "noise_edge", "shrinkage")
_MOMENTS = ("counts", "guarded", "tau", "means", "cycle_errors", "rank_trials")
_NUMBER = (int, float)
# Each field of the report that is no array: its types, and its value if the file lacks it.
_SCALARS: dict[str, tuple[tuple[type, ...], Any]] = {
    **dict.fromkeys(("loops", "repeats", "one_way", "missing", "iterations"), ((int,), 0)),
    "networks": ((int,), 1),
    "unobserved": ((int,), 0),
    **dict.fromkeys(("edges", "seed", "reference"), ((int,), None)),
    **dict.fromkeys(("residual", "shrinkage"), (_NUMBER, 0.0)),
    "method": ((str,), "unknown"),
    "converged": ((bool,), True),
    "counts": ((str,), None),
    "guarded": ((bool,), None),
    "tau": (_NUMBER, None),
}
_REQUIRED: Any = object()


def write_graphon(fit: GraphonFit, path: str | os.PathLike[str]) -> None:
    """Writes a fit as the model file that the command and the R package read.

    Numbers are exact. Node names become strings, which must be distinct.
    """
    if not isinstance(fit, GraphonFit):
        raise TypeError(f"fit must come from fit_graphon, not be a {type(fit).__name__}")
    fit._check()
    unused = _REFINED if fit.method == "moments" else _MOMENTS
    report = {each.name: getattr(fit, each.name) for each in fields(Report)}
    report["rank_trials"] = [asdict(trial) for trial in fit.rank_trials]
    # The short fields come first, so that `head` shows them.
    content = {
        "format_version": 2 if fit.rank > LRG_MAX_RANK or fit.kind == "directed" else 1,
        "kind": fit.kind,
        "nodes": fit.nodes,
        "rank": fit.rank,
        "eigenvalues": np.asarray(fit.eigenvalues).tolist(),
        "smoothed": fit.smoothed,
        **{name: _finite(value) for name, value in report.items() if name not in unused},
        "node_names": name_tuple(map(str, fit.node_names), fit.nodes),
    }
    for name in ("sides", "components", "order", "receiving", "receiving_order", "kept"):
        if (array := getattr(fit, name)) is not None:
            content[name] = np.asarray(array).tolist()
    lines = (f'  "{name}": {json.dumps(v, ensure_ascii=False)}' for name, v in content.items())
    encoded = ("{\n" + ",\n".join(lines) + "\n}\n").encode()
    # Only now, so that a refusal leaves an earlier file as it was.
    Path(path).write_bytes(encoded)


def _finite(value: Any) -> Any:
    """JSON has only null for a number that is not finite."""
    if isinstance(value, dict):
        return {name: _finite(each) for name, each in value.items()}
    if isinstance(value, list | tuple):
        return [_finite(each) for each in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def read_graphon(path: str | os.PathLike[str]) -> GraphonFit:
    """Reads a model file that the command, the R package or `write_graphon` wrote.

    The node names are strings, or integers if every one spells an integer. A file that is damaged,
    or is from a newer release, raises `ValueError`.
    """
    data = Path(path).read_bytes().removeprefix(b"\xef\xbb\xbf").lstrip()
    if not data:
        raise ValueError("the model file is empty")
    if not data.startswith(b"{"):
        raise ValueError("this is not a model file; write_graphon writes one")
    try:
        file = json.loads(data.decode())
        version = _field(file, "format_version", (int,))
        if version <= FORMAT_VERSION:
            return _read_fit(file, version)
    except (ValueError, OverflowError, RecursionError) as error:
        raise ValueError(f"the model file is damaged: {error}") from None
    raise ValueError(
        f"the model file is from a newer lrgraphon: its format_version is {version}, and this one "
        f"reads up to {FORMAT_VERSION}"
    )


def _read_fit(file: dict[str, Any], version: int) -> GraphonFit:
    if version == 0:
        raise ValueError("there is no format_version 0")
    nodes, rank = _field(file, "nodes", (int,)), _field(file, "rank", (int,))
    if nodes == 0:
        raise ValueError("it has no nodes")
    names = name_tuple(_array(file, "node_names", (str,), nodes), nodes)
    eigenvalues = np.array(_array(file, "eigenvalues", _NUMBER, rank), np.float64)
    kind = _field(file, "kind", (str,), "undirected")
    one_of(kind, "kind", KINDS)
    for name, owner in ("sides", "bipartite"), ("receiving", "directed"):
        if (file.get(name) is not None) != (kind == owner):
            raise ValueError(f"{name} belongs to every {owner} model, and to no other")
    sides = _rows(file, "sides", nodes)
    if sides is not None and sides.max() > 1:
        raise ValueError("sides holds a number other than 0 and 1")
    order = _rows(file, "order", nodes)
    fit = GraphonFit(
        node_names=_with_numbers(names),
        eigenvalues=eigenvalues,
        components=_table(file, "components", nodes, rank),
        order=np.arange(nodes) if order is None else order,
        smoothed=_field(file, "smoothed", (bool,), False),
        kept=_rows(file, "kept", nodes),
        kind=kind,
        sides=None if sides is None else sides.astype(np.uint8),
        receiving=_table(file, "receiving", nodes, rank) if kind == "directed" else None,
        receiving_order=_rows(file, "receiving_order", nodes),
        **_read_report(file),
    )
    fit._check()
    return fit


def _read_report(file: dict[str, Any]) -> dict[str, Any]:
    report = {name: _field(file, name, *rule) for name, rule in _SCALARS.items()}
    report |= {name: _numbers(file, name) for name in ("spectrum", "means", "cycle_errors")}
    return report | {
        "noise_edge": _numbers(file, "noise_edge", len(report["spectrum"])),
        "warnings": tuple(_array(file, "warnings", (str,), default=[])),
        "rank_trials": tuple(
            RankTrial(
                eigenvalues=_numbers(trial, "eigenvalues"),
                residual=_field(trial, "residual", _NUMBER, math.nan),
            )
            for trial in _array(file, "rank_trials", (dict,), default=[])
        ),
    }


def _field(
    file: dict[str, Any], name: str, kinds: tuple[type, ...], default: Any = _REQUIRED
) -> Any:
    value = file.get(name)
    if value is None:
        if default is _REQUIRED:
            raise ValueError(f"it lacks {name}")
        return default
    if type(value) not in kinds or (kinds == (int,) and value < 0):
        raise ValueError(f"{name} has the wrong type")
    return value


def _array(
    file: dict[str, Any],
    name: str,
    kinds: tuple[type, ...],
    count: int | None = None,
    default: Any = _REQUIRED,
) -> Any:
    items = _field(file, name, (list,), default)
    if items is not None:
        _check_items(items, name, kinds, count)
    return items


def _check_items(items: list[Any], name: str, kinds: tuple[type, ...], count: int | None) -> None:
    if count is not None and len(items) != count:
        raise ValueError(f"{name} has length {len(items)} instead of {count}")
    if not set(map(type, items)).issubset(kinds):
        raise ValueError(f"{name} holds a value of the wrong type")


def _numbers(file: dict[str, Any], name: str, count: int | None = None) -> tuple[float, ...]:
    values = _array(file, name, (*_NUMBER, type(None)), count, [])
    return tuple(math.nan if value is None else float(value) for value in values)


def _table(file: dict[str, Any], name: str, nodes: int, rank: int) -> NDArray[np.float64]:
    rows = _array(file, name, (list,), nodes)
    for row in rows:
        _check_items(row, f"a row of {name}", _NUMBER, rank)
    return np.array(rows, np.float64)


def _rows(file: dict[str, Any], name: str, nodes: int) -> NDArray[np.int64] | None:
    rows = _array(file, name, (int,), nodes, None)
    if rows is not None and not 0 <= min(rows) <= max(rows) < 2**31:
        raise ValueError(f"{name} holds a number that is no row")
    return None if rows is None else np.array(rows, np.int64)


def _with_numbers(names: Sequence[Any]) -> Sequence[Hashable]:
    try:
        numbers = tuple(map(int, names))
    except ValueError:
        return names
    if tuple(map(str, numbers)) != names:
        return names
    return range(len(names)) if numbers == tuple(range(len(names))) else numbers
