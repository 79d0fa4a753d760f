# Generated from ppyield.h by bindings/swig/generator. Do not edit.

"Success."
const OK = 0

"A null pointer, a negative count, or a NaN, infinite or negative value."
const ERROR_ARGUMENT = 1

"The model has no such particle."
const ERROR_PARTICLE = 2

"A proton's energy is outside the model's range."
const ERROR_RANGE = 3

"There is no such model or file."
const ERROR_NOT_FOUND = 4

"A table file is unreadable, truncated or altered."
const ERROR_FILE = 5

"A table file is newer than this library."
const ERROR_VERSION = 6

"Memory ran out."
const ERROR_MEMORY = 7

"The model does not hold this quantity."
const ERROR_UNAVAILABLE = 8

"A fault in ppyield."
const ERROR_INTERNAL = 9

"pi+"
const PI_PLUS = 211

"pi-"
const PI_MINUS = -211

"pi0"
const PI_ZERO = 111

"K+"
const K_PLUS = 321

"K-"
const K_MINUS = -321

"K0"
const K_ZERO = 311

"anti-K0"
const K_ZERO_BAR = -311

"photon"
const GAMMA = 22

"e-"
const ELECTRON = 11

"e+"
const POSITRON = -11

"electron neutrino"
const NU_E = 12

"electron antineutrino"
const NU_E_BAR = -12

"muon neutrino"
const NU_MU = 14

"muon antineutrino"
const NU_MU_BAR = -14

"proton"
const PROTON = 2212

"antiproton"
const ANTIPROTON = -2212

"neutron"
const NEUTRON = 2112

"antineutron"
const ANTINEUTRON = -2112

export PI_PLUS, PI_MINUS, PI_ZERO, K_PLUS, K_MINUS, K_ZERO, K_ZERO_BAR, GAMMA, ELECTRON, POSITRON, NU_E, NU_E_BAR, NU_MU, NU_MU_BAR, PROTON, ANTIPROTON, NEUTRON, ANTINEUTRON

ppy_version() =
    ccall((:ppy_version, SONAME), Cstring, (), )

ppy_last_error() =
    ccall((:ppy_last_error, SONAME), Cstring, (), )

ppy_refuse(message) =
    ccall((:ppy_refuse, SONAME), Cint, (Cstring, ), message)

ppy_open(name_or_path, model) =
    ccall((:ppy_open, SONAME), Cint, (Cstring, Ref{Ptr{Cvoid}}, ), name_or_path, model)

ppy_open_memory(bytes, size, model) =
    ccall((:ppy_open_memory, SONAME), Cint, (Ptr{UInt8}, Int64, Ref{Ptr{Cvoid}}, ), bytes, size, model)

ppy_preload(model) =
    ccall((:ppy_preload, SONAME), Cint, (Ptr{Cvoid}, ), model)

ppy_close(model) =
    ccall((:ppy_close, SONAME), Cvoid, (Ptr{Cvoid}, ), model)

ppy_model_name(model, name) =
    ccall((:ppy_model_name, SONAME), Cint, (Ptr{Cvoid}, Ref{Ptr{UInt8}}, ), model, name)

ppy_model_citation(model, citation) =
    ccall((:ppy_model_citation, SONAME), Cint, (Ptr{Cvoid}, Ref{Ptr{UInt8}}, ), model, citation)

ppy_model_provenance(model, provenance) =
    ccall((:ppy_model_provenance, SONAME), Cint, (Ptr{Cvoid}, Ref{Ptr{UInt8}}, ), model, provenance)

ppy_instruction_set(model, name) =
    ccall((:ppy_instruction_set, SONAME), Cint, (Ptr{Cvoid}, Ref{Ptr{UInt8}}, ), model, name)

ppy_particle_count(model, count) =
    ccall((:ppy_particle_count, SONAME), Cint, (Ptr{Cvoid}, Ref{Cint}, ), model, count)

ppy_particles(model, n, codes) =
    ccall((:ppy_particles, SONAME), Cint, (Ptr{Cvoid}, Int64, Ptr{Cint}, ), model, n, codes)

ppy_energy_range(model, Ep_min, Ep_max) =
    ccall((:ppy_energy_range, SONAME), Cint, (Ptr{Cvoid}, Ref{Cdouble}, Ref{Cdouble}, ), model, Ep_min, Ep_max)

ppy_fitted_range(model, Ep_min, Ep_max) =
    ccall((:ppy_fitted_range, SONAME), Cint, (Ptr{Cvoid}, Ref{Cdouble}, Ref{Cdouble}, ), model, Ep_min, Ep_max)

ppy_interpolation_error(model, pdg, of_spectrum, of_distribution) =
    ccall((:ppy_interpolation_error, SONAME), Cint, (Ptr{Cvoid}, Cint, Ref{Cdouble}, Ref{Cdouble}, ), model, pdg, of_spectrum, of_distribution)

ppy_nuclei(model, beam_A, beam_Z, target_A, target_Z, pair) =
    ccall((:ppy_nuclei, SONAME), Cint, (Ptr{Cvoid}, Cint, Cint, Cint, Cint, Ref{Ptr{Cvoid}}, ), model, beam_A, beam_Z, target_A, target_Z, pair)

ppy_mixture(model, beam, target, mixture) =
    ccall((:ppy_mixture, SONAME), Cint, (Ptr{Cvoid}, Cstring, Cstring, Ref{Ptr{Cvoid}}, ), model, beam, target, mixture)

ppy_beam_nucleus(model, A, Z) =
    ccall((:ppy_beam_nucleus, SONAME), Cint, (Ptr{Cvoid}, Ref{Cint}, Ref{Cint}, ), model, A, Z)

ppy_cross_section(model, Ep, sigma) =
    ccall((:ppy_cross_section, SONAME), Cint, (Ptr{Cvoid}, Cdouble, Ref{Cdouble}, ), model, Ep, sigma)

ppy_cross_section_array(model, n, Ep, sigma) =
    ccall((:ppy_cross_section_array, SONAME), Cint, (Ptr{Cvoid}, Int64, Ptr{Cdouble}, Ptr{Cdouble}, ), model, n, Ep, sigma)

ppy_multiplicity(model, pdg, Ep, n) =
    ccall((:ppy_multiplicity, SONAME), Cint, (Ptr{Cvoid}, Cint, Cdouble, Ref{Cdouble}, ), model, pdg, Ep, n)

ppy_energy_fraction(model, pdg, Ep, f) =
    ccall((:ppy_energy_fraction, SONAME), Cint, (Ptr{Cvoid}, Cint, Cdouble, Ref{Cdouble}, ), model, pdg, Ep, f)

ppy_spectrum(model, pdg, Ep, E, dN_dE) =
    ccall((:ppy_spectrum, SONAME), Cint, (Ptr{Cvoid}, Cint, Cdouble, Cdouble, Ref{Cdouble}, ), model, pdg, Ep, E, dN_dE)

ppy_distribution(model, pdg, Ep, E, y, d2N_dEdy) =
    ccall((:ppy_distribution, SONAME), Cint, (Ptr{Cvoid}, Cint, Cdouble, Cdouble, Cdouble, Ref{Cdouble}, ), model, pdg, Ep, E, y, d2N_dEdy)

ppy_spectrum_array(model, pdg, n, Ep, E, values) =
    ccall((:ppy_spectrum_array, SONAME), Cint, (Ptr{Cvoid}, Cint, Int64, Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Cdouble}, ), model, pdg, n, Ep, E, values)

ppy_distribution_array(model, pdg, n, Ep, E, y, values) =
    ccall((:ppy_distribution_array, SONAME), Cint, (Ptr{Cvoid}, Cint, Int64, Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Cdouble}, ), model, pdg, n, Ep, E, y, values)

ppy_spectrum_grid(model, pdg, nEp, Ep, nE, E, values) =
    ccall((:ppy_spectrum_grid, SONAME), Cint, (Ptr{Cvoid}, Cint, Int64, Ptr{Cdouble}, Int64, Ptr{Cdouble}, Ptr{Cdouble}, ), model, pdg, nEp, Ep, nE, E, values)

ppy_decay_spectrum(model, pdg, parent, Ep, E, dN_dE) =
    ccall((:ppy_decay_spectrum, SONAME), Cint, (Ptr{Cvoid}, Cint, Cint, Cdouble, Cdouble, Ref{Cdouble}, ), model, pdg, parent, Ep, E, dN_dE)

ppy_collision_density(model, pdg, p1, p2, k, d3N_dEdOmega) =
    ccall((:ppy_collision_density, SONAME), Cint, (Ptr{Cvoid}, Cint, Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Cdouble}, Ref{Cdouble}, ), model, pdg, p1, p2, k, d3N_dEdOmega)

ppy_collision_density_array(model, pdg, n, p1, p2, k, values) =
    ccall((:ppy_collision_density_array, SONAME), Cint, (Ptr{Cvoid}, Cint, Int64, Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Cdouble}, ), model, pdg, n, p1, p2, k, values)

ppy_collision_cross_section(model, E1, E2, angle, sigma, flux) =
    ccall((:ppy_collision_cross_section, SONAME), Cint, (Ptr{Cvoid}, Cdouble, Cdouble, Cdouble, Ref{Cdouble}, Ref{Cdouble}, ), model, E1, E2, angle, sigma, flux)

ppy_collision_spectrum(model, pdg, E1, E2, angle, n, E, dN_dE) =
    ccall((:ppy_collision_spectrum, SONAME), Cint, (Ptr{Cvoid}, Cint, Cdouble, Cdouble, Cdouble, Int64, Ptr{Cdouble}, Ptr{Cdouble}, ), model, pdg, E1, E2, angle, n, E, dN_dE)

ppy_collision_cone_spectrum(model, pdg, p1, p2, axis, half_angle, n, E, dN_dE) =
    ccall((:ppy_collision_cone_spectrum, SONAME), Cint, (Ptr{Cvoid}, Cint, Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Cdouble}, Cdouble, Int64, Ptr{Cdouble}, Ptr{Cdouble}, ), model, pdg, p1, p2, axis, half_angle, n, E, dN_dE)

ppy_collision_azimuth_distribution(model, pdg, E1, E2, angle, E, n, phi, d2N_dEdphi) =
    ccall((:ppy_collision_azimuth_distribution, SONAME), Cint, (Ptr{Cvoid}, Cint, Cdouble, Cdouble, Cdouble, Cdouble, Int64, Ptr{Cdouble}, Ptr{Cdouble}, ), model, pdg, E1, E2, angle, E, n, phi, d2N_dEdphi)

ppy_head_on_distribution(model, pdg, E1, E2, E, n, y, d2N_dEdy) =
    ccall((:ppy_head_on_distribution, SONAME), Cint, (Ptr{Cvoid}, Cint, Cdouble, Cdouble, Cdouble, Int64, Ptr{Cdouble}, Ptr{Cdouble}, ), model, pdg, E1, E2, E, n, y, d2N_dEdy)

ppy_isotropic_cross_section(model, E1, E2, sigma) =
    ccall((:ppy_isotropic_cross_section, SONAME), Cint, (Ptr{Cvoid}, Cdouble, Cdouble, Ref{Cdouble}, ), model, E1, E2, sigma)

ppy_isotropic_spectrum(model, pdg, E1, E2, n, E, dN_dE) =
    ccall((:ppy_isotropic_spectrum, SONAME), Cint, (Ptr{Cvoid}, Cint, Cdouble, Cdouble, Int64, Ptr{Cdouble}, Ptr{Cdouble}, ), model, pdg, E1, E2, n, E, dN_dE)

