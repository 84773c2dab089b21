"""Puts several networks, and their unobserved pairs, on one list of nodes."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _abi as abi
from . import _layouts as layouts
from ._names import Names, prefixed
from ._reading import Reading, Sides

Places = NDArray[np.int64]


@dataclass
class Nodes:
    names: Sequence[Hashable]
    sides: Sides | None

    def extend(self, reading: Reading, names: Sequence[Hashable]) -> None:
        """Adds those of a reading's nodes that are new."""
        new = np.flatnonzero(Names(self.names).places(names, reading.sides) < 0)
        if not new.size:
            return
        added = [names[at] for at in new.tolist()]
        if self.sides is not None:
            if reading.sides is None:
                raise ValueError(f"the side of the node {added[0]!r} is unknown")
            if Names(self.names).are_prefixed(self.sides) and reading.names is names:
                added = list(prefixed(added, reading.sides[new]))
            self.sides = np.concatenate([self.sides, reading.sides[new]])
        self.names = (*self.names, *added)

    def sort_numbers(self) -> None:
        """Numbers come in rising order, as in a single list of edges."""
        names: Sequence[Any] = self.names
        if all(type(name) is int for name in names):
            order = sorted(range(len(names)), key=names.__getitem__)
            self.keep(np.array(order))
            if self.names == tuple(range(len(names))):
                self.names = range(len(names))

    def keep(self, rows: Places) -> None:
        self.names = tuple(map(self.names.__getitem__, rows.tolist()))
        self.sides = None if self.sides is None else self.sides[rows]


@dataclass
class Observation:
    """One network. `unobserved` lists pairs, and `absent` nodes."""

    graph: abi.lrg_graph
    unobserved: abi.lrg_graph | None = None
    absent: NDArray[Any] | None = None

    def renumber(self, places: Places, nodes: int) -> None:
        self.graph = layouts.renumbered(self.graph, places, nodes)
        if self.unobserved is not None:
            self.unobserved = layouts.renumbered(self.unobserved, places, nodes)
        if self.absent is not None:
            self.absent = places[self.absent][places[self.absent] >= 0]


def own_names(readings: Sequence[Reading]) -> list[Sequence[Hashable]]:
    """Each network's names, with the prefixes of the sides if those would share a name."""
    names = [range(each.graph.nodes) if each.names is None else each.names for each in readings]
    sides = [each.sides for each in readings if each.sides is not None]
    if not sides:
        return names
    if len(sides) < len(readings):
        raise ValueError("only some of the networks are two-sided; say bipartite=True or False")
    texts: tuple[set[str], set[str]] = set(), set()
    for at, (reading, own) in enumerate(zip(readings, sides, strict=True)):
        if reading.names is None and reading.graph.rows:
            names[at] = (*range(reading.graph.rows), *range(len(own) - reading.graph.rows))
        for name, side in zip(names[at], own.tolist(), strict=True):
            texts[side].add(str(name))
    return names if texts[0].isdisjoint(texts[1]) else list(map(prefixed, names, sides))


def match(
    readings: Sequence[Reading], lists: Sequence[Reading | None]
) -> tuple[Nodes, list[Observation]]:
    """`lists` holds the unobserved pairs of each network."""
    names = own_names(readings)
    nodes = Nodes(names[0], readings[0].sides)
    if len(readings) == 1 and lists[0] is None:
        return nodes, [Observation(readings[0].graph)]
    if len({(each.graph.nodes, each.graph.rows) for each in readings if each.names is None}) > 1:
        raise ValueError("matrices without node names must have one shape to be fitted together")
    for reading, own in zip(readings[1:], names[1:], strict=True):
        if own != nodes.names:
            nodes.extend(reading, own)
    if len(readings) > 1 and len(nodes.names) == sum(map(len, names)):
        raise ValueError("the networks have no node in common; they are matched by node name")
    # A node whose pairs are all unobserved is in no list of edges.
    for reading, pairs in zip(readings, lists, strict=True):
        if reading.open_ended and pairs is not None and pairs.names is not None:
            nodes.extend(pairs, pairs.names)
    if nodes.names is not names[0]:
        nodes.sort_numbers()
    rows, count = Names(nodes.names), len(nodes.names)
    in_place = len({each.graph.rows for each in readings}) == 1 and all(
        own == nodes.names for own in names
    )
    observations = []
    for reading, own, pairs in zip(readings, names, lists, strict=True):
        one, present = Observation(reading.graph), np.full(count, in_place)
        if not in_place:
            places = rows.places(own)
            one.renumber(places, count)
            present[places] = True
        if pairs is not None:
            places = _listed_places(pairs, rows, nodes.sides)
            one.unobserved = layouts.renumbered(pairs.graph, places, count)
            # A single network has every node that its pairs name.
            present |= len(readings) == 1
        one.absent = None if present.all() else np.flatnonzero(~present)
        observations.append(one)
    return nodes, observations


def _listed_places(pairs: Reading, rows: Names, sides: Sides | None) -> Places:
    if pairs.names is not None:
        places = rows.places(pairs.names, pairs.sides)
        if (places < 0).any():
            name = pairs.names[int(places.argmin())]
            raise ValueError(f"unobserved names {name!r}, which is not a node of x")
        return places
    same_sides = pairs.sides is None or (sides is not None and np.array_equal(pairs.sides, sides))
    if pairs.graph.nodes != len(rows.all) or not same_sides:
        raise ValueError("a mask of unobserved pairs must have the shape of the matrix of x")
    return np.arange(len(rows.all))
