#include "lib/direction/direct_sum.hpp"

#include "lib/base/checks.hpp"
#include "lib/base/expect.hpp"
#include "lib/direction/pair_collisions.hpp"

namespace ppyield {
// Tuned against tests/capi/plasma_test.cpp, with ./run tune.
namespace {

/// Bands are measured and halved in ln(E - plasma_origin).
constexpr double narrowest_band = 1e-4;

// With these the result is within 1%.
/// For the sum of the regions' errors, relative.
constexpr double summed_error = 0.005;
/// A region may hide most of its rate from its shells, and from those of its halves, if it is wider than this
/// or if its fastest pair makes this many times its mean.
constexpr double widest_band = 3;
constexpr double greatest_rise = 30;
/// A spectrum's sharp end can make a region agree with its halves by chance. So it keeps this share of the
/// error of the region that it was split from.
constexpr double inherited_error = 0.1;
/// Of an isotropic spectrum's number of angles, if a population is wider than `smoothing_width`. The sum over
/// the pairs then smooths what they miss.
constexpr double reduced_angle_effort = 0.375;
constexpr double smoothing_width = 0.5;
/// It bounds the time.
constexpr size_t most_regions = 2000;

double width_of(const Band& band) {
  return std::log((band.panel().energies.high - plasma_origin) / (band.panel().energies.low - plasma_origin));
}

}  // namespace

Band::Band(const Population& protons, const Range& energies)
    : protons_(protons), panel_(panel_of(protons, energies, plasma_origin)) {}

double Band::number() const {
  double sum = 0;
  for (const EnergyShell& shell : panel_.shells) sum += shell.number;
  return sum;
}

std::span<Band> Band::halves() {
  if (halves_.empty() && width_of(*this) > narrowest_band) {
    const auto [low, high] = panel_.energies;
    const double middle = plasma_origin + std::sqrt((low - plasma_origin) * (high - plasma_origin));
    for (const Range& half : {Range{low, middle}, Range{middle, high}}) {
      if (Band band(protons_, half); band.number() > 0) halves_.push_back(std::move(band));
    }
  }
  return halves_;
}

DirectSum::DirectSum(const Curve& cross_section, const Distribution& yield, const Population& first,
                     const Population& second)
    : cross_section_(cross_section),
      yield_(yield),
      first_(first, {mass::proton, first.top()}),
      second_(second, {mass::proton, second.top()}),
      angle_effort_(std::max(width_of(first_), width_of(second_)) > smoothing_width ? reduced_angle_effort
                                                                                    : 1) {}

double DirectSum::pair_rate(double E1, double E2) {
  if (E_ >= energy_bound(yield_, E1, E2)) return 0;
  if (is_symmetric(yield_) && E1 < E2) std::swap(E1, E2);
  const auto [known, is_new] = pair_rates_.try_emplace({E1, E2}, 0);
  double& sum = known->second;
  if (!is_new) return sum;
  const Proton first = Proton::with_energy("E1", E1);
  const Proton second = Proton::with_energy("E2", E2);
  for_each_collision(
      cross_section_, yield_, first, second, angle_effort_, [&](double haversine, double Ep, double rate) {
        sum += rate * quick_pair_spectrum(yield_, Pair(first, second, angle_of(haversine), Ep), E_);
      });
  return sum;
}

double DirectSum::rate_of(const Bands& bands) {
  double sum = 0;
  for (const EnergyShell& a : bands[0]->panel().shells) {
    for (const EnergyShell& b : bands[1]->panel().shells) sum += a.number * b.number * pair_rate(a.E, b.E);
  }
  return sum;
}

size_t DirectSum::steeper_side(const Bands& bands) {
  const std::array widths{width_of(*bands[0]), width_of(*bands[1])};
  const Panel& first = bands[0]->panel();
  const Panel& second = bands[1]->panel();
  const double with_slow_first = pair_rate(first.shells.back().E, second.energies.high);
  const double with_slow_second = pair_rate(first.energies.high, second.shells.back().E);
  const bool is_open = with_slow_first != with_slow_second && std::ranges::min(widths) > narrowest_band;
  return static_cast<size_t>(is_open ? with_slow_second < with_slow_first : widths[1] > widths[0]);
}

DirectSum::Region DirectSum::region_of(const Bands& bands) {
  const double whole = rate_of(bands);
  const std::array widths{width_of(*bands[0]), width_of(*bands[1])};
  if (std::ranges::max(widths) <= narrowest_band) return {bands, whole, 0, 0};
  const double at_top = bands[0]->number() * bands[1]->number() *
                        pair_rate(bands[0]->panel().energies.high, bands[1]->panel().energies.high);
  if (at_top > greatest_rise * whole) return {bands, whole, at_top, steeper_side(bands)};
  if (std::ranges::max(widths) > widest_band)
    return {bands, whole, std::max(at_top, whole), static_cast<size_t>(widths[1] > widths[0])};

  std::array<double, 2> changes{};
  for (size_t side = 0; side < 2; ++side) {
    if (bands[side]->halves().empty()) continue;
    changes[side] = -whole;
    for (Bands part = bands; Band& half : bands[side]->halves()) {
      part[side] = &half;
      changes[side] += rate_of(part);
    }
  }
  const bool second_next =
      changes[0] != changes[1] ? std::abs(changes[1]) > std::abs(changes[0]) : widths[1] > widths[0];
  return {bands, whole + changes[0] + changes[1], std::abs(changes[0]) + std::abs(changes[1]),
          static_cast<size_t>(second_next)};
}

double DirectSum::operator()(double E, double least_value) {
  PPYIELD_EXPECT(is_energy(E) && least_value >= 0);
  E_ = E;
  pair_rates_.clear();
  std::vector<Region> regions{region_of({&first_, &second_})};
  for (;;) {
    double rate = 0;
    double error = 0;
    for (const Region& region : regions) {
      rate += region.rate;
      error += region.error;
    }
    if (error <= summed_error * std::max(rate, least_value) || regions.size() >= most_regions) return rate;
    const auto worst = std::ranges::max_element(regions, {}, &Region::error);
    if (worst->bands[worst->side]->halves().empty()) {  // its shells are exact
      worst->error = 0;
      continue;
    }
    Region split = *worst;
    regions.erase(worst);
    for (Band& half : split.bands[split.side]->halves()) {
      split.bands[split.side] = &half;
      Region& part = regions.emplace_back(region_of(split.bands));
      part.error = std::max(part.error, inherited_error * std::min(split.error, part.rate));
    }
  }
}

}  // namespace ppyield
