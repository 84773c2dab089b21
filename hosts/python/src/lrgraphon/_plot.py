"""Pictures of a fit."""

from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from ._figure import Picture, draw
from ._library import Na
from ._plot_heat_map import axis_rows, graphon, heat_map

# isort: split
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

if TYPE_CHECKING:
    from ._fit import GraphonFit
    from ._intervals import Band

_POINTS = 513
_MOST_CURVES = 6
_MOST_DOTS = 2000
_LINES = {"directed": "senders solid, receivers dashed", "bipartite": "side 0 solid, side 1 dashed"}


def plot(
    fit: "GraphonFit", which: str | None, x: Any, na: Na, colours: Any, ax: Axes | None
) -> Figure:
    pictures: dict[str, Picture] = {
        "heat_map": partial(heat_map, fit, x, na, colours),
        "graphon": partial(graphon, fit),
        "components": partial(_components, fit),
        "spectrum": partial(_spectrum, fit),
    }
    if which is None and ax is not None:
        raise ValueError("say which picture to draw on ax")
    if which is not None and which not in pictures:
        raise ValueError(f"which must be one of {', '.join(map(repr, pictures))}, not {which!r}")
    return draw([*pictures.values()] if which is None else [pictures[which]], ax)


def plot_band(fit: "GraphonFit", band: "Band", level: float, ax: Axes | None) -> Figure:
    def picture(ax: Axes) -> None:
        _components(fit, ax)
        for k in range(min(fit.rank, _MOST_CURVES)):
            bounds = band.lower[:, k], band.upper[:, k]
            ax.fill_between(band.position, *bounds, color=f"C{k}", alpha=0.25, linewidth=0)
        ax.set_title(f"{ax.get_title()}, with a pointwise {100 * level:.4g}% band")

    return draw([picture], ax)


def _components(fit: "GraphonFit", ax: Axes) -> None:
    u = np.linspace(0, 1, _POINTS)
    # The other component of a bipartite pair is the same but for the sign of one side.
    distinct = np.flatnonzero((fit.eigenvalues > 0) | (fit.sides is None))
    # Two curves for each component take twice the room.
    sides = 1 if fit.kind == "undirected" else 2
    shown = distinct[: _MOST_CURVES // sides]
    for side, rows in enumerate(axis_rows(fit)[:sides]):
        curves = fit.graphon_components(u, side=side)
        places = np.arange(0, len(rows), len(rows) // _MOST_DOTS + 1)
        dots = (fit.receiving if side and fit.receiving is not None else fit.components)[
            rows[places]
        ]
        own = fit.receiving_positions if side and fit.receiving is not None else fit.positions
        along = (places + 0.5) / len(rows) if own is None else own[rows[places]]
        for at, k in enumerate(shown):
            label = None if side else f"{k}: {fit.eigenvalues[k]:.3g}"
            ax.plot(u, curves[:, k], "--" if side else "-", color=f"C{at}", lw=1.3, label=label)
            ax.scatter(along, dots[:, k], s=3, alpha=0.2, color=f"C{at}")
    if shown.size:
        ax.legend(title="component: eigenvalue", ncols=3, fontsize="small", title_fontsize="small")
    part = f" (first {len(shown)} of {len(distinct)})" if len(distinct) > len(shown) else ""
    label = f"u; {_LINES[fit.kind]}" if sides == 2 else "u"
    ax.set(title=f"Components{part}", xlabel=label, ylabel="value", xlim=(0, 1))


def _spectrum(fit: "GraphonFit", ax: Axes) -> None:
    values = np.array(fit.spectrum or fit.eigenvalues)
    places, kept = np.arange(len(values)), fit._kept_values()
    ax.axhline(0, color="0.5", linewidth=0.6)
    ax.vlines(places, 0, values, color="C0", linewidth=1)
    ax.plot(places[:kept], values[:kept], "o", color="C0", label="kept")
    if len(values) > kept:
        ax.plot(places[kept:], values[kept:], "o", color="C0", mfc="w", label="left out")
    if fit.spectrum:
        edge = np.repeat(fit.noise_edge, 2)
        steps = np.repeat(places, 2) + np.tile([-0.5, 0.5], len(places))
        floor = -edge if values.min() < 0 else 0
        ax.fill_between(steps, floor, edge, color="0.85", zorder=0, label="noise")
        ax.legend(fontsize="small")
    ax.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    value = "eigenvalue" if fit.kind == "undirected" else "singular value"
    label = f"{value} of the scaled adjacency" if fit.spectrum else "eigenvalue"
    ax.set(title=f"Spectrum: rank {fit.rank}", xlabel="index", ylabel=label)
    ax.set_xlim(-0.5, max(len(values), 1) - 0.5)
