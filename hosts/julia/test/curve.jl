@testset "nodes on a curve get their positions" begin
    u = [mod(137 * i, 301) / 301 for i in 1:300]
    chances = rand(MersenneTwister(1), 300, 300)
    x = Symmetric(chances) .< 0.1 .+ 0.8 .* u .* u'
    fit = fit_graphon(x)
    found = fit.positions[argmax(u)] > 0.5 ? fit.positions : 1 .- fit.positions
    @test 0.5 < norm(found - u) / norm(fit.position_errors) < 2
    @test norm(found - u) / sqrt(300) < 0.1
    @test size(fit.curve) == (16, fit.rank) && fit.receiving_positions === nothing
    # The Legendre polynomial of degree k is sqrt(2k + 1) at 1.
    corner = sum(fit.eigenvalues .* (fit.curve' * sqrt.(1:2:31)) .^ 2)
    @test graphon(fit)(1, 1) ≈ clamp(corner, 0, 1)
    @test isequal(contents(reopened(fit)), contents(fit))
    arcs = fit_graphon(chances .< 0.1 .+ 0.8 .* u .* reverse(u)'; directed = true)
    @test length(arcs.receiving_positions) == length(arcs.receiving_position_errors) == 300
    @test fit_graphon(kron(Matrix(1.0I, 3, 3), ones(20, 20))).positions === nothing
end
