"""Finds nodes by name."""

import itertools
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray


class _Rows(dict[Hashable, int]):
    """A model file holds names as text, and lists lose their padding, so "7" or " 7" finds 7."""

    @cached_property
    def by_text(self) -> dict[str, int]:
        return {str(name).strip(): row for name, row in self.items()}

    def __missing__(self, name: Hashable) -> int:
        row = self.place(name)
        if row < 0:
            raise _unknown(name)
        return row

    def place(self, name: Hashable) -> int:
        row = self.get(name)
        return self.by_text.get(str(name).strip(), -1) if row is None else row


class Names:
    def __init__(self, names: Sequence[Hashable]) -> None:
        self.all = names

    @cached_property
    def rows(self) -> _Rows:
        return _Rows(zip(self.all, itertools.count()))

    def places(self, nodes: Sequence[Hashable]) -> NDArray[np.int64]:
        """The row of each node, or -1."""
        if isinstance(self.all, range) and isinstance(nodes, range):
            rows = np.arange(len(nodes))
            return np.where(rows < len(self.all), rows, -1)
        return np.fromiter(map(self.rows.place, nodes), np.int64, len(nodes))

    def find(self, nodes: Iterable[Any]) -> NDArray[np.uint32]:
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
        return np.fromiter(map(self.rows.__getitem__, nodes), np.uint32)

    def find_pairs(self, pairs: Iterable[Any]) -> tuple[NDArray[np.uint32], NDArray[np.uint32]]:
        """The rows of the first nodes, and of the second."""
        if isinstance(pairs, np.ndarray) and pairs.shape[1:] == (2,):
            return self.find(np.asarray(pairs)[:, 0]), self.find(np.asarray(pairs)[:, 1])
        listed = list(pairs)
        for pair in listed:
            if not _is_collection(pair) or len(pair) != 2:
                raise ValueError(f"pairs must be like [(a, b), (c, d)], but it holds {pair!r}")
        rows = self.find(itertools.chain.from_iterable(listed))
        return rows[0::2].copy(), rows[1::2].copy()

    def find_groups(self, groups: Iterable[Any]) -> tuple[NDArray[np.uint64], NDArray[np.uint32]]:
        """Where each group starts and the last one ends, and the rows of all their nodes."""
        rows = [np.empty(0, np.uint32)]
        for group in groups:
            if isinstance(group, str) or not isinstance(group, Iterable):
                raise ValueError(f"neighbours must be like [[a, b], [c]], but it holds {group!r}")
            rows.append(self.find(group))
        return np.cumsum([len(each) for each in rows], dtype=np.uint64), np.concatenate(rows)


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
    return ValueError(f"{name!r} is not a node of the fit")
