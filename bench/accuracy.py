"""Measures both methods beside the paper and the baselines, and rewrites docs/accuracy.md."""

import argparse
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

import lrgraphon as lrg
from baselines import eigenpairs, power_iteration
from graphons import OTHERS, PAPER, SMOOTH, Array, draw, draw_at
from networks import NETWORKS, read_network
from page import DATA, figure, table, write_section

NODES = 2000
# As the paper prints them, for graphons 1 to 7.
PRINTED_DENSE = [1.275, 2.452, 1.973, 1.826, 1.774, 2.582, 3.768]
PRINTED_SPARSE = [0.036, 0.115, 0.075, 0.043, 0.071, 0.105, 0.091]

Random = np.random.Generator


def squared_error(values: Array, vectors: Array, truth: Array) -> float:
    estimate = np.clip((vectors * values) @ vectors.T, 0, 1)
    np.fill_diagonal(estimate, 0)
    return float(np.mean((estimate - truth) ** 2)) * 1e4


def fit_error(truth: Array, *arguments: Any) -> float:
    fit = lrg.fit_graphon(*arguments)
    return squared_error(fit.eigenvalues, fit.components, truth)


def errors_by_rank(adjacency: Array, truth: Array, most: int) -> list[float]:
    values, vectors = eigenpairs(adjacency, most)
    return [squared_error(values[:k], vectors[:, :k], truth) for k in range(1, most + 1)]


def with_best_in_bold(values: list[float], digits: int = 3, best: Any = min) -> list[str]:
    texts = [figure(value, digits) for value in values]
    return [f"**{text}**" if text == figure(best(values), digits) else text for text in texts]


def matrix(rng: Random, trials: int) -> str:
    rows = []
    for name, sparsity, printed in (
        ("dense", 1, PRINTED_DENSE),
        ("sparse", NODES**-0.5, PRINTED_SPARSE),
    ):
        for number, (rank, graphon) in PAPER.items():
            errors = []
            for _ in range(trials):
                adjacency, truth = draw(graphon, NODES, rng, sparsity)
                ours = [fit_error(truth, adjacency, rank, "moments"), fit_error(truth, adjacency)]
                power = squared_error(*power_iteration(adjacency, rank), truth)
                errors.append([*ours, power, *errors_by_rank(adjacency, truth, rank)])
            means = list(np.mean(errors, 0))
            row = [printed[number - 1], *means[:3], min(means[3:])]
            rows.append([f"{number}, {name}", *with_best_in_bold(row)])
    header = ["graphon", "paper", "`moments`", "`refined`", "power iteration", "eigendecomposition"]
    return table(header, rows)


def others(rng: Random, trials: int) -> str:
    rows = []
    for name, graphon in OTHERS.items():
        row = [name]
        for nodes, repeats in (150, 4 * trials), (1000, trials):
            errors = []
            for _ in range(repeats):
                adjacency, truth = draw(graphon, nodes, rng)
                ours = [fit_error(truth, adjacency, None, "moments"), fit_error(truth, adjacency)]
                errors.append([*ours, *errors_by_rank(adjacency, truth, 20)])
            means = list(np.mean(errors, 0))
            row += with_best_in_bold([*means[:2], min(means[2:])])
        rows.append(row)
    methods = ["`moments`", "`refined`", "eigen"]
    return table(["graphon", *(f"{m}, {n}" for n in (150, 1000) for m in methods)], rows)


def rank(rng: Random, trials: int) -> str:
    printed, rows = {3: "100", 6: "92", 7: "89"}, []
    for number, (true_rank, _) in PAPER.items():
        right, wanted = np.zeros(2), 1 if number == 5 else true_rank
        for _ in range(10 * trials):
            network = lrg.sample_paper_graphon(number, NODES, seed=rng)
            right += [
                lrg.select_rank(network).rank == wanted,
                lrg.fit_graphon(network).rank == wanted,
            ]
        rows.append([number, wanted, printed.get(number, ""), *map(figure, right * 10 / trials)])
    return table(["graphon", "right rank", "paper", "`moments`", "`refined`"], rows)


