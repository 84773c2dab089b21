# Finds the shared library and calls it. Every analysis goes through `call_library`.

const HANDLE = Ref{Ptr{Cvoid}}(C_NULL)

function library_places()
    haskey(ENV, "LRGRAPHON_LIBRARY") && return [ENV["LRGRAPHON_LIBRARY"]]
    file = (Sys.iswindows() ? "lrgraphon." : "liblrgraphon.") * Libdl.dlext
    return [normpath(joinpath(@__DIR__, "..", "..", "..", "target", "release", file)), file]
end

function open_library()
    places = library_places()
    for place in places
        handle = Libdl.dlopen(place; throw_error = false)
        handle === nothing || return handle
    end
    tried = join(places, " or ")
    error("cannot load $tried; build it with `make`, or set LRGRAPHON_LIBRARY to its path")
end

# The library is opened on first use, so precompilation stores no pointer.
function entry_point(name::Symbol)
    if HANDLE[] == C_NULL
        HANDLE[] = open_library()
    end
    return Libdl.dlsym(HANDLE[], name)
end

mutable struct Listener
    progress::Any
    exception::Any
end

# No exception may pass through Rust, so Ctrl-C is let in only here, inside the `try`.
function hear_progress(done::Float64, user_data::Ptr{Cvoid})::Int32
    listener = unsafe_pointer_to_objref(user_data)::Listener
    try
        reenable_sigint() do
            listener.progress === nothing || listener.progress(done)
        end
        return Int32(0)
    catch exception
        listener.exception = exception
        return Int32(1)
    end
end

# Runs an analysis, issues its warnings, and gives the parts of its result.
function call_library(analysis::String, arguments::Dict{Symbol,Any})
    threads, progress = pop!(arguments, :threads, nothing), pop!(arguments, :progress, nothing)
    if !(threads === nothing || threads isa Integer && 1 <= threads <= LRG_ALL_THREADS)
        throw(ArgumentError("threads must be an integer from 1, not $(repr(threads))"))
    end
    arguments[:language], arguments[:refuse] = "julia", "unknown_nodes"
    kept = Any[]
    given = Ref(encode(kept, "", arguments))
    listener = Listener(progress, nothing)
    context = Ref(lrg_context(
        threads = something(threads, LRG_ALL_THREADS),
        progress = @cfunction(hear_progress, Int32, (Float64, Ptr{Cvoid})),
        user_data = pointer_from_objref(listener),
    ))
    answer = Ref{Ptr{lrg_value}}(C_NULL)
    # If the callback yields, the task must resume on the thread that Rust's frames began on.
    task = current_task()
    was_sticky = task.sticky
    task.sticky = true
    result = try
        disable_sigint() do
            GC.@preserve kept listener lrg_run(analysis, given, answer, context)
        end
        answer[] == C_NULL && error(String(UInt8[b for b in context[].message if b != 0]))
        Dict{Symbol,Any}(decoded_members(unsafe_load(answer[])))
    finally
        task.sticky = was_sticky
        answer[] == C_NULL || lrg_result_free(answer[])
    end
    listener.exception === nothing || throw(listener.exception)
    result[:warnings] = result[:warnings].message
    for message in result[:warnings]
        @warn message
    end
    haskey(result, :error) && throw(failure(result[:error]))
    return result
end

function failure(error::NamedTuple)
    error.name == "out_of_memory" && return OutOfMemoryError()
    error.name == "wrong_shape" && return DimensionMismatch(error.message)
    error.name == "overflow" && return OverflowError(error.message)
    error.name == "internal" && return ErrorException(error.message)
    haskey(error, :code) && return SystemError(error.message, error.code)
    return ArgumentError(error.message)
end
