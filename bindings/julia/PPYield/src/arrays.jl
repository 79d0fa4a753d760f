# What C can read and write in place.
const Contiguous{N} = Union{Array{Float64,N},Base.FastContiguousSubArray{Float64,N,<:Array{Float64}}}

@noinline mismatch(name, actual, shape) = throw(DimensionMismatch("$name has the size $actual, but needs $shape"))
@inline check_size(name, array, shape) = size(array) == shape || mismatch(name, size(array), shape)

"The array itself if it holds contiguous Float64, and otherwise such a copy."
@inline function dense(name, array, shape)
    check_size(name, array, shape)
    return array isa Contiguous ? array : copyto!(Array{Float64}(undef, shape), array)
end

@noinline refuse_overlap(name) = throw(ArgumentError("$name shares its memory with an input"))
@inline overlaps(a, b) = pointer(a) < pointer(b) + 8length(b) && pointer(b) < pointer(a) + 8length(a)

@inline check_output(name, output, shape) = check_size(name, output, shape)
@inline function check_output(name, output, shape, input, others...)
    overlaps(output, input) && refuse_overlap(name)
    return check_output(name, output, shape, others...)
end
