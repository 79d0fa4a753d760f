#include "tablegen/grids/probes.hpp"

namespace ppyield {

template <size_t Dimensions>
Prober<Dimensions>::Prober(const TableOf<Dimensions>& table, size_t piece, const Workers& workers,
                           std::mt19937_64& random)
    : table_(table),
      plan_(plan_of(table, piece)),
      layout_(plan_.chart, plan_.grid),
      workers_(workers),
      random_(random) {
  const size_t layers = plan_.cells[0] + 1;
  const size_t per_layer = node_count(plan_.cells) / layers;
  peaks_ = workers.map(layers, [&](size_t layer) {
    double peak = 0;
    for (size_t i = 0; i < per_layer; ++i)
      peak = std::max(peak, looked_up(point_at(layout_, node_at(plan_.cells, layer * per_layer + i))));
    return peak;
  });
}

template <size_t Dimensions>
double Prober<Dimensions>::worst_share(const Original& original, size_t count, std::optional<size_t> axis) {
  std::vector<Point> points(count);
  for (Point& point : points) point = random_point(axis);
  return std::ranges::max(workers_.map(count, [&](size_t i) { return share_at(original, points[i]); }));
}

// std::uniform_real_distribution differs between standard libraries.
template <size_t Dimensions>
double Prober<Dimensions>::uniform(double low, double high) {
  return low + (high - low) * static_cast<double>(random_() >> 11U) * 0x1p-53;
}

/// In cells. Errors are largest in the two cells at each edge, so these get a third of the probes.
template <size_t Dimensions>
double Prober<Dimensions>::random_position(double cells) {
  const double die = uniform(0, 6);
  if (die < 1) return uniform(0, 2);
  return die < 2 ? uniform(cells - 2, cells) : uniform(0, cells);
}

template <size_t Dimensions>
Point Prober<Dimensions>::random_point(std::optional<size_t> axis) {
  constexpr double share_beyond = 0.05;  // of the probes may leave the grid,
  constexpr double reach_beyond = 0.3;   // by up to this share of its length
  GridPoint<Dimensions> at{};
  for (size_t i = 0; i < Dimensions; ++i) {
    const auto cells = static_cast<double>(plan_.cells[i]);
    const double position = random_position(cells);
    if (axis) {
      at[i] = (i == axis ? std::floor(position) + 0.5 : std::round(position)) / cells;
    } else {
      at[i] =
          i > 0 && uniform(0, 1) < share_beyond ? uniform(-reach_beyond, 1 + reach_beyond) : position / cells;
    }
  }
  Point point = point_at(layout_, at);
  // In the target's frame a slow particle's rapidities fill only a sliver of the grid.
  const double mass = layout_.mass();
  if (Dimensions == 3 && !axis && !layout_.has_threshold() && point.E > mass && point.E < 3 * mass)
    point.r = std::exp(2 * std::acosh(point.E / mass) * uniform(-1, 1));
  return point;
}

/// What a user gets, times E: that is what tolerances refer to.
template <size_t Dimensions>
double Prober<Dimensions>::looked_up(const Point& p) const {
  if constexpr (Dimensions == 1) {
    return table_(p.Ep);
  } else if constexpr (Dimensions == 2) {
    return p.E * table_(p.Ep, p.E);
  } else {
    return p.E * table_(p.Ep, p.E, -std::log(p.r) / 2);
  }
}

/// The factor from an original's value to `looked_up`; 0 outside the limits that an original may leave to the
/// lookup.
template <size_t Dimensions>
double Prober<Dimensions>::weight(const Point& p) const {
  if (Dimensions == 1) return 1;
  const auto allows = [&](const auto& chart) {
    return plain::Allows(chart, plain::EnergiesOf(chart, p.Ep, p.E));
  };
  if (!plain::WithChart(layout_.chart, allows)) return 0;
  if (Dimensions == 2) return p.E;
  const double sech_squared = 4 * p.r / square(1 + p.r);
  const bool allowed = p.E * std::sqrt(sech_squared) > layout_.mass() && p.minus() < layout_.minus_limit();
  return allowed ? p.E * sech_squared : 0;
}

template <size_t Dimensions>
double Prober<Dimensions>::share_at(const Original& original, const Point& p) const {
  const double factor = weight(p);
  if (factor == 0) return 0;
  const double exact = factor * original(p);
  if (std::isnan(exact))
    throw Error(Fault::internal, "an original gave nan at Ep = ", p.Ep, " and E = ", p.E);
  const ProtonAxis& protons = plan_.grid.protons;
  const double position =
      std::max(0.0, protons.coordinate(protons.logarithm(p.Ep))) * static_cast<double>(plan_.cells[0]);
  const size_t cell = std::min(static_cast<size_t>(position), plan_.cells[0] - 1);
  const double peak = std::lerp(peaks_[cell], peaks_[cell + 1], position - static_cast<double>(cell));
  const double error = std::abs(looked_up(p) - exact);
  return error == 0 ? 0 : error / (plan_.tolerance.relative * exact + plan_.tolerance.floor * peak);
}

template class Prober<1>;
template class Prober<2>;
template class Prober<3>;

}  // namespace ppyield
