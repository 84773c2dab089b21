"""A drawn network."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._library import Kind, run
from ._values import Floats


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Sample:
    """A drawn network, which every function that takes a network accepts.

    Attributes:
        node_names: The names of the nodes.
        sources: One end of each edge, as an index into `node_names`: the lower one, the sender, or
            that on side 0.
        targets: Its other end.
        positions: Each node's position on the graphon's axis.
        kind, sides: As in a fit.
    """

    node_names: Sequence[Hashable]
    sources: NDArray[np.int64]
    targets: NDArray[np.int64]
    positions: Floats
    kind: Kind = "undirected"
    sides: NDArray[np.uint8] | None = None

    @property
    def nodes(self) -> int:
        """The number of nodes."""
        return len(self.node_names)

    @property
    def edges(self) -> int:
        """The number of edges."""
        return len(self.sources)

    def to_numpy(self) -> Floats:
        """The square adjacency matrix, which is symmetric unless the network is directed."""
        matrix = np.zeros((self.nodes, self.nodes))
        matrix[self.sources, self.targets] = 1
        if self.kind != "directed":
            matrix[self.targets, self.sources] = 1
        return matrix

    def to_scipy(self) -> Any:
        """The matrix of `to_numpy` as a `scipy.sparse.csr_array`."""
        from scipy.sparse import csr_array

        cells = (self.sources, self.targets)
        once = csr_array((np.ones(self.edges), cells), shape=(self.nodes, self.nodes))
        return once if self.kind == "directed" else once + once.T

    def to_networkx(self) -> Any:
        """A NetworkX `Graph` or `DiGraph` on the named nodes, with any sides as `bipartite`."""
        from networkx import DiGraph, Graph

        graph, name = DiGraph() if self.kind == "directed" else Graph(), self.node_names.__getitem__
        graph.add_nodes_from(self.node_names)
        if self.sides is not None:
            for node, side in zip(self.node_names, self.sides.tolist(), strict=True):
                graph.nodes[node]["bipartite"] = side
        ends = map(name, self.sources.tolist()), map(name, self.targets.tolist())
        graph.add_edges_from(zip(*ends, strict=True))
        return graph

    def __repr__(self) -> str:
        return f"<Sample: {self.nodes} nodes, {self.edges} edges>"


def draw(names: Sequence[Hashable] | None = None, /, **arguments: Any) -> Sample:
    found = run("sample", **arguments)
    return Sample(
        node_names=range(found["nodes"]) if names is None else names,
        sources=found["edges"]["source"],
        targets=found["edges"]["target"],
        positions=found["positions"],
        kind=found["kind"],
        sides=found.get("sides"),
    )
