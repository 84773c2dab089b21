"""Describes NumPy and SciPy matrices to the library, copying only what it cannot read in place."""

import copy
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _abi as abi
from ._values import contiguous

# uint32 is absent because 2**31 would read as missing.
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


def dense(x: Any, weighed: bool) -> abi.lrg_graph:
    """With `weighed` the sizes of cells matter, as they do wherever it may be another table."""
    cells = np.asarray(x)
    nodes, rows = _nodes_and_rows(cells.shape)
    masked = np.ma.getmask(x) if np.ma.isMaskedArray(x) else False
    cells = _readable(cells, weighed or rows > 0 or nodes <= 3, masked)
    if not any(cells.strides) or any(stride % cells.itemsize for stride in cells.strides):
        cells = cells.copy()
    row_stride, column_stride = (stride // cells.itemsize for stride in cells.strides)
    graph = _graph(nodes, abi.LRG_DENSE, values=cells)
    graph.rows, graph.row_stride, graph.column_stride = rows, row_stride, column_stride
    return graph


def sparse(x: Any, weighed: bool) -> abi.lrg_graph:
    if x.format not in ("csr", "csc", "coo"):
        x = x.tocoo()
    nodes, rows = _nodes_and_rows(x.shape)
    # SciPy adds repeated entries up, and stores whether it has any in the object that is asked.
    if (weighed or _may_cancel(x.data)) and not copy.copy(x).has_canonical_format:
        x = x.copy()
        x.sum_duplicates()
    values = np.ascontiguousarray(_readable(x.data, weighed))
    if x.format == "coo":
        return entries(x.shape, x.row, x.col, values)
    offsets, indices = _indices(x.indptr), _indices(x.indices)
    if offsets.size != x.shape[x.format == "csc"] + 1 or indices.size != values.size:
        raise ValueError("x is damaged: the lengths of its indptr, indices and data disagree")
    layout = abi.LRG_CSR if x.format == "csr" else abi.LRG_CSC
    graph = _graph(nodes, layout, values=values, offsets=offsets, indices=indices)
    graph.offset_type, graph.index_type = _VALUE_TYPES[offsets.dtype], _VALUE_TYPES[indices.dtype]
    graph.rows, graph.entries = rows, indices.size
    return graph


def entries(
    shape: tuple[int, ...],
    sources: NDArray[Any],
    targets: NDArray[Any],
    values: NDArray[Any] | None = None,
) -> abi.lrg_graph:
    sources, targets = _indices(sources), _indices(targets)
    if sources.dtype != targets.dtype:
        sources, targets = sources.astype(np.int64), targets.astype(np.int64)
    arrays = {"sources": sources, "targets": targets}
    if values is not None:
        arrays["values"] = values
    if any(array.size != sources.size for array in arrays.values()):
        raise ValueError("x is damaged: its arrays of entries differ in length")
    nodes, rows = _nodes_and_rows(shape)
    graph = _graph(nodes, abi.LRG_EDGES, **arrays)
    graph.index_type, graph.rows, graph.entries = _VALUE_TYPES[sources.dtype], rows, sources.size
    return graph


def _graph(nodes: int, layout: int, **arrays: NDArray[Any]) -> abi.lrg_graph:
    addresses = {name: array.ctypes.data for name, array in arrays.items()}
    graph = abi.lrg_graph(nodes=nodes, layout=layout, borrowed=arrays, **addresses)
    if "values" in arrays:
        graph.value_type = _VALUE_TYPES[arrays["values"].dtype]
    return graph


def _nodes_and_rows(shape: tuple[int, ...]) -> tuple[int, int]:
    """The library takes 0 for the rows of a square."""
    if len(shape) != 2:
        raise ValueError(f"x must be a square matrix or a table, but its shape is {shape}")
    if shape[0] == shape[1]:
        return int(shape[0]), 0
    if 0 in shape:
        raise ValueError(f"a side of the network has no nodes: the shape of x is {shape}")
    return int(shape[0] + shape[1]), int(shape[0])


def _readable(values: NDArray[Any], weighed: bool, masked: Any = False) -> NDArray[Any]:
    """The values themselves if possible. Unless `weighed`, a copy tells only which are zero."""
    dtype, whole = values.dtype, masked is False or not masked.any()
    # These two are lent as their twins of the other sign.
    misread = (
        weighed
        and dtype in (np.int8, np.uint64)
        and values.view(f"i{dtype.itemsize}").min(initial=0) < 0
    )
    if dtype in _VALUE_TYPES and values.flags.aligned and whole and not misread:
        return values
    if dtype.kind == "O":
        try:
            values = values.astype(np.float64)
        except (TypeError, ValueError) as error:
            raise TypeError(f"x must hold numbers: {error}") from None
    elif dtype.kind not in "biufc":
        raise TypeError(f"x must hold numbers, not {dtype}")
    if weighed and dtype.kind != "c":
        values = values.astype(np.float32 if dtype.itemsize <= 2 else np.float64)
        values[masked] = np.nan
        return values
    edges: NDArray[np.bool_] = values != 0
    missing = masked | np.isnan(values) if values.dtype.kind in "fc" else masked
    return np.where(missing, np.float32("nan"), edges) if np.any(missing) else edges


def _indices(indices: NDArray[Any]) -> NDArray[Any]:
    if indices.dtype.kind not in "iu":
        raise TypeError(f"the indices of x must be integers, not {indices.dtype}")
    return contiguous(indices, np.int32 if indices.dtype == np.int32 else np.int64)


def _may_cancel(values: NDArray[Any]) -> bool:
    kind = values.dtype.kind
    return kind == "c" or (kind not in "bu" and not values.min(initial=0) >= 0)
