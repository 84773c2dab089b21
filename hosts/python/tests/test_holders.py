"""The types of other libraries, and any hashable as a name, arrive in the library as they were."""

import datetime
import io
import pickle

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from scipy import sparse

import lrgraphon as lrg
from test_tables import PAIRS, assert_read, degrees

ARCS = {"target": list("bcdec"), "source": list("abcda"), "weight": [2, 1, 0, 3, 1]}
FRAMES = [pd.DataFrame, pl.DataFrame, pl.LazyFrame, pa.table, pa.record_batch]
FRAMES += [lambda columns: pa.table(columns).to_pandas(types_mapper=pd.ArrowDtype)]


def arcs_of(x, **options):
    """The arcs that were read: every pair that is not offered as a missing link."""
    fit = lrg.fit_graphon(x, directed=True, **options)
    pairs = {(a, b) for a in fit.node_names for b in fit.node_names if a != b}
    return pairs - {link[:2] for link in fit.missing_links(x, len(pairs), **options)}


def from_csv(text, **options):
    return pd.read_csv(io.StringIO(text), **options)


@pytest.mark.parametrize("hold", [*FRAMES, lambda columns: pl.DataFrame(columns).to_dicts()])
def test_arcs_of_every_frame_go_from_source_to_target(hold):
    assert arcs_of(hold(ARCS)) == {("a", "b"), ("b", "c"), ("d", "e"), ("a", "c")}
    assert_read(lrg.EdgeList(hold(ARCS), list("abcdef")), 6, 4)
    assert_read([hold(ARCS)], 5, 4)


@pytest.mark.parametrize("hold", FRAMES[1:])
def test_long_ids_stay_apart_beside_a_gap(hold):
    ids = [2**60 + k for k in range(4)]
    x = hold({"from": ids, "to": [*ids[1:], None]})
    assert degrees(x, na="zero") == dict(zip(ids, [1, 2, 2, 1], strict=True))
    with pytest.raises(ValueError, match="row 3 of the column 'to' is missing"):
        lrg.fit_graphon(x)


def test_categories_and_times_of_other_frames_are_their_values():
    x = pl.DataFrame(ARCS).cast({"source": pl.Categorical, "target": pl.Categorical})
    x = x.with_columns(when=datetime.datetime(2020, 1, 1), tags=[1, 2])
    for each in (x, x.to_arrow(), x.to_pandas()):
        assert degrees(each) == {"a": 2, "b": 2, "c": 2, "d": 1, "e": 1}


@pytest.mark.parametrize("hold", FRAMES)
def test_frame_of_pairs_is_asked_about_by_its_columns(arcs, directed, hold):
    pairs, chances = hold({"target": [69, 0], "source": [0, 69]}), directed.fitted()
    assert directed.predict(pairs).tolist() == [chances[0, 69], chances[69, 0]]
    assert lrg.fit_graphon(arcs, directed=True, unobserved=pairs).unobserved == 2


def test_series_may_hold_pairs_or_be_indexed_by_them(matrix, fit):
    x = pd.DataFrame({"source": list("aabccda"), "target": list("bbcadec")})
    for each in (x.groupby(["source", "target"]).size(), x.value_counts()):
        assert_read(each, 5, 5)
    assert_read(pd.DataFrame(matrix).stack(), 80, fit.edges)
    for each in (pd.Series(PAIRS), pd.MultiIndex.from_tuples(PAIRS)):
        assert degrees(each) == degrees(PAIRS)


def test_matrix_of_igraph_is_a_matrix():
    for nodes in (3, 9):
        assert_read(igraph.Graph.Ring(nodes).get_adjacency(), nodes, nodes)


@pytest.mark.parametrize("gap", [pd.NA, pd.NaT, np.float32("nan")])
def test_missing_value_of_any_library_is_no_node(gap):
    assert degrees([("p", "q"), ("q", "r"), ("r", "p"), ("s", gap)], na="zero")["s"] == 0
    assert_read([("p", "q"), ("q", "r"), ("r", "p"), ("s", gap)], 4, 3, na="zero")


@pytest.mark.parametrize("gap", [None, np.nan])
def test_missing_weight_of_a_graph_is_as_in_a_table(gap):
    rows = [(*pair, gap if k == 1 else 2) for k, pair in enumerate(PAIRS)]
    graph = nx.Graph([(a, b, {"weight": w}) for a, b, w in rows])
    for x in (graph, igraph.Graph.TupleList(rows, weights=True), graph.edges(data=True)):
        assert_read(x, 5, 5, "missing")
        assert_read(x, 5, 4, na="zero")
        assert lrg.fit_graphon(x, na="unobserved").unobserved == 1


def test_margins_of_a_crosstab_are_no_nodes():
    x = pd.crosstab(pd.Series(list("aabccdde")), pd.Series(list("xyyxzzyx")), margins=True)
    fit = lrg.fit_graphon(x, bipartite=True)
    assert (fit.nodes, fit.edges) == (8, 8)


def test_first_edge_that_became_the_header_is_not_lost_in_silence():
    fit = lrg.fit_graphon(from_csv("ida,jon\njon,kim\nkim,lev\nlev,mia\nida,kim\njon,mia\n"))
    assert fit.edges == 6 or "header" in fit.warnings[0]


