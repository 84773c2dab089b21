# Describes a matrix to the library, copying only what it cannot read in place.

# A `Dict` is not safe to precompile with types as keys, since their hashes may change.
const VALUE_TYPES = IdDict{Type,Int}(
    Float64 => LRG_F64,
    Float32 => LRG_F32,
    Int64 => LRG_I64,
    Int32 => LRG_I32,
    Int8 => LRG_U8,
    UInt8 => LRG_U8,
    Bool => LRG_U8,
)
const INDEX_TYPES = IdDict{Type,Int}(Int64 => LRG_I64, Int32 => LRG_I32, UInt32 => LRG_U32)

const Banded = Union{Diagonal,Bidiagonal,Tridiagonal,SymTridiagonal}

struct Network
    graph::Base.RefValue{lrg_graph}
    borrowed::Any
end

function read_network(x::AbstractMatrix; na = :error, largest_component::Bool = false)
    if size(x, 1) != size(x, 2)
        throw(DimensionMismatch("x must be a square matrix, but its size is $(size(x))"))
    end
    shared = (
        nodes = size(x, 1),
        missing_as_zero = one_of(na, "na", (error = 0, zero = 1)),
        largest_component = largest_component,
    )
    return describe_matrix(x, shared)
end

function describe_matrix(x::Matrix, shared)
    cells = readable(x)
    graph = lrg_graph(;
        shared...,
        missing_as_zero = shared.missing_as_zero != 0 || lacks_only_diagonal(cells),
        layout = LRG_DENSE,
        value_type = VALUE_TYPES[eltype(cells)],
        values = pointer(cells),
        row_stride = 1,
        column_stride = size(x, 1),
    )
    return Network(Ref(graph), cells)
end

# Its bits run down the columns without padding, which C reads as the transpose: the same graph.
function describe_matrix(x::BitMatrix, shared)
    words = x.chunks
    graph = lrg_graph(;
        shared...,
        layout = LRG_BITS,
        values = pointer(words),
        row_stride = size(x, 1),
    )
    return Network(Ref(graph), words)
end

function describe_matrix(x::SparseMatrixCSC, shared)
    offsets = readable_indices(x.colptr)
    indices = readable_indices(rowvals(x))
    cells = readable(nonzeros(x))
    graph = lrg_graph(;
        shared...,
        missing_as_zero = shared.missing_as_zero != 0 || lacks_only_diagonal(x, cells),
        layout = LRG_CSC,
        base = 1,
        value_type = VALUE_TYPES[eltype(cells)],
        index_type = INDEX_TYPES[eltype(indices)],
        entries = min(length(indices), length(cells)),
        values = pointer(cells),
        offsets = pointer(offsets),
        indices = pointer(indices),
    )
    return Network(Ref(graph), (offsets, indices, cells))
end

# Views and wrappers such as `Symmetric` are copied, and sparse ones stay sparse.
function describe_matrix(x::AbstractMatrix, shared)
    plain = is_sparse(x) ? SparseMatrixCSC(sparse(x)) : Matrix(x)
    return describe_matrix(plain, shared)
end

is_sparse(x) = x isa Banded || issparse(x) || (parent(x) !== x && is_sparse(parent(x)))

readable(cells) = haskey(VALUE_TYPES, eltype(cells)) ? cells : Float32[as_edge(c) for c in cells]
readable_indices(indices) = haskey(INDEX_TYPES, eltype(indices)) ? indices : Vector{Int64}(indices)

as_edge(cell::Number) = isnan(cell) ? NaN32 : Float32(!iszero(cell))
as_edge(::Missing) = NaN32
as_edge(cell) = throw(ArgumentError("x must hold numbers, not $(typeof(cell))"))

is_missing(cell) = isnan(cell) || cell === typemin(Int32)

# Loops are dropped anyway, so missing cells on the diagonal do no harm. One off it is refused
# here, where the library might name one on it.
function lacks_only_diagonal(cells::Matrix)
    any(k -> is_missing(cells[k, k]), axes(cells, 1)) || return false
    for column in axes(cells, 2), row in axes(cells, 1)
        row != column && is_missing(cells[row, column]) && throw(missing_cell(row, column))
    end
    return true
end

function lacks_only_diagonal(x::SparseMatrixCSC, cells)
    any(is_missing, cells) || return false
    for column in axes(x, 2), entry in nzrange(x, column)
        row = rowvals(x)[entry]
        row != column && is_missing(cells[entry]) && throw(missing_cell(row, column))
    end
    return true
end

# The row of `x` that each node of the graph comes from.
function kept_rows(network::Network, threads)
    graph = network.graph[]
    graph.largest_component == 0 && return collect(1:Int(graph.nodes))
    return with_result(lrg_summary()) do result
        call_library(lrg_describe, network.graph, result; borrowed = network, threads)
        described = result[]
        copied_nodes(described.kept, described.nodes)
    end
end
