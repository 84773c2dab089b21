"""Fitting, and the fit."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

from . import _abi as abi
from ._arguments import DEFAULT_TAU, KIND_NAMES, CountMethod, Method, Na, Seed, options
from ._interrupt import Progress
from ._library import copied, copied_nodes, library, owned
from ._model import Model
from ._network import Network, read_network
from ._on_nodes import read_on_nodes
from ._report import Report, read_report
from ._state import from_state, to_state
from ._summary import summarise

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# Up to these sizes a refined fit is so short that Ctrl-C can wait for it, and that starting a
# thread to stop it would be a visible part of its time.
_SMALL_NODES = 1 << 13
_SMALL_CELLS = 1 << 17


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class GraphonFit(Model, Report):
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
        smoothed: Whether the graphon smooths the ordered components, or interpolates them.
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

    def summary(self) -> str:
        """What was read, what was fitted and how its rank was decided, as text to print."""
        return summarise(self)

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

    def _kept_values(self) -> int:
        """How many of the spectrum. A singular value gives two components of a bipartite fit."""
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
        GraphonFit.__init__(self, **from_state(state))


def fit_graphon(
    x: Any,
    rank: int | Literal["auto"] | None = None,
    method: Method = "refined",
    *,
    directed: bool = False,
    bipartite: bool | None = None,
    unobserved: Any = None,
    max_rank: int = abi.LRG_RANK_LIMIT,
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

    Examples:
        >>> fit = fit_graphon(sample_paper_graphon(6, 500, seed=1))
        >>> fit.fitted().shape
        (500, 500)
    """
    choices = options(
        method=method,
        rank=rank,
        max_rank=max_rank,
        counts=counts,
        guarded=guarded,
        tau=tau,
        reference=reference,
        seed=seed,
    )
    network = read_to_fit(
        x,
        choices,
        na=na,
        threads=threads,
        directed=directed,
        bipartite=bipartite,
        unobserved=unobserved,
        largest_component=largest_component,
        node_names=node_names,
    )
    return fit_network(network, choices, progress)


def read_to_fit(
    x: Any, choices: abi.lrg_options, *, bipartite: bool | None, **reading: Any
) -> Network:
    """Sides that the user did not ask for give way to choices that no bipartite fit can have."""
    network = read_network(x, bipartite=bipartite, **reading)
    moments = choices.method == abi.LRG_METHOD_MOMENTS
    if bipartite is None and (moments or choices.rank % 2) and network.join_sides():
        cause = "the method of moments needs that" if moments else "the rank is odd"
        network.doubt(f"x is bipartite, but its nodes were fitted as one set, since {cause}")
    return network


def fit_network(network: Network, choices: abi.lrg_options, progress: Progress) -> GraphonFit:
    graph, report = network.graph(), abi.lrg_report()
    moments = choices.method == abi.LRG_METHOD_MOMENTS
    brief = not moments and (progress is None or progress is False) and _is_small(graph)
    with owned(abi.lrg_model()) as model:
        network.call(library.lrg_fit, graph, choices, model, report, progress=progress, brief=brief)
        nodes, rank, receivers = model.nodes, model.rank, model.receiving_order
        return GraphonFit(
            node_names=network.nodes.names,
            eigenvalues=copied(model.eigenvalues, rank),
            components=copied(model.components, nodes, rank),
            order=copied_nodes(model.order, nodes),
            smoothed=bool(model.smoothed),
            kept=network.kept,
            kind=KIND_NAMES[model.kind],
            sides=network.nodes.sides,
            receiving=copied(model.receiving, nodes, rank) if network.directed else None,
            receiving_order=copied_nodes(receivers, nodes) if receivers else None,
            method="moments" if moments else "refined",
            seed=choices.seed,
            guarded=not choices.unguarded if moments else None,
            tau=(choices.tau or DEFAULT_TAU) if moments else None,
            **read_report(report, network),
        )


def with_fit(
    x: Any, fit: GraphonFit | None, seed: int, progress: Progress, **reading: Any
) -> tuple[Network, GraphonFit]:
    """A network on the nodes of the fit that is given, or with its default fit."""
    if fit is None:
        network = read_network(x, **reading)
        choices = options(method="refined", counts="auto", seed=seed)
        return network, fit_network(network, choices, progress)
    if not isinstance(fit, GraphonFit):
        raise TypeError(f"fit must come from fit_graphon, not be a {type(fit).__name__}")
    if reading.get("directed") and fit.kind != "directed":
        raise ValueError("directed=True does not apply: the fit is not directed")
    if reading.get("bipartite") and fit.kind != "bipartite":
        raise ValueError("bipartite=True does not apply: the fit is not bipartite")
    shared = {name: reading[name] for name in ("na", "threads", "unobserved")}
    return read_on_nodes(x, fit, **shared), fit


def _is_small(graph: abi.lrg_graph) -> bool:
    cells = graph.nodes**2 if graph.layout == abi.LRG_DENSE else graph.entries
    alone = not (graph.next or graph.unobserved or graph.missing_as_unobserved)
    return bool(alone and graph.nodes <= _SMALL_NODES and cells <= _SMALL_CELLS)
