"""What a fit read, and how it decided."""

import inspect
import warnings
from collections.abc import Collection
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from . import _abi as abi
from ._arguments import COUNT_NAMES
from ._library import library

if TYPE_CHECKING:
    from ._network import Network


class GraphonWarning(UserWarning):
    """Something that the user of a result should know."""


@dataclass(frozen=True, kw_only=True)
class RankTrial:
    """The eigenvalues at one rank. `residual` is near zero if they solve the cycle equations."""

    eigenvalues: tuple[float, ...]
    residual: float


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Report:
    """These fields are pickled by name: keep them, and give any new one a default."""

    method: str
    seed: int | None
    warnings: tuple[str, ...]
    edges: int | None
    loops: int
    repeats: int
    one_way: int
    missing: int
    converged: bool
    iterations: int
    residual: float
    reference: int | None
    spectrum: tuple[float, ...]
    noise_edge: tuple[float, ...]
    shrinkage: float
    counts: str | None
    cycle_errors: tuple[float, ...]
    rank_trials: tuple[RankTrial, ...]
    means: tuple[float, ...]
    guarded: bool | None = None
    tau: float | None = None
    networks: int = 1
    unobserved: int = 0


def read_report(report: abi.lrg_report, network: "Network") -> dict[str, Any]:
    """The fields of `Report` that the library's own has. Issues its warnings.

    The spectrum lies in the memory of the model, which must not have been freed.
    """
    same: tuple[str, ...] = ("edges", "loops", "repeats", "iterations", "residual", "shrinkage")
    same += ("networks", "unobserved")
    listed_once = all(reading.listed_once for reading in network.readings)
    seems_directed = report.warnings & abi.LRG_WARNING_ONE_WAY_EDGES
    counted = report.counts != abi.LRG_COUNTS_AUTO
    sampled = report.counts == abi.LRG_COUNTS_SAMPLED
    return {name: getattr(report, name) for name in same} | {
        "warnings": (*network.doubts, *issue_warnings(report.warnings)),
        "one_way": 0 if listed_once and not seems_directed else report.one_way,
        "missing": report.missing + sum(reading.missing for reading in network.readings),
        "converged": bool(report.converged),
        "reference": report.reference - 1 if report.reference else None,
        "spectrum": tuple(report.full_spectrum[: report.full_spectrum_length]),
        "noise_edge": tuple(report.full_noise_edge[: report.full_spectrum_length]),
        "counts": COUNT_NAMES[report.counts] if counted else None,
        "cycle_errors": tuple(report.cycle_errors[: report.rank]) if sampled else (),
        "rank_trials": read_trials(report),
        "means": tuple(report.means[: report.rank]) if counted else (),
    }


def read_trials(report: abi.lrg_report) -> tuple[RankTrial, ...]:
    return tuple(
        RankTrial(
            eigenvalues=tuple(report.trial_eigenvalues[abi.LRG_MAX_MOMENT_RANK * trial :][:rank]),
            residual=report.trial_residuals[trial],
        )
        for trial, rank in enumerate(report.trial_ranks[: report.trials])
    )


def warning_bits(messages: Collection[str]) -> int:
    """Those of the library's warnings that are among these."""
    texts = {1 << k: library.lrg_warning_message(1 << k) for k in range(64)}
    return sum(bit for bit, text in texts.items() if text and text.decode() in messages)


def issue_warnings(warnings: int) -> tuple[str, ...]:
    """Issues the library's warnings, given their bits, and returns their messages."""
    bits = [1 << k for k in range(warnings.bit_length()) if warnings >> k & 1]
    messages = tuple(library.lrg_warning_message(bit).decode() for bit in bits)
    for message in messages:
        warn(message)
    return messages


def warn(message: str) -> None:
    """Warns at the line that called into this package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__name__", "").startswith("lrgraphon."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, GraphonWarning, stacklevel=level)
