// The table of particles: all that the library, the generator and the command know of each. A model's file
// lists those that it has tables of.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

namespace ppyield {

/// GeV. Neutrinos count as massless, and so do electrons, but for those from a neutron's decay.
namespace mass {
constexpr double proton = 0.93827208816;
constexpr double charged_pion = 0.13957039;
constexpr double neutral_pion = 0.1349768;
constexpr double charged_kaon = 0.493677;
constexpr double neutral_kaon = 0.497611;
constexpr double muon = 0.1056583755;
constexpr double electron = 0.51099895e-3;
constexpr double neutron = 0.93956542052;
constexpr double lambda = 1.115683;
constexpr double sigma_plus = 1.18937;
constexpr double eta = 0.547862;
}  // namespace mass

/// PDG codes. An antiparticle has the negative code.
namespace code {
constexpr int pi_plus = 211;
constexpr int pi_zero = 111;
constexpr int k_plus = 321;
constexpr int k_zero = 311;
constexpr int k_short = 310;
constexpr int k_long = 130;
constexpr int photon = 22;
constexpr int electron = 11;
constexpr int nu_e = 12;
constexpr int muon = 13;
constexpr int nu_mu = 14;
constexpr int nu_tau = 16;
constexpr int proton = 2212;
constexpr int neutron = 2112;
}  // namespace code

/// One way to decay. A semileptonic channel lists its pion, its charged lepton and its neutrino, in that
/// order. A channel with one daughter is a state that the particle is a superposition of.
struct Channel {
  double percent;
  std::array<int, 3> daughters;  ///< padded with 0

  [[nodiscard]] constexpr size_t size() const { return daughters.size() - std::ranges::count(daughters, 0); }
};

/// Of the particles with a positive code. Their antiparticles have the conjugate daughters.
namespace channels {
using namespace code;
inline constexpr std::array<Channel, 1> of_pi_plus{{{100, {-muon, nu_mu}}}};
inline constexpr std::array<Channel, 1> of_pi_zero{{{100, {photon, photon}}}};
inline constexpr std::array<Channel, 6> of_k_plus{{
    {63.56, {-muon, nu_mu}},
    {20.67, {pi_plus, pi_zero}},
    {5.583, {pi_plus, pi_plus, -pi_plus}},
    {5.07, {pi_zero, -electron, nu_e}},
    {3.352, {pi_zero, -muon, nu_mu}},
    {1.760, {pi_plus, pi_zero, pi_zero}},
}};
inline constexpr std::array<Channel, 2> of_k_zero{{{50, {k_short}}, {50, {k_long}}}};
inline constexpr std::array<Channel, 2> of_k_short{
    {{69.20, {pi_plus, -pi_plus}}, {30.69, {pi_zero, pi_zero}}}};
inline constexpr std::array<Channel, 6> of_k_long{{
    {40.55 / 2, {-pi_plus, -electron, nu_e}},
    {40.55 / 2, {pi_plus, electron, -nu_e}},
    {27.04 / 2, {-pi_plus, -muon, nu_mu}},
    {27.04 / 2, {pi_plus, muon, -nu_mu}},
    {19.52, {pi_zero, pi_zero, pi_zero}},
    {12.54, {pi_plus, -pi_plus, pi_zero}},
}};
inline constexpr std::array<Channel, 1> of_muon{{{100, {electron, -nu_e, nu_mu}}}};
}  // namespace channels

enum class Role {
  meson,    ///< a collision makes it, and it decays
  product,  ///< it remains when the mesons have decayed, and its tables follow from theirs
  link,     ///< it only occurs within a chain of decays
  nucleon,  ///< or antinucleon: a collision makes it and it remains. Not every model has them
};

struct Particle {
  int pdg;
  std::string_view name;
  Role role;
  double mass;  ///< GeV
  int charge;
  int baryon_number;
  int mirror;  ///< two neutrons make this where two protons make the particle
  /// GeV: the least mass that must go with it when two protons make it, or 0 if they make none directly.
  double recoil = 0;
  std::span<const Channel> channels{};
  double lifetime = 0;  ///< s, from the Particle Data Group; 0 unless it has time to lose energy first

