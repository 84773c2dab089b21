"""Lists of edges."""

import numbers
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _layouts as layouts
from ._arguments import is_instance, whole
from ._column_names import is_pair
from ._end_columns import end_columns
from ._names import Names, name_tuple
from ._reading import Reading, Rules, two_sides
from ._table import (
    Column,
    Table,
    array_table,
    counted,
    frame_table,
    gaps,
    key,
    rows_table,
)
from ._weights import edge_weights

Rows = NDArray[np.int64]


class EdgeList:
    """Says that a table lists edges, and perhaps what its nodes are. It stands for a network.

    Args:
        edges: Rows like (a, b) or (a, b, weight), or an array or data frame of such rows.
        nodes: All the nodes in their order, with those that have no edge, or n for `range(n)`.

    Examples:
        >>> fit = fit_graphon(EdgeList([(0, 1), (1, 2)], nodes=4))
    """

    def __init__(self, edges: Any, nodes: int | Iterable[Hashable] | None = None) -> None:
        self._table = as_table(edges)
        self._nodes: Sequence[Hashable] | None = None
        if isinstance(nodes, numbers.Number):
            self._nodes = range(whole(nodes, "nodes", 1))
        elif nodes is not None:
            if isinstance(nodes, str) or not isinstance(nodes, Iterable):
                raise TypeError(f"nodes must be a number or the nodes' names, not {nodes!r}")
            names = [key(name) for name in nodes]
            if None in names:
                raise ValueError("a name in nodes is missing")
            self._nodes = name_tuple(names, len(names))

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

    def __repr__(self) -> str:
        return f"<EdgeList: {counted(self._table.rows, 'row')}>"


def as_table(edges: Any) -> Table:
    table = _any_table(edges)
    if table.rows == 2 and len(table.columns) > 3 and not table.names:
        raise ValueError(
            "edges must have a row for each edge; for two rows of sources and targets use "
            "lrgraphon.EdgeList.from_edge_index, or transpose them"
        )
    return table


def _any_table(edges: Any) -> Table:
    if is_instance(edges, "pandas", "DataFrame"):
        return frame_table(edges)
    if hasattr(edges, "__array__"):
        return array_table(np.asanyarray(edges))
    if isinstance(edges, str | dict) or not isinstance(edges, Iterable):
        raise TypeError(f"edges must be rows, an array or a data frame, not {type(edges).__name__}")
    return rows_table(list(edges))


def read_edge_list(edges: EdgeList, rules: Rules) -> Reading:
    return read_table(edges._table, rules, edges._nodes)


def read_table(table: Table, rules: Rules, nodes: Sequence[Hashable] | None = None) -> Reading:
    doubts: list[str] = []
    columns = end_columns(table, doubts)
    ends, sides = [table.columns[at] for at in columns], None
    if rules.bipartite:
        if nodes is not None:
            raise ValueError(
                "the nodes of an EdgeList have no sides; with bipartite=True leave them out, or "
                "pass a matrix or a graph"
            )
        (left, sources, _), (right, targets, _) = (_number_nodes(end, end) for end in ends)
        names: Sequence[Hashable] = (*left, *right)
        targets = np.where(targets < 0, -1, targets + len(left))
        sides = two_sides(len(left), len(names))
    else:
        names, sources, targets = _number_nodes(*ends)
    unknown = (sources < 0) | (targets < 0)
    if unknown.any() and rules.na != "zero":
        row = int(unknown.argmax())
        at = columns[0] if sources[row] < 0 else columns[1]
        raise ValueError(
            f"the node in row {row} of the column {table.label(at)} is missing; pass "
            'na="zero" to read such rows as no edge'
        )
    loops = (sources == targets) & ~unknown
    if loops.any() and rules.bipartite is None and all(isinstance(name, int) for name in names):
        _doubt_two_numberings(table, columns, doubts)
    weights, linked, values = edge_weights(table, columns, doubts), ~unknown, None
    if weights is not None:
        linked &= weights != 0
        if rules.na == "zero":
            unknown |= gaps(weights)
        elif rules.na == "unobserved":
            values = layouts.readable(weights[linked])
        elif count := int((gaps(weights) & ~loops).sum()):
            doubts.append(
                f"the weight is missing in {counted(count, 'row')}, each read as an edge; if "
                'they are none pass na="zero", and if that is not known, na="unobserved"'
            )
    linked &= ~unknown
    sources, targets = sources[linked], targets[linked]
    if nodes is not None:
        places = _declared_places(names, nodes)
        names, sources, targets = nodes, places[sources], places[targets]
    if not names:
        raise ValueError("the network has no nodes")
    return Reading(
        layouts.edge_list(len(names), sources, targets, values),
        names,
        sides,
        listed_once=True,
        by_name=True,
        open_ended=nodes is None,
        missing=int(unknown.sum()),
        doubts=doubts,
    )


