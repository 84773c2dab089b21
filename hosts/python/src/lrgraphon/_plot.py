"""Pictures of a fit."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np

try:
    from matplotlib.axes import Axes
    from matplotlib.colors import PowerNorm
    from matplotlib.figure import Figure
    from matplotlib.ticker import MaxNLocator
except ImportError as error:
    raise ImportError("plots need matplotlib: pip install matplotlib") from error

from ._arguments import Na, one_of
from ._library import Floats, call, library

if TYPE_CHECKING:
    from ._fit import GraphonFit

_CELLS = 256
_MOST_CURVES = 6
_MOST_DOTS = 2000


def plot(fit: "GraphonFit", which: str | None, x: Any, na: Na, ax: Axes | None) -> Figure:
    pictures: dict[str, Callable[[Axes], None]] = {
        "heat_map": lambda ax: _heat_map(fit, x, na, ax),
        "graphon": lambda ax: _graphon(fit, ax),
        "components": lambda ax: _components(fit, ax),
        "spectrum": lambda ax: _spectrum(fit, ax),
    }
    chosen = list(pictures.values()) if which is None else [one_of(which, "which", pictures)]
    if ax is not None:
        if which is None:
            raise ValueError("say which picture to draw on ax")
        chosen[0](ax)
        return ax.figure.figure
    from matplotlib import pyplot

    side, inches = (2, (11, 9)) if which is None else (1, (6, 5))
    figure, axes = pyplot.subplots(side, side, figsize=inches, layout="constrained", squeeze=False)
    try:
        for picture, panel in zip(chosen, axes.flat, strict=True):
            picture(panel)
    except BaseException:
        pyplot.close(figure)
        raise
    return figure


def _heat_map(fit: "GraphonFit", x: Any, na: Na, ax: Axes) -> None:
    size = min(max(fit.nodes, 1), _CELLS)
    values, title = fit.heat_map(size), "Fitted probabilities"
    scale = _scale(values)
    if x is not None:
        values = np.where(np.tri(size, k=-1, dtype=bool), fit.heat_map(size, x, na=na), values)
        title = "Fitted (upper right) and observed (lower left)"
    _image(ax, values, scale, max(fit.nodes, 1))
    ax.set(title=title, xlabel="nodes, in order", ylabel="nodes, in order")


def _graphon(fit: "GraphonFit", ax: Axes) -> None:
    u = (np.arange(_CELLS) + 0.5) / _CELLS
    values = fit.graphon(u[:, None], u)
    _image(ax, values, _scale(values), 1)
    ax.set(title="Graphon f(u, v)", xlabel="v", ylabel="u")


def _scale(values: Floats) -> PowerNorm:
    top, root = np.zeros((2, 1))
    call(library.lrg_colour_scale, values.size, values, top, root)
    return PowerNorm(1 / root[0], vmin=0.0, vmax=top[0])


def _image(ax: Axes, values: Floats, scale: PowerNorm, side: float) -> None:
    image = ax.imshow(values, cmap="magma_r", norm=scale, extent=(0, side, side, 0))
    extend = "max" if scale(values.max()) > 1 else "neither"
    ax.figure.colorbar(image, ax=ax, label="probability", extend=extend, shrink=0.85)


def _components(fit: "GraphonFit", ax: Axes) -> None:
    u = np.linspace(0, 1, 2 * _CELLS + 1)
    curves = fit.graphon_components(u)
    places = np.arange(0, fit.nodes, fit.nodes // _MOST_DOTS + 1)
    dots = fit.components[fit.order[places]]
    for k in range(min(fit.rank, _MOST_CURVES)):
        (line,) = ax.plot(u, curves[:, k], linewidth=1.3, label=f"{k}: {fit.eigenvalues[k]:.3g}")
        ax.scatter((places + 0.5) / fit.nodes, dots[:, k], s=3, alpha=0.2, color=line.get_color())
    if fit.rank:
        ax.legend(title="component: eigenvalue", ncols=3, fontsize="small", title_fontsize="small")
    part = f" (first {_MOST_CURVES} of {fit.rank})" if fit.rank > _MOST_CURVES else ""
    ax.set(title=f"Components{part}", xlabel="u", ylabel="value", xlim=(0, 1))


def _spectrum(fit: "GraphonFit", ax: Axes) -> None:
    values = np.array(fit.spectrum or fit.eigenvalues)
    places = np.arange(len(values))
    ax.axhline(0, color="0.5", linewidth=0.6)
    ax.vlines(places, 0, values, color="C0", linewidth=1)
    ax.plot(places[: fit.rank], values[: fit.rank], "o", color="C0", label="kept")
    if len(values) > fit.rank:
        ax.plot(places[fit.rank :], values[fit.rank :], "o", color="C0", mfc="w", label="left out")
    if fit.spectrum:
        edge = np.repeat(fit.noise_edge, 2)
        steps = np.repeat(places, 2) + np.tile([-0.5, 0.5], len(places))
        floor = -edge if values.min() < 0 else 0
        ax.fill_between(steps, floor, edge, color="0.85", zorder=0, label="noise")
        ax.legend(fontsize="small")
    ax.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    label = "eigenvalue of the scaled adjacency" if fit.spectrum else "eigenvalue"
    ax.set(title=f"Spectrum: rank {fit.rank}", xlabel="index", ylabel=label)
    ax.set_xlim(-0.5, max(len(values), 1) - 0.5)
