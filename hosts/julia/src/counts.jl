# Counts of paths and cycles, and what follows from them without a model.

"""
    count_subgraphs(x; rank = 1, counts, seed, na, largest_component, threads, progress)

Count the paths from each node up to length `rank`, and the cycles up to length `rank + 2`. In the
result, `paths` has a row for each node, and `cycles` and `cycle_errors` are keyed by length.
"""
function count_subgraphs(
    x::AbstractMatrix;
    rank = 1,
    counts = :auto,
    seed = 0,
    threads = nothing,
    progress = nothing,
    reading...,
)
    options = read_options(; rank, counts, seed)
    network = read_network(x; bipartite = false, reading...)
    return with_result(lrg_counts()) do result
        arguments = (network.graph, Ref(options), result)
        call_library(lrg_count_subgraphs, arguments...; borrowed = network, threads, progress)
        read_counts(result[], node_names_of(network, threads))
    end
end

function read_counts(counted::lrg_counts, node_names)
    ranks = 1:Int(counted.rank)
    return (
        nodes = Int(counted.nodes),
        edges = Int(counted.edges),
        rank = Int(counted.rank),
        counts = count_name(counted.method),
        walks = counted.walks != 0,
        cycles = Dict(k + 2 => cycle_total(counted, k) for k in ranks),
        cycle_errors = Dict(k + 2 => counted.cycle_errors[k] for k in ranks),
        paths = copied_table(counted.paths, counted.nodes, counted.rank),
        node_names = node_names,
    )
end

function cycle_total(counted::lrg_counts, k)
    counted.method == LRG_COUNTS_EXACT || return counted.cycles[k]
    return (Int128(counted.cycles_high[k]) << 64) + Int128(counted.cycles_low[k])
end

"""
    select_rank(x; counts, guarded, tau, seed, na, largest_component, threads, progress)

Choose a rank by the paper's ratio rule. The result has `rank`, `rank_trials` and `warnings`.
"""
function select_rank(
    x::AbstractMatrix;
    counts = :auto,
    guarded = true,
    tau = nothing,
    seed = 0,
    threads = nothing,
    progress = nothing,
    reading...,
)
    options = read_options(; counts, guarded, tau, seed)
    network = read_network(x; bipartite = false, reading...)
    reported = Ref(lrg_report())
    arguments = (network.graph, Ref(options), reported)
    call_library(lrg_select_rank, arguments...; borrowed = network, threads, progress)
    report = reported[]
    warnings = issue_warnings(report.warnings)
    return (rank = Int(report.rank), rank_trials = read_trials(report), warnings = warnings)
end

"""
    motif_densities(x; directed, bipartite, seed, na, largest_component, threads, progress)
    motif_densities(fit; threads)

The motif densities of a network, or those that a fit implies: `edge`, `two_star`, `three_star`,
`triangle`, `four_cycle`, `five_cycle` and `transitivity`, and whether any was `sampled`.

A bipartite or directed network has `edge`, `four_cycle`, `row_two_star` (a row with two columns)
and `column_two_star`, and a directed one `reciprocity`. What does not apply is `NaN`.
"""
function motif_densities(
    x::AbstractMatrix;
    seed = 0,
    threads = nothing,
    progress = nothing,
    reading...,
)
    network = read_network(x; reading...)
    result = Ref(lrg_densities())
    arguments = (network.graph, seed_number(seed), result)
    call_library(lrg_observed_motif_densities, arguments...; borrowed = network, threads, progress)
    return read_densities(result[])
end

function read_densities(densities::lrg_densities)
    return (
        edge = densities.edge,
        two_star = densities.two_star,
        three_star = densities.three_star,
        triangle = densities.triangle,
        four_cycle = densities.four_cycle,
        five_cycle = densities.five_cycle,
        transitivity = densities.transitivity,
        sampled = densities.sampled != 0,
        row_two_star = densities.row_two_star,
        column_two_star = densities.column_two_star,
        reciprocity = densities.reciprocity,
    )
end
