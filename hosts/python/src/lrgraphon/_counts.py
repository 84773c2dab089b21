"""Counts of paths and cycles, and the paper's choice of a rank from them."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any

from ._analyses import analyse, picked
from ._fit import RankTrial, read_trials
from ._inputs import TableOption
from ._interrupt import Progress
from ._library import CountMethod, Na, Seed
from ._values import Floats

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
    **table: TableOption,
) -> Counts:
    """Counts paths up to length `rank`, at most 8, and cycles up to length `rank + 2`.

    The other arguments are those of `fit_graphon`.
    """
    found = analyse("counts", **locals())
    exact = found.get("exact_cycles")
    totals = map(int, exact) if exact else found["cycles"].tolist()
    found["cycles"] = dict(enumerate(totals, _SHORTEST_CYCLE))
    found["cycle_errors"] = dict(enumerate(found["cycle_errors"].tolist(), _SHORTEST_CYCLE))
    return Counts(**picked(Counts, found))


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
    **table: TableOption,
) -> RankSelection:
    """Chooses a rank by the paper's ratio rule, as the method of moments does.

    The arguments are those of `fit_graphon`, whose default method has a rule of its own.
    """
    found = analyse("select_rank", **locals())
    found["rank_trials"] = read_trials(found["rank_trials"])
    return RankSelection(**picked(RankSelection, found))
