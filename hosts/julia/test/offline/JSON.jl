# Stands in for JSON.jl, so that hosts/julia/check needs no registry. Julia's parser takes the vectors as
# they are: an object as braces, and each member as a range from its name to its value.
module JSON

parsefile(path::AbstractString) = value(Meta.parse(read(path, String)))

value(literal::Union{Number,String}) = literal
value(word::Symbol) = word === :null ? nothing : error("$word is not JSON")

function value(tree::Expr)
    tree.head === :vect && return Any[value(item) for item in tree.args]
    return Dict{String,Any}(member.args[2] => value(member.args[3]) for member in tree.args)
end

end
