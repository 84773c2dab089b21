"""Checks the command on every case, and writes the cases out for the hosts, with its results."""

import argparse
import csv
import json
import math
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import tomllib

HERE = Path(__file__).parent
OF_FIT = ("predict", "fitted", "missing_links", "place_nodes", "graphon", "sample")
POSITIONS = ("order", "receiving_order", "community")
SUBCOMMANDS = {
    "fit_graphon": ["fit"],
    "select_rank": ["fit", "--method=moments"],
    "count_subgraphs": ["counts"],
    "predict_links": ["links"],
    "find_communities": ["communities"],
    "graphon_intervals": ["intervals"],
    "validate_graphon": ["validate"],
}
# Warnings that follow from the estimate or from a network's tiny size, and not from its table.
INCIDENTAL = (
    "fewer than two links|little but stars|clear of the noise|too close to tell apart"
    "|no real solution|mean near zero"
)

Case = dict[str, Any]


class RefusalError(Exception):
    """The command ended with an error."""


class Command:
    """Runs the command in a folder that holds one case's tables."""

    def __init__(self, program: Path, folder: Path, tables: list[str]) -> None:
        self.program, self.folder = program, folder
        self.files = [self.write(f"table{k}.csv", text) for k, text in enumerate(tables)]
        self.warnings: list[str] = []

    def write(self, name: str, text: str) -> str:
        (self.folder / name).write_text(text, encoding="utf-8")
        return name

    def write_pairs(self, name: str, pairs: list[list[str]]) -> str:
        return self.write(name, "source,target\n" + "".join(f"{a},{b}\n" for a, b in pairs))

    def flags(self, options: dict[str, Any]) -> Iterator[str]:
        for name, value in options.items():
            flag = "--" + name.replace("_", "-")
            if name in ("pairs", "unobserved"):
                yield f"{flag}={self.write_pairs(f'{name}.csv', value)}"
            elif isinstance(value, list):
                nodes = (f"--node={node}" for node in value)
                yield from nodes if name == "nodes" else [f"{flag}={','.join(value)}"]
            else:
                yield flag if value is True else f"{flag}={value}"

    def run(self, *words: str) -> str:
        done = subprocess.run(
            [self.program, *words], cwd=self.folder, capture_output=True, encoding="utf-8"
        )
        if done.returncode in (1, 2):
            raise RefusalError(" ".join(done.stderr.split()))
        done.check_returncode()
        self.warnings = re.findall("^warning: (.*)", done.stderr, re.MULTILINE)
        return done.stdout

    def json(self, *words: str) -> Any:
        return json.loads(self.run(*words, "--json"))

    def call(self, name: str, options: dict[str, Any]) -> Any:
        """The result, in the shape that the hosts' function of this name gives it."""
        if name in SUBCOMMANDS:
            return self.json(*SUBCOMMANDS[name], *self.files, *self.flags(options))
        self.run("fit", *self.files, "-o", "model.json")
        if name == "motif_densities":
            return self.json("motifs", "model.json", "--graph", *self.files)["observed"]
        if name == "missing_links":
            return self.missing_links(options["count"], {})
        if name == "graphon":
            point = (str(options["u"]), str(options["v"]))
            return at(self.json("graphon", "model.json", "--at", *point), "points.value")
        if name == "sample":
            self.run("sample", "model.json", *self.flags(options), "--positions=positions.csv")
            rows = csv.DictReader((self.folder / "positions.csv").read_text().splitlines())
            return {"positions": [float(row["position"]) for row in rows]}
        if name == "place_nodes":
            (known,) = options["neighbours"]
            links = self.write_pairs("new.csv", [["newcomer", node] for node in known])
            found = self.json("predict", "model.json", "--new-nodes", links, "--components")
            return found["components"][found["node_names"].index("newcomer")]
        if name == "fitted":
            return self.json("predict", "model.json", "--matrix")["probabilities"]
        return at(self.json("predict", "model.json", *self.flags(options)), "links.probability")

    def missing_links(self, count: int, reading: dict[str, Any]) -> Any:
        words = (f"--missing-links={count}", "--graph", *self.files, *self.flags(reading))
        return self.json("predict", "model.json", *words)["links"]


def flattened(value: Any) -> list[Any]:
    if isinstance(value, dict):
        value = list(value.values())
    return [x for item in value for x in flattened(item)] if isinstance(value, list) else [value]


