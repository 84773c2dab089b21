"""The link predictor."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, overload

from . import _abi as abi
from ._arguments import Na, Seed, pointer_to, seed_number, share, whole
from ._interrupt import Progress
from ._library import Floats, copied, library, owned
from ._names import Names
from ._network import read_network
from ._report import issue_warnings
from ._text import numbers, table

Link = tuple[Hashable, Hashable, float]

_DEFAULT_TOP = 10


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

    def summary(self) -> str:
        """The AUC, the evidence that mattered and the links, as text to print."""
        quality = [
            f"AUC {self.auc:.3f} on {self.hidden_edges} hidden edges; "
            f"the low-rank model alone has {self.model_auc:.3f}",
            *(f"Warning  {warning}" for warning in self.warnings),
        ]
        shares = (f"{value:.0%}" for value in self.importances.values())
        evidence = table({"evidence": self.importances, "importance": shares})
        ends = {"source": map(str, self.source), "target": map(str, self.target)}
        links = table({**ends, "probability": numbers(self.probability)})
        return "\n\n".join(map("\n".join, (quality, evidence, links)))

    def __len__(self) -> int:
        return len(self.source)

    def __iter__(self) -> Iterator[Link]:
        return zip(self.source, self.target, self.probability.tolist(), strict=True)

    @overload
    def __getitem__(self, at: int) -> Link: ...
    @overload
    def __getitem__(self, at: slice) -> list[Link]: ...
    def __getitem__(self, at: int | slice) -> Link | list[Link]:
        if isinstance(at, slice):
            return [self[each] for each in range(len(self))[at]]
        return self.source[at], self.target[at], float(self.probability[at])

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
    top = _DEFAULT_TOP if top is None else whole(top, "top", 0, 2**63)
    query = abi.lrg_link_query(
        hidden_share=share(hidden_share, "hidden_share"), seed=seed_number(seed)
    )
    network = read_network(
        x,
        na=na,
        threads=threads,
        directed=directed,
        bipartite=bipartite,
        unobserved=unobserved,
        node_names=node_names,
    )
    names = Names(network.nodes.names)
    if pairs is not None:
        query.borrowed = sources, targets = names.find_pairs(pairs)
        query.pair_count = len(sources)
        query.sources, query.targets = pointer_to(sources), pointer_to(targets)
    elif nodes is not None:
        query.borrowed = rows = names.find(nodes, 0)
        query.node_count, query.nodes = len(rows), pointer_to(rows)
        query.top = top if len(rows) else 0
    else:
        query.top = top
    with owned(abi.lrg_links()) as found:
        network.call(library.lrg_predict_links, network.graph(), query, found, progress=progress)
        shares = found.importances[: found.evidence_count]
        return Links(
            source=tuple(map(names.all.__getitem__, found.sources[: found.count])),
            target=tuple(map(names.all.__getitem__, found.targets[: found.count])),
            probability=copied(found.probabilities, found.count),
            hidden_share=query.hidden_share,
            auc=found.auc,
            model_auc=found.model_auc,
            hidden_edges=found.hidden_edges,
            importances={
                library.lrg_link_evidence_name(k).decode(): value for k, value in enumerate(shares)
            },
            warnings=(*network.doubts, *issue_warnings(found.warnings)),
        )
