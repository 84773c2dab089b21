"""Fitting, and the fit."""

from collections.abc import Hashable, Iterable
from dataclasses import asdict, dataclass, fields
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from ._abi import LRG_RANK_LIMIT
from ._analyses import analyse
from ._inputs import TableOption
from ._interrupt import Progress
from ._library import CountMethod, Method, Na, Seed, run
from ._model import Model
from ._names import Names
from ._state import from_state, to_state
from ._values import Record

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# The library's arrays that a fit has as tuples, and its parts that follow from others.
_TUPLES = ("spectrum", "noise_edge", "cycle_errors", "means")
_IMPLIED = ("nodes", "rank", "naming", "node_numbers")


@dataclass(frozen=True, kw_only=True)
class RankTrial:
    """The eigenvalues at one rank. `residual` is near zero if they solve the cycle equations."""

    eigenvalues: tuple[float, ...]
    residual: float


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class GraphonFit(Model):
    """A fitted model, as `fit_graphon` returns it. It is plain data, and pickles.

    The probability of an edge between the nodes of rows i and j is
    `sum(eigenvalues * components[i] * components[j])`, clamped to [0, 1]. In a directed fit
    `receiving[j]` stands for `components[j]`, and the edge goes from i to j.

    Attributes:
        node_names: The name of each row's node. Methods take and return nodes by name.
        eigenvalues: On the graphon's scale, largest in size first.
        components: A row of `rank` values for each node.
        order: The rows, in their order along the graphon's axis.
        kind: "undirected", "directed" or "bipartite".
        sides: Bipartite: each node's side, 0 for the rows of a table and 1 for its columns.
            `order` has side 0 first, and components come in pairs that cancel within a side.
        receiving, receiving_order: Directed: the nodes as receivers; the others are the senders'.
        networks, unobserved: How many networks were fitted, and their unobserved pairs.
        kept: With `largest_component`, the rows of the input that were kept; otherwise None.
        smoothed: Whether the components were denoised.
        method, seed: As they were used.
        warnings: The texts of the warnings that were issued.
        edges: The edges or arcs of all networks. This and `seed` are None if a model file lacks
            them.
        loops, repeats: How many entries of each kind were dropped.
        one_way: Edges that were given in one direction only.
        missing: Missing cells that were read as zero.
        converged, iterations, residual: How the solver ended.
        reference: The column of `components` that orders the nodes, if one does.
        spectrum, noise_edge: Refined: the kept eigenvalues of the degree-scaled adjacency and
            the next, and the size that noise alone would reach.
        shrinkage: Refined: how far nodes moved to their posterior means, from 0 to 1.
        counts, cycle_errors: Moments: how it counted, and the standard errors if it sampled.
        guarded, tau: Moments: as they were used.
        rank_trials, means: Moments: the solution at each rank tried, and each component's mean.
    """

    # Each is pickled by name, and has the value that stands for it if a model file lacks it.
    method: str = "unknown"
    seed: int | None = None
    warnings: tuple[str, ...] = ()
    edges: int | None = None
    loops: int = 0
    repeats: int = 0
    one_way: int = 0
    missing: int = 0
    converged: bool = True
    iterations: int = 0
    residual: float = 0.0
    reference: int | None = None
    spectrum: tuple[float, ...] = ()
    noise_edge: tuple[float, ...] = ()
    shrinkage: float = 0.0
    counts: str | None = None
    cycle_errors: tuple[float, ...] = ()
    rank_trials: tuple[RankTrial, ...] = ()
    means: tuple[float, ...] = ()
    guarded: bool | None = None
    tau: float | None = None
    networks: int = 1
    unobserved: int = 0

    def summary(self) -> str:
        """What was read, what was fitted and how its rank was decided, as text to print."""
        return str(run("summary", model=self._record(Names()), brief=True)["summary"]).rstrip()

    def plot(
        self,
        which: Literal["heat_map", "graphon", "components", "spectrum"] | None = None,
        *,
        x: Any = None,
        na: Na = "error",
        colours: Any = None,
        ax: "Axes | None" = None,
    ) -> "Figure":
        """Draws one picture, on `ax` if it is given, or all four. It needs matplotlib.

        With the network `x`, the heat map shows its edges: below the diagonal if the fit is
        undirected, and otherwise in place of the probabilities. `colours` marks the nodes along
        its sides by a value: a dictionary or a pandas series by name, or a list by row.
        """
        from ._plot import plot

        return plot(self, which, x, na, colours, ax)

    def _record(self, names: Names) -> Record:
        own = {each.name: getattr(self, each.name) for each in fields(self)}
        own |= {name: np.array(own[name], np.float64) for name in _TUPLES}
        own["rank_trials"] = list(map(asdict, self.rank_trials))
        return own | super()._record(names)

    def _kept_values(self) -> int:
        """How many of the spectrum. A singular value gives two components of a bipartite fit."""
        if self.spectrum and self.curve is not None:
            # A curve has components of its own.
            return len(self.spectrum) - 1
        return self.rank // 2 if self.spectrum and self.sides is not None else self.rank

    def __repr__(self) -> str:
        sizes = f"{self.nodes} nodes" + ("" if self.edges is None else f", {self.edges} edges")
        sizes = sizes if self.kind == "undirected" else f"{self.kind}, {sizes}"
        values = ", ".join(f"{value:.4g}" for value in self.eigenvalues[:4])
        values += ", ..." if self.rank > 4 else ""
        return f"<GraphonFit: {sizes}; {self.method}, rank {self.rank}; eigenvalues [{values}]>"

    def __getstate__(self) -> dict[str, Any]:
        return to_state(self)

    def __setstate__(self, state: dict[str, Any]) -> None:
        values = from_state(state, [each.name for each in fields(self)])
        values["rank_trials"] = read_trials(values["rank_trials"])
        GraphonFit.__init__(self, **values)


