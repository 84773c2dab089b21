# Generated from include/lrgraphon.h by hosts/bindings/generate.py; do not edit.
# The structs are immutable, so they have C's layout. Pass one as `Ref(value)`.

const LRG_WARNING_NO_EDGES = 1
const LRG_WARNING_RANK_LOWERED = 2
const LRG_WARNING_NO_REAL_SOLUTION = 4
const LRG_WARNING_GUARD_STEPPED_DOWN = 8
const LRG_WARNING_INVISIBLE_COMPONENT = 16
const LRG_WARNING_SAMPLED_COUNTS = 32
const LRG_WARNING_NOT_CONVERGED = 64
const LRG_WARNING_RANK_CAPPED = 128
const LRG_WARNING_BELOW_NOISE = 256
const LRG_WARNING_VERY_SPARSE = 512
const LRG_WARNING_ALL_PAIRS_LINKED = 1024
const LRG_WARNING_ONLY_PAIRS = 2048
const LRG_WARNING_ONLY_STARS = 4096
const LRG_WARNING_UNUSED_OPTIONS = 8192
const LRG_WARNING_ONE_WAY_EDGES = 16384
const LRG_WARNING_NETWORKS_DIFFER = 32768
const LRG_WARNING_TIED_EIGENVALUES = 65536
const LRG_WARNING_UNEXPLAINED_TRIANGLES = 131072
const LRG_WARNING_DOMINANT_NODES = 262144
const LRG_ALL_THREADS = 2147483647
const LRG_KERNEL_AUTO = 0
const LRG_KERNEL_PORTABLE = 1
const LRG_KERNEL_AVX2 = 2
const LRG_KERNEL_AVX512 = 3
const LRG_MAX_NODES = 2147483647
const LRG_DENSE = 1
const LRG_CSR = 2
const LRG_CSC = 3
const LRG_EDGES = 4
const LRG_BITS = 5
const LRG_UNDIRECTED = 0
const LRG_DIRECTED = 1
const LRG_BIPARTITE = 2
const LRG_F64 = 1
const LRG_F32 = 2
const LRG_I64 = 3
const LRG_I32 = 4
const LRG_U32 = 5
const LRG_U8 = 6
const LRG_MAX_RANK = 32
const LRG_RANK_LIMIT = 256
const LRG_MAX_MOMENT_RANK = 8
const LRG_METHOD_REFINED = 0
const LRG_METHOD_MOMENTS = 1
const LRG_COUNTS_AUTO = 0
const LRG_COUNTS_EXACT = 1
const LRG_COUNTS_WALKS = 2
const LRG_COUNTS_SAMPLED = 3
const LRG_NONE = 0
const LRG_U64 = 7
const LRG_BOOL = 8
const LRG_INDEX = 9
const LRG_TEXT = 10
const LRG_RECORD = 11
const LRG_LIST = 12
const LRG_TABLE = 13
const LRG_MATRIX = 14
const LRG_OUTPUT = 15
const LRG_OK = 0
const LRG_NULL_POINTER = 1
const LRG_INVALID_ARGUMENT = 2
const LRG_STRUCT_SIZE = 3
const LRG_MISSING_VALUE = 4
const LRG_INDEX_OUT_OF_RANGE = 5
const LRG_DECREASING_OFFSETS = 6
const LRG_SHORT_BUFFER = 7
const LRG_SIZE_OVERFLOW = 8
const LRG_WORKSPACE_TOO_SMALL = 9
const LRG_WORKSPACE_MISALIGNED = 10
const LRG_OUT_OF_MEMORY = 11
const LRG_COUNT_OVERFLOW = 12
const LRG_TOO_MUCH_WORK = 13
const LRG_KERNEL_UNAVAILABLE = 14
const LRG_INVALID_MODEL = 15
const LRG_CANCELLED = 16
const LRG_INTERNAL_ERROR = 17
const LRG_EDGE_WITHIN_SIDE = 18

Base.@kwdef struct lrg_graph
    size::UInt64 = sizeof(lrg_graph)
    nodes::UInt64 = 0
    layout::UInt32 = 0
    value_type::UInt32 = 0
    index_type::UInt32 = 0
    offset_type::UInt32 = 0
    values::Ptr{Cvoid} = C_NULL
    row_stride::Int64 = 0
    column_stride::Int64 = 0
    entries::UInt64 = 0
    offsets::Ptr{Cvoid} = C_NULL
    indices::Ptr{Cvoid} = C_NULL
    sources::Ptr{Cvoid} = C_NULL
    targets::Ptr{Cvoid} = C_NULL
    base::UInt64 = 0
    missing_as_zero::UInt32 = 0
    largest_component::UInt32 = 0
    kind::UInt32 = 0
    missing_as_unobserved::UInt32 = 0
    rows::UInt64 = 0
    sides::Ptr{UInt8} = C_NULL
    unobserved::Ptr{lrg_graph} = C_NULL
    absent_count::UInt64 = 0
    absent::Ptr{UInt32} = C_NULL
    next::Ptr{lrg_graph} = C_NULL
