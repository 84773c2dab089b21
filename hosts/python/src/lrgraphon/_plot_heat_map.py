"""Heat maps, with the borders of communities and the colours of nodes."""

from collections import Counter
from numbers import Real
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._figure import draw
from ._library import Na, run
from ._names import is_gap
from ._values import Floats

# isort: split
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import PowerNorm
from matplotlib.figure import Figure
from matplotlib.patches import Patch

if TYPE_CHECKING:
    from ._fit import GraphonFit

Rows = NDArray[np.int64]

_CELLS = 256
_UNKNOWN = "0.75"
# Of the heat map's width.
_STRIP = 0.03
_MOST_KINDS = 20
_AXES = {
    "undirected": ("nodes", "nodes"),
    "directed": ("senders", "receivers"),
    "bipartite": ("side 0", "side 1"),
}


def plot_communities(
    fit: "GraphonFit", community: Rows, x: Any, na: Na, colours: Any, ax: Axes | None
) -> Figure:
    def picture(ax: Axes) -> None:
        heat_map(fit, x, na, colours, ax)
        for rows, line in zip(axis_rows(fit), (ax.axhline, ax.axvline), strict=True):
            for border in np.flatnonzero(np.diff(community[rows])) + 1:
                line(int(border), color="C0", linewidth=0.7)

    return draw([picture], ax)


def axis_rows(fit: "GraphonFit") -> tuple[Rows, Rows]:
    """The rows of the fit that lie down the heat map, and those that lie across it."""
    if fit.sides is not None:
        second = fit.sides[fit.order] == 1
        return fit.order[~second], fit.order[second]
    return fit.order, fit.order if fit.receiving_order is None else fit.receiving_order


def heat_map(fit: "GraphonFit", x: Any, na: Na, colours: Any, ax: Axes) -> None:
    down, across = (max(len(rows), 1) for rows in axis_rows(fit))
    size = min(down, _CELLS) if down == across else _CELLS
    values, title = fit.heat_map(size), "Fitted probabilities"
    scale = _scale(values)
    if x is not None:
        seen = fit.heat_map(size, x, na="unobserved" if fit.unobserved and na == "error" else na)
        if fit.kind == "undirected":
            values = np.where(np.tri(size, k=-1, dtype=bool), seen, values)
            title = "Fitted (upper right) and observed (lower left)"
        else:
            values, title = seen, "Observed edges"
    _image(ax, values, scale, down, across)
    rows, columns = _AXES[fit.kind]
    ax.set(title=title, xlabel=f"{columns}, in order", ylabel=f"{rows}, in order")
    if colours is not None:
        _strips(fit, _by_row(fit, colours), ax)


def graphon(fit: "GraphonFit", ax: Axes) -> None:
    u = (np.arange(_CELLS) + 0.5) / _CELLS
    values = fit.graphon(u[:, None], u)
    _image(ax, values, _scale(values), 1, 1)
    ax.set(title="Graphon f(u, v)", xlabel="v", ylabel="u")


def _scale(values: Floats) -> PowerNorm:
    scale = run("colour_scale", values=values.ravel(), brief=True)
    return PowerNorm(1 / scale["root"], vmin=0.0, vmax=scale["top"])


def _image(ax: Axes, values: Floats, scale: PowerNorm, down: int, across: int) -> None:
    colours = colormaps["magma_r"].with_extremes(bad=_UNKNOWN)
    image = ax.imshow(values, colours, scale, aspect=across / down, extent=(0, across, down, 0))
    extend = "max" if scale(np.nan_to_num(values).max()) > 1 else "neither"
    ax.figure.colorbar(image, ax=ax, label="probability", extend=extend, shrink=0.85)


def _by_row(fit: "GraphonFit", colours: Any) -> list[Any]:
    """Each node's value, or None."""
    if hasattr(colours, "items"):
        named = dict(colours.items())
        model, (nodes,) = fit._find(list(named))
        places = run("find_nodes", model=model, nodes=nodes)["nodes"].tolist()
        if min(places, default=fit.nodes) >= fit.nodes:
            raise ValueError("colours names no node of the fit")
        values = list(map(dict(zip(places, named.values(), strict=True)).get, range(fit.nodes)))
    else:
        values = list(colours)
        if len(values) != fit.nodes:
            raise ValueError(f"colours has {len(values)} values for {fit.nodes} nodes")
    return [None if is_gap(value) or str(value) in ("nan", "") else value for value in values]


def _strips(fit: "GraphonFit", values: list[Any], ax: Axes) -> None:
    """A colour for each node, along the right and the top."""
    cells, key = _colour(values)
    down, across = axis_rows(fit)
    right = ax.inset_axes((1.01, 0, _STRIP, 1))
    top = ax.inset_axes((0, 1.01, 1, _STRIP))
    for strip, image in (right, cells[down, None]), (top, cells[None, across]):
        strip.imshow(image, aspect="auto", interpolation="nearest")
        strip.set_axis_off()
    ax.set_title(ax.get_title(), y=1.02 + _STRIP)
    patches = [Patch(color=colour, label=" ") for colour in key.values()]
    place: dict[str, Any] = {"loc": "upper center", "bbox_to_anchor": (0.5, -0.13)}
    legend = ax.legend(handles=patches, ncols=4, fontsize="x-small", frameon=False, **place)
    # As a handle's label, text between $ signs would be mathematics, and a leading _ would hide it.
    for text, label in zip(legend.get_texts(), key, strict=True):
        text.set(text=label, parse_math=False)


def _colour(values: list[Any]) -> tuple[Floats, dict[str, Any]]:
    """Many numbers get a scale, and anything else a colour for each of its commonest values."""
    counts = Counter(value for value in values if value is not None)
    numeric = all(isinstance(value, Real) for value in counts)
    if numeric and len(counts) > _MOST_KINDS:
        low, high, scale = min(counts), max(counts), colormaps["viridis"]
        known = {value: scale((value - low) / (high - low)) for value in counts}
        key = {f"{low + part * (high - low):.3g}": scale(part) for part in np.linspace(0, 1, 4)}
    else:
        kinds = sorted(dict(counts.most_common(_MOST_KINDS)), key=None if numeric else str)
        palette = colormaps["tab10" if len(kinds) <= 10 else "tab20"]
        known = {kind: palette(at) for at, kind in enumerate(kinds)}
        key = {str(kind): colour for kind, colour in known.items()}
    return np.array([known.get(value, (1.0, 1.0, 1.0, 1.0)) for value in values]), key