def test_id_that_lost_its_zero_in_one_column_is_not_two_nodes_in_silence():
    fit = lrg.fit_graphon(from_csv("from,to\n01,02\n02,03\n03,04\n04,7B\n01,03\n02,7B\n"))
    assert fit.nodes == 5 or "zero" in fit.warnings[0]


def test_square_with_named_columns_alone_is_a_matrix():
    x = from_csv("ida,jon,kim,lev,mia\n0,1,1,0,0\n1,0,1,0,1\n1,1,0,1,0\n0,0,1,0,1\n0,1,0,1,0\n")
    assert degrees(x) == {"ida": 2, "jon": 3, "kim": 3, "lev": 2, "mia": 2}


def test_counts_under_any_name_are_weights():
    x = pd.DataFrame({"source": list("aabbcd"), "target": list("bccdde")})
    fit = lrg.fit_graphon(x.assign(visits=[3, 0, 2, 0, 1, 4]))
    assert (fit.nodes, fit.edges) == (5, 4)


def test_columns_may_be_named_and_the_summary_says_what_was_read():
    x = pd.DataFrame({"note": "x", "p": list("abcd"), "q": list("bcde"), "r": [1, 3, 2, 0]})
    assert arcs_of(x, columns=["q", "p"], weight="r", min_weight=2) == {("c", "b"), ("d", "c")}
    assert arcs_of(x, columns=(2, 1), weight=3, min_weight=3) == {("c", "b")}
    fit = pickle.loads(pickle.dumps(lrg.fit_graphon(x, columns=["p", "q"], weight="r")))
    (line,) = (line for line in fit.summary().splitlines() if "'p' and 'q'" in line)
    assert "'r'" in line
    assert "'note'" in line


@pytest.mark.parametrize("hold", [np.int8, np.float16, np.int16, sparse.csr_array, pd.DataFrame])
def test_least_weight_sees_the_sizes_of_cells(matrix, hold):
    weights = np.triu(matrix * np.random.default_rng(1).integers(-3, 4, matrix.shape))
    x = hold(weights + weights.T)
    assert lrg.fit_graphon(x, min_weight=2).edges == (weights >= 2).sum()


@pytest.mark.parametrize("dtype", ["i1", "i2", "u2", "u4", ">i8", "f2", "O", "U3"])
def test_array_of_edges_of_any_type_keeps_its_ids(dtype):
    x = np.array([(100, 5), (5, 7), (7, 100), (7, 9)]).astype(dtype)
    assert {int(name): degree for name, degree in degrees(x).items()} == {5: 2, 7: 3, 9: 1, 100: 2}


def test_any_hashables_name_distinct_nodes():
    names = [1, "1", (1,), 2.5, b"1", "a\0b", "\ud800", 2**70, datetime.date(2020, 1, 1), " 1"]
    graph = nx.cycle_graph(names)
    graph.add_node("alone")
    fit = lrg.fit_graphon(graph, 2, largest_component=True)
    assert fit.node_names == tuple(names)
    assert fit.predict([(1, "1"), ("1", " 1")]).tolist() == fit.fitted()[[0, 1], [1, 9]].tolist()
    assert not any(graph.has_edge(*link[:2]) for link in fit.missing_links(graph, 35))
    assert lrg.predict_links(graph, pairs=[("a\0b", 2**70)]).target == (2**70,)


def test_numbers_stay_numbers_and_text_stays_text():
    x = pd.DataFrame({"from": [1, 2, 3], "to": [2, 3, 4], "label": ["1", "2", "x"]})
    assert list(degrees(x)) == [1, 2, 3, 4]
    assert list(degrees(x.astype(str))) == ["1", "2", "3", "4"]
    assert list(degrees([("0", "1"), ("1", "2"), ("2", "3")])) == ["0", "1", "2", "3"]


def test_numbers_as_labels_are_no_first_edge():
    contacts = pd.DataFrame([(10, 1, 3), (20, 3, 2), (30, 2, 4), (40, 4, 5)])
    for labels in ([1, 2], [2, 3], [0, "to"]):
        assert_read(contacts[[1, 2]].set_axis(labels, axis=1), 5, 4)


def test_adjacency_frame_may_have_any_labels_or_be_renamed(matrix, fit):
    labels = pd.MultiIndex.from_product([range(20), list("abcd")])
    x = pd.DataFrame(matrix, labels, labels)
    for each in (x, x.iloc[:, ::-1]):
        assert degrees(each) == dict(zip(labels, matrix.sum(1), strict=True))
    assert lrg.fit_graphon(x, node_names=range(5, 85)).node_names == tuple(range(5, 85))
    hidden = nx.Graph([(79, 0)])
    assert lrg.fit_graphon(matrix, unobserved=hidden).node_names == fit.node_names


def test_named_axis_alone_makes_no_cross_table():
    x = pd.DataFrame({"source": [1, 2, 3], "target": [2, 3, 4]}).rename_axis(columns="role")
    assert_read(x, 4, 3)
