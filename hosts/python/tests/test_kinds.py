"""Directed and bipartite networks, unobserved pairs and several networks, however they are held."""

import dataclasses

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import lrgraphon as lrg

HOLDERS = [np.asarray, np.asfortranarray, np.bool_, np.ndarray.tolist]
HOLDERS += [sparse.csr_array, sparse.csc_array, sparse.coo_array]


def assert_same(fit, other):
    assert (fit.kind, fit.edges, fit.unobserved) == (other.kind, other.edges, other.unobserved)
    np.testing.assert_allclose(fit.fitted(), other.fitted(), atol=1e-9)


def named(table):
    return pd.DataFrame(table).rename(index="r{}".format, columns="c{}".format)


@pytest.mark.parametrize(
    "hold",
    [
        *HOLDERS,
        np.argwhere,
        named,
        lambda x: pd.DataFrame(np.argwhere(x)[:, ::-1], columns=["to", "from"]),
        lambda x: nx.from_numpy_array(x, create_using=nx.DiGraph),
        lambda x: igraph.Graph.Adjacency(x.tolist()),
    ],
)
def test_arcs_go_from_row_to_column(arcs, directed, hold):
    x = hold(arcs)
    if hold is named:
        x = x.set_axis(x.index, axis=1)
    assert_same(lrg.fit_graphon(x, directed=True), directed)


def test_directed_fit_finds_the_flow(arcs, directed):
    chances = directed.fitted()
    assert directed.edges == arcs.sum()
    assert chances[:30, 30:].mean() > 0.6 > 0.1 > chances[30:, :30].mean()
    formula = (directed.components * directed.eigenvalues @ directed.receiving.T).clip(0, 1)
    np.testing.assert_allclose(chances, formula * (1 - np.eye(70)), atol=1e-12)
    assert directed.predict([(0, 69), (69, 0)]).tolist() == [chances[0, 69], chances[69, 0]]
    with pytest.warns(lrg.GraphonWarning, match="directed"):
        assert lrg.fit_graphon(arcs).kind == "undirected"


@pytest.mark.parametrize("hold", [*HOLDERS, named])
def test_rectangular_table_is_bipartite(table, bipartite, hold):
    assert_same(lrg.fit_graphon(hold(table)), bipartite)


def test_sides_are_named_and_never_linked_within(table, bipartite):
    assert bipartite.node_names[39:41] == ("L:39", "R:0")
    chances, left = bipartite.fitted(), bipartite.sides == 0
    assert (left.sum(), chances[left][:, left].max(), chances[~left][:, ~left].max()) == (40, 0, 0)
    assert bipartite.predict([(3, 5), ("R:5", "L:3")]).tolist() == [chances[3, 45]] * 2
    assert bipartite.predict(np.array([[3, 5]])) == chances[3, 45]
    assert lrg.fit_graphon(named(table)).node_names[39:41] == ("r39", "c0")


def test_two_columns_or_a_square_are_sides_on_request(table, bipartite):
    listed = lrg.fit_graphon(np.argwhere(table), bipartite=True)
    assert listed.node_names == bipartite.node_names
    assert_same(listed, bipartite)
    square = lrg.fit_graphon(table[:30], bipartite=True)
    assert (square.nodes, square.edges) == (60, table[:30].sum())
    assert_same(lrg.fit_graphon(named(table[:30])), square)
    assert_same(lrg.fit_graphon(pd.DataFrame(table[:30]), bipartite=True), square)
    assert lrg.fit_graphon(named(table), bipartite=False).kind == "undirected"


def test_marks_of_graphs_give_the_sides(table, bipartite):
    graph = nx.bipartite.from_biadjacency_matrix(sparse.csr_array(table))
    for x in (graph, igraph.Graph.Biadjacency(table.tolist())):
        assert_same(lrg.fit_graphon(x), bipartite)
        assert lrg.fit_graphon(x, bipartite=False).kind == "undirected"
    for options in ({"method": "moments"}, {"rank": 3}):
        with pytest.warns(lrg.GraphonWarning, match="as one set"):
            assert lrg.fit_graphon(graph, **options).kind == "undirected"
    assert lrg.fit_graphon(graph, 4, reference=1).rank == 4
    assert lrg.count_subgraphs(graph).cycles[3] == 0
    graph.add_edge(0, 1)
    assert lrg.fit_graphon(graph).kind == "undirected"
    with pytest.raises(ValueError, match="not bipartite: 0 and 1 are linked"):
        lrg.fit_graphon(graph, bipartite=True)


