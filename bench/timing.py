"""Times calls on one graph in this process, from Python. timing.R does the same from R.

It takes a job as JSON, and prints each call's median seconds, memory and error.
"""

import json
import statistics
import sys
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import scipy.sparse as sp
from scipy.io import mmread
from scipy.sparse.linalg import eigsh
from sklearn.utils.extmath import randomized_svd

import lrgraphon as lrg

# The mean of the paper's graphon 6.
DENSITY = 0.164
# In a graph of groups: the share of edges drawn within one, and the Pareto index of the degrees.
INSIDE, TAIL = 0.7, 2.5


def status(field: str) -> float:
    """A size of this process, in MB."""
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(field)) * 1024 / 1e6


def with_hubs(matrix: Any, hubs: int, degree: int) -> Any:
    rng, nodes = np.random.default_rng(2), matrix.shape[0]
    ends = np.concatenate([rng.choice(nodes, degree, replace=False) for _ in range(hubs)])
    places = np.repeat(np.arange(hubs), degree).astype("i4"), ends.astype("i4")
    links = sp.csr_array((np.ones(len(ends)), places), matrix.shape)
    return ((matrix + links + links.T) > 0).astype(float)


def of_groups(nodes: int, edges: int, groups: int) -> Any:
    """Equal groups with uneven degrees, and the nodes in random order."""
    rng, size = np.random.default_rng(1), nodes // groups
    reach = np.r_[0, np.cumsum((1 - rng.random(nodes)) ** (-1 / TAIL))]
    i = np.searchsorted(reach, rng.uniform(0, reach[-1], edges), "right") - 1
    first, inside = i - i % size, rng.random(edges) < INSIDE
    low, high = np.where(inside, reach[first], 0), np.where(inside, reach[first + size], reach[-1])
    j = np.searchsorted(reach, rng.uniform(low, high), "right") - 1
    order = rng.permutation(nodes).astype("i4")
    half = sp.csr_array((i != j, (order[i], order[j])), (nodes, nodes))
    return ((half + half.T) > 0).astype(float)


def of_graphon(job: dict[str, Any]) -> tuple[Any, Callable[[Any, Any], float]]:
    """A matrix, and what gives the error of its eigenvalues and vectors."""
    nodes, edges = job["nodes"], job.get("edges")
    sparsity = 2 * edges / (nodes * (nodes - 1) * DENSITY) if edges else 1.0
    drawn = lrg.sample_paper_graphon(6, nodes, sparsity, seed=1)
    matrix = (drawn.to_scipy() if edges else drawn.to_numpy()).astype(job.get("type", "f8"))
    if job.get("hubs"):
        matrix = with_hubs(matrix, job["hubs"], 100_000)
    i, j = np.random.default_rng(1).integers(job.get("hubs", 0), nodes, size=(2, 200_000))
    truth = lrg.paper_graphon(6)(drawn.positions[i], drawn.positions[j]) * sparsity

    def error(values: Any, vectors: Any) -> float:
        estimate = np.clip((vectors[i] * vectors[j]) @ values, 0, 1)
        return float(np.mean((estimate - truth) ** 2) / np.mean(truth**2))

    return matrix, error


def main() -> None:
    warnings.simplefilter("ignore", lrg.GraphonWarning)
    job = json.loads(sys.argv[1])
    threads, error, rank = job["threads"], None, 0
    if "file" in job:
        matrix = sp.csr_array(mmread(job["file"]), dtype=float)
    elif "groups" in job:
        matrix = of_groups(job["nodes"], job["edges"], job["groups"])
    else:
        matrix, error = of_graphon(job)

    def fit() -> Any:
        nonlocal rank
        model = lrg.fit_graphon(matrix, threads=threads, progress=False)
        rank = model.rank
        return model.eigenvalues, model.components

    def count(rank: int) -> None:
        lrg.count_subgraphs(matrix, rank, threads=threads, progress=False)

    def products(count: int) -> None:
        square = matrix @ matrix.T
        if count == 2:
            _ = square @ matrix

    def missing_links() -> None:
        model.missing_links(matrix, 100, threads=threads, progress=False)

    if "missing_links" in job["calls"]:
        model = lrg.fit_graphon(matrix, threads=threads, progress=False)
    floats = matrix.astype("f4") if "rough_eigsh" in job["calls"] else None
    calls: dict[str, Callable[[], Any]] = {
        "fit": fit,
        "eigsh": lambda: eigsh(matrix, 2),
        "rough_eigsh": lambda: eigsh(floats, rank, tol=1e-2),
        "randomized_svd": lambda: randomized_svd(floats, rank, random_state=0),
        "counts_1": lambda: count(1),
        "counts_2": lambda: count(2),
        "counts_3": lambda: count(3),
        "one_product": lambda: products(1),
        "two_products": lambda: products(2),
        "missing_links": missing_links,
    }
    results = {}
    for name, repeats in job["calls"].items():
        # OpenBLAS's threads spin for a while after a call.
        time.sleep(0.5)
        Path("/proc/self/clear_refs").write_text("5")
        before, seconds = status("VmRSS"), []
        for _ in range(repeats):
            result = None
            start = time.perf_counter()
            result = calls[name]()
            seconds.append(time.perf_counter() - start)
        peak = status("VmHWM")
        results[name] = {
            "seconds": statistics.median(seconds),
            "peak": peak,
            "added": peak - before,
            "rank": rank,
        }
        if result and error:
            results[name]["error"] = error(*result)
    print(json.dumps(results))


if __name__ == "__main__":
    main()
