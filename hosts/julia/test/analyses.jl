@testset "a hidden edge of a lattice comes first" begin
    ring = [min(mod(i - j, 100), mod(j - i, 100)) in 1:3 for i in 1:100, j in 1:100]
    ring[10, 11] = ring[11, 10] = false
    found = predict_links(ring; top = 5)
    best = first(found.links)
    @test (length(found.links), best.source, best.target) == (5, 10, 11)
    @test found.auc > 0.95
    @test only(predict_links(ring; pairs = [(10, 11)]).links).probability ≈ best.probability
    @test only(predict_links(ring; top = 1, nodes = [11]).links).target == 10
    @test all(link -> TABLE[link.source, link.target] == 0, predict_links(TABLE).links)
end

@testset "communities count from 1" begin
    cliques = kron(Matrix(1.0I, 3, 3), ones(20, 20))
    found = find_communities(cliques)
    @test found.sizes == [20, 20, 20]
    @test sort(found.community[[1, 21, 41]]) == 1:3
    @test found.link_probabilities ≈ Matrix(1.0I, 3, 3)
    @test heat_map(found.fit, 3, cliques; order = found.order) ≈ Matrix(1.0I, 3, 3)
    @test find_communities(TABLE; count = 4).sides == [0, 0, 1, 1]
end

@testset "intervals widen with their level" begin
    narrow = graphon_intervals(DENSE; level = 0.5, pairs = [(1, 2)])
    wide = graphon_intervals(DENSE; fit = FIT, pairs = [(1, 2)])
    @test wide.motifs.edge[1] < narrow.motifs.edge[1] < sum(DENSE) / (70 * 69) < wide.motifs.edge[2]
    @test only(wide.links).lower < only(narrow.links).lower < only(wide.links).upper
    @test length(graphon_intervals(FIT).eigenvalues) == FIT.rank
    @test_throws "level must" graphon_intervals(FIT; level = 0)
end

@testset "a lattice has too many triangles" begin
    ring = [min(mod(i - j, 200), mod(j - i, 200)) in 1:2 for i in 1:200, j in 1:200]
    found = validate_graphon(ring; rank = 2)
    @test !found.fits && occursin("triangles", found.verdict)
    @test only(row for row in found.ranges if row.check === :triangles).observed == 200
    @test [score.predictor for score in found.scores] == [:model, :link_predictor, :degrees]
end
