const NAMES = ["n$k" for k in 1:70]
const ENDS = [(i, j) for i in 1:70 for j in 1:i if DENSE[i, j] != 0]
const NAMED = fit_graphon(DENSE; node_names = NAMES)

# Like a data frame, it has its columns as properties and nothing else to go by.
struct Frame
    from::Vector{Symbol}
    to::Vector{Union{Missing,String}}
end

@testset "every kind of table gives the matrix's fit" begin
    from, to = NAMES[first.(ENDS)], NAMES[last.(ENDS)]
    for x in (
        (; from, to),
        Frame(Symbol.(from), to),
        [(source = a, target = b, year = 2001) for (a, b) in zip(from, to)],
        collect(zip(from, to)),
        from .=> to,
    )
        fit = fit_graphon(x; node_names = NAMES)
        @test (fit.node_names, fit.components) == (NAMES, FIT.components)
    end
    for x in (ENDS, (i = Int16.(first.(ENDS)), j = view(Float64.(last.(ENDS)), :)))
        fit = fit_graphon(x)
        @test (fit.node_names, fit.components) == (1:70, FIT.components)
    end
end

@testset "nodes go by their names" begin
    expected = predict(FIT, [(3, 9)])
    for asked in ([("n3", "n9")], [:n3 => :n9], (target = ["n9"], source = ["n3"]))
        @test predict(NAMED, asked) == expected
    end
    @test predict(NAMED, ()) == Float64[]
    links = missing_links(NAMED, DENSE, 3)
    rows = [link.from for link in missing_links(FIT, DENSE, 3)]
    @test [link.source for link in links] == NAMES[rows]
    @test predict(NAMED, links) ≈ [link.probability for link in links]
    @test place_nodes(NAMED, [["n1", "n2"], []]) == place_nodes(FIT, [[1, 2], []])
    @test_throws "is not a node" predict(NAMED, [("n3", "nobody")])
end

@testset "a number that both sides have means the row" begin
    link = only(predict_links(TABLE; top = 1, nodes = [3]).links)
    @test link.source == 3 && TABLE[3, link.target] == 0
end

@testset "bad tables are named" begin
    @test_throws "must be a matrix, a table" fit_graphon("network.csv")
    @test_throws "must be tuples" fit_graphon([1, 2, 3])
    @test_throws "same columns" fit_graphon([(1, 2), (2, 3, 4)])
    @test_throws Exception fit_graphon((from = [1, 2, 3], to = [2, 3]))
    @test_throws ArgumentError fit_graphon((from = ["a\0b", "c"], to = ["c", "d"]))
    @test_throws "rnak" fit_graphon(DENSE; rnak = 2)
end

@testset "a large matrix is lent" begin
    x = sample_paper_graphon(6, 1000; seed = 1).adjacency
    for given in (x, Matrix(x), BitMatrix(Matrix(x)))
        motif_densities(given)
        @test @allocated(motif_densities(given)) < Base.summarysize(given) / 2
    end
end