def test_table_of_counts_is_doubted_unless_it_is_said_to_be_one(table, bipartite):
    assert "EdgeList" in lrg.fit_graphon(3 * table).warnings[0]
    assert lrg.fit_graphon(3 * table, bipartite=True).warnings == bipartite.warnings


def test_every_way_of_saying_unobserved_agrees(matrix, labelled):
    mask = np.triu(np.random.default_rng(2).random((80, 80)) < 0.2, 1)
    pairs, holed = np.argwhere(mask), np.where(mask, np.nan, matrix)
    fit = lrg.fit_graphon(holed, na="unobserved")
    assert (fit.unobserved, fit.edges) == (mask.sum(), np.triu(matrix * ~mask).sum())
    assert fit.predict(pairs).mean() == pytest.approx(matrix[mask].mean(), abs=0.04)
    for x in (sparse.csr_array(holed), np.ma.array(matrix, mask=mask)):
        assert_same(lrg.fit_graphon(x, na="unobserved"), fit)
    for unobserved in (mask, sparse.coo_array(mask), pairs, pairs.tolist(), pd.DataFrame(pairs)):
        assert_same(lrg.fit_graphon(matrix, unobserved=unobserved), fit)
    by_name = ((f"n{b}", f"n{a}") for a, b in pairs)
    assert_same(lrg.fit_graphon(labelled, unobserved=by_name), fit)
    rows = np.argwhere(np.triu(holed) != 0)
    frame = pd.DataFrame(rows, columns=["from", "to"]).assign(weight=holed[tuple(rows.T)])
    for x in (frame, nx.from_numpy_array(np.triu(holed))):
        assert_same(lrg.fit_graphon(x, na="unobserved"), fit)


def test_few_unobserved_pairs_are_still_pairs(matrix, table, fit):
    assert_same(lrg.fit_graphon(matrix, unobserved=[]), fit)
    for pairs in ([(0, 1), (2, 3)], np.array([[0, 1], [2, 3]]), [[0, 1], [2, 3]]):
        assert lrg.fit_graphon(matrix, unobserved=pairs).unobserved == 2
    holed = table.astype(float)
    holed[[0, 39], [0, 29]] = np.nan
    expected = lrg.fit_graphon(holed, na="unobserved")
    for unobserved in ([(0, 0), (39, 29)], [("R:0", "L:0"), ("L:39", "R:29")], np.isnan(holed)):
        assert_same(lrg.fit_graphon(table, unobserved=unobserved), expected)
    with pytest.raises(ValueError, match=r"x\[0, 0\], from 'L:0' to 'R:0', is missing"):
        lrg.fit_graphon(holed)


def test_node_that_only_unobserved_pairs_name_joins_a_list_of_edges(matrix):
    pairs = [(0, node) for node in range(1, 80)]
    listed = lrg.fit_graphon(np.argwhere(matrix[1:, 1:]) + 1, unobserved=pairs)
    assert_same(listed, lrg.fit_graphon(matrix, unobserved=pairs))
    assert listed.predict(pairs).min() > 0


def test_networks_are_matched_by_name(matrix, labelled):
    other = matrix * (np.random.default_rng(3).random((80, 80)) < 0.7)
    other = np.minimum(other, other.T)
    both = lrg.fit_graphon([matrix, other])
    assert (both.networks, both.edges) == (2, (matrix + other).sum() / 2)
    assert_same(lrg.fit_graphon(np.stack([matrix, other])), both)
    frame = pd.DataFrame(other, list(labelled), list(labelled)).iloc[::-1, ::-1]
    assert_same(lrg.fit_graphon([labelled, frame]), both)
    lists = [list(map(tuple, np.argwhere(each)[::-1])) for each in (matrix, other)]
    assert_same(lrg.fit_graphon(lists), both)
    pairs = [(79, node) for node in range(79)]
    lacking = lrg.fit_graphon([labelled, frame.iloc[1:, 1:]])
    assert lacking.unobserved == 79
    listed = lrg.fit_graphon([matrix, other], unobserved=[None, pairs])
    np.testing.assert_allclose(listed.fitted(), lacking.fitted(), atol=1e-3)
    assert lrg.fit_graphon([matrix, other], unobserved=pairs).unobserved == 2 * 79
    assert np.isfinite(lacking.heat_map(8, [labelled, frame.iloc[1:, 1:]])).all()


