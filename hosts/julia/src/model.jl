# What can be asked of a fit.

"""
    fitted(fit; threads, progress)

The square matrix of connection probabilities, in the order of `fit.node_names`; rows are senders.
Ctrl-C stops it, and so does an exception from `progress`, a function that hears the share done.
"""
function fitted(fit::AbstractGraphonFit; threads = nothing, progress = nothing)
    matrix = Matrix{Float64}(undef, fit.nodes, fit.nodes)
    heard = 0.0
    function report(done)
        done > heard && progress !== nothing && progress(done)
        heard = done
    end
    into = Output(matrix)
    analyse("fitted", nothing, fit; into, transposed = true, threads, progress = report)
    return matrix
end

"""
    predict(fit, pairs)

The probability of an edge for each pair of nodes, as in `[(1, 2), (1, 3)]`, or row of a table.
"""
function predict(fit::AbstractGraphonFit, node_pairs)
    result = analyse("predict", nothing, fit; pairs = as_pairs(node_pairs), threads = 1)
    return result[:links].probability
end

"""
    missing_links(fit, x, count = 10; na, unobserved, threads, progress)

The `count` likeliest pairs that are not edges of `x`, each with a `source`, a `target` and a
`probability`; `from` and `to` repeat the first two. `x` is usually the network that was fitted.
With `nothing`, every pair is a candidate.
"""
function missing_links(fit::AbstractGraphonFit, x, count = 10; options...)
    return map(links_of(analyse("missing_links", x, fit; count, options...))) do link
        (; from = link.source, to = link.target, link.probability, link.source, link.target)
    end
end

"""
    place_nodes(fit, neighbours; side, threads)

A row of components for each new node, given the known nodes that each links to, as in
`[[1, 2], [3]]`. A directed or bipartite fit needs `side`: 0 places senders or rows by the columns
that they link to, and 1 places receivers or columns by their rows.
"""
function place_nodes(fit::AbstractGraphonFit, neighbours; options...)
    if any(is_name, neighbours)
        throw(ArgumentError("neighbours must be like [[1, 2], [3]]"))
    end
    given = list(vec(collect(each)) for each in neighbours)
    return analyse("place", nothing, fit; neighbours = given, options...)[:components]
end

"""
    predict_placed(fit, components; side)

For each row from `place_nodes`, a row of its probabilities with the known nodes. `side` is the
one that they were placed on.
"""
function predict_placed(fit::AbstractGraphonFit, components::AbstractMatrix; side = nothing)
    return analyse("predict_placed", nothing, fit; components, side, threads = 1)[:probabilities]
end

# A function of `u` and `v` that broadcasts them.
function graphon_function(fit; options...)
    function evaluate(u, v)
        points = tuple.(u, v)
        points isa Tuple && return only(evaluate([u], [v]))
        us, vs = (vec(Float64[point[k] for point in points]) for k in 1:2)
        result = analyse("graphon", nothing, fit; u = us, v = vs, threads = 1, options...)
        return reshape(result[:values], size(points))
    end
    return evaluate
end

"""
    graphon(fit)

The graphon as a function `f(u, v)` on the unit square. Pass it whole arrays, which it broadcasts,
as in `f(u, u')`: each call prepares the graphon anew.
"""
graphon(fit::AbstractGraphonFit) = graphon_function(fit)

"""
    heat_map(fit, size = 256, x = nothing; order, na, unobserved, threads)

The ordered probabilities, or the edges of `x`, averaged over `size` by `size` cells. Rows are
senders, or side 0. A cell of `x` in which no pair was observed is `NaN`. `order` replaces the
fit's, as that of `find_communities` can.
"""
function heat_map(fit::AbstractGraphonFit, size = 256, x = nothing; order = nothing, options...)
    model = as_model(fit)
    if order !== nothing
        model[:order], model[:receiving_order] = order, nothing
    end
    return analyse("heat_map", x, fit; model, size, options...)[:values]
end

"""
    expected_edges(fit; threads)

The sum of the probabilities of all pairs.
"""
function expected_edges(fit::AbstractGraphonFit; options...)
    return analyse("expected_edges", nothing, fit; options...)[:expected_edges]
end
