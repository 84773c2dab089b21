"""Tables as people have them: each gives the network that was meant, or says what it assumed."""

import collections
import csv
import io
import pickle
import re
import tracemalloc
import warnings

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import lrgraphon as lrg

PAIRS = [
    ("alder", "birch"),
    ("birch", "cedar"),
    ("alder", "cedar"),
    ("cedar", "elm"),
    ("elm", "fir"),
]
NAMED = pd.DataFrame(PAIRS, columns=["one", "other"])
VISITS = pd.DataFrame(
    {"e1": [1, 0, 1, 0, 1], "e2": [0, 1, 1, 0, 0], "e3": [1, 1, 0, 1, 0]},
    index=["alder", "birch", "cedar", "elm", "fir"],
)


def assert_read(x, nodes, edges, says=None, **options):
    """The nodes and edges that were read, after exactly the warning that matches, if any."""
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        counts = lrg.count_subgraphs(x, **options)
    assert (counts.nodes, counts.edges) == (nodes, edges)
    assert len(said) == (says is not None), [str(each.message) for each in said]
    for each in said:
        assert re.search(says, str(each.message))
        assert (each.category, each.filename) == (lrg.GraphonWarning, __file__)


def degrees(x, **options):
    counts = lrg.count_subgraphs(x, **options)
    return dict(zip(counts.node_names, counts.paths[:, 0].tolist(), strict=True))


def through_csv(frame, written=None, **options):
    return pd.read_csv(io.StringIO(frame.to_csv(**written or {})), **options)


@pytest.fixture(scope="module")
def edges(matrix):
    return np.argwhere(np.triu(matrix))


Edge = collections.namedtuple("Edge", "weight target source")


@pytest.mark.parametrize(
    "hold",
    [
        np.asarray,
        np.ndarray.tolist,
        np.float32,
        np.uint64,
        pd.DataFrame,
        lrg.EdgeList,
        lambda e: e * 10**15 - 7,
        lambda e: e * 3,
        lambda e: set(map(tuple, e)),
        lambda e: zip(*e.T, strict=True),
        lambda e: [(a, b, 0.5) for a, b in e],
        lambda e: [Edge(2, a, b) for a, b in e],
        lambda e: np.rec.fromarrays([e[:, 0] + 9.5, *e.T], names="score,src,dst"),
        lambda e: nx.Graph(e.tolist()).edges,
        lambda e: nx.Graph(e.tolist()).edges(data=True),
        lambda e: pd.DataFrame({"Weight": -1, "To": e[:, 0], "From": e[:, 1]}).convert_dtypes(),
        lambda e: pd.DataFrame(e).astype("category"),
        lambda e: pd.DataFrame(e, columns=["p", "q"]).assign(n=1).groupby(["p", "q"]).sum(),
        lambda e: pd.DataFrame(e, columns=["from", "to"]).set_index("from"),
        lambda e: pd.DataFrame(e, columns=["giver", "taker"]).assign(z=7).set_index("giver"),
        lambda e: pd.DataFrame([("source", "target"), *e]),
        lambda e: lrg.EdgeList.from_edge_index(e.T),
        lambda e: igraph.Graph(e.tolist()),
    ],
)
def test_every_list_of_edges_gives_the_fit_of_the_matrix(edges, fit, hold):
    other = lrg.fit_graphon(hold(edges))
    np.testing.assert_array_equal(other.components, fit.components)
    assert (other.one_way, other.warnings) == (0, fit.warnings)


def test_names_are_kept_as_they_come():
    assert list(degrees(PAIRS)) == list(degrees(np.array(PAIRS))) == list(VISITS.index)
    assert degrees([("a", "b"), ("b", "c")]) == {"a": 1, "b": 2, "c": 1}
    assert degrees(pd.DataFrame([("a", "b"), ("b", "c")])) == {"a": 1, "b": 2, "c": 1}
    assert degrees([((0, 0), (0, 1)), ((0, 1), (1, 1))]) == {(0, 0): 1, (0, 1): 2, (1, 1): 1}
    assert degrees([(2**63 + 1, -1), (2**63, -1), (5.0, -1)])[2**63 + 1] == 1
    mixed = pd.read_csv(io.StringIO("a,b\n1,2\n2,x\n3,1"))
    assert degrees(mixed) == {"1": 2, "2": 2, "x": 1, 3: 1}


