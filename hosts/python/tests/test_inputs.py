"""Every way of holding a network gives the same fit, and bad ones are named."""

import pickle
import tracemalloc

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import lrgraphon as lrg

pytestmark = pytest.mark.filterwarnings(
    "ignore::scipy.sparse.SparseEfficiencyWarning", "ignore:the matrix subclass"
)
FORMATS = ["csr", "csc", "coo", "bsr", "dia", "lil", "dok"]


def assert_same(x, fit, **options):
    other = lrg.fit_graphon(x, **options)
    assert other.edges == fit.edges
    np.testing.assert_array_equal(other.components, fit.components)
    return other


def field_of_records(matrix, before):
    records = np.zeros(matrix.shape, [("before", before), ("cell", "f8")])
    records["cell"] = matrix
    return records["cell"]


@pytest.mark.parametrize("dtype", [*"?bBhHiIqQefdgFDO", ">f8", ">i4"])
def test_every_dtype(matrix, fit, dtype):
    assert_same(matrix.astype(dtype), fit)


@pytest.mark.parametrize("weight", [np.uint32(2**31), np.int16(256), np.int8(-128), 1e-300, -2.5])
def test_any_nonzero_weight_is_an_edge(matrix, fit, weight):
    assert_same(np.where(matrix, weight, type(weight)(0)), fit)


@pytest.mark.parametrize(
    "arrange",
    [
        np.asfortranarray,
        np.triu,
        np.asmatrix,
        np.ndarray.tolist,
        np.ma.masked_invalid,
        lambda x: x[::-1, ::-1].copy()[::-1, ::-1],
        lambda x: x.repeat(2, 0).repeat(3, 1)[::2, ::3],
        lambda x: field_of_records(x, "u1"),
        lambda x: field_of_records(x, "f8"),
    ],
)
def test_every_arrangement(matrix, fit, arrange):
    assert_same(arrange(matrix), fit)


def test_broadcast_cell_is_a_complete_graph():
    fit = lrg.fit_graphon(np.broadcast_to(1.0, (9, 9)))
    assert (fit.edges, fit.loops) == (36, 9)


@pytest.mark.parametrize("kind", ["array", "matrix"])
@pytest.mark.parametrize("layout", FORMATS)
def test_every_sparse_format_is_read_and_left_alone(matrix, fit, layout, kind):
    x = getattr(sparse, f"{layout}_{kind}")(-matrix)
    before = pickle.dumps(x)
    assert_same(x, fit)
    assert pickle.dumps(x) == before


@pytest.mark.parametrize("index_type", [np.int32, np.int64])
def test_sparse_entries_mean_what_they_do_in_scipy(index_type):
    # Row 0 is unsorted, and holds a pair that cancels, a stored zero and one edge.
    indices, offsets = np.array([3, 1, 2, 1], index_type), np.array([0, 4, 4, 4, 4], index_type)
    x = sparse.csr_array(([5.0, 1.0, 0.0, -1.0], indices, offsets), shape=(4, 4))
    before = pickle.dumps(x)
    assert lrg.count_subgraphs(x).paths.ravel().tolist() == [1, 0, 0, 1]
    assert pickle.dumps(x) == before


@pytest.mark.parametrize("layout", FORMATS)
def test_sparse_input_stays_sparse(layout):
    path = sparse.eye(200_000, k=1, format=layout)
    assert lrg.count_subgraphs(path).edges == 199_999


@pytest.mark.parametrize(
    "hold",
    [np.asarray, np.transpose, np.flip, np.float32, np.bool_, sparse.csr_array, sparse.coo_array],
)
def test_common_layouts_are_not_copied(hold):
    x = hold(lrg.sample_paper_graphon(6, 1500, seed=1).to_numpy())
    tracemalloc.start()
    lrg.count_subgraphs(x)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1500**2 / 10


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_networkx_keeps_labels(labelled, fit, kind):
    other = assert_same(kind(labelled), fit)
    assert other.node_names == tuple(labelled)
    assert (other.one_way, other.repeats) == (0, 0)


def test_tidying_is_counted():
    graph = nx.MultiDiGraph([("a", "b"), ("a", "b"), ("b", "c"), ("c", "b"), ("c", "c")])
    graph.add_node("alone")
    fit = lrg.fit_graphon(graph)
    assert (fit.nodes, fit.edges, fit.loops, fit.repeats, fit.one_way) == (4, 2, 1, 1, 1)


