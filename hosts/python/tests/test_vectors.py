"""The results that every host must reproduce."""

import json
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

import lrgraphon as lrg

VECTORS = json.loads((Path(__file__).resolve().parents[3] / "tests" / "vectors.json").read_text())
GRAPHS = [pytest.param(graph, id=graph["name"]) for graph in VECTORS["graphs"]]
FITS = [
    pytest.param(graph, fit, id=f"{graph['name']}-{fit['method']}")
    for graph in VECTORS["graphs"]
    for fit in graph["fits"]
]
assert_close = partial(np.testing.assert_allclose, rtol=0, atol=VECTORS["tolerance"])


def pairs(record):
    return list(zip(record["from"], record["to"], strict=True))


def adjacency(graph):
    cells = np.ones(len(graph["from"])), (graph["from"], graph["to"])
    return sparse.coo_array(cells, shape=(graph["nodes"], graph["nodes"]))


def assert_edges(sample, expected):
    assert sorted(zip(sample.sources, sample.targets, strict=True)) == pairs(expected)


def assert_motifs(motifs, expected):
    assert_close([getattr(motifs, name) for name in expected], list(expected.values()))


def test_paper_sample():
    expected = VECTORS["paper_sample"]
    sample = lrg.sample_paper_graphon(
        expected["graphon"], expected["nodes"], expected["sparsity"], seed=expected["seed"]
    )
    assert_edges(sample, expected)
    assert_close(sample.positions, expected["positions"])


@pytest.mark.parametrize("graph", GRAPHS)
def test_counts_and_motifs(graph):
    counts = lrg.count_subgraphs(adjacency(graph), graph["counts"]["rank"])
    assert (counts.nodes, counts.edges) == (graph["nodes"], graph["edges"])
    assert counts.cycles == dict(enumerate(graph["counts"]["cycles"], 3))
    assert counts.paths.tolist() == graph["counts"]["paths"]
    assert_motifs(lrg.motif_densities(adjacency(graph)), graph["observed_motifs"])


@pytest.mark.parametrize("layout", ["toarray", "tocsr"])
@pytest.mark.parametrize(("graph", "expected"), FITS)
def test_fit(graph, expected, layout):
    x = getattr(adjacency(graph), layout)()
    fit = lrg.fit_graphon(x, expected["rank_asked"], expected["method"], seed=expected["seed"])
    assert (fit.rank, list(fit.warnings)) == (expected["rank"], expected["warnings"])
    assert fit.order.tolist() == expected["order"]
    assert_close(fit.eigenvalues, expected["eigenvalues"])
    assert_close(fit.components, expected["components"])
    assert_close(fit.predict(pairs(expected["pairs"])), expected["pairs"]["probability"])
    assert_motifs(fit.motif_densities(), expected["motifs"])

    links, new_node, graphon, sample = (
        expected[name] for name in ("missing_links", "new_node", "graphon", "sample")
    )
    found = fit.missing_links(x, len(links["from"]))
    assert [link[:2] for link in found] == pairs(links)
    assert_close([link[2] for link in found], links["probability"])
    assert_close(fit.place_nodes([new_node["neighbours"]]), [new_node["components"]])
    assert_close(fit.graphon(graphon["u"], graphon["v"]), graphon["value"])
    assert_edges(fit.sample(sample["nodes"], seed=sample["seed"]), sample)


def as_graph(network, observation):
    graph = nx.DiGraph() if network["kind"] == "directed" else nx.Graph()
    graph.add_nodes_from(sorted(set(range(network["nodes"])) - set(observation["absent"])))
    graph.add_edges_from(pairs(observation))
    nx.set_node_attributes(graph, dict(enumerate(network["sides"] or [])), "bipartite")
    return graph


@pytest.mark.parametrize("network", VECTORS["networks"], ids=lambda network: network["name"])
def test_network_of_another_kind(network):
    expected, observations = network["fit"], network["observations"]
    x = [as_graph(network, each) for each in observations]
    unobserved = [pairs(each["unobserved"]) for each in observations]
    directed = network["kind"] == "directed"
    fit = lrg.fit_graphon(x, directed=directed, unobserved=unobserved, seed=expected["seed"])
    for name in ("kind", "edges", "unobserved"):
        assert getattr(fit, name) == network[name]
    for name in ("eigenvalues", "components", "order", "receiving", "receiving_order"):
        if expected[name] is None:
            assert getattr(fit, name) is None
        else:
            assert_close(getattr(fit, name), expected[name])
    assert_close(fit.predict(pairs(expected["pairs"])), expected["pairs"]["probability"])
    motifs = {name: value for name, value in expected["motifs"].items() if value is not None}
    assert_motifs(fit.motif_densities(), motifs)
    links, graphon, sample = (expected[name] for name in ("missing_links", "graphon", "sample"))
    found = fit.missing_links(x, len(links["from"]), unobserved=unobserved)
    assert [link[:2] for link in found] == pairs(links)
    assert_close(fit.graphon(graphon["u"], graphon["v"]), graphon["value"])
    assert_edges(fit.sample(sample["nodes"], seed=sample["seed"]), sample)
