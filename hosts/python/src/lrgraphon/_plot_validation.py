"""The picture of a validation."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from ._figure import draw

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from ._validation import Check, Range, Validation

_DRAWN = "0.8"


def plot_validation(validation: "Validation") -> "Figure":
    checks = [partial(_check, check, validation.ranges) for check in validation.checks]
    figure = draw([*checks, partial(_calibration, validation)])
    figure.suptitle(validation.verdict.splitlines()[0], wrap=True)
    return figure


def _check(check: "Check", ranges: Sequence["Range"], ax: "Axes") -> None:
    rows = [row[1:] for row in ranges if row.check == check.check]
    colour, name = "C3" if check.objects else "C0", check.check.replace("_", " ")
    ax.set_title(f"{name.capitalize()}: {'objects' if check.objects else 'passes'}")
    if not rows:
        return
    at_least, observed, lower, mean, upper = zip(*rows, strict=True)
    if at_least == (0,):
        ax.vlines(0, lower, upper, color=_DRAWN, linewidth=30, label="drawn from the model")
        ax.hlines(mean, -0.1, 0.1, color="0.4", linewidth=1)
        ax.plot(0, observed, "o", color=colour, label="network")
        ax.set(ylabel=name, xticks=[], xlim=(-1, 1), ylim=(0, 1.1 * max(*observed, *upper, 1)))
        ax.legend(fontsize="small").get_lines()[0].set_markersize(6)
        return
    ax.fill_between(at_least, lower, upper, color=_DRAWN, label="drawn from the model")
    ax.plot(at_least, observed, "o-", color=colour, markersize=3, label="network")
    things = "edges" if check.check == "shared_partners" else "linked nodes"
    ax.set(xlabel=name.removesuffix("s") if things != "edges" else name, xscale="log")
    ax.set(ylabel=f"share of {things} with at least so many", ylim=(0, 1.03))
    ax.legend(fontsize="small")


def _calibration(validation: "Validation", ax: "Axes") -> None:
    ax.set(title="Calibration", xlabel="predicted share of hidden edges", ylabel="observed share")
    shown = [row for row in validation.calibration if row.predicted > 0 and row.observed > 0]
    if not shown:
        return
    ends = min(row.predicted for row in shown), max(row.predicted for row in shown)
    ax.loglog(ends, ends, color="0.6", linewidth=0.8)
    for score in validation.scores:
        rows = [row for row in shown if row.predictor == score.predictor]
        label = f"{score.predictor.replace('_', ' ')}: AUC {score.auc:.3f}"
        points = [row.predicted for row in rows], [row.observed for row in rows]
        ax.plot(*points, "o-", markersize=3, label=label)
    ax.legend(fontsize="small")