end

Base.@kwdef struct lrg_summary
    size::UInt64 = sizeof(lrg_summary)
    memory::Ptr{Cvoid} = C_NULL
    nodes::UInt64 = 0
    edges::UInt64 = 0
    loops::UInt64 = 0
    repeats::UInt64 = 0
    one_way::UInt64 = 0
    missing::UInt64 = 0
    degrees::Ptr{UInt32} = C_NULL
    kept::Ptr{UInt32} = C_NULL
    networks::UInt64 = 0
    unobserved::UInt64 = 0
    hidden::UInt64 = 0
    in_degrees::Ptr{UInt32} = C_NULL
end

Base.@kwdef struct lrg_context
    size::UInt64 = sizeof(lrg_context)
    threads::UInt32 = 0
    kernel::UInt32 = 0
    workspace::Ptr{Cvoid} = C_NULL
    workspace_size::UInt64 = 0
    progress::Ptr{Cvoid} = C_NULL
    user_data::Ptr{Cvoid} = C_NULL
    needed::UInt64 = 0
    row::UInt64 = 0
    column::UInt64 = 0
    position::UInt64 = 0
    message::NTuple{256,UInt8} = ntuple(_ -> zero(UInt8), 256)
end

Base.@kwdef struct lrg_options
    size::UInt64 = sizeof(lrg_options)
    method::UInt32 = 0
    rank::UInt32 = 0
    seed::UInt64 = 0
    counts::UInt32 = 0
    unguarded::UInt32 = 0
    tau::Float64 = 0
    reference::UInt64 = 0
    max_rank::UInt64 = 0
end

Base.@kwdef struct lrg_model
    size::UInt64 = sizeof(lrg_model)
    memory::Ptr{Cvoid} = C_NULL
    nodes::UInt64 = 0
    rank::UInt32 = 0
    smoothed::UInt32 = 0
    eigenvalues::Ptr{Float64} = C_NULL
    components::Ptr{Float64} = C_NULL
    order::Ptr{UInt32} = C_NULL
    kind::UInt64 = 0
    sides::Ptr{UInt8} = C_NULL
    receiving::Ptr{Float64} = C_NULL
    receiving_order::Ptr{UInt32} = C_NULL
end

Base.@kwdef struct lrg_report
    size::UInt64 = sizeof(lrg_report)
    warnings::UInt64 = 0
    rank::UInt64 = 0
    nodes::UInt64 = 0
    edges::UInt64 = 0
    loops::UInt64 = 0
    repeats::UInt64 = 0
    one_way::UInt64 = 0
    missing::UInt64 = 0
    converged::UInt32 = 0
    reference::UInt32 = 0
    iterations::UInt64 = 0
    residual::Float64 = 0
    shrinkage::Float64 = 0
    spectrum_length::UInt64 = 0
    spectrum::NTuple{33,Float64} = ntuple(_ -> zero(Float64), 33)
    noise_edge::NTuple{33,Float64} = ntuple(_ -> zero(Float64), 33)
    counts::UInt32 = 0
    trials::UInt32 = 0
    trial_ranks::NTuple{8,UInt32} = ntuple(_ -> zero(UInt32), 8)
    trial_residuals::NTuple{8,Float64} = ntuple(_ -> zero(Float64), 8)
    trial_eigenvalues::NTuple{64,Float64} = ntuple(_ -> zero(Float64), 64)
    cycle_errors::NTuple{8,Float64} = ntuple(_ -> zero(Float64), 8)
    means::NTuple{8,Float64} = ntuple(_ -> zero(Float64), 8)
    full_spectrum_length::UInt64 = 0
    full_spectrum::Ptr{Float64} = C_NULL
    full_noise_edge::Ptr{Float64} = C_NULL
    networks::UInt64 = 0
    unobserved::UInt64 = 0
    hidden::UInt64 = 0
end

