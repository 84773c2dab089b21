# Checks arguments, and turns them into the library's options.

const METHODS = (refined = LRG_METHOD_REFINED, moments = LRG_METHOD_MOMENTS)
const COUNT_METHODS = (
    auto = LRG_COUNTS_AUTO,
    exact = LRG_COUNTS_EXACT,
    walks = LRG_COUNTS_WALKS,
    sampled = LRG_COUNTS_SAMPLED,
)

count_name(code) = first(name for (name, value) in pairs(COUNT_METHODS) if value == code)

function whole(value, name, low, high = LRG_MAX_NODES)
    value isa Integer && low <= value <= high && return value
    throw(ArgumentError("$name must be an integer from $low to $high, not $(repr(value))"))
end

function one_of(word, name, choices::NamedTuple)
    word isa Symbol && haskey(choices, word) && return choices[word]
    throw(ArgumentError("$name must be one of $(keys(choices)), not $(repr(word))"))
end

# Zero stands for the default in C, so the library could not refuse it.
function share(value, name)
    value isa Real && 0 < value < 1 && return Float64(value)
    throw(ArgumentError("$name must lie between 0 and 1, not $value"))
end

seed_number(seed) = UInt64(whole(seed, "seed", 0, typemax(UInt64)))

function read_options(;
    method = :moments,
    rank = nothing,
    max_rank = LRG_RANK_LIMIT,
    counts,
    guarded::Bool = true,
    tau = nothing,
    reference = nothing,
    seed,
)
    whole(max_rank, "max_rank", 1, LRG_RANK_LIMIT)
    highest = method === :moments ? min(max_rank, LRG_MAX_MOMENT_RANK) : max_rank
    return lrg_options(
        method = one_of(method, "method", METHODS),
        rank = rank === nothing ? 0 : whole(rank, "rank", 1, highest),
        max_rank = max_rank,
        counts = one_of(counts, "counts", COUNT_METHODS),
        unguarded = !guarded,
        tau = tau === nothing ? 0.0 : share(tau, "tau"),
        reference = reference === nothing ? 0 : whole(reference, "reference", 1, highest),
        seed = seed_number(seed),
    )
end