ppy_isotropic_distribution(model, pdg, E1, E2, E, n, theta, d2N_dEdtheta) =
    ccall((:ppy_isotropic_distribution, SONAME), Cint, (Ptr{Cvoid}, Cint, Cdouble, Cdouble, Cdouble, Int64, Ptr{Cdouble}, Ptr{Cdouble}, ), model, pdg, E1, E2, E, n, theta, d2N_dEdtheta)

ppy_isotropic_cone_spectrum(model, pdg, E1, E2, theta, half_angle, n, E, dN_dE) =
    ccall((:ppy_isotropic_cone_spectrum, SONAME), Cint, (Ptr{Cvoid}, Cint, Cdouble, Cdouble, Cdouble, Cdouble, Int64, Ptr{Cdouble}, Ptr{Cdouble}, ), model, pdg, E1, E2, theta, half_angle, n, E, dN_dE)

ppy_binned_yield(model, pdg, nEp, Ep, nBins, edges, counts) =
    ccall((:ppy_binned_yield, SONAME), Cint, (Ptr{Cvoid}, Cint, Int64, Ptr{Cdouble}, Int64, Ptr{Cdouble}, Ptr{Cdouble}, ), model, pdg, nEp, Ep, nBins, edges, counts)

ppy_emissivity(model, pdg, nEp, Ep, density, nE, E, rate) =
    ccall((:ppy_emissivity, SONAME), Cint, (Ptr{Cvoid}, Cint, Int64, Ptr{Cdouble}, Ptr{Cdouble}, Int64, Ptr{Cdouble}, Ptr{Cdouble}, ), model, pdg, nEp, Ep, density, nE, E, rate)

ppy_emissivity_cooled(model, pdg, B_gauss, t_adiabatic_s, nEp, Ep, density, nE, E, rate) =
    ccall((:ppy_emissivity_cooled, SONAME), Cint, (Ptr{Cvoid}, Cint, Cdouble, Cdouble, Int64, Ptr{Cdouble}, Ptr{Cdouble}, Int64, Ptr{Cdouble}, Ptr{Cdouble}, ), model, pdg, B_gauss, t_adiabatic_s, nEp, Ep, density, nE, E, rate)

ppy_jet_emissivity(model, pdg, half_angle, theta, nEp, Ep, density, nE, E, rate) =
    ccall((:ppy_jet_emissivity, SONAME), Cint, (Ptr{Cvoid}, Cint, Cdouble, Cdouble, Int64, Ptr{Cdouble}, Ptr{Cdouble}, Int64, Ptr{Cdouble}, Ptr{Cdouble}, ), model, pdg, half_angle, theta, nEp, Ep, density, nE, E, rate)

ppy_plasma_emissivity(model, pdg, nE1, E1, density1, nE2, E2, density2, nE, E, rate) =
    ccall((:ppy_plasma_emissivity, SONAME), Cint, (Ptr{Cvoid}, Cint, Int64, Ptr{Cdouble}, Ptr{Cdouble}, Int64, Ptr{Cdouble}, Ptr{Cdouble}, Int64, Ptr{Cdouble}, Ptr{Cdouble}, ), model, pdg, nE1, E1, density1, nE2, E2, density2, nE, E, rate)

ppy_emissivity_matrix(model, pdg, spectral_index, nEp, Ep, nE, E, matrix) =
    ccall((:ppy_emissivity_matrix, SONAME), Cint, (Ptr{Cvoid}, Cint, Cdouble, Int64, Ptr{Cdouble}, Int64, Ptr{Cdouble}, Ptr{Cdouble}, ), model, pdg, spectral_index, nEp, Ep, nE, E, matrix)

ppy_emissivity_step(model, nEp, nE, matrix, density, rate) =
    ccall((:ppy_emissivity_step, SONAME), Cint, (Ptr{Cvoid}, Int64, Int64, Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Cdouble}, ), model, nEp, nE, matrix, density, rate)

ppy_energy_loss_rate(model, Ep, loss) =
    ccall((:ppy_energy_loss_rate, SONAME), Cint, (Ptr{Cvoid}, Cdouble, Ref{Cdouble}, ), model, Ep, loss)

ppy_neutron_decay(model, pdg, nEn, En, neutrons, nE, E, products) =
    ccall((:ppy_neutron_decay, SONAME), Cint, (Ptr{Cvoid}, Cint, Int64, Ptr{Cdouble}, Ptr{Cdouble}, Int64, Ptr{Cdouble}, Ptr{Cdouble}, ), model, pdg, nEn, En, neutrons, nE, E, products)

ppy_sample(model, pdg, Ep, n, uniforms, momenta) =
    ccall((:ppy_sample, SONAME), Cint, (Ptr{Cvoid}, Cint, Cdouble, Int64, Ptr{Cdouble}, Ptr{Cdouble}, ), model, pdg, Ep, n, uniforms, momenta)

ppy_sample_array(model, pdg, n, Ep, uniforms, momenta) =
    ccall((:ppy_sample_array, SONAME), Cint, (Ptr{Cvoid}, Cint, Int64, Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Cdouble}, ), model, pdg, n, Ep, uniforms, momenta)

ppy_collision_sample(model, pdg, p1, p2, n, uniforms, momenta) =
    ccall((:ppy_collision_sample, SONAME), Cint, (Ptr{Cvoid}, Cint, Ptr{Cdouble}, Ptr{Cdouble}, Int64, Ptr{Cdouble}, Ptr{Cdouble}, ), model, pdg, p1, p2, n, uniforms, momenta)

ppy_photon_cross_section(model, eps_r, sigma) =
    ccall((:ppy_photon_cross_section, SONAME), Cint, (Ptr{Cvoid}, Cdouble, Ref{Cdouble}, ), model, eps_r, sigma)

ppy_photon_spectrum(model, pdg, eps_r, x, dN_dx) =
    ccall((:ppy_photon_spectrum, SONAME), Cint, (Ptr{Cvoid}, Cint, Cdouble, Cdouble, Ref{Cdouble}, ), model, pdg, eps_r, x, dN_dx)

ppy_photon_spectrum_array(model, pdg, n, eps_r, x, values) =
    ccall((:ppy_photon_spectrum_array, SONAME), Cint, (Ptr{Cvoid}, Cint, Int64, Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Cdouble}, ), model, pdg, n, eps_r, x, values)

ppy_photon_rates(model, nEps, eps, photons, nEp, Ep, collisions, loss) =
    ccall((:ppy_photon_rates, SONAME), Cint, (Ptr{Cvoid}, Int64, Ptr{Cdouble}, Ptr{Cdouble}, Int64, Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Cdouble}, ), model, nEps, eps, photons, nEp, Ep, collisions, loss)

ppy_photon_emissivity(model, pdg, nEps, eps, photons, nEp, Ep, density, nE, E, rate) =
    ccall((:ppy_photon_emissivity, SONAME), Cint, (Ptr{Cvoid}, Cint, Int64, Ptr{Cdouble}, Ptr{Cdouble}, Int64, Ptr{Cdouble}, Ptr{Cdouble}, Int64, Ptr{Cdouble}, Ptr{Cdouble}, ), model, pdg, nEps, eps, photons, nEp, Ep, density, nE, E, rate)

ppy_photon_emissivity_cooled(model, pdg, B_gauss, t_adiabatic_s, nEps, eps, photons, nEp, Ep, density, nE, E, rate) =
    ccall((:ppy_photon_emissivity_cooled, SONAME), Cint, (Ptr{Cvoid}, Cint, Cdouble, Cdouble, Int64, Ptr{Cdouble}, Ptr{Cdouble}, Int64, Ptr{Cdouble}, Ptr{Cdouble}, Int64, Ptr{Cdouble}, Ptr{Cdouble}, ), model, pdg, B_gauss, t_adiabatic_s, nEps, eps, photons, nEp, Ep, density, nE, E, rate)

ppy_photon_emissivity_matrix(model, pdg, spectral_index, nEps, eps, photons, nEp, Ep, nE, E, matrix) =
    ccall((:ppy_photon_emissivity_matrix, SONAME), Cint, (Ptr{Cvoid}, Cint, Cdouble, Int64, Ptr{Cdouble}, Ptr{Cdouble}, Int64, Ptr{Cdouble}, Int64, Ptr{Cdouble}, Ptr{Cdouble}, ), model, pdg, spectral_index, nEps, eps, photons, nEp, Ep, nE, E, matrix)

ppy_total_cross_section(model, Ep, sigma) =
    ccall((:ppy_total_cross_section, SONAME), Cint, (Ptr{Cvoid}, Cdouble, Ref{Cdouble}, ), model, Ep, sigma)

ppy_multiplicity_fit(model, pdg, Ep, n) =
    ccall((:ppy_multiplicity_fit, SONAME), Cint, (Ptr{Cvoid}, Cint, Cdouble, Ref{Cdouble}, ), model, pdg, Ep, n)

ppy_published_energy_fraction(model, pdg, f) =
    ccall((:ppy_published_energy_fraction, SONAME), Cint, (Ptr{Cvoid}, Cint, Ref{Cdouble}, ), model, pdg, f)

ppy_published_nucleon_fractions(model, primary, secondary) =
    ccall((:ppy_published_nucleon_fractions, SONAME), Cint, (Ptr{Cvoid}, Ref{Cdouble}, Ref{Cdouble}, ), model, primary, secondary)

ppy_charged_multiplicity_fit(model, Ep, n) =
    ccall((:ppy_charged_multiplicity_fit, SONAME), Cint, (Ptr{Cvoid}, Cdouble, Ref{Cdouble}, ), model, Ep, n)

ppy_charged_multiplicity_from_pions(model, Ep, n) =
    ccall((:ppy_charged_multiplicity_from_pions, SONAME), Cint, (Ptr{Cvoid}, Cdouble, Ref{Cdouble}, ), model, Ep, n)

ppy_charged_multiplicity_minimum(model, Ep, n) =
    ccall((:ppy_charged_multiplicity_minimum, SONAME), Cint, (Ptr{Cvoid}, Cdouble, Ref{Cdouble}, ), model, Ep, n)

ppy_charged_multiplicity_maximum(model, Ep, n) =
    ccall((:ppy_charged_multiplicity_maximum, SONAME), Cint, (Ptr{Cvoid}, Cdouble, Ref{Cdouble}, ), model, Ep, n)

"""
    preload(model)

Inflates every table of the model now instead of at its first use. Afterwards no valid lookup, integral or
sample allocates memory, but for the emissivities with cooling, of a jet, of a plasma and among photons.
"""
@inline function preload(model::Model)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_preload(handle.pointer))
        return nothing
    end
end
export preload

"""
    model_name(model) -> name

The model's name. The text lives as long as the model.
"""
@inline function model_name(model::Model)
    name = Ref{Ptr{UInt8}}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_model_name(handle.pointer, name))
        return unsafe_string(name[])
    end
end
export model_name

"""
    model_citation(model) -> citation

What to cite for the model. The text lives as long as the model.
"""
@inline function model_citation(model::Model)
    citation = Ref{Ptr{UInt8}}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_model_citation(handle.pointer, citation))
        return unsafe_string(citation[])
    end
end
export model_citation

"""
    model_provenance(model) -> provenance

How the model's file was made: its format, generator and inputs. The last word is the file's checksum. The
text lives as long as the model.
"""
@inline function model_provenance(model::Model)
    provenance = Ref{Ptr{UInt8}}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_model_provenance(handle.pointer, provenance))
        return unsafe_string(provenance[])
    end
