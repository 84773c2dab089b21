# Describes matrices to the library, copying only what it cannot read in place.

const CELL_TYPES = IdDict{Type,Int}(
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

# A matrix whose cells are edges. `by_rows` says that its transpose would be another network.
struct Adjacency
    cells::AbstractMatrix
    by_rows::Bool
end

function value_fields(kept, x::Adjacency)
    rows, columns = size(x.cells)
    if rows != columns && min(rows, columns) == 0
        throw(DimensionMismatch("a side of the network has no nodes: x is $rows by $columns"))
    end
    shape = rows == columns ? (nodes = rows, rows = 0) : (nodes = rows + columns, rows = rows)
    graph = lrg_graph(; shape..., layout_fields(kept, x.cells, x.by_rows || rows != columns)...)
    return (type = LRG_MATRIX, length = 1, data = lend(kept, [graph]))
end

function cell_fields(kept, x)
    cells = haskey(CELL_TYPES, eltype(x)) ? x : Float32[as_edge(cell) for cell in x]
    return (value_type = CELL_TYPES[eltype(cells)], values = lend(kept, cells))
end

function layout_fields(kept, x::Matrix, by_rows)
    strides = (row_stride = 1, column_stride = size(x, 1))
    return (; cell_fields(kept, x)..., layout = LRG_DENSE, strides...)
end

# Its bits run down the columns without padding, which C reads as the transpose.
function layout_fields(kept, x::BitMatrix, by_rows)
    words = (by_rows ? permutedims(x) : x).chunks
    return (layout = LRG_BITS, values = lend(kept, words), row_stride = size(x, 2))
end

function layout_fields(kept, x::SparseMatrixCSC{<:Any,I}, by_rows) where {I}
    T = haskey(INDEX_TYPES, I) ? I : Int64
    return (;
        cell_fields(kept, nonzeros(x))...,
        layout = LRG_CSC,
        base = 1,
        index_type = INDEX_TYPES[T],
        entries = min(length(rowvals(x)), length(nonzeros(x))),
        offsets = lend(kept, convert(Vector{T}, x.colptr)),
        indices = lend(kept, convert(Vector{T}, rowvals(x))),
    )
end

# Views and wrappers such as `Symmetric` are copied, and sparse ones stay sparse.
function layout_fields(kept, x::AbstractMatrix, by_rows)
    return layout_fields(kept, is_sparse(x) ? SparseMatrixCSC(sparse(x)) : Matrix(x), by_rows)
end

is_sparse(x) = x isa Banded || issparse(x) || (parent(x) !== x && is_sparse(parent(x)))

as_edge(cell::Number) = isnan(cell) ? NaN32 : Float32(!iszero(cell))
as_edge(::Missing) = NaN32
as_edge(cell) = throw(ArgumentError("x must hold numbers, not $(typeof(cell))"))
