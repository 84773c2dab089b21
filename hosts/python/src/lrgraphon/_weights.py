"""Weights, which matter only where they are 0 or missing."""

from collections.abc import Iterable
from numbers import Number
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._column_names import RELATIONS, TIMES, weight_column
from ._table import Column, Table, counted, numbers


def edge_weights(table: Table, ends: tuple[int, int], doubts: list[str]) -> Column | None:
    """A value for each row that is zero where it is no edge, or None if every row is one."""
    names = ["" if at in ends else name for at, name in enumerate(table.plain_names)]
    at = weight_column(names)
    weights = None if at is None else numbers(table.columns[at])
    if at is None or weights is None:
        _doubt_unnamed_zeros(table, max(ends), doubts)
        return None
    zeros = weights == 0
    # On a scale that runs through 0, as logarithms do, it is a weight like any other.
    if 0 < zeros.sum() < (weights < 0).sum():
        doubts.append(_kept_zeros(table, at, zeros, "more are negative, so drop those rows"))
        return np.where(zeros, 1, weights)
    return weights


def _doubt_unnamed_zeros(table: Table, last_end: int, doubts: list[str]) -> None:
    """The first numbers after the ends may be weights, but as well times or labels."""
    for at in range(last_end + 1, len(table.columns)):
        known = table.plain_names[at] in (*TIMES, *RELATIONS, "id")
        if not known and (values := numbers(table.columns[at])) is not None:
            if (zeros := values == 0).any():
                cure = 'it may be a time or a label; name it "weight", or drop those rows,'
                doubts.append(_kept_zeros(table, at, zeros, cure))
            return


def _kept_zeros(table: Table, at: int, zeros: NDArray[np.bool_], cure: str) -> str:
    return (
        f"every row was read as an edge, though the column {table.label(at)} is zero in "
        f"{counted(int(zeros.sum()), 'row')}: {cure} if 0 means no edge"
    )


def doubt_zero_edges(name: str, weights: Iterable[Any]) -> list[str]:
    """A graph declares its edges, so they stay. It may come from a table of all pairs."""
    zeros = sum(w is not None and isinstance(w, Number) and not w for w in weights)
    if not zeros:
        return []
    return [
        f"every edge of the graph was read, though {name!r} is zero for {counted(zeros, 'edge')}; "
        "delete those if 0 means no edge"
    ]
