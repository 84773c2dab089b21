"""Counts of paths and cycles, and the paper's choice of a rank from them."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any

from . import _abi as abi
from ._arguments import COUNT_NAMES, CountMethod, Na, Seed, options
from ._interrupt import Progress
from ._library import Floats, copied, library, owned
from ._network import read_network
from ._report import RankTrial, issue_warnings, read_trials

_SHORTEST_CYCLE = 3


@dataclass(frozen=True, kw_only=True, eq=False)
class Counts:
    """Paths from each node, and cycle totals.

    Attributes:
        counts: How they were made: "exact", "walks" or "sampled".
        walks: Whether nodes may repeat; `cycles` are then closed walks over twice their length.
        cycles: The number of cycles of each length from 3 to `rank + 2`; integers if exact.
        cycle_errors: Their standard errors; zero unless sampled.
        paths: For each node, a row of its paths of lengths 1 to `rank`.
    """

    nodes: int
    edges: int
    rank: int
    counts: str
    walks: bool
    cycles: dict[int, float]
    cycle_errors: dict[int, float]
    paths: Floats = field(repr=False)
    node_names: Sequence[Hashable] = field(repr=False)


@dataclass(frozen=True, kw_only=True)
class RankSelection:
    """The chosen rank, and the eigenvalues at each rank that was tried."""

    rank: int
    rank_trials: tuple[RankTrial, ...]
    warnings: tuple[str, ...]


def count_subgraphs(
    x: Any,
    rank: int = 1,
    *,
    counts: CountMethod = "auto",
    seed: Seed = 0,
    na: Na = "error",
    largest_component: bool = False,
    threads: int | None = None,
    progress: Progress = None,
) -> Counts:
    """Counts paths up to length `rank`, at most 8, and cycles up to length `rank + 2`.

    The other arguments are those of `fit_graphon`.
    """
    choices = options(rank=rank, counts=counts, seed=seed)
    network = read_network(x, na=na, threads=threads, largest_component=largest_component)
    network.join_sides()
    with owned(abi.lrg_counts()) as found:
        network.call(
            library.lrg_count_subgraphs, network.graph(), choices, found, progress=progress
        )
        paths = copied(found.paths, found.nodes, found.rank)
    totals = found.cycles[: found.rank]
    if found.method == abi.LRG_COUNTS_EXACT:
        totals = [(found.cycles_high[k] << 64) + found.cycles_low[k] for k in range(found.rank)]
    return Counts(
        nodes=found.nodes,
        edges=found.edges,
        rank=found.rank,
        counts=COUNT_NAMES[found.method],
        walks=bool(found.walks),
        cycles=dict(enumerate(totals, _SHORTEST_CYCLE)),
        cycle_errors=dict(enumerate(found.cycle_errors[: found.rank], _SHORTEST_CYCLE)),
        paths=paths,
        node_names=network.nodes.names,
    )


def select_rank(
    x: Any,
    *,
    counts: CountMethod = "auto",
    guarded: bool = True,
    tau: float | None = None,
    seed: Seed = 0,
    na: Na = "error",
    largest_component: bool = False,
    threads: int | None = None,
    progress: Progress = None,
) -> RankSelection:
    """Chooses a rank by the paper's ratio rule, as the method of moments does.

    The arguments are those of `fit_graphon`, whose default method has a rule of its own.
    """
    choices = options(counts=counts, guarded=guarded, tau=tau, seed=seed)
    network = read_network(x, na=na, threads=threads, largest_component=largest_component)
    network.join_sides()
    report = abi.lrg_report()
    network.call(library.lrg_select_rank, network.graph(), choices, report, progress=progress)
    return RankSelection(
        rank=report.rank, rank_trials=read_trials(report), warnings=issue_warnings(report.warnings)
    )
