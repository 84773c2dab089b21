# Model files, and fits in Julia's own serialization.

"""
    write_graphon(fit, path)

Write the model file that the command, R and Python read. If that fails, an older file stays whole.
"""
function write_graphon(fit::AbstractGraphonFit, path::AbstractString)
    analyse("write_model", nothing, fit; path)
    return path
end

"""
    read_graphon(path) -> AbstractGraphonFit

The fit in a model file. Its `node_names` are integers if every name spells one, and else strings.
"""
function read_graphon(path::AbstractString)
    result = analyse("read_model"; path)
    result[:node_names] = get(result[:model], :node_numbers, result[:node_names])
    return as_fit(result)
end

# Fields are saved by name, so that the type can grow.
function serialize(stream::AbstractSerializer, fit::GraphonFit)
    serialize_type(stream, GraphonFit)
    fields = Dict{Symbol,Any}(name => getfield(fit, name) for name in fieldnames(GraphonFit))
    return serialize(stream, fields)
end

function deserialize(stream::AbstractSerializer, ::Type{GraphonFit})
    leading = deserialize(stream)
    leading isa Dict && return GraphonFit(; leading...)
    # An earlier release saved them by position.
    others = Any[deserialize(stream) for _ in FIELDS[2:end]]
    return GraphonFit(leading, others..., Dict{Symbol,Any}())
end
