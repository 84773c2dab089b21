"""
Learns a low-rank graphon, and the connection probabilities, from one network.

Start with `fit_graphon`. The model, and the method of moments, are those of Xinyuan Fan,
Feiyan Ma, Chenlei Leng and Weichi Wu, "Low-Rank Graphon Learning for Networks".
"""
module LRGraphon

import Libdl
import Serialization: AbstractSerializer, deserialize, serialize, serialize_type
import StatsAPI: fitted, predict
using LinearAlgebra: Bidiagonal, Diagonal, SymTridiagonal, Tridiagonal
using SparseArrays: SparseMatrixCSC, issparse, nonzeros, rowvals, sparse

# `sample` is not exported, because StatsBase exports another.
export GraphonFit, fit_graphon, fitted, predict, missing_links, place_nodes, predict_placed
export graphon, heat_map, motif_densities, expected_edges, count_subgraphs, select_rank
export paper_graphon, sample_paper_graphon, AbstractGraphonFit, read_graphon, write_graphon
export predict_links, find_communities, graphon_intervals, validate_graphon

include("abi.jl")
include("values.jl")
include("matrices.jl")

# The rest leaves the work to the library, so compiling it for each type would only delay a call.
@nospecialize

include("library.jl")
include("network.jl")
include("fit.jl")
include("saving.jl")
include("model.jl")
include("sampling.jl")
include("analyses.jl")

# Compiles the common path with the package, as far as it goes without the library.
let x = sparse([1], [2], [1], 2, 2), model = (nodes = 2, rank = 1, kind = "undirected")
    parts = (; model..., eigenvalues = [1.0], components = ones(2, 1), reference = 1)
    fit = as_fit(Dict{Symbol,Any}(:model => parts, :node_names => [1, 2]))
    arguments = Dict{Symbol,Any}(:model => as_model(fit), :pairs => as_pairs([(1, 2)]))
    add_network!(arguments, x, fit)
    encode(Any[], "", arguments)
    precompile(analyse_with, (typeof(arguments), Any, Any, Any))
    precompile(call_library, (String, typeof(arguments)))
    precompile(decode, (lrg_value,))
end

end