Base.@kwdef struct lrg_counts
    size::UInt64 = sizeof(lrg_counts)
    memory::Ptr{Cvoid} = C_NULL
    nodes::UInt64 = 0
    edges::UInt64 = 0
    rank::UInt64 = 0
    method::UInt32 = 0
    walks::UInt32 = 0
    paths::Ptr{Float64} = C_NULL
    cycles::NTuple{8,Float64} = ntuple(_ -> zero(Float64), 8)
    cycle_errors::NTuple{8,Float64} = ntuple(_ -> zero(Float64), 8)
    cycles_low::NTuple{8,UInt64} = ntuple(_ -> zero(UInt64), 8)
    cycles_high::NTuple{8,Int64} = ntuple(_ -> zero(Int64), 8)
end

Base.@kwdef struct lrg_densities
    size::UInt64 = sizeof(lrg_densities)
    edge::Float64 = 0
    two_star::Float64 = 0
    three_star::Float64 = 0
    triangle::Float64 = 0
    four_cycle::Float64 = 0
    five_cycle::Float64 = 0
    transitivity::Float64 = 0
    sampled::UInt64 = 0
    row_two_star::Float64 = 0
    column_two_star::Float64 = 0
    reciprocity::Float64 = 0
end

Base.@kwdef struct lrg_draw
    size::UInt64 = sizeof(lrg_draw)
    memory::Ptr{Cvoid} = C_NULL
    nodes::UInt64 = 0
    edges::UInt64 = 0
    sources::Ptr{UInt32} = C_NULL
    targets::Ptr{UInt32} = C_NULL
    positions::Ptr{Float64} = C_NULL
    kind::UInt64 = 0
    sides::Ptr{UInt8} = C_NULL
end

Base.@kwdef struct lrg_link_query
    size::UInt64 = sizeof(lrg_link_query)
    hidden_share::Float64 = 0
    seed::UInt64 = 0
    top::UInt64 = 0
    node_count::UInt64 = 0
    nodes::Ptr{UInt32} = C_NULL
    pair_count::UInt64 = 0
    sources::Ptr{UInt32} = C_NULL
    targets::Ptr{UInt32} = C_NULL
end

Base.@kwdef struct lrg_links
    size::UInt64 = sizeof(lrg_links)
    memory::Ptr{Cvoid} = C_NULL
    count::UInt64 = 0
    sources::Ptr{UInt32} = C_NULL
    targets::Ptr{UInt32} = C_NULL
    probabilities::Ptr{Float64} = C_NULL
    auc::Float64 = 0
    model_auc::Float64 = 0
    hidden_edges::UInt64 = 0
    evidence_count::UInt64 = 0
    importances::Ptr{Float64} = C_NULL
    warnings::UInt64 = 0
end

Base.@kwdef struct lrg_communities
    size::UInt64 = sizeof(lrg_communities)
    memory::Ptr{Cvoid} = C_NULL
    nodes::UInt64 = 0
    count::UInt64 = 0
    community::Ptr{UInt32} = C_NULL
    probabilities::Ptr{Float64} = C_NULL
    sizes::Ptr{UInt32} = C_NULL
    sides::Ptr{UInt8} = C_NULL
    link_probabilities::Ptr{Float64} = C_NULL
    order::Ptr{UInt32} = C_NULL
end

Base.@kwdef struct lrg_interval_options
    size::UInt64 = sizeof(lrg_interval_options)
    level::Float64 = 0
    seed::UInt64 = 0
    warnings::UInt64 = 0
    networks::UInt64 = 0
    unobserved::UInt64 = 0
end

Base.@kwdef struct lrg_intervals
    size::UInt64 = sizeof(lrg_intervals)
    memory::Ptr{Cvoid} = C_NULL
    warnings::UInt64 = 0
    rank::UInt64 = 0
    motif_count::UInt64 = 0
    eigenvalue_estimates::Ptr{Float64} = C_NULL
    eigenvalues::Ptr{Float64} = C_NULL
    motif_estimates::Ptr{Float64} = C_NULL
    motifs::Ptr{Float64} = C_NULL
end

