"""Hands rows and arrays to the library as columns, and lists of edges that say what they are."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from numbers import Number
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._frames import frame, is_frame
from ._names import Names, listed_nodes, name_tuple
from ._values import Record, Table

Columns = list[tuple[str | None, Any]]


class EdgeList:
    """Says that a table lists edges, and perhaps what its nodes are. It stands for a network.

    Args:
        edges: Rows like (a, b) or (a, b, weight), or an array or data frame of such rows.
        nodes: All the nodes in their order, with those that have no edge, or n for `range(n)`.

    Examples:
        >>> fit = fit_graphon(EdgeList([(0, 1), (1, 2)], nodes=4))
    """

    def __init__(self, edges: Any, nodes: int | Iterable[Hashable] | None = None) -> None:
        if isinstance(edges, str | dict) or not (isinstance(edges, Iterable) or is_frame(edges)):
            kind = type(edges).__name__
            raise TypeError(f"edges must be rows, an array or a data frame, not {kind}")
        if isinstance(nodes, str) or not isinstance(nodes, Number | Iterable | None):
            raise TypeError(f"nodes must be a number or the nodes' names, not {nodes!r}")
        self._edges = edges if is_frame(edges) else columns_of(edges)
        self._nodes = name_tuple(nodes) if isinstance(nodes, Iterable) else nodes
        if isinstance(self._edges, list) and len(self._edges) > 3:
            label, cells = self._edges[0]
            if label is None and len(cells) == 2:
                raise ValueError(
                    "edges must have a row for each edge; for two rows of sources and targets use "
                    "lrgraphon.EdgeList.from_edge_index, or transpose them"
                )

    @classmethod
    def from_edge_index(cls, index: ArrayLike, nodes: int | None = None) -> "EdgeList":
        """The edges of a 2 by E array of node numbers, as PyTorch Geometric has them.

        The nodes are `range(nodes)`, by default up to the largest number.
        """
        ends = np.asarray(index)
        if ends.ndim != 2 or len(ends) != 2:
            raise ValueError(f"an edge index must have shape (2, E), not {ends.shape}")
        if ends.size and ends.dtype.kind not in "iu":
            raise TypeError(f"an edge index must hold integers, not {ends.dtype}")
        return cls(ends.T, max(1, int(ends.max(initial=0)) + 1) if nodes is None else nodes)

    def _record(self, names: Names) -> Record:
        nodes = names.column(self._nodes) if isinstance(self._nodes, tuple) else self._nodes
        if isinstance(self._edges, list):
            return {"table": table(self._edges, names), "edges": True, "nodes": nodes}
        return frame(self._edges, names, edges=True) | {"nodes": nodes}

    def __repr__(self) -> str:
        rows = len(self._edges[0][1] if isinstance(self._edges, list) else self._edges)
        return f"<EdgeList: {rows} row{'' if rows == 1 else 's'}>"


def table(columns: Columns, names: Names) -> Table:
    return Table([(label, names.column(cells)) for label, cells in columns])


def columns_of(rows: Any) -> Columns:
    """Those of an array, or of any iterable of rows."""
    if hasattr(rows, "__array__"):
        array = np.asanyarray(rows)
        if array.ndim == 1 and array.dtype.names:
            return [(label, array[label]) for label in array.dtype.names]
        if array.ndim == 2:
            cells = np.asarray(array) if isinstance(array, np.matrix) else array
            return [(None, column) for column in cells.T]
        if array.ndim != 1 or array.dtype != object:
            raise ValueError(
                f"edges must have a row for each edge, but their shape is {array.shape}"
            )
    return _columns_of_rows(list(rows))


def _columns_of_rows(rows: Sequence[Any]) -> Columns:
    kinds = set(map(type, rows))
    if rows and all(issubclass(kind, Mapping) for kind in kinds):
        return attribute_columns(rows, None)
    if any(issubclass(k, str | bytes | Mapping) or not hasattr(k, "__len__") for k in kinds):
        raise ValueError("each edge must be like (a, b) or (a, b, weight)")
    if len(widths := set(map(len, rows))) > 1:
        raise ValueError(f"the rows differ in length, from {min(widths)} to {max(widths)}")
    cells: list[Sequence[Any]] = [*zip(*rows, strict=True)] or [(), ()]
    # NetworkX gives each edge a dictionary of its attributes, where a weight is 1 by default.
    if rows and len(cells) == 3 and all(isinstance(cell, dict) for cell in cells[2]):
        return [("source", cells[0]), ("target", cells[1]), *attribute_columns(cells[2], 1)]
    labels = getattr(rows[0] if rows else None, "_fields", [None] * len(cells))
    return list(zip(labels, cells, strict=False))


def attribute_columns(rows: Sequence[Mapping[Any, Any]], absent: object) -> Columns:
    keys = dict.fromkeys(key for row in rows for key in row)
    return [(str(key), [row.get(key, absent) for row in rows]) for key in keys]


def ends_of(pairs: Any, name: str = "pairs") -> tuple[Any, Any]:
    """The first nodes of some pairs, and the second."""
    if getattr(pairs, "shape", ())[1:] == (2,):
        sources, targets = np.asarray(pairs).T
        return listed_nodes(sources), listed_nodes(targets)
    listed = list(pairs)
    for pair in listed:
        if isinstance(pair, str) or not hasattr(pair, "__len__") or len(pair) != 2:
            raise ValueError(f"{name} must be like [(a, b), (c, d)], but it holds {pair!r}")
    sources, targets = zip(*listed, strict=True) if listed else ((), ())
    return sources, targets


def pairs_record(pairs: Any, names: Names, name: str = "pairs") -> Record | Table:
    if is_frame(pairs):
        found: Table = frame(pairs, names, edges=True)["table"]
        return found
    return dict(zip(("source", "target"), map(names.column, ends_of(pairs, name)), strict=True))
