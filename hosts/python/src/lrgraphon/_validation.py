"""Whether a low-rank model fits a network."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from . import _abi as abi
from ._arguments import Method, Na, Seed, options
from ._fit import read_to_fit
from ._interrupt import Progress
from ._library import library, owned
from ._report import issue_warnings
from ._text import numbers, table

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

    def summary(self) -> str:
        """The verdict, the scores and the checks, as text to print."""
        verdict = [self.verdict, *(f"Warning  {warning}" for warning in self.warnings)]
        scores = {
            "predictor": (score.predictor for score in self.scores),
            "AUC": (f"{score.auc:.3f}" for score in self.scores),
            "log loss": numbers(score.log_loss for score in self.scores),
        }
        counts = {
            row.check: f"{row.observed:.0f}, against {row.lower:.0f} to {row.upper:.0f}"
            for row in self.ranges
            if row.at_least == 0
        }
        checks = {
            "check": (row.check for row in self.checks),
            "result": ("objects" if row.objects else "passes" for row in self.checks),
            "": (counts.get(row.check, "") for row in self.checks),
        }
        return "\n\n".join(map("\n".join, (verdict, table(scores), table(checks))))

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
    max_rank: int = abi.LRG_RANK_LIMIT,
    seed: Seed = 0,
    na: Na = "error",
    largest_component: bool = False,
    node_names: Iterable[Hashable] | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Validation:
    """Tells whether a low-rank model fits one network. The arguments are those of `fit_graphon`.

    It hides edges in turn and scores how well they are found, and it compares the network's
    degrees, triangles and shared partners with those of networks drawn from the model.

    Examples:
        >>> validate_graphon(sample_paper_graphon(6, 200, seed=1)).scores[0].predictor
        'model'
    """
    choices = options(method=method, rank=rank, max_rank=max_rank, counts="auto", seed=seed)
    network = read_to_fit(
        x,
        choices,
        na=na,
        threads=threads,
        directed=directed,
        bipartite=bipartite,
        unobserved=unobserved,
        largest_component=largest_component,
        node_names=node_names,
    )
    with owned(abi.lrg_validation()) as found:
        network.call(library.lrg_validate, network.graph(), choices, found, progress=progress)
        return _read(found, (*network.doubts, *issue_warnings(found.warnings)))


def _read(found: abi.lrg_validation, warnings: tuple[str, ...]) -> Validation:
    def rows(name: Any, codes: Iterable[int], *columns: Any) -> list[tuple[Any, ...]]:
        return [
            (name(code).decode(), *(each[k] for each in columns)) for k, code in enumerate(codes)
        ]

    predictor, check = library.lrg_predictor_name, library.lrg_check_name
    scores = rows(predictor, range(found.score_count), found.auc, found.log_loss)
    bins = rows(
        predictor,
        found.calibration_predictors[: found.calibration_count],
        found.calibration_predicted,
        found.calibration_observed,
        found.calibration_edges,
    )
    checks = rows(check, found.checks[: found.check_count], found.check_objects)
    ranges = rows(
        check,
        found.range_checks[: found.range_count],
        found.range_at_least,
        found.range_observed,
        found.range_lower,
        found.range_mean,
        found.range_upper,
    )
    return Validation(
        fits=bool(found.fits),
        verdict=found.verdict.decode(),
        rank=found.rank,
        warnings=warnings,
        folds=found.folds,
        hidden_edges=found.hidden_edges,
        draws=found.draws,
        scores=tuple(map(Score._make, scores)),
        calibration=tuple(map(Calibration._make, bins)),
        checks=tuple(Check(name, bool(objects)) for name, objects in checks),
        ranges=tuple(map(Range._make, ranges)),
    )
