"""The link predictor."""

import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import lrgraphon as lrg


@pytest.fixture(scope="module")
def lattice():
    """A ring in which each node knows three on either side, without one of its edges."""
    graph = nx.relabel_nodes(nx.circulant_graph(100, [1, 2, 3]), "n{}".format)
    graph.remove_edge("n10", "n11")
    return graph


def test_hidden_edge_comes_first(lattice):
    links = lrg.predict_links(lattice, top=5)
    assert links[0][:2] == ("n10", "n11")
    assert links.auc > 0.95
    assert list(links) == links[:] == sorted(links, key=lambda link: -link[2])
    assert sum(links.importances.values()) == pytest.approx(1)
    assert pd.DataFrame(links).shape == (5, 3)
    assert "n10" in links.summary()
    assert list(pickle.loads(pickle.dumps(links))) == list(links)


def test_pairs_and_nodes_get_the_same_probabilities(lattice):
    links = lrg.predict_links(lattice, 2, nodes=["n11", "n50"])
    assert (links.source, links.target[0]) == (("n11", "n11", "n50", "n50"), "n10")
    scored = lrg.predict_links(lattice, pairs=[*(link[:2] for link in links), ("n0", "n1")])
    np.testing.assert_allclose(scored.probability, [*links.probability, 1])
    rarer = lrg.predict_links(lattice, pairs=[links[3][:2]], hidden_share=0.01)
    assert 0 < rarer.probability[0] < links.probability[3]
    assert (
        len(lrg.predict_links(lattice, pairs=[])) == len(lrg.predict_links(lattice, nodes=[])) == 0
    )


def test_every_kind_is_predicted(arcs, table):
    links = lrg.predict_links(arcs, 20, directed=True)
    assert all(source < 30 <= target and not arcs[source, target] for source, target, _ in links)
    links = lrg.predict_links(table, 10**9)
    assert len(links) == (table == 0).sum()
    assert {(source[0], target[0]) for source, target, _ in links} == {("L", "R")}
    edge = tuple(np.argwhere(table)[0])
    assert 0.5 < lrg.predict_links(table, pairs=[edge], unobserved=[edge]).probability[0] < 1


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"top": 3, "pairs": [(0, 1)]}, "not both"),
        ({"pairs": [(0, 80)]}, "80 is not a node"),
        ({"hidden_share": 0}, "hidden_share must lie between"),
        ({"top": -1}, "top must be"),
    ],
)
def test_bad_question_is_refused(matrix, options, message):
    with pytest.raises(ValueError, match=message):
        lrg.predict_links(matrix, **options)
