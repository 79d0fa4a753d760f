#include "tablegen/grids/bulk.hpp"

namespace ppyield {
namespace {

constexpr size_t bulk_candidates = 20000;
constexpr size_t bulk_points = 1000;
constexpr size_t points_beyond = bulk_points / 100;

/// Particles per area of the grid: dN = stored / E dE d(E - pz).
double number_at(const Part<3>& part, const GridPoint<3>& at, const Point& here) {
  constexpr double step = 1e-5;
  const Point a = point_at<3>(part, {at[0], at[1] + step, at[2]});
  const Point b = point_at<3>(part, {at[0], at[1], at[2] + step});
  const double area =
      (a.E - here.E) * (b.minus() - here.minus()) - (b.E - here.E) * (a.minus() - here.minus());
  return here.E > 0 ? on_shell(part, here.Ep, here.E, here.minus()) / here.E * std::abs(area) : 0;
}

/// At even steps of the weights' running sum.
std::vector<GridPoint<3>> resampled(std::span<const GridPoint<3>> candidates,
                                    std::span<const double> weights) {
  const double step = std::reduce(weights.begin(), weights.end()) / bulk_points;
  std::vector<GridPoint<3>> points;
  double sum = 0;
  for (size_t i = 0; i < candidates.size(); ++i) {
    for (sum += weights[i]; sum > step * (static_cast<double>(points.size()) + 0.5);)
      points.push_back(candidates[i]);
  }
  return points;
}

}  // namespace

BulkProber::BulkProber(const Part<3>& part, const Workers& workers)
    : part_(part),
      workers_(workers),
      drawn_(workers.map(part.storage.cells[0], [&](size_t cell) { return draw(cell); })) {}

// The candidates are Fibonacci's lattice, which fills the grid evenly without following its cells.
BulkProber::Drawn BulkProber::draw(size_t proton_cell) const {
  const double proton =
      (static_cast<double>(proton_cell) + 0.5) / static_cast<double>(part_.storage.cells[0]);
  std::vector<GridPoint<3>> candidates;
  std::vector<double> numbers;
  std::vector<double> energies;
  for (size_t i = 0; i < bulk_candidates; ++i) {
    const double place = static_cast<double>(i) + 0.5;
    candidates.push_back({proton, place / bulk_candidates, std::fmod(place * std::numbers::phi, 1.0)});
    const Point point = point_at(part_, candidates.back());
    numbers.push_back(number_at(part_, candidates.back(), point));
    energies.push_back(numbers.back() * point.E);
  }
  return {resampled(candidates, numbers), resampled(candidates, energies)};
}

double BulkProber::error(const Original& original, std::optional<size_t> axis) const {
  return std::ranges::max(workers_.map(2 * drawn_.size(), [&](size_t group) {
    std::vector<double> errors(points_beyond + 1);
    for (GridPoint<3> at : drawn_[group / 2][group % 2]) {
      for (size_t i = 0; i < at.size() && axis; ++i) {
        const auto cells = static_cast<double>(part_.storage.cells[i]);
        at[i] = (i == axis ? std::floor(at[i] * cells) + 0.5 : std::round(at[i] * cells)) / cells;
      }
      const Point point = point_at(part_, at);
      const double stored = on_shell(part_, point.Ep, point.E, point.minus());
      if (stored > 0) errors.push_back(std::abs(original(point) / stored - 1));
    }
    std::ranges::nth_element(errors, errors.begin() + points_beyond, std::greater());
    return errors[points_beyond];
  }));
}

}  // namespace ppyield
