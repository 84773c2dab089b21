# Confidence intervals.

const MOTIF_NAMES =
    (:edge, :two_star, :three_star, :triangle, :four_cycle, :five_cycle, :transitivity)
const BAND_POINTS = 101

"""
    graphon_intervals(x; level = 0.95, pairs, fit, unobserved, na, seed, threads, progress)
    graphon_intervals(fit; level = 0.95, pairs, seed, threads, progress)

Confidence intervals for the graphon that the nodes of an undirected network were drawn from. With
the network `x`, motif densities are right even where the model is not; `fit` is then a fit of it.

The result has `(lower, upper)` for the `eigenvalues` and the `motifs`, with `eigenvalue_estimates`
and `motif_estimates`; `links` for the given `pairs`; a pointwise `band` for the components if one
of them orders the nodes; and `warnings` of the assumptions that are contradicted.
"""
function graphon_intervals(
    x::Matrices;
    level = 0.95,
    pairs = nothing,
    fit = nothing,
    seed = 0,
    threads = nothing,
    progress = nothing,
    reading...,
)
    network, start = with_fit(x, fit, seed, threads, progress; reading...)
    is_whole = start.networks == 1 && start.unobserved == 0
    return intervals_of(start, is_whole ? network : nothing, level, pairs, seed; threads, progress)
end

function graphon_intervals(
    fit::AbstractGraphonFit;
    level = 0.95,
    pairs = nothing,
    seed = 0,
    running...,
)
    return intervals_of(fit, nothing, level, pairs, seed; running...)
end

function intervals_of(fit::AbstractGraphonFit, network, level, node_pairs, seed; running...)
    choices = Ref(lrg_interval_options(
        level = share(level, "level"),
        seed = seed_number(seed),
        warnings = warning_bits(fit.warnings),
        networks = fit.networks,
        unobserved = fit.unobserved,
    ))
    found = with_result(lrg_intervals()) do result
        arguments = (network === nothing ? C_NULL : network.graph, choices, result)
        call_model(lrg_graphon_intervals, fit, arguments...; network, running...)
        read_intervals(result[])
    end
    links = link_intervals(fit, choices, something(node_pairs, ()))
    band = fit.reference === nothing ? nothing : component_band(fit, choices)
    return merge((level = level,), found, (links = links, band = band, fit = fit))
end

# Those of the library's warnings that are among these messages.
function warning_bits(messages)
    bits = UInt64(0)
    for k in 0:63
        bit = UInt64(1) << k
        text = lrg_warning_message(bit)
        if text != C_NULL && unsafe_string(text) in messages
            bits |= bit
        end
    end
    return bits
end

function read_intervals(bounded::lrg_intervals)
    motifs = length(MOTIF_NAMES)
    return (
        eigenvalues = as_bounds(copied(bounded.eigenvalues, 2 * bounded.rank)),
        eigenvalue_estimates = copied(bounded.eigenvalue_estimates, bounded.rank),
        motifs = NamedTuple{MOTIF_NAMES}(Tuple(as_bounds(copied(bounded.motifs, 2 * motifs)))),
        motif_estimates = NamedTuple{MOTIF_NAMES}(Tuple(copied(bounded.motif_estimates, motifs))),
        warnings = issue_warnings(bounded.warnings),
    )
end

function link_intervals(fit::AbstractGraphonFit, choices, node_pairs)
    firsts, seconds = pair_ends(node_pairs)
    listed = collect(zip(firsts, seconds))
    sources, targets = pair_numbers(fit.node_names, 0, listed)
    bounds = zeros(2, length(listed))
    if !isempty(listed)
        call_model(lrg_predict_intervals, fit, choices, length(listed), sources, targets, bounds)
    end
    chances = predict(fit, listed)
    return map(eachindex(listed)) do k
        (
            source = firsts[k],
            target = seconds[k],
            probability = chances[k],
            lower = bounds[1, k],
            upper = bounds[2, k],
        )
    end
end

# Each table has a row for each position.
function component_band(fit::AbstractGraphonFit, choices)
    u = collect(range(0.0, 1.0; length = BAND_POINTS))
    centres = zeros(fit.rank, BAND_POINTS)
    bounds = zeros(2, fit.rank, BAND_POINTS)
    call_model(lrg_graphon_components, fit, BAND_POINTS, u, centres)
    call_model(lrg_component_band, fit, choices, BAND_POINTS, u, bounds)
    return (
        position = u,
        components = permutedims(centres),
        lower = permutedims(bounds[1, :, :]),
        upper = permutedims(bounds[2, :, :]),
    )
end
