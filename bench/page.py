"""Writes measured tables into the marked places of a page of the docs."""

import csv
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT.parent / "shared" / "data"
NETWORKS = DATA.parent / "networks"


def manifest() -> list[dict[str, str]]:
    """A row for each network in `NETWORKS`."""
    with (NETWORKS / "manifest.tsv").open() as listed:
        return list(csv.DictReader(listed, delimiter="\t"))


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def figure(value: float, digits: int = 3) -> str:
    """The value to so many significant digits, without an exponent."""
    return f"{float(f'{value:.{digits}g}'):.10f}".rstrip("0").rstrip(".")


def compared(*values: float) -> list[str]:
    """To three decimals, with the greatest in bold."""
    cells = [f"{value:.3f}" for value in values]
    return [f"**{cell}**" if cell == max(cells, key=float) else cell for cell in cells]


def write_section(page: str, name: str, text: str) -> None:
    """Replaces what stands between `<!-- name -->` and the next `<!-- end -->`."""
    path = ROOT / "docs" / page
    pattern = re.compile(f"(<!-- {name} -->\n).*?(<!-- end -->)", re.DOTALL)
    written, found = pattern.subn(lambda match: f"{match[1]}{text}\n{match[2]}", path.read_text())
    if found != 1:
        raise SystemExit(f"{path} has {found} places for the section {name}")
    path.write_text(written)
    print(f"## {name}\n{text}\n", flush=True)
