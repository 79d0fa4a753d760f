# About what a model's tables take. The collector cannot see that memory, and would let dead models pile up. So each
# handle holds an array of this size, whose pages are never touched.
const TABLE_BYTES = 32 * 2^20

# A lookup keeps its handle alive, and only the handle's finalizer frees the C model. So one thread can close a model
# that another is using, and a lookup needs no lock.
mutable struct Handle
    pointer::Ptr{Cvoid}
    source::Union{String,Vector{UInt8},Nothing}  # what opens it again: a name, or a file's contents
    nuclei::Tuple  # the arguments of ppy_nuclei or of ppy_mixture, or none
    ballast::Vector{UInt8}
end

const CLOSED = Handle(C_NULL, nothing, (), UInt8[])

function free(handle::Handle)
    pointer, handle.pointer = handle.pointer, C_NULL
    ppy_close(pointer)
end

open_handle(::Nothing) = CLOSED
function open_handle(source::Union{String,Vector{UInt8}})
    pointer = Ref{Ptr{Cvoid}}()
    check(source isa String ? ppy_open(source, pointer) : ppy_open_memory(source, length(source), pointer))
    handle = finalizer(free, Handle(pointer[], source, (), Vector{UInt8}(undef, TABLE_BYTES)))
    if source isa String && (occursin('/', source) || endswith(source, ".ppy"))
        handle.source = read(source)
    end
    return handle
end

function with_nuclei(parent::Handle, nuclei::Tuple)
    pointer = Ref{Ptr{Cvoid}}()
    derive = nuclei isa Tuple{String,String} ? ppy_mixture : ppy_nuclei
    GC.@preserve parent check(derive(parent.pointer, nuclei..., pointer))
    # Its parent may go first, so it stands for the tables too.
    return finalizer(free, Handle(pointer[], parent.source, nuclei, parent.ballast))
end

# A model never changes, so copies share it.
Base.deepcopy_internal(handle::Handle, ::IdDict) = handle

function checksum(handle::Handle)
    text = Ref{Ptr{UInt8}}()
    GC.@preserve handle begin
        check(ppy_model_provenance(handle.pointer, text))
        return String(last(split(unsafe_string(text[]))))
    end
end

# A name may stand for other tables where it is read, so their checksum goes with it.
function Serialization.serialize(stream::Serialization.AbstractSerializer, handle::Handle)
    Serialization.serialize_type(stream, Handle)
    source = handle.source isa String ? handle.source => checksum(handle) : handle.source
    Serialization.serialize(stream, isempty(handle.nuclei) ? source : (source, handle.nuclei))
end

function open_handle((name, expected)::Pair)
    handle = open_handle(name)
    checksum(handle) == expected ||
        throw(PPYieldError(ERROR_FILE, "the tables of \"$name\" have changed since the model was serialised"))
    return handle
end
open_handle((source, nuclei)::Tuple) = with_nuclei(open_handle(source), nuclei)

Serialization.deserialize(stream::Serialization.AbstractSerializer, ::Type{Handle}) =
    open_handle(Serialization.deserialize(stream))

"""
    Model(name_or_path)
    Model(bytes::Vector{UInt8})
    Model(f, source)

Open a model such as "sibyll", a table file, or its contents. Any thread may use it. The last form calls `f` with the
model and then closes it. A model is a scalar in broadcasts, and can be copied and serialised.
"""
mutable struct Model
    handle::Handle

    Model(name_or_path::AbstractString) = new(open_handle(String(name_or_path)))
    Model(bytes::AbstractVector{UInt8}) = new(open_handle(collect(bytes)))
    Model(handle::Handle) = new(handle)
end

function Model(f::Function, source)
    model = Model(source)
    try
        return f(model)
    finally
        close(model)
    end
end

"""
    nuclei(model, beam_A, beam_Z, target_A, target_Z) -> Model

A model for a beam nucleus on a target nucleus, with energies per nucleon. (1, 1) is a proton and (1, 0) a neutron. It
shares the tables of `model`, and either may be closed first.
"""
nuclei(model::Model, numbers::Vararg{Integer,4}) = Model(with_nuclei(model.handle, numbers))

"""
    mixture(model, beam, target) -> Model

As `nuclei`, but by name, such as "He4", "ism" or "cr", or for abundances by number, such as "p=1, He4=0.1".
"""
mixture(model::Model, beam::AbstractString, target::AbstractString) =
    Model(with_nuclei(model.handle, (String(beam), String(target))))

"Make later lookups throw. The garbage collector frees the tables when running lookups have ended."
function Base.close(model::Model)
    model.handle = CLOSED
    return nothing
end

Base.isopen(model::Model) = model.handle !== CLOSED
Base.broadcastable(model::Model) = Ref(model)
Base.show(io::IO, model::Model) = print(io, "Model(", isopen(model) ? repr(model_name(model)) : "closed", ")")
