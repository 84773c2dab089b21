# 70 nodes, so that the columns of a BitMatrix straddle its words.
const SPARSE = sample_paper_graphon(6, 70; seed = 1).adjacency
const DENSE = Matrix{Float64}(SPARSE)
const FIT = fit_graphon(DENSE)

@testset "every kind of matrix gives one fit" begin
    for x in (
        SPARSE,
        SparseMatrixCSC{Float32,Int32}(SPARSE),
        SparseMatrixCSC{Int16,Int16}(SPARSE),
        SPARSE',
        BitMatrix(DENSE),
        Matrix{Bool}(DENSE),
        Matrix{Union{Missing,Int}}(DENSE),
        view(DENSE, :, :),
    )
        @test fit_graphon(x).components == FIT.components
    end
end

@testset "banded matrices stay sparse" begin
    # Dense, each would take 8 TB.
    nodes = 1_000_000
    loops, links = ones(nodes), ones(nodes - 1)
    @test count_subgraphs(Diagonal(loops)).edges == 0
    upper = Bidiagonal(loops, links, :U)
    for x in (upper, upper', Tridiagonal(links, loops, links), SymTridiagonal(loops, links))
        @test count_subgraphs(x).edges == nodes - 1
    end
end

@testset "a missing diagonal is no error" begin
    blank = DENSE + Diagonal(fill(NaN, 70))
    for x in (blank, sparse(blank), map(cell -> isnan(cell) ? missing : cell, blank))
        @test fit_graphon(x).components == FIT.components
        x[7, 9] = NaN
        @test_throws "x[7, 9] is missing" fit_graphon(x)
    end
end

@testset "a graph that looks like a misread table is warned of" begin
    matching = sparse(1:2:39, 2:2:40, 1, 40, 40)
    star = sparse(fill(1, 39), 2:40, 1, 40, 40)
    for (x, words) in ((ones(30, 30), r"every pair"), (matching, r"pairs"), (star, r"stars"))
        @test_logs (:warn, words) match_mode = :any fit_graphon(x)
    end
end

@testset "the rank goes past 32, up to max_rank" begin
    cliques = kron(Matrix(1.0I, 40, 40), ones(20, 20))
    fit = fit_graphon(cliques; rank = 40)
    @test length(fit.spectrum) == length(fit.noise_edge) >= fit.rank == 40
    @test fitted(fit)[800, 799] > 0.5 > fitted(fit)[800, 1]
    @test size(place_nodes(fit, [[1, 2]])) == (1, 40)
    @test endswith(repr(fit), "and 8 more")
    @test fit_graphon(cliques; max_rank = 5).rank <= 5
    @test_throws "rank must be an integer from 1 to 5" fit_graphon(cliques; rank = 6, max_rank = 5)
    @test_throws "max_rank must be" fit_graphon(cliques; max_rank = 257)
end

@testset "fitted comes in blocks, and can be stopped between them" begin
    fit = fit_graphon(sample_paper_graphon(6, 3000, 0.05; seed = 1).adjacency)
    heard = Float64[]
    matrix = fitted(fit; progress = done -> push!(heard, done))
    @test length(heard) == 3 && issorted(heard) && heard[end] == 1
    @test isapprox(matrix[1, [2, 1500, 3000]], predict(fit, [(1, 2), (1, 1500), (1, 3000)]))
    @test_throws DomainError fitted(fit; progress = done -> throw(DomainError(done)))
end

@testset "probabilities follow the formula" begin
    expected = clamp.((FIT.components .* FIT.eigenvalues') * FIT.components', 0, 1)
    @test isapprox(predict_placed(FIT, FIT.components[1:3, :]), expected[1:3, :])
    for i in 1:70
        expected[i, i] = 0
    end
    @test isapprox(fitted(FIT), expected)
    @test isapprox(expected_edges(FIT), sum(expected) / 2; rtol = 1e-3)
    @test isapprox(heat_map(FIT, 70, DENSE)[1, 2:70], DENSE[FIT.order[1], FIT.order[2:70]])
    @test size(graphon(FIT)([0, 0.5, 1], [0.2, 0.4]')) == (3, 2)
    @test paper_graphon(3)(0.2, 0.7) isa Float64
end

@testset "counts follow the traces" begin
    @test count_subgraphs(DENSE).cycles[3] == sum(DENSE .* (DENSE * DENSE)) / 6
    @test select_rank(DENSE).rank == fit_graphon(DENSE; method = :moments).rank
end

@testset "the largest component keeps its row numbers" begin
    x = blockdiag(spzeros(Int, 3, 3), SPARSE)
    part = fit_graphon(x; largest_component = true)
    @test part.node_names == 4:73
    @test predict(part, [(4, 73)]) == predict(FIT, [(1, 70)])
    @test missing_links(part, x)[1].from == missing_links(FIT, DENSE)[1].from + 3
    @test_throws "3 is not a node" predict(part, [(3, 4)])
end

@testset "bad input is named" begin
    for absent in (NaN, missing)
        x = Matrix{Union{Float64,typeof(absent)}}(DENSE)
        x[2, 5] = absent
        @test_throws "x[2, 5] is missing" fit_graphon(x)
        @test fit_graphon(x; na = :zero).missing == 1
    end
    @test_throws DimensionMismatch fit_graphon(ones(2, 3); bipartite = false)
    @test_throws "rank must be" fit_graphon(DENSE; rank = 0)
    @test_throws "method must be" fit_graphon(DENSE; method = :spectral)
    @test_logs (:warn, r"no edges") fit_graphon(zeros(4, 4))
end

@testset "an exception from progress stops the fit" begin
    @test_throws DomainError fit_graphon(DENSE; progress = done -> throw(DomainError(done)))
end

@testset "a fit is plain data" begin
    buffer = IOBuffer()
    serialize(buffer, FIT)
    @test fitted(deserialize(seekstart(buffer))) == fitted(FIT)
end