def test_nodes_may_be_declared():
    assert degrees(lrg.EdgeList([(0, 1), (1, 2)], 4)) == {0: 1, 1: 2, 2: 1, 3: 0}
    assert list(degrees(lrg.EdgeList([("a", "b")], ["c", "b", "a"])).values()) == [0, 1, 1]
    assert degrees(lrg.EdgeList([], 2)) == {0: 0, 1: 0}
    assert degrees(lrg.EdgeList.from_edge_index([[0, 1], [1, 3]])) == {0: 1, 1: 2, 2: 0, 3: 1}
    assert_read(lrg.EdgeList.from_edge_index([[0], [1]], nodes=5), 5, 1)
    with pytest.raises(ValueError, match="node 2 has an edge but is not in nodes"):
        lrg.fit_graphon(lrg.EdgeList([(0, 1), (1, 2)], 2))
    with pytest.raises(ValueError, match="node -1 has an edge"):
        lrg.fit_graphon(lrg.EdgeList.from_edge_index([[0, -1], [1, 3]]))
    with pytest.raises(ValueError, match=r"shape \(2, E\)"):
        lrg.EdgeList.from_edge_index(np.ones((5, 2), int))
    with pytest.raises(ValueError, match="from_edge_index"):
        lrg.EdgeList(np.ones((2, 5), int))
    with pytest.raises(ValueError, match="names its own nodes"):
        lrg.fit_graphon(PAIRS, node_names=VISITS.index[::-1])


@pytest.mark.parametrize(
    ("x", "message"),
    [
        (np.array([[0, 1, 2, 3], [1, 2, 3, 4]]), "from_edge_index"),
        ([[0, 1, 2], [1, 2, 3]], "from_edge_index"),
        (np.arange(12).reshape(4, 3), r"EdgeList\(x\)"),
        ([("a", "b"), ("b", "c", "d")], "differ in length"),
        (["ab", "bc", "cd"], "each edge must be like"),
        ([1, 2, 3], "each edge must be like"),
        ([], "no nodes"),
        ([(0.5, 1), (1, 2), (2, 3)], "must be whole"),
        (NAMED[["one"]], "two columns"),
        (VISITS.reset_index(drop=True), "two-mode"),
        (pd.crosstab(np.array([1, 2, 3]), np.array([1, 2, 2])), "two-mode"),
    ],
)
def test_what_is_in_doubt_is_refused(x, message):
    with pytest.raises(ValueError, match=message):
        lrg.fit_graphon(x)


@pytest.mark.parametrize("hold", [list, np.array, pd.DataFrame])
def test_small_square_is_a_matrix_but_is_doubted(hold):
    assert_read(hold([(0, 1, 5), (1, 2, 1), (3, 4, 2)]), 3, 3, "list of edges")
    assert_read(hold([(0, 1), (1, 2)]), 2, 1, "list of edges")
    assert_read(iter([(0, 1), (1, 2)]), 3, 2)
    assert_read(hold([(0, 5, 5), (5, 0, 0), (5, 0, 0)]), 3, 2)
    assert_read(lrg.EdgeList(hold([(0, 1, 5), (1, 2, 1), (3, 4, 2)])), 5, 3)


def test_row_names_are_no_nodes(edges):
    assert_read(through_csv(NAMED), 5, 5)
    assert_read(through_csv(through_csv(NAMED)), 5, 5)
    assert_read(through_csv(pd.concat([NAMED, NAMED])), 5, 5)
    assert_read(pd.DataFrame(edges, columns=["giver", "taker"]).reset_index(), 80, len(edges))
    assert_read(NAMED.rename_axis("id").reset_index(), 5, 5, "columns 'one' and 'other'")
    assert_read([(k, k % 6 + 1, k % 3 + 1) for k in range(1, 7)], 6, 6)


def test_padding_and_a_header_are_no_part_of_the_names():
    text = "from, to, weight\nalder, birch, 1\nbirch ,cedar, 2\ncedar,\talder\xa0, 1\nelm, alder, 0"
    for x in (pd.read_csv(io.StringIO(text)), csv.reader(io.StringIO(text))):
        assert degrees(x) == {"alder": 2, "birch": 2, "cedar": 2, "elm": 0}
    assert_read(nx.Graph([("a", "b"), ("b", " a")]), 3, 2, "named 'a' but for spaces")


