"""Measures communities and intervals, and rewrites their figures on both pages of the docs."""

import argparse
import random
import time
import warnings
from collections.abc import Callable, Iterator
from typing import Any

import igraph
import numpy as np
import scipy.sparse as sp
from scipy.io import mmread
from scipy.sparse.linalg import eigsh
from sklearn.cluster import KMeans
from sklearn.metrics import adjusted_mutual_info_score

import lrgraphon as lrg
from graphons import OTHERS, PAPER, SMOOTH, Array, Graphon, blocks, draw
from page import NETWORKS, compared, figure, manifest, table, write_section

SEEDS = range(3)
LEVEL = 0.9
NODES = 500
# The graphon is integrated on this grid, and the band is tested at its points 0.05, 0.15, ...
GRID = (np.arange(1050) + 0.5) / 1050
TESTED = np.arange(52, 1050, 105)

Random = np.random.Generator


def planted(
    rng: Random, nodes: int, degree: float, groups: int, outside: float, tail: float = np.inf
) -> tuple[Any, Array]:
    """Equal groups from 1, with a rate between them of `outside` times that within, and degrees
    with this Pareto index."""
    pull = np.minimum((1 - rng.random(nodes)) ** (-1 / tail), 50)
    ends = rng.choice(nodes, int(nodes * degree / 2), p=pull / pull.sum())
    steps = np.r_[1, np.full(groups - 1, outside)]
    wanted = (ends + rng.choice(groups, len(ends), p=steps / steps.sum())) % groups
    others = np.empty_like(ends)
    for k in range(groups):
        weights = pull[k::groups] / pull[k::groups].sum()
        others[wanted == k] = k + groups * rng.choice(len(weights), (wanted == k).sum(), p=weights)
    order = rng.permutation(nodes)
    half = sp.csr_array((np.ones(len(ends)), (order[ends], order[others])), shape=(nodes, nodes))
    return undirected(half), np.argsort(order) % groups + 1


def undirected(matrix: Any) -> Any:
    upper = sp.triu(sp.csr_array(matrix) + matrix.T, 1) != 0
    return sp.csr_array(upper + upper.T, dtype=float)


def as_igraph(adjacency: Any) -> Any:
    return igraph.Graph(adjacency.shape[0], np.transpose(sp.triu(adjacency).nonzero()))


def leiden(graph: Any, seed: int, iterations: int = -1) -> Any:
    random.seed(seed)
    return graph.community_leiden("modularity", n_iterations=iterations).membership


def spectral(adjacency: Any, count: int, seed: int) -> Any:
    """Regularised spectral clustering (Qin and Rohe, 2013), on the largest eigenvalues in size."""
    degrees = adjacency.sum(1)
    scale = sp.diags_array((degrees + degrees.mean()) ** -0.5)
    start = np.random.default_rng(seed).random(len(degrees))
    rows = eigsh(scale @ adjacency @ scale, count, tol=1e-4, v0=start)[1]
    rows /= np.linalg.norm(rows, axis=1, keepdims=True).clip(1e-12)
    return KMeans(count, n_init=3, random_state=seed).fit_predict(rows)


def agreement(known: Array, found: Any) -> float:
    return float(adjusted_mutual_info_score(known[known > 0], np.asarray(found)[known > 0]))


def grouped_networks() -> Iterator[tuple[str, Any, Array]]:
    """With their nodes shuffled, since files tend to list a group's nodes together."""
    for name in (row["name"] for row in manifest()):
        if (groups := NETWORKS / f"{name}.groups").exists():
            known = np.loadtxt(groups, int)
            order = np.random.default_rng(0).permutation(len(known))
            adjacency = undirected(mmread(NETWORKS / f"{name}.mtx.gz"))
            yield name, adjacency[order][:, order], known[order]


def community_agreement(rng: Random, _: argparse.Namespace) -> str:
    def scores(adjacency: Any, known: Array) -> Array:
        count, graph, runs = len(set(known) - {0}), as_igraph(adjacency), []
        fit = lrg.fit_graphon(adjacency)
        for seed in SEEDS:
            chosen, told = (
                lrg.find_communities(adjacency, k, fit=fit, seed=seed).community
                for k in (None, count)
            )
            found = chosen, leiden(graph, seed, 10), told, spectral(adjacency, count, seed)
            counts = count, len(set(found[0])), len(set(found[1]))
            runs.append([*counts, *(agreement(known, labels) for labels in found)])
        return np.asarray(np.mean(runs, 0))

    def row(name: str, values: Array) -> list[object]:
        counts = [round(value) for value in values[:3]] if "mean" not in name else [""] * 3
        return [name, *counts, *compared(*abs(values[3:5])), *compared(*abs(values[5:]))]

    simulated = {
        "no groups, uneven degrees": planted(rng, 5000, 10, 1, 1, 2.5),
        "2 weak groups": planted(rng, 5000, 10, 2, 0.35),
        "2 opposed groups": planted(rng, 5000, 10, 2, 5),
        "5 groups, uneven degrees": planted(rng, 5000, 12, 5, 0.1, 2.2),
        "40 groups": planted(rng, 5000, 20, 40, 0.015),
    }
    rows = [row(name, scores(*case)) for name, case in simulated.items()]
    real = {name: scores(adjacency, known) for name, adjacency, known in grouped_networks()}
    real["mean of the real ones"] = np.mean(list(real.values()), 0)
    rows += [row(name, values) for name, values in real.items()]
    header = ["network", "groups", "we find", "Leiden finds", "count chosen: ours", "Leiden"]
    return table([*header, "count given: ours", "spectral"], rows)


