"""A fit in words and tables."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ._text import numbers, table

if TYPE_CHECKING:
    from ._fit import GraphonFit


def summarise(fit: "GraphonFit") -> str:
    parts = [_overview(fit)]
    if fit.rank:
        parts.append(_components(fit))
    if fit.spectrum:
        parts.append(_spectrum(fit))
    if len(fit.rank_trials) > 1:
        parts.append(_trials(fit))
    return "\n\n".join("\n".join(lines) for lines in parts)


def _overview(fit: "GraphonFit") -> Iterator[str]:
    scope = "" if fit.kept is None else " (the largest component)"
    size, directed = f"{fit.nodes} nodes", fit.kind == "directed"
    if fit.sides is not None:
        size = f"bipartite, {fit.nodes - fit.sides.sum()} + {fit.sides.sum()} nodes"
    if fit.edges is not None:
        degree = (1 if directed else 2) * fit.edges / max(fit.nodes * fit.networks, 1)
        size += f", {fit.edges} {'arcs' if directed else 'edges'}"
        size += f" in {fit.networks} networks" if fit.networks > 1 else ""
        size += f", mean degree {degree:.1f}"
    yield f"Network  {'directed, ' if directed else ''}{size}{scope}"
    changes = {
        "loops dropped": fit.loops,
        "repeats dropped": fit.repeats,
        "one-way edges made undirected": fit.one_way,
        "missing cells read as zero": fit.missing,
        "unobserved pairs": fit.unobserved,
    }
    yield from (f"         {change}: {count}" for change, count in changes.items() if count)
    yield f"Fit      {fit.method}{f' ({fit.counts})' if fit.counts else ''}, rank {fit.rank}"
    if fit.iterations:
        state = "converged" if fit.converged else "did not converge"
        yield f"         {state}; iterations: {fit.iterations}, residual: {fit.residual:.2g}"
    if fit.reference is not None:
        yield f"         nodes ordered by component {fit.reference}"
    yield from (f"Warning  {warning}" for warning in fit.warnings)


def _components(fit: "GraphonFit") -> Iterator[str]:
    columns = {"component": map(str, range(fit.rank)), "eigenvalue": numbers(fit.eigenvalues)}
    return table(columns | ({"mean": numbers(fit.means)} if fit.means else {}))


def _spectrum(fit: "GraphonFit") -> Iterator[str]:
    """A table of its own: denoising mixes the components, so these are not theirs row by row."""
    return table(
        {
            "scaled spectrum": numbers(fit.spectrum),
            "noise edge": numbers(fit.noise_edge),
            "": (
                "kept" if k < fit._kept_values() else "left out" for k in range(len(fit.spectrum))
            ),
        }
    )


def _trials(fit: "GraphonFit") -> Iterator[str]:
    trials = fit.rank_trials
    return table(
        {
            "rank tried": (str(len(trial.eigenvalues)) for trial in trials),
            "residual": (f"{trial.residual:.2g}" for trial in trials),
            "eigenvalues": ("  ".join(numbers(trial.eigenvalues)) for trial in trials),
        }
    )
