# Generated from include/lrgraphon.h by hosts/bindings/generate.py; do not edit.

import ctypes as c
from typing import Any

from numpy.ctypeslib import ndpointer


class Struct(c.Structure):
    """Starts as zeros with its size. `borrowed` keeps alive the arrays that it points to."""

    __slots__ = ("borrowed",)

    def __init__(self, **fields: Any) -> None:
        super().__init__(size=c.sizeof(self), **fields)


LRG_WARNING_NO_EDGES = 1
LRG_WARNING_RANK_LOWERED = 2
LRG_WARNING_NO_REAL_SOLUTION = 4
LRG_WARNING_GUARD_STEPPED_DOWN = 8
LRG_WARNING_INVISIBLE_COMPONENT = 16
LRG_WARNING_SAMPLED_COUNTS = 32
LRG_WARNING_NOT_CONVERGED = 64
LRG_WARNING_RANK_CAPPED = 128
LRG_WARNING_BELOW_NOISE = 256
LRG_WARNING_VERY_SPARSE = 512
LRG_WARNING_ALL_PAIRS_LINKED = 1024
LRG_WARNING_ONLY_PAIRS = 2048
LRG_WARNING_ONLY_STARS = 4096
LRG_WARNING_UNUSED_OPTIONS = 8192
LRG_WARNING_ONE_WAY_EDGES = 16384
LRG_WARNING_NETWORKS_DIFFER = 32768
LRG_WARNING_TIED_EIGENVALUES = 65536
LRG_WARNING_UNEXPLAINED_TRIANGLES = 131072
LRG_WARNING_DOMINANT_NODES = 262144
LRG_ALL_THREADS = 2147483647
LRG_KERNEL_AUTO = 0
LRG_KERNEL_PORTABLE = 1
LRG_KERNEL_AVX2 = 2
LRG_KERNEL_AVX512 = 3
LRG_MAX_NODES = 2147483647
LRG_DENSE = 1
LRG_CSR = 2
LRG_CSC = 3
LRG_EDGES = 4
LRG_BITS = 5
LRG_UNDIRECTED = 0
LRG_DIRECTED = 1
LRG_BIPARTITE = 2
LRG_F64 = 1
LRG_F32 = 2
LRG_I64 = 3
LRG_I32 = 4
LRG_U32 = 5
LRG_U8 = 6
LRG_MAX_RANK = 32
LRG_RANK_LIMIT = 256
LRG_MAX_MOMENT_RANK = 8
LRG_METHOD_REFINED = 0
LRG_METHOD_MOMENTS = 1
LRG_COUNTS_AUTO = 0
LRG_COUNTS_EXACT = 1
LRG_COUNTS_WALKS = 2
LRG_COUNTS_SAMPLED = 3
LRG_NONE = 0
LRG_U64 = 7
LRG_BOOL = 8
LRG_INDEX = 9
LRG_TEXT = 10
LRG_RECORD = 11
LRG_LIST = 12
LRG_TABLE = 13
LRG_MATRIX = 14
LRG_OUTPUT = 15
LRG_OK = 0
LRG_NULL_POINTER = 1
LRG_INVALID_ARGUMENT = 2
LRG_STRUCT_SIZE = 3
LRG_MISSING_VALUE = 4
LRG_INDEX_OUT_OF_RANGE = 5
LRG_DECREASING_OFFSETS = 6
LRG_SHORT_BUFFER = 7
LRG_SIZE_OVERFLOW = 8
LRG_WORKSPACE_TOO_SMALL = 9
LRG_WORKSPACE_MISALIGNED = 10
LRG_OUT_OF_MEMORY = 11
LRG_COUNT_OVERFLOW = 12
LRG_TOO_MUCH_WORK = 13
LRG_KERNEL_UNAVAILABLE = 14
LRG_INVALID_MODEL = 15
LRG_CANCELLED = 16
LRG_INTERNAL_ERROR = 17
LRG_EDGE_WITHIN_SIDE = 18