Base.@kwdef struct lrg_validation
    size::UInt64 = sizeof(lrg_validation)
    memory::Ptr{Cvoid} = C_NULL
    fits::UInt64 = 0
    verdict::Ptr{UInt8} = C_NULL
    warnings::UInt64 = 0
    rank::UInt64 = 0
    folds::UInt64 = 0
    hidden_edges::UInt64 = 0
    draws::UInt64 = 0
    score_count::UInt64 = 0
    auc::Ptr{Float64} = C_NULL
    log_loss::Ptr{Float64} = C_NULL
    calibration_count::UInt64 = 0
    calibration_predictors::Ptr{UInt32} = C_NULL
    calibration_predicted::Ptr{Float64} = C_NULL
    calibration_observed::Ptr{Float64} = C_NULL
    calibration_edges::Ptr{Float64} = C_NULL
    check_count::UInt64 = 0
    checks::Ptr{UInt32} = C_NULL
    check_objects::Ptr{UInt32} = C_NULL
    range_count::UInt64 = 0
    range_checks::Ptr{UInt32} = C_NULL
    range_at_least::Ptr{UInt32} = C_NULL
    range_observed::Ptr{Float64} = C_NULL
    range_lower::Ptr{Float64} = C_NULL
    range_mean::Ptr{Float64} = C_NULL
    range_upper::Ptr{Float64} = C_NULL
end

Base.@kwdef struct lrg_value
    name::Ptr{UInt8} = C_NULL
    type::UInt32 = 0
    dimensions::UInt32 = 0
    length::UInt64 = 0
    columns::UInt64 = 0
    data::Ptr{Cvoid} = C_NULL
    missing::Ptr{UInt8} = C_NULL
    bytes::UInt64 = 0
    by_column::UInt32 = 0
    reserved::UInt32 = 0
end

function lrg_version()
    address = entry_point(:lrg_version)
    return ccall(
        address,
        Ptr{UInt8},
        (),
    )
end

function lrg_status_message(status)
    address = entry_point(:lrg_status_message)
    return ccall(
        address,
        Ptr{UInt8},
        (Int32,),
        status,
    )
end

function lrg_warning_message(warnings)
    address = entry_point(:lrg_warning_message)
    return ccall(
        address,
        Ptr{UInt8},
        (UInt64,),
        warnings,
    )
end

function lrg_warning_name(warnings)
    address = entry_point(:lrg_warning_name)
    return ccall(
        address,
        Ptr{UInt8},
        (UInt64,),
        warnings,
    )
end

function lrg_free(memory)
    address = entry_point(:lrg_free)
    return ccall(
        address,
        Cvoid,
        (Ptr{Cvoid},),
        memory,
    )
end

function lrg_describe(graph, summary, context)
    address = entry_point(:lrg_describe)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_graph}, Ptr{lrg_summary}, Ptr{lrg_context}),
        graph,
        summary,
        context,
    )
end

function lrg_fit(graph, options, model, report, context)
    address = entry_point(:lrg_fit)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_graph}, Ptr{lrg_options}, Ptr{lrg_model}, Ptr{lrg_report}, Ptr{lrg_context}),
        graph,
        options,
        model,
        report,
        context,
    )
end

function lrg_fit_workspace(nodes, entries, options, bytes, context)
    address = entry_point(:lrg_fit_workspace)
    return ccall(
        address,
        Int32,
        (UInt64, UInt64, Ptr{lrg_options}, Ptr{UInt64}, Ptr{lrg_context}),
        nodes,
        entries,
        options,
        bytes,
        context,
    )
end

function lrg_fit_counts(counts, graph, options, model, report, context)
    address = entry_point(:lrg_fit_counts)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_counts}, Ptr{lrg_graph}, Ptr{lrg_options}, Ptr{lrg_model}, Ptr{lrg_report}, Ptr{lrg_context}),
        counts,
        graph,
        options,
        model,
        report,
        context,
    )
end

function lrg_select_rank(graph, options, report, context)
    address = entry_point(:lrg_select_rank)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_graph}, Ptr{lrg_options}, Ptr{lrg_report}, Ptr{lrg_context}),
        graph,
        options,
        report,
        context,
    )
end

function lrg_count_subgraphs(graph, options, counts, context)
    address = entry_point(:lrg_count_subgraphs)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_graph}, Ptr{lrg_options}, Ptr{lrg_counts}, Ptr{lrg_context}),
        graph,
        options,
        counts,
        context,
    )
end

function lrg_count_rows(graph, options, first_row, rows, counts, context)
    address = entry_point(:lrg_count_rows)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_graph}, Ptr{lrg_options}, UInt64, UInt64, Ptr{lrg_counts}, Ptr{lrg_context}),
        graph,
        options,
        first_row,
        rows,
        counts,
        context,
    )
end

function lrg_predict(model, count, sources, targets, probabilities, context)
    address = entry_point(:lrg_predict)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_model}, UInt64, Ptr{UInt32}, Ptr{UInt32}, Ptr{Float64}, Ptr{lrg_context}),
        model,
        count,
        sources,
        targets,
        probabilities,
        context,
    )
