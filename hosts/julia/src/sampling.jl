# Drawn networks, and the seven graphons of the paper's simulations.

"""
    LRGraphon.sample(fit, nodes = nothing; seed, threads)

Draw a network on the fit's own nodes, or on `nodes` new ones. The result has a sparse `adjacency`,
which `fit_graphon` takes, and the `positions` of the nodes on the graphon's axis. The matrix is
symmetric, or has the senders in its rows, or is side 0 by side 1; those rows' positions come first.
"""
function sample(fit::AbstractGraphonFit, nodes = nothing; seed = rand(UInt64), threads = nothing)
    new_nodes = nodes === nothing ? 0 : whole(nodes, "nodes", 1)
    return with_result(lrg_draw()) do result
        call_model(lrg_sample, fit, new_nodes, seed_number(seed), result; threads)
        read_draw(result[])
    end
end

"""
    sample_paper_graphon(id, nodes, sparsity = 1; seed, threads)

Draw a network from the paper's graphon `id`, with its probabilities times `sparsity`. The result
is like that of `LRGraphon.sample`.
"""
function sample_paper_graphon(id, nodes, sparsity = 1; seed = rand(UInt64), threads = nothing)
    arguments = (paper_number(id), whole(nodes, "nodes", 1), sparsity, seed_number(seed))
    return with_result(lrg_draw()) do result
        call_library(lrg_sample_paper_graphon, arguments..., result; threads)
        read_draw(result[])
    end
end

"""
    paper_graphon(id)

The paper's graphon `id`, from 1 to 7, as a function `f(u, v)` that broadcasts.
"""
function paper_graphon(id)
    number = paper_number(id)
    evaluate(arguments...) = call_library(lrg_paper_graphon, number, arguments...; threads = 1)
    return (u, v) -> at_points(evaluate, u, v)
end

paper_number(id) = whole(id, "id", 1, 7)

function read_draw(draw::lrg_draw)
    n = Int(draw.nodes)
    from = copied_nodes(draw.sources, draw.edges)
    to = copied_nodes(draw.targets, draw.edges)
    positions = copied(draw.positions, n)
    adjacency = sparse(from, to, ones(Int, length(from)), n, n)
    if draw.kind == LRG_UNDIRECTED
        adjacency += permutedims(adjacency)
    elseif draw.kind == LRG_BIPARTITE
        sides = copied(draw.sides, n)
        rows = findall(iszero, sides)
        columns = findall(isone, sides)
        adjacency = adjacency[rows, columns]
        positions = positions[vcat(rows, columns)]
    end
    return (adjacency = adjacency, positions = positions)
end
