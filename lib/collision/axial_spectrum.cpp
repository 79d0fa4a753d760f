#include "lib/collision/axial_spectrum.hpp"

#include "lib/yield/weighted_sum.hpp"

// With C = cosh(rho) and S = sinh(rho), the light (cosh y, cos phi, sin phi, sinh y) has the energy
// D = C cosh y + S cos phi for the observer, and dOmega = dy dphi / D^2. A secondary is (E - k) times the
// observer's 4-velocity plus k / D times that light, so its pT is about k / D.
namespace ppyield {
// Tuned against tests/capi/isotropic_test.cpp, with ./run tune.
namespace {

/// In t, where sinh y = sinh t / C. That resolves the scale 1 / C near y = 0.
constexpr double axial_step = 0.3;
/// The error of the sum over phi is about exp(-2 times this).
constexpr double azimuth_effort = 5;

// GeV.
constexpr double least_axial_Ep = 100;
constexpr double greatest_needle_offset = 0.02;
constexpr double negligible_pT = 100;
/// The invariant yield is flat under this pT, and that of a decay product under the second.
constexpr double constant_pT = 0.01;
constexpr double constant_product_pT = 3e-4;

/// Of the faster proton's energy.
constexpr double greatest_axial_share = 0.3;
/// Beyond this cosh y, the light's direction no longer changes.
constexpr double along_the_axis = 30;

/// Calls `visit(cos^2(phi / 2), dphi)` for phi from 0 to 2 pi, where the contrast is D at 0 over D at pi.
/// The nodes are even in psi, with tan(phi / 2) = w tan(psi / 2). For w^4 = contrast, the poles lie
/// 2 artanh(1 / w) from the real psi.
void for_each_azimuth(double root_of_contrast, const auto& visit) {
  const double w = std::sqrt(root_of_contrast);
  constexpr double round_enough = 1.005;
  const int count =
      w < round_enough ? 1 : static_cast<int>(std::ceil(azimuth_effort / std::log((w + 1) / (w - 1))));
  const double step = std::numbers::pi / count;
  double cosine = count == 1 ? 0 : std::cos(step / 2);
  const double twice_step_cosine = 4 * square(cosine) - 2;
  double previous = cosine;
  for (int node = 0; node < count; ++node) {
    const double norm = 1 / (1 + cosine + root_of_contrast * (1 - cosine));
    visit((1 + cosine) * norm, 4 * w * norm * step);
    previous = std::exchange(cosine, twice_step_cosine * cosine - previous);
  }
}

}  // namespace

std::optional<double> axial_spectrum(const Distribution& yield, const Pair& pair,
                                     const Secondary& secondary) {
  const double S = pair.beam_energy * std::sin(pair.beam_angle) * pair.second.p / mass::proton;
  const double lag = square(secondary.mass) / (secondary.E + secondary.k);  // E - k
  // A model without a threshold is cut off at its limits, and a leading nucleon peaks there.
  if (yield.threshold() == 0 || yield.is_peaked() || pair.Ep < least_axial_Ep ||
      lag * S > greatest_needle_offset ||
      secondary.E > greatest_axial_share * std::max(pair.first.E, pair.second.E)) {
    return std::nullopt;
  }
  const double C = std::sqrt(1 + square(S));
  const double to_target = pair.beam_energy / C;  // the factor on E - pz
  const double from_target = 1 / to_target;
  const double least_pT = secondary.mass > 0 ? constant_pT : constant_product_pT;
  const Reach reach = yield.reach(pair.Ep);
  OnShellSum sum(yield);
  const double growth = std::exp(axial_step);
  bool is_last = false;
  for (double exp_t = std::sqrt(growth); !is_last; exp_t *= growth) {
    const double sinh_t = (exp_t - 1 / exp_t) / 2;
    const double cosh_t = exp_t - sinh_t;
    const double mean_D = std::sqrt(square(C) + square(sinh_t));
    if (secondary.k > negligible_pT * (mean_D + S)) continue;
    const double least_D = square(cosh_t) / (mean_D + S);
    is_last = secondary.k < least_pT * least_D && mean_D > along_the_axis * C;
    // The last stands for all beyond it, which fall as 1 / D^2.
    const double dy = axial_step * cosh_t / mean_D / (is_last ? 1 - 1 / square(growth) : 1);
    const double exp_y = (mean_D + sinh_t) / C;
    const std::array both_signs{exp_y, 1 / exp_y};
    for_each_azimuth((mean_D + S) / cosh_t, [&](double half_cosine_squared, double dphi) {
      const double pT = secondary.k / (least_D + 2 * S * half_cosine_squared);
      for (size_t sign = 0; sign < 2; ++sign) {
        const double minus = (lag * C + pT * both_signs[1 - sign]) * to_target;
        const double E = ((lag * C + pT * both_signs[sign]) * from_target + minus) / 2;
        if (E < reach.energies.high && minus < reach.minus_at(E))
          sum.add({pair.Ep, E, minus}, dy * dphi * square(pT) / E);
      }
    });
  }
  return sum.take() / (2 * std::numbers::pi * secondary.k);
}

}  // namespace ppyield
