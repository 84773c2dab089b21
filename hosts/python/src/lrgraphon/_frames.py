"""Reads a pandas data frame: an adjacency matrix, a two-mode table or a list of edges."""

import sys
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _layouts as layouts
from ._arrays import doubt_small_square
from ._column_names import TIMES, WEIGHTS, named_as_pair, named_ends, plain
from ._edge_list import read_table
from ._end_columns import holds_row_names
from ._missing import missing_cell
from ._names import name_tuple
from ._reading import Reading, Rules, two_sides
from ._table import (
    Column,
    Table,
    column,
    frame_column,
    frame_table,
    is_binary,
    is_distinct,
    is_header,
    key,
    numbers,
    rows_table,
)

# Counts of visits or of species are mostly zero, while node 0 is at few edges.
_LEAST_ZEROS = 0.25
_AS_EDGES = 'name the columns of the ends "source" and "target"'
_AS_TWO_MODE = "x != 0 with bipartite=True"
_NO_ADJACENCY = (
    "this square data frame is no adjacency matrix, whose index and columns name the same nodes; "
    f"for a list of edges {_AS_EDGES}, and for a two-mode table pass {_AS_TWO_MODE}"
)


def read_frame(frame: Any, rules: Rules) -> Reading:
    if adjacency := _read_adjacency(frame, rules):
        return adjacency
    if len(frame) > 1 and frame.columns.dtype.kind == "i" and is_header(frame.iloc[0]):
        return read_table(rows_table(frame.to_numpy().tolist()), rules)
    if _has_end_in_index(frame):
        frame = frame.reset_index()
    named = named_ends([plain(str(name)) for name in frame.columns])
    if named or len(frame) < 2 or frame.shape[1] < 2:
        return read_table(frame_table(frame), rules)
    cells = frame.set_index(frame.columns[0]) if _has_label_column(frame) else frame
    doubts: list[str] = []
    if all(dtype.kind in "biuf" for dtype in cells.dtypes) and cells.shape[1] > 1:
        pivoted = cells.columns.name is not None
        square = cells.shape[1] == len(cells) > 2
        if square and not (pivoted or rules.bipartite or _has_two_name_sets(cells)):
            raise ValueError(_NO_ADJACENCY)
        if pivoted or (rules.bipartite and cells.shape[1] > 3) or _is_two_mode(cells, doubts):
            return _read_two_mode(cells, rules)
        if square:
            raise ValueError(_NO_ADJACENCY)
    reading = read_table(frame_table(frame), rules)
    reading.doubts += doubts
    return reading


def _has_two_name_sets(frame: Any) -> bool:
    worded = frame.index.dtype.kind == "O" and frame.columns.dtype.kind == "O"
    return worded and set(map(_text, frame.index)).isdisjoint(map(_text, frame.columns))


def _has_end_in_index(frame: Any) -> bool:
    """As after `groupby`, `set_index` or `read_csv(index_col=0)`."""
    index = frame.index
    if index.name is None or index.name in frame.columns:
        return bool(index.nlevels > 1)
    names = [plain(str(name)) for name in (index.name, *frame.columns)]
    if ends := named_ends(names):
        return 0 in ends
    return len(names) < 3 or not (index.is_unique or named_as_pair(names, (1, 2)))


def _read_adjacency(frame: Any, rules: Rules) -> Reading | None:
    if frame.shape[1] == len(frame) + 1:
        frame = frame.iloc[:, 1:].set_axis(frame.iloc[:, 0])
    nodes = len(frame)
    places = _column_places(frame) if frame.shape[1] == nodes else None
    if places is None:
        return None
    if rules.bipartite:
        return _read_two_mode(frame, rules)
    names = name_tuple(frame.index, nodes)
    if any(map(_is_sparse, frame.dtypes)):
        return _read_entries(frame, names, places, rules)
    if (places != np.arange(nodes)).any():
        frame = frame.iloc[:, np.argsort(places)]
    cells, numbered = frame.to_numpy(), names == tuple(range(nodes))
    if cells.dtype == object:
        cells = np.where(frame.isna().to_numpy(), np.array(None), cells)
        if numbered and nodes <= 3 and numbers(cells.ravel()) is None:
            return None
        # A mark such as "-" on the diagonal makes text of a whole column.
        marks = [k for k in range(nodes) if numbers(cells[k, k : k + 1]) is None]
        cells[marks, marks] = 0
    doubts = doubt_small_square(cells) if numbered else []
    return Reading(layouts.dense(cells, False), names, doubts=doubts)


def _column_places(frame: Any) -> NDArray[np.int64] | None:
    """Each column's row. `read_csv` makes numbers of the index but not of the header."""
    if list(frame.index) == list(frame.columns):
        return np.arange(len(frame))
    rows = {_text(name): row for row, name in enumerate(frame.index)}
    places = np.array([rows.get(_text(name), -1) for name in frame.columns])
    return places if np.array_equal(np.sort(places), np.arange(len(frame))) else None


def _text(name: Hashable) -> str:
    return str(key(name))


def _is_sparse(dtype: Any) -> bool:
    return hasattr(dtype, "fill_value")


