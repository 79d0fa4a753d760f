"""
Yields of protons on gas and on photons. Energies are total energies in GeV, and angles are in radians.

    using PPYield
    m = Model("sibyll")
    spectrum(m, PI_PLUS, 1e4, 10.0)
"""
module PPYield

import Libdl
import Serialization

export Model, PPYieldError, mixture, nuclei

include("location.jl")

function __init__()
    # Once the library is loaded, `ccall` finds it by its SONAME. Julia's default, RTLD_DEEPBIND, would give it
    # another stack unwinder than the C++ runtime's where Julia links libunwind, and an error would then abort.
    Libdl.dlopen(get(ENV, "PPYIELD_LIBRARY", normpath(@__DIR__, LIBRARY_FOLDER, SONAME)), Libdl.RTLD_LAZY)
    return nothing
end

"A failure of the library. `status` is one of the constants `PPYield.ERROR_*`."
struct PPYieldError <: Exception
    status::Int
    message::String
end

Base.showerror(io::IO, error::PPYieldError) = print(io, "PPYieldError: ", error.message)

@noinline fail(status) = throw(PPYieldError(status, unsafe_string(ppy_last_error())))
@inline check(status) = status == 0 ? nothing : fail(status)

include("arrays.jl")
include("model.jl")
include("generated.jl")

"The library's version."
version() = VersionNumber(unsafe_string(ppy_version()))

particles(model::Model) = Vector{Int}(particles(model, particle_count(model)))

const Reals = AbstractVector{<:Real}

spectrum(model::Model, pdg::Integer, Ep::Real, E::Reals) = spectrum!(Vector{Float64}(undef, length(E)), model, pdg, Ep, E)
spectrum(model::Model, pdg::Integer, Ep::Reals, E::Real) = spectrum!(Vector{Float64}(undef, length(Ep)), model, pdg, Ep, E)

function spectrum!(values::Contiguous{1}, model::Model, pdg::Integer, Ep::Real, E::Reals)
    E = dense("E", E, (length(E),))
    check_output("values", values, size(E), E)
    handle = model.handle
    GC.@preserve handle check(ppy_spectrum_grid(handle.pointer, pdg, 1, Ref{Cdouble}(Ep), length(E), E, values))
    return values
end

function spectrum!(values::Contiguous{1}, model::Model, pdg::Integer, Ep::Reals, E::Real)
    Ep = dense("Ep", Ep, (length(Ep),))
    check_output("values", values, size(Ep), Ep)
    fill!(values, E)  # the C function may write over its input
    handle = model.handle
    GC.@preserve handle check(ppy_spectrum_array(handle.pointer, pdg, length(Ep), Ep, values, values))
    return values
end

# Any mixture of numbers and vectors.
function distribution(model::Model, pdg::Integer, Ep::Union{Real,Reals}, E::Union{Real,Reals}, y::Union{Real,Reals})
    n = maximum(x isa Real ? 0 : length(x) for x in (Ep, E, y))
    return distribution_array(model, pdg, (x isa Real ? fill(Float64(x), n) : x for x in (Ep, E, y))...)
end

end