end
export model_provenance

"""
    instruction_set(model) -> name

The instruction set that the model's lookups use, such as "AVX2", or "plain".
"""
@inline function instruction_set(model::Model)
    name = Ref{Ptr{UInt8}}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_instruction_set(handle.pointer, name))
        return unsafe_string(name[])
    end
end
export instruction_set

"""
    particle_count(model) -> count

The number of particles that the model has.
"""
@inline function particle_count(model::Model)
    count = Ref{Cint}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_particle_count(handle.pointer, count))
        return Int(count[])
    end
end
export particle_count

"""
    particles(model, n) -> codes

The codes of the model's particles. With n under their number, but 14 or more, the nucleons are left out.

- `codes`, of size (n): The codes, followed by zeros.
"""
@inline function particles(model::Model, n::Integer)
    codes = Array{Cint}(undef, n)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_particles(handle.pointer, n, codes))
        return codes
    end
end
export particles

"""
    energy_range(model) -> Ep_min, Ep_max

The proton energies that the model accepts, both ends included.
"""
@inline function energy_range(model::Model)
    Ep_min = Ref{Cdouble}()
    Ep_max = Ref{Cdouble}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_energy_range(handle.pointer, Ep_min, Ep_max))
        return Ep_min[], Ep_max[]
    end
end
export energy_range

"""
    fitted_range(model) -> Ep_min, Ep_max

The proton energies at which the model was fitted. Beyond them it is an extrapolation.
"""
@inline function fitted_range(model::Model)
    Ep_min = Ref{Cdouble}()
    Ep_max = Ref{Cdouble}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_fitted_range(handle.pointer, Ep_min, Ep_max))
        return Ep_min[], Ep_max[]
    end
end
export fitted_range

"""
    interpolation_error(model, pdg) -> of_spectrum, of_distribution

The largest relative errors that the generator found between the nodes of a particle's tables. They are
relative to the value plus 0.5 to 2% of the peak at the same proton energy, and say nothing of the model's
physics. That of the spectrum leaves out the protons within 10% of the particle's threshold.
"""
@inline function interpolation_error(model::Model, pdg::Integer)
    of_spectrum = Ref{Cdouble}()
    of_distribution = Ref{Cdouble}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_interpolation_error(handle.pointer, pdg, of_spectrum, of_distribution))
        return of_spectrum[], of_distribution[]
    end
end
export interpolation_error

"""
    beam_nucleus(model) -> A, Z

The numbers of nucleons and of protons in the model's beam, or in the first nucleus of its mixture.
"""
@inline function beam_nucleus(model::Model)
    A = Ref{Cint}()
    Z = Ref{Cint}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_beam_nucleus(handle.pointer, A, Z))
        return Int(A[]), Int(Z[])
    end
end
export beam_nucleus

"""
    cross_section(model, Ep) -> sigma

The inelastic cross section in mb, from the proton's mass to the top of the model's range. It is 0 below the
pion threshold.
"""
@inline function cross_section(model::Model, Ep::Real)
    sigma = Ref{Cdouble}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_cross_section(handle.pointer, Ep, sigma))
        return sigma[]
    end
end
export cross_section

"""
    cross_section_array(model, Ep) -> sigma

The cross section at many energies, in any order, on the vector path.

- `Ep`, of size (n): The protons' energies.

- `sigma`, of size (n): In mb.
"""
function cross_section_array(model::Model, Ep::AbstractArray{<:Real,1})
    n = size(Ep, 1)
    Ep = dense("Ep", Ep, (n,))
    sigma = Array{Float64}(undef, n)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_cross_section_array(handle.pointer, n, Ep, sigma))
        return sigma
    end
end
export cross_section_array

"""
    multiplicity(model, pdg, Ep) -> n

The mean number of a particle per collision: the integral of its spectrum.
"""
@inline function multiplicity(model::Model, pdg::Integer, Ep::Real)
    n = Ref{Cdouble}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_multiplicity(handle.pointer, pdg, Ep, n))
        return n[]
    end
end
export multiplicity

"""
    energy_fraction(model, pdg, Ep) -> f

The share of Ep that a particle carries away: the first moment of its spectrum over Ep.
"""
@inline function energy_fraction(model::Model, pdg::Integer, Ep::Real)
    f = Ref{Cdouble}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_energy_fraction(handle.pointer, pdg, Ep, f))
        return f[]
    end
end
export energy_fraction

"""
    spectrum(model, pdg, Ep, E) -> dN_dE

The spectrum dN/dE in 1/GeV at the secondary's energy E.
"""
@inline function spectrum(model::Model, pdg::Integer, Ep::Real, E::Real)
    dN_dE = Ref{Cdouble}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_spectrum(handle.pointer, pdg, Ep, E, dN_dE))
        return dN_dE[]
    end
end
export spectrum

"""
    distribution(model, pdg, Ep, E, y) -> d2N_dEdy

The distribution d2N/dEdy in 1/GeV at the secondary's energy E and rapidity y = artanh(pz/E).
"""
@inline function distribution(model::Model, pdg::Integer, Ep::Real, E::Real, y::Real)
    d2N_dEdy = Ref{Cdouble}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_distribution(handle.pointer, pdg, Ep, E, y, d2N_dEdy))
        return d2N_dEdy[]
    end
end
export distribution

"""
    spectrum_array(model, pdg, Ep, E) -> values

The spectrum at many points, in any order, on the vector path.

- `Ep`, of size (n): The protons' energies.

- `E`, of size (n): The secondaries' energies.

- `values`, of size (n): dN/dE in 1/GeV.
"""
function spectrum_array(model::Model, pdg::Integer, Ep::AbstractArray{<:Real,1}, E::AbstractArray{<:Real,1})
    n = size(Ep, 1)
    Ep = dense("Ep", Ep, (n,))
    E = dense("E", E, (n,))
    values = Array{Float64}(undef, n)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_spectrum_array(handle.pointer, pdg, n, Ep, E, values))
        return values
    end
end
export spectrum_array

"""
    distribution_array(model, pdg, Ep, E, y) -> values

The distribution at many points, in any order, on the vector path.

- `Ep`, of size (n): The protons' energies.

- `E`, of size (n): The secondaries' energies.

- `y`, of size (n): The secondaries' rapidities.

- `values`, of size (n): d2N/dEdy in 1/GeV.
"""
function distribution_array(model::Model, pdg::Integer, Ep::AbstractArray{<:Real,1}, E::AbstractArray{<:Real,1}, y::AbstractArray{<:Real,1})
    n = size(Ep, 1)
    Ep = dense("Ep", Ep, (n,))
    E = dense("E", E, (n,))
    y = dense("y", y, (n,))
    values = Array{Float64}(undef, n)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_distribution_array(handle.pointer, pdg, n, Ep, E, y, values))
        return values
    end
end
export distribution_array

"""
    spectrum_grid(model, pdg, Ep, E) -> values

The spectrum for every pair of a proton's and a secondary's energy: the fastest call per point.

- `Ep`, of size (nEp): The protons' energies.

- `E`, of size (nE): The secondaries' energies.

- `values`, of size (nE, nEp): dN/dE in 1/GeV.
"""
function spectrum_grid(model::Model, pdg::Integer, Ep::AbstractArray{<:Real,1}, E::AbstractArray{<:Real,1})
    nEp = size(Ep, 1)
    Ep = dense("Ep", Ep, (nEp,))
    nE = size(E, 1)
    E = dense("E", E, (nE,))
    values = Array{Float64}(undef, nE, nEp)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_spectrum_grid(handle.pointer, pdg, nEp, Ep, nE, E, values))
        return values
    end
end
export spectrum_grid

"""
    decay_spectrum(model, pdg, parent, Ep, E) -> dN_dE

One parent's share of the spectrum of a photon, electron or neutrino, in 1/GeV, through its whole chain. The
parent is a meson's code, or 22 for prompt photons. The result is 0 if it makes no such product.
"""
@inline function decay_spectrum(model::Model, pdg::Integer, parent::Integer, Ep::Real, E::Real)
    dN_dE = Ref{Cdouble}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_decay_spectrum(handle.pointer, pdg, parent, Ep, E, dN_dE))
        return dN_dE[]
    end
end
export decay_spectrum

"""
    collision_density(model, pdg, p1, p2, k) -> d3N_dEdOmega

The yield d3N/dEdOmega in 1/(GeV sr) of a secondary with the momentum k.

- `p1`, of size (3): The first proton's momentum.

- `p2`, of size (3): The second proton's momentum.

- `k`, of size (3): The secondary's momentum.
"""
function collision_density(model::Model, pdg::Integer, p1::AbstractArray{<:Real,1}, p2::AbstractArray{<:Real,1}, k::AbstractArray{<:Real,1})
    p1 = dense("p1", p1, (3,))
    p2 = dense("p2", p2, (3,))
    k = dense("k", k, (3,))
    d3N_dEdOmega = Ref{Cdouble}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_collision_density(handle.pointer, pdg, p1, p2, k, d3N_dEdOmega))
        return d3N_dEdOmega[]
    end
end
export collision_density

"""
    collision_density_array(model, pdg, p1, p2, k) -> values

The yield per energy and solid angle for many collisions and secondaries, on the vector path.

- `p1`, of size (3, n): The first protons' momenta.

- `p2`, of size (3, n): The second protons' momenta.

- `k`, of size (3, n): The secondaries' momenta.

- `values`, of size (n): d3N/dEdOmega in 1/(GeV sr).
"""
function collision_density_array(model::Model, pdg::Integer, p1::AbstractArray{<:Real,2}, p2::AbstractArray{<:Real,2}, k::AbstractArray{<:Real,2})
    n = size(p1, 2)
    p1 = dense("p1", p1, (3, n,))
    p2 = dense("p2", p2, (3, n,))
    k = dense("k", k, (3, n,))
    values = Array{Float64}(undef, n)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_collision_density_array(handle.pointer, pdg, n, p1, p2, k, values))
        return values
    end
end
export collision_density_array

"""
    collision_cross_section(model, E1, E2, angle) -> sigma, flux

A pair's inelastic cross section in mb, and its flux factor sqrt((p1.p2)^2 - m^4)/(E1 E2). Among n such
targets per volume, the first proton collides at the rate c n sigma flux. Below the model's range this still
succeeds.
"""
@inline function collision_cross_section(model::Model, E1::Real, E2::Real, angle::Real)
    sigma = Ref{Cdouble}()
    flux = Ref{Cdouble}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_collision_cross_section(handle.pointer, E1, E2, angle, sigma, flux))
        return sigma[], flux[]
    end
end
export collision_cross_section

"""
    collision_spectrum(model, pdg, E1, E2, angle, E) -> dN_dE

A pair's spectrum, over all directions.

- `E`, of size (n): The secondaries' energies.

- `dN_dE`, of size (n): The spectrum in 1/GeV.
"""
function collision_spectrum(model::Model, pdg::Integer, E1::Real, E2::Real, angle::Real, E::AbstractArray{<:Real,1})
    n = size(E, 1)
    E = dense("E", E, (n,))
    dN_dE = Array{Float64}(undef, n)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_collision_spectrum(handle.pointer, pdg, E1, E2, angle, n, E, dN_dE))
        return dN_dE
    end
end
export collision_spectrum

