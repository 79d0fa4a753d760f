#include "lib/table/tables.hpp"

#include <limits>

namespace ppyield {
namespace {

/// `locate(chart, energies)` gives the place of an allowed secondary.
template <size_t Dimensions, class Locate>
double look_up(const Part<Dimensions>* part, double Ep, double E, const Locate& locate) {
  if (part == nullptr || E >= Ep) return 0;
  return plain::WithChart(part->chart, [&](const auto& chart) {
    const auto energies = plain::EnergiesOf(chart, Ep, E);
    if (!plain::Allows(chart, energies)) return 0.0;
    const plain::Place<double> place = locate(chart, energies);
    if (!place.inside) return 0.0;
    const Grid& grid = part->grid;
    const double L = std::log2(energies.proton);
    GridPoint<Dimensions> point{grid.protons.coordinate(L),
                                grid.energies.coordinate(L, std::log2(place.ratio.value()))};
    if constexpr (Dimensions == 3) point[2] = grid.angles.coordinate(std::log2(place.R.value()));
    return place.factor * power_of_two(part->storage(point));
  });
}

}  // namespace

void Curve::speed_up() {
  quick = {protons.range, [this](double Ep) { return exact(Ep); }};
}

double Curve::exact(double Ep) const {
  return Ep > protons.origin
             ? power_of_two(spline({(protons.bent(protons.logarithm(Ep)) - start) * per_span}))
             : 0;
}

double SpectrumTable::operator()(double Ep, double E) const {
  return look_up(part_at(Ep), Ep, E, [](const auto& chart, const auto& energies) {
    return plain::PlaceSpectrum(chart, energies, true, NoMargin());
  });
}

bool allows_rapidity(double mass, double E, double y) {
  // Beyond this 1/cosh^2(y) is under 1e-51, and a chart's exp(-8y) would soon overflow.
  constexpr double greatest_rapidity = 60;
  // The caller's own acosh(E/m) may differ from ours in its last bits, and still means pT = 0.
  constexpr double slack = 1 + 8 * std::numeric_limits<double>::epsilon();
  return E > mass && std::abs(y) <= greatest_rapidity &&
         (mass == 0 || std::abs(y) <= slack * std::acosh(E / mass));
}

double DistributionTable::operator()(double Ep, double E, double y) const {
  const Part<3>* found = part_at(Ep);
  if (found == nullptr || E >= Ep || !allows_rapidity(mass, E, y)) return 0;
  const double r = std::exp(-2 * y);
  const double forward = 2 / (1 + r);
  const plain::ByRapidity<double> direction{r, forward, found->minus_limit() - E * r * forward};
  if (direction.room <= 0) return 0;
  const double sech_squared = r * forward * forward;
  return sech_squared * look_up(found, Ep, E, [&](const auto& chart, const auto& energies) {
           return plain::PlaceDistribution(chart, energies, true, direction, NoMargin());
         });
}

double DistributionTable::on_shell(double Ep, double E, double minus) const {
  const Part<3>* found = part_at(Ep);
  return found != nullptr ? ppyield::on_shell(*found, Ep, E, minus) : 0;
}

double on_shell(const Part<3>& part, double Ep, double E, double minus) {
  if (minus >= part.minus_limit()) return 0;
  return look_up(&part, Ep, E, [&](const auto& chart, const auto& energies) {
    const plain::ByLightCone<double> direction{std::max(0.0, 2 * E - minus), minus,
                                               chart.minus_limit - minus};
    return plain::PlaceDistribution(chart, energies, true, direction, NoMargin());
  });
}

}  // namespace ppyield
