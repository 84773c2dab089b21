# The first 30 nodes send to the other 40; and a table in which half of the rows go with 18 columns.
const ARCS = [(i <= 30 < j && (i + j) % 5 != 0) ? 1 : 0 for i in 1:70, j in 1:70]
const TABLE = [((i <= 20) == (j <= 18) && (i + j) % 5 != 0) ? 1 : 0 for i in 1:40, j in 1:30]

@testset "arcs go from row to column" begin
    fit = fit_graphon(ARCS; directed = true)
    @test (fit.kind, fit.edges) == (:directed, sum(ARCS))
    @test fitted(fit)[1, 70] > 0.5 > fitted(fit)[70, 1]
    @test predict(fit, [(1, 70), (70, 1)]) ≈ [fitted(fit)[1, 70], fitted(fit)[70, 1]]
    for x in (sparse(ARCS), BitMatrix(ARCS))
        @test fit_graphon(x; directed = true).receiving == fit.receiving
    end
    link = only(missing_links(fit, ARCS, 1))
    @test link.from <= 30 < link.to
    drawn = LRGraphon.sample(fit; seed = 1).adjacency
    @test sum(drawn[1:30, 31:70]) > 10 * sum(drawn[31:70, 1:30])
    placed = place_nodes(fit, [1:30]; side = 1)
    @test predict_placed(fit, placed; side = 1)[1] > 0.5
    @test_throws "needs side = 0" place_nodes(fit, [[1]])
end

@testset "a rectangular matrix is bipartite" begin
    fit = fit_graphon(TABLE)
    @test (fit.kind, fit.node_names[40:41], sum(fit.sides)) == (:bipartite, [40, 1], 30)
    @test only(predict(fit, [(3, 5)])) ≈ fitted(fit)[3, 45]
    @test iszero(fitted(fit)[1:40, 1:40])
    for x in (sparse(TABLE), BitMatrix(TABLE))
        @test fit_graphon(x).components == fit.components
    end
    @test all(link -> TABLE[link.from, link.to] == 0, missing_links(fit, TABLE))
    @test size(LRGraphon.sample(fit).adjacency) == size(TABLE)
    @test fit_graphon(TABLE[1:30, :]; bipartite = true).nodes == 60
    @test isnan(motif_densities(fit).triangle)
    @test_throws "moments cannot" fit_graphon(TABLE; method = :moments)
end

@testset "unobserved pairs are missing cells, a mask or a list" begin
    holed = Matrix{Union{Missing,Int}}(TABLE)
    holed[1, 2] = holed[40, 30] = missing
    fit = fit_graphon(holed; na = :unobserved)
    @test fit.unobserved == 2
    for unobserved in ([(1, 2), (40, 30)], ismissing.(holed), findall(ismissing, holed))
        @test fit_graphon(TABLE; unobserved).components == fit.components
    end
end

@testset "several networks give one fit" begin
    fit = fit_graphon([DENSE, DENSE]; unobserved = [nothing, [(1, 2)]])
    @test (fit.networks, fit.unobserved) == (2, 1)
    @test_throws DimensionMismatch fit_graphon([DENSE, DENSE[1:9, 1:9]])
    buffer = IOBuffer()
    serialize(buffer, fit)
    @test fitted(deserialize(seekstart(buffer))) == fitted(fit)
    @test FIT isa GraphonFit && FIT.kind === :undirected
end
