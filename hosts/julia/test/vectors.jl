# The results that every host must reproduce. Their nodes count from 0.

const VECTORS = JSON.parsefile(joinpath(@__DIR__, "..", "..", "..", "tests", "vectors.json"))

from_one(numbers) = Int[number + 1 for number in numbers]
listed_pairs(record) = collect(zip(from_one(record["from"]), from_one(record["to"])))
row_by_row(table) = vec(permutedims(table))
flattened(rows) = Float64[value for row in rows for value in row]

function agrees(found, expected)
    length(found) == length(expected) || return false
    return all(abs(a - b) <= VECTORS["tolerance"] for (a, b) in zip(found, expected))
end

function adjacency_of(record, n)
    sources = from_one(record["from"])
    upper = sparse(sources, from_one(record["to"]), ones(length(sources)), n, n)
    return upper + permutedims(upper)
end

function test_motifs(found, expected)
    for (name, value) in expected
        @test agrees([found[Symbol(name)]], [value])
    end
end

function test_fit(x, expected)
    method = Symbol(expected["method"])
    fit = fit_graphon(x; rank = expected["rank_asked"], method, seed = expected["seed"])
    @test fit.warnings == expected["warnings"]
    @test fit.order == from_one(expected["order"])
    @test agrees(fit.eigenvalues, expected["eigenvalues"])
    @test agrees(row_by_row(fit.components), flattened(expected["components"]))
    @test agrees(predict(fit, listed_pairs(expected["pairs"])), expected["pairs"]["probability"])
    test_motifs(motif_densities(fit), expected["motifs"])

    links = expected["missing_links"]
    found = missing_links(fit, x, length(links["from"]))
    @test [(link.from, link.to) for link in found] == listed_pairs(links)
    @test agrees([link.probability for link in found], links["probability"])

    new_node = expected["new_node"]
    @test agrees(place_nodes(fit, [from_one(new_node["neighbours"])]), new_node["components"])

    points = expected["graphon"]
    @test agrees(graphon(fit)(points["u"], points["v"]), points["value"])

    drawn = expected["sample"]
    again = LRGraphon.sample(fit, drawn["nodes"]; seed = drawn["seed"])
    @test again.adjacency == adjacency_of(drawn, drawn["nodes"])
end

@testset "the paper's graphon" begin
    expected = VECTORS["paper_sample"]
    arguments = (expected["graphon"], expected["nodes"], expected["sparsity"])
    drawn = sample_paper_graphon(arguments...; seed = expected["seed"])
    @test drawn.adjacency == adjacency_of(expected, expected["nodes"])
    @test agrees(drawn.positions, expected["positions"])
end

@testset "graphs" begin
    for record in VECTORS["graphs"]
        csc = adjacency_of(record, record["nodes"])
        for x in (csc, Matrix(csc), Matrix(csc) .!= 0)
            expected = record["counts"]
            found = count_subgraphs(x; rank = expected["rank"])
            @test found.edges == record["edges"]
            @test [found.cycles[k+2] for k in 1:found.rank] == expected["cycles"]
            @test row_by_row(found.paths) == flattened(expected["paths"])
            test_motifs(motif_densities(x), record["observed_motifs"])
            for expected_fit in record["fits"]
                test_fit(x, expected_fit)
            end
        end
    end
end

# The nodes of side 0 come first in the vectors, and are the rows here.
function matrix_of(listed, record)
    n = record["nodes"]
    sources = from_one(listed["from"])
    cells = sparse(sources, from_one(listed["to"]), ones(length(sources)), n, n)
    record["kind"] == "bipartite" || return cells
    rows = count(iszero, record["sides"])
    return cells[1:rows, rows+1:n]
end

@testset "networks of other kinds" begin
    for record in VECTORS["networks"]
        observations = record["observations"]
        # Matrices of one size cannot lack a node.
        all(each -> isempty(each["absent"]), observations) || continue
        expected = record["fit"]
        fit = fit_graphon(
            [matrix_of(each, record) for each in observations];
            directed = record["kind"] == "directed",
            unobserved = [matrix_of(each["unobserved"], record) for each in observations],
            seed = expected["seed"],
        )
        @test (String(fit.kind), fit.unobserved) == (record["kind"], record["unobserved"])
        @test fit.order == from_one(expected["order"])
        @test agrees(row_by_row(fit.components), flattened(expected["components"]))
        chances = fitted(fit)
        found = [chances[i, j] for (i, j) in listed_pairs(expected["pairs"])]
        @test agrees(found, expected["pairs"]["probability"])
    end
end
