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