lrg_progress = c.CFUNCTYPE(c.c_int32, c.c_double, c.c_void_p)


class lrg_graph(Struct):
    __slots__ = ()


lrg_graph._fields_ = (
    ("size", c.c_uint64),
    ("nodes", c.c_uint64),
    ("layout", c.c_uint32),
    ("value_type", c.c_uint32),
    ("index_type", c.c_uint32),
    ("offset_type", c.c_uint32),
    ("values", c.c_void_p),
    ("row_stride", c.c_int64),
    ("column_stride", c.c_int64),
    ("entries", c.c_uint64),
    ("offsets", c.c_void_p),
    ("indices", c.c_void_p),
    ("sources", c.c_void_p),
    ("targets", c.c_void_p),
    ("base", c.c_uint64),
    ("missing_as_zero", c.c_uint32),
    ("largest_component", c.c_uint32),
    ("kind", c.c_uint32),
    ("missing_as_unobserved", c.c_uint32),
    ("rows", c.c_uint64),
    ("sides", c.POINTER(c.c_uint8)),
    ("unobserved", c.POINTER(lrg_graph)),
    ("absent_count", c.c_uint64),
    ("absent", c.POINTER(c.c_uint32)),
    ("next", c.POINTER(lrg_graph)),
)


class lrg_summary(Struct):
    __slots__ = ()


lrg_summary._fields_ = (
    ("size", c.c_uint64),
    ("memory", c.c_void_p),
    ("nodes", c.c_uint64),
    ("edges", c.c_uint64),
    ("loops", c.c_uint64),
    ("repeats", c.c_uint64),
    ("one_way", c.c_uint64),
    ("missing", c.c_uint64),
    ("degrees", c.POINTER(c.c_uint32)),
    ("kept", c.POINTER(c.c_uint32)),
    ("networks", c.c_uint64),
    ("unobserved", c.c_uint64),
    ("hidden", c.c_uint64),
    ("in_degrees", c.POINTER(c.c_uint32)),
)


class lrg_context(Struct):
    __slots__ = ()


lrg_context._fields_ = (
    ("size", c.c_uint64),
    ("threads", c.c_uint32),
    ("kernel", c.c_uint32),
    ("workspace", c.c_void_p),
    ("workspace_size", c.c_uint64),
    ("progress", lrg_progress),
    ("user_data", c.c_void_p),
    ("needed", c.c_uint64),
    ("row", c.c_uint64),
    ("column", c.c_uint64),
    ("position", c.c_uint64),
    ("message", c.c_char * 256),
)


class lrg_options(Struct):
    __slots__ = ()


lrg_options._fields_ = (
    ("size", c.c_uint64),
    ("method", c.c_uint32),
    ("rank", c.c_uint32),
    ("seed", c.c_uint64),
    ("counts", c.c_uint32),
    ("unguarded", c.c_uint32),
    ("tau", c.c_double),
    ("reference", c.c_uint64),
    ("max_rank", c.c_uint64),
)


class lrg_model(Struct):
    __slots__ = ()


lrg_model._fields_ = (
    ("size", c.c_uint64),
    ("memory", c.c_void_p),
    ("nodes", c.c_uint64),
    ("rank", c.c_uint32),
    ("smoothed", c.c_uint32),
    ("eigenvalues", c.POINTER(c.c_double)),
    ("components", c.POINTER(c.c_double)),
    ("order", c.POINTER(c.c_uint32)),
    ("kind", c.c_uint64),
    ("sides", c.POINTER(c.c_uint8)),
    ("receiving", c.POINTER(c.c_double)),
    ("receiving_order", c.POINTER(c.c_uint32)),
)


class lrg_report(Struct):
    __slots__ = ()