def at(value: Any, path: str) -> list[Any]:
    for name in filter(None, path.split(".")):
        value = [row[name] for row in value] if isinstance(value, list) else value[name]
    return flattened(value)


def expect(what: str, found: list[Any], expected: list[Any]) -> None:
    def agree(a: Any, b: Any) -> bool:
        return math.isclose(a, b, abs_tol=1e-9) if isinstance(b, float) else bool(a == b)

    if len(found) != len(expected) or not all(map(agree, found, expected)):
        raise AssertionError(f"{what}: {found}, not {expected}")


def check_warnings(warnings: list[str], patterns: list[str]) -> list[str]:
    """Gives a pattern for each of the warnings."""
    incidental = [found[0] for text in warnings if (found := re.search(INCIDENTAL, text))]
    each_matches = all(re.search(p, "\n".join(warnings), re.IGNORECASE) for p in patterns)
    if not each_matches or len(warnings) != len(patterns) + len(incidental):
        raise AssertionError(f"warnings: {warnings}, not {patterns}")
    return patterns + incidental


def check_network(case: Case, fit: Any, command: Command) -> Case:
    """With the number of edges, the pairs that are not missing links tell the whole network."""
    listed = [re.split("[->]", word) for word in case["edges"].split()]
    nodes = sorted({node for ends in listed for node in ends})
    edges = [ends for ends in listed if len(ends) == 2]
    linked = [f"{a} {b}" for a, b in edges]
    kind, pairs = "directed", len(nodes) * (len(nodes) - 1)
    if case.get("sides"):
        rows = len({a for a, _ in edges})
        kind, pairs = "bipartite", rows * (len(nodes) - rows)
    elif ">" not in case["edges"]:
        kind, pairs = "undirected", pairs // 2
        linked += [f"{b} {a}" for a, b in edges]
    expect("nodes", sorted(fit["node_names"]), nodes)
    expect("kind and edges", [fit["kind"], fit["edges"]], [kind, len(edges)])
    command.write("model.json", json.dumps(fit))
    links = command.missing_links(1000, case.get("options", {}))
    missing = {f"{link['source']} {link['target']}" for link in links}
    expect("edges that were lost", sorted(missing.intersection(linked)), [])
    expect("missing links", [len(missing)], [pairs - len(edges)])
    return {"linked": linked, "unlinked": len(missing)}


def check(name: str, case: Case, program: Path, folder: Path) -> Case:
    """Gives the case as the hosts take it."""
    tables = case.get("tables") or [case.get("table") or (HERE / "two-groups.csv").read_text()]
    call, options = case.get("call", "fit_graphon"), case.get("options", {})
    written = {
        "name": name,
        "tables": tables,
        "text": case.get("text", False),
        "call": call,
        "of_fit": call in OF_FIT,
        "options": options,
        "refuses": case.get("refuses"),
        "warns": [],
        "expected": {},
        "positions": POSITIONS,
        "linked": None,
        "unlinked": None,
    }
    command = Command(program, folder, tables)
    try:
        result = command.call(call, options)
    except RefusalError as error:
        if "refuses" in case and re.search(case["refuses"], str(error), re.IGNORECASE):
            return written
        raise
    if "refuses" in case:
        raise AssertionError("it was not refused")
    written["warns"] = check_warnings(command.warnings, case.get("warns", []))
    paths = [*case.get("gives", {}), *case.get("same", [])]
    for path, value in case.get("gives", {}).items():
        expect(path, at(result, path), flattened(value))
    if "edges" in case:
        written |= check_network(case, result, command)
        paths += ["kind", "edges", "node_names", "eigenvalues"]
    return written | {"expected": {path: at(result, path) for path in paths}}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", type=Path)
    parser.add_argument("output", type=Path, nargs="?", help="gets the cases that passed")
    arguments = parser.parse_args()
    passed, failed = [], 0
    for file in sorted(HERE.glob("*.toml")):
        for name, case in tomllib.loads(file.read_text(encoding="utf-8")).items():
            with tempfile.TemporaryDirectory() as folder:
                try:
                    passed.append(check(name, case, arguments.command.resolve(), Path(folder)))
                except (AssertionError, RefusalError) as error:
                    print(f"FAIL {file.name}: {name}: {error}")
                    failed += 1
    if arguments.output:
        arguments.output.write_text(json.dumps(passed, ensure_ascii=False), encoding="utf-8")
    print(f"{len(passed)} cases passed, {failed} failed")
    sys.exit(failed > 0)


if __name__ == "__main__":
    main()
