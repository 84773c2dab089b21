import JSON
using LinearAlgebra
using LRGraphon
using Random
using Serialization
using SparseArrays
using Test

@testset "LRGraphon" begin
    include("vectors.jl")
    include("behaviour.jl")
    include("kinds.jl")
    include("analyses.jl")
    include("tables.jl")
    include("saving.jl")
    include("curve.jl")
    include("cases.jl")
end
