# Generated from include/lrgraphon.h by hosts/bindings/generate.py; do not edit.
# The structs are immutable, so they have C's layout. Pass one as `Ref(value)`.

const LRG_WARNING_NO_EDGES = 1
const LRG_WARNING_RANK_LOWERED = 2
const LRG_WARNING_NO_REAL_SOLUTION = 4
const LRG_WARNING_GUARD_STEPPED_DOWN = 8
const LRG_WARNING_INVISIBLE_COMPONENT = 16
const LRG_WARNING_SAMPLED_COUNTS = 32
const LRG_WARNING_NOT_CONVERGED = 64
const LRG_WARNING_RANK_CAPPED = 128
const LRG_WARNING_BELOW_NOISE = 256
const LRG_WARNING_VERY_SPARSE = 512
const LRG_WARNING_ALL_PAIRS_LINKED = 1024
const LRG_WARNING_ONLY_PAIRS = 2048
const LRG_WARNING_ONLY_STARS = 4096
const LRG_WARNING_UNUSED_OPTIONS = 8192
const LRG_WARNING_ONE_WAY_EDGES = 16384
const LRG_WARNING_NETWORKS_DIFFER = 32768
const LRG_WARNING_TIED_EIGENVALUES = 65536
const LRG_WARNING_UNEXPLAINED_TRIANGLES = 131072
const LRG_WARNING_DOMINANT_NODES = 262144
const LRG_WARNING_FEW_LINKS = 524288
const LRG_WARNING_FAINT_COMPONENTS = 1048576
const LRG_ALL_THREADS = 2147483647
const LRG_KERNEL_AUTO = 0
const LRG_KERNEL_PORTABLE = 1
const LRG_KERNEL_AVX2 = 2
const LRG_KERNEL_AVX512 = 3
const LRG_MAX_NODES = 2147483647
const LRG_DENSE = 1
const LRG_CSR = 2
const LRG_CSC = 3
const LRG_EDGES = 4
const LRG_BITS = 5
const LRG_UNDIRECTED = 0
const LRG_DIRECTED = 1
const LRG_BIPARTITE = 2
const LRG_F64 = 1
const LRG_F32 = 2
const LRG_I64 = 3
const LRG_I32 = 4
const LRG_U32 = 5
const LRG_U8 = 6
const LRG_MAX_RANK = 32
const LRG_RANK_LIMIT = 256
const LRG_MAX_MOMENT_RANK = 8
const LRG_METHOD_REFINED = 0
const LRG_METHOD_MOMENTS = 1
const LRG_COUNTS_AUTO = 0
const LRG_COUNTS_EXACT = 1
const LRG_COUNTS_WALKS = 2
const LRG_COUNTS_SAMPLED = 3
const LRG_CURVE_TERMS = 16
const LRG_NONE = 0
const LRG_U64 = 7
const LRG_BOOL = 8
const LRG_INDEX = 9
const LRG_TEXT = 10
const LRG_RECORD = 11
const LRG_LIST = 12
const LRG_TABLE = 13
const LRG_MATRIX = 14
const LRG_OUTPUT = 15
const LRG_OK = 0
const LRG_NULL_POINTER = 1
const LRG_INVALID_ARGUMENT = 2
const LRG_STRUCT_SIZE = 3
const LRG_MISSING_VALUE = 4
const LRG_INDEX_OUT_OF_RANGE = 5
const LRG_DECREASING_OFFSETS = 6
const LRG_SHORT_BUFFER = 7
const LRG_SIZE_OVERFLOW = 8
const LRG_WORKSPACE_TOO_SMALL = 9
const LRG_WORKSPACE_MISALIGNED = 10
const LRG_OUT_OF_MEMORY = 11
const LRG_COUNT_OVERFLOW = 12
const LRG_TOO_MUCH_WORK = 13
const LRG_KERNEL_UNAVAILABLE = 14
const LRG_INVALID_MODEL = 15
const LRG_CANCELLED = 16
const LRG_INTERNAL_ERROR = 17
const LRG_EDGE_WITHIN_SIDE = 18

Base.@kwdef struct lrg_graph
    size::UInt64 = sizeof(lrg_graph)
    nodes::UInt64 = 0
    layout::UInt32 = 0
    value_type::UInt32 = 0
    index_type::UInt32 = 0
    offset_type::UInt32 = 0
    values::Ptr{Cvoid} = C_NULL
    row_stride::Int64 = 0
    column_stride::Int64 = 0
    entries::UInt64 = 0
    offsets::Ptr{Cvoid} = C_NULL
    indices::Ptr{Cvoid} = C_NULL
    sources::Ptr{Cvoid} = C_NULL
    targets::Ptr{Cvoid} = C_NULL
    base::UInt64 = 0
    missing_as_zero::UInt32 = 0
    largest_component::UInt32 = 0
    kind::UInt32 = 0
    missing_as_unobserved::UInt32 = 0
    rows::UInt64 = 0
    sides::Ptr{UInt8} = C_NULL
    unobserved::Ptr{lrg_graph} = C_NULL
    absent_count::UInt64 = 0
    absent::Ptr{UInt32} = C_NULL
    next::Ptr{lrg_graph} = C_NULL
end

Base.@kwdef struct lrg_context
    size::UInt64 = sizeof(lrg_context)
    threads::UInt32 = 0
    kernel::UInt32 = 0
    workspace::Ptr{Cvoid} = C_NULL
    workspace_size::UInt64 = 0
    progress::Ptr{Cvoid} = C_NULL
    user_data::Ptr{Cvoid} = C_NULL
    needed::UInt64 = 0
    row::UInt64 = 0
    column::UInt64 = 0
    position::UInt64 = 0
    message::NTuple{256,UInt8} = ntuple(_ -> zero(UInt8), 256)
end

Base.@kwdef struct lrg_value
    name::Ptr{UInt8} = C_NULL
    type::UInt32 = 0
    dimensions::UInt32 = 0
    length::UInt64 = 0
    columns::UInt64 = 0
    data::Ptr{Cvoid} = C_NULL
    missing::Ptr{UInt8} = C_NULL
    bytes::UInt64 = 0
    by_column::UInt32 = 0
    reserved::UInt32 = 0
end

function lrg_version()
    address = entry_point(:lrg_version)
    return ccall(
        address,
        Ptr{UInt8},
        (),
    )
end

function lrg_run(analysis, arguments, result, context)
    address = entry_point(:lrg_run)
    return ccall(
        address,
        Int32,
        (Ptr{UInt8}, Ptr{lrg_value}, Ptr{Cvoid}, Ptr{lrg_context}),
        analysis,
        arguments,
        result,
        context,
    )
end

function lrg_result_free(result)
    address = entry_point(:lrg_result_free)
    return ccall(
        address,
        Cvoid,
        (Ptr{lrg_value},),
        result,
    )
end