def band_record(band: Any, curves: Array) -> tuple[float, float]:
    """The share of true values that the band holds, and its mean width. Neither the direction of
    the axis nor a component's sign can be told from a network, so the nearest are taken."""
    at = np.searchsorted(band.position, GRID[TESTED] - 1e-9)
    fitted, lower, upper = (rows[at, :1] for rows in (band.components, band.lower, band.upper))
    choices = [sign * curves[places, :1] for places in (TESTED, TESTED[::-1]) for sign in (1, -1)]
    truth = min(choices, key=lambda choice: np.square(choice - fitted).sum())
    return float(np.mean((lower <= truth) & (truth <= upper))), float(np.mean(upper - lower))


def coverage_row(graphon: Graphon, sparsity: float, rng: Random, draws: int) -> list[str]:
    values, vectors = np.linalg.eigh(sparsity * graphon(GRID[:, None], GRID[None, :]) / len(GRID))
    curves, triangles = vectors[:, ::-1] * len(GRID) ** 0.5, (values**3).sum()
    pairs = np.arange(NODES).reshape(-1, 2)
    records: list[list[tuple[float, float]]] = [[] for _ in range(6)]
    for _ in range(draws):
        adjacency, truth = draw(graphon, NODES, rng, sparsity)
        found = lrg.graphon_intervals(adjacency, LEVEL, pairs=pairs.tolist())
        alone = lrg.graphon_intervals(found.fit, LEVEL)
        cases = [
            *((one.eigenvalues[0], values[-1]) for one in (found, alone)),
            *((one.motifs["triangle"], triangles) for one in (found, alone)),
            (np.transpose([link[3:] for link in found.links]), truth[tuple(pairs.T)]),
        ]
        for record, ((lower, upper), true) in zip(records, cases, strict=False):
            held = np.mean((lower <= true) & (true <= upper))
            record.append((float(held), float(np.mean(upper - lower) / np.mean(true))))
        if found.band is not None:
            records[-1].append(band_record(found.band, curves))
    means = [np.mean(record, 0) if 2 * len(record) > draws else None for record in records]
    return ["" if mean is None else f"{mean[0]:.0%} ({figure(mean[1], 2)})" for mean in means]


def interval_coverage(rng: Random, arguments: argparse.Namespace) -> str:
    cases = [(f"paper's {k}", graphon, 1.0) for k, (_, graphon) in PAPER.items()]
    for k in 2, 4, 6:
        degree = NODES * PAPER[k][1](GRID[:, None], GRID[None, :]).mean()
        cases += [(f"paper's {k}, mean degree {d}", PAPER[k][1], d / degree) for d in (25, 10)]
    others = "two equal blocks", "degree-corrected blocks", "uv", "min(u, v), of full rank"
    cases += [(name, OTHERS[name], 1.0) for name in others]
    cases += [("a small core", blocks([0.15], [[0.6, 0.3], [0.3, 0.1]]), 1.0)]
    cases += [("a decay with distance", SMOOTH["a decay with distance"], 1.0)]
    rows = [[name, *coverage_row(f, scale, rng, arguments.draws)] for name, f, scale in cases]
    header = ["graphon", "first eigenvalue", "from the fit alone", "triangles"]
    return table([*header, "from the fit alone", "pairs", "band"], rows)


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def community_speed(rng: Random, arguments: argparse.Namespace) -> str:
    def row(groups: int, outside: float) -> list[object]:
        adjacency, known = planted(rng, arguments.nodes, 20, groups, outside, 2.5)
        ours, found = timed(lambda: lrg.find_communities(adjacency, threads=2).community)
        graph = as_igraph(adjacency)
        theirs, membership = timed(lambda: leiden(graph, 0, 2))
        name = f"{arguments.nodes:,} nodes, {adjacency.nnz // 2:,} edges, {groups} groups"
        times = f"{figure(ours)} s", f"{figure(theirs)} s", figure(ours / theirs, 2)
        scores = (abs(agreement(known, labels)) for labels in (found, membership))
        return [name, *times, *compared(*scores)]

    header = ["network", "ours", "Leiden", "ratio", "agreement: ours", "Leiden"]
    return table(header, [row(10, 0.05), row(50, 0.008)])


def interval_speed(rng: Random, _: argparse.Namespace) -> str:
    def row(number: int) -> list[object]:
        adjacency, pairs = draw(PAPER[number][1], 2000, rng)[0], np.arange(2000).reshape(-1, 2)
        seconds = timed(lambda: lrg.graphon_intervals(adjacency, pairs=pairs.tolist(), threads=2))
        return [f"the paper's graphon {number}, 2000 nodes", f"{figure(seconds[0], 2)} s"]

    return table(["network", "fit and all intervals, with 1000 pairs"], map(row, (2, 4, 7)))


def main() -> None:
    pages = {
        community_agreement: "accuracy",
        interval_coverage: "accuracy",
        community_speed: "speed",
        interval_speed: "speed",
    }
    names = [section.__name__ for section in pages]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="?", choices=["accuracy", "speed", *names])
    parser.add_argument("--draws", type=int, default=200, help="the page's text assumes 200")
    parser.add_argument("--nodes", type=int, default=1_000_000, help="of the timed communities")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore", lrg.GraphonWarning)
    for seed, (section, page) in enumerate(pages.items()):
        if section is community_agreement and not NETWORKS.exists():
            print(f"skipped the agreement: there is no {NETWORKS}")
        elif arguments.only in (None, page, section.__name__):
            text = section(np.random.default_rng([2026, seed]), arguments)
            write_section(f"{page}.md", section.__name__, text)


if __name__ == "__main__":
    main()