@pytest.mark.parametrize("gap", [None, np.nan, " "])
def test_missing_node_is_named_or_read_as_no_edge(gap):
    rows = [(1, 2), (2, gap), (3, 1), (4, gap)]
    for x in (rows, pd.DataFrame(rows), pd.DataFrame(rows).convert_dtypes()):
        with pytest.raises(ValueError, match=r"row 1 of the column '?1'? is missing"):
            lrg.fit_graphon(x)
        fit = lrg.fit_graphon(x, na="zero")
        assert (fit.node_names, fit.edges, fit.missing) == ((1, 2, 3, 4), 2, 2)


def test_weight_or_count_of_zero_is_no_edge(matrix, edges):
    for name in ("weight", "Count", "Freq", "value"):
        assert_read(NAMED.assign(**{name: [1, -2, 0, 1, 0]}), 5, 3)
    assert_read(
        pd.DataFrame(matrix)
        .reset_index()
        .melt("index")
        .rename(columns={"index": "i", "variable": "j"}),
        80,
        len(edges),
    )
    assert_read([(*pair, {"weight": k}) for k, pair in enumerate(PAIRS)], 5, 4)


def test_zeros_that_may_not_mean_absence_are_edges_and_that_is_said():
    triples = [(*pair, k) for k, pair in enumerate(PAIRS)]
    assert_read(triples, 5, 5, "column 2 is zero in 1 row: it may be a time or a label")
    assert "column 2 is zero" in lrg.fit_graphon(triples).warnings[0]
    assert_read(NAMED.assign(weight=[-1, -2, 0, 1, 2]), 5, 5, "more are negative")
    assert_read(NAMED.assign(time=range(5)), 5, 5)
    assert_read(nx.Graph([(a, b, {"weight": w}) for a, b, w in triples]), 5, 5, "zero for 1 edge")
    assert_read(igraph.Graph.TupleList(triples, weights=True), 5, 5, "zero for 1 edge")
    unsure = NAMED.assign(weight=[1, np.nan, 1, 1, 1])
    assert_read(unsure, 5, 5, "missing in 1 row")
    assert_read(unsure, 5, 4, na="zero")


def test_time_or_relation_among_the_first_columns_is_passed_over(edges):
    contacts = pd.DataFrame({"t": range(20, 120, 20), "i": [1, 2, 3, 3, 4], "j": [2, 3, 1, 4, 1]})
    assert_read(contacts, 4, 5)
    assert_read(contacts.to_numpy().tolist(), 9, 5, "the nodes may be in 1 and 2")
    for when in (pd.date_range("2020-01-01", periods=5, tz="UTC"), np.arange(5) / 8):
        assert_read(NAMED.assign(when=when).iloc[:, [2, 0, 1]], 5, 5, "'one' and 'other', which")
    assert_read([(a, "pp", b) for a, b in PAIRS], 5, 5, "columns 0 and 2, which")
    long = [(20 * k, a + 1000, b + 1000, "nurse", "nurse") for k, (a, b) in enumerate([*edges] * 2)]
    assert_read(pd.DataFrame(long), 80, len(edges), "columns '1' and '2', which")


def test_weights_and_labels_after_the_ends_raise_no_doubt(edges):
    draws = np.random.default_rng(1).integers(1, [6, 80], (len(edges), 2))
    for extra in (*draws.T, draws[:, 0] / 7, "friend"):
        assert_read(pd.DataFrame(edges).assign(extra=extra), 80, len(edges))


def test_two_mode_table_gives_both_sides():
    counts = VISITS.mul([1, 2, 3, 4, 5], axis=0)
    long = counts.stack().reset_index(name="weight")
    crossed = pd.crosstab(np.array([7, 7, 8, 9, 9]), np.array(["a", "a", "a", "b", "c"]))
    for x in (VISITS, VISITS > 0, counts, through_csv(VISITS), VISITS.astype("Sparse[int]")):
        assert_read(x, 8, 8, "read as a two-mode table")
    assert_read(long, 8, 8)
    assert_read(crossed, 6, 4, "two-mode table")
    assert_read(pd.crosstab(NAMED.one, NAMED.other), 5, 5, "one name as one node")
    ratings = pd.DataFrame({"user": [1, 1, 2, 3], "item": [1, 2, 3, 1]})
    assert_read(ratings, 3, 3, "'user' and 'item' were read as numbers of one set")


