const COMPAT = joinpath(@__DIR__, "..", "..", "..", "tests", "compat")

reopened(fit) = mktempdir(dir -> read_graphon(write_graphon(fit, joinpath(dir, "model.json"))))

function thawed(fit)
    buffer = IOBuffer()
    serialize(buffer, fit)
    return deserialize(seekstart(buffer))
end

contents(fit) = Dict(name => getproperty(fit, name) for name in propertynames(fit))

@testset "a model file holds the whole fit" begin
    moments = fit_graphon(DENSE; method = :moments, tau = 0.3, seed = typemax(UInt64))
    part = fit_graphon(blockdiag(spzeros(Int, 3, 3), SPARSE); largest_component = true)
    for fit in (FIT, NAMED, moments, part, fit_graphon(ARCS; directed = true))
        @test isequal(contents(reopened(fit)), contents(fit))
        @test isequal(contents(thawed(fit)), contents(fit))
    end
    sided = fit_graphon(TABLE)
    @test reopened(sided).node_names[40:41] == ["L:40", "R:1"]
    @test predict(reopened(sided), [(3, 5)]) == predict(sided, [(3, 5)])
    @test_throws SystemError read_graphon(joinpath(COMPAT, "absent.json"))
    @test_throws ArgumentError read_graphon(@__FILE__)
end

@testset "$name opens" for name in filter(startswith("model-"), readdir(COMPAT))
    file, fit = JSON.parsefile(joinpath(COMPAT, name)), read_graphon(joinpath(COMPAT, name))
    @test string.(fit.node_names) == file["node_names"]
    receiving = get(file, "receiving", file["components"])
    p = sum(file["eigenvalues"] .* file["components"][1] .* receiving[end])
    @test fitted(fit)[1, end] ≈ clamp(p, 0, 1)
end

@testset "a part that the package does not know is kept and handed back" begin
    result = LRGraphon.analyse("fit", DENSE)
    result[:model] = (; result[:model]..., novelty = [1.0 2.0])
    grown = LRGraphon.as_fit(result)
    @test thawed(grown).novelty == LRGraphon.as_model(grown)[:novelty] == [1.0 2.0]
    @test fitted(grown) == fitted(FIT)
end

# An older Julia need not read what a newer one serialized.
VERSION >= v"1.12" && @testset "the serialized fits of release 2 open" begin
    for (; fit, x, probabilities, link) in deserialize(joinpath(@__DIR__, "fits-v2.jls"))
        @test fitted(fit) ≈ probabilities
        @test only(missing_links(fit, x, 1))[(:from, :to)] == link
        @test fitted(reopened(fit)) ≈ probabilities
    end
end