def test_data_frame_keeps_labels(labelled, fit):
    frame = nx.to_pandas_adjacency(labelled)
    assert assert_same(frame, fit).node_names == tuple(labelled)
    assert_same(frame.iloc[:, ::-1], fit)
    assert_same(pd.DataFrame(frame.to_numpy()).rename(columns=str), fit)
    with pytest.raises(ValueError, match="same nodes"):
        lrg.fit_graphon(frame.rename(columns={"n2": "stranger"}))
    with pytest.raises(ValueError, match="only to"):
        lrg.fit_graphon(frame, "auto", counts="walks")
    frame = frame.astype("Int64")
    frame.loc["n2", "n5"] = pd.NA
    with pytest.raises(ValueError, match=r"x\[2, 5\], from 'n2' to 'n5', is missing"):
        lrg.fit_graphon(frame)


@pytest.mark.parametrize(
    "hold",
    [
        np.asarray,
        np.asfortranarray,
        np.float16,
        lambda x: np.where(np.isnan(x), None, x),
        lambda x: np.ma.array(np.nan_to_num(x, nan=1).astype(int), mask=np.isnan(x)),
        *(getattr(sparse, f"{layout}_array") for layout in FORMATS),
    ],
)
def test_missing_cell_is_named_or_read_as_zero(matrix, fit, hold):
    cells = matrix.copy()
    assert cells[3, 70] == 0
    cells[3, 70] = np.nan
    with pytest.raises(ValueError, match=r'x\[3, 70\] is missing; pass na="zero"'):
        lrg.fit_graphon(hold(cells))
    assert assert_same(hold(cells), fit, na="zero").missing == 1


def test_largest_component_keeps_row_numbers(matrix, fit):
    x = sparse.block_diag([np.ones((3, 3)), matrix])
    part = assert_same(x, fit, largest_component=True)
    assert list(part.node_names) == part.kept.tolist() == list(range(3, 83))
    assert part.predict([(3, 82)]) == fit.predict([(0, 79)])
    assert part.missing_links(x) == [(i + 3, j + 3, p) for i, j, p in fit.missing_links(matrix)]
    with pytest.raises(ValueError, match="not the one that was fitted"):
        part.missing_links(sparse.block_diag([matrix, np.ones((3, 3))]))


@pytest.mark.parametrize(
    ("x", "error", "message"),
    [
        (np.ones((5, 3)) * 2, ValueError, r"square matrix.*\(5, 3\).*list of edges"),
        (np.ones(4), ValueError, "square matrix"),
        (np.full((4, 4), "1"), TypeError, "must hold numbers"),
        (np.full((4, 4), "a", object), TypeError, "must hold numbers"),
        ("edges.csv", TypeError, "not str"),
        ({1: [2]}, TypeError, "not dict"),
        (None, TypeError, "not NoneType"),
    ],
)
def test_what_is_no_network_is_refused(x, error, message):
    with pytest.raises(error, match=message):
        lrg.fit_graphon(x)


def test_damaged_sparse_matrix_is_refused(matrix):
    x = sparse.csr_array(matrix)
    x.indices[7] = 80
    with pytest.raises(ValueError, match="position 7 names no node"):
        lrg.fit_graphon(x)
    x.data = x.data[:5]
    with pytest.raises(ValueError, match="damaged"):
        lrg.fit_graphon(x)


@pytest.mark.parametrize(
    ("name", "value", "error"),
    [
        ("rank", 0, ValueError),
        ("rank", 2**32 + 1, ValueError),
        ("rank", 1.5, TypeError),
        ("rank", True, TypeError),
        ("max_rank", 0, ValueError),
        ("max_rank", 257, ValueError),
        ("method", "spectral", ValueError),
        ("counts", None, ValueError),
        ("guarded", "no", TypeError),
        ("tau", 0, ValueError),
        ("tau", np.nan, ValueError),
        ("reference", -1, ValueError),
        ("seed", -1, ValueError),
        ("na", "drop", ValueError),
        ("threads", 0, ValueError),
        ("progress", "yes", TypeError),
    ],
)
def test_bad_option_is_named(matrix, name, value, error):
    with pytest.raises(error, match=f"^{name} must"):
        lrg.fit_graphon(matrix, **{name: value})


@pytest.mark.parametrize(
    ("names", "message"), [("ab", "2 node names for 3"), ("aba", "'a' is rep")]
)
def test_bad_node_names_are_refused(names, message):
    with pytest.raises(ValueError, match=message):
        lrg.fit_graphon(np.ones((3, 3)), node_names=names)