"""
    collision_cone_spectrum(model, pdg, p1, p2, axis, half_angle, E) -> dN_dE

The part of a pair's spectrum whose directions are within half_angle, 0 to pi, of an axis.

- `p1`, of size (3): The first proton's momentum.

- `p2`, of size (3): The second proton's momentum.

- `axis`, of size (3): The cone's axis, of any length but 0.

- `E`, of size (n): The secondaries' energies.

- `dN_dE`, of size (n): The spectrum in 1/GeV.
"""
function collision_cone_spectrum(model::Model, pdg::Integer, p1::AbstractArray{<:Real,1}, p2::AbstractArray{<:Real,1}, axis::AbstractArray{<:Real,1}, half_angle::Real, E::AbstractArray{<:Real,1})
    p1 = dense("p1", p1, (3,))
    p2 = dense("p2", p2, (3,))
    axis = dense("axis", axis, (3,))
    n = size(E, 1)
    E = dense("E", E, (n,))
    dN_dE = Array{Float64}(undef, n)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_collision_cone_spectrum(handle.pointer, pdg, p1, p2, axis, half_angle, n, E, dN_dE))
        return dN_dE
    end
end
export collision_cone_spectrum

"""
    collision_azimuth_distribution(model, pdg, E1, E2, angle, E, phi) -> d2N_dEdphi

The distribution at one energy E in azimuth around the normal of the protons' plane. The first proton moves
towards the azimuth 0, and the second towards the azimuth `angle`.

- `phi`, of size (n): The azimuths, from -2 pi to 2 pi.

- `d2N_dEdphi`, of size (n): The distribution in 1/(GeV rad).
"""
function collision_azimuth_distribution(model::Model, pdg::Integer, E1::Real, E2::Real, angle::Real, E::Real, phi::AbstractArray{<:Real,1})
    n = size(phi, 1)
    phi = dense("phi", phi, (n,))
    d2N_dEdphi = Array{Float64}(undef, n)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_collision_azimuth_distribution(handle.pointer, pdg, E1, E2, angle, E, n, phi, d2N_dEdphi))
        return d2N_dEdphi
    end
end
export collision_azimuth_distribution

"""
    head_on_distribution(model, pdg, E1, E2, E, y) -> d2N_dEdy

The distribution at one energy E in rapidity, with the first proton along +z and the second along -z.

- `y`, of size (n): The rapidities.

- `d2N_dEdy`, of size (n): The distribution in 1/GeV.
"""
function head_on_distribution(model::Model, pdg::Integer, E1::Real, E2::Real, E::Real, y::AbstractArray{<:Real,1})
    n = size(y, 1)
    y = dense("y", y, (n,))
    d2N_dEdy = Array{Float64}(undef, n)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_head_on_distribution(handle.pointer, pdg, E1, E2, E, n, y, d2N_dEdy))
        return d2N_dEdy
    end
end
export head_on_distribution

"""
    isotropic_cross_section(model, E1, E2) -> sigma

The mean of the flux factor times the cross section, in mb: the collision rate is c n sigma. Collisions below
the model's range count in full.
"""
@inline function isotropic_cross_section(model::Model, E1::Real, E2::Real)
    sigma = Ref{Cdouble}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_isotropic_cross_section(handle.pointer, E1, E2, sigma))
        return sigma[]
    end
end
export isotropic_cross_section

"""
    isotropic_spectrum(model, pdg, E1, E2, E) -> dN_dE

The spectrum in an isotropic gas, over all directions.

- `E`, of size (n): The secondaries' energies.

- `dN_dE`, of size (n): The spectrum in 1/GeV.
"""
function isotropic_spectrum(model::Model, pdg::Integer, E1::Real, E2::Real, E::AbstractArray{<:Real,1})
    n = size(E, 1)
    E = dense("E", E, (n,))
    dN_dE = Array{Float64}(undef, n)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_isotropic_spectrum(handle.pointer, pdg, E1, E2, n, E, dN_dE))
        return dN_dE
    end
end
export isotropic_spectrum

"""
    isotropic_distribution(model, pdg, E1, E2, E, theta) -> d2N_dEdtheta

The distribution at one energy E in the angle to the first proton. It includes the factor 2 pi sin(theta).

- `theta`, of size (n): The angles, from 0 to pi.

- `d2N_dEdtheta`, of size (n): The distribution in 1/(GeV rad).
"""
function isotropic_distribution(model::Model, pdg::Integer, E1::Real, E2::Real, E::Real, theta::AbstractArray{<:Real,1})
    n = size(theta, 1)
    theta = dense("theta", theta, (n,))
    d2N_dEdtheta = Array{Float64}(undef, n)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_isotropic_distribution(handle.pointer, pdg, E1, E2, E, n, theta, d2N_dEdtheta))
        return d2N_dEdtheta
    end
end
export isotropic_distribution

"""
    isotropic_cone_spectrum(model, pdg, E1, E2, theta, half_angle, E) -> dN_dE

The part of the spectrum within half_angle of an axis at the angle theta to the first proton.

- `E`, of size (n): The secondaries' energies.

- `dN_dE`, of size (n): The spectrum in 1/GeV.
"""
function isotropic_cone_spectrum(model::Model, pdg::Integer, E1::Real, E2::Real, theta::Real, half_angle::Real, E::AbstractArray{<:Real,1})
    n = size(E, 1)
    E = dense("E", E, (n,))
    dN_dE = Array{Float64}(undef, n)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_isotropic_cone_spectrum(handle.pointer, pdg, E1, E2, theta, half_angle, n, E, dN_dE))
        return dN_dE
    end
end
export isotropic_cone_spectrum

"""
    binned_yield(model, pdg, Ep, edges) -> counts

The number of particles per collision in each bin of energy.

- `Ep`, of size (nEp): The protons' energies.

- `edges`, of size (nBins+1): The bins' edges, strictly ascending.

- `counts`, of size (nBins, nEp): The integrals of the spectrum.
"""
function binned_yield(model::Model, pdg::Integer, Ep::AbstractArray{<:Real,1}, edges::AbstractArray{<:Real,1})
    nEp = size(Ep, 1)
    Ep = dense("Ep", Ep, (nEp,))
    nBins = size(edges, 1) - 1
    edges = dense("edges", edges, (nBins+1,))
    counts = Array{Float64}(undef, nBins, nEp)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_binned_yield(handle.pointer, pdg, nEp, Ep, nBins, edges, counts))
        return counts
    end
end
export binned_yield

"""
    emissivity(model, pdg, Ep, density, E) -> rate

What a population of protons makes: the integral over Ep of beta c sigma dN/dE dn/dEp.

- `Ep`, of size (nEp): The protons' energies, strictly ascending.

- `density`, of size (nEp): dn/dEp in 1/(cm^3 GeV).

- `E`, of size (nE): The secondaries' energies, in any order.

- `rate`, of size (nE): The emissivity in 1/(cm^3 s GeV), for one target per cm^3.
"""
function emissivity(model::Model, pdg::Integer, Ep::AbstractArray{<:Real,1}, density::AbstractArray{<:Real,1}, E::AbstractArray{<:Real,1})
    nEp = size(Ep, 1)
    Ep = dense("Ep", Ep, (nEp,))
    density = dense("density", density, (nEp,))
    nE = size(E, 1)
    E = dense("E", E, (nE,))
    rate = Array{Float64}(undef, nE)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_emissivity(handle.pointer, pdg, nEp, Ep, density, nE, E, rate))
        return rate
    end
end
export emissivity

"""
    emissivity_cooled(model, pdg, B_gauss, t_adiabatic_s, Ep, density, E) -> rate

The emissivity where pions, kaons and muons suffer synchrotron and adiabatic losses before they decay. B_gauss
= 0 and an infinite t_adiabatic_s mean no loss. Electrons and nucleons are given as they are made. For a meson
the result is the spectrum with which those from the collisions decay. This function allocates memory.

- `Ep`, of size (nEp): The protons' energies, strictly ascending.

- `density`, of size (nEp): dn/dEp in 1/(cm^3 GeV).

- `E`, of size (nE): The secondaries' energies, in any order.

- `rate`, of size (nE): The emissivity in 1/(cm^3 s GeV), for one target per cm^3.
"""
function emissivity_cooled(model::Model, pdg::Integer, B_gauss::Real, t_adiabatic_s::Real, Ep::AbstractArray{<:Real,1}, density::AbstractArray{<:Real,1}, E::AbstractArray{<:Real,1})
    nEp = size(Ep, 1)
    Ep = dense("Ep", Ep, (nEp,))
    density = dense("density", density, (nEp,))
    nE = size(E, 1)
    E = dense("E", E, (nE,))
    rate = Array{Float64}(undef, nE)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_emissivity_cooled(handle.pointer, pdg, B_gauss, t_adiabatic_s, nEp, Ep, density, nE, E, rate))
        return rate
    end
end
export emissivity_cooled

"""
    jet_emissivity(model, pdg, half_angle, theta, Ep, density, E) -> rate

What an observer at the angle theta to a jet's axis sees, per steradian. Over the sky it adds up to the
emissivity. The protons' directions fill a cone evenly: a half_angle of 0 is a pencil, and pi is isotropic.
The density counts all directions together. This function allocates memory.

- `Ep`, of size (nEp): The protons' energies, strictly ascending.

- `density`, of size (nEp): dn/dEp in 1/(cm^3 GeV).

- `E`, of size (nE): The secondaries' energies, in any order.

- `rate`, of size (nE): The emissivity in 1/(cm^3 s GeV sr), for one target per cm^3.
"""
function jet_emissivity(model::Model, pdg::Integer, half_angle::Real, theta::Real, Ep::AbstractArray{<:Real,1}, density::AbstractArray{<:Real,1}, E::AbstractArray{<:Real,1})
    nEp = size(Ep, 1)
    Ep = dense("Ep", Ep, (nEp,))
    density = dense("density", density, (nEp,))
    nE = size(E, 1)
    E = dense("E", E, (nE,))
    rate = Array{Float64}(undef, nE)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_jet_emissivity(handle.pointer, pdg, half_angle, theta, nEp, Ep, density, nE, E, rate))
        return rate
    end
end
export jet_emissivity

"""
    plasma_emissivity(model, pdg, E1, density1, E2, density2, E) -> rate

What two isotropic populations make between them. One that collides with itself makes half of this. The first
is the model's beam and the second its target. Their energies may start at the proton's mass. As in an
isotropic gas, head-on collisions must be in the model's range. This function allocates memory.

- `E1`, of size (nE1): The first protons' energies, strictly ascending.

- `density1`, of size (nE1): dn/dE1 in 1/(cm^3 GeV).

- `E2`, of size (nE2): The second protons' energies, strictly ascending.

- `density2`, of size (nE2): dn/dE2 in 1/(cm^3 GeV).

- `E`, of size (nE): The secondaries' energies, in any order.

- `rate`, of size (nE): The emissivity in 1/(cm^3 s GeV).
"""
function plasma_emissivity(model::Model, pdg::Integer, E1::AbstractArray{<:Real,1}, density1::AbstractArray{<:Real,1}, E2::AbstractArray{<:Real,1}, density2::AbstractArray{<:Real,1}, E::AbstractArray{<:Real,1})
    nE1 = size(E1, 1)
    E1 = dense("E1", E1, (nE1,))
    density1 = dense("density1", density1, (nE1,))
    nE2 = size(E2, 1)
    E2 = dense("E2", E2, (nE2,))
    density2 = dense("density2", density2, (nE2,))
    nE = size(E, 1)
    E = dense("E", E, (nE,))
    rate = Array{Float64}(undef, nE)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_plasma_emissivity(handle.pointer, pdg, nE1, E1, density1, nE2, E2, density2, nE, E, rate))
        return rate
    end
