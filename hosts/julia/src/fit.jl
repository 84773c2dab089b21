# Fitting, and the fit.

const RankTrial = NamedTuple{(:eigenvalues, :residual),Tuple{Vector{Float64},Float64}}

"""
What `fit_graphon` returns: a `GraphonFit`, or a `NetworkFit` with the same properties.
Both also have

- `kind`: `:undirected`, `:directed` or `:bipartite`;
- `sides`: if bipartite, 0 for each node that is a row of the matrix and 1 for each column;
- `receiving`, `receiving_order`: if directed, the nodes as receivers, while `components` and
  `order` are the senders';
- `networks`, `unobserved`: how many networks were fitted, and their unobserved pairs;
- `curve`, `positions`, `position_errors`: if the nodes lie on a smooth curve, its Legendre
  coefficients, each node's place on it from 0 to 1, and their standard errors; else `nothing`.
  If directed, these are the senders', beside `receiving_positions` and `receiving_position_errors`.
"""
abstract type AbstractGraphonFit end

"""
A fitted model, which is plain data. The probability of an edge between the nodes of rows `i` and
`j` is `sum(eigenvalues .* components[i, :] .* components[j, :])`, clamped to [0, 1].

Functions take and return nodes by their `node_names`, which for a matrix are its row numbers.
`order` lists the rows of `components` along the graphon's axis. The fields from `edges` on tell
what was read and how the method decided. Any other part of the model is a property too.
"""
Base.@kwdef struct GraphonFit <: AbstractGraphonFit
    # Serialized fits of earlier releases have the fields before `parts`, in this order. The
    # defaults stand for what a model file may lack.
    nodes::Int
    rank::Int
    eigenvalues::Vector{Float64}
    components::Matrix{Float64}
    node_names::Union{Vector{Int},Vector{String}}
    order::Vector{Int} = Int[]
    smoothed::Bool = false
    method::Symbol = :refined
    seed::UInt64 = 0
    warnings::Vector{String} = String[]
    edges::Int = 0
    loops::Int = 0
    repeats::Int = 0
    one_way::Int = 0
    missing::Int = 0
    converged::Bool = true
    iterations::Int = 0
    residual::Float64 = 0.0
    reference::Union{Int,Nothing} = nothing
    spectrum::Vector{Float64} = Float64[]
    noise_edge::Vector{Float64} = Float64[]
    shrinkage::Float64 = 0.0
    counts::Union{Symbol,Nothing} = nothing
    cycle_errors::Vector{Float64} = Float64[]
    rank_trials::Vector{RankTrial} = RankTrial[]
    means::Vector{Float64} = Float64[]
    parts::Dict{Symbol,Any} = Dict{Symbol,Any}()
end

const FIELDS = fieldnames(GraphonFit)[1:end-1]

# These parts are `nothing` in a fit that lacks them.
const OF_CURVE =
    (:curve, :positions, :position_errors, :receiving_positions, :receiving_position_errors)

# A `GraphonFit` is of one undirected network with every pair observed.
const PLAIN = (
    kind = :undirected,
    sides = nothing,
    receiving = nothing,
    receiving_order = nothing,
    networks = 1,
    unobserved = 0,
)

"""
The fit of a directed, bipartite, partly observed or repeated network. See `AbstractGraphonFit`.
"""
struct NetworkFit <: AbstractGraphonFit
    common::GraphonFit
    added::NamedTuple
end

function Base.getproperty(fit::GraphonFit, name::Symbol)
    hasfield(GraphonFit, name) && return getfield(fit, name)
    haskey(PLAIN, name) && return PLAIN[name]
    return get(() -> name in OF_CURVE ? nothing : getfield(fit, name), fit.parts, name)
end

function Base.getproperty(fit::NetworkFit, name::Symbol)
    added = getfield(fit, :added)
    return haskey(added, name) ? added[name] : getproperty(getfield(fit, :common), name)
end

function Base.propertynames(fit::AbstractGraphonFit, private::Bool = false)
    return (FIELDS..., keys(PLAIN)..., union(OF_CURVE, sort!(collect(keys(fit.parts))))...)
end

