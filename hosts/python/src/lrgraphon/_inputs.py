"""Chooses the reader for whatever holds a network."""

import os
import sys
from collections.abc import Iterable
from typing import Any

import numpy as np

from . import _layouts as layouts
from ._arguments import is_instance
from ._arrays import read_array, read_collection
from ._edge_list import EdgeList, read_edge_list
from ._frames import read_frame
from ._graphs import read_igraph, read_networkx
from ._reading import Reading, Rules
from ._sample import Sample


def read_one(x: Any, rules: Rules, named: bool = True) -> Reading:
    """Without `named`, names that are mere attributes are passed over."""
    if is_sparse(x):
        return Reading(layouts.sparse(x, rules.bipartite))
    if isinstance(x, Sample):
        return _read_sample(x, rules)
    if isinstance(x, EdgeList):
        return read_edge_list(x, rules)
    if is_networkx(x):
        return read_networkx(x, rules)
    if is_instance(x, "igraph", "Graph"):
        return read_igraph(x, rules, named)
    if is_instance(x, "pandas", "DataFrame"):
        return read_frame(x, rules)
    if hasattr(x, "__array__") or isinstance(x, memoryview):
        return read_array(x, rules)
    if isinstance(x, Iterable) and not isinstance(x, str | bytes | dict | os.PathLike):
        return read_collection(x, rules)
    raise TypeError(
        "x must be a matrix, a list or data frame of edges, or a NetworkX or igraph graph, "
        f"not {type(x).__name__}"
    )


def read_pairs(pairs: Any, bipartite: bool) -> Reading | None:
    """A list of pairs, however short, or a mask. None if the list is empty."""
    if isinstance(pairs, Iterable) and not (is_graph(pairs) or hasattr(pairs, "shape")):
        pairs = list(pairs)
    if pairs is None or (isinstance(pairs, list) and not pairs):
        return None
    if isinstance(pairs, list) or (hasattr(pairs, "__array__") and pairs.ndim == 2):
        first = pairs[0] if isinstance(pairs, list) else np.asarray(pairs[:1]).ravel()
        if not hasattr(first, "__len__"):
            raise ValueError(f"unobserved must be like [(a, b), (c, d)], but it holds {first!r}")
        if len(first) == 0:
            return None
        if len(first) == 2 and not isinstance(first[0], bool | np.bool_):
            pairs = EdgeList(pairs)
    return read_one(pairs, Rules(bipartite=bipartite and not is_graph(pairs)))


def several(x: Any) -> list[Any] | None:
    """The networks of a list or a stack of them, or None if `x` is one network."""
    if isinstance(x, np.ndarray):
        return list(x) if x.ndim == 3 and len(x) else None
    if not isinstance(x, list | tuple):
        return None
    first = next((each for each in x if each is not None), None)
    if isinstance(first, list | set):
        nested = not first or isinstance(next(iter(first)), tuple | list)
    else:
        nested = is_graph(first) or isinstance(first, EdgeList) or getattr(first, "ndim", 0) == 2
    return list(x) if nested else None


def is_sparse(x: object) -> bool:
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(x))


def is_networkx(x: object) -> bool:
    return is_instance(x, "networkx", "Graph")


def is_graph(x: object) -> bool:
    """Whether it declares its nodes, and whether it is directed."""
    return isinstance(x, Sample) or is_networkx(x) or is_instance(x, "igraph", "Graph")


def is_undirected_graph(x: Any) -> bool:
    return is_graph(x) and not (x.kind == "directed" if isinstance(x, Sample) else x.is_directed())


def _read_sample(x: Sample, rules: Rules) -> Reading:
    if rules.bipartite and x.sides is None:
        raise ValueError("bipartite=True does not apply: this sample is not of a bipartite fit")
    graph = layouts.edge_list(x.nodes, x.sources, x.targets)
    sides = None if rules.bipartite is False else x.sides
    return Reading(graph, x.node_names, sides, listed_once=x.kind != "directed")
