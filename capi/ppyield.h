/* ppyield: what a proton makes of gas or of light, at which energy and in which direction.
 *
 * Units. Energies are total energies in GeV, momenta in GeV/c, angles in radians, cross sections in mb.
 * Yields are per inelastic collision. `pdg` is a PDG particle code: see ppy_particle.
 *
 * Errors. A function that returns int returns PPY_OK or another ppy_status, and ppy_last_error() then names
 * the cause. A failed output is NaN. In an array call the good elements are still computed, and the message
 * names the first bad index. A secondary outside the kinematic limits is no error: its yield is 0. A limit
 * missed by rounding alone is accepted; nothing else is clamped. The library never prints, exits or changes
 * the floating-point mode, and valid input raises no invalid, divide-by-zero or overflow exception.
 *
 * Threads. Any number of threads may use one model at once. Close it when they have finished.
 *
 * Arrays. A parameter's comment gives its shape in brackets, last index fastest. A pointer may be NULL only
 * if its array is empty. An output may be the very array that is an input of the same shape in the functions
 * whose names end in _array; otherwise outputs must not overlap inputs.
 */
#ifndef PPYIELD_H
#define PPYIELD_H

#include <stdint.h>

#if defined(__GNUC__) && !defined(SWIG)
#define PPY_API __attribute__((visibility("default")))
#else
#define PPY_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/** An open model. */
typedef struct ppy_model ppy_model;

/** What a function returns. */
enum ppy_status {
  PPY_OK = 0,                /**< Success. */
  PPY_ERROR_ARGUMENT = 1,    /**< A null pointer, a negative count, or a NaN, infinite or negative value. */
  PPY_ERROR_PARTICLE = 2,    /**< The model has no such particle. */
  PPY_ERROR_RANGE = 3,       /**< A proton's energy is outside the model's range. */
  PPY_ERROR_NOT_FOUND = 4,   /**< There is no such model or file. */
  PPY_ERROR_FILE = 5,        /**< A table file is unreadable, truncated or altered. */
  PPY_ERROR_VERSION = 6,     /**< A table file is newer than this library. */
  PPY_ERROR_MEMORY = 7,      /**< Memory ran out. */
  PPY_ERROR_UNAVAILABLE = 8, /**< The model does not hold this quantity. */
  PPY_ERROR_INTERNAL = 9     /**< A fault in ppyield. */
};

/** PDG codes: the mesons, what remains when they have all decayed, and the nucleons, which "sibyll" has.
 * A neutrino's code excludes its antineutrino, and yields are before oscillation. Neutrons count as stable.
 */
enum ppy_particle {
  PPY_PI_PLUS = 211,      /**< pi+ */
  PPY_PI_MINUS = -211,    /**< pi- */
  PPY_PI_ZERO = 111,      /**< pi0 */
  PPY_K_PLUS = 321,       /**< K+ */
  PPY_K_MINUS = -321,     /**< K- */
  PPY_K_ZERO = 311,       /**< K0 */
  PPY_K_ZERO_BAR = -311,  /**< anti-K0 */
  PPY_GAMMA = 22,         /**< photon */
  PPY_ELECTRON = 11,      /**< e- */
  PPY_POSITRON = -11,     /**< e+ */
  PPY_NU_E = 12,          /**< electron neutrino */
  PPY_NU_E_BAR = -12,     /**< electron antineutrino */
  PPY_NU_MU = 14,         /**< muon neutrino */
  PPY_NU_MU_BAR = -14,    /**< muon antineutrino */
  PPY_PROTON = 2212,      /**< proton */
  PPY_ANTIPROTON = -2212, /**< antiproton */
  PPY_NEUTRON = 2112,     /**< neutron */
  PPY_ANTINEUTRON = -2112 /**< antineutron */
};

/* ---- The library and its models ---- */

/** The library's version, as major.minor.patch. */
PPY_API const char* ppy_version(void);

/** The message of the calling thread's latest failure, or "" if it had none. Success leaves it unchanged. */
PPY_API const char* ppy_last_error(void);

/** For a wrapper that finds a fault itself: makes this the thread's message, and returns PPY_ERROR_ARGUMENT.
 */
PPY_API int ppy_refuse(const char* message);

