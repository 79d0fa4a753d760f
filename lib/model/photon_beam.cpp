#include "lib/model/photon_beam.hpp"

namespace ppyield {

PhotonBeam PhotonBeam::of(const TableFile& file, const Composition& beam, const Composition& target) {
  const std::string& name = file.info().name;
  if (!target.is_photon()) {
    throw Error(Fault::unavailable, "the target of the model ", name, " is a photon, not '", target.name,
                "': give 'photon', or A = 0 and Z = 0; for gas use the model 'sibyll'");
  }
  const auto [first, abundance] = beam.ingredients.front();
  int nucleon = code::proton;
  double weight = 0;
  if (file.has({section::charge_power})) {
    constexpr double greatest_power = 4;
    const double power = file.get<double>({section::charge_power});
    if (power > greatest_power) throw file.corrupt("it is corrupt: its power of the charge is impossible");
    for (const Ingredient& each : beam.ingredients)
      weight += each.abundance * std::pow(each.nucleus.Z, power);
  } else if (beam.ingredients.size() == 1 && first.A == 1) {
    nucleon = first.Z == 1 ? code::proton : code::neutron;
    weight = abundance;
  } else {
    throw Error(
        Fault::unavailable, "the beam of the model ", name, " is a proton or a neutron, not '", beam.name,
        "': a nucleus breaks up among photons, which it does not follow; nuclei make pairs in the model "
        "'bethe-heitler', and hit gas in 'sibyll'");
  }
  const auto curve = [&](std::string_view section) {
    if (!file.has({section, 0, nucleon}))
      throw file.corrupt(text("it is corrupt: it has no '", section, "'"));
    return &file.get<PhotonCurve>({section, 0, nucleon});
  };
  return {first,
          nucleon,
          weight,
          curve(section::photon_cross_section),
          curve(section::isotropic_cross_section),
          curve(section::isotropic_loss)};
}

}  // namespace ppyield
