"""Times fits of each kind beside a plain one of as many edges, for docs/speed.md."""

import argparse
import statistics
import time
from collections.abc import Callable
from typing import Any

import numpy as np
import scipy.sparse as sp

import lrgraphon as lrg
from page import figure, table, write_section

# Two blocks, as in the paper's graphon 6, and a table in which more goes one way than the other.
FIRST_SHARE = 0.4
SYMMETRIC = np.array([[0.2, 0.05], [0.05, 0.3]])
ONE_WAY = np.array([[0.2, 0.08], [0.02, 0.3]])
EDGES_PER_NODE = 10

Case = tuple[str, Any, dict[str, Any]]


def draw(rng: np.random.Generator, groups: Any, blocks: Any, count: int) -> Any:
    """About so many independent arcs, with chances in proportion to `blocks`."""
    shares = np.bincount(groups) / len(groups)
    proposals = int(count * blocks.max() / (shares @ blocks @ shares))
    i, j = rng.integers(len(groups), size=(2, proposals), dtype=np.int32)
    kept = (rng.random(proposals) * blocks.max() < blocks[groups[i], groups[j]]) & (i != j)
    return sp.csr_array((np.ones(kept.sum()), (i[kept], j[kept])), shape=(len(groups),) * 2)


def cases(nodes: int) -> list[Callable[[], Case]]:
    """Each is drawn only when it is called, so that one at a time is in memory."""
    rng, edges = np.random.default_rng(1), EDGES_PER_NODE * nodes
    groups = (rng.random(nodes) > FIRST_SHARE).astype(np.int8)

    def undirected(count: int) -> Any:
        half = draw(rng, groups, SYMMETRIC, count)
        return half + half.T

    def arcs(count: int, among: Any = groups) -> Any:
        return draw(rng, among, ONE_WAY, count)

    def returned() -> Any:
        return arcs(edges // 2) + undirected(edges // 4)

    def gaps() -> dict[str, Any]:
        return {"unobserved": undirected(edges // 10) > 0}

    return [
        lambda: ("undirected", undirected(edges), {}),
        lambda: ("directed", arcs(edges), {"directed": True}),
        lambda: ("directed, half of the arcs returned", returned(), {"directed": True}),
        lambda: ("bipartite", arcs(edges, groups[: nodes // 2]), {"bipartite": True}),
        lambda: ("four networks", [undirected(edges // 4) for _ in range(4)], {}),
        lambda: ("a tenth as many unobserved pairs", undirected(edges), gaps()),
    ]


def measure(nodes: int, repeats: int) -> str:
    rows, medians = [], []
    for case in cases(nodes):
        name, network, options = case()
        seconds = []
        for _ in range(repeats):
            start = time.perf_counter()
            rank = lrg.fit_graphon(network, threads=2, progress=False, **options).rank
            seconds.append(time.perf_counter() - start)
        medians.append(statistics.median(seconds))
        ratio = medians[-1] / medians[0]
        rows.append([name, rank, f"{figure(medians[-1])} s", f"**{figure(ratio, 2)}**"])
    size = f"{nodes:,} nodes, {EDGES_PER_NODE * nodes:,} edges or arcs"
    return table([size, "rank", "time", "times the undirected"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nodes", type=int, default=1_000_000)
    parser.add_argument("--repeats", type=int, default=1)
    args = parser.parse_args()
    write_section("speed.md", "kinds", measure(args.nodes, args.repeats))


if __name__ == "__main__":
    main()
