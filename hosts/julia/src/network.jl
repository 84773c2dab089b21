# Describes matrices to the library, copying only what it cannot read in place.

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

# One matrix, or several on the same nodes.
const Matrices = Union{AbstractMatrix,AbstractVector{<:AbstractMatrix}}

const KINDS = (undirected = LRG_UNDIRECTED, directed = LRG_DIRECTED, bipartite = LRG_BIPARTITE)

kind_name(code) = first(name for (name, value) in pairs(KINDS) if value == code)

struct Network
    # A graph for each matrix, which points to the next. C is given the first.
    graph::Vector{lrg_graph}
    borrowed::Any
end

as_list(x::AbstractMatrix) = [x]
as_list(x::AbstractVector) = isempty(x) ? throw(ArgumentError("x holds no network")) : x

function read_network(
    x::Matrices;
    directed::Bool = false,
    bipartite::Union{Bool,Nothing} = nothing,
    unobserved = nothing,
    na = :error,
    largest_component::Bool = false,
)
    matrices = as_list(x)
    shape = size(first(matrices))
    if any(matrix -> size(matrix) != shape, matrices)
        throw(DimensionMismatch("the matrices of x must have one size"))
    end
    two_sided = is_two_sided(shape, directed, bipartite)
    sizes = (nodes = two_sided ? sum(shape) : shape[1], rows = two_sided ? shape[1] : 0)
    one_of(na, "na", (error = 0, zero = 1, unobserved = 2))
    masks = read_masks(unobserved, shape, length(matrices))
    chain = Vector{lrg_graph}(undef, length(matrices))
    listed = Vector{lrg_graph}(undef, length(matrices))
    borrowed = Any[listed]
    for (k, matrix) in enumerate(matrices)
        if masks[k] !== nothing
            listed[k], arrays = describe_matrix(masks[k], sizes)
            push!(borrowed, arrays)
        end
        shared = (
            nodes = sizes.nodes,
            rows = sizes.rows,
            kind = two_sided ? LRG_BIPARTITE : directed ? LRG_DIRECTED : LRG_UNDIRECTED,
            missing_as_zero = na === :zero,
            missing_as_unobserved = na === :unobserved,
            largest_component = largest_component,
            unobserved = masks[k] === nothing ? C_NULL : pointer(listed, k),
            next = k == length(chain) ? C_NULL : pointer(chain, k + 1),
        )
        chain[k], arrays = describe_matrix(matrix, shared)
        push!(borrowed, arrays)
    end
    return Network(chain, borrowed)
end

function is_two_sided(shape, directed, bipartite)
    if directed && bipartite === true
        throw(ArgumentError("a network cannot be both bipartite and directed"))
    elseif shape[1] != shape[2] && (directed || bipartite === false)
        throw(DimensionMismatch("x must be a square matrix here, but its size is $shape"))
    end
    two_sided = bipartite === true || shape[1] != shape[2]
    if two_sided && minimum(shape) == 0
        throw(DimensionMismatch("a side of the network has no nodes: the size of x is $shape"))
    end
    return two_sided
end

# A matrix or `nothing` for each network.
function read_masks(unobserved, shape, networks)
    one_each = unobserved isa AbstractVector && !isempty(unobserved) && !is_pair(first(unobserved))
    one_each || return fill(as_mask(unobserved, shape), networks)
    if length(unobserved) != networks
        throw(ArgumentError("unobserved must be pairs, a mask, or one of those for each network"))
    end
    return Any[as_mask(each, shape) for each in unobserved]
end

is_pair(pair) = pair isa Union{Tuple,Pair,CartesianIndex,AbstractVector{<:Integer}}

as_mask(::Nothing, shape) = nothing

function as_mask(mask::AbstractMatrix, shape)
    size(mask) == shape && return mask
    throw(DimensionMismatch("a mask of unobserved pairs must have the size of x"))
end

function as_mask(node_pairs, shape)
    rows, columns = pair_ends(node_pairs)
    return sparse(rows, columns, fill(true, length(rows)), shape[1], shape[2])
end

# The first nodes and the second.
function pair_ends(node_pairs)
    firsts = Int[]
    seconds = Int[]
    for pair in node_pairs
        length(pair) == 2 || throw(ArgumentError("pairs must be like [(1, 2), (1, 3)]"))
        push!(firsts, pair[1])
        push!(seconds, pair[2])
    end
    return firsts, seconds
end

# Each method gives a graph, and the arrays that it points to.
function describe_matrix(x::Matrix, shared)
    cells = readable(x)
    graph = lrg_graph(;
        shared...,
        layout = LRG_DENSE,
        value_type = VALUE_TYPES[eltype(cells)],
        values = pointer(cells),
        row_stride = 1,
        column_stride = size(x, 1),
    )
    return graph, cells
end

# Its bits run down the columns without padding, which C reads as the transpose.
function describe_matrix(x::BitMatrix, shared)
    symmetric = get(shared, :kind, nothing) == LRG_UNDIRECTED
    words = (symmetric ? x : permutedims(x)).chunks
    graph = lrg_graph(;
        shared...,
        layout = LRG_BITS,
        values = pointer(words),
        row_stride = size(x, 2),
    )
    return graph, words
end

function describe_matrix(x::SparseMatrixCSC, shared)
    offsets = readable_indices(x.colptr)
    indices = readable_indices(rowvals(x))
    cells = readable(nonzeros(x))
    graph = lrg_graph(;
        shared...,
        layout = LRG_CSC,
        base = 1,
        value_type = VALUE_TYPES[eltype(cells)],
        index_type = INDEX_TYPES[eltype(indices)],
        entries = min(length(indices), length(cells)),
        values = pointer(cells),
        offsets = pointer(offsets),
        indices = pointer(indices),
    )
    return graph, (offsets, indices, cells)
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

# The row of `x`, or on side 1 the column, that each node of the graph comes from.
function node_names_of(network::Network, threads)
    graph = first(network.graph)
    rows = Int(graph.rows)
    graph.largest_component == 0 && return vcat(collect(1:rows), collect(1:Int(graph.nodes)-rows))
    return with_result(lrg_summary()) do result
        call_library(lrg_describe, network.graph, result; borrowed = network, threads)
        described = result[]
        copied_nodes(described.kept, described.nodes)
    end
end

# The library's number for each node on a side. The first `rows` names are those of side 0, unless
# that is 0 and there are no sides.
function node_numbers(node_names, rows, nodes, side)
    before = side == 1 ? rows : 0
    last_place = side == 0 && rows > 0 ? rows : length(node_names)
    names = view(node_names, before+1:last_place)
    numbers = UInt32[]
    for node in nodes
        found = searchsorted(names, node)
        isempty(found) && throw(ArgumentError("$node is not a node of the network"))
        push!(numbers, before + first(found) - 1)
    end
    return numbers
end

function pair_numbers(node_names, rows, node_pairs)
    firsts, seconds = pair_ends(node_pairs)
    return node_numbers(node_names, rows, firsts, 0), node_numbers(node_names, rows, seconds, 1)
end