lrg_report._fields_ = (
    ("size", c.c_uint64),
    ("warnings", c.c_uint64),
    ("rank", c.c_uint64),
    ("nodes", c.c_uint64),
    ("edges", c.c_uint64),
    ("loops", c.c_uint64),
    ("repeats", c.c_uint64),
    ("one_way", c.c_uint64),
    ("missing", c.c_uint64),
    ("converged", c.c_uint32),
    ("reference", c.c_uint32),
    ("iterations", c.c_uint64),
    ("residual", c.c_double),
    ("shrinkage", c.c_double),
    ("spectrum_length", c.c_uint64),
    ("spectrum", c.c_double * 33),
    ("noise_edge", c.c_double * 33),
    ("counts", c.c_uint32),
    ("trials", c.c_uint32),
    ("trial_ranks", c.c_uint32 * 8),
    ("trial_residuals", c.c_double * 8),
    ("trial_eigenvalues", c.c_double * 64),
    ("cycle_errors", c.c_double * 8),
    ("means", c.c_double * 8),
    ("full_spectrum_length", c.c_uint64),
    ("full_spectrum", c.POINTER(c.c_double)),
    ("full_noise_edge", c.POINTER(c.c_double)),
    ("networks", c.c_uint64),
    ("unobserved", c.c_uint64),
    ("hidden", c.c_uint64),
)


class lrg_counts(Struct):
    __slots__ = ()


lrg_counts._fields_ = (
    ("size", c.c_uint64),
    ("memory", c.c_void_p),
    ("nodes", c.c_uint64),
    ("edges", c.c_uint64),
    ("rank", c.c_uint64),
    ("method", c.c_uint32),
    ("walks", c.c_uint32),
    ("paths", c.POINTER(c.c_double)),
    ("cycles", c.c_double * 8),
    ("cycle_errors", c.c_double * 8),
    ("cycles_low", c.c_uint64 * 8),
    ("cycles_high", c.c_int64 * 8),
)


class lrg_densities(Struct):
    __slots__ = ()


lrg_densities._fields_ = (
    ("size", c.c_uint64),
    ("edge", c.c_double),
    ("two_star", c.c_double),
    ("three_star", c.c_double),
    ("triangle", c.c_double),
    ("four_cycle", c.c_double),
    ("five_cycle", c.c_double),
    ("transitivity", c.c_double),
    ("sampled", c.c_uint64),
    ("row_two_star", c.c_double),
    ("column_two_star", c.c_double),
    ("reciprocity", c.c_double),
)


class lrg_draw(Struct):
    __slots__ = ()


lrg_draw._fields_ = (
    ("size", c.c_uint64),
    ("memory", c.c_void_p),
    ("nodes", c.c_uint64),
    ("edges", c.c_uint64),
    ("sources", c.POINTER(c.c_uint32)),
    ("targets", c.POINTER(c.c_uint32)),
    ("positions", c.POINTER(c.c_double)),
    ("kind", c.c_uint64),
    ("sides", c.POINTER(c.c_uint8)),
)


class lrg_link_query(Struct):
    __slots__ = ()


lrg_link_query._fields_ = (
    ("size", c.c_uint64),
    ("hidden_share", c.c_double),
    ("seed", c.c_uint64),
    ("top", c.c_uint64),
    ("node_count", c.c_uint64),
    ("nodes", c.POINTER(c.c_uint32)),
    ("pair_count", c.c_uint64),
    ("sources", c.POINTER(c.c_uint32)),
    ("targets", c.POINTER(c.c_uint32)),
)


class lrg_links(Struct):
    __slots__ = ()


lrg_links._fields_ = (
    ("size", c.c_uint64),
    ("memory", c.c_void_p),
    ("count", c.c_uint64),
    ("sources", c.POINTER(c.c_uint32)),
    ("targets", c.POINTER(c.c_uint32)),
    ("probabilities", c.POINTER(c.c_double)),
    ("auc", c.c_double),
    ("model_auc", c.c_double),
    ("hidden_edges", c.c_uint64),
    ("evidence_count", c.c_uint64),
    ("importances", c.POINTER(c.c_double)),
    ("warnings", c.c_uint64),
)