end
export plasma_emissivity

"""
    emissivity_matrix(model, pdg, spectral_index, Ep, E) -> matrix

Prepares the emissivity on two fixed grids, for time stepping. Every node must be in the model's range.
Between the nodes, the density times Ep^spectral_index is taken as linear in ln Ep. That is exact for a power
law of this index, from -10 to 10; 2 suits most sources.

- `Ep`, of size (nEp): The protons' energies, strictly ascending.

- `E`, of size (nE): The secondaries' energies, in any order.

- `matrix`, of size (nE, nEp): The emissivity at each E per density at each Ep.
"""
function emissivity_matrix(model::Model, pdg::Integer, spectral_index::Real, Ep::AbstractArray{<:Real,1}, E::AbstractArray{<:Real,1})
    nEp = size(Ep, 1)
    Ep = dense("Ep", Ep, (nEp,))
    nE = size(E, 1)
    E = dense("E", E, (nE,))
    matrix = Array{Float64}(undef, nE, nEp)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_emissivity_matrix(handle.pointer, pdg, spectral_index, nEp, Ep, nE, E, matrix))
        return matrix
    end
end
export emissivity_matrix

"""
    emissivity_step(model, matrix, density) -> rate

The emissivity from a prepared matrix: one matrix-vector product, without allocation.

- `matrix`, of size (nE, nEp): The prepared matrix.

- `density`, of size (nEp): dn/dEp in 1/(cm^3 GeV).

- `rate`, of size (nE): The emissivity in 1/(cm^3 s GeV), for one target per cm^3.
"""
function emissivity_step(model::Model, matrix::AbstractArray{<:Real,2}, density::AbstractArray{<:Real,1})
    nE = size(matrix, 1)
    nEp = size(matrix, 2)
    matrix = dense("matrix", matrix, (nE, nEp,))
    density = dense("density", density, (nEp,))
    rate = Array{Float64}(undef, nE)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_emissivity_step(handle.pointer, nEp, nE, matrix, density, rate))
        return rate
    end
end
export emissivity_step

"""
    energy_loss_rate(model, Ep) -> loss

The energy in GeV/s that a proton gives to photons, electrons and neutrinos, among one target per cm^3. It
balances their emissivities. What goes into other nucleons is not counted.
"""
@inline function energy_loss_rate(model::Model, Ep::Real)
    loss = Ref{Cdouble}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_energy_loss_rate(handle.pointer, Ep, loss))
        return loss[]
    end
end
export energy_loss_rate

"""
    neutron_decay(model, pdg, En, neutrons, E) -> products

What neutrons leave when all have decayed: 2212, 11 or -12. The codes -2212, -11 and 12 mean that they are
antineutrons. Their spectrum is given like a population, from the neutron's mass to 1e15 GeV. Here an electron
has its mass. Every model gives the same result.

- `En`, of size (nEn): The neutrons' energies, strictly ascending.

- `neutrons`, of size (nEn): Their number, density or rate per GeV.

- `E`, of size (nE): The products' energies, in any order.

- `products`, of size (nE): Their spectrum, in the unit of the neutrons'.
"""
function neutron_decay(model::Model, pdg::Integer, En::AbstractArray{<:Real,1}, neutrons::AbstractArray{<:Real,1}, E::AbstractArray{<:Real,1})
    nEn = size(En, 1)
    En = dense("En", En, (nEn,))
    neutrons = dense("neutrons", neutrons, (nEn,))
    nE = size(E, 1)
    E = dense("E", E, (nE,))
    products = Array{Float64}(undef, nE)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_neutron_decay(handle.pointer, pdg, nEn, En, neutrons, nE, E, products))
        return products
    end
end
export neutron_decay

"""
    sample(model, pdg, Ep, uniforms) -> momenta

Draws momenta from the distribution, for a proton along +z on a proton at rest. Each momentum depends on its
own three uniforms alone. Below the particle's threshold there is nothing to draw, which is a range error.

- `uniforms`, of size (3, n): Numbers from 0 to 1, which choose the energy, the angle to the beam and the
azimuth.

- `momenta`, of size (3, n): The momenta.
"""
function sample(model::Model, pdg::Integer, Ep::Real, uniforms::AbstractArray{<:Real,2})
    n = size(uniforms, 2)
    uniforms = dense("uniforms", uniforms, (3, n,))
    momenta = Array{Float64}(undef, 3, n)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_sample(handle.pointer, pdg, Ep, n, uniforms, momenta))
        return momenta
    end
end
export sample

"""
    sample_array(model, pdg, Ep, uniforms) -> momenta

Draws one momentum likewise for each of many collisions, on the vector path.

- `Ep`, of size (n): The protons' energies.

- `uniforms`, of size (3, n): Numbers from 0 to 1.

- `momenta`, of size (3, n): The momenta.
"""
function sample_array(model::Model, pdg::Integer, Ep::AbstractArray{<:Real,1}, uniforms::AbstractArray{<:Real,2})
    n = size(Ep, 1)
    Ep = dense("Ep", Ep, (n,))
    uniforms = dense("uniforms", uniforms, (3, n,))
    momenta = Array{Float64}(undef, 3, n)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_sample_array(handle.pointer, pdg, n, Ep, uniforms, momenta))
        return momenta
    end
end
export sample_array

"""
    collision_sample(model, pdg, p1, p2, uniforms) -> momenta

Draws momenta likewise for two moving protons.

- `p1`, of size (3): The first proton's momentum.

- `p2`, of size (3): The second proton's momentum.

- `uniforms`, of size (3, n): Numbers from 0 to 1.

- `momenta`, of size (3, n): The momenta, in the frame of p1 and p2.
"""
function collision_sample(model::Model, pdg::Integer, p1::AbstractArray{<:Real,1}, p2::AbstractArray{<:Real,1}, uniforms::AbstractArray{<:Real,2})
    p1 = dense("p1", p1, (3,))
    p2 = dense("p2", p2, (3,))
    n = size(uniforms, 2)
    uniforms = dense("uniforms", uniforms, (3, n,))
    momenta = Array{Float64}(undef, 3, n)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_collision_sample(handle.pointer, pdg, p1, p2, n, uniforms, momenta))
        return momenta
    end
end
export collision_sample

"""
    photon_cross_section(model, eps_r) -> sigma

The cross section in mb, for a photon of the energy eps_r in the nucleon's frame. It is 0 below the threshold.
"""
@inline function photon_cross_section(model::Model, eps_r::Real)
    sigma = Ref{Cdouble}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_photon_cross_section(handle.pointer, eps_r, sigma))
        return sigma[]
    end
end
export photon_cross_section

"""
    photon_spectrum(model, pdg, eps_r, x) -> dN_dx

The spectrum dN/dx of a collision with such a photon, at the share x of the nucleon's energy.
"""
@inline function photon_spectrum(model::Model, pdg::Integer, eps_r::Real, x::Real)
    dN_dx = Ref{Cdouble}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_photon_spectrum(handle.pointer, pdg, eps_r, x, dN_dx))
        return dN_dx[]
    end
end
export photon_spectrum

"""
    photon_spectrum_array(model, pdg, eps_r, x) -> values

The spectrum of collisions with photons at many points, in any order, on the vector path.

- `eps_r`, of size (n): The photons' energies in the nucleons' frames.

- `x`, of size (n): The secondaries' shares of the nucleons' energies.

- `values`, of size (n): dN/dx.
"""
function photon_spectrum_array(model::Model, pdg::Integer, eps_r::AbstractArray{<:Real,1}, x::AbstractArray{<:Real,1})
    n = size(eps_r, 1)
    eps_r = dense("eps_r", eps_r, (n,))
    x = dense("x", x, (n,))
    values = Array{Float64}(undef, n)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_photon_spectrum_array(handle.pointer, pdg, n, eps_r, x, values))
        return values
    end
end
export photon_spectrum_array

"""
    photon_rates(model, eps, photons, Ep) -> collisions, loss

How often a nucleon collides among isotropic photons, and the energy that it loses to them. The loss is what
no proton or neutron keeps, and a nucleus' is that of all its nucleons.

- `eps`, of size (nEps): The photons' energies, strictly ascending.

- `photons`, of size (nEps): dn/deps in 1/(cm^3 GeV).

- `Ep`, of size (nEp): The nucleons' energies, in any order.

- `collisions`, of size (nEp): In 1/s.

- `loss`, of size (nEp): In GeV/s.
"""
function photon_rates(model::Model, eps::AbstractArray{<:Real,1}, photons::AbstractArray{<:Real,1}, Ep::AbstractArray{<:Real,1})
    nEps = size(eps, 1)
    eps = dense("eps", eps, (nEps,))
    photons = dense("photons", photons, (nEps,))
    nEp = size(Ep, 1)
    Ep = dense("Ep", Ep, (nEp,))
    collisions = Array{Float64}(undef, nEp)
    loss = Array{Float64}(undef, nEp)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_photon_rates(handle.pointer, nEps, eps, photons, nEp, Ep, collisions, loss))
        return collisions, loss
    end
end
export photon_rates

"""
    photon_emissivity(model, pdg, eps, photons, Ep, density, E) -> rate

What a population of nucleons makes among isotropic photons. This function allocates memory.

- `eps`, of size (nEps): The photons' energies, strictly ascending.

- `photons`, of size (nEps): dn/deps in 1/(cm^3 GeV).

- `Ep`, of size (nEp): The nucleons' energies, strictly ascending.

- `density`, of size (nEp): dn/dEp in 1/(cm^3 GeV).

- `E`, of size (nE): The secondaries' energies, in any order.

- `rate`, of size (nE): The emissivity in 1/(cm^3 s GeV).
"""
function photon_emissivity(model::Model, pdg::Integer, eps::AbstractArray{<:Real,1}, photons::AbstractArray{<:Real,1}, Ep::AbstractArray{<:Real,1}, density::AbstractArray{<:Real,1}, E::AbstractArray{<:Real,1})
    nEps = size(eps, 1)
    eps = dense("eps", eps, (nEps,))
    photons = dense("photons", photons, (nEps,))
    nEp = size(Ep, 1)
    Ep = dense("Ep", Ep, (nEp,))
    density = dense("density", density, (nEp,))
    nE = size(E, 1)
    E = dense("E", E, (nE,))
    rate = Array{Float64}(undef, nE)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_photon_emissivity(handle.pointer, pdg, nEps, eps, photons, nEp, Ep, density, nE, E, rate))
        return rate
    end
end
export photon_emissivity

"""
    photon_emissivity_cooled(model, pdg, B_gauss, t_adiabatic_s, eps, photons, Ep, density, E) -> rate

The emissivity among photons where pions, kaons and muons lose energy before they decay, as they do in gas.
B_gauss = 0 and an infinite t_adiabatic_s mean no loss. This function allocates memory.

- `eps`, of size (nEps): The photons' energies, strictly ascending.

- `photons`, of size (nEps): dn/deps in 1/(cm^3 GeV).

- `Ep`, of size (nEp): The nucleons' energies, strictly ascending.

- `density`, of size (nEp): dn/dEp in 1/(cm^3 GeV).

- `E`, of size (nE): The secondaries' energies, in any order.

- `rate`, of size (nE): The emissivity in 1/(cm^3 s GeV).
"""
function photon_emissivity_cooled(model::Model, pdg::Integer, B_gauss::Real, t_adiabatic_s::Real, eps::AbstractArray{<:Real,1}, photons::AbstractArray{<:Real,1}, Ep::AbstractArray{<:Real,1}, density::AbstractArray{<:Real,1}, E::AbstractArray{<:Real,1})
    nEps = size(eps, 1)
    eps = dense("eps", eps, (nEps,))
    photons = dense("photons", photons, (nEps,))
    nEp = size(Ep, 1)
    Ep = dense("Ep", Ep, (nEp,))
    density = dense("density", density, (nEp,))
    nE = size(E, 1)
    E = dense("E", E, (nE,))
    rate = Array{Float64}(undef, nE)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_photon_emissivity_cooled(handle.pointer, pdg, B_gauss, t_adiabatic_s, nEps, eps, photons, nEp, Ep, density, nE, E, rate))
        return rate
    end
