# The link predictor.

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
function predict_links(
    x::Matrices;
    top = nothing,
    pairs = nothing,
    nodes = nothing,
    hidden_share = 0.1,
    seed = 0,
    threads = nothing,
    progress = nothing,
    reading...,
)
    if pairs !== nothing && (top !== nothing || nodes !== nothing)
        throw(ArgumentError("give pairs, or top and nodes, but not both"))
    end
    network = read_network(x; reading...)
    node_names = node_names_of(network, threads)
    rows = Int(first(network.graph).rows)
    sources, targets = pair_numbers(node_names, rows, something(pairs, ()))
    asked = node_numbers(node_names, rows, something(nodes, ()), 0)
    searches = pairs === nothing && (nodes === nothing || !isempty(asked))
    query = lrg_link_query(
        hidden_share = share(hidden_share, "hidden_share"),
        seed = seed_number(seed),
        top = searches ? whole(something(top, 10), "top", 0, typemax(Int)) : 0,
        node_count = length(asked),
        nodes = pointer(asked),
        pair_count = length(sources),
        sources = pointer(sources),
        targets = pointer(targets),
    )
    borrowed = (network, asked, sources, targets)
    return with_result(lrg_links()) do result
        arguments = (network.graph, Ref(query), result)
        call_library(lrg_predict_links, arguments...; borrowed, threads, progress)
        read_links(result[], node_names, query.hidden_share)
    end
end

function read_links(predicted::lrg_links, node_names, hidden_share)
    sources = node_names[copied_nodes(predicted.sources, predicted.count)]
    targets = node_names[copied_nodes(predicted.targets, predicted.count)]
    chances = copied(predicted.probabilities, predicted.count)
    shares = copied(predicted.importances, predicted.evidence_count)
    evidence = [Symbol(unsafe_string(lrg_link_evidence_name(k - 1))) for k in eachindex(shares)]
    link(a, b, p) = (source = a, target = b, probability = p)
    return (
        links = map(link, sources, targets, chances),
        hidden_share = hidden_share,
        auc = predicted.auc,
        model_auc = predicted.model_auc,
        hidden_edges = Int(predicted.hidden_edges),
        importances = Dict(zip(evidence, shares)),
        warnings = issue_warnings(predicted.warnings),
    )
end