end

function lrg_predict_rows(model, first_row, rows, probabilities, context)
    address = entry_point(:lrg_predict_rows)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_model}, UInt64, UInt64, Ptr{Float64}, Ptr{lrg_context}),
        model,
        first_row,
        rows,
        probabilities,
        context,
    )
end

function lrg_expected_edges(model, edges, context)
    address = entry_point(:lrg_expected_edges)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_model}, Ptr{Float64}, Ptr{lrg_context}),
        model,
        edges,
        context,
    )
end

function lrg_missing_links(model, graph, count, sources, targets, probabilities, found, context)
    address = entry_point(:lrg_missing_links)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_model}, Ptr{lrg_graph}, UInt64, Ptr{UInt32}, Ptr{UInt32}, Ptr{Float64}, Ptr{UInt64}, Ptr{lrg_context}),
        model,
        graph,
        count,
        sources,
        targets,
        probabilities,
        found,
        context,
    )
end

function lrg_place_nodes(model, count, offsets, neighbours, components, context)
    address = entry_point(:lrg_place_nodes)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_model}, UInt64, Ptr{UInt64}, Ptr{UInt32}, Ptr{Float64}, Ptr{lrg_context}),
        model,
        count,
        offsets,
        neighbours,
        components,
        context,
    )
end

function lrg_place_nodes_on_side(model, side, count, offsets, neighbours, components, context)
    address = entry_point(:lrg_place_nodes_on_side)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_model}, UInt32, UInt64, Ptr{UInt64}, Ptr{UInt32}, Ptr{Float64}, Ptr{lrg_context}),
        model,
        side,
        count,
        offsets,
        neighbours,
        components,
        context,
    )
end

function lrg_predict_placed(model, count, components, probabilities, context)
    address = entry_point(:lrg_predict_placed)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_model}, UInt64, Ptr{Float64}, Ptr{Float64}, Ptr{lrg_context}),
        model,
        count,
        components,
        probabilities,
        context,
    )
end

function lrg_predict_placed_on_side(model, side, count, components, probabilities, context)
    address = entry_point(:lrg_predict_placed_on_side)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_model}, UInt32, UInt64, Ptr{Float64}, Ptr{Float64}, Ptr{lrg_context}),
        model,
        side,
        count,
        components,
        probabilities,
        context,
    )
end

function lrg_graphon(model, count, u, v, values, context)
    address = entry_point(:lrg_graphon)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_model}, UInt64, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}, Ptr{lrg_context}),
        model,
        count,
        u,
        v,
        values,
        context,
    )
end

function lrg_graphon_grid(model, size, values, context)
    address = entry_point(:lrg_graphon_grid)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_model}, UInt64, Ptr{Float64}, Ptr{lrg_context}),
        model,
        size,
        values,
        context,
    )
end

function lrg_graphon_components(model, count, u, components, context)
    address = entry_point(:lrg_graphon_components)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_model}, UInt64, Ptr{Float64}, Ptr{Float64}, Ptr{lrg_context}),
        model,
        count,
        u,
        components,
        context,
    )
end

function lrg_graphon_components_on_side(model, side, count, u, components, context)
    address = entry_point(:lrg_graphon_components_on_side)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_model}, UInt32, UInt64, Ptr{Float64}, Ptr{Float64}, Ptr{lrg_context}),
        model,
        side,
        count,
        u,
        components,
        context,
    )
end

function lrg_heat_map(model, size, values, context)
    address = entry_point(:lrg_heat_map)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_model}, UInt64, Ptr{Float64}, Ptr{lrg_context}),
        model,
        size,
        values,
        context,
    )
end

function lrg_observed_heat_map(model, graph, size, values, context)
    address = entry_point(:lrg_observed_heat_map)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_model}, Ptr{lrg_graph}, UInt64, Ptr{Float64}, Ptr{lrg_context}),
        model,
        graph,
        size,
        values,
        context,
    )
end

function lrg_colour_scale(count, values, top, root, context)
    address = entry_point(:lrg_colour_scale)
    return ccall(
        address,
        Int32,
        (UInt64, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}, Ptr{lrg_context}),
        count,
        values,
        top,
        root,
        context,
    )
end

function lrg_paper_graphon(id, count, u, v, values, context)
    address = entry_point(:lrg_paper_graphon)
    return ccall(
        address,
        Int32,
        (UInt32, UInt64, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}, Ptr{lrg_context}),
        id,
        count,
        u,
        v,
        values,
        context,
    )