/** Opens a model by name, or by the path of its table file. The names are "sibyll" (recommended), "extended"
 * and "koers2006" for gas, and "sophia" and "bethe-heitler" for photon targets. A name is looked up in the
 * folders of PPYIELD_DATA_PATH, separated by colons, then relative to the library. A path holds a slash or
 * ends in ".ppy". On failure the handle is NULL.
 */
PPY_API int ppy_open(const char* name_or_path, ppy_model** model);

/** Opens a model from the contents of a table file, which it copies.
 * @param bytes [size] The file's contents.
 */
PPY_API int ppy_open_memory(const void* bytes, int64_t size, ppy_model** model);

/** Inflates every table of the model now instead of at its first use.
 * Afterwards no valid lookup, integral or sample allocates memory, but for the emissivities with cooling, of
 * a jet, of a plasma and among photons.
 */
PPY_API int ppy_preload(const ppy_model* model);

/** Frees a model. NULL is fine. */
PPY_API void ppy_close(ppy_model* model);

/** The model's name. The text lives as long as the model. */
PPY_API int ppy_model_name(const ppy_model* model, const char** name);

/** What to cite for the model. The text lives as long as the model. */
PPY_API int ppy_model_citation(const ppy_model* model, const char** citation);

/** How the model's file was made: its format, generator and inputs. The last word is the file's checksum.
 * The text lives as long as the model.
 */
PPY_API int ppy_model_provenance(const ppy_model* model, const char** provenance);

/** The instruction set that the model's lookups use, such as "AVX2", or "plain". */
PPY_API int ppy_instruction_set(const ppy_model* model, const char** name);

/** The number of particles that the model has. */
PPY_API int ppy_particle_count(const ppy_model* model, int* count);

/** The codes of the model's particles. With n under their number, but 14 or more, the nucleons are left out.
 * @param codes [n] The codes, followed by zeros.
 */
PPY_API int ppy_particles(const ppy_model* model, int64_t n, int* codes);

/** The proton energies that the model accepts, both ends included. */
PPY_API int ppy_energy_range(const ppy_model* model, double* Ep_min, double* Ep_max);

/** The proton energies at which the model was fitted. Beyond them it is an extrapolation. */
PPY_API int ppy_fitted_range(const ppy_model* model, double* Ep_min, double* Ep_max);

/** The largest relative errors that the generator found between the nodes of a particle's tables.
 * They are relative to the value plus 0.5 to 2% of the peak at the same proton energy, and say nothing of the
 * model's physics. That of the spectrum leaves out the protons within 10% of the particle's threshold.
 */
PPY_API int ppy_interpolation_error(const ppy_model* model, int pdg, double* of_spectrum,
                                    double* of_distribution);

/* ---- Nuclei ----
 * These give a further model, which every function takes. It shares its parent's tables, and either may be
 * closed first. On failure its handle is NULL. "sibyll", "extended" and fitted models of your own take
 * nuclei, and every model takes a proton on a proton. What is said of a proton then holds for each nucleon:
 * energies and momenta of the beam and the target are per nucleon. Densities count nuclei, yields are per
 * collision that makes particles, and the cross section is that of such collisions.
 */

/** A model for a beam nucleus on a target nucleus, each with A nucleons, up to 64, of which Z are protons.
 * (1, 1) is a proton, (1, 0) a neutron, and the target (0, 0) a photon.
 */
PPY_API int ppy_nuclei(const ppy_model* model, int beam_A, int beam_Z, int target_A, int target_Z,
                       ppy_model** pair);

/** A model for a beam on a target, each a nucleus such as "p", "n", "He4" or "Fe", or a mixture.
 * A mixture is a list of abundances by number, such as "p=1, He4=0.1", or "ism" for the local interstellar
 * gas, or "cr" for the local cosmic rays. Cross sections and rates are sums over the nuclei, times their
 * abundances. So for the presets, densities are those of the protons and of the hydrogen. The target of
 * "sophia" and "bethe-heitler" is "photon".
 */
PPY_API int ppy_mixture(const ppy_model* model, const char* beam, const char* target, ppy_model** mixture);

/** The numbers of nucleons and of protons in the model's beam, or in the first nucleus of its mixture. */
PPY_API int ppy_beam_nucleus(const ppy_model* model, int* A, int* Z);

/* ---- A proton of energy Ep along +z on a proton at rest ---- */

/** The inelastic cross section in mb, from the proton's mass to the top of the model's range.
 * It is 0 below the pion threshold.
 */
PPY_API int ppy_cross_section(const ppy_model* model, double Ep, double* sigma);

