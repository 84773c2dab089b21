"""What can be asked of a model."""

import itertools
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _abi as abi
from ._arguments import (
    KINDS,
    Kind,
    Na,
    Seed,
    contiguous,
    one_of,
    pointer_to,
    points,
    seed_number,
    whole,
)
from ._interrupt import Progress
from ._library import Floats, call, call_long, library
from ._motifs import Motifs, read_densities
from ._names import Names
from ._on_nodes import read_on_nodes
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
    kind: Kind = "undirected"
    sides: NDArray[np.uint8] | None = None
    receiving: Floats | None = None
    receiving_order: NDArray[np.int64] | None = None

    @property
    def nodes(self) -> int:
        """The number of nodes."""
        return len(self.node_names)

    @property
    def rank(self) -> int:
        """The number of components; 0 for a network without edges."""
        return len(self.eigenvalues)

    def fitted(self, *, threads: int | None = None) -> Floats:
        """The square matrix of connection probabilities, in the order of `node_names`.

        Rows are senders. Of a bipartite fit, `[sides == 0][:, sides == 1]` gives the table.
        """
        model, matrix = self._struct(), np.empty((self.nodes, self.nodes))
        for rows in _blocks(self.nodes, self.nodes):
            block = matrix[rows]
            call(library.lrg_predict_rows, model, rows.start, len(block), block, threads=threads)
        return matrix

    def predict(self, pairs: Iterable[Any]) -> Floats:
        """The probability of an edge for each pair of node names, as in `[(a, b), (c, d)]`."""
        return self._predict(*self._names.find_pairs(pairs))

    def _predict(self, sources: NDArray[np.uint32], targets: NDArray[np.uint32]) -> Floats:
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
        unobserved: Any = None,
        threads: int | None = None,
        progress: Progress = None,
    ) -> list[tuple[Hashable, Hashable, float]]:
        """The `count` likeliest pairs that are not edges of `x`, as (node, node, probability).

        `x` is usually the network that was fitted. With None, every pair is a candidate.
        """
        count = min(whole(count, "count", 0, 2**63), self._most_pairs())
        sources, targets = np.empty((2, count), np.uint32)
        values, found = np.empty(count), np.zeros(1, np.uint64)
        outputs = count, sources, targets, values, found
        function, model = library.lrg_missing_links, self._struct()
        if x is None:
            call_long(function, model, None, *outputs, threads=threads, progress=progress)
        else:
            network = read_on_nodes(x, self, na=na, threads=threads, unobserved=unobserved)
            network.call(function, model, network.graph(), *outputs, progress=progress)
        columns = (column[: found[0]].tolist() for column in (sources, targets, values))
        names = self.node_names
        return [(names[i], names[j], value) for i, j, value in zip(*columns, strict=True)]

    def place_nodes(
        self,
        neighbours: Iterable[Iterable[Hashable]],
        *,
        side: int | None = None,
        threads: int | None = None,
    ) -> Floats:
        """A row of components for each new node, given the known nodes that each links to.

        In a bipartite fit the new nodes are on `side`, by default opposite their neighbours. A
        directed fit needs it: 0 places senders by the nodes they send to, and 1 places receivers
        by the nodes that send to them.
        """
        sides = self._possible_sides(side)
        groups = self._names.find_groups(neighbours, None if side is None else 1 - side)
        own = np.full(len(groups), sides[0])
        if len(sides) > 1 and self.sides is not None:
            own[:] = [1 - self.sides[group[0]] if len(group) else 0 for group in groups]
        model, placed = self._struct(), np.empty((len(groups), self.rank))
        for each in sides:
            rows = [np.empty(0, np.uint32), *itertools.compress(groups, own == each)]
            offsets = np.cumsum([len(group) for group in rows], dtype=np.uint64)
            part = np.empty((len(rows) - 1, self.rank))
            arguments = model, each, len(part), offsets, np.concatenate(rows), part
            call_long(library.lrg_place_nodes_on_side, *arguments, threads=threads)
            placed[own == each] = part
        return placed

    def predict_placed(self, components: ArrayLike, *, side: int | None = None) -> Floats:
        """For each row from `place_nodes`, a row of its probabilities with the known nodes.

        A directed fit needs the same `side`: 0 gives the arcs from the new nodes, 1 those to them.
        """
        placed = contiguous(components, np.float64)
        if placed.ndim != 2 or placed.shape[1] != self.rank:
            raise ValueError(f"components must have shape (k, {self.rank}), not {placed.shape}")
        model, values = self._struct(), np.zeros((len(placed), self.nodes))
        # Components cancel within a side, so a row gets nothing from the side that it is not on.
        for each in self._possible_sides(side):
            for rows in _blocks(len(placed), self.nodes):
                block = np.empty_like(values[rows])
                call(
                    library.lrg_predict_placed_on_side, model, each, len(block), placed[rows], block
                )
                values[rows] += block
        return values

    def graphon(self, u: ArrayLike, v: ArrayLike) -> Floats:
        """The graphon f(u, v) on the unit square. Pass all points at once: they broadcast.

        `u` is the position of the sender, or of the node on side 0.
        """
        u, v = points(u, v)
        values = np.empty(u.shape)
        call_long(library.lrg_graphon, self._struct(), values.size, u, v, values, threads=1)
        return values[()]

    def graphon_components(self, u: ArrayLike, *, side: int = 0) -> Floats:
        """The graphon's `rank` component functions at points of [0, 1], along a last axis.

        `side` 0 gives those of the senders or of side 0, and 1 those of the receivers or of side 1.
        """
        (u,) = points(u)
        values = np.empty((*u.shape, self.rank))
        arguments = self._struct(), whole(side, "side", 0, 1), u.size, u, values
        call_long(library.lrg_graphon_components_on_side, *arguments, threads=1)
        return values

    def heat_map(
        self,
        size: int = 256,
        x: Any = None,
        *,
        na: Na = "error",
        unobserved: Any = None,
        threads: int | None = None,
    ) -> Floats:
        """The ordered probabilities, or the edges of `x`, averaged over `size` by `size` cells.

        Rows are senders, or side 0. A cell of `x` in which no pair was observed is NaN.
        """
        size = whole(size, "size", 1)
        model, values = self._struct(), np.empty((size, size))
        if x is None:
            call_long(library.lrg_heat_map, model, size, values, threads=threads)
        else:
            network = read_on_nodes(x, self, na=na, threads=threads, unobserved=unobserved)
            network.call(library.lrg_observed_heat_map, model, network.graph(), size, values)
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

    def _most_pairs(self) -> int:
        return self.nodes * (self.nodes - 1) // (1 if self.kind == "directed" else 2)

    def _possible_sides(self, side: int | None) -> tuple[int, ...]:
        if side is not None:
            return (whole(side, "side", 0, 1),)
        if self.kind == "directed":
            raise ValueError("a directed fit needs side=0 for new senders, or 1 for new receivers")
        return (0, 1) if self.kind == "bipartite" else (0,)

    def _check(self) -> None:
        """Has the library judge the values and the order."""
        no_nodes = np.empty(0, np.uint32)
        call(library.lrg_predict, self._struct(), 0, no_nodes, no_nodes, np.empty(0))

    def _struct(self) -> abi.lrg_model:
        table, column = (self.nodes, self.rank), (self.nodes,)
        arrays = {}
        for name, dtype, shape in (
            ("eigenvalues", np.float64, (self.rank,)),
            ("components", np.float64, table),
            ("order", np.uint32, column),
            ("sides", np.uint8, column),
            ("receiving", np.float64, table),
            ("receiving_order", np.uint32, column),
        ):
            if (values := getattr(self, name)) is not None:
                arrays[name] = contiguous(values, dtype)
                if arrays[name].shape != shape:
                    raise ValueError("the fit is damaged: the sizes of its arrays disagree")
        return abi.lrg_model(
            nodes=self.nodes,
            rank=self.rank,
            smoothed=self.smoothed,
            kind=one_of(self.kind, "kind", KINDS),
            borrowed=arrays,
            **{name: pointer_to(array) for name, array in arrays.items()},
        )


def _blocks(rows: int, width: int) -> Iterable[slice]:
    step = max(1, _CELLS_PER_BLOCK // max(1, width))
    return (slice(first, first + step) for first in range(0, rows, step))
