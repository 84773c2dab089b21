"""Counts how often `validate` objects to networks of low rank, for docs/accuracy.md."""

import argparse
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

import lrgraphon as lrg
from graphons import OTHERS, PAPER, Graphon, draw
from page import table, write_section

# Nodes, and the factor on every probability.
SIZES = [(40, 1.0), (100, 1.0), (400, 1.0), (400, 0.1), (1000, 0.01)]


# Makes a network of so many nodes and such sparsity, and the arguments that read it.
Maker = Callable[[int, float, np.random.Generator], tuple[np.ndarray, dict[str, Any]]]


def plain(graphon: Graphon) -> Maker:
    return lambda nodes, sparsity, rng: (draw(graphon, nodes, rng, sparsity)[0], {})


def two_sided(kind: str) -> Maker:
    """Rank 2, with a position for each row and another for each column."""

    def make(
        nodes: int, sparsity: float, rng: np.random.Generator
    ) -> tuple[np.ndarray, dict[str, Any]]:
        shape = (nodes, nodes) if kind == "directed" else (nodes // 3, nodes - nodes // 3)
        u, v = rng.random((shape[0], 1)), rng.random(shape[1])
        chances = 0.3 * (0.5 + u) * (1.5 - v) + 0.07 * np.cos(np.pi * u) * np.cos(2 * np.pi * v)
        links = rng.random(shape) < sparsity * chances
        if kind == "directed":
            np.fill_diagonal(links, False)
        return links, {kind: True}

    return make


def partly_observed(
    nodes: int, sparsity: float, rng: np.random.Generator
) -> tuple[np.ndarray, dict[str, Any]]:
    """The paper's fourth graphon, without a third of its pairs."""
    links = draw(PAPER[4][1], nodes, rng, sparsity)[0]
    unobserved = np.triu(rng.random((nodes, nodes)) < 1 / 3, 1)
    return np.where(unobserved | unobserved.T, np.nan, links), {"na": "unobserved"}


def objections(make: Maker, rng: np.random.Generator, draws: int) -> list[int]:
    def objects(nodes: int, sparsity: float) -> bool:
        network, reading = make(nodes, sparsity, rng)
        return not lrg.validate_graphon(network, seed=rng, **reading).fits

    return [sum(objects(*size) for _ in range(draws)) for size in SIZES]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--draws", type=int, default=5, help="the page's text assumes 5")
    draws = parser.parse_args().draws
    warnings.simplefilter("ignore", lrg.GraphonWarning)
    rng = np.random.default_rng(2026)
    graphons = {f"paper's {number}": graphon for number, (_, graphon) in PAPER.items()}
    graphons |= {name: graphon for name, graphon in OTHERS.items() if "full rank" not in name}
    makers = {name: plain(graphon) for name, graphon in graphons.items()}
    makers |= {f"a {kind} network": two_sided(kind) for kind in ("directed", "bipartite")}
    makers["a third unobserved"] = partly_observed
    counts = np.array([objections(make, rng, draws) for make in makers.values()])
    rows = [
        [
            nodes,
            sparsity,
            f"{column.sum()} of {draws * len(makers)}",
            ", ".join(f"{name} ({k})" for name, k in zip(makers, column, strict=True) if k),
        ]
        for (nodes, sparsity), column in zip(SIZES, counts.T, strict=True)
    ]
    header = ["nodes", "probabilities times", "objections", "to which graphons"]
    write_section("accuracy.md", "validation", table(header, rows))


if __name__ == "__main__":
    main()
