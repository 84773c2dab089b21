# Whether a low-rank model fits a network.

"""
    validate_graphon(x; rank, max_rank, method, directed, bipartite, unobserved, na, seed, threads,
                     progress)

Tell whether a low-rank model fits the network `x`. The arguments are those of `fit_graphon`.

The result says whether it `fits`, with a `verdict` to print, and has four vectors of rows:
cross-validated `scores` and their `calibration` for each predictor, whether each of the `checks`
objects, and the `ranges` of networks drawn from the model beside what was observed.
"""
function validate_graphon(
    x::AbstractMatrix;
    rank = nothing,
    max_rank = LRG_RANK_LIMIT,
    method = :refined,
    seed = 0,
    threads = nothing,
    progress = nothing,
    reading...,
)
    options = read_options(; method, rank, max_rank, counts = :auto, seed)
    network = read_network(x; reading...)
    return with_result(lrg_validation()) do result
        arguments = (network.graph, Ref(options), result)
        call_library(lrg_validate, arguments...; borrowed = network, threads, progress)
        read_validation(result[])
    end
end

predictor_name(code) = Symbol(unsafe_string(lrg_predictor_name(code)))
check_name(code) = Symbol(unsafe_string(lrg_check_name(code)))

function read_validation(validation::lrg_validation)
    scores = map(1:Int(validation.score_count)) do k
        (
            predictor = predictor_name(k - 1),
            auc = unsafe_load(validation.auc, k),
            log_loss = unsafe_load(validation.log_loss, k),
        )
    end
    calibration = map(1:Int(validation.calibration_count)) do k
        (
            predictor = predictor_name(unsafe_load(validation.calibration_predictors, k)),
            predicted = unsafe_load(validation.calibration_predicted, k),
            observed = unsafe_load(validation.calibration_observed, k),
            edges = unsafe_load(validation.calibration_edges, k),
        )
    end
    checks = map(1:Int(validation.check_count)) do k
        (
            check = check_name(unsafe_load(validation.checks, k)),
            objects = unsafe_load(validation.check_objects, k) != 0,
        )
    end
    ranges = map(1:Int(validation.range_count)) do k
        (
            check = check_name(unsafe_load(validation.range_checks, k)),
            at_least = Int(unsafe_load(validation.range_at_least, k)),
            observed = unsafe_load(validation.range_observed, k),
            lower = unsafe_load(validation.range_lower, k),
            mean = unsafe_load(validation.range_mean, k),
            upper = unsafe_load(validation.range_upper, k),
        )
    end
    return (
        fits = validation.fits != 0,
        verdict = unsafe_string(validation.verdict),
        rank = Int(validation.rank),
        warnings = issue_warnings(validation.warnings),
        folds = Int(validation.folds),
        hidden_edges = Int(validation.hidden_edges),
        draws = Int(validation.draws),
        scores = scores,
        calibration = calibration,
        checks = checks,
        ranges = ranges,
    )
end
