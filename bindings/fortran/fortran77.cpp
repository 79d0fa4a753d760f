// Generated from ppyield.h by bindings/swig/generator. Do not edit.
// clang-format off
#include <utility>

#include "fortran77_arguments.hpp"
#include "ppyield.h"

using namespace ppyield::fortran77;

extern "C" {

PPY_API void ppy_version_(char* text, Length text_length) {
  *PaddedText(text, text_length).address() = ppy_version();
}
PPY_WITH_SECOND_UNDERSCORE(ppy_version_);

PPY_API void ppy_last_error_(char* text, Length text_length) {
  *PaddedText(text, text_length).address() = ppy_last_error();
}
PPY_WITH_SECOND_UNDERSCORE(ppy_last_error_);

PPY_API void ppy_refuse_(const char* message, int* ier, Length message_length) {
  *ier = ppy_refuse(trimmed(message, message_length).data());
}
PPY_WITH_SECOND_UNDERSCORE(ppy_refuse_);

PPY_API void ppy_open_(const char* name_or_path, int64_t* model, int* ier, Length name_or_path_length) {
  *ier = ppy_open(trimmed(name_or_path, name_or_path_length).data(), NewHandle<ppy_model>(model).address());
}
PPY_WITH_SECOND_UNDERSCORE(ppy_open_);

PPY_API void ppy_open_memory_(const void* bytes, const int* size, int64_t* model, int* ier) {
  *ier = ppy_open_memory(bytes, *size, NewHandle<ppy_model>(model).address());
}
PPY_WITH_SECOND_UNDERSCORE(ppy_open_memory_);

PPY_API void ppy_preload_(const int64_t* model, int* ier) {
  *ier = ppy_preload(held<ppy_model>(*model));
}
PPY_WITH_SECOND_UNDERSCORE(ppy_preload_);

PPY_API void ppy_close_(int64_t* model) {
  ppy_close(held<ppy_model>(std::exchange(*model, 0)));
}
PPY_WITH_SECOND_UNDERSCORE(ppy_close_);

PPY_API void ppy_model_name_(const int64_t* model, char* name, int* ier, Length name_length) {
  *ier = ppy_model_name(held<ppy_model>(*model), PaddedText(name, name_length).address());
}
PPY_WITH_SECOND_UNDERSCORE(ppy_model_name_);

PPY_API void ppy_model_citation_(const int64_t* model, char* citation, int* ier, Length citation_length) {
  *ier = ppy_model_citation(held<ppy_model>(*model), PaddedText(citation, citation_length).address());
}
PPY_WITH_SECOND_UNDERSCORE(ppy_model_citation_);

PPY_API void ppy_model_provenance_(const int64_t* model, char* provenance, int* ier, Length provenance_length) {
  *ier = ppy_model_provenance(held<ppy_model>(*model), PaddedText(provenance, provenance_length).address());
}
PPY_WITH_SECOND_UNDERSCORE(ppy_model_provenance_);

PPY_API void ppy_instruction_set_(const int64_t* model, char* name, int* ier, Length name_length) {
  *ier = ppy_instruction_set(held<ppy_model>(*model), PaddedText(name, name_length).address());
}
PPY_WITH_SECOND_UNDERSCORE(ppy_instruction_set_);

PPY_API void ppy_particle_count_(const int64_t* model, int* count, int* ier) {
  *ier = ppy_particle_count(held<ppy_model>(*model), count);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_particle_count_);

PPY_API void ppy_particles_(const int64_t* model, const int* n, int* codes, int* ier) {
  *ier = ppy_particles(held<ppy_model>(*model), *n, codes);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_particles_);

PPY_API void ppy_energy_range_(const int64_t* model, double* Ep_min, double* Ep_max, int* ier) {
  *ier = ppy_energy_range(held<ppy_model>(*model), Ep_min, Ep_max);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_energy_range_);

PPY_API void ppy_fitted_range_(const int64_t* model, double* Ep_min, double* Ep_max, int* ier) {
  *ier = ppy_fitted_range(held<ppy_model>(*model), Ep_min, Ep_max);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_fitted_range_);

PPY_API void ppy_interpolation_error_(const int64_t* model, const int* pdg, double* of_spectrum, double* of_distribution, int* ier) {
  *ier = ppy_interpolation_error(held<ppy_model>(*model), *pdg, of_spectrum, of_distribution);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_interpolation_error_);

PPY_API void ppy_nuclei_(const int64_t* model, const int* beam_A, const int* beam_Z, const int* target_A, const int* target_Z, int64_t* pair, int* ier) {
  *ier = ppy_nuclei(held<ppy_model>(*model), *beam_A, *beam_Z, *target_A, *target_Z, NewHandle<ppy_model>(pair).address());
}
PPY_WITH_SECOND_UNDERSCORE(ppy_nuclei_);

PPY_API void ppy_mixture_(const int64_t* model, const char* beam, const char* target, int64_t* mixture, int* ier, Length beam_length, Length target_length) {
  *ier = ppy_mixture(held<ppy_model>(*model), trimmed(beam, beam_length).data(), trimmed(target, target_length).data(), NewHandle<ppy_model>(mixture).address());
}
PPY_WITH_SECOND_UNDERSCORE(ppy_mixture_);

PPY_API void ppy_beam_nucleus_(const int64_t* model, int* A, int* Z, int* ier) {
  *ier = ppy_beam_nucleus(held<ppy_model>(*model), A, Z);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_beam_nucleus_);

PPY_API void ppy_cross_section_(const int64_t* model, const double* Ep, double* sigma, int* ier) {
  *ier = ppy_cross_section(held<ppy_model>(*model), *Ep, sigma);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_cross_section_);

PPY_API void ppy_cross_section_array_(const int64_t* model, const int* n, const double* Ep, double* sigma, int* ier) {
  *ier = ppy_cross_section_array(held<ppy_model>(*model), *n, Ep, sigma);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_cross_section_array_);

PPY_API void ppy_multiplicity_(const int64_t* model, const int* pdg, const double* Ep, double* n, int* ier) {
  *ier = ppy_multiplicity(held<ppy_model>(*model), *pdg, *Ep, n);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_multiplicity_);

PPY_API void ppy_energy_fraction_(const int64_t* model, const int* pdg, const double* Ep, double* f, int* ier) {
  *ier = ppy_energy_fraction(held<ppy_model>(*model), *pdg, *Ep, f);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_energy_fraction_);

PPY_API void ppy_spectrum_(const int64_t* model, const int* pdg, const double* Ep, const double* E, double* dN_dE, int* ier) {
  *ier = ppy_spectrum(held<ppy_model>(*model), *pdg, *Ep, *E, dN_dE);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_spectrum_);

PPY_API void ppy_distribution_(const int64_t* model, const int* pdg, const double* Ep, const double* E, const double* y, double* d2N_dEdy, int* ier) {
  *ier = ppy_distribution(held<ppy_model>(*model), *pdg, *Ep, *E, *y, d2N_dEdy);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_distribution_);

PPY_API void ppy_spectrum_array_(const int64_t* model, const int* pdg, const int* n, const double* Ep, const double* E, double* values, int* ier) {
  *ier = ppy_spectrum_array(held<ppy_model>(*model), *pdg, *n, Ep, E, values);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_spectrum_array_);

PPY_API void ppy_distribution_array_(const int64_t* model, const int* pdg, const int* n, const double* Ep, const double* E, const double* y, double* values, int* ier) {
  *ier = ppy_distribution_array(held<ppy_model>(*model), *pdg, *n, Ep, E, y, values);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_distribution_array_);

PPY_API void ppy_spectrum_grid_(const int64_t* model, const int* pdg, const int* nEp, const double* Ep, const int* nE, const double* E, double* values, int* ier) {
  *ier = ppy_spectrum_grid(held<ppy_model>(*model), *pdg, *nEp, Ep, *nE, E, values);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_spectrum_grid_);

PPY_API void ppy_decay_spectrum_(const int64_t* model, const int* pdg, const int* parent, const double* Ep, const double* E, double* dN_dE, int* ier) {
  *ier = ppy_decay_spectrum(held<ppy_model>(*model), *pdg, *parent, *Ep, *E, dN_dE);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_decay_spectrum_);

PPY_API void ppy_collision_density_(const int64_t* model, const int* pdg, const double* p1, const double* p2, const double* k, double* d3N_dEdOmega, int* ier) {
  *ier = ppy_collision_density(held<ppy_model>(*model), *pdg, p1, p2, k, d3N_dEdOmega);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_collision_density_);

PPY_API void ppy_collision_density_array_(const int64_t* model, const int* pdg, const int* n, const double* p1, const double* p2, const double* k, double* values, int* ier) {
  *ier = ppy_collision_density_array(held<ppy_model>(*model), *pdg, *n, p1, p2, k, values);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_collision_density_array_);

PPY_API void ppy_collision_cross_section_(const int64_t* model, const double* E1, const double* E2, const double* angle, double* sigma, double* flux, int* ier) {
  *ier = ppy_collision_cross_section(held<ppy_model>(*model), *E1, *E2, *angle, sigma, flux);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_collision_cross_section_);

PPY_API void ppy_collision_spectrum_(const int64_t* model, const int* pdg, const double* E1, const double* E2, const double* angle, const int* n, const double* E, double* dN_dE, int* ier) {
  *ier = ppy_collision_spectrum(held<ppy_model>(*model), *pdg, *E1, *E2, *angle, *n, E, dN_dE);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_collision_spectrum_);

PPY_API void ppy_collision_cone_spectrum_(const int64_t* model, const int* pdg, const double* p1, const double* p2, const double* axis, const double* half_angle, const int* n, const double* E, double* dN_dE, int* ier) {
  *ier = ppy_collision_cone_spectrum(held<ppy_model>(*model), *pdg, p1, p2, axis, *half_angle, *n, E, dN_dE);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_collision_cone_spectrum_);

PPY_API void ppy_collision_azimuth_distribution_(const int64_t* model, const int* pdg, const double* E1, const double* E2, const double* angle, const double* E, const int* n, const double* phi, double* d2N_dEdphi, int* ier) {
  *ier = ppy_collision_azimuth_distribution(held<ppy_model>(*model), *pdg, *E1, *E2, *angle, *E, *n, phi, d2N_dEdphi);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_collision_azimuth_distribution_);

PPY_API void ppy_head_on_distribution_(const int64_t* model, const int* pdg, const double* E1, const double* E2, const double* E, const int* n, const double* y, double* d2N_dEdy, int* ier) {
  *ier = ppy_head_on_distribution(held<ppy_model>(*model), *pdg, *E1, *E2, *E, *n, y, d2N_dEdy);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_head_on_distribution_);

PPY_API void ppy_isotropic_cross_section_(const int64_t* model, const double* E1, const double* E2, double* sigma, int* ier) {
  *ier = ppy_isotropic_cross_section(held<ppy_model>(*model), *E1, *E2, sigma);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_isotropic_cross_section_);

PPY_API void ppy_isotropic_spectrum_(const int64_t* model, const int* pdg, const double* E1, const double* E2, const int* n, const double* E, double* dN_dE, int* ier) {
  *ier = ppy_isotropic_spectrum(held<ppy_model>(*model), *pdg, *E1, *E2, *n, E, dN_dE);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_isotropic_spectrum_);

PPY_API void ppy_isotropic_distribution_(const int64_t* model, const int* pdg, const double* E1, const double* E2, const double* E, const int* n, const double* theta, double* d2N_dEdtheta, int* ier) {
  *ier = ppy_isotropic_distribution(held<ppy_model>(*model), *pdg, *E1, *E2, *E, *n, theta, d2N_dEdtheta);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_isotropic_distribution_);

PPY_API void ppy_isotropic_cone_spectrum_(const int64_t* model, const int* pdg, const double* E1, const double* E2, const double* theta, const double* half_angle, const int* n, const double* E, double* dN_dE, int* ier) {
  *ier = ppy_isotropic_cone_spectrum(held<ppy_model>(*model), *pdg, *E1, *E2, *theta, *half_angle, *n, E, dN_dE);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_isotropic_cone_spectrum_);

PPY_API void ppy_binned_yield_(const int64_t* model, const int* pdg, const int* nEp, const double* Ep, const int* nBins, const double* edges, double* counts, int* ier) {
  *ier = ppy_binned_yield(held<ppy_model>(*model), *pdg, *nEp, Ep, *nBins, edges, counts);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_binned_yield_);

PPY_API void ppy_emissivity_(const int64_t* model, const int* pdg, const int* nEp, const double* Ep, const double* density, const int* nE, const double* E, double* rate, int* ier) {
  *ier = ppy_emissivity(held<ppy_model>(*model), *pdg, *nEp, Ep, density, *nE, E, rate);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_emissivity_);

PPY_API void ppy_emissivity_cooled_(const int64_t* model, const int* pdg, const double* B_gauss, const double* t_adiabatic_s, const int* nEp, const double* Ep, const double* density, const int* nE, const double* E, double* rate, int* ier) {
  *ier = ppy_emissivity_cooled(held<ppy_model>(*model), *pdg, *B_gauss, *t_adiabatic_s, *nEp, Ep, density, *nE, E, rate);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_emissivity_cooled_);

PPY_API void ppy_jet_emissivity_(const int64_t* model, const int* pdg, const double* half_angle, const double* theta, const int* nEp, const double* Ep, const double* density, const int* nE, const double* E, double* rate, int* ier) {
  *ier = ppy_jet_emissivity(held<ppy_model>(*model), *pdg, *half_angle, *theta, *nEp, Ep, density, *nE, E, rate);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_jet_emissivity_);

PPY_API void ppy_plasma_emissivity_(const int64_t* model, const int* pdg, const int* nE1, const double* E1, const double* density1, const int* nE2, const double* E2, const double* density2, const int* nE, const double* E, double* rate, int* ier) {
  *ier = ppy_plasma_emissivity(held<ppy_model>(*model), *pdg, *nE1, E1, density1, *nE2, E2, density2, *nE, E, rate);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_plasma_emissivity_);

PPY_API void ppy_emissivity_matrix_(const int64_t* model, const int* pdg, const double* spectral_index, const int* nEp, const double* Ep, const int* nE, const double* E, double* matrix, int* ier) {
  *ier = ppy_emissivity_matrix(held<ppy_model>(*model), *pdg, *spectral_index, *nEp, Ep, *nE, E, matrix);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_emissivity_matrix_);

PPY_API void ppy_emissivity_step_(const int64_t* model, const int* nEp, const int* nE, const double* matrix, const double* density, double* rate, int* ier) {
  *ier = ppy_emissivity_step(held<ppy_model>(*model), *nEp, *nE, matrix, density, rate);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_emissivity_step_);

PPY_API void ppy_energy_loss_rate_(const int64_t* model, const double* Ep, double* loss, int* ier) {
  *ier = ppy_energy_loss_rate(held<ppy_model>(*model), *Ep, loss);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_energy_loss_rate_);

PPY_API void ppy_neutron_decay_(const int64_t* model, const int* pdg, const int* nEn, const double* En, const double* neutrons, const int* nE, const double* E, double* products, int* ier) {
  *ier = ppy_neutron_decay(held<ppy_model>(*model), *pdg, *nEn, En, neutrons, *nE, E, products);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_neutron_decay_);

PPY_API void ppy_sample_(const int64_t* model, const int* pdg, const double* Ep, const int* n, const double* uniforms, double* momenta, int* ier) {
  *ier = ppy_sample(held<ppy_model>(*model), *pdg, *Ep, *n, uniforms, momenta);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_sample_);

PPY_API void ppy_sample_array_(const int64_t* model, const int* pdg, const int* n, const double* Ep, const double* uniforms, double* momenta, int* ier) {
  *ier = ppy_sample_array(held<ppy_model>(*model), *pdg, *n, Ep, uniforms, momenta);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_sample_array_);

PPY_API void ppy_collision_sample_(const int64_t* model, const int* pdg, const double* p1, const double* p2, const int* n, const double* uniforms, double* momenta, int* ier) {
  *ier = ppy_collision_sample(held<ppy_model>(*model), *pdg, p1, p2, *n, uniforms, momenta);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_collision_sample_);

PPY_API void ppy_photon_cross_section_(const int64_t* model, const double* eps_r, double* sigma, int* ier) {
  *ier = ppy_photon_cross_section(held<ppy_model>(*model), *eps_r, sigma);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_photon_cross_section_);

PPY_API void ppy_photon_spectrum_(const int64_t* model, const int* pdg, const double* eps_r, const double* x, double* dN_dx, int* ier) {
  *ier = ppy_photon_spectrum(held<ppy_model>(*model), *pdg, *eps_r, *x, dN_dx);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_photon_spectrum_);

PPY_API void ppy_photon_spectrum_array_(const int64_t* model, const int* pdg, const int* n, const double* eps_r, const double* x, double* values, int* ier) {
  *ier = ppy_photon_spectrum_array(held<ppy_model>(*model), *pdg, *n, eps_r, x, values);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_photon_spectrum_array_);

PPY_API void ppy_photon_rates_(const int64_t* model, const int* nEps, const double* eps, const double* photons, const int* nEp, const double* Ep, double* collisions, double* loss, int* ier) {
  *ier = ppy_photon_rates(held<ppy_model>(*model), *nEps, eps, photons, *nEp, Ep, collisions, loss);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_photon_rates_);

PPY_API void ppy_photon_emissivity_(const int64_t* model, const int* pdg, const int* nEps, const double* eps, const double* photons, const int* nEp, const double* Ep, const double* density, const int* nE, const double* E, double* rate, int* ier) {
  *ier = ppy_photon_emissivity(held<ppy_model>(*model), *pdg, *nEps, eps, photons, *nEp, Ep, density, *nE, E, rate);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_photon_emissivity_);

PPY_API void ppy_photon_emissivity_cooled_(const int64_t* model, const int* pdg, const double* B_gauss, const double* t_adiabatic_s, const int* nEps, const double* eps, const double* photons, const int* nEp, const double* Ep, const double* density, const int* nE, const double* E, double* rate, int* ier) {
  *ier = ppy_photon_emissivity_cooled(held<ppy_model>(*model), *pdg, *B_gauss, *t_adiabatic_s, *nEps, eps, photons, *nEp, Ep, density, *nE, E, rate);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_photon_emissivity_cooled_);

PPY_API void ppy_photon_emissivity_matrix_(const int64_t* model, const int* pdg, const double* spectral_index, const int* nEps, const double* eps, const double* photons, const int* nEp, const double* Ep, const int* nE, const double* E, double* matrix, int* ier) {
  *ier = ppy_photon_emissivity_matrix(held<ppy_model>(*model), *pdg, *spectral_index, *nEps, eps, photons, *nEp, Ep, *nE, E, matrix);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_photon_emissivity_matrix_);

PPY_API void ppy_total_cross_section_(const int64_t* model, const double* Ep, double* sigma, int* ier) {
  *ier = ppy_total_cross_section(held<ppy_model>(*model), *Ep, sigma);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_total_cross_section_);

PPY_API void ppy_multiplicity_fit_(const int64_t* model, const int* pdg, const double* Ep, double* n, int* ier) {
  *ier = ppy_multiplicity_fit(held<ppy_model>(*model), *pdg, *Ep, n);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_multiplicity_fit_);

PPY_API void ppy_published_energy_fraction_(const int64_t* model, const int* pdg, double* f, int* ier) {
  *ier = ppy_published_energy_fraction(held<ppy_model>(*model), *pdg, f);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_published_energy_fraction_);

PPY_API void ppy_published_nucleon_fractions_(const int64_t* model, double* primary, double* secondary, int* ier) {
  *ier = ppy_published_nucleon_fractions(held<ppy_model>(*model), primary, secondary);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_published_nucleon_fractions_);

PPY_API void ppy_charged_multiplicity_fit_(const int64_t* model, const double* Ep, double* n, int* ier) {
  *ier = ppy_charged_multiplicity_fit(held<ppy_model>(*model), *Ep, n);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_charged_multiplicity_fit_);

PPY_API void ppy_charged_multiplicity_from_pions_(const int64_t* model, const double* Ep, double* n, int* ier) {
  *ier = ppy_charged_multiplicity_from_pions(held<ppy_model>(*model), *Ep, n);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_charged_multiplicity_from_pions_);

PPY_API void ppy_charged_multiplicity_minimum_(const int64_t* model, const double* Ep, double* n, int* ier) {
  *ier = ppy_charged_multiplicity_minimum(held<ppy_model>(*model), *Ep, n);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_charged_multiplicity_minimum_);

PPY_API void ppy_charged_multiplicity_maximum_(const int64_t* model, const double* Ep, double* n, int* ier) {
  *ier = ppy_charged_multiplicity_maximum(held<ppy_model>(*model), *Ep, n);
}
PPY_WITH_SECOND_UNDERSCORE(ppy_charged_multiplicity_maximum_);

}
