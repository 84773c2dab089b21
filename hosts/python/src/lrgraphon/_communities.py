"""Communities."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._analyses import picked
from ._fit import GraphonFit, with_fit
from ._inputs import TableOption
from ._interrupt import Progress
from ._library import Na, Seed
from ._values import Floats

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Communities:
    """Blocks of nodes that link alike. They count from 0, largest first, and side 0 first.

    Attributes:
        node_names: The name of each row's node.
        community: Each node's community, which igraph takes as a membership vector.
        count: The number of communities, on both sides together.
        probabilities: For each node, a row of its probability of each community.
        sizes: The number of nodes in each community.
        sides: Bipartite: each community's side; otherwise None.
        link_probabilities: The share of observed pairs that are linked, from the row's community to
            the column's.
        order: The rows by community, and within each in the fit's order.
        fit: The fit that the search started from.
    """

    node_names: Sequence[Hashable]
    community: NDArray[np.int64]
    count: int
    probabilities: Floats
    sizes: NDArray[np.int64]
    sides: NDArray[np.uint8] | None
    link_probabilities: Floats
    order: NDArray[np.int64]
    fit: GraphonFit
    _summary: str = ""

    def to_sets(self) -> list[set[Hashable]]:
        """The names in each community, as the partition that NetworkX's functions take."""
        sets: list[set[Hashable]] = [set() for _ in range(self.count)]
        for name, community in zip(self.node_names, self.community.tolist(), strict=True):
            sets[community].add(name)
        return sets

    def to_dict(self) -> dict[Hashable, int]:
        """The community of each name, as NetworkX's `set_node_attributes` takes it."""
        return dict(zip(self.node_names, self.community.tolist(), strict=True))

    def summary(self) -> str:
        """The sizes and the link probabilities, as text to print."""
        return self._summary

    def plot(
        self, *, x: Any = None, na: Na = "error", colours: Any = None, ax: "Axes | None" = None
    ) -> "Figure":
        """Draws the heat map by community, with borders. The arguments are as for a fit's."""
        from ._plot_heat_map import plot_communities

        ordered = replace(self.fit, order=self.order, receiving_order=None)
        return plot_communities(ordered, self.community, x, na, colours, ax)

    def __repr__(self) -> str:
        return f"<Communities: {len(self.node_names)} nodes in {self.count}>"


def find_communities(
    x: Any,
    count: int | None = None,
    *,
    fit: GraphonFit | None = None,
    directed: bool = False,
    bipartite: bool | None = None,
    unobserved: Any = None,
    na: Na = "error",
    seed: Seed = 0,
    largest_component: bool = False,
    node_names: Iterable[Hashable] | None = None,
    threads: int | None = None,
    progress: Progress = None,
    **table: TableOption,
) -> Communities:
    """Finds blocks of nodes that link alike: opposed groups count, and uneven degrees make none.

    Args:
        x: The network. This and the arguments from `directed` on are as for `fit_graphon`.
        count: How many, on both sides together. None finds as many as the links bear out.
        fit: A fit of `x` to start from, which decides the kind and the nodes. None makes one.

    Examples:
        >>> find_communities(np.kron(np.eye(3), np.ones((20, 20)))).sizes.tolist()
        [20, 20, 20]
    """
    found = with_fit("communities", **locals())
    found.setdefault("sides", None)
    return Communities(**picked(Communities, found))