end
export photon_emissivity_cooled

"""
    photon_emissivity_matrix(model, pdg, spectral_index, eps, photons, Ep, E) -> matrix

Prepares the emissivity in a fixed field of photons, for ppy_emissivity_step. The grids and the spectral index
are those of ppy_emissivity_matrix. This function allocates memory.

- `eps`, of size (nEps): The photons' energies, strictly ascending.

- `photons`, of size (nEps): dn/deps in 1/(cm^3 GeV).

- `Ep`, of size (nEp): The nucleons' energies, strictly ascending.

- `E`, of size (nE): The secondaries' energies, in any order.

- `matrix`, of size (nE, nEp): The emissivity at each E per density at each Ep.
"""
function photon_emissivity_matrix(model::Model, pdg::Integer, spectral_index::Real, eps::AbstractArray{<:Real,1}, photons::AbstractArray{<:Real,1}, Ep::AbstractArray{<:Real,1}, E::AbstractArray{<:Real,1})
    nEps = size(eps, 1)
    eps = dense("eps", eps, (nEps,))
    photons = dense("photons", photons, (nEps,))
    nEp = size(Ep, 1)
    Ep = dense("Ep", Ep, (nEp,))
    nE = size(E, 1)
    E = dense("E", E, (nE,))
    matrix = Array{Float64}(undef, nE, nEp)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_photon_emissivity_matrix(handle.pointer, pdg, spectral_index, nEps, eps, photons, nEp, Ep, nE, E, matrix))
        return matrix
    end
end
export photon_emissivity_matrix

"""
    total_cross_section(model, Ep) -> sigma

The total cross section in mb, elastic scattering included, over the range of the inelastic one.
"""
@inline function total_cross_section(model::Model, Ep::Real)
    sigma = Ref{Cdouble}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_total_cross_section(handle.pointer, Ep, sigma))
        return sigma[]
    end
end
export total_cross_section

"""
    multiplicity_fit(model, pdg, Ep) -> n

The paper's direct fit to a meson's multiplicity, which is not the integral of its spectrum.
"""
@inline function multiplicity_fit(model::Model, pdg::Integer, Ep::Real)
    n = Ref{Cdouble}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_multiplicity_fit(handle.pointer, pdg, Ep, n))
        return n[]
    end
end
export multiplicity_fit

"""
    published_energy_fraction(model, pdg) -> f

The paper's share of Ep for a meson, or for the prompt photons with the code 22. It is per collision, elastic
ones included: multiply by 1.21 to compare it with the energy fraction.
"""
@inline function published_energy_fraction(model::Model, pdg::Integer)
    f = Ref{Cdouble}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_published_energy_fraction(handle.pointer, pdg, f))
        return f[]
    end
end
export published_energy_fraction

"""
    published_nucleon_fractions(model) -> primary, secondary

The paper's shares of Ep for the most energetic nucleon and for all others, per collision of any kind.
"""
@inline function published_nucleon_fractions(model::Model)
    primary = Ref{Cdouble}()
    secondary = Ref{Cdouble}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_published_nucleon_fractions(handle.pointer, primary, secondary))
        return primary[], secondary[]
    end
end
export published_nucleon_fractions

"""
    charged_multiplicity_fit(model, Ep) -> n

The paper's fit to the measured number of charged particles in non-diffractive collisions.
"""
@inline function charged_multiplicity_fit(model::Model, Ep::Real)
    n = Ref{Cdouble}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_charged_multiplicity_fit(handle.pointer, Ep, n))
        return n[]
    end
end
export charged_multiplicity_fit

"""
    charged_multiplicity_from_pions(model, Ep) -> n

The paper's estimate of the number of charged particles: 2 + 1.47 times the charged pions.
"""
@inline function charged_multiplicity_from_pions(model::Model, Ep::Real)
    n = Ref{Cdouble}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_charged_multiplicity_from_pions(handle.pointer, Ep, n))
        return n[]
    end
end
export charged_multiplicity_from_pions

"""
    charged_multiplicity_minimum(model, Ep) -> n

The paper's lower bound on the number of charged particles at high energy. Its formula turns negative at low
energy, so Ep under 5e3 GeV is a range error.
"""
@inline function charged_multiplicity_minimum(model::Model, Ep::Real)
    n = Ref{Cdouble}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_charged_multiplicity_minimum(handle.pointer, Ep, n))
        return n[]
    end
end
export charged_multiplicity_minimum

"""
    charged_multiplicity_maximum(model, Ep) -> n

The paper's upper bound on the number of charged particles at high energy.
"""
@inline function charged_multiplicity_maximum(model::Model, Ep::Real)
    n = Ref{Cdouble}()
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_charged_multiplicity_maximum(handle.pointer, Ep, n))
        return n[]
    end
end
export charged_multiplicity_maximum

"""
    cross_section_array!(sigma, model, Ep) -> sigma

As `cross_section_array`, but it fills the caller's array.

- `Ep`, of size (n): The protons' energies.

- `sigma`, of size (n): In mb.
"""
function cross_section_array!(sigma::Contiguous{1}, model::Model, Ep::AbstractArray{<:Real,1})
    n = size(Ep, 1)
    Ep = dense("Ep", Ep, (n,))
    check_output("sigma", sigma, (n,), Ep)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_cross_section_array(handle.pointer, n, Ep, sigma))
        return sigma
    end
end
export cross_section_array!

"""
    spectrum_array!(values, model, pdg, Ep, E) -> values

As `spectrum_array`, but it fills the caller's array.

- `Ep`, of size (n): The protons' energies.

- `E`, of size (n): The secondaries' energies.

- `values`, of size (n): dN/dE in 1/GeV.
"""
function spectrum_array!(values::Contiguous{1}, model::Model, pdg::Integer, Ep::AbstractArray{<:Real,1}, E::AbstractArray{<:Real,1})
    n = size(Ep, 1)
    Ep = dense("Ep", Ep, (n,))
    E = dense("E", E, (n,))
    check_output("values", values, (n,), Ep, E)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_spectrum_array(handle.pointer, pdg, n, Ep, E, values))
        return values
    end
end
export spectrum_array!

"""
    distribution_array!(values, model, pdg, Ep, E, y) -> values

As `distribution_array`, but it fills the caller's array.

- `Ep`, of size (n): The protons' energies.

- `E`, of size (n): The secondaries' energies.

- `y`, of size (n): The secondaries' rapidities.

- `values`, of size (n): d2N/dEdy in 1/GeV.
"""
function distribution_array!(values::Contiguous{1}, model::Model, pdg::Integer, Ep::AbstractArray{<:Real,1}, E::AbstractArray{<:Real,1}, y::AbstractArray{<:Real,1})
    n = size(Ep, 1)
    Ep = dense("Ep", Ep, (n,))
    E = dense("E", E, (n,))
    y = dense("y", y, (n,))
    check_output("values", values, (n,), Ep, E, y)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_distribution_array(handle.pointer, pdg, n, Ep, E, y, values))
        return values
    end
end
export distribution_array!

"""
    spectrum_grid!(values, model, pdg, Ep, E) -> values

As `spectrum_grid`, but it fills the caller's array.

- `Ep`, of size (nEp): The protons' energies.

- `E`, of size (nE): The secondaries' energies.

- `values`, of size (nE, nEp): dN/dE in 1/GeV.
"""
function spectrum_grid!(values::Contiguous{2}, model::Model, pdg::Integer, Ep::AbstractArray{<:Real,1}, E::AbstractArray{<:Real,1})
    nEp = size(Ep, 1)
    Ep = dense("Ep", Ep, (nEp,))
    nE = size(E, 1)
    E = dense("E", E, (nE,))
    check_output("values", values, (nE, nEp,), Ep, E)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_spectrum_grid(handle.pointer, pdg, nEp, Ep, nE, E, values))
        return values
    end
end
export spectrum_grid!

"""
    collision_density_array!(values, model, pdg, p1, p2, k) -> values

As `collision_density_array`, but it fills the caller's array.

- `p1`, of size (3, n): The first protons' momenta.

- `p2`, of size (3, n): The second protons' momenta.

- `k`, of size (3, n): The secondaries' momenta.

- `values`, of size (n): d3N/dEdOmega in 1/(GeV sr).
"""
function collision_density_array!(values::Contiguous{1}, model::Model, pdg::Integer, p1::AbstractArray{<:Real,2}, p2::AbstractArray{<:Real,2}, k::AbstractArray{<:Real,2})
    n = size(p1, 2)
    p1 = dense("p1", p1, (3, n,))
    p2 = dense("p2", p2, (3, n,))
    k = dense("k", k, (3, n,))
    check_output("values", values, (n,), p1, p2, k)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_collision_density_array(handle.pointer, pdg, n, p1, p2, k, values))
        return values
    end
end
export collision_density_array!

"""
    collision_spectrum!(dN_dE, model, pdg, E1, E2, angle, E) -> dN_dE

As `collision_spectrum`, but it fills the caller's array.

- `E`, of size (n): The secondaries' energies.

- `dN_dE`, of size (n): The spectrum in 1/GeV.
"""
function collision_spectrum!(dN_dE::Contiguous{1}, model::Model, pdg::Integer, E1::Real, E2::Real, angle::Real, E::AbstractArray{<:Real,1})
    n = size(E, 1)
    E = dense("E", E, (n,))
    check_output("dN_dE", dN_dE, (n,), E)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_collision_spectrum(handle.pointer, pdg, E1, E2, angle, n, E, dN_dE))
        return dN_dE
    end
end
export collision_spectrum!

"""
    collision_cone_spectrum!(dN_dE, model, pdg, p1, p2, axis, half_angle, E) -> dN_dE

As `collision_cone_spectrum`, but it fills the caller's array.

- `p1`, of size (3): The first proton's momentum.

- `p2`, of size (3): The second proton's momentum.

- `axis`, of size (3): The cone's axis, of any length but 0.

- `E`, of size (n): The secondaries' energies.

- `dN_dE`, of size (n): The spectrum in 1/GeV.
"""
function collision_cone_spectrum!(dN_dE::Contiguous{1}, model::Model, pdg::Integer, p1::AbstractArray{<:Real,1}, p2::AbstractArray{<:Real,1}, axis::AbstractArray{<:Real,1}, half_angle::Real, E::AbstractArray{<:Real,1})
    p1 = dense("p1", p1, (3,))
    p2 = dense("p2", p2, (3,))
    axis = dense("axis", axis, (3,))
    n = size(E, 1)
    E = dense("E", E, (n,))
    check_output("dN_dE", dN_dE, (n,), p1, p2, axis, E)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_collision_cone_spectrum(handle.pointer, pdg, p1, p2, axis, half_angle, n, E, dN_dE))
        return dN_dE
    end
