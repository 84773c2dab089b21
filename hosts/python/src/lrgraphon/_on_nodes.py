"""Reads a network that goes with a fit, on the fit's nodes and as the fit's kind."""

from typing import TYPE_CHECKING, Any

import numpy as np

from ._arguments import Na
from ._inputs import is_graph, is_networkx, several
from ._matching import Nodes
from ._network import Network, read_network

if TYPE_CHECKING:
    from ._model import Model


def read_on_nodes(
    x: Any, model: "Model", *, na: Na, threads: int | None, unobserved: Any = None
) -> Network:
    inputs, names = several(x) or [x], model._names
    network = read_network(
        x,
        na=na,
        threads=threads,
        directed=model.kind == "directed",
        bipartite=_is_two_sided(inputs[0], model),
        unobserved=unobserved,
    )
    first, nodes = network.readings[0], Nodes(model.node_names, model.sides)
    if first.by_name or (len(inputs) > 1 and first.names is not None):
        places = names.places(network.nodes.names, network.nodes.sides)
        absent = np.setdiff1d(np.arange(model.nodes), places)
        # A graph declares its nodes, while a list of edges cannot show those that have none.
        if absent.size and (is_networkx(x) or absent.size == model.nodes):
            raise ValueError(f"x lacks the node {model.node_names[int(absent[0])]!r} of the fit")
        network.renumber(places, nodes)
        return network
    if (count := len(network.nodes.names)) != model.nodes:
        if model.kept is None:
            raise ValueError(f"x has {count} nodes, but the fit has {model.nodes}")
        network.keep_largest_component()
        if network.kept is None or not np.array_equal(network.kept, model.kept):
            raise ValueError("the largest component of x is not the one that was fitted")
    named = first.names is not None and not isinstance(first.names, range)
    if named and (names.places(network.nodes.names) != np.arange(model.nodes)).any():
        raise ValueError("x does not have the fit's node names, in the fit's order")
    network.nodes = nodes
    return network


def _is_two_sided(x: Any, model: "Model") -> bool | None:
    """Whether the rows and columns of `x`, or the two columns of its list, are the sides."""
    shape = getattr(x, "shape", None)
    if model.sides is None or is_graph(x) or shape == (model.nodes, model.nodes):
        return False
    columns = int(model.sides.sum())
    return (
        shape == (model.nodes - columns, columns) or model._names.are_prefixed(model.sides) or None
    )