  [[nodiscard]] constexpr bool decays() const { return !channels.empty(); }
  [[nodiscard]] constexpr bool is_superposition() const { return decays() && channels.front().size() == 1; }
};

/// A model lists its particles in this order, so a new one goes after the products. Prompt photons come
/// mostly from the eta.
inline constexpr auto particle_table = [] {
  using enum Role;
  using namespace channels;
  constexpr double p = mass::proton, n = mass::neutron, mu = mass::muon;
  constexpr double pi = mass::charged_pion, pi0 = mass::neutral_pion;
  constexpr double K = mass::charged_kaon, K0 = mass::neutral_kaon;
  // clang-format off
  return std::to_array<Particle>({
    // code     name         role     mass charge baryons mirror  recoil                channels    lifetime
    {pi_plus,   "pi+",       meson,   pi,   1,  0, -pi_plus,  p + n,                of_pi_plus, 2.6033e-8},
    {-pi_plus,  "pi-",       meson,   pi,  -1,  0, pi_plus,   2 * p + pi,           of_pi_plus, 2.6033e-8},
    {pi_zero,   "pi0",       meson,   pi0,  0,  0, pi_zero,   2 * p,                of_pi_zero},
    {k_plus,    "K+",        meson,   K,    1,  0, k_zero,    p + mass::lambda,     of_k_plus,  1.2380e-8},
    {-k_plus,   "K-",        meson,   K,   -1,  0, -k_zero,   2 * p + K,            of_k_plus,  1.2380e-8},
    {k_zero,    "K0",        meson,   K0,   0,  0, k_plus,    p + mass::sigma_plus, of_k_zero},
    {-k_zero,   "K0_bar",    meson,   K0,   0,  0, -k_plus,   p + n + K,            of_k_zero},
    {photon,    "gamma",     product, 0,    0,  0, photon,    2 * p + mass::eta},
    {electron,  "e-",        product, 0,   -1,  0, -electron},
    {-electron, "e+",        product, 0,    1,  0, electron},
    {nu_e,      "nu_e",      product, 0,    0,  0, -nu_e},
    {-nu_e,     "nu_e_bar",  product, 0,    0,  0, nu_e},
    {nu_mu,     "nu_mu",     product, 0,    0,  0, -nu_mu},
    {-nu_mu,    "nu_mu_bar", product, 0,    0,  0, nu_mu},
    {k_short,   "K_S",       link,    K0,   0,  0, k_short,   0,                    of_k_short},
    {k_long,    "K_L",       link,    K0,   0,  0, k_long,    0,                    of_k_long,  5.116e-8},
    {muon,      "mu-",       link,    mu,  -1,  0, -muon,     0,                    of_muon,    2.1969811e-6},
    {-muon,     "mu+",       link,    mu,   1,  0, muon,      0,                    of_muon,    2.1969811e-6},
    {proton,    "p",         nucleon, p,    1,  1, neutron,   p + pi0},
    {-proton,   "p_bar",     nucleon, p,   -1, -1, -neutron,  3 * p},
    {neutron,   "n",         nucleon, n,    0,  1, proton,    p + pi},
    {-neutron,  "n_bar",     nucleon, n,    0, -1, -proton,   2 * p + n},
  });
  // clang-format on
}();

/// Null for a code that is not in the table.
constexpr const Particle* find_particle(int pdg) {
  const auto* found = std::ranges::find(particle_table, pdg, &Particle::pdg);
  return found != particle_table.end() ? found : nullptr;
}

/// For a code that is in the table.
constexpr const Particle& particle(int pdg) {
  const Particle* found = find_particle(pdg);
  if (found == nullptr) throw std::out_of_range("the table of particles has no code " + std::to_string(pdg));
  return *found;
}

constexpr bool has_role(int pdg, Role role) {
  const Particle* found = find_particle(pdg);
  return found != nullptr && found->role == role;
}
constexpr bool is_product(int pdg) { return has_role(pdg, Role::product); }
constexpr bool is_nucleon(int pdg) { return has_role(pdg, Role::nucleon); }
/// Whether a model may have tables of it.
constexpr bool is_tabulated(int pdg) {
  return has_role(pdg, Role::meson) || is_product(pdg) || is_nucleon(pdg);
}

constexpr int antiparticle_of(int pdg) { return find_particle(-pdg) != nullptr ? -pdg : pdg; }
/// Whether the particle's mirror image decays to the mirror images of its own products. A kaon's does not.
constexpr bool has_mirrored_decays(int pdg) { return particle(pdg).mirror == antiparticle_of(pdg); }

// Every model has these.
inline constexpr auto mesons = std::span(particle_table).first<7>();
inline constexpr auto decay_products = std::span(particle_table).subspan<mesons.size(), 7>();

inline constexpr auto nucleons = std::span(particle_table).last<4>();

}  // namespace ppyield