def graphon(rng: Random, trials: int) -> str:
    grid, rows = np.linspace(0, 1, 201), []
    for number, printed in (3, 0.121), (4, 0.155):
        true_rank, function = PAPER[number]
        truth, errors = function(grid[:, None], grid[None, :]), []
        for _ in range(5 * trials):
            network = lrg.sample_paper_graphon(number, NODES, seed=rng)
            fits = lrg.fit_graphon(network, true_rank, "moments"), lrg.fit_graphon(network)
            surfaces = [fit.graphon(grid[:, None], grid[None, :]) for fit in fits]
            errors.append(
                [min(abs(s - t).max() for t in (truth, truth[::-1, ::-1])) for s in surfaces]
            )
        rows.append([number, *with_best_in_bold([printed, *np.mean(errors, 0)])])
    return table(["graphon", "paper", "`moments`", "`refined`"], rows)


def blocks(rng: Random, trials: int) -> str:
    cases = {f"paper's {k}": PAPER[k][1] for k in (6, 7)}
    cases |= {name: OTHERS[name] for name in ("two equal blocks", "uneven blocks")}
    rows = []
    for name, function in cases.items():
        row = [name]
        for nodes, repeats in (NODES, trials), (10_000, max(trials // 5, 1)):
            errors = []
            for _ in range(repeats):
                positions = rng.random(nodes)
                adjacency, truth = draw_at(function, positions, rng)
                # The nodes of a block have the same probabilities with any partners.
                profiles = function(positions[:, None], np.linspace(0, 1, 101))
                block = np.unique(profiles, axis=0, return_inverse=True)[1].ravel()
                members = np.eye(block.max() + 1)[block]
                sizes = members.sum(0)
                rates = members.T @ adjacency @ members / (np.outer(sizes, sizes) - np.diag(sizes))
                values, vectors = np.linalg.eigh(rates)
                oracle = squared_error(values, members @ vectors, truth)
                errors.append([fit_error(truth, adjacency), oracle])
            row += map(figure, np.mean(errors, 0))
        rows.append(row)
    columns = [f"{who}, {nodes}" for nodes in (NODES, "10,000") for who in ("`refined`", "oracle")]
    return table(["graphon", *columns], rows)


def curves(rng: Random, trials: int) -> str:
    grid, rows = np.linspace(0, 1, 201), []
    for name, function in SMOOTH.items():
        whole, records = function(grid[:, None], grid[None, :]), []
        for _ in range(2 * trials):
            adjacency, truth = draw(function, 600, rng)
            fit = lrg.fit_graphon(adjacency)
            surface = fit.graphon(grid[:, None], grid[None, :])
            squares = [
                min(float(np.mean((surface - t) ** 2)) for t in (whole, whole[::-1, ::-1])),
                squared_error(fit.eigenvalues, fit.components, truth) / 1e4,
                *(error / 1e4 for error in errors_by_rank(adjacency, truth, 8)),
            ]
            records.append([fit.curve is not None, *np.sqrt(squares)])
        share, of_graphon, of_matrix, *eigen = np.mean(records, 0)
        errors = with_best_in_bold([of_matrix, min(eigen)])
        rows.append([name, f"{share:.0%}", figure(of_graphon), *errors])
    return table(["graphon", "curves", "f(u, v)", "matrix: `refined`", "eigen"], rows)


def subsampling(rng: Random, trials: int) -> str:
    printed = {4: ("2.94 ± 5.31", "0.696 ± 6.24"), 5: ("1.86 ± 2.11", "1.51 ± 1.75")}
    printed[6] = ("0.914 ± 1.19", "1.35 ± 0.453")
    rows = []
    for number, figures in printed.items():
        errors = []
        for _ in range(5 * trials):
            adjacency = lrg.sample_paper_graphon(number, NODES, seed=rng).to_numpy()
            seen, kept = (
                lrg.motif_densities(adjacency),
                np.sort(rng.permutation(NODES)[NODES // 10 :]),
            )
            part = adjacency[np.ix_(kept, kept)]
            fits = lrg.fit_graphon(part, 2, "moments"), lrg.fit_graphon(part)
            implied = [fit.motif_densities() for fit in fits] + [lrg.motif_densities(part)]
            errors.append(
                [[m.triangle - seen.triangle, m.transitivity - seen.transitivity] for m in implied]
            )
        sizes = np.abs(errors) * [1e4, 1e3]
        for k, name in enumerate(["triangle, × 10⁻⁴", "transitivity, × 10⁻³"]):
            ours = [f"{figure(x.mean())} ± {figure(x.std())}" for x in sizes[:, :, k].T]
            rows.append([number, name, figures[k], *ours])
    return table(
        ["graphon", "error", "paper", "`moments`", "`refined`", "the subgraph's own counts"], rows
    )


def blogs(rng: Random, trials: int) -> str:
    adjacency = read_network("blogs")

    def scaled(motifs: Any) -> Array:
        return np.array([motifs.triangle * 1e4, motifs.four_cycle * 1e5, motifs.five_cycle * 1e6])

    def error(*arguments: Any, **options: Any) -> Array:
        fit = lrg.fit_graphon(adjacency, *arguments, largest_component=True, **options)
        return abs(scaled(fit.motif_densities()) - seen)

    seen = scaled(lrg.motif_densities(adjacency, largest_component=True))
    found = {
        "observed density": seen,
        "error in the paper": np.array([0.252, 0.761, 3.848]),
        "`moments`, rank 2, walks, unguarded": error(2, "moments", counts="walks", guarded=False),
        "`moments`, rank 2": error(2, "moments"),
        "`refined`": error(),
    }
    header = ["", "triangle, × 10⁻⁴", "4-cycle, × 10⁻⁵", "5-cycle, × 10⁻⁶"]
    return table(header, ([name, *map(figure, row)] for name, row in found.items()))


def link_scores(probabilities: Array, present: Array) -> tuple[float, float]:
    """The AUC, and the Brier score over that of a constant."""
    probabilities = np.clip(probabilities / 0.9, 0, 1)
    absent = np.sort(probabilities[~present])
    beaten = [np.searchsorted(absent, probabilities[present], side) for side in ("left", "right")]
    brier = np.mean((probabilities - present) ** 2) / present.var()
    return float(np.mean(beaten) / len(absent)), float(brier)


def links(rng: Random, trials: int) -> str:
    rows = []
    for name in NETWORKS:
        adjacency, scores, ranks = read_network(name), [], []
        for _ in range(trials if len(adjacency) < NODES else max(trials // 3, 1)):
            i, j = np.nonzero(np.triu(rng.random(adjacency.shape) < 0.1, 1))
            seen = adjacency.copy()
            seen[i, j] = seen[j, i] = False
            fits = lrg.fit_graphon(seen, method="moments"), lrg.fit_graphon(seen)
            values, vectors = eigenpairs(seen, 32)
            estimates = [(f.components[i] * f.components[j]) @ f.eigenvalues for f in fits]
            estimates += list(np.cumsum(vectors[i] * vectors[j] * values, 1).T)
            scores.append([link_scores(estimate, adjacency[i, j]) for estimate in estimates])
            ranks.append(fits[1].rank)
        auc, brier = np.mean(scores, 0).T
        row = with_best_in_bold([*auc[:2], max(auc[2:])], best=max)
        row += with_best_in_bold([*brier[:2], min(brier[2:])])
        rows.append([name, len(adjacency), round(np.mean(ranks)), *row])
    methods = ["`moments`", "`refined`", "eigen"]
    header = [f"{score}, {method}" for score in ("AUC", "Brier") for method in methods]
    return table(["network", "nodes", "rank of `refined`", *header], rows)


def main() -> None:
    sections: list[Callable[[Random, int], str]] = [matrix, others, rank, graphon, subsampling]
    if DATA.exists():
        sections += [blogs, links]
    else:
        print(f"skipped the real networks: there is no {DATA}")
    sections += [curves, blocks]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trials", type=int, default=10, help="the page's text assumes 10")
    parser.add_argument("--only", choices=[section.__name__ for section in sections])
    arguments = parser.parse_args()
    warnings.simplefilter("ignore", lrg.GraphonWarning)
    for seed, section in enumerate(sections):
        if arguments.only in (None, section.__name__):
            text = section(np.random.default_rng([2026, seed]), arguments.trials)
            write_section("accuracy.md", section.__name__, text)


if __name__ == "__main__":
    main()