function Base.show(io::IO, fit::AbstractGraphonFit)
    kind = fit.kind === :undirected ? "" : "$(fit.kind), "
    print(io, "GraphonFit: $(kind)$(fit.nodes) nodes, $(fit.edges) edges; $(fit.method), ")
    shown = first(fit.eigenvalues, LRG_MAX_RANK)
    print(io, "rank $(fit.rank); eigenvalues ", round.(shown; sigdigits = 4))
    fit.rank > length(shown) && print(io, " and $(fit.rank - length(shown)) more")
    return nothing
end

function Base.show(io::IO, ::MIME"text/plain", fit::AbstractGraphonFit)
    return print(io, rstrip(analyse("summary", nothing, fit)[:summary]))
end

# Every part of the library's model is kept, whether or not this package knows its name.
function as_fit(result)
    parts = Dict{Symbol,Any}(pairs(result[:model]))
    parts[:node_names] = result[:node_names]
    foreach(name -> delete!(parts, name), (:naming, :node_numbers))
    for name in intersect((:kind, :method, :counts), keys(parts))
        parts[name] = Symbol(parts[name])
    end
    added = (; (name => pop!(parts, name, plain) for (name, plain) in pairs(PLAIN))...)
    fields = [name => pop!(parts, name) for name in FIELDS if haskey(parts, name)]
    common = GraphonFit(; fields..., parts)
    return added == PLAIN ? common : NetworkFit(common, added)
end

function as_model(fit::AbstractGraphonFit)
    model = Dict{Symbol,Any}(name => getproperty(fit, name) for name in propertynames(fit))
    isempty(fit.order) && delete!(model, :order)
    if fit.node_names == 1:fit.nodes
        delete!(model, :node_names)
    elseif fit.sides !== nothing && fit.node_names == numbering(count(iszero, fit.sides), fit.nodes)
        model[:node_names] = string.(ifelse.(fit.sides .== 0, "L:", "R:"), fit.node_names)
    end
    return model
end

"""
    fit_graphon(x; rank, max_rank, method, directed, bipartite, unobserved, na, largest_component,
                counts, guarded, tau, reference, seed, node_names, columns, weight, min_weight,
                threads, progress) -> AbstractGraphonFit

Fit a low-rank graphon to `x`: a matrix whose nonzero cells are edges, or a table, such as a named
tuple of columns, a data frame or a vector of pairs. A vector of networks gives one fit of their
common probabilities.

- `rank`: up to `max_rank`, or 8 for moments; `nothing` chooses it from the network.
- `max_rank`: the highest rank that may be chosen or given: 256, or less.
- `method`: `:refined`, a denoised spectral embedding, or `:moments`, the paper's estimator.
- `directed`: whether an edge goes from its row to its column, or both ways.
- `bipartite`: whether rows and columns are different nodes; `nothing` says so unless `x` is square.
  A pair of nodes is then a row number and a column number.
- `unobserved`: pairs that count as neither edge nor non-edge, even if `x` links them: a vector of
  pairs or a mask, or for several networks a vector with one of those for each.
- `counts`: how moments counts: `:auto`, `:exact`, `:walks` or `:sampled`.
- `guarded`: whether moments drops components that the network does not bear out.
- `tau`: the eigenvalue ratio at which moments stops raising the rank; `nothing` means 0.2.
- `reference`: the component that orders the nodes; `nothing` leaves it to the method.
- `seed`: decides every random choice.
- `na`: `:error` refuses a `NaN` or `missing` cell off the diagonal, `:zero` reads it as no edge, and
  `:unobserved` as an unobserved pair.
- `largest_component`: whether to keep only the largest connected component of one undirected
  network with every pair observed.
- `node_names`: the names of a matrix's rows, and then of its columns if those are other nodes;
  or all the nodes of a table, those without edges too.
- `columns`: a table's two columns of nodes, by name or position; `nothing` finds them.
- `weight`, `min_weight`: a table's column in which 0 means no edge, and the least weight of an edge.
- `threads`: how many to use, which never changes the result; `nothing` uses every processor.
- `progress`: a function that hears the share done. An exception from it stops the fit.
"""
fit_graphon(x; options...) = as_fit(analyse("fit", x; options...))
