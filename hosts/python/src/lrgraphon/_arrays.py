"""Tells an adjacency matrix from a list of edges, among arrays and plain collections."""

from collections.abc import Iterable, Sequence, Sized
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _layouts as layouts
from ._edge_list import as_table, read_table
from ._reading import Reading
from ._table import Table, array_table, has_fractions, is_binary, is_header, rows_table


def read_array(x: Any, missing_as_zero: bool) -> Reading:
    array = np.asanyarray(x)
    if array.dtype.names:
        return read_table(array_table(array), missing_as_zero)
    if array.ndim == 2 and array.shape[1] == 2:
        table = array_table(array)
        if len(array) != 2 or not _holds_numbers(table):
            return _read_rows(table, missing_as_zero)
    return Reading(layouts.dense(array), doubts=doubt_small_square(array))


def read_collection(rows: Iterable[Any], missing_as_zero: bool) -> Reading:
    if not isinstance(rows, Sequence):
        return read_table(as_table(rows), missing_as_zero)
    large_square = len(rows) > 3 and isinstance(rows[0], Sized) and len(rows[0]) == len(rows)
    if large_square and not is_header(rows[0]):
        return read_array(rows, missing_as_zero)
    table = rows_table(rows)
    if table.names:
        return read_table(table, missing_as_zero)
    if len(table.columns) == table.rows and _holds_numbers(table):
        return read_array(rows, missing_as_zero)
    return _read_rows(table, missing_as_zero)


def _read_rows(table: Table, missing_as_zero: bool) -> Reading:
    width = len(table.columns)
    kinds = {column.dtype.kind for column in table.columns}
    could_be_index = table.rows == 2 and width > 2 and len(kinds) == 1
    # As a list of edges, zeros and ones would have only two nodes.
    binary = table.rows > 2 and _holds_numbers(table) and all(map(is_binary, table.columns))
    if width not in (2, 3) or could_be_index or binary:
        raise layouts.not_square((table.rows, width))
    return read_table(table, missing_as_zero)


def _holds_numbers(table: Table) -> bool:
    """Text that spells a number is still a name."""
    objects = (column for column in table.columns if column.dtype == object)
    return not any(isinstance(cell, str | tuple) for column in objects for cell in column)


def doubt_small_square(cells: NDArray[Any]) -> list[str]:
    """Two pairs or three weighted pairs, rather than zeros and ones or an empty diagonal."""
    if len(cells) not in (2, 3) or cells.dtype.kind not in "iuf":
        return []
    ends = np.asarray(cells)[:, :2]
    if has_fractions(ends) or not (ends.min() >= 0 and ends.max() > 1 and cells.diagonal().any()):
        return []
    return [
        "this small square was read as an adjacency matrix; if it is a list of edges, pass "
        "lrgraphon.EdgeList(x)"
    ]
