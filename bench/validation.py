"""Counts how often `validate` objects to networks of low rank, for docs/accuracy.md."""

import argparse
import warnings

import numpy as np

import lrgraphon as lrg
from graphons import OTHERS, PAPER, Graphon, draw
from page import table, write_section

# Nodes, and the factor on every probability.
SIZES = [(100, 1.0), (400, 1.0), (400, 0.1)]


def objections(graphon: Graphon, rng: np.random.Generator, draws: int) -> list[int]:
    return [
        sum(
            not lrg.validate_graphon(draw(graphon, nodes, rng, sparsity)[0], seed=rng).fits
            for _ in range(draws)
        )
        for nodes, sparsity in SIZES
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--draws", type=int, default=5, help="the page's text assumes 5")
    draws = parser.parse_args().draws
    warnings.simplefilter("ignore", lrg.GraphonWarning)
    rng = np.random.default_rng(2026)
    graphons = {f"paper's {number}": graphon for number, (_, graphon) in PAPER.items()}
    graphons |= {name: graphon for name, graphon in OTHERS.items() if "full rank" not in name}
    counts = np.array([objections(graphon, rng, draws) for graphon in graphons.values()])
    rows = [
        [
            nodes,
            sparsity,
            f"{column.sum()} of {draws * len(graphons)}",
            ", ".join(f"{name} ({k})" for name, k in zip(graphons, column, strict=True) if k),
        ]
        for (nodes, sparsity), column in zip(SIZES, counts.T, strict=True)
    ]
    header = ["nodes", "probabilities times", "objections", "to which graphons"]
    write_section("accuracy.md", "validation", table(header, rows))


if __name__ == "__main__":
    main()
