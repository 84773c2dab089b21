"""Any hashable value can name a node here, while the library knows only text and integers."""

import contextlib
import itertools
import re
import sys
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from ._values import Gapped, Record, Text

_INTEGER = re.compile("0|-?[1-9][0-9]{0,18}")
_NOT_FOR_C = re.compile("[\0\ud800-\udfff]")
_NUMBERS = {np.int64: int | np.integer, np.float64: float | np.floating}


class Link(NamedTuple):
    """Two nodes, and the probability of an edge between them."""

    source: Hashable
    target: Hashable
    probability: float


class Names:
    """Spells the values of one call for the library, and finds them again in its result."""

    def __init__(self) -> None:
        # The first network's own list of nodes, if it has one.
        self.given: Sequence[Hashable] | None = None
        self.declared: list[Sequence[Hashable]] = []
        self._strings: list[Iterable[str]] = []
        self._texts: dict[Hashable, str] = {}

    def declare(self, names: Sequence[Hashable]) -> Any:
        """The names of all the nodes of a network or a model. 1 and "1" stay apart."""
        self.declared.append(names)
        if isinstance(names, range):
            return None if names == range(len(names)) else np.array(names)
        if len(set(names)) != len(names):
            raise ValueError(f"the node name {Counter(names).most_common(1)[0][0]!r} is repeated")
        if (vector := self._uniform(names, np.int64)) is not None:
            return vector
        taken = {name for name in names if spelling(name) == name}
        for name in (name for name in names if name not in self._texts):
            text = spelling(name)
            while text != name and text in taken:
                text += "'"
            taken.add(text)
            self._texts[name] = text
        return self._spelled(names)

    def column(self, cells: Any) -> Any:
        """A list or an array of a table's cells, or of nodes that are asked about."""
        if isinstance(cells, np.ndarray):
            kind = cells.dtype.kind
            exact = cells.dtype != np.uint64 or cells.max(initial=0) < 2**63
            if kind in "biuf" and exact and not np.ma.is_masked(cells):
                return np.asarray(cells, {"b": np.bool_, "f": np.float64}.get(kind, np.int64))
            cells = (cells.astype("M8[us]") if kind == "M" else cells).tolist()
        if (vector := self._uniform(cells, *_NUMBERS)) is not None:
            return vector
        if (missing := np.fromiter(map(is_gap, cells), bool, len(cells))).any():
            # A cell that is there stands in for the gaps, so that the column keeps its type.
            filler = next(itertools.compress(cells, ~missing), 0.0)
            pairs = zip(cells, missing.tolist(), strict=True)
            return Gapped(self.column([filler if gap else cell for cell, gap in pairs]), missing)
        if all(isinstance(cell, int | float) and abs(cell) < 2**53 for cell in map(_plain, cells)):
            return np.array(cells, np.float64)
        return self._spelled(cells)

    def restore(self, found: Record, nodes: Record) -> Sequence[Hashable]:
        """The names of the `nodes` that a result describes."""
        if self.given is not None and found.get("nodes_as_given"):
            return self.given
        texts, numbers = nodes.get("node_names"), nodes.get("node_numbers")
        worded = nodes["naming"] == "text" and (self._strings or self._texts)
        if not worded and (texts is None or numbers is not None):
            return numbered(nodes)
        texts = tuple(map(str, range(nodes["nodes"]))) if texts is None else texts
        values: dict[str, Hashable] = {
            text: int(text) for text in filter(_INTEGER.fullmatch, texts)
        }
        values |= {text: value for value, text in self._texts.items() if text != value}
        # What was text anywhere stays text.
        for strings in self._strings if values else ():
            for text in values.keys() & map(str.strip, strings):
                del values[text]
        return tuple(map(values.get, texts, texts))

    def _uniform(self, cells: Sequence[Any], *dtypes: Any) -> Any:
        """The cells as they are, if all are strings or all are of one of these types."""
        kinds = set(map(type, cells))
        with contextlib.suppress(OverflowError, ValueError):
            if len(dtypes) > 1 and kinds and kinds <= {bool, np.bool_}:
                return np.array(cells)
            for dtype in dtypes:
                if all(issubclass(kind, _NUMBERS[dtype]) for kind in kinds):
                    return np.array(list(map(int, cells)) if np.uint64 in kinds else cells, dtype)
            if all(issubclass(kind, str) for kind in kinds):
                text = Text(cells)
                self._strings.append(cells)
                return text
        return None

    def _spelled(self, cells: Sequence[Any]) -> Text:
        try:
            distinct = dict.fromkeys(cells)
        except TypeError:
            # A column of lists can stand beside the nodes.
            return Text([spelling(cell) for cell in cells])
        self._texts |= {_plain(new): spelling(new) for new in distinct if new not in self._texts}
        self._strings.append([cell for cell in distinct if self._texts[cell] == cell])
        return Text([self._texts[cell] for cell in cells])


def numbered(nodes: Record) -> Sequence[int]:
    """The names of a result's nodes, where they are all integers."""
    numbers = nodes.get("node_numbers")
    if numbers is None or np.array_equal(numbers, np.arange(len(numbers))):
        return range(nodes["nodes"])
    return tuple(numbers.tolist())


def spelling(name: object) -> str:
    text = str(_plain(name))
    return ascii(text) if _NOT_FOR_C.search(text) else text


def _plain(value: Any) -> Any:
    """Of Python's own type, and 7 for 7.0."""
    value = value.item() if isinstance(value, np.number) else value
    return int(value) if isinstance(value, float) and value.is_integer() else value


def is_gap(value: object) -> bool:
    if isinstance(value, float | np.floating):
        return bool(value != value)
    pandas = sys.modules.get("pandas")
    return value is None or (pandas is not None and (value is pandas.NA or value is pandas.NaT))


def name_tuple(names: Iterable[Hashable]) -> tuple[Hashable, ...]:
    return tuple(names.tolist() if isinstance(names, np.ndarray) else names)


def listed_nodes(nodes: Iterable[Any]) -> Any:
    """As a list or an array, which `Names.column` takes."""
    if not isinstance(nodes, np.ndarray):
        return list(nodes)
    if nodes.dtype == bool or nodes.ndim != 1:
        raise TypeError("nodes must be given by their names, in one dimension")
    return nodes


def linked(names: Sequence[Hashable], links: Record) -> Iterator[tuple[Any, ...]]:
    """The rows of a table of links, with their nodes by name."""
    sources, targets, *values = (column.tolist() for column in links.values())
    ends = (map(names.__getitem__, rows) for rows in (sources, targets))
    return zip(*ends, *values, strict=True)
