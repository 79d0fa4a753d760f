// What the sections of a table file hold. Decoding refuses whatever a lookup could not use safely.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "lib/physics/nucleus.hpp"
#include "lib/table/photon_tables.hpp"
#include "lib/table/tables.hpp"

namespace ppyield {

namespace section {
constexpr std::string_view info = "info";
constexpr std::string_view spectrum = "spectrum";
constexpr std::string_view distribution = "distribution";
constexpr std::string_view cross_section = "cross section";
constexpr std::string_view multiplicity = "multiplicity";
constexpr std::string_view energy_fraction = "energy fraction";
// For nuclei. Two neutrons' mesons are the mirror images of two protons', but what kaons decay to is not,
// nor quite are their neutrons.
constexpr std::string_view nn_prefix = "nn ";
constexpr std::string_view nn_spectrum = "nn spectrum";
constexpr std::string_view nn_distribution = "nn distribution";
constexpr std::string_view nn_multiplicity = "nn multiplicity";
constexpr std::string_view nn_energy_fraction = "nn energy fraction";
// A proton on a neutron, over the mean of pp and nn: the inelastic cross section, and the inclusive ones of
// pi0 and photons, and of all else.
constexpr std::string_view pn_inelastic = "pn inelastic ratio";
constexpr std::string_view pn_neutral = "pn neutral ratio";
constexpr std::string_view pn_charged = "pn charged ratio";
// The Ep between which the nucleons' hemispheres come apart.
constexpr std::string_view parting_start = "start of parting";
constexpr std::string_view parting_end = "end of parting";
// For a photon target. The beam's code takes the parent's place.
constexpr std::string_view photon_spectrum = "photon spectrum";
constexpr std::string_view photon_cross_section = "photon cross section";
// Means with the flux factor among isotropic photons, over the eps_r of the head-on ones: of the cross
// section, and of that times the share of its energy that the nucleon loses.
constexpr std::string_view isotropic_cross_section = "isotropic photon cross section";
constexpr std::string_view isotropic_loss = "isotropic photon loss";
// With this number, any nucleus has the proton's sections, and its cross section is Z to this power times
// theirs.
constexpr std::string_view charge_power = "power of the charge";
// Summary results, as a model's authors published them.
constexpr std::string_view total_cross_section = "total cross section";
constexpr std::string_view multiplicity_fit = "multiplicity fit";
constexpr std::string_view published_fraction = "published energy fraction";
constexpr std::string_view primary_nucleon_fraction = "primary nucleon's energy fraction";
constexpr std::string_view secondary_nucleon_fraction = "secondary nucleons' energy fraction";
constexpr std::string_view charged_fit = "fitted charged multiplicity";
constexpr std::string_view charged_from_pions = "charged multiplicity from pions";
constexpr std::string_view charged_minimum = "minimum charged multiplicity";
constexpr std::string_view charged_maximum = "maximum charged multiplicity";
}  // namespace section

/// The sections that hold what one kind of collision makes.
struct YieldSections {
  std::string_view spectrum, distribution, multiplicity, energy_fraction;
  bool operator==(const YieldSections&) const = default;
};
constexpr YieldSections of_protons{section::spectrum, section::distribution, section::multiplicity,
                                   section::energy_fraction};
constexpr YieldSections of_neutrons{section::nn_spectrum, section::nn_distribution, section::nn_multiplicity,
                                    section::nn_energy_fraction};

/// A particle that a model has tables of.
struct Species {
  int32_t pdg = 0;
  std::string name;
  double mass = 0;  ///< GeV
};

/// A file that the generator read.
struct Input {
  std::string name;
  uint32_t checksum = 0;  ///< CRC-32
};

struct ModelInfo {
  std::string name;
  std::string citation;
  Range range;   ///< proton energies that the tables cover
  Range fitted;  ///< proton energies at which the model was fitted
  std::vector<Species> particles{};
  Nucleus beam{};
  Nucleus target{};
  std::string generator{};  ///< its name and version; format 1 does not record it
  std::vector<Input> inputs{};

  [[nodiscard]] bool has_photon_target() const { return target == no_nucleons; }
};

constexpr size_t greatest_particle_count = 100;

/// A file stores the index, so a new kind goes at the end.
using Content =
    std::variant<ModelInfo, double, Curve, SpectrumTable, DistributionTable, PhotonCurve, PhotonTable>;

namespace format1 {
Content decode(std::string_view bytes);
}

namespace format2 {
Content decode(std::string_view bytes);
std::string encode(const Content& content);
}  // namespace format2

inline Content decode(uint32_t version, std::string_view bytes) {
  return version == 1 ? format1::decode(bytes) : format2::decode(bytes);
}
using format2::encode;

}  // namespace ppyield
