"""What a fit answers, against NumPy and NetworkX."""

import dataclasses
import itertools
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import io

import lrgraphon as lrg


def probabilities(fit, rows):
    return np.clip(rows * fit.eigenvalues @ fit.components.T, 0, 1)


def test_fitted_follows_the_formula_across_blocks():
    fit = lrg.fit_graphon(lrg.sample_paper_graphon(6, 2100, 0.1, seed=1))
    expected = probabilities(fit, fit.components)
    assert np.abs(fit.predict_placed(fit.components) - expected).max() < 1e-12
    np.fill_diagonal(expected, 0)
    assert np.abs(fit.fitted() - expected).max() < 1e-12
    assert fit.expected_edges() == pytest.approx(expected.sum() / 2, rel=1e-3)


def test_predict_takes_names(labelled, fit):
    expected = fit.fitted()[[0, 79], [60, 3]]
    assert_allclose(fit.predict(np.array([[0, 60], [79, 3]])), expected)
    named = lrg.fit_graphon(labelled)
    pairs = [("n0", "n60"), ("n79", "n3")]
    for held in (pairs, iter(pairs), np.array(pairs)):
        assert_allclose(named.predict(held), expected)
    assert named.predict([]).shape == (0,)


def test_tuples_can_be_names():
    fit = lrg.fit_graphon(nx.grid_2d_graph(4, 4))
    assert fit.predict([((0, 1), (1, 1))]) == pytest.approx(fit.fitted()[1, 5])


@pytest.mark.parametrize(
    ("pairs", "message"),
    [
        ([(0, 80)], "80 is not a node"),
        (np.array([[0, -1]]), "-1 is not a node"),
        (np.array([[0, 2**32]]), "4294967296 is not a node"),
        ([(0, 1.5)], "1.5 is not a node"),
        ((0, 1), "pairs must be like"),
        ([(0, 1, 2), (3,)], "pairs must be like"),
    ],
)
def test_bad_pairs_are_refused(fit, pairs, message):
    with pytest.raises(ValueError, match=message):
        fit.predict(pairs)


def test_missing_links_are_the_likeliest_non_edges(matrix, fit):
    absent = np.sort(fit.fitted()[np.triu(matrix == 0, 1)])[::-1]
    links = fit.missing_links(matrix, 10**12)
    assert_allclose([value for *_, value in links], absent, atol=1e-12)
    assert not any(matrix[i, j] for i, j, _ in links)
    assert fit.missing_links(None, 1)[0][2] == pytest.approx(fit.fitted().max())
    with pytest.raises(ValueError, match="x has 79 nodes, but the fit has 80"):
        fit.missing_links(matrix[1:, 1:])


def test_a_graph_is_matched_to_the_fit_by_name(labelled):
    fit = lrg.fit_graphon(labelled)
    reordered = nx.Graph([("extra", "n1"), *reversed(list(labelled.edges))])
    assert fit.missing_links(reordered) == fit.missing_links(labelled)
    backwards = nx.to_pandas_adjacency(labelled).iloc[::-1, ::-1]
    assert fit.missing_links(backwards) == fit.missing_links(labelled)
    reordered.remove_node("n7")
    with pytest.raises(ValueError, match="lacks the node 'n7'"):
        fit.missing_links(reordered)


def test_new_nodes_join_the_community_of_their_neighbours(fit):
    placed = fit.place_nodes([range(0, 35), np.arange(55, 76), []])
    first, second, _ = chances = fit.predict_placed(placed)
    assert_allclose(chances, probabilities(fit, placed), atol=1e-12)
    assert first[:50].mean() > 0.5 > 0.2 > first[50:].mean()
    assert second[50:].mean() > 0.5 > 0.2 > second[:50].mean()
    with pytest.raises(ValueError, match="neighbours must be like"):
        fit.place_nodes([1, 2])
    with pytest.raises(ValueError, match="must have shape"):
        fit.predict_placed(np.ones((1, 33)))


def test_graphon_broadcasts_and_is_the_sum_of_its_components(fit):
    u = np.linspace(0, 1, 7)
    curves = fit.graphon_components(u)
    expected = np.clip(curves * fit.eigenvalues @ curves.T, 0, 1)
    assert_allclose(fit.graphon(u[:, None], u), expected, atol=1e-12)
    assert isinstance(fit.graphon(0, 1), float)
    with pytest.raises(ValueError, match=r"0.*1"):
        fit.graphon(0.5, 1.5)


