#include "lib/numerics/interpolate.hpp"

#include "lib/base/expect.hpp"

namespace ppyield {
namespace {

/// The slope at f[0], to fourth order, along the direction of the iterator.
double end_slope(const auto& f) { return (-25 * f[0] + 48 * f[1] - 36 * f[2] + 16 * f[3] - 3 * f[4]) / 12; }

/// After the elimination, c[i] = at_nodes[i] - pivots[i] c[i + 1]. They reach 2 - sqrt(3) to the last bit.
constexpr auto pivots = [] {
  std::array<double, 20> all{0.5};
  for (size_t i = 1; i < all.size(); ++i) all[i] = 1 / (4 - all[i - 1]);
  return all;
}();

}  // namespace

// c[i - 1] + 4 c[i] + c[i + 1] = 6 values[i], where the slopes give the two coefficients beyond the ends.
void solve_line(const std::vector<double>& values, double left, double right, double* at_nodes) {
  const size_t last = values.size() - 1;
  const auto of_next = [](size_t i) { return pivots[std::min(i, pivots.size() - 1)]; };
  at_nodes[0] = (3 * values[0] + left) / 2;
  for (size_t i = 1; i < last; ++i) at_nodes[i] = (6 * values[i] - at_nodes[i - 1]) * of_next(i);
  at_nodes[last] = (3 * values[last] - right - at_nodes[last - 1]) / (2 - of_next(last - 1));
  for (size_t i = last; i-- > 0;) at_nodes[i] -= of_next(i) * at_nodes[i + 1];
}

template <size_t Dimensions>
Spline<Dimensions> interpolate(const std::array<size_t, Dimensions>& cells, std::vector<double> values,
                               LineSolver solve) {
  PPYIELD_EXPECT(std::ranges::min(cells) >= least_cells);
  // Each pass converts the slowest axis and makes it the fastest, so after all of them the order is back.
  for (const size_t count : cells) {
    const size_t nodes = count + 1;
    const size_t lines = values.size() / nodes;
    std::vector<double> converted(lines * (nodes + 2));
    std::vector<double> line(nodes);
    for (size_t l = 0; l < lines; ++l) {
      for (size_t i = 0; i < nodes; ++i) line[i] = values[i * lines + l];
      const double left = end_slope(line.begin());
      const double right = -end_slope(line.rbegin());
      double* c = &converted[l * (nodes + 2)];
      solve(line, left, right, c + 1);
      c[0] = c[2] - 2 * left;
      c[nodes + 1] = c[nodes - 1] + 2 * right;
    }
    values = std::move(converted);
  }
  return {cells, {values.begin(), values.end()}};
}

template Spline<1> interpolate(const std::array<size_t, 1>&, std::vector<double>, LineSolver);
template Spline<2> interpolate(const std::array<size_t, 2>&, std::vector<double>, LineSolver);
template Spline<3> interpolate(const std::array<size_t, 3>&, std::vector<double>, LineSolver);

}  // namespace ppyield
