"""What was made of the user's network."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field

from . import _abi as abi


@dataclass
class Reading:
    graph: abi.lrg_graph
    names: Sequence[Hashable] | None = None
    # Whether each edge is listed once by design, so that none counts as one-way.
    undirected: bool = False
    # Whether the input knows its nodes by name alone, so that their order means nothing.
    by_name: bool = False
    # Missing values that were read as zero, and that the library will not see.
    missing: int = 0
    # What was assumed, and may be wrong.
    doubts: list[str] = field(default_factory=list)
