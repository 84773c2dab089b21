"""How to read one of the user's networks, and what was made of it."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from . import _abi as abi
from ._arguments import Na

Sides = NDArray[np.uint8]


@dataclass(frozen=True)
class Rules:
    na: Na = "error"
    # None leaves it to the input.
    bipartite: bool | None = None


@dataclass
class Reading:
    graph: abi.lrg_graph
    # Those of the two sides may coincide.
    names: Sequence[Hashable] | None = None
    sides: Sides | None = None
    # Whether each edge is listed once by design, so that none counts as one-way.
    listed_once: bool = False
    # Whether the input knows its nodes by name alone, so that their order means nothing.
    by_name: bool = False
    # Whether it shows only the nodes that have an edge.
    open_ended: bool = False
    # Missing values that were read as zero, and that the library will not see.
    missing: int = 0
    # What was assumed, and may be wrong.
    doubts: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        if self.graph.rows:
            self.sides = two_sides(self.graph.rows, self.graph.nodes)


def two_sides(rows: int, nodes: int) -> Sides:
    return (np.arange(nodes) >= rows).view(np.uint8)
