# The analyses of a network. Each result keeps its fields in their released order.

const MOTIFS = (:edge, :two_star, :three_star, :triangle, :four_cycle, :five_cycle, :transitivity)

picked(result, names...) = NamedTuple{names}(map(name -> result[name], names))

# The fit that an analysis was given, or else the one that it made.
fit_of(result, fit) = fit === nothing ? as_fit(result) : fit

"""
    predict_links(x; top = 10, pairs, nodes, hidden_share = 0.1, directed, bipartite, unobserved,
                  na, seed, threads, progress)

Find the `top` likeliest links that the network `x` lacks, overall or for each of `nodes`, or score
the given `pairs` in their order. `hidden_share` is the share of the true edges that `x` lacks. The
other arguments are those of `fit_graphon`.

The result's `links` each have a `source`, a `target` and the `probability` that they are a hidden
edge. `auc` tells how well the predictor found `hidden_edges` edges that it hid from itself,
`model_auc` how well the low-rank model alone did, and `importances` which evidence mattered.
"""
function predict_links(x; pairs = nothing, nodes = nothing, options...)
    asked = nodes === nothing || is_name(nodes) ? nodes : vec(collect(nodes))
    result = analyse("links", x; pairs = as_pairs(pairs), nodes = asked, options...)
    return (;
        links = links_of(result),
        picked(result, :hidden_share, :auc, :model_auc, :hidden_edges)...,
        importances = Dict{Symbol,Float64}(Base.pairs(result[:importances])),
        warnings = result[:warnings],
    )
end

"""
    find_communities(x; count, fit, directed, bipartite, unobserved, na, seed, threads, progress)

Find blocks of nodes that link alike: `count` of them on both sides together, or by default as many
as the links bear out. `fit` is a fit of `x` to start from, which then decides the kind. The other
arguments are those of `fit_graphon`.

The result has each node's `community`, from 1 and largest first, as Graphs.jl's `modularity` takes
it; a row of `probabilities` for each node; the `count`, `sizes` and `sides` of the communities; the
`link_probabilities` between them; an `order` for `heat_map`; the `node_names`; and the `fit`.
"""
function find_communities(x; fit = nothing, options...)
    result = analyse("communities", x, fit; options...)
    return (;
        picked(result, :node_names, :community, :count, :probabilities, :sizes)...,
        sides = get(result, :sides, nothing),
        picked(result, :link_probabilities, :order)...,
        fit = fit_of(result, fit),
        warnings = result[:warnings],
    )
end

"""
    graphon_intervals(x; level = 0.95, pairs, fit, unobserved, na, seed, threads, progress)
    graphon_intervals(fit; level = 0.95, pairs, seed, threads, progress)

Confidence intervals for the graphon that the nodes of an undirected network were drawn from. With
the network `x`, motif densities are right even where the model is not; `fit` is then a fit of it.

The result has `(lower, upper)` for the `eigenvalues` and the `motifs`, with `eigenvalue_estimates`
and `motif_estimates`; `links` for the given `pairs`; a pointwise `band` for the components if the
nodes lie on a curve or one component orders them; and `warnings` of contradicted assumptions.
"""
function graphon_intervals(x; fit = nothing, pairs = nothing, options...)
    result = analyse("intervals", x, fit; pairs = as_pairs(something(pairs, ())), options...)
    return (;
        level = result[:level],
        eigenvalues = NTuple{2,Float64}[Tuple(row) for row in eachrow(result[:eigenvalues])],
        eigenvalue_estimates = result[:eigenvalue_estimates],
        motifs = map(Tuple, result[:motifs][MOTIFS]),
        motif_estimates = result[:motif_estimates][MOTIFS],
        warnings = result[:warnings],
        links = links_of(result),
        band = get(result, :band, nothing),
        fit = fit_of(result, fit),
    )
end

graphon_intervals(fit::AbstractGraphonFit; options...) = graphon_intervals(nothing; fit, options...)

"""
    validate_graphon(x; rank, max_rank, method, directed, bipartite, unobserved, na, seed, threads,
                     progress)

Tell whether a low-rank model fits the network `x`. The arguments are those of `fit_graphon`.

The result says whether it `fits`, with a `verdict` to print, and has four vectors of rows:
cross-validated `scores` and their `calibration` for each predictor, whether each of the `checks`
objects, and the `ranges` of networks drawn from the model beside what was observed.
"""
function validate_graphon(x; options...)
    result = analyse("validate", x; options...)
    symbols(column) = column isa Vector{String} ? Symbol.(column) : column
    tables = picked(result, :scores, :calibration, :checks, :ranges)
    return (;
        picked(result, :fits, :verdict, :rank, :warnings, :folds, :hidden_edges, :draws)...,
        map(table -> table_rows(map(symbols, table)), tables)...,
    )
end

"""
    count_subgraphs(x; rank = 1, counts, seed, na, largest_component, threads, progress)

Count the paths from each node up to length `rank`, and the cycles up to length `rank + 2`. In the
result, `paths` has a row for each node, and `cycles` and `cycle_errors` are keyed by length.
"""
function count_subgraphs(x; options...)
    result = analyse("counts", x; options...)
    cycles = haskey(result, :exact_cycles) ? parse.(Int128, result[:exact_cycles]) : result[:cycles]
    by_length(values) = Dict(k + 2 => value for (k, value) in enumerate(values))
    return (;
        picked(result, :nodes, :edges, :rank)...,
        counts = Symbol(result[:counts]),
        walks = result[:walks],
        cycles = by_length(cycles),
        cycle_errors = by_length(result[:cycle_errors]),
        picked(result, :paths, :node_names)...,
    )
end

"""
    select_rank(x; counts, guarded, tau, seed, na, largest_component, threads, progress)

Choose a rank by the paper's ratio rule. The result has `rank`, `rank_trials` and `warnings`.
"""
function select_rank(x; options...)
    result = analyse("select_rank", x; options...)
    rank_trials = Vector{RankTrial}(result[:rank_trials])
    return (; picked(result, :rank, :rank_trials, :warnings)..., rank_trials)
end

"""
    motif_densities(x; directed, bipartite, seed, na, largest_component, threads, progress)
    motif_densities(fit; threads)

The motif densities of a network, or those that a fit implies: `edge`, `two_star`, `three_star`,
`triangle`, `four_cycle`, `five_cycle` and `transitivity`, and whether any was `sampled`.

A bipartite or directed network has `edge`, `four_cycle`, `row_two_star` (a row with two columns)
and `column_two_star`, and a directed one `reciprocity`. What does not apply is `NaN`.
"""
function motif_densities(x; options...)
    is_fit = x isa AbstractGraphonFit
    result = analyse("motifs", (is_fit ? (nothing, x) : (x,))...; options...)
    names = (MOTIFS..., :sampled, :row_two_star, :column_two_star, :reciprocity)
    found = is_fit ? result[:model_densities] : result[:observed]
    return (; (name => NaN for name in names)..., found..., sampled = get(result, :sampled, false))
end
