"""The link predictor."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, overload

from ._analyses import analyse, picked, summarised
from ._inputs import TableOption
from ._interrupt import Progress
from ._library import Na, Seed
from ._names import Link
from ._values import Floats


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Links(Sequence[Link]):
    """A sequence of (source, target, probability), and how well the predictor did.

    Attributes:
        source, target: The names of each pair's nodes.
        probability: That the pair is a hidden edge, or an edge if it is unobserved. It is 1 only
            for a given pair that is an edge already, and 0 only for one that cannot be an edge.
        hidden_share: As it was given.
        auc: The chance that a hidden edge outranks a pair without an edge, on pairs that were not
            learned from. NaN if the network has too few of either.
        model_auc: The same for the low-rank model alone.
        hidden_edges: How many edges the predictor hid from itself.
        importances: How much each kind of evidence mattered, as shares.
        warnings: The texts of the warnings that were issued.
    """

    source: tuple[Hashable, ...]
    target: tuple[Hashable, ...]
    probability: Floats
    hidden_share: float
    auc: float
    model_auc: float
    hidden_edges: int
    importances: dict[str, float]
    warnings: tuple[str, ...]
    _summary: str = ""

    def summary(self) -> str:
        """The AUC, the evidence that mattered and the links, as text to print."""
        return summarised(self._summary, self.warnings, self)

    def __len__(self) -> int:
        return len(self.source)

    def __iter__(self) -> Iterator[Link]:
        return map(Link, self.source, self.target, self.probability.tolist())

    @overload
    def __getitem__(self, at: int) -> Link: ...
    @overload
    def __getitem__(self, at: slice) -> list[Link]: ...
    def __getitem__(self, at: int | slice) -> Link | list[Link]:
        if isinstance(at, slice):
            return [self[each] for each in range(len(self))[at]]
        return Link(self.source[at], self.target[at], float(self.probability[at]))

    def __repr__(self) -> str:
        return f"<Links: {len(self)} pairs; AUC {self.auc:.3f}>"


def predict_links(
    x: Any,
    top: int | None = None,
    *,
    pairs: Iterable[Any] | None = None,
    nodes: Iterable[Hashable] | None = None,
    hidden_share: float = 0.1,
    directed: bool = False,
    bipartite: bool | None = None,
    unobserved: Any = None,
    na: Na = "error",
    seed: Seed = 0,
    node_names: Iterable[Hashable] | None = None,
    threads: int | None = None,
    progress: Progress = None,
    **table: TableOption,
) -> Links:
    """Finds the likeliest links that a network lacks, or scores given pairs.

    It learns from the paths between nodes as well as from a low-rank model, so on sparse networks
    it ranks pairs far better than `GraphonFit.missing_links`.

    Args:
        x: The network. This and the arguments from `directed` on are as for `fit_graphon`.
        top: How many links to find, likeliest first; 10 by default.
        pairs: Pairs of node names to score in their order, in place of `top`.
        nodes: Finds `top` links for each of these nodes in turn.
        hidden_share: The share of the true edges that `x` lacks. It scales the probabilities.

    Examples:
        >>> links = predict_links(sample_paper_graphon(6, 200, seed=1), top=5)
        >>> len(links)
        5
    """
    if pairs is not None and (top is not None or nodes is not None):
        raise ValueError("give pairs, or top and nodes, but not both")
    if isinstance(nodes, str) or not isinstance(nodes, Iterable | None):
        raise TypeError(f"nodes must be a list of node names, not {nodes!r}")
    found = analyse("links", **locals())
    links, name = found["links"], found["node_names"].__getitem__
    ends = {end: tuple(map(name, links[end].tolist())) for end in ("source", "target")}
    return Links(**picked(Links, found | links | ends))