def _doubt_two_numberings(table: Table, columns: tuple[int, int], doubts: list[str]) -> None:
    """User 1 and item 1 would be one node, and the row that joins them a loop."""
    one, other = (table.plain_names[at] for at in columns)
    if one and other and not is_pair(one, other) and not (one + other).isdigit():
        doubts.append(
            f"{table.label(*columns)} were read as numbers of one set of nodes; if the network is "
            'two-mode, pass bipartite=True, and if not, name the columns "source" and "target"'
        )


def _declared_places(names: Sequence[Hashable], nodes: Sequence[Hashable]) -> Rows:
    places = Names(nodes).places(names)
    if (places < 0).any():
        raise ValueError(
            f"the node {names[int(places.argmin())]!r} has an edge but is not in nodes"
        )
    return places


def _number_nodes(sources: Column, targets: Column) -> tuple[Sequence[Hashable], Rows, Rows]:
    """Numbers come in rising order, and other names as they first appear. A gap has row -1."""
    if all(np.can_cast(end.dtype, np.int64) for end in (sources, targets)):
        names, rows = _number_integers(np.concatenate([sources, targets], dtype=np.int64))
        return names, rows[: len(sources)], rows[len(sources) :]
    cells: list[Any] = [None] * (2 * len(sources))
    cells[0::2], cells[1::2] = sources.tolist(), targets.tolist()
    try:
        keys = {cell: key(cell) for cell in dict.fromkeys(cells)}
    except TypeError as error:
        raise TypeError(f"a node must be hashable: {error}") from None
    if any(isinstance(name, float) for name in keys.values()):
        raise ValueError("a node's number must be whole; are the ends in other columns?")
    # One word in a column makes text of its numbers, while the other column keeps them.
    texts = {name for name in keys.values() if isinstance(name, str)}
    keys = {cell: str(k) if type(k) is int and str(k) in texts else k for cell, k in keys.items()}
    found = [name for name in dict.fromkeys(keys.values()) if name is not None]
    if all(isinstance(name, int) for name in found):
        found.sort()
    places = {name: row for row, name in enumerate(found)}
    cell_rows = {cell: places.get(name, -1) for cell, name in keys.items()}
    rows = np.fromiter(map(cell_rows.__getitem__, cells), np.int64, len(cells))
    return tuple(found), rows[0::2], rows[1::2]


def _number_integers(ends: Rows) -> tuple[Sequence[Hashable], Rows]:
    # Marking is several times as fast as sorting, where the numbers are small enough for it.
    if ends.size and ends.min() >= 0 and ends.max() < ends.size:
        used = np.zeros(ends.max() + 1, bool)
        used[ends] = True
        if used.all():
            return range(len(used)), ends
        return tuple(np.flatnonzero(used).tolist()), (np.cumsum(used) - 1)[ends]
    names, rows = np.unique(ends, return_inverse=True)
    return tuple(names.tolist()), rows
