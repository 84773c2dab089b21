# Drawn networks, and the seven graphons of the paper's simulations.

"""
    LRGraphon.sample(fit, nodes = nothing; seed, threads)

Draw a network on the fit's own nodes, or on `nodes` new ones. The result has a sparse `adjacency`,
which `fit_graphon` takes, and the `positions` of the nodes on the graphon's axis. The matrix is
symmetric, or has the senders in its rows, or is side 0 by side 1; those rows' positions come first.
"""
function sample(fit::AbstractGraphonFit, nodes = nothing; seed = rand(UInt64), options...)
    return as_draw(analyse("sample", nothing, fit; nodes, seed, options...))
end

"""
    sample_paper_graphon(id, nodes, sparsity = 1; seed, threads)

Draw a network from the paper's graphon `id`, with its probabilities times `sparsity`. The result
is like that of `LRGraphon.sample`.
"""
function sample_paper_graphon(id, nodes, sparsity = 1; seed = rand(UInt64), options...)
    return as_draw(analyse("sample"; paper_graphon = id, nodes, sparsity, seed, options...))
end

"""
    paper_graphon(id)

The paper's graphon `id`, from 1 to 7, as a function `f(u, v)` that broadcasts.
"""
function paper_graphon(id)
    f = graphon_function(nothing; paper_graphon = id)
    f(0, 0) # Refuses a wrong `id` now.
    return f
end

function as_draw(result)
    draw = picked(result, :nodes, :kind, :positions, :edges)
    (; source, target) = draw.edges
    adjacency = sparse(source, target, ones(Int, length(source)), draw.nodes, draw.nodes)
    draw.kind == "directed" && return (; adjacency, draw.positions)
    adjacency += permutedims(adjacency)
    draw.kind == "undirected" && return (; adjacency, draw.positions)
    rows, columns = findall(iszero, result[:sides]), findall(isone, result[:sides])
    return (adjacency = adjacency[rows, columns], positions = draw.positions[[rows; columns]])
end
