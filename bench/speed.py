"""Measures lrgraphon beside its peers, and rewrites the figures of docs/speed.md."""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
from threadpoolctl import threadpool_info

from page import DATA, NETWORKS, ROOT, figure, manifest, table, write_section

COMMAND = ROOT / "target" / "release" / "lrgraphon"
ENRON = DATA / "email-Enron.txt.gz"
MILLION = {"nodes": 1_000_000, "edges": 10_000_000}

Result = dict[str, float]


def output(*command: object, **environment: str) -> str:
    words = [str(word) for word in command]
    return subprocess.check_output(words, text=True, env=os.environ | environment)


def measure(host: str, graph: dict[str, Any], threads: int = 2, **calls: int) -> dict[str, Result]:
    """Runs each call so many times, all in one fresh process."""
    program, script = ("Rscript", "timing.R") if host == "R" else (sys.executable, "timing.py")
    job = json.dumps(graph | {"threads": threads, "calls": calls})
    printed = output(program, ROOT / "bench" / script, job, OPENBLAS_NUM_THREADS=str(threads))
    results: dict[str, Result] = json.loads(printed)
    return results


def duration(seconds: float) -> str:
    return f"{figure(seconds * 1e3)} ms" if seconds < 1 else f"{figure(seconds)} s"


def memory(result: Result) -> str:
    return f"{result['peak']:.0f} (+{result['added']:.0f})"


def against(ours: Result, peer: Result) -> list[str]:
    ratio = peer["seconds"] / ours["seconds"]
    times = [duration(side["seconds"]) for side in (ours, peer)]
    return [*times, f"**{figure(ratio, 2)}**", memory(ours), memory(peer)]


AGAINST = ["ours", "peer's", "ratio", "our MB", "peer's MB"]


def machine() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    cpu = {key.strip(): value.strip() for key, _, value in (x.partition(":") for x in lines)}
    blas = threadpool_info()[0]
    packages = (
        'cat(sapply(c("RSpectra", "igraph"), function(p) paste(p, packageVersion(p))), '
        'paste("R with", basename(dirname(extSoftVersion()[["BLAS"]]))), sep = ", ")'
    )
    return (
        f"{os.cpu_count()} cores of {cpu['model name']} (family {cpu['cpu family']}, model "
        f"{cpu['model']}), {'with' if 'avx512_vpopcntdq' in cpu['flags'] else 'without'} vector "
        f"popcount; {output('Rscript', '-e', packages)}; NumPy {np.__version__} with OpenBLAS "
        f"{blas['version']} on its {blas['architecture']} kernel."
    )


def at_our_rank(graph: dict[str, Any], repeats: int) -> tuple[Result, list[str], float]:
    """Our result, the rank with all three times, and the ratio to the faster peer."""
    found = measure("Python", graph, fit=repeats, rough_eigsh=repeats, randomized_svd=repeats)
    ours, *peers = (result["seconds"] for result in found.values())
    cells = [f"{found['fit']['rank']:.0f}", *map(duration, [ours, *peers])]
    return found["fit"], cells, min(peers) / ours


AT_OUR_RANK = ["rank", "ours", "`eigsh`", "`randomized_svd`", "ratio"]


def real() -> str:
    listed = sorted(manifest(), key=lambda row: int(row["edges"]))
    rows, ratios = [], []
    for row in listed:
        if row["kind"] == "undirected" and int(row["nodes"]) >= 1000:
            graph = {"file": str(NETWORKS / f"{row['name']}.mtx.gz")}
            _, cells, ratio = at_our_rank(graph, 15 if int(row["edges"]) < 25_000 else 3)
            rows.append([row["name"], row["nodes"], row["edges"], *cells, figure(ratio, 2)])
            ratios.append(ratio)
    mean = figure(statistics.geometric_mean(ratios), 2)
    rows.append(["geometric mean", *[""] * 6, f"**{mean}**"])
    return table(["network", "nodes", "edges", *AT_OUR_RANK], rows)


def groups() -> str:
    fit, cells, ratio = at_our_rank(MILLION | {"groups": 20}, 1)
    return table([*AT_OUR_RANK, "our MB"], [[*cells, f"**{figure(ratio, 2)}**", memory(fit)]])


def fits() -> str:
    peers = {
        "eigs_sym_8": "`eigs_sym`, 8 pairs",
        "eigs_sym_2": "`eigs_sym`, told the rank",
        "eigsh": "`eigsh`, told the rank",
    }
    cases: list[tuple[str, str, dict[str, int], int, list[str]]] = [
        ("dense, 2000 nodes", "R", {"nodes": 2000}, 31, ["eigs_sym_8", "eigs_sym_2"]),
        ("dense, 10,000 nodes", "R", {"nodes": 10_000}, 7, ["eigs_sym_2"]),
        ("dense, 10,000 nodes", "Python", {"nodes": 10_000}, 7, ["eigsh"]),
        ("1M nodes, 10M edges", "R", MILLION, 1, ["eigs_sym_2"]),
        ("1M nodes, 10M edges", "Python", MILLION, 1, ["eigsh"]),
    ]
    rows = []
    for name, host, graph, repeats, calls in cases:
        found = measure(host, graph, 2, fit=max(repeats, 3), **dict.fromkeys(calls, repeats))
        for peer in calls:
            errors = [figure(found[side]["error"], 2) for side in ("fit", peer)]
            sides = against(found["fit"], found[peer])
            rows.append([name, f"{peers[peer]} ({host})", *sides, *errors])
    return table(["graph", "peer", *AGAINST, "our error", "peer's error"], rows)


