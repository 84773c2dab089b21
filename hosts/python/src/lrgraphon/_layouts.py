"""Describes NumPy and SciPy data to the library, copying only what it cannot read in place."""

import copy
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _abi as abi
from ._arguments import contiguous

# Only zero or not matters, so signs do not. uint32 is absent because 2**31 would read as missing.
_VALUE_TYPES: dict[np.dtype[Any], int] = {
    np.dtype(np.float64): abi.LRG_F64,
    np.dtype(np.float32): abi.LRG_F32,
    np.dtype(np.int64): abi.LRG_I64,
    np.dtype(np.uint64): abi.LRG_I64,
    np.dtype(np.int32): abi.LRG_I32,
    np.dtype(np.uint8): abi.LRG_U8,
    np.dtype(np.int8): abi.LRG_U8,
    np.dtype(np.bool_): abi.LRG_U8,
}
_R_NA = np.iinfo(np.int32).min


def dense(x: Any, bipartite: bool | None) -> abi.lrg_graph:
    cells = np.asarray(x)
    nodes, rows = _nodes_and_rows(cells.shape, bipartite)
    cells = readable(cells, np.ma.getmask(x) if np.ma.isMaskedArray(x) else False)
    if not any(cells.strides) or any(stride % cells.itemsize for stride in cells.strides):
        cells = cells.copy()
    row_stride, column_stride = (stride // cells.itemsize for stride in cells.strides)
    graph = _graph(nodes, abi.LRG_DENSE, values=cells)
    graph.rows, graph.row_stride, graph.column_stride = rows, row_stride, column_stride
    return graph


def sparse(x: Any, bipartite: bool | None) -> abi.lrg_graph:
    nodes, rows = _nodes_and_rows(x.shape, bipartite)
    if x.format not in ("csr", "csc", "coo"):
        x = x.tocoo()
    if _repeats_may_cancel(x):
        x = x.copy()
        x.sum_duplicates()
    values = np.ascontiguousarray(readable(x.data))
    if x.format == "coo":
        graph = edge_list(nodes, x.row, x.col, values)
        graph.rows = rows
        return graph
    offsets, indices = _indices(x.indptr), _indices(x.indices)
    if offsets.size != x.shape[x.format == "csc"] + 1 or indices.size != values.size:
        raise ValueError("x is damaged: the lengths of its indptr, indices and data disagree")
    layout = abi.LRG_CSR if x.format == "csr" else abi.LRG_CSC
    graph = _graph(nodes, layout, values=values, offsets=offsets, indices=indices)
    graph.offset_type, graph.index_type = _VALUE_TYPES[offsets.dtype], _VALUE_TYPES[indices.dtype]
    graph.rows, graph.entries = rows, indices.size
    return graph


def edge_list(
    nodes: int, sources: NDArray[Any], targets: NDArray[Any], values: NDArray[Any] | None = None
) -> abi.lrg_graph:
    sources, targets = _indices(sources), _indices(targets)
    if sources.dtype != targets.dtype:
        sources, targets = sources.astype(np.int64), targets.astype(np.int64)
    arrays = {"sources": sources, "targets": targets}
    if values is not None:
        arrays["values"] = values
    if any(array.size != sources.size for array in arrays.values()):
        raise ValueError("x is damaged: its arrays of entries differ in length")
    graph = _graph(nodes, abi.LRG_EDGES, **arrays)
    graph.index_type, graph.entries = _VALUE_TYPES[sources.dtype], sources.size
    return graph


def renumbered(graph: abi.lrg_graph, places: NDArray[np.int64], nodes: int) -> abi.lrg_graph:
    """A list of edges with its nodes at new places, and without those whose place is -1."""
    sources, targets, values = _entries(graph)
    sources, targets = places[sources], places[targets]
    inside = (sources >= 0) & (targets >= 0)
    values = None if values is None else values[inside]
    return edge_list(nodes, sources[inside], targets[inside], values)


def union(graphs: Sequence[abi.lrg_graph]) -> abi.lrg_graph:
    """One list of the entries of graphs on the same nodes."""
    sources, targets, values = zip(*map(_entries, graphs), strict=True)
    cells = [
        np.ones(len(s)) if v is None else _marked(v) for s, v in zip(sources, values, strict=True)
    ]
    return edge_list(graphs[0].nodes, *map(np.concatenate, (sources, targets, cells)))


def _marked(values: NDArray[Any]) -> NDArray[Any]:
    """With NaN for R's NA, which only its own type would show."""
    return np.where(values == _R_NA, np.nan, values) if values.dtype == np.int32 else values


def _entries(graph: abi.lrg_graph) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any] | None]:
    """The two nodes of each entry, and its value if it has one."""
    arrays = graph.borrowed
    values = arrays.get("values")
    if graph.layout == abi.LRG_DENSE:
        rows, columns = np.nonzero(values)
        values = values[rows, columns]
    elif graph.layout == abi.LRG_EDGES:
        rows, columns = arrays["sources"], arrays["targets"]
    else:
        lengths = np.diff(arrays["offsets"])
        lines = np.repeat(np.arange(len(lengths)), lengths)
        ends = lines, arrays["indices"][: len(lines)]
        rows, columns = ends if graph.layout == abi.LRG_CSR else ends[::-1]
        values = values[: len(lines)]
    return rows, columns + np.int64(graph.rows), values