def test_heat_map_at_full_size_is_the_ordered_matrix(matrix, fit):
    ordered, apart = np.ix_(fit.order, fit.order), ~np.eye(80, dtype=bool)
    assert_allclose(fit.heat_map(80)[apart], fit.fitted()[ordered][apart], atol=1e-9)
    assert_allclose(fit.heat_map(80, matrix)[apart], matrix[ordered][apart], atol=1e-9)


def test_samples_follow_the_seed_and_convert(labelled):
    fit = lrg.fit_graphon(labelled)
    sample = fit.sample(seed=3)
    graph = sample.to_networkx()
    assert list(graph) == list(labelled)
    assert_array_equal(nx.to_numpy_array(graph), sample.to_numpy())
    assert_array_equal(sample.to_scipy().toarray(), fit.sample(seed=3).to_numpy())
    assert sample.edges == pytest.approx(fit.expected_edges(), rel=0.1)
    assert (fit.sample().to_numpy() != fit.sample().to_numpy()).any()
    first, again = (fit.sample(200, seed=np.random.default_rng(5)) for _ in range(2))
    assert first.nodes == 200
    assert_array_equal(first.positions, again.positions)


def test_paper_sample_has_the_density_of_its_graphon():
    sample = lrg.sample_paper_graphon(3, 600, 0.5, seed=1)
    truth = 0.5 * lrg.paper_graphon(3)(sample.positions[:, None], sample.positions)
    assert sample.edges == pytest.approx(np.triu(truth, 1).sum(), rel=0.03)


def test_counts_and_motifs_match_networkx():
    graph = nx.gnp_random_graph(14, 0.4, seed=2)
    counts = lrg.count_subgraphs(graph, 3)
    assert counts.cycles == Counter(map(len, nx.simple_cycles(graph, length_bound=5)))
    assert (counts.counts, type(counts.cycles[3])) == ("exact", int)
    assert lrg.motif_densities(graph).transitivity == pytest.approx(nx.transitivity(graph))


def test_select_rank_agrees_with_the_method_of_moments():
    sample = lrg.sample_paper_graphon(6, 800, seed=1)
    chosen, fit = lrg.select_rank(sample), lrg.fit_graphon(sample, method="moments")
    assert (chosen.rank, chosen.rank_trials) == (fit.rank, fit.rank_trials)
    assert chosen.rank == len(fit.means) == 2
    assert "rank tried" in fit.summary()


def test_reference_counts_from_zero(matrix):
    fit = lrg.fit_graphon(matrix, 2, reference=1)
    steps = np.diff(fit.components[fit.order, 1])
    assert fit.reference == 1
    assert (steps >= 0).all() or (steps <= 0).all()


def test_warnings_point_at_the_caller():
    with pytest.warns(lrg.GraphonWarning, match="no edges") as caught:
        fit = lrg.fit_graphon(np.zeros((4, 4)))
    assert [(str(w.message), w.filename) for w in caught] == [(*fit.warnings, __file__)]
    assert fit.warnings[0] in fit.summary()


@pytest.mark.parametrize("nodes", [0, 1, 4])
def test_network_without_edges_has_rank_zero(nodes):
    fit = lrg.fit_graphon(nx.empty_graph(nodes))
    assert (fit.rank, fit.components.shape) == (0, (nodes, 0))
    assert_array_equal(fit.fitted(), np.zeros((nodes, nodes)))
    assert fit.sample().edges == 0
    assert len(fit.missing_links(None)) == len(list(itertools.combinations(range(nodes), 2)))


def test_altered_fit_is_refused(fit):
    with pytest.raises(ValueError, match="damaged"):
        dataclasses.replace(fit, components=fit.components[:5]).fitted()
    with pytest.raises(ValueError, match="damaged"):
        dataclasses.replace(fit, eigenvalues=fit.eigenvalues * np.nan).fitted()


def test_blogs_has_the_published_figures(data):
    blogs = io.mmread(data / "polblogs.mtx")
    assert lrg.count_subgraphs(blogs, 3).cycles == {3: 101043, 4: 5171257, 5: 266660494}
    fit = lrg.fit_graphon(
        blogs, 2, "moments", counts="walks", guarded=False, largest_component=True
    )
    assert fit.nodes == 1222
    assert_allclose(fit.eigenvalues, [0.0668, 0.0326], atol=1e-4)
