# Networks and pairs as the library takes them, and nodes as it gives them.

# Named tuples of vectors, data frames and the like have their columns as properties.
function has_columns(x)
    names = propertynames(x)
    return !isempty(names) && all(name -> getproperty(x, name) isa AbstractVector, names)
end

is_network(x) = x isa AbstractMatrix || has_columns(x) || (x isa AbstractVector && all(is_row, x))
is_row(x) = x isa Union{Tuple,Pair,CartesianIndex} || (x isa NamedTuple && !has_columns(x))
is_pair(x) = is_row(x) || (x isa AbstractVector && !isempty(x) && all(is_name, x))
is_name(x) = x isa Union{Number,AbstractString,Symbol}

function as_table(x)
    has_columns(x) && return group(LRG_TABLE, [n => getproperty(x, n) for n in propertynames(x)])
    names = keys(first(x))
    if any(row -> keys(row) != names, x)
        throw(ArgumentError("the rows of a table must all have the same columns"))
    end
    return group(LRG_TABLE, [(n isa Symbol ? n : "") => getindex.(x, n) for n in names])
end

function as_network(x, by_rows, node_names = nothing)
    if x isa AbstractMatrix
        return (; matrix = Adjacency(x, by_rows), surely_matrix = true, node_names)
    elseif has_columns(x)
        return (table = as_table(x), nodes = node_names)
    elseif !(x isa AbstractVector)
        throw(ArgumentError("x must be a matrix, a table or a vector of those, not a $(typeof(x))"))
    end
    isempty(x) && throw(ArgumentError("x holds no network"))
    all(is_network, x) && return list(as_network(each, by_rows, node_names) for each in x)
    all(is_row, x) || throw(ArgumentError("the rows of x must be tuples, such as (1, 2)"))
    first(x) isa NamedTuple && return (table = as_table(x), nodes = node_names)
    return (table = as_table(Tuple.(x)), edges = true, nodes = node_names)
end

function as_pairs(listed)
    listed === nothing && return nothing
    has_columns(listed) && return as_table(listed)
    rows = vec(collect(listed))
    !isempty(rows) && all(row -> row isa NamedTuple, rows) && return as_table(rows)
    if any(row -> is_name(row) || length(row) != 2, rows)
        throw(ArgumentError("pairs must be like [(1, 2), (1, 3)]"))
    end
    return (source = getindex.(rows, 1), target = getindex.(rows, 2))
end

function as_unobserved(x)
    x isa AbstractMatrix && return as_network(x, true)
    one_each = x isa AbstractVector && !has_columns(x) && !isempty(x) && !is_pair(first(x))
    return one_each ? list(map(as_unobserved, x)) : as_pairs(x)
end

# Runs an analysis of the network `x`, of a fit, of both or of neither. Where its result has nodes,
# it gains their `node_names`.
function analyse(analysis, x = nothing, fit = nothing; options...)
    return analyse_with(Dict{Symbol,Any}(options), analysis, x, fit)
end

function analyse_with(arguments::Dict{Symbol,Any}, analysis, x, fit)
    fit === nothing || get!(() -> as_model(fit), arguments, :model)
    numbered = x isa Union{AbstractMatrix,AbstractVector{<:AbstractMatrix}} &&
               get(arguments, :node_names, nothing) === nothing
    x === nothing || add_network!(arguments, x, fit)
    result = call_library(analysis, arguments)
    described = get(result, :model, result)
    if fit !== nothing
        result[:node_names] = fit.node_names
    elseif haskey(described, :nodes)
        result[:node_names] = names_of(described, numbered)
    end
    return result
end

function add_network!(arguments, x, fit)
    fit === nothing || delete!(arguments, :directed)
    directed = get(arguments, :directed, false) === true
    bipartite = get(arguments, :bipartite, nothing)
    if x isa AbstractMatrix && size(x, 1) != size(x, 2) && (directed || bipartite === false)
        throw(DimensionMismatch("x must be a square matrix here, but its size is $(size(x))"))
    end
    by_rows = directed || bipartite === true || (fit !== nothing && fit.kind !== :undirected)
    arguments[:network] = as_network(x, by_rows, pop!(arguments, :node_names, nothing))
    arguments[:unobserved] = as_unobserved(get(arguments, :unobserved, nothing))
    # In an earlier release's fit of a largest component, only the names tell the rows that it kept.
    if fit isa GraphonFit && eltype(fit.node_names) == Int && x isa AbstractMatrix
        size(x, 1) > fit.nodes && get!(arguments[:model], :kept, fit.node_names)
    end
    return nothing
end

# In a matrix without names, the rows count from 1, and so do the columns if they are other nodes.
numbering(rows, nodes) = [1:rows; 1:nodes-rows]

function names_of(described, numbered)
    if numbered && haskey(described, :sides)
        return numbering(count(iszero, described[:sides]), described[:nodes])
    end
    haskey(described, :node_names) || return numbering(0, described[:nodes])
    return described[described[:naming] == "numbers" ? :node_numbers : :node_names]
end

# The rows of a result's links, with their nodes by name.
function links_of(result)
    links, names = result[:links], result[:node_names]
    return table_rows(merge(links, (source = names[links.source], target = names[links.target])))
end