def fit_graphon(
    x: Any,
    rank: int | Literal["auto"] | None = None,
    method: Method = "refined",
    *,
    directed: bool = False,
    bipartite: bool | None = None,
    unobserved: Any = None,
    max_rank: int = LRG_RANK_LIMIT,
    counts: CountMethod = "auto",
    guarded: bool = True,
    tau: float | None = None,
    reference: int | None = None,
    seed: Seed = 0,
    na: Na = "error",
    largest_component: bool = False,
    node_names: Iterable[Hashable] | None = None,
    threads: int | None = None,
    progress: Progress = None,
    **table: TableOption,
) -> GraphonFit:
    """Fits a low-rank graphon, and the connection probabilities, to a network.

    Args:
        x: A NumPy array, SciPy sparse array or pandas data frame; a list, array or data frame of
            edges; a NetworkX or igraph graph; an `EdgeList` or a `Sample`. A nonzero cell or weight
            is an edge; loops and repeats are dropped. It is only read. A list of such networks
            gives one fit of their common probabilities: nodes are matched by name, and are
            unobserved in a network that lacks them.
        rank: Up to `max_rank`, or 8 for moments, and even if bipartite. None or "auto" chooses it
            from the network.
        method: "refined", a denoised spectral embedding, or "moments", the paper's estimator.
        directed: Whether edges go from row to column, or from the first end to the second.
        bipartite: Whether rows and columns, or the two ends of edges, are different nodes that link
            only across. None says so of a rectangular table, and of a graph whose nodes have
            NetworkX's `bipartite` or igraph's `type`. If the sides share a name, or have none, the
            names start with "L:" and "R:"; a pair may leave those out.
        unobserved: Pairs that count as neither edge nor non-edge, even if `x` links them: a list
            of pairs or a boolean mask, or for several networks a list with one of those for each.
        max_rank: The highest rank that may be chosen or given, up to 256.
        counts: How moments counts: "auto", "exact", "walks" or "sampled".
        guarded: Whether moments drops components that the network does not bear out.
        tau: The eigenvalue ratio at which moments stops raising the rank; None means 0.2.
        reference: The component, from 0, that orders the nodes. None leaves it to the method.
        seed: An integer or a NumPy `Generator` that decides every random choice, or None for a
            fresh one.
        na: "error" refuses a NaN or masked cell off the diagonal, "zero" reads it as no edge, and
            "unobserved" as an unobserved pair.
        largest_component: Whether to keep only the largest connected component.
        node_names: Distinct names for the rows, and then for the columns if those are other nodes.
            By default a graph's labels, or the row numbers.
        threads: How many to use, which never changes the result. None uses every processor.
        progress: Whether to draw a bar on standard error, or a function that hears the share
            done. None draws one for long work on a terminal.
        **table: How to read a table, where it is not left to be judged. `columns` are the two that
            hold the ends, and `weight` the one whose zeros are no edges, by name or by position
            from 0. `min_weight` is the least that makes an edge. `header` says whether the first
            row names the columns, and `format` is "edgelist", "matrix" or "adjlist".

    Examples:
        >>> fit = fit_graphon(sample_paper_graphon(6, 500, seed=1))
        >>> fit.fitted().shape
        (500, 500)
    """
    found = analyse("fit", **locals())
    return read_fit(found["model"], found["node_names"])


def with_fit(analysis: str, /, fit: GraphonFit | None, **options: Any) -> Record:
    """An analysis that starts from a fit, which it makes if none is given, and gives as `fit`."""
    if not isinstance(fit, GraphonFit | None):
        raise TypeError(f"fit must come from fit_graphon, not be a {type(fit).__name__}")
    found = analyse(analysis, fit=fit, **options)
    return found | {"fit": fit or read_fit(found["model"], found["node_names"])}


def read_fit(model: Record, node_names: Any) -> GraphonFit:
    parts = {k: value for k, value in model.items() if value is not None and k not in _IMPLIED}
    known = (each.name for each in fields(GraphonFit))
    values = {name: parts.pop(name) for name in known if name in parts}
    values |= {name: tuple(np.asarray(values.get(name, ())).tolist()) for name in _TUPLES}
    values["rank_trials"] = read_trials(values.get("rank_trials", ()))
    values["warnings"] = tuple(values.get("warnings", ()))
    values.setdefault("order", np.arange(len(node_names)))
    values["node_names"] = node_names
    return GraphonFit(**values, _parts=parts)


def read_trials(trials: Iterable[Record]) -> tuple[RankTrial, ...]:
    return tuple(
        RankTrial(eigenvalues=tuple(map(float, each["eigenvalues"])), residual=each["residual"])
        for each in trials
    )
