"""Turns whatever holds a network into the library's graph, and keeps the names of its nodes."""

import os
import sys
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _abi as abi
from . import _layouts as layouts
from ._arguments import Na, flag, is_instance, one_of
from ._arrays import read_array, read_collection
from ._edge_list import EdgeList, read_edge_list
from ._frames import read_frame
from ._graphs import read_igraph, read_networkx
from ._interrupt import Progress
from ._library import call, call_long, copied_nodes, library, owned
from ._missing import lacks_only_diagonal
from ._names import Names, name_tuple
from ._reading import Reading
from ._report import warn
from ._sample import Sample


@dataclass
class Network:
    reading: Reading
    input_names: Sequence[Hashable]
    threads: int | None
    kept: NDArray[np.int64] | None = None

    @property
    def graph(self) -> abi.lrg_graph:
        return self.reading.graph

    def call(
        self, function: Any, *arguments: object, progress: Progress = False, brief: bool = False
    ) -> None:
        """Calls a function that has this graph among its arguments."""
        threads, names = self.threads, self.input_names
        if brief:
            call(function, *arguments, threads=threads, node_names=names)
        else:
            call_long(function, *arguments, threads=threads, progress=progress, node_names=names)

    def keep_largest_component(self) -> None:
        self.graph.largest_component = True
        with owned(abi.lrg_summary()) as summary:
            self.call(library.lrg_describe, self.graph, summary)
            self.kept = copied_nodes(summary.kept, summary.nodes)

    def node_names(self) -> Sequence[Hashable]:
        if self.kept is None:
            return self.input_names
        return tuple(map(self.input_names.__getitem__, self.kept.tolist()))


def read_network(
    x: Any,
    *,
    na: Na,
    threads: int | None,
    largest_component: bool = False,
    node_names: Iterable[Hashable] | None = None,
) -> Network:
    missing_as_zero = one_of(na, "na", {"error": False, "zero": True})
    reading = _read(x, missing_as_zero, named=node_names is None)
    graph = reading.graph
    names = range(graph.nodes) if reading.names is None else reading.names
    if node_names is not None:
        if reading.by_name and not isinstance(names, range) and not _is_networkx(x):
            raise ValueError(
                "x names its own nodes, so node_names does not apply; to list them, pass "
                "lrgraphon.EdgeList(x, nodes)"
            )
        names = name_tuple(node_names, graph.nodes)
    graph.missing_as_zero = missing_as_zero or lacks_only_diagonal(graph, names)
    for doubt in reading.doubts:
        warn(doubt)
    network = Network(reading, names, threads)
    if flag(largest_component, "largest_component"):
        network.keep_largest_component()
    return network


def read_on_nodes(
    x: Any, names: Names, kept: NDArray[np.int64] | None, *, na: Na, threads: int | None
) -> abi.lrg_graph:
    """Reads a network on the nodes of a fit, which kept these rows of its own input."""
    network = read_network(x, na=na, threads=threads)
    if network.reading.by_name:
        places = names.places(network.input_names)
        absent = np.setdiff1d(np.arange(len(names.all)), places)
        # A graph declares its nodes, while a list of edges cannot show those that have none.
        if absent.size and (_is_networkx(x) or absent.size == len(names.all)):
            raise ValueError(f"x lacks the node {names.all[int(absent[0])]!r} of the fit")
        return layouts.renumbered(network.graph, places, len(names.all))
    if network.graph.nodes != len(names.all):
        if kept is None:
            raise ValueError(f"x has {network.graph.nodes} nodes, but the fit has {len(names.all)}")
        network.keep_largest_component()
        if network.kept is None or not np.array_equal(network.kept, kept):
            raise ValueError("the largest component of x is not the one that was fitted")
    named = not isinstance(network.input_names, range)
    if named and (names.places(network.node_names()) != np.arange(len(names.all))).any():
        raise ValueError("x does not have the fit's node names, in the fit's order")
    return network.graph


def _read(x: Any, missing_as_zero: bool, named: bool) -> Reading:
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(x):
        return Reading(layouts.sparse(x))
    if isinstance(x, Sample):
        graph = layouts.edge_list(x.nodes, x.sources, x.targets)
        return Reading(graph, x.node_names, undirected=True)
    if isinstance(x, EdgeList):
        return read_edge_list(x, missing_as_zero)
    if _is_networkx(x):
        return read_networkx(x)
    if is_instance(x, "igraph", "Graph"):
        return read_igraph(x, named)
    if is_instance(x, "pandas", "DataFrame"):
        return read_frame(x, missing_as_zero)
    if hasattr(x, "__array__") or isinstance(x, memoryview):
        return read_array(x, missing_as_zero)
    if isinstance(x, Iterable) and not isinstance(x, str | bytes | dict | os.PathLike):
        return read_collection(x, missing_as_zero)
    raise TypeError(
        "x must be a matrix, a list or data frame of edges, or a NetworkX or igraph graph, "
        f"not {type(x).__name__}"
    )


def _is_networkx(x: object) -> bool:
    return is_instance(x, "networkx", "Graph")
