"""Reads the graphs of NetworkX and igraph."""

import itertools
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np

from . import _abi as abi
from . import _layouts as layouts
from ._column_names import plain, weight_column
from ._names import name_tuple
from ._reading import Reading
from ._weights import doubt_zero_edges


def read_networkx(x: Any) -> Reading:
    names = tuple(x)
    rows = {name: row for row, name in enumerate(names)}
    # One flat list: a tuple for each edge would keep the collector busy.
    cells = list(itertools.chain.from_iterable(x.edges(data="weight")))
    doubts = doubt_zero_edges("weight", cells[2::3]) + _doubt_padded_twins(names)
    del cells[2::3]
    graph = _listed(len(names), map(rows.__getitem__, cells))
    return Reading(graph, names, undirected=not x.is_directed(), by_name=True, doubts=doubts)


def read_igraph(x: Any, named: bool) -> Reading:
    graph = _listed(x.vcount(), itertools.chain.from_iterable(x.get_edgelist()))
    reading = Reading(graph, undirected=not x.is_directed())
    if named and "name" in x.vertex_attributes():
        reading.names, reading.by_name = name_tuple(x.vs["name"], x.vcount()), True
        reading.doubts += _doubt_padded_twins(reading.names)
    attributes = x.edge_attributes()
    if (at := weight_column([plain(name) for name in attributes])) is not None:
        reading.doubts += doubt_zero_edges(attributes[at], x.es[attributes[at]])
    return reading


def _listed(nodes: int, rows: Iterable[int]) -> abi.lrg_graph:
    ends = np.fromiter(rows, np.int32)
    return layouts.edge_list(nodes, ends[0::2], ends[1::2])


def _doubt_padded_twins(names: Sequence[Hashable]) -> list[str]:
    """A graph declares its nodes, so they are not merged."""
    bare = [name.strip() for name in names if isinstance(name, str) and name != name.strip()]
    twins = set(bare).intersection(names) if bare else ()
    if not twins:
        return []
    return [
        f"several nodes are named {min(twins)!r} but for spaces around the name; if they are one, "
        "build the graph from stripped names"
    ]
