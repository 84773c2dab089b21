"""A table of edges as named columns, whatever held it, and what its cells mean."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._column_names import named_ends, plain, weight_column

Column = NDArray[Any]


@dataclass(frozen=True)
class Table:
    """A column holds numbers, times or objects. NaN and None are missing."""

    # Empty if the columns have none.
    names: Sequence[str]
    columns: Sequence[Column]

    @property
    def rows(self) -> int:
        return len(self.columns[0])

    @cached_property
    def plain_names(self) -> list[str]:
        return [plain(name) for name in self.names] or [""] * len(self.columns)

    def label(self, *columns: int) -> str:
        """Columns as a message names them."""
        return " and ".join(repr(self.names[k] if self.plain_names[k] else k) for k in columns)


def frame_table(frame: Any) -> Table:
    return Table(list(map(str, frame.columns)), [frame_column(each) for _, each in frame.items()])


def frame_column(series: Any) -> Column:
    if isinstance(series.dtype, np.dtype) and series.dtype != object:
        return np.asarray(series)
    return column(series.to_numpy(object, na_value=None).tolist())


def array_table(array: NDArray[Any]) -> Table:
    names = array.dtype.names or ()
    if array.ndim != (1 if names else 2):
        raise ValueError(f"edges must have a row for each edge, but their shape is {array.shape}")
    columns = [array[name] for name in names] or list(array.T)
    return Table(names, [_array_column(each) for each in columns])


def _array_column(values: NDArray[Any]) -> Column:
    plain_numbers = values.dtype.kind in "biufMm" and not np.ma.is_masked(values)
    return np.asarray(values).ravel() if plain_numbers else column(values.ravel().tolist())


def rows_table(rows: Sequence[Any]) -> Table:
    if any(issubclass(kind, str | bytes | dict) for kind in set(map(type, rows))):
        raise ValueError("each edge must be like (a, b) or (a, b, weight), not text or a dict")
    try:
        widths = set(map(len, rows))
    except TypeError:
        raise ValueError("each edge must be like (a, b) or (a, b, weight)") from None
    if len(widths) > 1:
        raise ValueError(f"the rows differ in length, from {min(widths)} to {max(widths)}")
    names = list(getattr(rows[0], "_fields", ())) if rows else []
    if rows and is_header(rows[0]):
        names, rows = list(rows[0]), rows[1:]
    cells: list[Sequence[Any]] = [*zip(*rows, strict=True)] or [()] * max(widths, default=2)
    # NetworkX gives each edge a dictionary of its attributes.
    if len(cells) == 3 and rows and all(isinstance(cell, dict) for cell in cells[2]):
        keys = list(dict.fromkeys(key for data in cells[2] for key in data))
        at = weight_column([plain(str(key)) for key in keys])
        names = ["source", "target", "weight" if at is None else str(keys[at])]
        cells[2] = [1 if at is None else data.get(keys[at], 1) for data in cells[2]]
    return Table(names, [column(each) for each in cells])


def is_header(row: Iterable[Any]) -> bool:
    texts = [plain(cell) if isinstance(cell, str) else None for cell in row]
    return None not in texts and named_ends([text or "" for text in texts]) is not None


def column(values: Sequence[Any]) -> Column:
    """Numbers if all are numbers of one kind, so that no integer is rounded; else objects."""
    kinds = set(map(type, values))
    for numbers in (bool | np.bool_, int | np.integer, float | np.floating):
        if all(issubclass(kind, numbers) for kind in kinds):
            array = np.array(values)
            if array.dtype.kind != "f" or issubclass(float, numbers):
                return array
    return np.fromiter(values, object, len(values))


def is_gap(value: object) -> bool:
    if isinstance(value, str):
        return not value.strip()
    return value is None or (isinstance(value, float | np.floating) and math.isnan(value))


def gaps(values: Column) -> NDArray[np.bool_]:
    if values.dtype == object:
        return np.fromiter(map(is_gap, values), bool, len(values))
    missing: NDArray[np.bool_] = values != values
    return missing


def numbers(values: Column) -> Column | None:
    """The values as numbers, with NaN for a gap, or None if some are no numbers."""
    if values.dtype != object:
        return values if values.dtype.kind in "biuf" else None
    try:
        return np.fromiter((np.nan if is_gap(v) else float(v) for v in values), float, len(values))
    except (TypeError, ValueError, OverflowError):
        return None


def has_fractions(values: Column) -> bool:
    if values.dtype.kind != "f":
        return False
    return bool((np.isinf(values) | (np.trunc(values) != values) & ~np.isnan(values)).any())


def is_binary(values: Column) -> bool:
    return bool(((values == 0) | (values == 1) | (values != values)).all())


def key(value: Any) -> Any:
    """A node as it is named: without spaces around it, and 7 for 7.0. A gap is None."""
    if is_gap(value):
        return None
    if isinstance(value, str):
        return value.strip()
    value = value.item() if isinstance(value, np.number) else value
    return int(value) if isinstance(value, float) and value.is_integer() else value


def is_distinct(values: Column) -> bool:
    return len(set(map(str, values) if values.dtype == object else values.tolist())) == len(values)


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"
