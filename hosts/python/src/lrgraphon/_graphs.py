"""Reads the graphs of NetworkX and igraph."""

import itertools
from collections.abc import Hashable, Iterable, Sequence
from numbers import Real
from typing import Any

import numpy as np

from . import _abi as abi
from . import _layouts as layouts
from ._column_names import plain, weight_column
from ._names import name_tuple
from ._reading import Reading, Rules, Sides
from ._weights import doubt_zero_edges


def read_networkx(x: Any, rules: Rules) -> Reading:
    names = tuple(x)
    rows = {name: row for row, name in enumerate(names)}
    # One flat list: a tuple for each edge would keep the collector busy.
    cells = list(itertools.chain.from_iterable(x.edges(data="weight")))
    weights = cells[2::3]
    del cells[2::3]
    graph = _listed(len(names), map(rows.__getitem__, cells), weights, rules)
    marks = (mark for _, mark in x.nodes(data="bipartite"))
    return Reading(
        graph,
        names,
        _marked_sides(graph, marks, "bipartite", rules),
        listed_once=not x.is_directed(),
        by_name=True,
        doubts=doubt_zero_edges("weight", weights) + _doubt_padded_twins(names),
    )


def read_igraph(x: Any, rules: Rules, named: bool) -> Reading:
    attributes = x.edge_attributes()
    at = weight_column([plain(name) for name in attributes])
    weights = [] if at is None else x.es[attributes[at]]
    graph = _listed(x.vcount(), itertools.chain.from_iterable(x.get_edgelist()), weights, rules)
    marks = x.vs["type"] if "type" in x.vertex_attributes() else [None]
    sides = _marked_sides(graph, marks, "type", rules)
    reading = Reading(graph, sides=sides, listed_once=not x.is_directed())
    if named and "name" in x.vertex_attributes():
        reading.names, reading.by_name = name_tuple(x.vs["name"], x.vcount()), True
        reading.doubts += _doubt_padded_twins(reading.names)
    if at is not None:
        reading.doubts += doubt_zero_edges(attributes[at], weights)
    return reading


def _listed(nodes: int, rows: Iterable[int], weights: Sequence[Any], rules: Rules) -> abi.lrg_graph:
    ends, values = np.fromiter(rows, np.int32), None
    if weights and rules.na == "unobserved":
        unknown = [isinstance(w, float | np.floating) and np.isnan(w) for w in weights]
        values = np.where(unknown, np.nan, 1.0)
    return layouts.edge_list(nodes, ends[0::2], ends[1::2], values)


def _marked_sides(
    graph: abi.lrg_graph, marks: Iterable[Any], attribute: str, rules: Rules
) -> Sides | None:
    """An attribute of this name may mean something else, so the edges must bear it out."""
    if rules.bipartite is False:
        return None
    sides = np.fromiter(itertools.takewhile(_is_side, marks), np.uint8)
    if len(sides) != graph.nodes:
        if rules.bipartite:
            raise ValueError(
                f"bipartite=True needs the attribute {attribute!r}, 0 or 1, on each node"
            )
        return None
    across = sides[graph.borrowed["sources"]] != sides[graph.borrowed["targets"]]
    return sides if rules.bipartite or (across.size and across.all()) else None


def _is_side(mark: object) -> bool:
    return isinstance(mark, Real | np.bool_) and mark in (0, 1)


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