/** The cross section at many energies, in any order, on the vector path.
 * @param Ep [n] The protons' energies.
 * @param sigma [n] In mb.
 */
PPY_API int ppy_cross_section_array(const ppy_model* model, int64_t n, const double* Ep, double* sigma);

/** The mean number of a particle per collision: the integral of its spectrum. */
PPY_API int ppy_multiplicity(const ppy_model* model, int pdg, double Ep, double* n);

/** The share of Ep that a particle carries away: the first moment of its spectrum over Ep. */
PPY_API int ppy_energy_fraction(const ppy_model* model, int pdg, double Ep, double* f);

/** The spectrum dN/dE in 1/GeV at the secondary's energy E. */
PPY_API int ppy_spectrum(const ppy_model* model, int pdg, double Ep, double E, double* dN_dE);

/** The distribution d2N/dEdy in 1/GeV at the secondary's energy E and rapidity y = artanh(pz/E). */
PPY_API int ppy_distribution(const ppy_model* model, int pdg, double Ep, double E, double y,
                             double* d2N_dEdy);

/** The spectrum at many points, in any order, on the vector path.
 * @param Ep [n] The protons' energies.
 * @param E [n] The secondaries' energies.
 * @param values [n] dN/dE in 1/GeV.
 */
PPY_API int ppy_spectrum_array(const ppy_model* model, int pdg, int64_t n, const double* Ep, const double* E,
                               double* values);

/** The distribution at many points, in any order, on the vector path.
 * @param Ep [n] The protons' energies.
 * @param E [n] The secondaries' energies.
 * @param y [n] The secondaries' rapidities.
 * @param values [n] d2N/dEdy in 1/GeV.
 */
PPY_API int ppy_distribution_array(const ppy_model* model, int pdg, int64_t n, const double* Ep,
                                   const double* E, const double* y, double* values);

/** The spectrum for every pair of a proton's and a secondary's energy: the fastest call per point.
 * @param Ep [nEp] The protons' energies.
 * @param E [nE] The secondaries' energies.
 * @param values [nEp][nE] dN/dE in 1/GeV.
 */
PPY_API int ppy_spectrum_grid(const ppy_model* model, int pdg, int64_t nEp, const double* Ep, int64_t nE,
                              const double* E, double* values);

/** One parent's share of the spectrum of a photon, electron or neutrino, in 1/GeV, through its whole chain.
 * The parent is a meson's code, or 22 for prompt photons. The result is 0 if it makes no such product.
 */
PPY_API int ppy_decay_spectrum(const ppy_model* model, int pdg, int parent, double Ep, double E,
                               double* dN_dE);

/* ---- Two moving protons ----
 * E1 and E2 are their energies, from the proton's mass to 1e15 GeV. `angle` lies between their momenta, from
 * 0 to pi, which is head-on. The second proton is the model's target: the first one's energy in its frame
 * must be in the model's range. Momenta are limited to 1e15 GeV/c. All these yields come from
 * the model's distributions, not from its spectra.
 */

/** The yield d3N/dEdOmega in 1/(GeV sr) of a secondary with the momentum k.
 * @param p1 [3] The first proton's momentum.
 * @param p2 [3] The second proton's momentum.
 * @param k [3] The secondary's momentum.
 */
PPY_API int ppy_collision_density(const ppy_model* model, int pdg, const double* p1, const double* p2,
                                  const double* k, double* d3N_dEdOmega);

/** The yield per energy and solid angle for many collisions and secondaries, on the vector path.
 * @param p1 [n][3] The first protons' momenta.
 * @param p2 [n][3] The second protons' momenta.
 * @param k [n][3] The secondaries' momenta.
 * @param values [n] d3N/dEdOmega in 1/(GeV sr).
 */
PPY_API int ppy_collision_density_array(const ppy_model* model, int pdg, int64_t n, const double* p1,
                                        const double* p2, const double* k, double* values);

/** A pair's inelastic cross section in mb, and its flux factor sqrt((p1.p2)^2 - m^4)/(E1 E2).
 * Among n such targets per volume, the first proton collides at the rate c n sigma flux. Below the model's
 * range this still succeeds.
 */
PPY_API int ppy_collision_cross_section(const ppy_model* model, double E1, double E2, double angle,
                                        double* sigma, double* flux);

/** A pair's spectrum, over all directions.
 * @param E [n] The secondaries' energies.
 * @param dN_dE [n] The spectrum in 1/GeV.
 */