end

function lrg_motif_densities(model, densities, context)
    address = entry_point(:lrg_motif_densities)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_model}, Ptr{lrg_densities}, Ptr{lrg_context}),
        model,
        densities,
        context,
    )
end

function lrg_observed_motif_densities(graph, seed, densities, context)
    address = entry_point(:lrg_observed_motif_densities)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_graph}, UInt64, Ptr{lrg_densities}, Ptr{lrg_context}),
        graph,
        seed,
        densities,
        context,
    )
end

function lrg_sample(model, nodes, seed, draw, context)
    address = entry_point(:lrg_sample)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_model}, UInt64, UInt64, Ptr{lrg_draw}, Ptr{lrg_context}),
        model,
        nodes,
        seed,
        draw,
        context,
    )
end

function lrg_sample_paper_graphon(id, nodes, sparsity, seed, draw, context)
    address = entry_point(:lrg_sample_paper_graphon)
    return ccall(
        address,
        Int32,
        (UInt32, UInt64, Float64, UInt64, Ptr{lrg_draw}, Ptr{lrg_context}),
        id,
        nodes,
        sparsity,
        seed,
        draw,
        context,
    )
end

function lrg_link_evidence_name(index)
    address = entry_point(:lrg_link_evidence_name)
    return ccall(
        address,
        Ptr{UInt8},
        (UInt64,),
        index,
    )
end

function lrg_predict_links(graph, query, links, context)
    address = entry_point(:lrg_predict_links)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_graph}, Ptr{lrg_link_query}, Ptr{lrg_links}, Ptr{lrg_context}),
        graph,
        query,
        links,
        context,
    )
end

function lrg_find_communities(model, graph, count, seed, communities, context)
    address = entry_point(:lrg_find_communities)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_model}, Ptr{lrg_graph}, UInt32, UInt64, Ptr{lrg_communities}, Ptr{lrg_context}),
        model,
        graph,
        count,
        seed,
        communities,
        context,
    )
end

function lrg_graphon_intervals(model, graph, options, intervals, context)
    address = entry_point(:lrg_graphon_intervals)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_model}, Ptr{lrg_graph}, Ptr{lrg_interval_options}, Ptr{lrg_intervals}, Ptr{lrg_context}),
        model,
        graph,
        options,
        intervals,
        context,
    )
end

function lrg_predict_intervals(model, options, count, sources, targets, bounds, context)
    address = entry_point(:lrg_predict_intervals)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_model}, Ptr{lrg_interval_options}, UInt64, Ptr{UInt32}, Ptr{UInt32}, Ptr{Float64}, Ptr{lrg_context}),
        model,
        options,
        count,
        sources,
        targets,
        bounds,
        context,
    )
end

function lrg_component_band(model, options, count, u, bounds, context)
    address = entry_point(:lrg_component_band)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_model}, Ptr{lrg_interval_options}, UInt64, Ptr{Float64}, Ptr{Float64}, Ptr{lrg_context}),
        model,
        options,
        count,
        u,
        bounds,
        context,
    )
end

function lrg_predictor_name(index)
    address = entry_point(:lrg_predictor_name)
    return ccall(
        address,
        Ptr{UInt8},
        (UInt64,),
        index,
    )
end

function lrg_check_name(index)
    address = entry_point(:lrg_check_name)
    return ccall(
        address,
        Ptr{UInt8},
        (UInt64,),
        index,
    )
end

function lrg_validate(graph, options, validation, context)
    address = entry_point(:lrg_validate)
    return ccall(
        address,
        Int32,
        (Ptr{lrg_graph}, Ptr{lrg_options}, Ptr{lrg_validation}, Ptr{lrg_context}),
        graph,
        options,
        validation,
        context,
    )
end

function lrg_run(analysis, arguments, result, context)
    address = entry_point(:lrg_run)
    return ccall(
        address,
        Int32,
        (Ptr{UInt8}, Ptr{lrg_value}, Ptr{Cvoid}, Ptr{lrg_context}),
        analysis,
        arguments,
        result,
        context,
    )
end

function lrg_find(record, path)
    address = entry_point(:lrg_find)
    return ccall(
        address,
        Ptr{lrg_value},
        (Ptr{lrg_value}, Ptr{UInt8}),
        record,
        path,
    )
end

function lrg_result_free(result)
    address = entry_point(:lrg_result_free)
    return ccall(
        address,
        Cvoid,
        (Ptr{lrg_value},),
        result,
    )
end
