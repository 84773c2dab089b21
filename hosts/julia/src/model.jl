# What can be asked of a fit.

# Calls `entry(model, arguments..., context)`. `network` is the one among the arguments, if any.
function call_model(entry, fit::GraphonFit, arguments...; network = nothing, running...)
    sizes = (length(fit.eigenvalues), size(fit.components), length(fit.order))
    if sizes != (fit.rank, (fit.nodes, fit.rank), fit.nodes)
        throw(ArgumentError("the fit is damaged: the sizes of its arrays disagree"))
    end
    by_node = permutedims(fit.components)
    order = UInt32[row - 1 for row in fit.order]
    model = lrg_model(
        nodes = fit.nodes,
        rank = fit.rank,
        smoothed = fit.smoothed,
        eigenvalues = pointer(fit.eigenvalues),
        components = pointer(by_node),
        order = pointer(order),
    )
    borrowed = (fit.eigenvalues, by_node, order, network)
    return call_library(entry, Ref(model), arguments...; borrowed, running...)
end

# The library's number for a node of the fit.
function node_number(fit::GraphonFit, node)
    found = searchsorted(fit.node_names, node)
    isempty(found) && throw(ArgumentError("$node is not a node of the fit"))
    return UInt32(first(found) - 1)
end

function read_on_nodes(fit::GraphonFit, x::AbstractMatrix, na, threads)
    network = read_network(x; na, largest_component = size(x, 1) != fit.nodes)
    if size(x, 1) != fit.nodes && kept_rows(network, threads) != fit.node_names
        throw(DimensionMismatch("neither x nor its largest component has the nodes of the fit"))
    end
    return network
end

# The library cannot be stopped while it writes probabilities, so they come in blocks.
const CELLS_PER_BLOCK = 1 << 22

function column_blocks(matrix::Matrix)
    width = max(1, div(CELLS_PER_BLOCK, max(1, size(matrix, 1))))
    return (start:min(start + width - 1, size(matrix, 2)) for start in 1:width:size(matrix, 2))
end

"""
    fitted(fit; threads, progress)

The matrix of connection probabilities, with its rows in the order of `fit.node_names`. Ctrl-C
stops it, and so does an exception from `progress`, a function that hears the share done.
"""
function fitted(fit::GraphonFit; threads = nothing, progress = nothing)
    matrix = Matrix{Float64}(undef, fit.nodes, fit.nodes)
    # It is symmetric, so C's rows serve as columns.
    for columns in column_blocks(matrix)
        block = view(matrix, :, columns)
        call_model(lrg_predict_rows, fit, first(columns) - 1, length(columns), block; threads)
        progress === nothing || progress(last(columns) / fit.nodes)
    end
    return matrix
end

"""
    predict(fit, pairs)

The probability of an edge for each pair of nodes, as in `[(1, 2), (1, 3)]`.
"""
function predict(fit::GraphonFit, node_pairs)
    sources = UInt32[]
    targets = UInt32[]
    for pair in node_pairs
        length(pair) == 2 || throw(ArgumentError("pairs must be like [(1, 2), (1, 3)]"))
        push!(sources, node_number(fit, pair[1]))
        push!(targets, node_number(fit, pair[2]))
    end
    chances = zeros(length(sources))
    call_model(lrg_predict, fit, length(chances), sources, targets, chances; threads = 1)
    return chances
end

"""
    missing_links(fit, x, count = 10; na, threads, progress)

The `count` likeliest pairs that are not edges of `x`, each with `from`, `to` and `probability`.
`x` is usually the matrix that was fitted. With `nothing`, every pair is a candidate.
"""
function missing_links(fit::GraphonFit, x, count = 10; na = :error, threads = nothing, running...)
    most = min(whole(count, "count", 0, typemax(Int)), div(fit.nodes * (fit.nodes - 1), 2))
    network = x === nothing ? nothing : read_on_nodes(fit, x, na, threads)
    sources = zeros(UInt32, most)
    targets = zeros(UInt32, most)
    chances = zeros(most)
    found = Ref{UInt64}(0)
    arguments = (x === nothing ? C_NULL : network.graph, most, sources, targets, chances, found)
    call_model(lrg_missing_links, fit, arguments...; network, threads, running...)
    return map(1:Int(found[])) do k
        from = fit.node_names[sources[k]+1]
        to = fit.node_names[targets[k]+1]
        (from = from, to = to, probability = chances[k])
    end
end

"""
    place_nodes(fit, neighbours; threads)

A row of components for each new node, given the known nodes that each links to, as in
`[[1, 2], [3]]`.
"""
function place_nodes(fit::GraphonFit, neighbours; threads = nothing)
    offsets = UInt64[0]
    linked = UInt32[]
    for group in neighbours
        group isa Number && throw(ArgumentError("neighbours must be like [[1, 2], [3]]"))
        for node in group
            push!(linked, node_number(fit, node))
        end
        push!(offsets, length(linked))
    end
    by_node = zeros(fit.rank, length(offsets) - 1)
    call_model(lrg_place_nodes, fit, size(by_node, 2), offsets, linked, by_node; threads)
    return permutedims(by_node)
end

"""
    predict_placed(fit, components)

For each row from `place_nodes`, a row of its probabilities with the known nodes.
"""
function predict_placed(fit::GraphonFit, components::AbstractMatrix)
    if size(components, 2) != fit.rank
        throw(DimensionMismatch("components must have $(fit.rank) columns"))
    end
    by_node = Matrix{Float64}(permutedims(components))
    chances = zeros(fit.nodes, size(by_node, 2))
    call_model(lrg_predict_placed, fit, size(by_node, 2), by_node, chances; threads = 1)
    return permutedims(chances)
end

# Broadcasts `u` and `v`, and has `evaluate(count, u, v, values)` fill in a value for each point.
function at_points(evaluate, u, v)
    points = tuple.(u, v)
    points isa Tuple && return only(at_points(evaluate, [u], [v]))
    results = zeros(size(points))
    evaluate(length(points), Float64[p[1] for p in points], Float64[p[2] for p in points], results)
    return results
end

"""
    graphon(fit)

The graphon as a function `f(u, v)` on the unit square. Pass it whole arrays, which it broadcasts,
as in `f(u, u')`: each call prepares the graphon anew.
"""
function graphon(fit::GraphonFit)
    evaluate(arguments...) = call_model(lrg_graphon, fit, arguments...; threads = 1)
    return (u, v) -> at_points(evaluate, u, v)
end

"""
    heat_map(fit, size = 256, x = nothing; na, threads)

The ordered probabilities, or the edges of `x`, averaged over `size` by `size` cells.
"""
function heat_map(fit::GraphonFit, side = 256, x = nothing; na = :error, threads = nothing)
    cells = zeros(whole(side, "size", 1), side)
    if x === nothing
        call_model(lrg_heat_map, fit, side, cells; threads)
    else
        network = read_on_nodes(fit, x, na, threads)
        call_model(lrg_observed_heat_map, fit, network.graph, side, cells; network, threads)
    end
    return cells
end

function motif_densities(fit::GraphonFit; threads = nothing)
    result = Ref(lrg_densities())
    call_model(lrg_motif_densities, fit, result; threads)
    return read_densities(result[])
end

"""
    expected_edges(fit; threads)

The sum of the probabilities of all pairs.
"""
function expected_edges(fit::GraphonFit; threads = nothing)
    total = Ref(0.0)
    call_model(lrg_expected_edges, fit, total; threads)
    return total[]
end
