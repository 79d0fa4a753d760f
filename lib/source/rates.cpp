#include "lib/source/rates.hpp"

#include "lib/base/expect.hpp"
#include "lib/model/proton_checks.hpp"

namespace ppyield {

double collision_rate(const Curve& cross_section, double Ep) {
  PPYIELD_EXPECT(Ep >= mass::proton);
  return light_times_millibarn * std::sqrt((Ep - mass::proton) * (Ep + mass::proton)) / Ep *
         cross_section(Ep);
}

double energy_loss_rate(const Model& model, double Ep) {
  const double proton = checked_proton_energy(model, Ep);
  double fraction = 0;
  for (const Species& species : model.info().particles) {
    if (is_product(species.pdg)) fraction += model.moments(species.pdg).energy_fraction(proton);
  }
  return collision_rate(model.cross_section(), proton) * fraction * proton;
}

}  // namespace ppyield
