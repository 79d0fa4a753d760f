// How much of a spectrum belongs to the beam's hemisphere; see physics/hemispheres.hpp.
#pragma once

#include <functional>

#include "lib/kernels/kernels.hpp"

namespace ppyield {

/// A spline through the values of a positive function of Ep and E.
Part<2> tabulated_part(const Layout& layout, const std::array<size_t, 2>& cells,
                       const std::function<double(double, double)>& function);

/// From `least_parted_Ep` on.
class ForwardShares {
 public:
  ForwardShares(const SpectrumTable& spectrum, const DistributionTable& distribution, const Kernels& kernels);
  /// From `share(Ep, E)`.
  ForwardShares(const SpectrumTable& spectrum, const std::function<double(double, double)>& share);

  /// Of the particles with this energy.
  [[nodiscard]] double at(const Kernels& kernels, double Ep, double E) const {
    return Ep < complement_.range.low ? 0.5 : std::clamp(2 - kernels.spectrum(complement_, Ep, E), 0.0, 1.0);
  }
  /// Of the energy that they all carry. Only for shares that come from a distribution.
  [[nodiscard]] double of_energy(double Ep) const {
    return Ep < complement_.range.low ? 0.5 : of_energy_(Ep);
  }

 private:
  SpectrumTable complement_;  ///< 2 less the share, which has a logarithm
  Curve of_energy_;
};

}  // namespace ppyield
