"""What can be asked of a model."""

import contextlib
import itertools
import operator
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import InitVar, dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._analyses import analyse
from ._frames import is_frame
from ._inputs import TableOption
from ._interrupt import Progress
from ._library import Kind, Na, Seed, run
from ._motifs import Motifs, read_densities
from ._names import Link, Names, linked, listed_nodes
from ._sample import Sample, draw
from ._tables import ends_of
from ._values import Floats, Output, Record, contiguous

# Ctrl-C can wait for a result of so many numbers.
_FEW_CELLS = 1 << 22


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Model:
    node_names: Sequence[Hashable]
    eigenvalues: Floats
    components: Floats
    order: NDArray[np.int64]
    smoothed: bool = False
    kept: NDArray[np.int64] | None = None
    kind: Kind = "undirected"
    sides: NDArray[np.uint8] | None = None
    receiving: Floats | None = None
    receiving_order: NDArray[np.int64] | None = None
    _parts: InitVar[Record | None] = None
    _basis: InitVar[tuple[object, ...] | None] = None

    def __post_init__(self, _parts: Record | None, _basis: tuple[object, ...] | None) -> None:
        # Parts such as the curve do not outlast the rows that `dataclasses.replace` exchanges.
        basis = self.eigenvalues, self.components, self.receiving
        holds = _basis is None or all(map(operator.is_, basis, _basis))
        vars(self).update(_parts=dict(_parts or {}) if holds else {}, _basis=basis)

    @property
    def nodes(self) -> int:
        """The number of nodes."""
        return len(self.node_names)

    @property
    def rank(self) -> int:
        """The number of components; 0 for a network without edges."""
        return len(self.eigenvalues)

    @property
    def parts(self) -> Record:
        """The parts of the model that are no fields, by name."""
        parts: Record = vars(self)["_parts"]
        return parts

    @property
    def curve(self) -> Floats | None:
        """The smooth graphon's Legendre coefficients, if the nodes lie on a curve."""
        return self.parts.get("curve")

    @property
    def positions(self) -> Floats | None:
        """Where each node lies on the curve, from 0 to 1. None if there is no curve."""
        return self.parts.get("positions")

    @property
    def position_errors(self) -> Floats | None:
        """The standard error of each of the `positions`."""
        return self.parts.get("position_errors")

    @property
    def receiving_positions(self) -> Floats | None:
        """Directed: where each node lies as a receiver; `positions` are the senders'."""
        return self.parts.get("receiving_positions")

    @property
    def receiving_position_errors(self) -> Floats | None:
        """The standard error of each of the `receiving_positions`."""
        return self.parts.get("receiving_position_errors")

    def fitted(self, *, threads: int | None = None) -> Floats:
        """The square matrix of connection probabilities, in the order of `node_names`.

        Rows are senders. Of a bipartite fit, `[sides == 0][:, sides == 1]` gives the table.
        """
        matrix = np.empty((self.nodes, self.nodes))
        self._run("fitted", into=Output(matrix), threads=threads, brief=matrix.size <= _FEW_CELLS)
        return matrix

    def predict(self, pairs: Iterable[Any]) -> Floats:
        """The probability of an edge for each pair of node names, as in `[(a, b), (c, d)]`."""
        if is_frame(pairs):
            found = analyse("predict", None, self, pairs=pairs)
        else:
            model, (sources, targets) = self._find(*(ends := ends_of(pairs)))
            listed, brief = {"source": sources, "target": targets}, len(ends[0]) <= _FEW_CELLS
            found = run("predict", model=model, pairs=listed, threads=1, brief=brief)
        return contiguous(found["links"]["probability"])

    def missing_links(
        self,
        x: Any,
        count: int = 10,
        *,
        na: Na = "error",
        unobserved: Any = None,
        threads: int | None = None,
        progress: Progress = None,
        **table: TableOption,
    ) -> list[Link]:
        """The `count` likeliest pairs that are not edges of `x`, as (source, target, probability).

        `x` is usually the network that was fitted. With None, every pair is a candidate.
        """
        links = self._analyse("missing_links", locals())["links"]
        return list(map(Link._make, linked(self.node_names, links)))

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
        groups = []
        for group in neighbours:
            if isinstance(group, str) or not isinstance(group, Iterable):
                raise ValueError(f"neighbours must be like [[a, b], [c]], but it holds {group!r}")
            groups.append(listed_nodes(group))
        model, (nodes,) = self._find(list(itertools.chain.from_iterable(groups)))
        listed = {"nodes": nodes, "counts": np.fromiter(map(len, groups), np.int64)}
        found = run("place", model=model, neighbours=listed, side=side, threads=threads)
        return contiguous(found["components"])

    def predict_placed(self, components: ArrayLike, *, side: int | None = None) -> Floats:
        """For each row from `place_nodes`, a row of its probabilities with the known nodes.

        A directed fit needs the same `side`: 0 gives the arcs from the new nodes, 1 those to them.
        """
        placed = contiguous(components, np.float64)
        if placed.ndim != 2 or placed.shape[1] != self.rank:
            raise ValueError(f"components must have shape (k, {self.rank}), not {placed.shape}")
        found = self._run("predict_placed", components=placed, side=side)
        return contiguous(found["probabilities"])

    def graphon(self, u: ArrayLike, v: ArrayLike) -> Floats:
        """The graphon f(u, v) on the unit square. Pass all points at once: they broadcast.

        `u` is the position of the sender, or of the node on side 0.
        """
        return evaluate(u, v, model=self._arrays())

    def graphon_components(self, u: ArrayLike, *, side: int = 0) -> Floats:
        """The graphon's `rank` component functions at points of [0, 1], along a last axis.

        `side` 0 gives those of the senders or of side 0, and 1 those of the receivers or of side 1.
        """
        u = contiguous(u, np.float64)
        found = self._run("graphon_components", u=u.ravel(), side=side)
        return contiguous(found["components"]).reshape(*u.shape, self.rank)

    def heat_map(
        self,
        size: int = 256,
        x: Any = None,
        *,
        na: Na = "error",
        unobserved: Any = None,
        threads: int | None = None,
        **table: TableOption,
    ) -> Floats:
        """The ordered probabilities, or the edges of `x`, averaged over `size` by `size` cells.

        Rows are senders, or side 0. A cell of `x` in which no pair was observed is NaN.
        """
        return contiguous(self._analyse("heat_map", locals())["values"])

    def motif_densities(self, *, threads: int | None = None) -> Motifs:
        """The motif densities that the model implies."""
        return read_densities(self._run("motifs", threads=threads), "model_densities")

    def expected_edges(self, *, threads: int | None = None) -> float:
        """The sum of the probabilities of all pairs."""
        return float(self._run("expected_edges", threads=threads)["expected_edges"])

    def sample(
        self, nodes: int | None = None, *, seed: Seed = None, threads: int | None = None
    ) -> Sample:
        """Draws a network on the model's own nodes, or on `nodes` new ones from its graphon."""
        names = self.node_names if nodes is None else None
        return draw(names, model=self._arrays(), nodes=nodes, seed=seed, threads=threads)

    def _run(self, analysis: str, **arguments: Any) -> Record:
        return run(analysis, model=self._arrays(), **arguments)

    def _analyse(self, analysis: str, arguments: Record) -> Record:
        return analyse(analysis, fit=self, **{k: v for k, v in arguments.items() if k != "self"})

    def _arrays(self) -> Record:
        """The model without the names of its nodes, which would take time to convert."""
        own = {each.name: getattr(self, each.name) for each in fields(Model)}
        del own["node_names"]
        return self.parts | own | {"nodes": self.nodes}

    def _record(self, names: Names) -> Record:
        return self._arrays() | {"node_names": names.declare(self.node_names)}

    @cached_property
    def _rows(self) -> dict[Hashable, int]:
        return dict(zip(self.node_names, itertools.count()))

    def _find(self, *lists: Any) -> tuple[Record, list[Any]]:
        """The model and lists of its nodes: by position, unless the library must look for some."""
        if not isinstance(self.node_names, range):
            with contextlib.suppress(KeyError):
                rows = [np.fromiter(map(self._rows.__getitem__, each), np.uint32) for each in lists]
                return self._arrays(), rows
        names = Names()
        return Model._record(self, names), list(map(names.column, lists))


def evaluate(u: ArrayLike, v: ArrayLike, **graphon: Any) -> Floats:
    """A graphon at points that broadcast."""
    u, v = (contiguous(each, np.float64) for each in np.broadcast_arrays(u, v))
    found = run("graphon", u=u.ravel(), v=v.ravel(), **graphon)
    return contiguous(found["values"]).reshape(u.shape)[()]