PPY_API int ppy_collision_spectrum(const ppy_model* model, int pdg, double E1, double E2, double angle,
                                   int64_t n, const double* E, double* dN_dE);

/** The part of a pair's spectrum whose directions are within half_angle, 0 to pi, of an axis.
 * @param p1 [3] The first proton's momentum.
 * @param p2 [3] The second proton's momentum.
 * @param axis [3] The cone's axis, of any length but 0.
 * @param E [n] The secondaries' energies.
 * @param dN_dE [n] The spectrum in 1/GeV.
 */
PPY_API int ppy_collision_cone_spectrum(const ppy_model* model, int pdg, const double* p1, const double* p2,
                                        const double* axis, double half_angle, int64_t n, const double* E,
                                        double* dN_dE);

/** The distribution at one energy E in azimuth around the normal of the protons' plane.
 * The first proton moves towards the azimuth 0, and the second towards the azimuth `angle`.
 * @param phi [n] The azimuths, from -2 pi to 2 pi.
 * @param d2N_dEdphi [n] The distribution in 1/(GeV rad).
 */
PPY_API int ppy_collision_azimuth_distribution(const ppy_model* model, int pdg, double E1, double E2,
                                               double angle, double E, int64_t n, const double* phi,
                                               double* d2N_dEdphi);

/** The distribution at one energy E in rapidity, with the first proton along +z and the second along -z.
 * @param y [n] The rapidities.
 * @param d2N_dEdy [n] The distribution in 1/GeV.
 */
PPY_API int ppy_head_on_distribution(const ppy_model* model, int pdg, double E1, double E2, double E,
                                     int64_t n, const double* y, double* d2N_dEdy);

/* ---- A proton of energy E1 in an isotropic gas of protons of energy E2 ----
 * Yields are per collision, with each target weighted by its rate. Nearly parallel collisions below the
 * model's range are left out if they are under 1e-3 of the rate, and are a range error otherwise. Head-on
 * collisions must be in the range.
 */

/** The mean of the flux factor times the cross section, in mb: the collision rate is c n sigma.
 * Collisions below the model's range count in full.
 */
PPY_API int ppy_isotropic_cross_section(const ppy_model* model, double E1, double E2, double* sigma);

/** The spectrum in an isotropic gas, over all directions.
 * @param E [n] The secondaries' energies.
 * @param dN_dE [n] The spectrum in 1/GeV.
 */
PPY_API int ppy_isotropic_spectrum(const ppy_model* model, int pdg, double E1, double E2, int64_t n,
                                   const double* E, double* dN_dE);

/** The distribution at one energy E in the angle to the first proton. It includes the factor 2 pi sin(theta).
 * @param theta [n] The angles, from 0 to pi.
 * @param d2N_dEdtheta [n] The distribution in 1/(GeV rad).
 */
PPY_API int ppy_isotropic_distribution(const ppy_model* model, int pdg, double E1, double E2, double E,
                                       int64_t n, const double* theta, double* d2N_dEdtheta);

/** The part of the spectrum within half_angle of an axis at the angle theta to the first proton.
 * @param E [n] The secondaries' energies.
 * @param dN_dE [n] The spectrum in 1/GeV.
 */
PPY_API int ppy_isotropic_cone_spectrum(const ppy_model* model, int pdg, double E1, double E2, double theta,
                                        double half_angle, int64_t n, const double* E, double* dN_dE);

/* ---- Inside a simulator ----
 * A population of protons is its density dn/dEp in 1/(cm^3 GeV), at 2 or more strictly ascending total
 * energies. It is a power law between the nodes, linear where a node is 0, and 0 outside. A node may lie
 * outside the model's range only if its density is 0. Rates are for targets at rest, one per cm^3: multiply
 * by their density.
 */

/** The number of particles per collision in each bin of energy.
 * @param Ep [nEp] The protons' energies.
 * @param edges [nBins+1] The bins' edges, strictly ascending.
 * @param counts [nEp][nBins] The integrals of the spectrum.
 */
PPY_API int ppy_binned_yield(const ppy_model* model, int pdg, int64_t nEp, const double* Ep, int64_t nBins,
                             const double* edges, double* counts);