def counts() -> str:
    floats = {"type": "f4"}
    square, both = ("one_product", "f32 A·Aᵀ"), ("two_products", "two f32 products")
    igraph = ("igraph", "igraph's `transitivity`")
    cases: list[tuple[str, str, dict[str, Any], int, tuple[str, str], int]] = [
        ("rank 2, 2000 nodes", "Python", floats | {"nodes": 2000}, 2, square, 31),
        ("rank 2, 10,000 nodes", "Python", floats | {"nodes": 10_000}, 2, square, 1),
        ("rank 3, 2000 nodes", "Python", floats | {"nodes": 2000}, 3, both, 15),
        ("triangles, 1M nodes, 10M edges", "R", MILLION, 1, igraph, 1),
    ]
    if ENRON.exists():
        cases.append(("triangles, email-Enron", "R", {"file": str(ENRON)}, 1, igraph, 31))
    rows = []
    for name, host, graph, rank, (peer, title), repeats in cases:
        found = measure(host, graph, 2, **{f"counts_{rank}": max(repeats, 3), peer: repeats})
        rows.append([name, title, *against(found[f"counts_{rank}"], found[peer])])
    return table(["count", "peer", *AGAINST], rows)


def threads() -> str:
    cases: list[tuple[str, dict[str, Any], str, int]] = [
        ("fit, dense, 10,000 nodes", {"nodes": 10_000}, "fit", 7),
        ("fit, 1M nodes, 10M edges", MILLION, "fit", 3),
        ("rank-2 counts, 10,000 nodes", {"nodes": 10_000, "type": "f4"}, "counts_2", 5),
        ("triangles, 1M nodes, 10M edges", MILLION, "counts_1", 5),
    ]
    rows = []
    for name, graph, call, repeats in cases:
        one, two = (measure("Python", graph, t, **{call: repeats})[call] for t in (1, 2))
        rows.append([name, *against(two, one)[:3]])
    return table(["work", "two threads", "one", "ratio"], rows)


def growth() -> str:
    cases = [
        ("100,000 nodes, 1M edges", {"nodes": 100_000, "edges": 1_000_000}, 31),
        ("1M nodes, 10M edges", MILLION, 3),
        ("10M nodes, 100M edges", {"nodes": 10_000_000, "edges": 100_000_000}, 1),
        ("1M nodes, 100M edges", {"nodes": 1_000_000, "edges": 100_000_000}, 1),
        ("1M nodes, 10M edges, and ten hubs of degree 100,000", MILLION | {"hubs": 10}, 3),
    ]
    found = [measure("Python", graph, fit=repeats)["fit"] for _, graph, repeats in cases]
    rows = []
    for (name, _, _), fit, base in zip(cases, found, [None, 0, 1, 1, None], strict=True):
        factors = [
            "" if base is None else figure(fit[key] / found[base][key])
            for key in ("seconds", "added")
        ]
        rows.append(
            [name, duration(fit["seconds"]), memory(fit), figure(fit["error"], 2), *factors]
        )
    return table(["graph", "time", "MB", "error", "times the time", "times the memory"], rows)


def median_seconds(*command: object) -> float:
    seconds = []
    for _ in range(3):
        start = time.perf_counter()
        subprocess.run([str(word) for word in command], check=True, capture_output=True)
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds)


def other() -> str:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "edges.csv"
        drawing = ["--paper-graphon", 6, "--nodes", 1_000_000, "--sparsity", 20 / 164_000]
        median_seconds(COMMAND, "sample", *drawing, "-o", path)
        named = Path(folder) / "named.csv"
        header, lines = path.read_text().split("\n", 1)
        named.write_text(header + f"\n{lines}".replace(",", ",n").replace("\n", "\nn")[:-1])
        rows = []
        for ids, file in ("numbers", path), ("names", named):
            seconds = median_seconds(COMMAND.parent / "examples" / "count", "--time", file)
            speed = file.stat().st_size / 1e6 / seconds
            rows.append(
                [f"reading 10M edges between {ids}", f"{duration(seconds)}, {speed:.0f} MB/s"]
            )
        seconds = median_seconds(COMMAND, "fit", path, "-o", Path(folder) / "model.json")
        rows.append(
            ["`lrgraphon fit` of the first file, with the model written", duration(seconds)]
        )
    links = measure("Python", MILLION, missing_links=3)["missing_links"]
    rows.append(["the 100 likeliest missing links of that model", duration(links["seconds"])])
    if ENRON.exists():
        for flags in [], ["--method", "moments", "--rank", "5"]:
            seconds = median_seconds(COMMAND, "fit", ENRON, *flags)
            rows.append([f"`{' '.join(['lrgraphon fit', ENRON.name, *flags])}`", duration(seconds)])
    return table(["work", "time"], rows)


SECTIONS = [machine, real, groups, fits, counts, threads, growth, other]


def main() -> None:
    sections = {f.__name__: f for f in SECTIONS}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(sections)}; default all")
    names = parser.parse_args().sections or list(sections)
    if unknown := set(names) - set(sections):
        parser.error(f"no section is called {', '.join(sorted(unknown))}")
    for name in names:
        if name == "real" and not NETWORKS.exists():
            print(f"skipped the real networks: there is no {NETWORKS}")
            continue
        write_section("speed.md", name, sections[name]())


if __name__ == "__main__":
    main()