def _graph(nodes: int, layout: int, **arrays: NDArray[Any]) -> abi.lrg_graph:
    addresses = {name: array.ctypes.data for name, array in arrays.items()}
    graph = abi.lrg_graph(nodes=nodes, layout=layout, borrowed=arrays, **addresses)
    if "values" in arrays:
        graph.value_type = _VALUE_TYPES[arrays["values"].dtype]
    return graph


def not_square(shape: tuple[int, ...]) -> ValueError:
    ways = []
    if len(shape) == 2:
        if shape[0] == 2:
            ways.append("a 2 by E index as lrgraphon.EdgeList.from_edge_index(x)")
        ways.append("a list of edges, one a row, as lrgraphon.EdgeList(x)")
        ways.append("and a two-mode table as x != 0, which is fitted as bipartite")
    hint = f"; pass {', '.join(ways)}" if ways else ""
    return ValueError(f"x must be a square matrix here, but its shape is {shape}{hint}")


def _nodes_and_rows(shape: tuple[int, ...], bipartite: bool | None) -> tuple[int, int]:
    """The rows are 0 unless they are other nodes than the columns."""
    if len(shape) != 2 or (shape[0] != shape[1] and bipartite is False):
        raise not_square(shape)
    if shape[0] == shape[1] and not bipartite:
        return int(shape[0]), 0
    if 0 in shape:
        raise ValueError(f"a side of the network has no nodes: the shape of x is {shape}")
    return int(shape[0] + shape[1]), int(shape[0])


def readable(values: NDArray[Any], masked: Any = False) -> NDArray[Any]:
    """The values themselves if possible; otherwise whether each is zero, with NaN if missing."""
    if (
        values.dtype in _VALUE_TYPES
        and values.flags.aligned
        and (masked is False or not masked.any())
    ):
        return values
    if values.dtype == object:
        try:
            values = values.astype(np.float64)
        except (TypeError, ValueError) as error:
            raise TypeError(f"x must hold numbers: {error}") from None
    if values.dtype.kind not in "biufc":
        raise TypeError(f"x must hold numbers, not {values.dtype}")
    edges: NDArray[np.bool_] = values != 0
    missing = masked | np.isnan(values) if values.dtype.kind in "fc" else masked
    return np.where(missing, np.float32("nan"), edges) if np.any(missing) else edges


def _indices(indices: NDArray[Any]) -> NDArray[Any]:
    if indices.dtype.kind not in "iu":
        raise TypeError(f"the indices of x must be integers, not {indices.dtype}")
    return contiguous(indices, np.int32 if indices.dtype == np.int32 else np.int64)


def _repeats_may_cancel(x: Any) -> bool:
    """SciPy adds repeated entries up, while the library takes any nonzero one as an edge."""
    if x.data.dtype.kind in "bu" or (x.data.dtype.kind != "c" and x.data.min(initial=0) >= 0):
        return False
    # SciPy stores the answer in the object that is asked.
    return not copy.copy(x).has_canonical_format
