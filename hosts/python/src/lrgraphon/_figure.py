"""Figures to draw on. Only this module imports matplotlib first, so that its lack is explained."""

from collections.abc import Callable, Sequence
from importlib.util import find_spec

if find_spec("matplotlib") is None:
    raise ImportError("plots need matplotlib: pip install matplotlib")

from matplotlib.axes import Axes
from matplotlib.figure import Figure

Picture = Callable[[Axes], None]

_PANEL_INCHES = 5.5, 4.5


def draw(pictures: Sequence[Picture], ax: Axes | None = None) -> Figure:
    """A new figure with two rows of panels, or one picture on `ax`."""
    if ax is not None:
        (picture,) = pictures
        picture(ax)
        return ax.figure.figure
    from matplotlib import pyplot

    rows = min(len(pictures), 2)
    columns = -(-len(pictures) // rows)
    inches = columns * _PANEL_INCHES[0], rows * _PANEL_INCHES[1]
    figure = pyplot.figure(figsize=inches, layout="constrained")
    try:
        panels = [figure.add_subplot(rows, columns, 1 + at) for at in range(len(pictures))]
        for picture, panel in zip(pictures, panels, strict=True):
            picture(panel)
    except BaseException:
        pyplot.close(figure)
        raise
    return figure
