"""Chooses the conversion for whatever holds a network."""

import itertools
import os
import sys
from collections.abc import Hashable, Iterable, Sequence
from numbers import Number
from typing import Any

import numpy as np

from . import _matrices as matrices
from ._frames import frame, has_own_labels, is_frame, is_instance
from ._graphs import graph, is_graph, sides_of
from ._names import Names, name_tuple
from ._tables import EdgeList, columns_of, pairs_record, table
from ._values import Record

TableOption = str | float | Sequence[str | int] | None
TABLE_OPTIONS = ("columns", "weight", "min_weight", "header", "format")


def networks(
    x: Any, names: Names, options: Record, node_names: Iterable[Hashable] | None = None
) -> Record | list[Record]:
    labels = None if node_names is None else name_tuple(node_names)
    renamed = None if labels is None else names.declare(labels)
    records: list[Record] = []
    for each in _several(x) or [x]:
        record = _network(each, names, options)
        if has_own_labels(each):
            options.setdefault("header", True)
        if "graph" in record and record["sides"] is None and options.get("bipartite") is True:
            raise ValueError(f"bipartite=True needs {sides_of(each)}")
        if record.get("symmetric") and options.get("directed") is True and "model" not in options:
            raise ValueError("directed=True does not apply: x is an undirected graph")
        if labels is not None:
            record["node_names"] = renamed
        elif "node_names" in record:
            record["node_names"] = names.declare(record["node_names"])
        if not records:
            names.given = next(iter(names.declared), None)
        records.append(record)
    return records if len(records) > 1 else records[0]


def unobserved_pairs(pairs: Any, names: Names) -> Any:
    """A list of pairs, however short, or a mask; or a list with one of those for each network."""
    if lists := _several(pairs):
        return [unobserved_pairs(each, names) for each in lists]
    if pairs is None:
        return None
    if is_instance(pairs, "polars", "LazyFrame"):
        pairs = pairs.collect()
    if hasattr(pairs, "__array__"):
        listed = np.shape(pairs)[1:] == (2,) and _starts_with_pair(np.asarray(pairs[:1]))
    elif is_graph(pairs) or isinstance(pairs, EdgeList) or hasattr(pairs, "shape"):
        listed = False
    else:
        listed = _starts_with_pair(pairs := list(pairs))
    if listed:
        return pairs_record(pairs, names, "unobserved")
    record = _network(pairs, names, {})
    if "node_names" in record:
        record["node_names"] = names.declare(record["node_names"])
    return record


def _starts_with_pair(rows: Any) -> bool:
    """Anything but a mask, or rows that hold more than the ends."""
    if not len(rows) or not isinstance(rows[0], Sequence | np.ndarray):
        return True
    return len(rows[0]) == 2 and not isinstance(rows[0][0], bool | np.bool_)


def _several(x: Any) -> list[Any] | None:
    """The networks of a list or a stack of them, or None if `x` is one network."""
    if isinstance(x, np.ndarray):
        return list(x) if x.ndim == 3 else None
    if not isinstance(x, list | tuple):
        return None
    first = next((each for each in x if each is not None), None)
    if isinstance(first, list | set):
        nested = not first or isinstance(next(iter(first)), tuple | list | dict)
    else:
        nested = is_graph(first) or is_frame(first) or getattr(first, "ndim", 0) == 2
    return list(x) if nested or isinstance(first, EdgeList) or _is_igraph_matrix(first) else None


def _network(x: Any, names: Names, options: Record) -> Record:
    weighed = options.get("min_weight") is not None
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(x):
        return {"matrix": matrices.sparse(x, weighed), "surely_matrix": True}
    if _is_igraph_matrix(x):
        return {"matrix": matrices.dense(x.data, weighed), "surely_matrix": True}
    if is_graph(x):
        return graph(x, names, options.get("weight"))
    if isinstance(x, EdgeList):
        return x._record(names)
    if is_frame(x):
        return frame(x, names, weighed)
    if hasattr(x, "__array__") or isinstance(x, memoryview):
        array = np.asanyarray(x)
        if _holds_rows(array):
            return {"table": table(columns_of(array), names)}
        return {"matrix": matrices.dense(array, weighed)}
    if isinstance(x, str | bytes | dict | os.PathLike) or not isinstance(x, Iterable):
        raise TypeError(
            "x must be a matrix, a list or data frame of edges, or a NetworkX or igraph graph, "
            f"not {type(x).__name__}"
        )
    columns, ordered = columns_of(x), isinstance(x, Sequence)
    could_be_matrix = ordered and len(columns) not in (2, 3) and columns[0][0] is None
    if could_be_matrix and all(map(_is_cell, set(map(type, itertools.chain.from_iterable(x))))):
        return {"matrix": matrices.dense(x, weighed)}
    # The rows of a matrix have an order, and can be counted beforehand.
    return {"table": table(columns, names), "edges": not ordered}


def _is_cell(kind: type) -> bool:
    return issubclass(kind, Number | np.bool_ | None)


def _is_igraph_matrix(x: object) -> bool:
    return is_instance(x, "igraph", "Matrix")


def _holds_rows(array: Any) -> bool:
    """Whether an array may hold names, which no matrix of numbers could carry exactly."""
    kind = array.dtype.kind
    if array.ndim != 2:
        return bool(array.dtype.names) or (array.ndim == 1 and kind == "O")
    rows, columns = array.shape
    if columns == 2 or rows != columns:
        return columns == 2 or kind in "US" or (kind == "O" and str in set(map(type, array.flat)))
    return False
