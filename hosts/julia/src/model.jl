# What can be asked of a fit.

# Calls `entry(model, arguments..., context)`. `network` is the one among the arguments, if any.
function call_model(
    entry,
    fit::AbstractGraphonFit,
    arguments...;
    network = nothing,
    order = nothing,
    running...,
)
    orders = order === nothing ? (fit.order, fit.receiving_order) : (order, nothing)
    columns = (orders..., fit.sides)
    tables = (fit.components, fit.receiving)
    if length(fit.eigenvalues) != fit.rank ||
       any(column -> column !== nothing && length(column) != fit.nodes, columns) ||
       any(table -> table !== nothing && size(table) != (fit.nodes, fit.rank), tables)
        throw(ArgumentError("the fit is damaged: the sizes of its arrays disagree"))
    end
    by_node = map(table -> table === nothing ? nothing : permutedims(table), tables)
    from_zero = map(rows -> rows === nothing ? nothing : UInt32[row - 1 for row in rows], orders)
    model = lrg_model(
        nodes = fit.nodes,
        rank = fit.rank,
        smoothed = fit.smoothed,
        kind = KINDS[fit.kind],
        eigenvalues = pointer(fit.eigenvalues),
        components = address_of(by_node[1]),
        receiving = address_of(by_node[2]),
        order = address_of(from_zero[1]),
        receiving_order = address_of(from_zero[2]),
        sides = address_of(fit.sides),
    )
    borrowed = (fit, by_node, from_zero, network)
    return call_library(entry, Ref(model), arguments...; borrowed, running...)
end

address_of(array) = array === nothing ? C_NULL : pointer(array)

# The nodes of side 0, which come first; 0 if there are no sides.
row_count(fit::AbstractGraphonFit) = fit.sides === nothing ? 0 : count(iszero, fit.sides)

function read_on_nodes(fit::AbstractGraphonFit, x::Matrices, threads; reading...)
    shape = size(first(as_list(x)))
    directed = fit.kind === :directed
    bipartite = fit.kind === :bipartite
    largest_component = fit.kind === :undirected && shape[1] != fit.nodes
    network = read_network(x; reading..., directed, bipartite, largest_component)
    as_it_is = !bipartite && shape[1] == fit.nodes
    if !as_it_is && node_names_of(network, threads) != fit.node_names
        throw(DimensionMismatch("neither x nor its largest component has the nodes of the fit"))
    end
    return network
end

# An undirected fit has alike sides.
function side_number(fit::AbstractGraphonFit, side)
    side === nothing || return whole(side, "side", 0, 1)
    fit.kind === :undirected && return 0
    throw(ArgumentError("a $(fit.kind) fit needs side = 0 for new rows, or 1 for new columns"))
end

# The library cannot be stopped while it writes probabilities, so they come in blocks.
const CELLS_PER_BLOCK = 1 << 22

function column_blocks(matrix::Matrix)
    width = max(1, div(CELLS_PER_BLOCK, max(1, size(matrix, 1))))
    return (start:min(start + width - 1, size(matrix, 2)) for start in 1:width:size(matrix, 2))
end

"""
    fitted(fit; threads, progress)

The square matrix of connection probabilities, in the order of `fit.node_names`; rows are senders.
Ctrl-C stops it, and so does an exception from `progress`, a function that hears the share done.
"""
function fitted(fit::AbstractGraphonFit; threads = nothing, progress = nothing)
    matrix = Matrix{Float64}(undef, fit.nodes, fit.nodes)
    # C's rows are written as columns.
    for columns in column_blocks(matrix)
        block = view(matrix, :, columns)
        call_model(lrg_predict_rows, fit, first(columns) - 1, length(columns), block; threads)
        progress === nothing || progress(last(columns) / fit.nodes)
    end
    return fit.kind === :directed ? permutedims(matrix) : matrix
end

"""
    predict(fit, pairs)

The probability of an edge for each pair of nodes, as in `[(1, 2), (1, 3)]`.
"""
function predict(fit::AbstractGraphonFit, node_pairs)
    sources, targets = pair_numbers(fit.node_names, row_count(fit), node_pairs)
    chances = zeros(length(sources))
    call_model(lrg_predict, fit, length(chances), sources, targets, chances; threads = 1)
    return chances
end

