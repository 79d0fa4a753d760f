#include "lib/kernels/ring_sum.hpp"

#include <numeric>
#include <utility>

#include "lib/numerics/quadrature.hpp"

namespace ppyield {

void RingSum::add_ring(const Reach& limits, const Ring& ring, double weight, const Arc& arc, int panels) {
  const double room = limits.minus_at(ring.E) - ring.least_minus;
  if (room <= 0 || ring.E <= limits.energies.low || ring.E >= limits.energies.high) return;
  const double to = ring.reach > room ? std::min(arc.to, std::sqrt(room / (ring.reach - room))) : arc.to;
  if (to <= arc.from) return;

  // The yield changes when mT^2, about 2 E (E - pz), has grown by itself or by the square of a typical pT.
  // With tan(phi / 2) = width u / (1 - u) that happens midway along u, and power-law tails are smooth where
  // u ends.
  constexpr double typical_pT_squared = 0.05;
  const double scale = ring.least_minus + typical_pT_squared / (2 * ring.E);
  const double width = std::sqrt(scale / (scale + ring.reach));
  for_each_gauss_node<15>(arc.from / (arc.from + width), to / (to + width), panels, [&](double u, double du) {
    const double sine_squared = width * u * width * u;
    const double norm = 1 / (sine_squared + (1 - u) * (1 - u));
    add(limits.Ep, ring.E, ring.least_minus + ring.reach * sine_squared * norm,
        2 * weight * width * norm * du);
  });
}

void RingSum::flush() {
  while (!kernels_.fills_vectors(size_)) add(Ep_[size_ - 1], E_[size_ - 1], minus_[size_ - 1], 0);
  double* values = minus_.data();
  kernels_.on_shells_of_checked(table_, size_, Ep_.data(), E_.data(), values, values);
  total_ += std::transform_reduce(values, values + std::exchange(size_, 0), weights_.begin(), 0.0);
}

double RingSum::take() {
  flush();
  return std::exchange(total_, 0);
}

}  // namespace ppyield
