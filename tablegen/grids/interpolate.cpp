#include "tablegen/grids/interpolate.hpp"

#include <boost/math/interpolators/cardinal_cubic_b_spline.hpp>

namespace ppyield {
namespace {

/// The slope at f[0], to fourth order, along the direction of the iterator.
double end_slope(const auto& f) { return (-25 * f[0] + 48 * f[1] - 36 * f[2] + 16 * f[3] - 3 * f[4]) / 12; }

/// Boost hides its coefficients. With unit spacing they are s - s''/6 at a node, and the end slopes give the
/// two beyond the ends. Boost 1.74's own estimate of the right slope is wrong, so it gets both.
std::vector<double> coefficients_through(const std::vector<double>& line) {
  const double left = end_slope(line.begin());
  const double right = -end_slope(line.rbegin());
  const boost::math::interpolators::cardinal_cubic_b_spline<double> spline(line.data(), line.size(), 0, 1,
                                                                           left, right);
  std::vector<double> c(line.size() + 2);
  for (size_t i = 0; i < line.size(); ++i)
    c[i + 1] = line[i] - spline.double_prime(static_cast<double>(i)) / 6;
  c.front() = c[2] - 2 * left;
  c.back() = c[c.size() - 3] + 2 * right;
  return c;
}

}  // namespace

template <size_t Dimensions>
Spline<Dimensions> interpolate(const std::array<size_t, Dimensions>& cells, std::vector<double> values) {
  // Each pass converts the slowest axis and makes it the fastest, so after all of them the order is back.
  for (const size_t count : cells) {
    const size_t nodes = count + 1;
    const size_t lines = values.size() / nodes;
    std::vector<double> converted;
    converted.reserve(lines * (nodes + 2));
    std::vector<double> line(nodes);
    for (size_t l = 0; l < lines; ++l) {
      for (size_t i = 0; i < nodes; ++i) line[i] = values[i * lines + l];
      const std::vector<double> c = coefficients_through(line);
      converted.insert(converted.end(), c.begin(), c.end());
    }
    values = std::move(converted);
  }
  return {cells, {values.begin(), values.end()}};
}

template Spline<1> interpolate(const std::array<size_t, 1>&, std::vector<double>);
template Spline<2> interpolate(const std::array<size_t, 2>&, std::vector<double>);
template Spline<3> interpolate(const std::array<size_t, 3>&, std::vector<double>);

}  // namespace ppyield