"""
    missing_links(fit, x, count = 10; na, unobserved, threads, progress)

The `count` likeliest pairs that are not edges of `x`, each with `from`, `to` and `probability`.
`x` is usually the matrix that was fitted. With `nothing`, every pair is a candidate.
"""
function missing_links(
    fit::AbstractGraphonFit,
    x,
    count = 10;
    threads = nothing,
    progress = nothing,
    reading...,
)
    all_pairs = div(fit.nodes * (fit.nodes - 1), fit.kind === :directed ? 1 : 2)
    most = min(whole(count, "count", 0, typemax(Int)), all_pairs)
    network = x === nothing ? nothing : read_on_nodes(fit, x, threads; reading...)
    sources = zeros(UInt32, most)
    targets = zeros(UInt32, most)
    chances = zeros(most)
    found = Ref{UInt64}(0)
    arguments = (x === nothing ? C_NULL : network.graph, most, sources, targets, chances, found)
    call_model(lrg_missing_links, fit, arguments...; network, threads, progress)
    return map(1:Int(found[])) do k
        from = fit.node_names[sources[k]+1]
        to = fit.node_names[targets[k]+1]
        (from = from, to = to, probability = chances[k])
    end
end

"""
    place_nodes(fit, neighbours; side, threads)

A row of components for each new node, given the known nodes that each links to, as in
`[[1, 2], [3]]`. A directed or bipartite fit needs `side`: 0 places senders or rows by the columns
that they link to, and 1 places receivers or columns by their rows.
"""
function place_nodes(fit::AbstractGraphonFit, neighbours; side = nothing, threads = nothing)
    own = side_number(fit, side)
    rows = row_count(fit)
    offsets = UInt64[0]
    linked = UInt32[]
    for group in neighbours
        group isa Number && throw(ArgumentError("neighbours must be like [[1, 2], [3]]"))
        append!(linked, node_numbers(fit.node_names, rows, group, 1 - own))
        push!(offsets, length(linked))
    end
    by_node = zeros(fit.rank, length(offsets) - 1)
    arguments = (own, size(by_node, 2), offsets, linked, by_node)
    call_model(lrg_place_nodes_on_side, fit, arguments...; threads)
    return permutedims(by_node)
end

"""
    predict_placed(fit, components; side)

For each row from `place_nodes`, a row of its probabilities with the known nodes. `side` is the
one that they were placed on.
"""
function predict_placed(fit::AbstractGraphonFit, components::AbstractMatrix; side = nothing)
    if size(components, 2) != fit.rank
        throw(DimensionMismatch("components must have $(fit.rank) columns"))
    end
    by_node = Matrix{Float64}(permutedims(components))
    chances = zeros(fit.nodes, size(by_node, 2))
    arguments = (side_number(fit, side), size(by_node, 2), by_node, chances)
    call_model(lrg_predict_placed_on_side, fit, arguments...; threads = 1)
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
function graphon(fit::AbstractGraphonFit)
    evaluate(arguments...) = call_model(lrg_graphon, fit, arguments...; threads = 1)
    return (u, v) -> at_points(evaluate, u, v)
end

"""
    heat_map(fit, size = 256, x = nothing; order, na, unobserved, threads)

The ordered probabilities, or the edges of `x`, averaged over `size` by `size` cells. Rows are
senders, or side 0. A cell of `x` in which no pair was observed is `NaN`. `order` replaces the
fit's, as that of `find_communities` can.
"""
function heat_map(
    fit::AbstractGraphonFit,
    side = 256,
    x = nothing;
    order = nothing,
    threads = nothing,
    reading...,
)
    cells = zeros(whole(side, "size", 1), side)
    if x === nothing
        call_model(lrg_heat_map, fit, side, cells; order, threads)
    else
        network = read_on_nodes(fit, x, threads; reading...)
        call_model(lrg_observed_heat_map, fit, network.graph, side, cells; network, order, threads)
    end
    return permutedims(cells)
end

function motif_densities(fit::AbstractGraphonFit; threads = nothing)
    result = Ref(lrg_densities())
    call_model(lrg_motif_densities, fit, result; threads)
    return read_densities(result[])
end

"""
    expected_edges(fit; threads)

The sum of the probabilities of all pairs.
"""
function expected_edges(fit::AbstractGraphonFit; threads = nothing)
    total = Ref(0.0)
    call_model(lrg_expected_edges, fit, total; threads)
    return total[]
end
