"""Communities, and their labels in other libraries."""

import io
import pickle

import igraph
import networkx as nx
import numpy as np
import pytest
from matplotlib.figure import Figure

import lrgraphon as lrg

FIRST = np.arange(80) < 50


def test_planted_groups_are_found(matrix):
    found = lrg.find_communities(matrix)
    np.testing.assert_array_equal(found.community, ~FIRST)
    np.testing.assert_array_equal(found.probabilities.argmax(1), found.community)
    assert (found.count, found.sizes.tolist(), found.sides) == (2, [50, 30], None)
    assert found.link_probabilities[0, 1] == pytest.approx(matrix[FIRST][:, ~FIRST].mean())
    assert "80 nodes in 2 communities" in found.summary()
    assert pickle.loads(pickle.dumps(found)).summary() == found.summary()
    assert lrg.find_communities(matrix, 3).count == 3


def test_igraph_and_networkx_take_the_labels(labelled):
    found, graph = lrg.find_communities(labelled), igraph.Graph.from_networkx(labelled)
    expected = nx.community.modularity(labelled, found.to_sets())
    assert igraph.VertexClustering(graph, found.community).modularity == pytest.approx(expected)
    assert graph.modularity(found.community) == pytest.approx(expected)
    nx.set_node_attributes(labelled, found.to_dict(), "community")
    assert labelled.nodes["n79"]["community"] == 1


def test_given_fit_decides_the_nodes_and_the_kind(labelled):
    fit = lrg.fit_graphon(labelled, 2)
    found = lrg.find_communities(list(labelled.edges)[::-1], fit=fit)
    assert found.fit is fit
    np.testing.assert_array_equal(found.community, ~FIRST)
    # Each of three groups sends to the next.
    cycle = np.roll(np.eye(3), 1, 1).repeat([30, 20, 10], 0).repeat([30, 20, 10], 1)
    found = lrg.find_communities(cycle, fit=lrg.fit_graphon(cycle, directed=True))
    np.testing.assert_allclose(found.link_probabilities, np.roll(np.eye(3), 1, 1))
    with pytest.raises(ValueError, match="the fit is not directed"):
        lrg.find_communities(labelled, fit=fit, directed=True)


def test_each_side_has_its_own(table):
    found = lrg.find_communities(table)
    assert (found.sizes.tolist(), found.sides.tolist()) == ([25, 15, 18, 12], [0, 0, 1, 1])
    ax = Figure().add_subplot()
    found.plot(x=table, colours=found.community, ax=ax).savefig(io.BytesIO(), dpi=30)
    down, across = ax.lines
    assert (down.get_ydata()[0], across.get_xdata()[0]) == (25, 18)
