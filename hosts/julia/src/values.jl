# Julia's values as the library's, and back.

# A `Dict` is not safe to precompile with types as keys, since their hashes may change.
const ITEM_TYPES = IdDict{Type,Int}(
    Float64 => LRG_F64,
    Int64 => LRG_I64,
    Int32 => LRG_I32,
    UInt64 => LRG_U64,
    UInt8 => LRG_U8,
    Bool => LRG_BOOL,
)

# Values that are passed together: `type` is LRG_RECORD, LRG_LIST or LRG_TABLE.
struct Group
    type::Int
    members::Vector{Pair{String,Any}}
end

function group(type, @nospecialize(named))
    return Group(type, Pair{String,Any}[string(name) => x for (name, x) in named])
end

list(@nospecialize(items)) = group(LRG_LIST, ["" => item for item in items])

# An array for the library to fill.
struct Output
    cells::Array{Float64}
end

# `kept` holds all that the values point to, until the call is over.
function lend(kept::Vector{Any}, data)
    push!(kept, data)
    return pointer(data)
end

function encode(kept, name::String, @nospecialize(x))
    label = isempty(name) ? C_NULL : lend(kept, name)
    return lrg_value(; name = label, value_fields(kept, x)...)
end

value_fields(kept, ::Nothing) = (type = LRG_NONE,)
value_fields(kept, x::AbstractVector{<:NamedTuple}) = value_fields(kept, list(x))
value_fields(kept, x::Union{Tuple,AbstractSet}) = value_fields(kept, collect(x))
value_fields(kept, x) = merge(value_fields(kept, [x]), (dimensions = 0,))

function value_fields(kept, @nospecialize(x::Union{NamedTuple,AbstractDict}))
    return value_fields(kept, group(LRG_RECORD, pairs(x)))
end

function value_fields(kept, x::Output)
    return (type = LRG_OUTPUT, length = length(x.cells), data = lend(kept, x.cells))
end

function value_fields(kept, x::Group)
    members = lrg_value[encode(kept, name, member) for (name, member) in x.members]
    return (type = x.type, length = length(members), data = lend(kept, members))
end

function value_fields(kept, x::AbstractVecOrMat)
    may_lack = Missing <: eltype(x) || Nothing <: eltype(x)
    return (;
        item_fields(kept, may_lack ? filled(x) : x)...,
        dimensions = ndims(x),
        length = size(x, 1),
        columns = ndims(x) == 2 ? size(x, 2) : 0,
        by_column = ndims(x) == 2,
        missing = may_lack ? lend(kept, UInt8[is_gap(item) for item in x]) : C_NULL,
    )
end

is_gap(item) = item === missing || item === nothing

# Gaps take the value of another item, so that the array gets the type that the rest have.
function filled(x)
    all(is_gap, x) && return zeros(size(x))
    stand_in = x[findfirst(!is_gap, x)]
    return map(item -> is_gap(item) ? stand_in : item, x)
end

function item_fields(kept, x::AbstractArray{T}) where {T}
    if haskey(ITEM_TYPES, T)
        return (type = ITEM_TYPES[T], data = lend(kept, convert(Array{T}, x)))
    elseif all(item -> item isa Integer && typemin(Int64) <= item <= typemax(Int64), x)
        return item_fields(kept, Array{Int64}(x))
    elseif T <: Real && !(T <: Integer)
        return item_fields(kept, Array{Float64}(x))
    end
    text = sprint(io -> foreach(item -> print(io, item, '\0'), x))
    return (type = LRG_TEXT, data = lend(kept, text), bytes = sizeof(text))
end

# A record or a table becomes a named tuple, and positions count from 1.
function decode(value::lrg_value)
    value.type == LRG_LIST && return map(decode, viewed(lrg_value, value.data, value.length))
    if value.type in (LRG_RECORD, LRG_TABLE)
        members = decoded_members(value)
        return NamedTuple{Tuple(first.(members))}(Tuple(last.(members)))
    end
    rows = value.dimensions == 0 ? 1 : Int(value.length)
    items = decoded_items(value, value.dimensions == 2 ? rows * Int(value.columns) : rows)
    value.dimensions == 2 && return permutedims(reshape(items, Int(value.columns), rows))
    return value.dimensions == 0 ? only(items) : copy(items)
end

function decoded_members(record::lrg_value)
    members = filter(m -> m.type != LRG_NONE, viewed(lrg_value, record.data, record.length))
    return Pair{Symbol,Any}[Symbol(unsafe_string(m.name)) => decode(m) for m in members]
end

function decoded_items(value::lrg_value, n)
    value.type == LRG_INDEX && return viewed(UInt32, value.data, n) .+ 1
    if value.type == LRG_TEXT
        text = String(copy(viewed(UInt8, value.data, value.bytes)))
        return String.(split(text, '\0')[1:n])
    end
    return viewed(findfirst(==(value.type), ITEM_TYPES), value.data, n)
end

viewed(T, address, n) = n == 0 ? T[] : unsafe_wrap(Array, Ptr{T}(address), Int(n))

# The rows of a decoded table.
table_rows(table::NamedTuple) = map((cells...) -> NamedTuple{keys(table)}(cells), table...)
