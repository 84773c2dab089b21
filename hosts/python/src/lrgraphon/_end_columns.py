"""Finds the two columns that hold the ends of edges.

Where their names do not tell, their values do: the two ends share their values, as no other two
columns do.
"""

import itertools
from collections.abc import Sequence
from typing import Any

import numpy as np

from ._column_names import RELATIONS, ROW_NAMES, TIMES, WEIGHTS, named_as_pair, named_ends
from ._table import Column, Table, has_fractions, is_distinct, key

Pair = tuple[int, int]

# The command's reader of tables has the same bounds, and so has the R package.
_MOST_COLUMNS = 8
_MOST_ROWS = 100_000
# A rival pair shares this part of its values, and this many times the part that the first two do.
_LEAST_OVERLAP = 0.24
_RIVAL_FACTOR = 4
# It is beyond doubt if over half its values are shared, by this many nodes with so many rows each.
_SURE_NODES = 10
_SURE_ROWS_PER_NODE = 20


def end_columns(table: Table, doubts: list[str]) -> Pair:
    if len(table.columns) < 2:
        raise ValueError("a table of edges needs two columns, one for each end")
    if named := named_ends(table.plain_names):
        return named
    columns = list(range(len(table.columns)))
    while len(columns) > 2 and holds_row_names(table, columns[0]):
        del columns[0]
    first = columns[0], columns[1]
    if len(columns) == 2 or named_as_pair(table.plain_names, first):
        return first
    ends, doubt = _Evidence(table, columns[:_MOST_COLUMNS]).choose(first)
    if doubt:
        doubts.append(
            f"edges were read from the columns {table.label(*ends)}, {doubt}; name the two ends "
            '"source" and "target", or pass only their columns'
        )
    return ends


def holds_row_names(table: Table, at: int) -> bool:
    """The index that pandas wrote may repeat, if frames were joined."""
    name = table.plain_names[at]
    if not table.names or name not in ROW_NAMES:
        return False
    return name.startswith("unnamed") or is_distinct(table.columns[at])


class _Evidence:
    def __init__(self, table: Table, columns: Sequence[int]) -> None:
        self.table = table
        rows = np.linspace(0, table.rows - 1, min(table.rows, _MOST_ROWS)).astype(np.intp)
        samples = {at: table.columns[at][rows] for at in columns}
        self.plausible = [at for at in columns if _may_be_nodes(samples[at], table.plain_names[at])]
        self.cells = {at: [_text(cell) for cell in samples[at].tolist()] for at in self.plausible}
        self.values = {at: set(cells) - {None} for at, cells in self.cells.items()}

    def choose(self, first: Pair) -> tuple[Pair, str]:
        """The ends, and what is doubtful about them."""
        ends, label = first, self.table.label
        if len(self.plausible) >= 2 and self.are_alike(pair := (*self.plausible[:2],)):
            ends = pair[0], pair[1]
        if rival := self.rival(ends):
            if not self.is_sure(rival, ends):
                return ends, f"but the nodes may be in {label(*rival)}"
            ends = rival
        if others := [at for at in ends if at not in self.plausible]:
            return ends, f"but {label(*others)} may not hold nodes"
        if ends != first and not named_as_pair(self.table.plain_names, ends):
            return ends, f"which look more like nodes than {label(*first)}"
        return ends, ""

    def is_numeric(self, at: int) -> bool:
        if self.table.columns[at].dtype != object:
            return True
        # The csv module leaves numbers as text.
        return all(text and text.lstrip("-").isdigit() for text in self.values.get(at, [""]))

    def overlap(self, pair: Sequence[int]) -> tuple[int, float]:
        """How many values two columns share, and what part of all their values that is."""
        one, other = (self.values[at] for at in pair)
        shared = len(one & other)
        return shared, shared / max(1, len(one) + len(other) - shared)

    def are_alike(self, pair: Sequence[int]) -> bool:
        return not any(map(self.is_numeric, pair)) or self.overlap(pair)[0] > 0

    def counts_rows(self, at: int) -> bool:
        values = self.table.columns[at]
        if values.dtype.kind not in "iuf" or len(values) < 3:
            return False
        return bool(values[0] <= 1 and (np.diff(values) == 1).all())

    def rival(self, ends: Pair) -> Pair | None:
        bar, best = _LEAST_OVERLAP, None
        # Row numbers overlap any other numbers. In a ring or a path the second end has no repeats.
        numbered = self.counts_rows(ends[0]) and not is_distinct(self.table.columns[ends[1]])
        if set(ends) <= set(self.plausible) and not numbered:
            bar = max(bar, _RIVAL_FACTOR * self.overlap(ends)[1])
        for pair in itertools.combinations(self.plausible, 2):
            shared, share = self.overlap(pair)
            if share > bar and pair != ends and self.is_beyond_chance(pair, ends, shared):
                # A later pair must be far better, since the ends' attributes come in pairs too.
                bar, best = 2 * share, pair
        return best

    def is_beyond_chance(self, pair: Pair, ends: Pair, shared: int) -> bool:
        """Small numbers are shared by chance, between the first node and a weight."""
        if not self.is_numeric(pair[1]):
            return shared >= 2
        return shared >= 3 and (pair[0] != ends[0] or not self.is_numeric(ends[1]))

    def is_sure(self, rival: Pair, ends: Pair) -> bool:
        displaced = [at for at in ends if at not in rival]
        if len(displaced) != 1:
            return False
        shared, share = self.overlap(rival)
        # A weight would now and then equal its node; the two ends of a contact never do.
        contacts = (
            share > 0.5
            and _SURE_NODES <= shared <= self.table.rows / _SURE_ROWS_PER_NODE
            and not any(a == b for a, b in zip(*(self.cells[at] for at in rival), strict=True))
        )
        constant = len(self.values.get(displaced[0], ())) == 1
        worded = not self.is_numeric(rival[1]) and (constant or self.counts_rows(displaced[0]))
        return contacts or worded or named_as_pair(self.table.plain_names, rival)


def _may_be_nodes(values: Column, name: str) -> bool:
    timed = len(values) > 0 and hasattr(values[0], "isoformat")
    if values.dtype.kind in "bMm" or timed or has_fractions(values):
        return False
    return name not in (*WEIGHTS, *TIMES, *RELATIONS)


def _text(cell: Any) -> str | None:
    name = key(cell)
    return None if name is None else str(name)
