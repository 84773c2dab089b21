"""What can be asked of a model."""

import ctypes
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _abi as abi
from ._arguments import Na, Seed, contiguous, points, seed_number, whole
from ._interrupt import Progress
from ._library import Floats, call, call_long, library
from ._motifs import Motifs, read_densities
from ._names import Names
from ._network import read_on_nodes
from ._sample import Sample, draw

# Ctrl-C is heard between blocks of a large result.
_CELLS_PER_BLOCK = 1 << 22


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Model:
    node_names: Sequence[Hashable]
    eigenvalues: Floats
    components: Floats
    order: NDArray[np.int64]
    smoothed: bool
    kept: NDArray[np.int64] | None

    @property
    def nodes(self) -> int:
        """The number of nodes."""
        return len(self.node_names)

    @property
    def rank(self) -> int:
        """The number of components; 0 for a network without edges."""
        return len(self.eigenvalues)

    def fitted(self, *, threads: int | None = None) -> Floats:
        """The matrix of connection probabilities, with its rows in the order of `node_names`."""
        model, matrix = self._struct(), np.empty((self.nodes, self.nodes))
        for rows in _blocks(self.nodes, self.nodes):
            block = matrix[rows]
            call(library.lrg_predict_rows, model, rows.start, len(block), block, threads=threads)
        return matrix

    def predict(self, pairs: Iterable[Any]) -> Floats:
        """The probability of an edge for each pair of node names, as in `[(a, b), (c, d)]`."""
        sources, targets = self._names.find_pairs(pairs)
        model, values = self._struct(), np.empty(len(sources))
        for part in _blocks(len(values), 1):
            block = values[part]
            call(library.lrg_predict, model, len(block), sources[part], targets[part], block)
        return values

    def missing_links(
        self,
        x: Any,
        count: int = 10,
        *,
        na: Na = "error",
        threads: int | None = None,
        progress: Progress = None,
    ) -> list[tuple[Hashable, Hashable, float]]:
        """The `count` likeliest pairs that are not edges of `x`, as (node, node, probability).

        `x` is usually the network that was fitted. With None, every pair is a candidate.
        """
        count = min(whole(count, "count", 0, 2**63), self.nodes * (self.nodes - 1) // 2)
        sources, targets = np.empty((2, count), np.uint32)
        values, found = np.empty(count), np.zeros(1, np.uint64)
        graph = None if x is None else self._graph(x, na, threads)
        arguments = self._struct(), graph, count, sources, targets, values, found
        call_long(library.lrg_missing_links, *arguments, threads=threads, progress=progress)
        columns = (column[: found[0]].tolist() for column in (sources, targets, values))
        names = self.node_names
        return [(names[i], names[j], value) for i, j, value in zip(*columns, strict=True)]

    def place_nodes(
        self, neighbours: Iterable[Iterable[Hashable]], *, threads: int | None = None
    ) -> Floats:
        """A row of components for each new node, given the known nodes that each links to."""
        offsets, rows = self._names.find_groups(neighbours)
        placed = np.empty((len(offsets) - 1, self.rank))
        arguments = self._struct(), len(placed), offsets, rows, placed
        call_long(library.lrg_place_nodes, *arguments, threads=threads)
        return placed

    def predict_placed(self, components: ArrayLike) -> Floats:
        """For each row from `place_nodes`, a row of its probabilities with the known nodes."""
        placed = contiguous(components, np.float64)
        if placed.ndim != 2 or placed.shape[1] != self.rank:
            raise ValueError(f"components must have shape (k, {self.rank}), not {placed.shape}")
        model, values = self._struct(), np.empty((len(placed), self.nodes))
        for rows in _blocks(len(placed), self.nodes):
            call(library.lrg_predict_placed, model, len(placed[rows]), placed[rows], values[rows])
        return values

    def graphon(self, u: ArrayLike, v: ArrayLike) -> Floats:
        """The graphon f(u, v) on the unit square. Pass all points at once: they broadcast."""
        u, v = points(u, v)
        values = np.empty(u.shape)
        call_long(library.lrg_graphon, self._struct(), values.size, u, v, values, threads=1)
        return values[()]

    def graphon_components(self, u: ArrayLike) -> Floats:
        """The graphon's `rank` component functions at points of [0, 1], along a last axis."""
        (u,) = points(u)
        values = np.empty((*u.shape, self.rank))
        call_long(library.lrg_graphon_components, self._struct(), u.size, u, values, threads=1)
        return values

    def heat_map(
        self, size: int = 256, x: Any = None, *, na: Na = "error", threads: int | None = None
    ) -> Floats:
        """The ordered probabilities, or the edges of `x`, averaged over `size` by `size` cells."""
        size = whole(size, "size", 1)
        model, values = self._struct(), np.empty((size, size))
        if x is None:
            call_long(library.lrg_heat_map, model, size, values, threads=threads)
        else:
            graph = self._graph(x, na, threads)
            call_long(library.lrg_observed_heat_map, model, graph, size, values, threads=threads)
        return values

    def motif_densities(self, *, threads: int | None = None) -> Motifs:
        """The motif densities that the model implies."""
        densities = abi.lrg_densities()
        call_long(library.lrg_motif_densities, self._struct(), densities, threads=threads)
        return read_densities(densities)

    def expected_edges(self, *, threads: int | None = None) -> float:
        """The sum of the probabilities of all pairs."""
        total = np.zeros(1)
        call_long(library.lrg_expected_edges, self._struct(), total, threads=threads)
        return float(total[0])

    def sample(
        self, nodes: int | None = None, *, seed: Seed = None, threads: int | None = None
    ) -> Sample:
        """Draws a network on the model's own nodes, or on `nodes` new ones from its graphon."""
        new, names = (0, self.node_names) if nodes is None else (whole(nodes, "nodes", 1), None)
        arguments = self._struct(), new, seed_number(seed)
        return draw(library.lrg_sample, *arguments, threads=threads, names=names)

    @cached_property
    def _names(self) -> Names:
        return Names(self.node_names)

    def _graph(self, x: Any, na: Na, threads: int | None) -> abi.lrg_graph:
        return read_on_nodes(x, self._names, self.kept, na=na, threads=threads)

    def _check(self) -> None:
        """Has the library judge the values and the order."""
        no_nodes = np.empty(0, np.uint32)
        call(library.lrg_predict, self._struct(), 0, no_nodes, no_nodes, np.empty(0))

    def _struct(self) -> abi.lrg_model:
        eigenvalues = contiguous(self.eigenvalues, np.float64)
        components = contiguous(self.components, np.float64)
        order = contiguous(self.order, np.uint32)
        shapes = eigenvalues.shape, components.shape, order.shape
        if shapes != ((self.rank,), (self.nodes, self.rank), (self.nodes,)):
            raise ValueError("the fit is damaged: the sizes of its arrays disagree")
        return abi.lrg_model(
            nodes=self.nodes,
            rank=self.rank,
            smoothed=self.smoothed,
            eigenvalues=eigenvalues.ctypes.data_as(ctypes.POINTER(ctypes.c_double)),
            components=components.ctypes.data_as(ctypes.POINTER(ctypes.c_double)),
            order=order.ctypes.data_as(ctypes.POINTER(ctypes.c_uint32)),
            borrowed=(eigenvalues, components, order),
        )


def _blocks(rows: int, width: int) -> Iterable[slice]:
    step = max(1, _CELLS_PER_BLOCK // max(1, width))
    return (slice(first, first + step) for first in range(0, rows, step))
