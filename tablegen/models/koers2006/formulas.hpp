// The formulas of Koers, Pe'er and Wijers (2006), hep-ph/0611219, with the paper's symbols. Energies are in
// GeV, `eps` is the meson's, and `log` in the paper is log10. docs/models.md says how the paper is read.
#pragma once

#include <cstddef>

#include "common/particles.hpp"
#include "lib/base/range.hpp"

namespace ppyield::koers2006 {

constexpr double threshold = 1.22;
constexpr double total_over_inelastic = 1.21;
/// y > y2 is the same as eps - pz < 2 m_p.
constexpr double minus_limit = 2 * mass::proton;

double sigma_inelastic(double Ep);

/// One column of the paper's tables.
class Meson {
 public:
  explicit Meson(int pdg);

  [[nodiscard]] bool is_pion() const { return column_ < 3; }
  /// n(eps) = dN/dE; 0 outside the kinematic limits.
  [[nodiscard]] double spectrum(double Ep, double eps) const;
  /// n(eps, y) = d2N/dEdy; 0 outside the kinematic limits.
  [[nodiscard]] double distribution(double Ep, double eps, double y) const;
  /// The same formula without its limits.
  [[nodiscard]] double unbounded_distribution(double Ep, double eps, double y) const;
  /// From max(-y1, y2) to y1.
  [[nodiscard]] std::array<double, 2> rapidity_limits(double eps) const;
  /// The integral of the distribution over rapidity, and over energy too.
  [[nodiscard]] double distribution_over_rapidity(double Ep, double eps) const;
  [[nodiscard]] double distribution_multiplicity(double Ep) const;
  [[nodiscard]] double multiplicity_fit(double Ep) const;
  [[nodiscard]] double published_fraction() const;

 private:
  size_t column_;
  double m_;
};

double charged_multiplicity_fit(double Ep);
double charged_multiplicity_from_pions(double Ep);
double charged_multiplicity_minimum(double Ep);
double charged_multiplicity_maximum(double Ep);

}  // namespace ppyield::koers2006