class lrg_communities(Struct):
    __slots__ = ()


lrg_communities._fields_ = (
    ("size", c.c_uint64),
    ("memory", c.c_void_p),
    ("nodes", c.c_uint64),
    ("count", c.c_uint64),
    ("community", c.POINTER(c.c_uint32)),
    ("probabilities", c.POINTER(c.c_double)),
    ("sizes", c.POINTER(c.c_uint32)),
    ("sides", c.POINTER(c.c_uint8)),
    ("link_probabilities", c.POINTER(c.c_double)),
    ("order", c.POINTER(c.c_uint32)),
)


class lrg_interval_options(Struct):
    __slots__ = ()


lrg_interval_options._fields_ = (
    ("size", c.c_uint64),
    ("level", c.c_double),
    ("seed", c.c_uint64),
    ("warnings", c.c_uint64),
    ("networks", c.c_uint64),
    ("unobserved", c.c_uint64),
)


class lrg_intervals(Struct):
    __slots__ = ()


lrg_intervals._fields_ = (
    ("size", c.c_uint64),
    ("memory", c.c_void_p),
    ("warnings", c.c_uint64),
    ("rank", c.c_uint64),
    ("motif_count", c.c_uint64),
    ("eigenvalue_estimates", c.POINTER(c.c_double)),
    ("eigenvalues", c.POINTER(c.c_double)),
    ("motif_estimates", c.POINTER(c.c_double)),
    ("motifs", c.POINTER(c.c_double)),
)


class lrg_validation(Struct):
    __slots__ = ()


lrg_validation._fields_ = (
    ("size", c.c_uint64),
    ("memory", c.c_void_p),
    ("fits", c.c_uint64),
    ("verdict", c.c_char_p),
    ("warnings", c.c_uint64),
    ("rank", c.c_uint64),
    ("folds", c.c_uint64),
    ("hidden_edges", c.c_uint64),
    ("draws", c.c_uint64),
    ("score_count", c.c_uint64),
    ("auc", c.POINTER(c.c_double)),
    ("log_loss", c.POINTER(c.c_double)),
    ("calibration_count", c.c_uint64),
    ("calibration_predictors", c.POINTER(c.c_uint32)),
    ("calibration_predicted", c.POINTER(c.c_double)),
    ("calibration_observed", c.POINTER(c.c_double)),
    ("calibration_edges", c.POINTER(c.c_double)),
    ("check_count", c.c_uint64),
    ("checks", c.POINTER(c.c_uint32)),
    ("check_objects", c.POINTER(c.c_uint32)),
    ("range_count", c.c_uint64),
    ("range_checks", c.POINTER(c.c_uint32)),
    ("range_at_least", c.POINTER(c.c_uint32)),
    ("range_observed", c.POINTER(c.c_double)),
    ("range_lower", c.POINTER(c.c_double)),
    ("range_mean", c.POINTER(c.c_double)),
    ("range_upper", c.POINTER(c.c_double)),
)


class lrg_value(Struct):
    __slots__ = ()


lrg_value._fields_ = (
    ("name", c.c_char_p),
    ("type", c.c_uint32),
    ("dimensions", c.c_uint32),
    ("length", c.c_uint64),
    ("columns", c.c_uint64),
    ("data", c.c_void_p),
    ("missing", c.POINTER(c.c_uint8)),
    ("bytes", c.c_uint64),
    ("by_column", c.c_uint32),
    ("reserved", c.c_uint32),
)


