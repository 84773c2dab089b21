"""Tells an adjacency matrix from a list of edges, among arrays and plain collections."""

from collections.abc import Iterable, Sequence, Sized
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _layouts as layouts
from ._edge_list import as_table, read_table
from ._reading import Reading, Rules
from ._table import Table, array_table, has_fractions, is_binary, is_header, numbers, rows_table


def read_array(x: Any, rules: Rules) -> Reading:
    array = np.asanyarray(x)
    if array.dtype.names:
        return read_table(array_table(array), rules)
    if array.ndim != 2 or array.shape[0] == array.shape[1] != 2:
        return Reading(layouts.dense(array, rules.bipartite), doubts=doubt_small_square(array))
    if array.shape[1] == 2:
        table = array_table(array)
        # As a list of edges, zeros and ones would have only two nodes.
        if not _holds_numbers(table) or not (len(array) == 2 or _is_binary(table)):
            return read_table(table, rules)
    reading = Reading(layouts.dense(array, rules.bipartite))
    if array.shape == (2, 2):
        reading.doubts += doubt_small_square(array)
    elif not is_binary(np.ma.filled(array, 0).astype(np.float64) if _is_odd(array) else array):
        # Edges with a weight, or two rows of ends, have these shapes too.
        if array.shape[1] == 3 or len(array) == 2:
            raise layouts.not_square(array.shape)
        if not rules.bipartite:
            reading.doubts.append(
                f"this array was read as a two-mode table, whose {len(array)} rows and "
                f"{array.shape[1]} columns are the nodes; if it is one pass bipartite=True, and if "
                "it is a list of edges, lrgraphon.EdgeList(x)"
            )
    return reading


def read_collection(rows: Iterable[Any], rules: Rules) -> Reading:
    if not isinstance(rows, Sequence):
        return read_table(as_table(rows), rules)
    large_square = len(rows) > 3 and isinstance(rows[0], Sized) and len(rows[0]) == len(rows)
    if large_square and not is_header(rows[0]):
        return read_array(rows, rules)
    table = rows_table(rows)
    if table.names:
        return read_table(table, rules)
    width = len(table.columns)
    if _holds_numbers(table) and (width == table.rows or width not in (2, 3) or _is_binary(table)):
        return read_array(rows, rules)
    one_kind = len({column.dtype.kind for column in table.columns}) == 1
    if width not in (2, 3) or (table.rows == 2 and width > 2 and one_kind):
        raise layouts.not_square((table.rows, width))
    return read_table(table, rules)


def _is_odd(array: NDArray[Any]) -> bool:
    return array.dtype == object or np.ma.isMaskedArray(array)


def _is_binary(table: Table) -> bool:
    cells = (numbers(column) for column in table.columns)
    return table.rows > 2 and all(each is not None and is_binary(each) for each in cells)


def _holds_numbers(table: Table) -> bool:
    """Text that spells a number is still a name."""
    objects = (column for column in table.columns if column.dtype == object)
    return not any(isinstance(cell, str | tuple) for column in objects for cell in column)


def doubt_small_square(cells: NDArray[Any]) -> list[str]:
    """Two pairs or three weighted pairs, rather than zeros and ones or an empty diagonal."""
    if cells.shape not in ((2, 2), (3, 3)) or cells.dtype.kind not in "iuf":
        return []
    ends = np.asarray(cells)[:, :2]
    if has_fractions(ends) or not (ends.min() >= 0 and ends.max() > 1 and cells.diagonal().any()):
        return []
    return [
        "this small square was read as an adjacency matrix; if it is a list of edges, pass "
        "lrgraphon.EdgeList(x)"
    ]
