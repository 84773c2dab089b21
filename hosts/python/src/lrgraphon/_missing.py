"""Missing cells. Loops are dropped anyway, so those on the diagonal do no harm."""

from collections.abc import Hashable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _abi as abi

_R_NA = np.iinfo(np.int32).min


def missing_value(what: str) -> ValueError:
    return ValueError(f'{what} is missing; pass na="zero" to read missing cells as no edge')


def missing_cell(row: int, column: int, names: Sequence[Hashable] | None) -> ValueError:
    cell = f"x[{row}, {column}]"
    if names is not None and not isinstance(names, range):
        cell += f", from {names[row]!r} to {names[column]!r},"
    return missing_value(cell)


def lacks_only_diagonal(graph: abi.lrg_graph, names: Sequence[Hashable]) -> bool:
    """Refuses a cell off the diagonal here, where the library might name one on it."""
    values = graph.borrowed.get("values")
    if values is None or (values.dtype.kind != "f" and values.dtype != np.int32):
        return False
    # NaN and R's NA both come out as the least.
    suspects = values.diagonal() if graph.layout == abi.LRG_DENSE else values
    if not _is_missing(suspects.min(initial=0)):
        return False
    for rows, columns in _missing_cells(graph):
        for at in np.flatnonzero(rows != columns)[:1]:
            raise missing_cell(int(rows[at]), int(columns[at]), names)
    return True


def _is_missing(values: Any) -> Any:
    return values == _R_NA if values.dtype == np.int32 else values != values


def _missing_cells(graph: abi.lrg_graph) -> Iterator[tuple[NDArray[Any], NDArray[Any]]]:
    """Their rows and columns, in parts."""
    arrays = graph.borrowed
    if graph.layout == abi.LRG_DENSE:
        for row, cells in enumerate(arrays["values"]):
            columns = np.flatnonzero(_is_missing(cells))
            yield np.full_like(columns, row), columns
        return
    entries = np.flatnonzero(_is_missing(arrays["values"]))
    if graph.layout == abi.LRG_EDGES:
        yield arrays["sources"][entries], arrays["targets"][entries]
        return
    outer = np.searchsorted(arrays["offsets"], entries, side="right") - 1
    inner = arrays["indices"][entries]
    yield (outer, inner) if graph.layout == abi.LRG_CSR else (inner, outer)
