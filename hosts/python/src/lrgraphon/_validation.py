"""Whether a low-rank model fits a network."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from ._abi import LRG_RANK_LIMIT
from ._analyses import analyse, picked, summarised
from ._inputs import TableOption
from ._interrupt import Progress
from ._library import Method, Na, Seed

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Score(NamedTuple):
    predictor: str
    auc: float
    log_loss: float


class Calibration(NamedTuple):
    predictor: str
    predicted: float
    observed: float
    edges: float


class Check(NamedTuple):
    check: str
    objects: bool


class Range(NamedTuple):
    check: str
    at_least: int
    observed: float
    lower: float
    mean: float
    upper: float


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Validation:
    """How well a model predicts a network, and whether networks drawn from it look alike.

    The four tables are tuples of named rows, which `pandas.DataFrame` takes as they are.

    Attributes:
        fits: Whether no check objects.
        verdict: The result in plain words, a sentence on each line.
        rank, warnings: Those of the fit to the whole network.
        folds, hidden_edges, draws: How many were used.
        scores: The cross-validated `auc` and `log_loss` of each `predictor`: "model",
            "link_predictor" and "degrees".
        calibration: For each `predictor`, bins of pairs: the `predicted` and `observed` share that
            are hidden edges, and the number of those `edges`.
        checks: Whether each `check` `objects`.
        ranges: For each `check`, what was `observed` and the `lower`, `mean` and `upper` of the
            drawn networks: of a count, or of the share of nodes or edges with `at_least` so many.
    """

    fits: bool
    verdict: str
    rank: int
    warnings: tuple[str, ...]
    folds: int
    hidden_edges: int
    draws: int
    scores: tuple[Score, ...]
    calibration: tuple[Calibration, ...]
    checks: tuple[Check, ...]
    ranges: tuple[Range, ...]
    _summary: str = ""

    def summary(self) -> str:
        """The verdict, the scores and the checks, as text to print."""
        details = self._summary.removesuffix(self.verdict).rstrip()
        return summarised(f"{self.verdict}\n\n{details}", self.warnings)

    def plot(self) -> "Figure":
        """Draws each check against the drawn networks, and the calibration. It needs matplotlib."""
        from ._plot_validation import plot_validation

        return plot_validation(self)

    def __repr__(self) -> str:
        return f"<Validation: rank {self.rank} {'fits' if self.fits else 'does not fit'}>"


def validate_graphon(
    x: Any,
    rank: int | Literal["auto"] | None = None,
    method: Method = "refined",
    *,
    directed: bool = False,
    bipartite: bool | None = None,
    unobserved: Any = None,
    max_rank: int = LRG_RANK_LIMIT,
    seed: Seed = 0,
    na: Na = "error",
    largest_component: bool = False,
    node_names: Iterable[Hashable] | None = None,
    threads: int | None = None,
    progress: Progress = None,
    **table: TableOption,
) -> Validation:
    """Tells whether a low-rank model fits one network. The arguments are those of `fit_graphon`.

    It hides edges in turn and scores how well they are found, and it compares the network's
    degrees, triangles and shared partners with those of networks drawn from the model.

    Examples:
        >>> validate_graphon(sample_paper_graphon(6, 200, seed=1)).scores[0].predictor
        'model'
    """
    found = analyse("validate", **locals())
    rows: dict[str, Any] = {
        "scores": Score,
        "calibration": Calibration,
        "checks": Check,
        "ranges": Range,
    }
    for name, row in rows.items():
        cells = (found[name][label] for label in row._fields)
        found[name] = tuple(map(row, *(c if isinstance(c, tuple) else c.tolist() for c in cells)))
    return Validation(**picked(Validation, found))
