// A field of photons from a user's file, a temperature, or a broken power law. docs/photons.md says what is
// understood.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "bindings/cli/quantities.hpp"

namespace ppyield::cli {

struct Photons {
  std::vector<double> eps;      ///< GeV, ascending
  std::vector<double> density;  ///< 1/(cm^3 GeV)

  /// GeV/cm^3. Between the nodes the density is a power law, or a straight line next to a 0.
  [[nodiscard]] double energy_density() const;
  /// The same shape with this energy density.
  [[nodiscard]] Photons scaled_to(double wanted) const;
};

/// kT in GeV.
Photons black_body(double kT);
/// dn/deps goes as eps^-index, from the first energy to the break and from there to the last.
Photons broken_power_law(const std::array<double, 3>& energies, const std::array<double, 2>& indices);

/// Empty where the header has to say.
struct PhotonFileOptions {
  std::vector<size_t> columns;     ///< of the energy and the spectrum, counting from 1
  std::vector<std::string> units;  ///< of the same
};

/// Throws, with the line, for anything wrong or ambiguous. `origin` names the file.
Photons parse_photons(std::string_view bytes, const std::string& origin, const PhotonFileOptions& options);

}  // namespace ppyield::cli