def test_matrix_that_went_through_a_file_is_still_a_matrix(labelled, edges):
    frame = nx.to_pandas_adjacency(labelled)
    blank = frame.mask(np.eye(80, dtype=bool))
    for x in (frame, blank):
        for mark in ("", "-"):
            assert_read(through_csv(x, {"na_rep": mark}), 80, len(edges))
            assert_read(through_csv(x, {"na_rep": mark}, index_col=0), 80, len(edges))


@pytest.mark.parametrize(
    "hold",
    [
        np.asarray,
        np.ma.masked_invalid,
        lambda x: np.nan_to_num(x, nan=-(2**31)).astype(np.int32),
        sparse.csr_array,
        sparse.csc_array,
        sparse.coo_array,
    ],
)
def test_missing_diagonal_is_no_error(matrix, edges, hold):
    cells = np.where(np.eye(80), np.nan, matrix)
    assert_read(hold(cells), 80, len(edges))
    cells[7, 9] = np.nan
    with pytest.raises(ValueError, match=r"x\[7, 9\] is missing"):
        lrg.fit_graphon(hold(cells))


@pytest.mark.parametrize("dtype", [float, int, bool])
def test_sparse_frame_stays_sparse(dtype):
    frame = pd.DataFrame.sparse.from_spmatrix(sparse.eye(3000, k=1, dtype=dtype))
    frame = frame.iloc[:, ::-1]
    tracemalloc.start()
    found = degrees(frame)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert list(found.values()) == [1, *[2] * 2998, 1]
    assert peak < 3000**2


def test_sparse_frame_with_stored_zeros_has_missing_cells(matrix):
    frame = pd.DataFrame(matrix.copy())
    frame.iloc[3, 70] = np.nan
    frame = frame.astype("Sparse[float]")
    with pytest.raises(ValueError, match=r"x\[3, 70\].* is missing"):
        lrg.fit_graphon(frame)
    assert lrg.fit_graphon(frame, na="zero").missing == 1


def test_igraph_keeps_names_directions_and_isolated_vertices():
    graph = igraph.Graph([(0, 1), (1, 0), (1, 2), (1, 2), (2, 2)], n=4, directed=True)
    graph.vs["name"] = list("abcd")
    fit = lrg.fit_graphon(graph)
    assert fit.node_names == tuple("abcd")
    assert (fit.edges, fit.one_way, fit.loops, fit.repeats) == (2, 1, 1, 1)
    graph.vs["name"] = list("abca")
    with pytest.raises(ValueError, match="'a' is repeated"):
        lrg.fit_graphon(graph)
    assert lrg.fit_graphon(graph, node_names="wxyz").node_names == tuple("wxyz")


def test_edges_are_matched_to_a_fit_by_name(labelled):
    fit, table = lrg.fit_graphon(labelled), nx.to_pandas_edgelist(labelled)[::-1]
    before = pickle.dumps(table)
    rows = [*table.iloc[:, :2].itertuples(index=False, name=None), ("n1", "stranger")]
    for x in (table, rows, igraph.Graph.TupleList(rows)):
        assert fit.missing_links(x) == fit.missing_links(labelled)
    assert pickle.dumps(table) == before
    with pytest.raises(ValueError, match="lacks the node 'n0'"):
        fit.missing_links(PAIRS)


def test_published_tables_are_read_as_pandas_gives_them(data):
    assert_read(pd.read_csv(data / "lopho_network.csv"), 21, 52)
    assert_read(
        pd.read_csv(data / "ca-GrQc.txt", sep=r"\s+", comment="#", header=None), 5242, 14484
    )
    assert_read(np.loadtxt(data / "ca-GrQc.txt"), 5242, 14484)
    # Its weights are logarithms, so the twelve that are 0 are edges like any other.
    assert_read(pd.read_csv(data / "sp_school_day1_edges.csv"), 236, 5899, "zero in 12 rows")


@pytest.mark.parametrize(
    ("x", "message"),
    [
        (np.corrcoef(np.random.default_rng(1).random((30, 30))), "every pair"),
        ([(k, f"person {k}") for k in range(40)], "separate pairs"),
        ([(f"person {k}", "ab"[k % 2]) for k in range(40)], "stars"),
    ],
)
def test_graph_that_looks_like_a_misread_table_is_warned_of(x, message):
    with pytest.warns(lrg.GraphonWarning) as said:
        fit = lrg.fit_graphon(x)
    assert fit.warnings == tuple(str(each.message) for each in said)
    assert message in fit.summary()
