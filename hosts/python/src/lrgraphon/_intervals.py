"""Confidence intervals."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from . import _abi as abi
from ._arguments import Na, Seed, seed_number, share
from ._fit import GraphonFit, with_fit
from ._interrupt import Progress
from ._library import Floats, call_long, copied, library, owned
from ._motifs import Motifs
from ._report import issue_warnings, warning_bits
from ._text import numbers, table

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_BAND_POINTS = 101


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
        band: A pointwise band for the components if one of them orders the nodes; otherwise None.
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

    def summary(self) -> str:
        """Every estimate with its bounds, as text to print."""
        eigenvalues = zip(self.eigenvalue_estimates, *self.eigenvalues.T, strict=True)
        parts: dict[str, list[tuple[Any, ...]]] = {
            "eigenvalue": [(k, *row) for k, row in enumerate(eigenvalues)],
            "motif": [(k, self.motif_estimates[k], *bounds) for k, bounds in self.motifs.items()],
            "pair": [(f"{link.source}, {link.target}", *link[2:]) for link in self.links],
        }
        heading = f"Intervals at {100 * self.level:.4g}%"
        texts = ["\n".join([heading, *(f"Warning  {warning}" for warning in self.warnings)])]
        for title, rows in parts.items():
            if rows:
                labels, *values = zip(*rows, strict=True)
                columns = zip(("estimate", "lower", "upper"), map(numbers, values), strict=True)
                texts.append("\n".join(table({title: map(str, labels), **dict(columns)})))
        return "\n\n".join(texts)

    def plot(self, *, ax: "Axes | None" = None) -> "Figure":
        """Draws the components with their band. It needs matplotlib."""
        from ._plot import plot_band

        if self.band is None:
            raise ValueError("there is no band, since no component orders the nodes of the fit")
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
    options = abi.lrg_interval_options(level=share(level, "level"), seed=seed_number(seed))
    if isinstance(x, GraphonFit):
        fit, graph = x, None
    else:
        network, fit = with_fit(
            x,
            fit,
            options.seed,
            progress,
            na=na,
            threads=threads,
            unobserved=unobserved,
            largest_component=largest_component,
            node_names=node_names,
        )
        graph = network.graph() if fit.networks == 1 and not fit.unobserved else None
    options.warnings = warning_bits(fit.warnings)
    options.networks, options.unobserved = fit.networks, fit.unobserved
    with owned(abi.lrg_intervals()) as found:
        arguments = fit._struct(), graph, options, found
        call_long(library.lrg_graphon_intervals, *arguments, threads=threads, progress=progress)
        names = [field.name for field in fields(Motifs)[: found.motif_count]]
        bounds = copied(found.motifs, len(names), 2).tolist()
        return Intervals(
            level=options.level,
            eigenvalues=copied(found.eigenvalues, found.rank, 2),
            eigenvalue_estimates=copied(found.eigenvalue_estimates, found.rank),
            motifs=dict(zip(names, map(tuple, bounds), strict=True)),
            motif_estimates=dict(zip(names, found.motif_estimates[: len(names)], strict=True)),
            links=() if pairs is None else _links(fit, pairs, options, threads),
            band=None if fit.reference is None else _band(fit, options, threads),
            warnings=issue_warnings(found.warnings),
            fit=fit,
        )


def _links(
    fit: GraphonFit, pairs: Iterable[Any], options: abi.lrg_interval_options, threads: int | None
) -> tuple[LinkInterval, ...]:
    sources, targets = fit._names.find_pairs(pairs)
    bounds = np.empty((len(sources), 2))
    arguments = fit._struct(), options, len(bounds), sources, targets, bounds
    call_long(library.lrg_predict_intervals, *arguments, threads=threads)
    ends = (map(fit.node_names.__getitem__, rows.tolist()) for rows in (sources, targets))
    return tuple(
        map(LinkInterval, *ends, fit._predict(sources, targets).tolist(), *bounds.T.tolist())
    )


def _band(fit: GraphonFit, options: abi.lrg_interval_options, threads: int | None) -> Band:
    u, bounds = np.linspace(0, 1, _BAND_POINTS), np.empty((_BAND_POINTS, fit.rank, 2))
    arguments = fit._struct(), options, len(u), u, bounds
    call_long(library.lrg_component_band, *arguments, threads=threads)
    lower, upper = np.moveaxis(bounds, 2, 0)
    return Band(position=u, components=fit.graphon_components(u), lower=lower, upper=upper)
