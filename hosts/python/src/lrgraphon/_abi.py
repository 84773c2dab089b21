# Generated from include/lrgraphon.h by hosts/bindings/generate.py; do not edit.

import ctypes as c
from typing import Any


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
LRG_WARNING_FEW_LINKS = 524288
LRG_WARNING_FAINT_COMPONENTS = 1048576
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
LRG_CURVE_TERMS = 16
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
    "lrg_run": [
        c.c_int32,
        c.c_char_p,  # analysis
        c.POINTER(lrg_value),  # arguments
        c.c_void_p,  # result
        c.POINTER(lrg_context),  # context
    ],
    "lrg_result_free": [
        None,
        c.POINTER(lrg_value),  # result
    ],
}
