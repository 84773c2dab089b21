"""Turns whatever holds a network into the library's graph, and keeps the names of its nodes."""

import ctypes
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _abi as abi
from . import _layouts as layouts
from ._arguments import NA_RULES, Na, contiguous, flag, one_of, pointer_to
from ._inputs import is_networkx, is_undirected_graph, read_one, read_pairs, several
from ._interrupt import Progress
from ._library import call, call_long, copied_nodes, library, owned
from ._matching import Nodes, Observation, match
from ._names import name_tuple
from ._reading import Reading, Rules
from ._report import warn


@dataclass
class Network:
    readings: list[Reading]
    observations: list[Observation]
    nodes: Nodes
    directed: bool
    na: Na
    threads: int | None
    doubts: list[str]
    kept: NDArray[np.int64] | None = None

    def graph(self) -> abi.lrg_graph:
        """The first of a chain of graphs, which keeps the rest alive."""
        following = None
        for one in reversed(self.observations):
            graph = one.graph
            graph.missing_as_zero = self.na == "zero"
            graph.missing_as_unobserved = self.na == "unobserved" and "values" in graph.borrowed
            if self.directed:
                graph.kind = abi.LRG_DIRECTED
            elif self.nodes.sides is not None:
                graph.kind = abi.LRG_BIPARTITE
                if not graph.rows:
                    graph.borrowed["sides"] = contiguous(self.nodes.sides, np.uint8)
                    graph.sides = pointer_to(graph.borrowed["sides"])
            if one.unobserved is not None:
                graph.unobserved = ctypes.pointer(one.unobserved)
            if one.absent is not None:
                graph.borrowed["absent"] = absent = contiguous(one.absent, np.uint32)
                graph.absent, graph.absent_count = pointer_to(absent), len(absent)
            if following is not None:
                graph.next = ctypes.pointer(following)
            following = graph
        return self.observations[0].graph

    def call(
        self, function: Any, *arguments: object, progress: Progress = False, brief: bool = False
    ) -> None:
        """Calls a function that has this graph among its arguments."""
        labels = self.nodes.names, self.observations[0].graph.rows
        if brief:
            call(function, *arguments, threads=self.threads, labels=labels)
        else:
            call_long(function, *arguments, threads=self.threads, progress=progress, labels=labels)

    def is_plain(self) -> bool:
        """Whether it is one undirected network, with every pair observed."""
        first, *others = self.observations
        whole = self.na != "unobserved" and first.unobserved is None
        return whole and not others and not self.directed and self.nodes.sides is None

    def join_sides(self) -> bool:
        """Makes one set of the nodes of a graph or a table, and tells if they were two."""
        two_sided = self.nodes.sides is not None and not self.observations[0].graph.rows
        if two_sided:
            self.nodes.sides = None
        return two_sided

    def renumber(self, places: NDArray[np.int64], nodes: Nodes) -> None:
        for one in self.observations:
            one.renumber(places, len(nodes.names))
        self.nodes = nodes

    def keep_largest_component(self) -> None:
        """That of all the edges together, whatever their directions."""
        count, plain = len(self.nodes.names), self.is_plain()
        union = self.graph() if plain else layouts.union([one.graph for one in self.observations])
        union.largest_component, union.missing_as_zero = True, self.na != "error"
        with owned(abi.lrg_summary()) as summary:
            labels = self.nodes.names, 0
            call_long(library.lrg_describe, union, summary, threads=self.threads, labels=labels)
            self.kept = copied_nodes(summary.kept, summary.nodes)
        self.nodes.keep(self.kept)
        if not plain:
            places = np.full(count, -1)
            places[self.kept] = np.arange(len(self.kept))
            self.renumber(places, self.nodes)

    def doubt(self, message: str) -> None:
        self.doubts.append(message)
        warn(message)


def read_network(
    x: Any,
    *,
    na: Na,
    threads: int | None,
    directed: bool = False,
    bipartite: bool | None = None,
    unobserved: Any = None,
    largest_component: bool = False,
    node_names: Iterable[Hashable] | None = None,
) -> Network:
    one_of(na, "na", NA_RULES)
    inputs = several(x) or [x]
    bipartite = None if bipartite is None else flag(bipartite, "bipartite")
    if flag(directed, "directed"):
        if bipartite:
            raise ValueError("a network cannot be both bipartite and directed")
        if any(map(is_undirected_graph, inputs)):
            raise ValueError("directed=True does not apply: x is an undirected graph")
        bipartite = False
    readings = [read_one(each, Rules(na, bipartite), node_names is None) for each in inputs]
    if node_names is not None:
        _rename(inputs, readings, node_names)
    lists = _read_unobserved(unobserved, readings)
    nodes, observations = match(readings, lists)
    network = Network(readings, observations, nodes, bool(directed), na, threads, [])
    for doubt in dict.fromkeys(d for each in (*readings, *lists) if each for d in each.doubts):
        network.doubt(doubt)
    if flag(largest_component, "largest_component"):
        network.keep_largest_component()
    return network


def _rename(inputs: Sequence[Any], readings: Sequence[Reading], names: Iterable[Hashable]) -> None:
    names = name_tuple(names, readings[0].graph.nodes)
    for x, reading in zip(inputs, readings, strict=True):
        if reading.by_name and not isinstance(reading.names, range) and not is_networkx(x):
            raise ValueError(
                "x names its own nodes, so node_names does not apply; to list them, pass "
                "lrgraphon.EdgeList(x, nodes)"
            )
        reading.names = name_tuple(names, reading.graph.nodes)


def _read_unobserved(unobserved: Any, readings: Sequence[Reading]) -> Sequence[Reading | None]:
    if unobserved is None:
        return [None] * len(readings)
    lists = several(unobserved)
    if lists is not None and len(lists) != len(readings):
        raise ValueError(f"unobserved holds {len(lists)} lists, but x {len(readings)} networks")
    first = readings[0]
    whole_mask = (first.graph.nodes,) * 2
    pairs = [
        read_pairs(each, first.sides is not None and getattr(each, "shape", ()) != whole_mask)
        for each in lists or [unobserved]
    ]
    return pairs if lists else pairs * len(readings)
