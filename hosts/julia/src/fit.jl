# Fitting, and the fit.

const RankTrial = NamedTuple{(:eigenvalues, :residual),Tuple{Vector{Float64},Float64}}

"""
What `fit_graphon` returns: a `GraphonFit`, or a `NetworkFit` with the same properties. Both also have

- `kind`: `:undirected`, `:directed` or `:bipartite`;
- `sides`: if bipartite, 0 for each node that is a row of the matrix and 1 for each column;
- `receiving`, `receiving_order`: if directed, the nodes as receivers, while `components` and
  `order` are the senders';
- `networks`, `unobserved`: how many networks were fitted, and their unobserved pairs.
"""
abstract type AbstractGraphonFit end

"""
A fitted model, which is plain data. The probability of an edge between the nodes of rows `i` and
`j` is `sum(eigenvalues .* components[i, :] .* components[j, :])`, clamped to [0, 1].

`node_names` is each node's row in the matrix that was fitted, and functions take and return nodes
by those numbers. `order` lists the rows of `components` along the graphon's axis. The fields from
`edges` on tell what was read and how the method decided, as `lrg_report` does in the C header.
"""
Base.@kwdef struct GraphonFit <: AbstractGraphonFit
    nodes::Int
    rank::Int
    eigenvalues::Vector{Float64}
    components::Matrix{Float64}
    node_names::Vector{Int}
    order::Vector{Int}
    smoothed::Bool
    method::Symbol
    seed::UInt64
    warnings::Vector{String}
    edges::Int
    loops::Int
    repeats::Int
    one_way::Int
    missing::Int
    converged::Bool
    iterations::Int
    residual::Float64
    reference::Union{Int,Nothing}
    spectrum::Vector{Float64}
    noise_edge::Vector{Float64}
    shrinkage::Float64
    counts::Union{Symbol,Nothing}
    cycle_errors::Vector{Float64}
    rank_trials::Vector{RankTrial}
    means::Vector{Float64}
end

# A new field would make the fits that users have serialized unreadable. So `GraphonFit` stands for
# one undirected network with every pair observed, and `NetworkFit` adds what the others need.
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
    return haskey(PLAIN, name) ? PLAIN[name] : getfield(fit, name)
end

function Base.getproperty(fit::NetworkFit, name::Symbol)
    added = getfield(fit, :added)
    return haskey(added, name) ? added[name] : getproperty(getfield(fit, :common), name)
end

function Base.propertynames(::AbstractGraphonFit, private::Bool = false)
    return (fieldnames(GraphonFit)..., keys(PLAIN)...)
end

function Base.show(io::IO, fit::AbstractGraphonFit)
    kind = fit.kind === :undirected ? "" : "$(fit.kind), "
    print(io, "GraphonFit: $(kind)$(fit.nodes) nodes, $(fit.edges) edges; $(fit.method), ")
    shown = first(fit.eigenvalues, LRG_MAX_RANK)
    print(io, "rank $(fit.rank); eigenvalues ", round.(shown; sigdigits = 4))
    fit.rank > length(shown) && print(io, " and $(fit.rank - length(shown)) more")
    return nothing
end

"""
    fit_graphon(x; rank, max_rank, method, directed, bipartite, unobserved, na, largest_component,
                counts, guarded, tau, reference, seed, threads, progress) -> AbstractGraphonFit

Fit a low-rank graphon to the matrix `x`, whose nonzero cells are edges. A vector of matrices of one
size gives one fit of their common probabilities.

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
- `threads`: how many to use, which never changes the result; `nothing` uses every processor.
- `progress`: a function that hears the share done. An exception from it stops the fit.
"""
function fit_graphon(
    x::Matrices;
    rank = nothing,
    max_rank = LRG_RANK_LIMIT,
    method = :refined,
    counts = :auto,
    guarded = true,
    tau = nothing,
    reference = nothing,
    seed = 0,
    threads = nothing,
    progress = nothing,
    reading...,
)
    options = read_options(; method, rank, max_rank, counts, guarded, tau, reference, seed)
    return fit_network(read_network(x; reading...), options, method, threads, progress)
end

function fit_network(network::Network, options::lrg_options, method, threads, progress)
    reported = Ref(lrg_report())
    return with_result(lrg_model()) do result
        arguments = (network.graph, Ref(options), result, reported)
        call_library(lrg_fit, arguments...; borrowed = network, threads, progress)
        node_names = node_names_of(network, threads)
        common = read_fit(result[], reported[], node_names, method, options.seed)
        added = read_added(result[], reported[])
        added == PLAIN ? common : NetworkFit(common, added)
    end
end

function read_added(model::lrg_model, report::lrg_report)
    directed = model.kind == LRG_DIRECTED
    ordered = model.receiving_order != C_NULL
    return (
        kind = kind_name(model.kind),
        sides = model.kind == LRG_BIPARTITE ? copied(model.sides, model.nodes) : nothing,
        receiving = directed ? copied_table(model.receiving, model.nodes, model.rank) : nothing,
        receiving_order = ordered ? copied_nodes(model.receiving_order, model.nodes) : nothing,
        networks = Int(report.networks),
        unobserved = Int(report.unobserved),
    )
end

function read_fit(model::lrg_model, report::lrg_report, node_names, method, seed)
    counted = report.counts != LRG_COUNTS_AUTO
    sampled = report.counts == LRG_COUNTS_SAMPLED
    return GraphonFit(
        nodes = model.nodes,
        rank = model.rank,
        eigenvalues = copied(model.eigenvalues, model.rank),
        components = copied_table(model.components, model.nodes, model.rank),
        node_names = node_names,
        order = copied_nodes(model.order, model.nodes),
        smoothed = model.smoothed != 0,
        method = method,
        seed = seed,
        warnings = issue_warnings(report.warnings),
        edges = report.edges,
        loops = report.loops,
        repeats = report.repeats,
        one_way = report.one_way,
        missing = report.missing,
        converged = report.converged != 0,
        iterations = report.iterations,
        residual = report.residual,
        reference = report.reference == 0 ? nothing : Int(report.reference),
        spectrum = copied(report.full_spectrum, report.full_spectrum_length),
        noise_edge = copied(report.full_noise_edge, report.full_spectrum_length),
        shrinkage = report.shrinkage,
        counts = counted ? count_name(report.counts) : nothing,
        cycle_errors = first_values(report.cycle_errors, sampled ? report.rank : 0),
        rank_trials = read_trials(report),
        means = first_values(report.means, counted ? report.rank : 0),
    )
end

function read_trials(report::lrg_report)
    trials = RankTrial[]
    for t in 1:Int(report.trials)
        before = LRG_MAX_MOMENT_RANK * (t - 1)
        found = Float64[report.trial_eigenvalues[before+k] for k in 1:Int(report.trial_ranks[t])]
        push!(trials, (eigenvalues = found, residual = report.trial_residuals[t]))
    end
    return trials
end

function issue_warnings(bits::UInt64)
    messages = String[]
    while bits != 0
        message = unsafe_string(lrg_warning_message(bits))
        @warn message
        push!(messages, message)
        bits &= bits - one(bits)
    end
    return messages
end