def test_two_mode_tables_are_matched_on_each_side(table):
    frame = pd.DataFrame(table)
    fit = lrg.fit_graphon([frame, frame.iloc[::-1, 1:]], bipartite=True)
    assert (fit.nodes, fit.unobserved, fit.edges) == (70, 40, table.sum() + table[:, 1:].sum())
    assert fit.node_names[40] == "R:0"


def test_largest_component_of_any_kind(arcs, directed, table, bipartite):
    x = sparse.block_diag([np.ones((3, 3)), arcs])
    part = lrg.fit_graphon(x, directed=True, largest_component=True)
    assert_same(part, directed)
    assert part.missing_links(x)[0][0] == directed.missing_links(arcs)[0][0] + 3
    part = lrg.fit_graphon(np.pad(table, (1, 0)), largest_component=True)
    assert_same(part, bipartite)
    assert part.node_names[39:41] == ("L:40", "R:1")


def test_missing_links_and_heat_maps_follow_the_kind(arcs, directed, table, bipartite):
    source, target, chance = directed.missing_links(arcs, 1)[0]
    assert (arcs[source, target], chance) == (0, (directed.fitted() * (arcs == 0)).max())
    assert len(directed.missing_links(None, 10**6)) == 70 * 69
    order = np.ix_(directed.order, directed.receiving_order)
    off_diagonal = ~np.eye(70, dtype=bool)[order]
    seen = directed.heat_map(70, arcs)
    np.testing.assert_allclose(seen[off_diagonal], arcs[order][off_diagonal], atol=1e-9)
    links = bipartite.missing_links(table, 10**6)
    assert len(links) == (table == 0).sum()
    whole = np.block([[np.zeros((40, 40)), table], [table.T, np.zeros((30, 30))]])
    for x in (np.argwhere(table), whole, sparse.csc_array(table)):
        assert bipartite.missing_links(x, 5) == links[:5]
    by_name = lrg.fit_graphon(named(table))
    reversed_ends = [(f"c{b}", f"r{a}") for a, b in np.argwhere(table)]
    assert by_name.missing_links(reversed_ends) == by_name.missing_links(named(table))


def test_new_nodes_are_like_those_with_the_same_links(arcs, directed, table, bipartite):
    for side, links, chances in (0, arcs, directed.fitted()), (1, arcs.T, directed.fitted().T):
        placed = directed.place_nodes([np.flatnonzero(links[k]) for k in (0, 69)], side=side)
        found = directed.predict_placed(placed, side=side)
        assert np.abs(found - chances[[0, 69]]).mean() < 0.07
    with pytest.raises(ValueError, match="needs side=0"):
        directed.place_nodes([[1]])
    columns, rows = np.flatnonzero(table[0]), np.flatnonzero(table[:, 29])
    placed = bipartite.place_nodes([[f"R:{k}" for k in columns], [f"L:{k}" for k in rows]])
    np.testing.assert_array_equal(placed[:1], bipartite.place_nodes([columns], side=0))
    found = bipartite.predict_placed(placed)
    assert np.abs(found - bipartite.fitted()[[0, 69]]).mean() < 0.07
    assert max(found[0, :40].max(), found[1, 40:].max()) < 1e-12


def test_graphon_is_made_of_the_components_of_both_sides(directed, bipartite):
    u = np.linspace(0, 1, 7)
    for fit in (directed, bipartite):
        rows, columns = (fit.graphon_components(u, side=side) for side in (0, 1))
        expected = (rows * fit.eigenvalues @ columns.T).clip(0, 1)
        np.testing.assert_allclose(fit.graphon(u[:, None], u), expected, atol=1e-12)