/** What a population of protons makes: the integral over Ep of beta c sigma dN/dE dn/dEp.
 * @param Ep [nEp] The protons' energies, strictly ascending.
 * @param density [nEp] dn/dEp in 1/(cm^3 GeV).
 * @param E [nE] The secondaries' energies, in any order.
 * @param rate [nE] The emissivity in 1/(cm^3 s GeV), for one target per cm^3.
 */
PPY_API int ppy_emissivity(const ppy_model* model, int pdg, int64_t nEp, const double* Ep,
                           const double* density, int64_t nE, const double* E, double* rate);

/** The emissivity where pions, kaons and muons suffer synchrotron and adiabatic losses before they decay.
 * B_gauss = 0 and an infinite t_adiabatic_s mean no loss. Electrons and nucleons are given as they are made.
 * For a meson the result is the spectrum with which those from the collisions decay. This function allocates
 * memory.
 * @param Ep [nEp] The protons' energies, strictly ascending.
 * @param density [nEp] dn/dEp in 1/(cm^3 GeV).
 * @param E [nE] The secondaries' energies, in any order.
 * @param rate [nE] The emissivity in 1/(cm^3 s GeV), for one target per cm^3.
 */
PPY_API int ppy_emissivity_cooled(const ppy_model* model, int pdg, double B_gauss, double t_adiabatic_s,
                                  int64_t nEp, const double* Ep, const double* density, int64_t nE,
                                  const double* E, double* rate);

/** What an observer at the angle theta to a jet's axis sees, per steradian. Over the sky it adds up to the
 * emissivity. The protons' directions fill a cone evenly: a half_angle of 0 is a pencil, and pi is isotropic.
 * The density counts all directions together. This function allocates memory.
 * @param Ep [nEp] The protons' energies, strictly ascending.
 * @param density [nEp] dn/dEp in 1/(cm^3 GeV).
 * @param E [nE] The secondaries' energies, in any order.
 * @param rate [nE] The emissivity in 1/(cm^3 s GeV sr), for one target per cm^3.
 */
PPY_API int ppy_jet_emissivity(const ppy_model* model, int pdg, double half_angle, double theta, int64_t nEp,
                               const double* Ep, const double* density, int64_t nE, const double* E,
                               double* rate);

/** What two isotropic populations make between them. One that collides with itself makes half of this.
 * The first is the model's beam and the second its target. Their energies may start at the proton's mass. As
 * in an isotropic gas, head-on collisions must be in the model's range. This function allocates memory.
 * @param E1 [nE1] The first protons' energies, strictly ascending.
 * @param density1 [nE1] dn/dE1 in 1/(cm^3 GeV).
 * @param E2 [nE2] The second protons' energies, strictly ascending.
 * @param density2 [nE2] dn/dE2 in 1/(cm^3 GeV).
 * @param E [nE] The secondaries' energies, in any order.
 * @param rate [nE] The emissivity in 1/(cm^3 s GeV).
 */
PPY_API int ppy_plasma_emissivity(const ppy_model* model, int pdg, int64_t nE1, const double* E1,
                                  const double* density1, int64_t nE2, const double* E2,
                                  const double* density2, int64_t nE, const double* E, double* rate);

/** Prepares the emissivity on two fixed grids, for time stepping. Every node must be in the model's range.
 * Between the nodes, the density times Ep^spectral_index is taken as linear in ln Ep. That is exact for a
 * power law of this index, from -10 to 10; 2 suits most sources.
 * @param Ep [nEp] The protons' energies, strictly ascending.
 * @param E [nE] The secondaries' energies, in any order.
 * @param matrix [nEp][nE] The emissivity at each E per density at each Ep.
 */
PPY_API int ppy_emissivity_matrix(const ppy_model* model, int pdg, double spectral_index, int64_t nEp,
                                  const double* Ep, int64_t nE, const double* E, double* matrix);

/** The emissivity from a prepared matrix: one matrix-vector product, without allocation.
 * @param matrix [nEp][nE] The prepared matrix.
 * @param density [nEp] dn/dEp in 1/(cm^3 GeV).
 * @param rate [nE] The emissivity in 1/(cm^3 s GeV), for one target per cm^3.
 */
PPY_API int ppy_emissivity_step(const ppy_model* model, int64_t nEp, int64_t nE, const double* matrix,
                                const double* density, double* rate);

/** The energy in GeV/s that a proton gives to photons, electrons and neutrinos, among one target per cm^3.
 * It balances their emissivities. What goes into other nucleons is not counted.
 */
PPY_API int ppy_energy_loss_rate(const ppy_model* model, double Ep, double* loss);

