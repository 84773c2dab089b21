"""Hands the data frames of pandas, polars and Arrow to the library, which judges what they hold."""

import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _matrices as matrices
from ._names import Names, name_tuple
from ._values import Record, Table

# Any narrower frame could be a list of edges.
_LEAST_MATRIX_COLUMNS = 4


def is_instance(x: object, module: str, name: str) -> bool:
    """Does not import the module: if it made `x`, it is loaded already."""
    return isinstance(x, getattr(sys.modules.get(module), name, ()))


def is_frame(x: object) -> bool:
    # The class is asked, since a lazy frame works to answer.
    named = hasattr(type(x), "columns") or hasattr(type(x), "column_names")
    return named or (is_instance(x, "pandas", "Series") and x.index.nlevels > 1)  # type: ignore[attr-defined]


def has_own_labels(x: Any) -> bool:
    """Whether a frame's labels cannot be a file's first edge, which `read_csv` leaves as text."""
    if not is_instance(x, "pandas", "DataFrame"):
        return False
    labels = list(x.columns)
    # Labels that count up are no header, and the first row may be one.
    counted = any(labels == list(range(first, first + len(labels))) for first in (0, 1))
    return not counted and not all(isinstance(each, str) for each in labels)


def frame(x: Any, names: Names, weighed: bool = False, edges: bool = False) -> Record:
    if is_instance(x, "pandas", "Series"):
        # A value for each pair, as `groupby` and `stack` give.
        return frame(x.to_frame("weight" if x.name is None else x.name), names, edges=True)
    if is_instance(x, "pandas", "DataFrame"):
        return _pandas(x, names, weighed, edges)
    if is_instance(x, "polars", "LazyFrame"):
        x = x.collect()
    labels = x.column_names if hasattr(x, "column_names") else x.columns
    columns = [(str(label), names.column(_cells(x[label]))) for label in labels]
    return {"table": Table(list(columns)), "edges": edges}


def _pandas(x: Any, names: Names, weighed: bool, edges: bool) -> Record:
    index, numeric = x.index, all(dtype.kind in "biuf" for dtype in x.dtypes)
    plain = index.name is None and index.equals(sys.modules["pandas"].RangeIndex(len(index)))
    # `crosstab` and `pivot` name the axis of the columns.
    record = {"cross_table": numeric and not plain and x.columns.name is not None}
    if numeric and not edges and (x.shape[1] >= _LEAST_MATRIX_COLUMNS or x.columns.nlevels > 1):
        sparse = any(hasattr(dtype, "fill_value") for dtype in x.dtypes)
        if sparse or (len(index) == x.shape[1] and set(index) == set(x.columns)):
            return record | {
                "matrix": _sparse(x) if sparse else matrices.dense(_dense(x), weighed),
                "row_names": names.declare(name_tuple(index)),
                "column_names": names.declare(name_tuple(x.columns)),
            }
    if index.nlevels > 1:
        return _pandas(x.reset_index(allow_duplicates=True), names, weighed, edges)
    columns = [(str(label), names.column(_cells(cells))) for label, cells in x.items()]
    return record | {
        "table": Table(list(columns)),
        "edges": edges,
        "row_names": None if plain else names.column(_cells(index)),
        "row_names_name": None if index.name is None else str(index.name),
    }


def _cells(column: Any) -> Any:
    """An array, or a list wherever NumPy would lose a gap or round a number."""
    if hasattr(column, "to_pylist"):
        return column.to_pylist() if column.null_count else np.asarray(column)
    if hasattr(column, "null_count"):
        plain = column.dtype.is_numeric() and not column.null_count()
        return column.to_numpy() if plain else column.to_list()
    if hasattr(column, "tolist") and not isinstance(column.dtype, np.dtype):
        return (
            column.tolist()
            if column.dtype.kind not in "biuf" or column.hasnans
            else column.to_numpy()
        )
    return np.asarray(column)


def _dense(x: Any) -> NDArray[Any]:
    cells: NDArray[Any] = x.to_numpy()
    return x.to_numpy(float, na_value=np.nan) if cells.dtype == object else cells


def _sparse(x: Any) -> Any:
    """Column by column, so that nothing is made dense."""
    rows, values = zip(*(_stored(cells) for _, cells in x.items()), strict=True)
    columns = np.repeat(np.arange(len(rows)), [len(each) for each in rows])
    cells = np.concatenate(values, dtype=np.float64)
    return matrices.entries(x.shape, np.concatenate(rows), columns, cells)


def _stored(column: Any) -> tuple[NDArray[Any], NDArray[Any]]:
    """The rows of a column that may be edges, and their values."""
    if hasattr(column.dtype, "fill_value"):
        stored, filler = column.array.sp_values, column.dtype.fill_value
        # pandas leaves NaN out of sparse floats. Those are non-edges, unless zeros are stored too.
        if stored.all() if sys.modules["pandas"].isna(filler) else filler == 0:
            return column.array.sp_index.to_int_index().indices, stored
    values = column.to_numpy(float, na_value=np.nan)
    rows = np.flatnonzero(values)
    return rows, values[rows]