end
export collision_cone_spectrum!

"""
    collision_azimuth_distribution!(d2N_dEdphi, model, pdg, E1, E2, angle, E, phi) -> d2N_dEdphi

As `collision_azimuth_distribution`, but it fills the caller's array.

- `phi`, of size (n): The azimuths, from -2 pi to 2 pi.

- `d2N_dEdphi`, of size (n): The distribution in 1/(GeV rad).
"""
function collision_azimuth_distribution!(d2N_dEdphi::Contiguous{1}, model::Model, pdg::Integer, E1::Real, E2::Real, angle::Real, E::Real, phi::AbstractArray{<:Real,1})
    n = size(phi, 1)
    phi = dense("phi", phi, (n,))
    check_output("d2N_dEdphi", d2N_dEdphi, (n,), phi)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_collision_azimuth_distribution(handle.pointer, pdg, E1, E2, angle, E, n, phi, d2N_dEdphi))
        return d2N_dEdphi
    end
end
export collision_azimuth_distribution!

"""
    head_on_distribution!(d2N_dEdy, model, pdg, E1, E2, E, y) -> d2N_dEdy

As `head_on_distribution`, but it fills the caller's array.

- `y`, of size (n): The rapidities.

- `d2N_dEdy`, of size (n): The distribution in 1/GeV.
"""
function head_on_distribution!(d2N_dEdy::Contiguous{1}, model::Model, pdg::Integer, E1::Real, E2::Real, E::Real, y::AbstractArray{<:Real,1})
    n = size(y, 1)
    y = dense("y", y, (n,))
    check_output("d2N_dEdy", d2N_dEdy, (n,), y)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_head_on_distribution(handle.pointer, pdg, E1, E2, E, n, y, d2N_dEdy))
        return d2N_dEdy
    end
end
export head_on_distribution!

"""
    isotropic_spectrum!(dN_dE, model, pdg, E1, E2, E) -> dN_dE

As `isotropic_spectrum`, but it fills the caller's array.

- `E`, of size (n): The secondaries' energies.

- `dN_dE`, of size (n): The spectrum in 1/GeV.
"""
function isotropic_spectrum!(dN_dE::Contiguous{1}, model::Model, pdg::Integer, E1::Real, E2::Real, E::AbstractArray{<:Real,1})
    n = size(E, 1)
    E = dense("E", E, (n,))
    check_output("dN_dE", dN_dE, (n,), E)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_isotropic_spectrum(handle.pointer, pdg, E1, E2, n, E, dN_dE))
        return dN_dE
    end
end
export isotropic_spectrum!

"""
    isotropic_distribution!(d2N_dEdtheta, model, pdg, E1, E2, E, theta) -> d2N_dEdtheta

As `isotropic_distribution`, but it fills the caller's array.

- `theta`, of size (n): The angles, from 0 to pi.

- `d2N_dEdtheta`, of size (n): The distribution in 1/(GeV rad).
"""
function isotropic_distribution!(d2N_dEdtheta::Contiguous{1}, model::Model, pdg::Integer, E1::Real, E2::Real, E::Real, theta::AbstractArray{<:Real,1})
    n = size(theta, 1)
    theta = dense("theta", theta, (n,))
    check_output("d2N_dEdtheta", d2N_dEdtheta, (n,), theta)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_isotropic_distribution(handle.pointer, pdg, E1, E2, E, n, theta, d2N_dEdtheta))
        return d2N_dEdtheta
    end
end
export isotropic_distribution!

"""
    isotropic_cone_spectrum!(dN_dE, model, pdg, E1, E2, theta, half_angle, E) -> dN_dE

As `isotropic_cone_spectrum`, but it fills the caller's array.

- `E`, of size (n): The secondaries' energies.

- `dN_dE`, of size (n): The spectrum in 1/GeV.
"""
function isotropic_cone_spectrum!(dN_dE::Contiguous{1}, model::Model, pdg::Integer, E1::Real, E2::Real, theta::Real, half_angle::Real, E::AbstractArray{<:Real,1})
    n = size(E, 1)
    E = dense("E", E, (n,))
    check_output("dN_dE", dN_dE, (n,), E)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_isotropic_cone_spectrum(handle.pointer, pdg, E1, E2, theta, half_angle, n, E, dN_dE))
        return dN_dE
    end
end
export isotropic_cone_spectrum!

"""
    binned_yield!(counts, model, pdg, Ep, edges) -> counts

As `binned_yield`, but it fills the caller's array.

- `Ep`, of size (nEp): The protons' energies.

- `edges`, of size (nBins+1): The bins' edges, strictly ascending.

- `counts`, of size (nBins, nEp): The integrals of the spectrum.
"""
function binned_yield!(counts::Contiguous{2}, model::Model, pdg::Integer, Ep::AbstractArray{<:Real,1}, edges::AbstractArray{<:Real,1})
    nEp = size(Ep, 1)
    Ep = dense("Ep", Ep, (nEp,))
    nBins = size(edges, 1) - 1
    edges = dense("edges", edges, (nBins+1,))
    check_output("counts", counts, (nBins, nEp,), Ep, edges)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_binned_yield(handle.pointer, pdg, nEp, Ep, nBins, edges, counts))
        return counts
    end
end
export binned_yield!

"""
    emissivity!(rate, model, pdg, Ep, density, E) -> rate

As `emissivity`, but it fills the caller's array.

- `Ep`, of size (nEp): The protons' energies, strictly ascending.

- `density`, of size (nEp): dn/dEp in 1/(cm^3 GeV).

- `E`, of size (nE): The secondaries' energies, in any order.

- `rate`, of size (nE): The emissivity in 1/(cm^3 s GeV), for one target per cm^3.
"""
function emissivity!(rate::Contiguous{1}, model::Model, pdg::Integer, Ep::AbstractArray{<:Real,1}, density::AbstractArray{<:Real,1}, E::AbstractArray{<:Real,1})
    nEp = size(Ep, 1)
    Ep = dense("Ep", Ep, (nEp,))
    density = dense("density", density, (nEp,))
    nE = size(E, 1)
    E = dense("E", E, (nE,))
    check_output("rate", rate, (nE,), Ep, density, E)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_emissivity(handle.pointer, pdg, nEp, Ep, density, nE, E, rate))
        return rate
    end
end
export emissivity!

"""
    emissivity_cooled!(rate, model, pdg, B_gauss, t_adiabatic_s, Ep, density, E) -> rate

As `emissivity_cooled`, but it fills the caller's array.

- `Ep`, of size (nEp): The protons' energies, strictly ascending.

- `density`, of size (nEp): dn/dEp in 1/(cm^3 GeV).

- `E`, of size (nE): The secondaries' energies, in any order.

- `rate`, of size (nE): The emissivity in 1/(cm^3 s GeV), for one target per cm^3.
"""
function emissivity_cooled!(rate::Contiguous{1}, model::Model, pdg::Integer, B_gauss::Real, t_adiabatic_s::Real, Ep::AbstractArray{<:Real,1}, density::AbstractArray{<:Real,1}, E::AbstractArray{<:Real,1})
    nEp = size(Ep, 1)
    Ep = dense("Ep", Ep, (nEp,))
    density = dense("density", density, (nEp,))
    nE = size(E, 1)
    E = dense("E", E, (nE,))
    check_output("rate", rate, (nE,), Ep, density, E)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_emissivity_cooled(handle.pointer, pdg, B_gauss, t_adiabatic_s, nEp, Ep, density, nE, E, rate))
        return rate
    end
end
export emissivity_cooled!

"""
    jet_emissivity!(rate, model, pdg, half_angle, theta, Ep, density, E) -> rate

As `jet_emissivity`, but it fills the caller's array.

- `Ep`, of size (nEp): The protons' energies, strictly ascending.

- `density`, of size (nEp): dn/dEp in 1/(cm^3 GeV).

- `E`, of size (nE): The secondaries' energies, in any order.

- `rate`, of size (nE): The emissivity in 1/(cm^3 s GeV sr), for one target per cm^3.
"""
function jet_emissivity!(rate::Contiguous{1}, model::Model, pdg::Integer, half_angle::Real, theta::Real, Ep::AbstractArray{<:Real,1}, density::AbstractArray{<:Real,1}, E::AbstractArray{<:Real,1})
    nEp = size(Ep, 1)
    Ep = dense("Ep", Ep, (nEp,))
    density = dense("density", density, (nEp,))
    nE = size(E, 1)
    E = dense("E", E, (nE,))
    check_output("rate", rate, (nE,), Ep, density, E)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_jet_emissivity(handle.pointer, pdg, half_angle, theta, nEp, Ep, density, nE, E, rate))
        return rate
    end
end
export jet_emissivity!

"""
    plasma_emissivity!(rate, model, pdg, E1, density1, E2, density2, E) -> rate

As `plasma_emissivity`, but it fills the caller's array.

- `E1`, of size (nE1): The first protons' energies, strictly ascending.

- `density1`, of size (nE1): dn/dE1 in 1/(cm^3 GeV).

- `E2`, of size (nE2): The second protons' energies, strictly ascending.

- `density2`, of size (nE2): dn/dE2 in 1/(cm^3 GeV).

- `E`, of size (nE): The secondaries' energies, in any order.

- `rate`, of size (nE): The emissivity in 1/(cm^3 s GeV).
"""
function plasma_emissivity!(rate::Contiguous{1}, model::Model, pdg::Integer, E1::AbstractArray{<:Real,1}, density1::AbstractArray{<:Real,1}, E2::AbstractArray{<:Real,1}, density2::AbstractArray{<:Real,1}, E::AbstractArray{<:Real,1})
    nE1 = size(E1, 1)
    E1 = dense("E1", E1, (nE1,))
    density1 = dense("density1", density1, (nE1,))
    nE2 = size(E2, 1)
    E2 = dense("E2", E2, (nE2,))
    density2 = dense("density2", density2, (nE2,))
    nE = size(E, 1)
    E = dense("E", E, (nE,))
    check_output("rate", rate, (nE,), E1, density1, E2, density2, E)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_plasma_emissivity(handle.pointer, pdg, nE1, E1, density1, nE2, E2, density2, nE, E, rate))
        return rate
    end
end
export plasma_emissivity!

"""
    emissivity_matrix!(matrix, model, pdg, spectral_index, Ep, E) -> matrix

As `emissivity_matrix`, but it fills the caller's array.

- `Ep`, of size (nEp): The protons' energies, strictly ascending.

- `E`, of size (nE): The secondaries' energies, in any order.

- `matrix`, of size (nE, nEp): The emissivity at each E per density at each Ep.
"""
function emissivity_matrix!(matrix::Contiguous{2}, model::Model, pdg::Integer, spectral_index::Real, Ep::AbstractArray{<:Real,1}, E::AbstractArray{<:Real,1})
    nEp = size(Ep, 1)
    Ep = dense("Ep", Ep, (nEp,))
    nE = size(E, 1)
    E = dense("E", E, (nE,))
    check_output("matrix", matrix, (nE, nEp,), Ep, E)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_emissivity_matrix(handle.pointer, pdg, spectral_index, nEp, Ep, nE, E, matrix))
        return matrix
    end
end
export emissivity_matrix!