/** What neutrons leave when all have decayed: 2212, 11 or -12. The codes -2212, -11 and 12 mean that they are
 * antineutrons. Their spectrum is given like a population, from the neutron's mass to 1e15 GeV. Here an
 * electron has its mass. Every model gives the same result.
 * @param En [nEn] The neutrons' energies, strictly ascending.
 * @param neutrons [nEn] Their number, density or rate per GeV.
 * @param E [nE] The products' energies, in any order.
 * @param products [nE] Their spectrum, in the unit of the neutrons'.
 */
PPY_API int ppy_neutron_decay(const ppy_model* model, int pdg, int64_t nEn, const double* En,
                              const double* neutrons, int64_t nE, const double* E, double* products);

/** Draws momenta from the distribution, for a proton along +z on a proton at rest.
 * Each momentum depends on its own three uniforms alone. Below the particle's threshold there is nothing to
 * draw, which is a range error.
 * @param uniforms [n][3] Numbers from 0 to 1, which choose the energy, the angle to the beam and the azimuth.
 * @param momenta [n][3] The momenta.
 */
PPY_API int ppy_sample(const ppy_model* model, int pdg, double Ep, int64_t n, const double* uniforms,
                       double* momenta);

/** Draws one momentum likewise for each of many collisions, on the vector path.
 * @param Ep [n] The protons' energies.
 * @param uniforms [n][3] Numbers from 0 to 1.
 * @param momenta [n][3] The momenta.
 */
PPY_API int ppy_sample_array(const ppy_model* model, int pdg, int64_t n, const double* Ep,
                             const double* uniforms, double* momenta);

/** Draws momenta likewise for two moving protons.
 * @param p1 [3] The first proton's momentum.
 * @param p2 [3] The second proton's momentum.
 * @param uniforms [n][3] Numbers from 0 to 1.
 * @param momenta [n][3] The momenta, in the frame of p1 and p2.
 */
PPY_API int ppy_collision_sample(const ppy_model* model, int pdg, const double* p1, const double* p2,
                                 int64_t n, const double* uniforms, double* momenta);

/* ---- Photon targets ----
 * These take the models "sophia", for pions and all that comes with them, and "bethe-heitler", for electron
 * pairs. A function for gas returns PPY_ERROR_UNAVAILABLE for those models, and these do for the others. The
 * beam is a proton of 100 to 1e15 GeV. ppy_nuclei(model, 1, 0, 0, 0, &neutrons) gives a beam of neutrons, and
 * "bethe-heitler" takes nuclei too. A secondary keeps the beam's direction, and takes the share x = E / Ep.
 *
 * eps_r = gamma eps (1 - cos theta) is the energy of a photon in the nucleon's frame, up to 1e8 GeV. A field
 * of isotropic photons is given like a population of protons. Its collisions above that energy are left out
 * if they are under 1e-3 of a nucleon's rate, and are a range error otherwise.
 */

/** The cross section in mb, for a photon of the energy eps_r in the nucleon's frame. It is 0 below the
 * threshold. */
PPY_API int ppy_photon_cross_section(const ppy_model* model, double eps_r, double* sigma);

/** The spectrum dN/dx of a collision with such a photon, at the share x of the nucleon's energy. */
PPY_API int ppy_photon_spectrum(const ppy_model* model, int pdg, double eps_r, double x, double* dN_dx);

/** The spectrum of collisions with photons at many points, in any order, on the vector path.
 * @param eps_r [n] The photons' energies in the nucleons' frames.
 * @param x [n] The secondaries' shares of the nucleons' energies.
 * @param values [n] dN/dx.
 */
PPY_API int ppy_photon_spectrum_array(const ppy_model* model, int pdg, int64_t n, const double* eps_r,
                                      const double* x, double* values);

/** How often a nucleon collides among isotropic photons, and the energy that it loses to them.
 * The loss is what no proton or neutron keeps, and a nucleus' is that of all its nucleons.
 * @param eps [nEps] The photons' energies, strictly ascending.
 * @param photons [nEps] dn/deps in 1/(cm^3 GeV).
 * @param Ep [nEp] The nucleons' energies, in any order.
 * @param collisions [nEp] In 1/s.
 * @param loss [nEp] In GeV/s.
 */
PPY_API int ppy_photon_rates(const ppy_model* model, int64_t nEps, const double* eps, const double* photons,
                             int64_t nEp, const double* Ep, double* collisions, double* loss);

