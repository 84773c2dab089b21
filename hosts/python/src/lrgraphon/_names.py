"""Finds nodes by name."""

import itertools
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

# They tell the sides of a bipartite network apart, where a name is on both.
_PREFIXES = ("L:", "R:")


class _Rows(dict[Hashable, int]):
    """A model file holds names as text, and lists lose their padding, so "7" or " 7" finds 7."""

    @cached_property
    def by_text(self) -> dict[str, int]:
        return {str(name).strip(): row for name, row in self.items()}

    def place(self, name: Hashable, side: int | None = None) -> int:
        """-1 if there is none. A name may lack the prefix of its side."""
        row = self.get(name)
        if row is None and side is not None:
            row = self.get(f"{_PREFIXES[side]}{name}")
        return self.by_text.get(str(name).strip(), -1) if row is None else row


class Names:
    def __init__(self, names: Sequence[Hashable]) -> None:
        self.all = names

    @cached_property
    def rows(self) -> _Rows:
        return _Rows(zip(self.all, itertools.count()))

    def are_prefixed(self, sides: NDArray[np.uint8]) -> bool:
        starts = map(_PREFIXES.__getitem__, sides)
        return all(map(str.startswith, map(str, self.all), starts))

    def places(
        self, nodes: Sequence[Hashable], sides: NDArray[np.uint8] | None = None
    ) -> NDArray[np.int64]:
        """The row of each node, or -1."""
        if isinstance(self.all, range) and isinstance(nodes, range):
            rows = np.arange(len(nodes))
            return np.where(rows < len(self.all), rows, -1)
        hints = itertools.repeat(None) if sides is None else sides.tolist()
        return np.fromiter(map(self.rows.place, nodes, hints), np.int64, len(nodes))

    def find(self, nodes: Iterable[Any], side: int | None = None) -> NDArray[np.uint32]:
        """The row of each node."""
        if isinstance(nodes, np.ndarray):
            if nodes.dtype == bool or nodes.ndim != 1:
                raise TypeError("nodes must be given by their names, in one dimension")
            if isinstance(self.all, range) and nodes.dtype.kind in "iu":
                outside = nodes[(nodes < 0) | (nodes >= len(self.all))]
                if outside.size:
                    raise _unknown(outside[0].item())
                return nodes.astype(np.uint32)
            nodes = nodes.tolist()
        listed = list(nodes)
        rows = {name: self.rows.place(name, side) for name in dict.fromkeys(listed)}
        for name in (name for name, row in rows.items() if row < 0):
            raise _unknown(name)
        return np.fromiter(map(rows.__getitem__, listed), np.uint32, len(listed))

    def find_pairs(self, pairs: Iterable[Any]) -> tuple[NDArray[np.uint32], NDArray[np.uint32]]:
        """The rows of the first nodes, and of the second."""
        if getattr(pairs, "shape", ())[1:] == (2,):
            table = np.asarray(pairs)
            return self.find(table[:, 0], 0), self.find(table[:, 1], 1)
        listed = list(pairs)
        for pair in listed:
            if not _is_collection(pair) or len(pair) != 2:
                raise ValueError(f"pairs must be like [(a, b), (c, d)], but it holds {pair!r}")
        ends = list(itertools.chain.from_iterable(listed))
        return self.find(ends[0::2], 0), self.find(ends[1::2], 1)

    def find_groups(self, groups: Iterable[Any], side: int | None) -> list[NDArray[np.uint32]]:
        """The rows of each group's nodes."""
        rows = []
        for group in groups:
            if isinstance(group, str) or not isinstance(group, Iterable):
                raise ValueError(f"neighbours must be like [[a, b], [c]], but it holds {group!r}")
            rows.append(self.find(group, side))
        return rows


def prefixed(names: Sequence[Hashable], sides: NDArray[np.uint8]) -> Sequence[Hashable]:
    return tuple(f"{_PREFIXES[s]}{name}" for name, s in zip(names, sides.tolist(), strict=True))


def name_tuple(names: Iterable[Hashable], nodes: int) -> tuple[Hashable, ...]:
    listed = tuple(names.tolist() if isinstance(names, np.ndarray) else names)
    if len(listed) != nodes:
        raise ValueError(f"there are {len(listed)} node names for {nodes} nodes")
    if len(set(listed)) != nodes:
        raise ValueError(f"the node name {Counter(listed).most_common(1)[0][0]!r} is repeated")
    return listed


def _is_collection(value: object) -> bool:
    return hasattr(value, "__len__") and not isinstance(value, str)


def _unknown(name: object) -> ValueError:
    return ValueError(f"{name!r} is not a node of the network")
