"""Confidence intervals."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from ._analyses import picked, summarised
from ._fit import GraphonFit, with_fit
from ._inputs import TableOption
from ._interrupt import Progress
from ._library import Na, Seed
from ._names import linked
from ._values import Floats

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class LinkInterval(NamedTuple):
    """A pair's fitted probability, and its bounds."""

    source: Hashable
    target: Hashable
    probability: float
    lower: float
    upper: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Band:
    """For each `position` on the graphon's axis, a row of its components and of their bounds."""

    position: Floats
    components: Floats
    lower: Floats
    upper: Floats


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Intervals:
    """Intervals for the graphon that a network's nodes were drawn from.

    Attributes:
        level: The share of networks in which an interval should hold the truth.
        eigenvalues: A row of (lower, upper) for each eigenvalue.
        eigenvalue_estimates: The fit's eigenvalues, corrected for its shrinkage.
        motifs, motif_estimates: (lower, upper) and the estimate of each motif density, by name.
        links: For each pair that was given, its source, target, probability, lower and upper.
        band: A pointwise band for the components if the nodes lie along an axis; otherwise None.
        warnings: The assumptions that the fit or the network contradicts.
        fit: The fit that they are for.
    """

    level: float
    eigenvalues: Floats
    eigenvalue_estimates: Floats
    motifs: dict[str, tuple[float, float]]
    motif_estimates: dict[str, float]
    links: tuple[LinkInterval, ...]
    band: Band | None
    warnings: tuple[str, ...]
    fit: GraphonFit
    _summary: str = ""

    def summary(self) -> str:
        """Every estimate with its bounds, as text to print."""
        heading = f"Intervals at {100 * self.level:.4g}%"
        return summarised(f"{heading}\n\n{self._summary}", self.warnings, self.links)

    def plot(self, *, ax: "Axes | None" = None) -> "Figure":
        """Draws the components with their band. It needs matplotlib."""
        from ._plot import plot_band

        if self.band is None:
            raise ValueError("there is no band, since the nodes of the fit lie along no axis")
        return plot_band(self.fit, self.band, self.level, ax)

    def __repr__(self) -> str:
        return f"<Intervals at {100 * self.level:.4g}%: rank {len(self.eigenvalues)}>"


def graphon_intervals(
    x: Any,
    level: float = 0.95,
    *,
    pairs: Iterable[Any] | None = None,
    fit: GraphonFit | None = None,
    unobserved: Any = None,
    na: Na = "error",
    seed: Seed = 0,
    largest_component: bool = False,
    node_names: Iterable[Hashable] | None = None,
    threads: int | None = None,
    progress: Progress = None,
    **table: TableOption,
) -> Intervals:
    """Gives confidence intervals for eigenvalues, motif densities, pairs and components.

    Args:
        x: An undirected network, or a fit of one. With the network, motif densities are right even
            where the model is not. The arguments from `unobserved` on are as for `fit_graphon`.
        level: Between 0 and 1.
        pairs: Pairs of node names whose probabilities should get intervals.
        fit: A fit of the network `x`, such as one of a given rank. None makes one.

    Examples:
        >>> found = graphon_intervals(sample_paper_graphon(6, 500, seed=1), pairs=[(0, 1)])
        >>> found.links[0].lower < found.links[0].upper
        True
    """
    if isinstance(x, GraphonFit):
        x, fit = None, x
    found = with_fit("intervals", **locals())
    links, band = found.get("links"), found.get("band")
    found["links"] = (
        tuple(map(LinkInterval._make, linked(found["node_names"], links))) if links else ()
    )
    found["band"] = Band(**picked(Band, band)) if band else None
    found["motifs"] = {name: tuple(bounds.tolist()) for name, bounds in found["motifs"].items()}
    return Intervals(**picked(Intervals, found))