def _is_filled_with_gaps(dtype: Any) -> bool:
    return bool(sys.modules["pandas"].isna(dtype.fill_value))


def _read_entries(
    frame: Any, names: Sequence[Hashable], places: NDArray[np.int64], rules: Rules
) -> Reading:
    """Reads column by column, so that nothing sparse is made dense. Row k is node k."""
    rows, values = map(list, zip(*(_stored(series) for _, series in frame.items()), strict=True))
    missing = 0
    # pandas leaves NaN out of sparse floats. Those are the non-edges, unless zeros are stored too.
    for at, (dtype, place) in enumerate(zip(frame.dtypes, places, strict=True)):
        if _is_sparse(dtype) and _is_filled_with_gaps(dtype) and (values[at] == 0).any():
            absent = np.setdiff1d(np.arange(len(frame)), np.append(rows[at], place))
            if absent.size and rules.na == "error":
                raise missing_cell(int(absent[0]), int(place), names)
            if rules.na == "unobserved":
                rows[at] = np.append(rows[at], absent)
                values[at] = np.append(values[at], np.full(absent.size, np.nan))
            else:
                missing += absent.size
    columns = np.repeat(places, [len(each) for each in rows])
    cells = layouts.readable(np.concatenate(values))
    graph = layouts.edge_list(len(names), np.concatenate(rows), columns, cells)
    return Reading(graph, names, missing=missing)


def _stored(series: Any) -> tuple[NDArray[Any], Column]:
    """The rows of a column that may be edges, and their values."""
    dtype = series.dtype
    if _is_sparse(dtype) and (_is_filled_with_gaps(dtype) or dtype.fill_value == 0):
        return series.array.sp_index.to_int_index().indices, series.array.sp_values
    values = numbers(frame_column(series))
    if values is None:
        raise TypeError(f"x must hold numbers, but its column {series.name!r} does not")
    rows = np.flatnonzero(values)
    return rows, values[rows]


def _values(frame: Any) -> list[Column]:
    return [_stored(series)[1] for _, series in frame.items()]


def _has_label_column(frame: Any) -> bool:
    if not all(dtype.kind in "biuf" for dtype in frame.dtypes.iloc[1:]) or frame.shape[1] < 3:
        return False
    first = Table([str(frame.columns[0])], [frame_column(frame.iloc[:, 0])])
    if not is_distinct(first.columns[0]):
        return False
    if first.columns[0].dtype == object or holds_row_names(first, 0):
        return True
    return frame.shape[1] > 3 and all(map(is_binary, _values(frame.iloc[:, 1:])))


def _is_two_mode(frame: Any, doubts: list[str]) -> bool:
    """Leaves a doubt if it could be one but is not taken as one."""
    names = [plain(str(name)) for name in frame.columns]
    values = _values(frame)
    # As a list of edges, zeros and ones would have only two nodes.
    if all(map(is_binary, values)):
        return len(frame) > 2 or frame.index.dtype.kind == "O"
    if any(name in (*WEIGHTS, *TIMES) for name in names):
        return False
    zeros = 1 - np.array([np.count_nonzero(np.nan_to_num(each)) for each in values]) / len(frame)
    worded = frame.index.dtype.kind == "O" and numbers(column(frame.index.tolist())) is None
    counts = worded and np.count_nonzero(zeros) >= 2 and zeros.mean() >= _LEAST_ZEROS
    paired = named_as_pair(names, (0, 1))
    if counts and not paired:
        return True
    if counts or (not paired and len(values) > 2 and (worded or zeros[:2].min() >= _LEAST_ZEROS)):
        doubts.append(
            f"this data frame was read as a list of edges; if it is one, {_AS_EDGES}, and if it is "
            f"a two-mode table, pass {_AS_TWO_MODE}"
        )
    return False


def _read_two_mode(frame: Any, rules: Rules) -> Reading:
    names = list(name_tuple(map(key, frame.index), len(frame)))
    columns = name_tuple(map(key, frame.columns), frame.shape[1])
    rows = {} if rules.bipartite else {str(name): row for row, name in enumerate(names)}
    shared = [text for text in map(str, columns) if text in rows]
    unnamed = names == list(range(len(frame))) and frame.index.name is None
    if not rules.bipartite and (unnamed or any(text.isdigit() for text in shared)):
        raise ValueError(
            f"this data frame of {len(frame)} by {frame.shape[1]} cells is neither square nor a "
            "list of edges; read a matrix that has no header with header=None, and for a two-mode "
            "table pass bipartite=True"
        )
    places = []
    for name in columns:
        places.append(rows.get(str(name), len(names)))
        names += [name] * (places[-1] == len(names))
    reading = _read_entries(frame, tuple(names), np.array(places), rules)
    reading.by_name, reading.listed_once = True, not shared
    if not shared and rules.bipartite is not False:
        reading.sides = two_sides(len(frame), len(names))
    if not rules.bipartite:
        merged = ", with a row and a column of one name as one node" if shared else ""
        reading.doubts.append(
            f"this data frame was read as a two-mode table, whose {len(frame)} rows and "
            f"{len(places)} columns are the nodes{merged}; bipartite=True says that they are two "
            f"sides, and if it is a list of edges, {_AS_EDGES}"
        )
    return reading
