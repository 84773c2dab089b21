"""Tables as text."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import zip_longest

# Of a longer table the two ends are shown.
_MOST_ROWS = 33


def numbers(values: Iterable[float]) -> Iterator[str]:
    return (f"{value:.4g}" for value in values)


def table(columns: Mapping[str, Iterable[str]]) -> Iterator[str]:
    cells = [[heading, *column] for heading, column in columns.items()]
    if len(cells[0]) > 1 + _MOST_ROWS:
        half = _MOST_ROWS // 2
        cells = [[*column[: 1 + half], "...", *column[-half:]] for column in cells]
    widths = [max(map(len, column)) for column in cells]
    for row in zip_longest(*cells, fillvalue=""):
        yield "  ".join(map(str.ljust, row, widths)).rstrip()
