// A photon chart at one eps_r: from the share x to the chart's logarithm u, and back.
#pragma once

#include "lib/numerics/quadrature.hpp"
#include "lib/table/photon_tables.hpp"

namespace ppyield {

class Slice {
 public:
  /// Above the chart's threshold.
  Slice(const PhotonChart& chart, double eps_r) {
    const auto [low, high] = chart.limits(eps_r);
    shares = {chart.has_floor * low, high};
    width = 1 - shares.low / high;
    origin_ = shares.low - chart.soft_low * width * low;
    end_ = 1 + chart.soft_high * width;
  }

  Range shares;  ///< the limits of x
  double width;  ///< the chart's w

  [[nodiscard]] double u_at(double x) const { return std::log2((x - origin_) / (end_ - x / shares.high)); }
  [[nodiscard]] double x_at(double u) const {
    return (origin_ + end_ * std::exp2(u)) / (1 + std::exp2(u) / shares.high);
  }
  [[nodiscard]] Range u_limits() const { return {u_at(shares.low), u_at(shares.high)}; }

  /// Calls `visit(u, x, dx)` at the nodes of a quadrature, on panels up to `widest_panel` wide in u.
  void for_each_node(const Range& u, double widest_panel, const auto& visit) const {
    const int panels = 1 + static_cast<int>((u.high - u.low) / widest_panel);
    for_each_gauss_node<3>(u.low, u.high, panels, [&](double at, double du) {
      const double ratio = std::exp2(at);
      const double dx_du =
          std::numbers::ln2 * ratio * (end_ - origin_ / shares.high) / square(1 + ratio / shares.high);
      visit(at, x_at(at), dx_du * du);
    });
  }

 private:
  // 2^u = (x - origin) / (end - x / x+).
  double origin_;
  double end_;
};

/// The width in u of a cell of the grid.
inline double cell_width(const Grid& grid, size_t cells, double eps_r) {
  return (grid.energies.span + grid.energies.span_slope * std::log2(eps_r)) / static_cast<double>(cells);
}

/// Calls `visit(x, number)` for the particles of one collision, as the nodes of a quadrature.
void for_each_share(const PhotonTable& table, double eps_r, const auto& visit) {
  if (eps_r <= table.range().low) return;
  const Slice slice(table.chart, eps_r);
  slice.for_each_node(slice.u_limits(), cell_width(table.grid, table.spline.cells[1], eps_r),
                      [&](double /*u*/, double x, double dx) { visit(x, dx * table(eps_r, x)); });
}

/// The axis between two straight lines that enclose `limits(eps_r)`, a range of u, all along `photons`.
EnergyAxis enclosing_axis(const ProtonAxis& photons, const auto& limits) {
  constexpr int samples = 500;
  const auto [first, last] = photons.range;
  const auto slope_of = [&](double Range::* edge) {
    return (limits(last).*edge - limits(first).*edge) / std::log2(last / first);
  };
  const Range slopes{slope_of(&Range::low), slope_of(&Range::high)};
  Range offsets{HUGE_VAL, -HUGE_VAL};
  for (int i = 0; i <= samples; ++i) {
    const double eps_r = photons.energy(static_cast<double>(i) / samples);
    offsets.low = std::min(offsets.low, limits(eps_r).low - slopes.low * std::log2(eps_r));
    offsets.high = std::max(offsets.high, limits(eps_r).high - slopes.high * std::log2(eps_r));
  }
  return {offsets.low, slopes.low, offsets.high - offsets.low, slopes.high - slopes.low};
}

/// To multiples of 2^-bits, so that the file shrinks.
template <size_t Dimensions>
Spline<Dimensions> rounded(Spline<Dimensions> spline, int bits) {
  for (float& c : spline.coefficients) c = std::ldexp(std::round(std::ldexp(c, bits)), -bits);
  return spline;
}

}  // namespace ppyield
