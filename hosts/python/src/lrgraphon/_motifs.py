"""Motif densities."""

import math
from dataclasses import dataclass, field, fields
from typing import Any

from ._analyses import analyse
from ._inputs import TableOption
from ._interrupt import Progress
from ._library import Na, Seed
from ._values import Record


@dataclass(frozen=True, kw_only=True)
class Motifs:
    """The chance that random nodes have all the edges of each motif.

    `transitivity` is `triangle` over `two_star`; `sampled` tells if some are estimates by sampling.

    A bipartite or directed network has `edge`, `four_cycle` (two rows and two columns, all linked),
    `row_two_star` (a row with two columns) and `column_two_star`. Rows are senders, or side 0. A
    directed one also has `reciprocity`, the share of arcs that are returned. The rest are NaN.
    """

    edge: float
    two_star: float
    three_star: float
    triangle: float
    four_cycle: float
    five_cycle: float
    transitivity: float
    sampled: bool
    # NaN equals nothing, so comparing these would make all undirected results differ.
    row_two_star: float = field(default=math.nan, compare=False)
    column_two_star: float = field(default=math.nan, compare=False)
    reciprocity: float = field(default=math.nan, compare=False)


def read_densities(found: Record, name: str) -> Motifs:
    values = {each.name: found[name].get(each.name, math.nan) for each in fields(Motifs)}
    return Motifs(**values | {"sampled": found["sampled"]})


def motif_densities(
    x: Any,
    *,
    directed: bool = False,
    bipartite: bool | None = None,
    seed: Seed = 0,
    na: Na = "error",
    largest_component: bool = False,
    threads: int | None = None,
    progress: Progress = None,
    **table: TableOption,
) -> Motifs:
    """The motif densities of a network, to set beside those of `GraphonFit.motif_densities`.

    The arguments are those of `fit_graphon`; `seed` matters only if counting would take too long.
    """
    return read_densities(analyse("motifs", **locals()), "observed")
