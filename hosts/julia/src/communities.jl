# Communities.

"""
    find_communities(x; count, fit, directed, bipartite, unobserved, na, seed, threads, progress)

Find blocks of nodes that link alike: `count` of them on both sides together, or by default as many
as the links bear out. `fit` is a fit of `x` to start from, which then decides the kind. The other
arguments are those of `fit_graphon`.

The result has each node's `community`, from 1 and largest first, as Graphs.jl's `modularity` takes
it; a row of `probabilities` for each node; the `count`, `sizes` and `sides` of the communities; the
`link_probabilities` between them; an `order` for `heat_map`; the `node_names`; and the `fit`.
"""
function find_communities(
    x::Matrices;
    count = nothing,
    fit = nothing,
    seed = 0,
    threads = nothing,
    progress = nothing,
    reading...,
)
    wanted = count === nothing ? 0 : whole(count, "count", 1)
    network, start = with_fit(x, fit, seed, threads, progress; reading...)
    return with_result(lrg_communities()) do result
        arguments = (network.graph, wanted, seed_number(seed), result)
        call_model(lrg_find_communities, start, arguments...; network, threads, progress)
        read_communities(result[], start)
    end
end

# The network on the nodes of the fit that is given, or with its default fit.
function with_fit(x::Matrices, fit, seed, threads, progress; reading...)
    fit === nothing || return read_on_nodes(fit, x, threads; reading...), fit
    network = read_network(x; reading...)
    options = read_options(; method = :refined, counts = :auto, seed)
    return network, fit_network(network, options, :refined, threads, progress)
end

function read_communities(grouping::lrg_communities, fit::AbstractGraphonFit)
    n = Int(grouping.nodes)
    k = Int(grouping.count)
    return (
        node_names = fit.node_names,
        community = copied_nodes(grouping.community, n),
        count = k,
        probabilities = copied_table(grouping.probabilities, n, k),
        sizes = Int.(copied(grouping.sizes, k)),
        sides = fit.sides === nothing ? nothing : copied(grouping.sides, k),
        link_probabilities = copied_table(grouping.link_probabilities, k, k),
        order = copied_nodes(grouping.order, n),
        fit = fit,
    )
end