/** What a population of nucleons makes among isotropic photons. This function allocates memory.
 * @param eps [nEps] The photons' energies, strictly ascending.
 * @param photons [nEps] dn/deps in 1/(cm^3 GeV).
 * @param Ep [nEp] The nucleons' energies, strictly ascending.
 * @param density [nEp] dn/dEp in 1/(cm^3 GeV).
 * @param E [nE] The secondaries' energies, in any order.
 * @param rate [nE] The emissivity in 1/(cm^3 s GeV).
 */
PPY_API int ppy_photon_emissivity(const ppy_model* model, int pdg, int64_t nEps, const double* eps,
                                  const double* photons, int64_t nEp, const double* Ep, const double* density,
                                  int64_t nE, const double* E, double* rate);

/** The emissivity among photons where pions, kaons and muons lose energy before they decay, as they do in
 * gas. B_gauss = 0 and an infinite t_adiabatic_s mean no loss. This function allocates memory.
 * @param eps [nEps] The photons' energies, strictly ascending.
 * @param photons [nEps] dn/deps in 1/(cm^3 GeV).
 * @param Ep [nEp] The nucleons' energies, strictly ascending.
 * @param density [nEp] dn/dEp in 1/(cm^3 GeV).
 * @param E [nE] The secondaries' energies, in any order.
 * @param rate [nE] The emissivity in 1/(cm^3 s GeV).
 */
PPY_API int ppy_photon_emissivity_cooled(const ppy_model* model, int pdg, double B_gauss,
                                         double t_adiabatic_s, int64_t nEps, const double* eps,
                                         const double* photons, int64_t nEp, const double* Ep,
                                         const double* density, int64_t nE, const double* E, double* rate);

/** Prepares the emissivity in a fixed field of photons, for ppy_emissivity_step.
 * The grids and the spectral index are those of ppy_emissivity_matrix. This function allocates memory.
 * @param eps [nEps] The photons' energies, strictly ascending.
 * @param photons [nEps] dn/deps in 1/(cm^3 GeV).
 * @param Ep [nEp] The nucleons' energies, strictly ascending.
 * @param E [nE] The secondaries' energies, in any order.
 * @param matrix [nEp][nE] The emissivity at each E per density at each Ep.
 */
PPY_API int ppy_photon_emissivity_matrix(const ppy_model* model, int pdg, double spectral_index, int64_t nEps,
                                         const double* eps, const double* photons, int64_t nEp,
                                         const double* Ep, int64_t nE, const double* E, double* matrix);

/* ---- The summary results of a model's paper. A model without them returns PPY_ERROR_UNAVAILABLE. ---- */

/** The total cross section in mb, elastic scattering included, over the range of the inelastic one. */
PPY_API int ppy_total_cross_section(const ppy_model* model, double Ep, double* sigma);

/** The paper's direct fit to a meson's multiplicity, which is not the integral of its spectrum. */
PPY_API int ppy_multiplicity_fit(const ppy_model* model, int pdg, double Ep, double* n);

/** The paper's share of Ep for a meson, or for the prompt photons with the code 22.
 * It is per collision, elastic ones included: multiply by 1.21 to compare it with the energy fraction.
 */
PPY_API int ppy_published_energy_fraction(const ppy_model* model, int pdg, double* f);

/** The paper's shares of Ep for the most energetic nucleon and for all others, per collision of any kind. */
PPY_API int ppy_published_nucleon_fractions(const ppy_model* model, double* primary, double* secondary);

/** The paper's fit to the measured number of charged particles in non-diffractive collisions. */
PPY_API int ppy_charged_multiplicity_fit(const ppy_model* model, double Ep, double* n);

/** The paper's estimate of the number of charged particles: 2 + 1.47 times the charged pions. */
PPY_API int ppy_charged_multiplicity_from_pions(const ppy_model* model, double Ep, double* n);

/** The paper's lower bound on the number of charged particles at high energy.
 * Its formula turns negative at low energy, so Ep under 5e3 GeV is a range error.
 */
PPY_API int ppy_charged_multiplicity_minimum(const ppy_model* model, double Ep, double* n);

/** The paper's upper bound on the number of charged particles at high energy. */
PPY_API int ppy_charged_multiplicity_maximum(const ppy_model* model, double Ep, double* n);

#ifdef __cplusplus
}
#endif

#endif
