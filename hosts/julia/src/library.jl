# Finds the shared library and calls it: statuses become exceptions, and results become arrays.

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

# Calls `entry(arguments..., context)`. `borrowed` holds the arrays that the arguments point to.
function call_library(
    entry,
    arguments...;
    borrowed = nothing,
    threads = nothing,
    progress = nothing,
)
    listener = Listener(progress, nothing)
    context = Ref(lrg_context(
        threads = threads === nothing ? LRG_ALL_THREADS : whole(threads, "threads", 1),
        progress = @cfunction(hear_progress, Int32, (Float64, Ptr{Cvoid})),
        user_data = pointer_from_objref(listener),
    ))
    # If the callback yields, the task must resume on the thread that Rust's frames began on.
    task = current_task()
    was_sticky = task.sticky
    task.sticky = true
    status = try
        disable_sigint() do
            GC.@preserve borrowed listener entry(arguments..., context)
        end
    finally
        task.sticky = was_sticky
    end
    listener.exception === nothing || throw(listener.exception)
    status == LRG_OK || throw(failure(status, context[]))
    return nothing
end

function missing_cell(row, column)
    cure = "pass na = :zero to read missing cells as no edge, or :unobserved to leave them out"
    return ArgumentError("x[$row, $column] is missing; $cure")
end

function failure(status, context::lrg_context)
    status == LRG_MISSING_VALUE && return missing_cell(context.row + 1, context.column + 1)
    message = String(UInt8[byte for byte in context.message if byte != 0])
    if isempty(message)
        message = unsafe_string(lrg_status_message(status))
    end
    status == LRG_OUT_OF_MEMORY && return OutOfMemoryError()
    status == LRG_INTERNAL_ERROR && return ErrorException(message)
    status in (LRG_SIZE_OVERFLOW, LRG_COUNT_OVERFLOW) && return OverflowError(message)
    return ArgumentError(message)
end

# Calls `use` with a reference to an empty result, and then frees what the library allocated for it.
function with_result(use, empty_result)
    result = Ref(empty_result)
    try
        return use(result)
    finally
        lrg_free(result[].memory)
    end
end

function copied(address::Ptr{T}, n) where {T}
    return n == 0 ? T[] : copy(unsafe_wrap(Array, address, Int(n)))
end

# C counts nodes from 0.
copied_nodes(address, n) = Int.(copied(address, n)) .+ 1

# C lays a table out row by row.
function copied_table(address, rows, columns)
    return permutedims(reshape(copied(address, rows * columns), Int(columns), Int(rows)))
end

# C's table of bounds, which has the lower and the upper of each value in turn.
as_bounds(numbers) = [(numbers[k], numbers[k+1]) for k in 1:2:length(numbers)]

first_values(numbers, n) = Float64[numbers[k] for k in 1:Int(n)]