# Each function's result, then its parameters.
FUNCTIONS: dict[str, list[Any]] = {
    "lrg_version": [
        c.c_char_p,
    ],
    "lrg_status_message": [
        c.c_char_p,
        c.c_int32,  # status
    ],
    "lrg_warning_message": [
        c.c_char_p,
        c.c_uint64,  # warnings
    ],
    "lrg_warning_name": [
        c.c_char_p,
        c.c_uint64,  # warnings
    ],
    "lrg_free": [
        None,
        c.c_void_p,  # memory
    ],
    "lrg_describe": [
        c.c_int32,
        c.POINTER(lrg_graph),  # graph
        c.POINTER(lrg_summary),  # summary
        c.POINTER(lrg_context),  # context
    ],
    "lrg_fit": [
        c.c_int32,
        c.POINTER(lrg_graph),  # graph
        c.POINTER(lrg_options),  # options
        c.POINTER(lrg_model),  # model
        c.POINTER(lrg_report),  # report
        c.POINTER(lrg_context),  # context
    ],
    "lrg_fit_workspace": [
        c.c_int32,
        c.c_uint64,  # nodes
        c.c_uint64,  # entries
        c.POINTER(lrg_options),  # options
        ndpointer(c.c_uint64, flags=("C", "A")),  # bytes
        c.POINTER(lrg_context),  # context
    ],
    "lrg_fit_counts": [
        c.c_int32,
        c.POINTER(lrg_counts),  # counts
        c.POINTER(lrg_graph),  # graph
        c.POINTER(lrg_options),  # options
        c.POINTER(lrg_model),  # model
        c.POINTER(lrg_report),  # report
        c.POINTER(lrg_context),  # context
    ],
    "lrg_select_rank": [
        c.c_int32,
        c.POINTER(lrg_graph),  # graph
        c.POINTER(lrg_options),  # options
        c.POINTER(lrg_report),  # report
        c.POINTER(lrg_context),  # context
    ],
    "lrg_count_subgraphs": [
        c.c_int32,
        c.POINTER(lrg_graph),  # graph
        c.POINTER(lrg_options),  # options
        c.POINTER(lrg_counts),  # counts
        c.POINTER(lrg_context),  # context
    ],
    "lrg_count_rows": [
        c.c_int32,
        c.POINTER(lrg_graph),  # graph
        c.POINTER(lrg_options),  # options
        c.c_uint64,  # first_row
        c.c_uint64,  # rows
        c.POINTER(lrg_counts),  # counts
        c.POINTER(lrg_context),  # context
    ],
    "lrg_predict": [
        c.c_int32,
        c.POINTER(lrg_model),  # model
        c.c_uint64,  # count
        ndpointer(c.c_uint32, flags=("C", "A")),  # sources
        ndpointer(c.c_uint32, flags=("C", "A")),  # targets
        ndpointer(c.c_double, flags=("C", "A")),  # probabilities
        c.POINTER(lrg_context),  # context
    ],
    "lrg_predict_rows": [
        c.c_int32,
        c.POINTER(lrg_model),  # model
        c.c_uint64,  # first_row
        c.c_uint64,  # rows
        ndpointer(c.c_double, flags=("C", "A")),  # probabilities
        c.POINTER(lrg_context),  # context
    ],
    "lrg_expected_edges": [
        c.c_int32,
        c.POINTER(lrg_model),  # model
        ndpointer(c.c_double, flags=("C", "A")),  # edges
        c.POINTER(lrg_context),  # context
    ],
    "lrg_missing_links": [
        c.c_int32,
        c.POINTER(lrg_model),  # model
        c.POINTER(lrg_graph),  # graph
        c.c_uint64,  # count
        ndpointer(c.c_uint32, flags=("C", "A")),  # sources
        ndpointer(c.c_uint32, flags=("C", "A")),  # targets
        ndpointer(c.c_double, flags=("C", "A")),  # probabilities
        ndpointer(c.c_uint64, flags=("C", "A")),  # found
        c.POINTER(lrg_context),  # context
    ],
    "lrg_place_nodes": [
        c.c_int32,
        c.POINTER(lrg_model),  # model
        c.c_uint64,  # count
        ndpointer(c.c_uint64, flags=("C", "A")),  # offsets
        ndpointer(c.c_uint32, flags=("C", "A")),  # neighbours
        ndpointer(c.c_double, flags=("C", "A")),  # components
        c.POINTER(lrg_context),  # context
    ],
    "lrg_place_nodes_on_side": [
        c.c_int32,
        c.POINTER(lrg_model),  # model
        c.c_uint32,  # side
        c.c_uint64,  # count
        ndpointer(c.c_uint64, flags=("C", "A")),  # offsets
        ndpointer(c.c_uint32, flags=("C", "A")),  # neighbours
        ndpointer(c.c_double, flags=("C", "A")),  # components
        c.POINTER(lrg_context),  # context
    ],
    "lrg_predict_placed": [
        c.c_int32,
        c.POINTER(lrg_model),  # model
        c.c_uint64,  # count
        ndpointer(c.c_double, flags=("C", "A")),  # components
        ndpointer(c.c_double, flags=("C", "A")),  # probabilities
        c.POINTER(lrg_context),  # context
    ],
    "lrg_predict_placed_on_side": [
        c.c_int32,
        c.POINTER(lrg_model),  # model
        c.c_uint32,  # side
        c.c_uint64,  # count
        ndpointer(c.c_double, flags=("C", "A")),  # components
        ndpointer(c.c_double, flags=("C", "A")),  # probabilities
        c.POINTER(lrg_context),  # context
    ],
    "lrg_graphon": [
        c.c_int32,
        c.POINTER(lrg_model),  # model
        c.c_uint64,  # count
        ndpointer(c.c_double, flags=("C", "A")),  # u
        ndpointer(c.c_double, flags=("C", "A")),  # v
        ndpointer(c.c_double, flags=("C", "A")),  # values
        c.POINTER(lrg_context),  # context
    ],
    "lrg_graphon_grid": [
        c.c_int32,
        c.POINTER(lrg_model),  # model
        c.c_uint64,  # size
        ndpointer(c.c_double, flags=("C", "A")),  # values
        c.POINTER(lrg_context),  # context
    ],
    "lrg_graphon_components": [
        c.c_int32,
        c.POINTER(lrg_model),  # model
        c.c_uint64,  # count
        ndpointer(c.c_double, flags=("C", "A")),  # u
        ndpointer(c.c_double, flags=("C", "A")),  # components
        c.POINTER(lrg_context),  # context
    ],
    "lrg_graphon_components_on_side": [
        c.c_int32,
        c.POINTER(lrg_model),  # model
        c.c_uint32,  # side
        c.c_uint64,  # count
        ndpointer(c.c_double, flags=("C", "A")),  # u
        ndpointer(c.c_double, flags=("C", "A")),  # components
        c.POINTER(lrg_context),  # context
    ],
    "lrg_heat_map": [
        c.c_int32,
        c.POINTER(lrg_model),  # model
        c.c_uint64,  # size
        ndpointer(c.c_double, flags=("C", "A")),  # values
        c.POINTER(lrg_context),  # context
    ],
    "lrg_observed_heat_map": [
        c.c_int32,
        c.POINTER(lrg_model),  # model
        c.POINTER(lrg_graph),  # graph
        c.c_uint64,  # size
        ndpointer(c.c_double, flags=("C", "A")),  # values
        c.POINTER(lrg_context),  # context
    ],
    "lrg_colour_scale": [
        c.c_int32,
        c.c_uint64,  # count
        ndpointer(c.c_double, flags=("C", "A")),  # values
        ndpointer(c.c_double, flags=("C", "A")),  # top
        ndpointer(c.c_double, flags=("C", "A")),  # root
        c.POINTER(lrg_context),  # context
    ],
    "lrg_paper_graphon": [
        c.c_int32,
        c.c_uint32,  # id
        c.c_uint64,  # count
        ndpointer(c.c_double, flags=("C", "A")),  # u
        ndpointer(c.c_double, flags=("C", "A")),  # v
        ndpointer(c.c_double, flags=("C", "A")),  # values
        c.POINTER(lrg_context),  # context
    ],
    "lrg_motif_densities": [
        c.c_int32,
        c.POINTER(lrg_model),  # model
        c.POINTER(lrg_densities),  # densities
        c.POINTER(lrg_context),  # context
    ],
    "lrg_observed_motif_densities": [
        c.c_int32,
        c.POINTER(lrg_graph),  # graph
        c.c_uint64,  # seed
        c.POINTER(lrg_densities),  # densities
        c.POINTER(lrg_context),  # context
    ],
    "lrg_sample": [
        c.c_int32,
        c.POINTER(lrg_model),  # model
        c.c_uint64,  # nodes
        c.c_uint64,  # seed
        c.POINTER(lrg_draw),  # draw
        c.POINTER(lrg_context),  # context
    ],
    "lrg_sample_paper_graphon": [
        c.c_int32,
        c.c_uint32,  # id
        c.c_uint64,  # nodes
        c.c_double,  # sparsity
        c.c_uint64,  # seed
        c.POINTER(lrg_draw),  # draw
        c.POINTER(lrg_context),  # context
    ],
    "lrg_link_evidence_name": [
        c.c_char_p,
        c.c_uint64,  # index
    ],
    "lrg_predict_links": [
        c.c_int32,
        c.POINTER(lrg_graph),  # graph
        c.POINTER(lrg_link_query),  # query
        c.POINTER(lrg_links),  # links
        c.POINTER(lrg_context),  # context
    ],
    "lrg_find_communities": [
        c.c_int32,
        c.POINTER(lrg_model),  # model
        c.POINTER(lrg_graph),  # graph
        c.c_uint32,  # count
        c.c_uint64,  # seed
        c.POINTER(lrg_communities),  # communities
        c.POINTER(lrg_context),  # context
    ],
    "lrg_graphon_intervals": [
        c.c_int32,
        c.POINTER(lrg_model),  # model
        c.POINTER(lrg_graph),  # graph
        c.POINTER(lrg_interval_options),  # options
        c.POINTER(lrg_intervals),  # intervals
        c.POINTER(lrg_context),  # context
    ],
    "lrg_predict_intervals": [
        c.c_int32,
        c.POINTER(lrg_model),  # model
        c.POINTER(lrg_interval_options),  # options
        c.c_uint64,  # count
        ndpointer(c.c_uint32, flags=("C", "A")),  # sources
        ndpointer(c.c_uint32, flags=("C", "A")),  # targets
        ndpointer(c.c_double, flags=("C", "A")),  # bounds
        c.POINTER(lrg_context),  # context
    ],
    "lrg_component_band": [
        c.c_int32,
        c.POINTER(lrg_model),  # model
        c.POINTER(lrg_interval_options),  # options
        c.c_uint64,  # count
        ndpointer(c.c_double, flags=("C", "A")),  # u
        ndpointer(c.c_double, flags=("C", "A")),  # bounds
        c.POINTER(lrg_context),  # context
    ],
    "lrg_predictor_name": [
        c.c_char_p,
        c.c_uint64,  # index
    ],
    "lrg_check_name": [
        c.c_char_p,
        c.c_uint64,  # index
    ],
    "lrg_validate": [
        c.c_int32,
        c.POINTER(lrg_graph),  # graph
        c.POINTER(lrg_options),  # options
        c.POINTER(lrg_validation),  # validation
        c.POINTER(lrg_context),  # context
    ],
    "lrg_run": [
        c.c_int32,
        c.c_char_p,  # analysis
        c.POINTER(lrg_value),  # arguments
        c.c_void_p,  # result
        c.POINTER(lrg_context),  # context
    ],
    "lrg_find": [
        c.POINTER(lrg_value),
        c.POINTER(lrg_value),  # record
        c.c_char_p,  # path
    ],
    "lrg_result_free": [
        None,
        c.POINTER(lrg_value),  # result
    ],
}