"""
    emissivity_step!(rate, model, matrix, density) -> rate

As `emissivity_step`, but it fills the caller's array.

- `matrix`, of size (nE, nEp): The prepared matrix.

- `density`, of size (nEp): dn/dEp in 1/(cm^3 GeV).

- `rate`, of size (nE): The emissivity in 1/(cm^3 s GeV), for one target per cm^3.
"""
function emissivity_step!(rate::Contiguous{1}, model::Model, matrix::AbstractArray{<:Real,2}, density::AbstractArray{<:Real,1})
    nE = size(matrix, 1)
    nEp = size(matrix, 2)
    matrix = dense("matrix", matrix, (nE, nEp,))
    density = dense("density", density, (nEp,))
    check_output("rate", rate, (nE,), matrix, density)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_emissivity_step(handle.pointer, nEp, nE, matrix, density, rate))
        return rate
    end
end
export emissivity_step!

"""
    neutron_decay!(products, model, pdg, En, neutrons, E) -> products

As `neutron_decay`, but it fills the caller's array.

- `En`, of size (nEn): The neutrons' energies, strictly ascending.

- `neutrons`, of size (nEn): Their number, density or rate per GeV.

- `E`, of size (nE): The products' energies, in any order.

- `products`, of size (nE): Their spectrum, in the unit of the neutrons'.
"""
function neutron_decay!(products::Contiguous{1}, model::Model, pdg::Integer, En::AbstractArray{<:Real,1}, neutrons::AbstractArray{<:Real,1}, E::AbstractArray{<:Real,1})
    nEn = size(En, 1)
    En = dense("En", En, (nEn,))
    neutrons = dense("neutrons", neutrons, (nEn,))
    nE = size(E, 1)
    E = dense("E", E, (nE,))
    check_output("products", products, (nE,), En, neutrons, E)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_neutron_decay(handle.pointer, pdg, nEn, En, neutrons, nE, E, products))
        return products
    end
end
export neutron_decay!

"""
    sample!(momenta, model, pdg, Ep, uniforms) -> momenta

As `sample`, but it fills the caller's array.

- `uniforms`, of size (3, n): Numbers from 0 to 1, which choose the energy, the angle to the beam and the
azimuth.

- `momenta`, of size (3, n): The momenta.
"""
function sample!(momenta::Contiguous{2}, model::Model, pdg::Integer, Ep::Real, uniforms::AbstractArray{<:Real,2})
    n = size(uniforms, 2)
    uniforms = dense("uniforms", uniforms, (3, n,))
    check_output("momenta", momenta, (3, n,), uniforms)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_sample(handle.pointer, pdg, Ep, n, uniforms, momenta))
        return momenta
    end
end
export sample!

"""
    sample_array!(momenta, model, pdg, Ep, uniforms) -> momenta

As `sample_array`, but it fills the caller's array.

- `Ep`, of size (n): The protons' energies.

- `uniforms`, of size (3, n): Numbers from 0 to 1.

- `momenta`, of size (3, n): The momenta.
"""
function sample_array!(momenta::Contiguous{2}, model::Model, pdg::Integer, Ep::AbstractArray{<:Real,1}, uniforms::AbstractArray{<:Real,2})
    n = size(Ep, 1)
    Ep = dense("Ep", Ep, (n,))
    uniforms = dense("uniforms", uniforms, (3, n,))
    check_output("momenta", momenta, (3, n,), Ep, uniforms)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_sample_array(handle.pointer, pdg, n, Ep, uniforms, momenta))
        return momenta
    end
end
export sample_array!

"""
    collision_sample!(momenta, model, pdg, p1, p2, uniforms) -> momenta

As `collision_sample`, but it fills the caller's array.

- `p1`, of size (3): The first proton's momentum.

- `p2`, of size (3): The second proton's momentum.

- `uniforms`, of size (3, n): Numbers from 0 to 1.

- `momenta`, of size (3, n): The momenta, in the frame of p1 and p2.
"""
function collision_sample!(momenta::Contiguous{2}, model::Model, pdg::Integer, p1::AbstractArray{<:Real,1}, p2::AbstractArray{<:Real,1}, uniforms::AbstractArray{<:Real,2})
    p1 = dense("p1", p1, (3,))
    p2 = dense("p2", p2, (3,))
    n = size(uniforms, 2)
    uniforms = dense("uniforms", uniforms, (3, n,))
    check_output("momenta", momenta, (3, n,), p1, p2, uniforms)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_collision_sample(handle.pointer, pdg, p1, p2, n, uniforms, momenta))
        return momenta
    end
end
export collision_sample!

"""
    photon_spectrum_array!(values, model, pdg, eps_r, x) -> values

As `photon_spectrum_array`, but it fills the caller's array.

- `eps_r`, of size (n): The photons' energies in the nucleons' frames.

- `x`, of size (n): The secondaries' shares of the nucleons' energies.

- `values`, of size (n): dN/dx.
"""
function photon_spectrum_array!(values::Contiguous{1}, model::Model, pdg::Integer, eps_r::AbstractArray{<:Real,1}, x::AbstractArray{<:Real,1})
    n = size(eps_r, 1)
    eps_r = dense("eps_r", eps_r, (n,))
    x = dense("x", x, (n,))
    check_output("values", values, (n,), eps_r, x)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_photon_spectrum_array(handle.pointer, pdg, n, eps_r, x, values))
        return values
    end
end
export photon_spectrum_array!

"""
    photon_emissivity!(rate, model, pdg, eps, photons, Ep, density, E) -> rate

As `photon_emissivity`, but it fills the caller's array.

- `eps`, of size (nEps): The photons' energies, strictly ascending.

- `photons`, of size (nEps): dn/deps in 1/(cm^3 GeV).

- `Ep`, of size (nEp): The nucleons' energies, strictly ascending.

- `density`, of size (nEp): dn/dEp in 1/(cm^3 GeV).

- `E`, of size (nE): The secondaries' energies, in any order.

- `rate`, of size (nE): The emissivity in 1/(cm^3 s GeV).
"""
function photon_emissivity!(rate::Contiguous{1}, model::Model, pdg::Integer, eps::AbstractArray{<:Real,1}, photons::AbstractArray{<:Real,1}, Ep::AbstractArray{<:Real,1}, density::AbstractArray{<:Real,1}, E::AbstractArray{<:Real,1})
    nEps = size(eps, 1)
    eps = dense("eps", eps, (nEps,))
    photons = dense("photons", photons, (nEps,))
    nEp = size(Ep, 1)
    Ep = dense("Ep", Ep, (nEp,))
    density = dense("density", density, (nEp,))
    nE = size(E, 1)
    E = dense("E", E, (nE,))
    check_output("rate", rate, (nE,), eps, photons, Ep, density, E)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_photon_emissivity(handle.pointer, pdg, nEps, eps, photons, nEp, Ep, density, nE, E, rate))
        return rate
    end
end
export photon_emissivity!

"""
    photon_emissivity_cooled!(rate, model, pdg, B_gauss, t_adiabatic_s, eps, photons, Ep, density, E) -> rate

As `photon_emissivity_cooled`, but it fills the caller's array.

- `eps`, of size (nEps): The photons' energies, strictly ascending.

- `photons`, of size (nEps): dn/deps in 1/(cm^3 GeV).

- `Ep`, of size (nEp): The nucleons' energies, strictly ascending.

- `density`, of size (nEp): dn/dEp in 1/(cm^3 GeV).

- `E`, of size (nE): The secondaries' energies, in any order.

- `rate`, of size (nE): The emissivity in 1/(cm^3 s GeV).
"""
function photon_emissivity_cooled!(rate::Contiguous{1}, model::Model, pdg::Integer, B_gauss::Real, t_adiabatic_s::Real, eps::AbstractArray{<:Real,1}, photons::AbstractArray{<:Real,1}, Ep::AbstractArray{<:Real,1}, density::AbstractArray{<:Real,1}, E::AbstractArray{<:Real,1})
    nEps = size(eps, 1)
    eps = dense("eps", eps, (nEps,))
    photons = dense("photons", photons, (nEps,))
    nEp = size(Ep, 1)
    Ep = dense("Ep", Ep, (nEp,))
    density = dense("density", density, (nEp,))
    nE = size(E, 1)
    E = dense("E", E, (nE,))
    check_output("rate", rate, (nE,), eps, photons, Ep, density, E)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_photon_emissivity_cooled(handle.pointer, pdg, B_gauss, t_adiabatic_s, nEps, eps, photons, nEp, Ep, density, nE, E, rate))
        return rate
    end
end
export photon_emissivity_cooled!

"""
    photon_emissivity_matrix!(matrix, model, pdg, spectral_index, eps, photons, Ep, E) -> matrix

As `photon_emissivity_matrix`, but it fills the caller's array.

- `eps`, of size (nEps): The photons' energies, strictly ascending.

- `photons`, of size (nEps): dn/deps in 1/(cm^3 GeV).

- `Ep`, of size (nEp): The nucleons' energies, strictly ascending.

- `E`, of size (nE): The secondaries' energies, in any order.

- `matrix`, of size (nE, nEp): The emissivity at each E per density at each Ep.
"""
function photon_emissivity_matrix!(matrix::Contiguous{2}, model::Model, pdg::Integer, spectral_index::Real, eps::AbstractArray{<:Real,1}, photons::AbstractArray{<:Real,1}, Ep::AbstractArray{<:Real,1}, E::AbstractArray{<:Real,1})
    nEps = size(eps, 1)
    eps = dense("eps", eps, (nEps,))
    photons = dense("photons", photons, (nEps,))
    nEp = size(Ep, 1)
    Ep = dense("Ep", Ep, (nEp,))
    nE = size(E, 1)
    E = dense("E", E, (nE,))
    check_output("matrix", matrix, (nE, nEp,), eps, photons, Ep, E)
    handle = model.handle
    GC.@preserve handle begin
        check(ppy_photon_emissivity_matrix(handle.pointer, pdg, spectral_index, nEps, eps, photons, nEp, Ep, nE, E, matrix))
        return matrix
    end
end
export photon_emissivity_matrix!

cross_section(model::Model, Ep::AbstractArray{<:Real,1}) =
    cross_section_array(model, Ep)
cross_section!(sigma::Contiguous{1}, model::Model, Ep::AbstractArray{<:Real,1}) =
    cross_section_array!(sigma, model, Ep)
export cross_section!

spectrum(model::Model, pdg::Integer, Ep::AbstractArray{<:Real,1}, E::AbstractArray{<:Real,1}) =
    spectrum_array(model, pdg, Ep, E)
spectrum!(values::Contiguous{1}, model::Model, pdg::Integer, Ep::AbstractArray{<:Real,1}, E::AbstractArray{<:Real,1}) =
    spectrum_array!(values, model, pdg, Ep, E)
export spectrum!

distribution(model::Model, pdg::Integer, Ep::AbstractArray{<:Real,1}, E::AbstractArray{<:Real,1}, y::AbstractArray{<:Real,1}) =
    distribution_array(model, pdg, Ep, E, y)
distribution!(values::Contiguous{1}, model::Model, pdg::Integer, Ep::AbstractArray{<:Real,1}, E::AbstractArray{<:Real,1}, y::AbstractArray{<:Real,1}) =
    distribution_array!(values, model, pdg, Ep, E, y)
export distribution!

photon_spectrum(model::Model, pdg::Integer, eps_r::AbstractArray{<:Real,1}, x::AbstractArray{<:Real,1}) =
    photon_spectrum_array(model, pdg, eps_r, x)
photon_spectrum!(values::Contiguous{1}, model::Model, pdg::Integer, eps_r::AbstractArray{<:Real,1}, x::AbstractArray{<:Real,1}) =
    photon_spectrum_array!(values, model, pdg, eps_r, x)
export photon_spectrum!
