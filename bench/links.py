"""Measures `lrgraphon links`, and rewrites its figures in docs/accuracy.md or docs/speed.md.

It hides the same edges as ../shared/tools/fieldcard.py, so that the stack's figures in
../shared/networks/baselines.tsv apply.
"""

import argparse
import functools
import importlib
import math
import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import scipy.sparse as sp
from scipy.io import mmwrite

from page import DATA, NETWORKS, ROOT, compared, figure, manifest, table, write_section

KINDS = ("undirected", "directed", "bipartite")
# Each stands for the probabilities within a third of it.
LEVELS = (0.1, 0.3, 0.7)


@dataclass
class Trial:
    name: str
    kind: str
    baselines: dict[str, float]
    model_auc: float
    auc: float
    gain: float
    precision: float
    # The likeliest links' probabilities, and whether each is a hidden edge.
    said: Any
    found: Any


def card() -> Any:
    sys.path.append(str(DATA.parent / "tools"))
    return importlib.import_module("fieldcard")


def trial(product: Any, net: Any, baselines: dict[str, float]) -> Trial:
    path, pairs = product.file(net.seen), product.pairs(net.i, net.j, net.sides)
    chance = product.probabilities("links", path, *net.flags, "--pairs", pairs)
    top = product.table("links", path, *net.flags, "--top", net.count)
    i, j = ([int(row[end].split(":")[-1]) - 1 for row in top] for end in ("source", "target"))
    found = net.whole[i, j] > 0
    model = product.predictor(path, *net.flags)(net.i, net.j, net.sides)
    scores = net.auc(model), net.auc(chance), net.gain(chance), found.mean()
    said = np.array([float(row["probability"]) for row in top])
    return Trial(net.name, net.kind, baselines, *scores, said, found)


@functools.cache
def trials(command: str) -> list[Trial]:
    with tempfile.TemporaryDirectory() as scratch:
        product = card().Product(command, scratch)
        return [trial(product, *case) for kind in KINDS for case in card().networks(NETWORKS, kind)]


def link_accuracy(command: str) -> str:
    def undirected(one: Trial) -> list[float]:
        base = one.baselines
        aucs = [one.model_auc, base["allocation_auc"], base["stack_auc"], one.auc]
        return [*aucs, base["stack_gain"], one.gain, base["stack_precision"], one.precision]

    plain = {one.name: undirected(one) for one in trials(command) if one.kind == "undirected"}
    plain["mean"] = list(np.mean(list(plain.values()), 0))
    header = ["network", "AUC: model", "allocation", "stack", "predictor", "gain: stack"]
    header += ["predictor", "precision: stack", "predictor"]
    rows = [
        [name, *compared(*row[:4]), *compared(*row[4:6]), *compared(*row[6:])]
        for name, row in plain.items()
    ]
    others = [
        [one.name, one.kind, *compared(one.baselines["best_auc"], one.model_auc, one.auc)]
        for one in trials(command)
        if one.kind != "undirected"
    ]
    other_header = ["network", "kind", "AUC: best baseline", "model", "predictor"]
    return f"{table(header, rows)}\n\n{table(other_header, others)}"


def link_calibration(command: str) -> str:
    rows = []
    for level in LEVELS:
        chosen = [(one, abs(one.said - level) < level / 3) for one in trials(command)]
        said = np.concatenate([one.said[near] for one, near in chosen])
        found = np.concatenate([one.found[near] for one, near in chosen])
        gaps = [(one.found - one.said)[near].mean() for one, near in chosen if near.sum() >= 100]
        spread = f"{min(gaps):+.2f} to {max(gaps):+.2f}"
        rows.append([level, len(said), f"{said.mean():.3f}", f"{found.mean():.3f}", spread])
    header = ["about", "pairs", "mean probability", "share hidden", "gap, by network"]
    return table(header, rows)


def timed(*words: object) -> tuple[float, float]:
    """The seconds and the peak MB of a command."""
    start = time.perf_counter()
    quiet = subprocess.DEVNULL
    with subprocess.Popen([str(word) for word in words], stdout=quiet, stderr=quiet) as child:
        _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise SystemExit(f"{words} failed")
    return time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6


def write_million(path: Path) -> int:
    """1M nodes and 10M edges, which it counts: three hubs, and of the rest half within groups of
    50 and half anywhere, with uneven degrees."""
    rng, nodes, edges = np.random.default_rng(1), 1_000_000, 10_400_000
    weights = rng.pareto(2.5, nodes) + 1
    i, j = rng.choice(nodes, (2, edges), p=weights / weights.sum())
    j[::2] = i[::2] // 50 * 50 + rng.integers(50, size=edges // 2)
    for hub in range(3):
        i = np.r_[i, np.full(100_000, hub)]
        j = np.r_[j, rng.choice(nodes, 100_000, replace=False)]
    order = rng.permutation(nodes)
    matrix = sp.csr_array((np.ones(len(i)), (order[i], order[j])), shape=(nodes, nodes))
    lower = sp.tril(matrix + matrix.T, -1)
    mmwrite(path, lower, field="pattern", symmetry="symmetric")
    return int(lower.nnz)


def speed_rows(command: str) -> Iterator[list[object]]:
    def row(name: str, edges: int, path: Path, *flags: str) -> list[object]:
        seconds, megabytes = timed(command, "links", path, *flags, "--top", 1000)
        # A child's peak memory starts from its parent's.
        own = math.ceil(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6)
        peak = f"{megabytes:.0f}" if megabytes > own else f"under {own}"
        return [name, f"{edges:,}", f"{figure(seconds, 2)} s", peak]

    for one in sorted(manifest(), key=lambda one: int(one["edges"])):
        if one["kind"] in KINDS:
            flags = [] if one["kind"] == "undirected" else [f"--{one['kind']}"]
            yield row(one["name"], int(one["edges"]), NETWORKS / f"{one['name']}.mtx.gz", *flags)
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch) / "million.mtx"
        # Another process draws the network, so that this one stays small.
        with ProcessPoolExecutor(1) as pool:
            edges = pool.submit(write_million, path).result()
        yield row("1M nodes, with hubs of degree 100,000", edges, path)


def link_speed(command: str) -> str:
    return table(["network", "edges", "top 1000 links", "peak MB"], speed_rows(command))


def main() -> None:
    sections = {"speed": [link_speed], "accuracy": [link_accuracy, link_calibration]}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("page", choices=sections)
    parser.add_argument("--command", default=str(ROOT / "target" / "release" / "lrgraphon"))
    arguments = parser.parse_args()
    if not NETWORKS.exists():
        raise SystemExit(f"there is no {NETWORKS}")
    for section in sections[arguments.page]:
        write_section(f"{arguments.page}.md", section.__name__, section(arguments.command))


if __name__ == "__main__":
    main()
