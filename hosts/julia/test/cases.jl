# The cases that every front end must pass; tests/cases/README.md describes them.

function column_of(cells, as_text)
    items = [cell in ("", "NA") ? missing : String(cell) for cell in cells]
    for T in (as_text ? () : (Int, Float64))
        all(item -> tryparse(T, item) !== nothing, skipmissing(items)) || continue
        return [item === missing ? item : parse(T, item) for item in items]
    end
    return items
end

# As CSV.jl would read it.
function table_of(csv, as_text)
    header, rows... = split.(split(chomp(csv), '\n'), ',')
    names = [isempty(name) ? Symbol(:Column, k) : Symbol(name) for (k, name) in enumerate(header)]
    return (; (name => column_of(getindex.(rows, k), as_text) for (k, name) in enumerate(names))...)
end

function outcome(case, x, options)
    f = getproperty(LRGraphon, Symbol(case["call"]))
    case["of_fit"] || return f(x; options...)
    fit = fit_graphon(x)
    f === predict && return f(fit, options.pairs)
    f === missing_links && return f(fit, x, options.count)
    f === place_nodes && return f(fit, options.neighbours)
    f === graphon && return f(fit)(options.u, options.v)
    f === LRGraphon.sample && return f(fit, options.nodes; options.seed)
    return f(fit)
end

flat(x::AbstractMatrix) = flat(vec(permutedims(x)))
flat(x::AbstractDict) = flat([x[key] for key in sort!(collect(keys(x)))])
flat(x::Union{AbstractVector,Tuple}) = Any[leaf for item in x for leaf in flat(item)]
flat(x) = Any[x]

field(x, name) = x isa AbstractVector ? getproperty.(x, name) : getproperty(x, name)
at(x, path) = flat(foldl(field, Symbol.(split(path, '.'; keepempty = false)); init = x))

same(found, expected::String) = string(found) == expected
same(found, expected::Number) = isapprox(found, expected; atol = 1e-9)

function test_case(case)
    tables = [table_of(csv, case["text"]) for csv in case["tables"]]
    x = length(tables) == 1 ? only(tables) : tables
    options = (; (Symbol(name) => value for (name, value) in case["options"])...)
    if case["refuses"] !== nothing
        @test_throws Regex(case["refuses"], "i") outcome(case, x, options)
        return
    end
    logs, result = Test.collect_test_logs(() -> outcome(case, x, options))
    @test length(logs) == length(case["warns"])
    for pattern in case["warns"]
        @test any(log -> occursin(Regex(pattern, "i"), log.message), logs)
    end
    for (path, expected) in case["expected"]
        found = path in case["positions"] ? at(result, path) .- 1 : at(result, path)
        @test length(found) == length(expected) && all(map(same, found, expected))
    end
    case["linked"] === nothing && return
    links, _ = reverse(Test.collect_test_logs(() -> missing_links(result, x, 1000; options...)))
    @test length(links) == case["unlinked"]
    @test isdisjoint(["$(link.source) $(link.target)" for link in links], case["linked"])
end

if haskey(ENV, "LRGRAPHON_CASES")
    @testset "$(case["name"])" for case in JSON.parsefile(ENV["LRGRAPHON_CASES"])
        test_case(case)
    end
else
    @info "skipped the shared cases, which hosts/julia/check runs"
end
