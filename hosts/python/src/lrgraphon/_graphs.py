"""Hands the graphs of NetworkX and igraph to the library."""

import itertools
from collections.abc import Iterable
from numbers import Real
from typing import Any

import numpy as np

from . import _matrices as matrices
from ._frames import is_instance
from ._names import Names, name_tuple
from ._sample import Sample
from ._tables import Columns, table
from ._values import Record


def is_networkx(x: object) -> bool:
    return is_instance(x, "networkx", "Graph")


def is_graph(x: object) -> bool:
    """Whether it declares its nodes, and whether it is directed."""
    return isinstance(x, Sample) or is_networkx(x) or is_instance(x, "igraph", "Graph")


def graph(x: Any, names: Names, weight: object) -> Record:
    """`node_names` is still in Python's own values."""
    if isinstance(x, Sample):
        return {
            "graph": matrices.entries((x.nodes, x.nodes), x.sources, x.targets),
            "node_names": x.node_names,
            "sides": x.sides,
            "symmetric": x.kind != "directed",
        }
    read = _networkx(x, "weight" if weight is None else weight) if is_networkx(x) else _igraph(x)
    labels, rows, attributes, marks = read
    ends = np.fromiter(rows, np.int32)
    sides = np.fromiter(itertools.takewhile(_is_side, marks), np.uint8)
    return {
        "graph": matrices.entries((len(labels),) * 2, ends[0::2], ends[1::2]),
        "node_names": labels,
        "attributes": table(attributes, names),
        "sides": sides if len(sides) == len(labels) > 0 else None,
        "symmetric": not x.is_directed(),
    }


def _networkx(x: Any, weight: object) -> tuple[Any, Iterable[int], Columns, Iterable[Any]]:
    rows = {name: row for row, name in enumerate(x)}
    # One flat list: a tuple for each edge would keep the collector busy.
    cells = list(itertools.chain.from_iterable(x.edges(data=weight, default=...)))
    weights = cells[2::3]
    del cells[2::3]
    weighted = any(each is not ... for each in weights)
    attributes: Columns = (
        [(str(weight), [1 if w is ... else w for w in weights])] if weighted else []
    )
    marks = (mark for _, mark in x.nodes(data="bipartite"))
    return tuple(rows), map(rows.__getitem__, cells), attributes, marks


def _igraph(x: Any) -> tuple[Any, Iterable[int], Columns, Iterable[Any]]:
    known = x.vertex_attributes()
    return (
        name_tuple(x.vs["name"]) if "name" in known else range(x.vcount()),
        itertools.chain.from_iterable(x.get_edgelist()),
        [(name, x.es[name]) for name in x.edge_attributes()],
        x.vs["type"] if "type" in known else (),
    )


def sides_of(x: object) -> str:
    """What tells the sides of such a graph."""
    if isinstance(x, Sample):
        return "a sample of a bipartite fit"
    return f"the attribute {'bipartite' if is_networkx(x) else 'type'!r}, 0 or 1, on each node"


def _is_side(mark: object) -> bool:
    return isinstance(mark, Real | np.bool_) and mark in (0, 1)