def test_samples_keep_the_kind(directed, bipartite):
    drawn = directed.sample(seed=1)
    cells = drawn.to_numpy()
    assert cells[:30, 30:].mean() > 0.6 > 0.1 > cells[30:, :30].mean()
    np.testing.assert_array_equal(drawn.to_scipy().toarray(), cells)
    np.testing.assert_array_equal(nx.to_numpy_array(drawn.to_networkx()), cells)
    assert lrg.fit_graphon(drawn, directed=True).edges == cells.sum()
    for drawn in (bipartite.sample(seed=1), bipartite.sample(200, seed=1)):
        assert (drawn.sides[drawn.sources] < drawn.sides[drawn.targets]).all()
        assert_same(lrg.fit_graphon(drawn.to_networkx()), lrg.fit_graphon(drawn))
        assert lrg.fit_graphon(drawn).kind == "bipartite"


def test_motifs_follow_the_kind(arcs, directed, table, bipartite):
    seen = lrg.motif_densities(arcs, directed=True)
    assert seen.reciprocity == pytest.approx((arcs * arcs.T).sum() / arcs.sum())
    assert directed.motif_densities().edge == pytest.approx(seen.edge, rel=0.05)
    seen, shared = lrg.motif_densities(table), table @ table.T * (1 - np.eye(40))
    assert seen.four_cycle == pytest.approx((shared * (shared - 1)).sum() / (40 * 39 * 30 * 29))
    assert np.isnan([seen.triangle, seen.reciprocity]).all()
    assert bipartite.motif_densities().four_cycle == pytest.approx(seen.four_cycle, rel=0.2)


def test_summary_names_the_kind(matrix, directed, bipartite):
    assert f"directed, 70 nodes, {directed.edges:,} arcs" in directed.summary()
    assert "bipartite, 40 + 30 nodes" in bipartite.summary()
    assert bipartite.summary().count("kept") == bipartite.rank // 2
    text = lrg.fit_graphon([matrix, matrix], unobserved=[(0, 1)]).summary()
    assert "in 2 networks" in text
    assert "unobserved pairs: 2" in text


@pytest.mark.parametrize(
    ("x", "options"),
    [
        (np.ones((1, 5)), {}),
        (np.zeros((4, 6)), {}),
        (np.zeros((4, 4)), {"directed": True}),
        ([np.zeros((4, 4))] * 2, {}),
    ],
)
def test_degenerate_networks_get_a_finite_fit(x, options):
    fit = lrg.fit_graphon(x, **options)
    assert np.isfinite(fit.fitted()).all()
    assert fit.summary().startswith("Network")


RING, PAIRS = np.roll(np.eye(5), 1, 0), [("a", "b"), ("b", "c"), ("c", "d")]


@pytest.mark.parametrize(
    ("x", "options", "message"),
    [
        (RING, {"directed": True, "bipartite": True}, "both bipartite and directed"),
        (RING[:4], {"directed": True}, "square matrix"),
        (np.ones((0, 4)), {}, "no nodes"),
        (nx.path_graph(4), {"directed": True}, "undirected graph"),
        (nx.path_graph(4), {"bipartite": True}, "needs the attribute 'bipartite'"),
        (RING[:4], {"method": "moments"}, "moments cannot fit a bipartite"),
        (RING, {"method": "moments", "directed": True}, "moments cannot fit a directed"),
        (RING, {"unobserved": [(0, 7)]}, "unobserved names 7"),
        (RING, {"unobserved": (0, 1)}, r"must be like \[\(a, b\)"),
        (RING, {"unobserved": np.ones((4, 4), bool)}, "shape of the matrix"),
        ([RING, RING], {"unobserved": [[(0, 1)]] * 3}, "3 lists, but x 2 networks"),
        ([RING, np.eye(4)], {}, "one shape"),
        ([RING, RING[:4]], {}, "only some of the networks are two-sided"),
        ([PAIRS, [("x", "y"), ("y", "z")]], {}, "no node in common"),
    ],
)
def test_what_cannot_be_done_is_refused_by_name(x, options, message):
    with pytest.raises(ValueError, match=message):
        lrg.fit_graphon(x, **options)


def test_damaged_fit_is_refused(directed):
    with pytest.raises(ValueError, match="damaged"):
        dataclasses.replace(directed, receiving=directed.receiving[1:]).fitted()
