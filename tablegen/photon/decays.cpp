#include "tablegen/photon/decays.hpp"

#include "common/particles.hpp"
#include "tablegen/decay/rest_frame.hpp"
#include "tablegen/photon/slice.hpp"

namespace ppyield {
namespace {

constexpr int product_bins = 120;
constexpr double product_soft_low = 0.03;
constexpr double product_soft_high = 0.05;
/// Exact counts have no noise to smooth away, so they weigh as this many times the events.
constexpr double product_weight = 10;
constexpr PanelWidths chain_panels{0.02, 0.3, 0.3};

/// The particles of one collision, for the number of daughters with z = 1 above a share.
class Parents {
 public:
  Parents(const PhotonTable& table, double eps_r) {
    for_each_share(table, eps_r,
                   [&](double x, double number) { faster_.push_back({x, number, number / x}); });
    std::ranges::sort(faster_, {}, &Sums::x);
    for (size_t i = faster_.size(); i-- > 1;) {
      faster_[i - 1].number += faster_[i].number;
      faster_[i - 1].per_x += faster_[i].per_x;
    }
  }

  [[nodiscard]] double daughters_above(double x) const {
    const auto first = std::ranges::upper_bound(faster_, x, {}, &Sums::x);
    return first == faster_.end() ? 0 : first->number - x * first->per_x;
  }

 private:
  /// Over the parents from the share x up: of 1, and of 1 / x'.
  struct Sums {
    double x, number, per_x;
  };
  std::vector<Sums> faster_;
};

/// Per event. Within a bin they are taken as even in x.
double counted_above(const ShareCounts& sample, double x) {
  double sum = 0;
  for (size_t i = 0; i < sample.counts.size(); ++i)
    sum += sample.counts[i] *
           std::clamp((sample.edges[i + 1] - x) / (sample.edges[i + 1] - sample.edges[i]), 0.0, 1.0);
  return sum / sample.events;
}

}  // namespace

CountFit decay_counts(int product, const std::map<int, const PhotonTable*>& tables,
                      const std::vector<ShareCounts>& prompt) {
  std::vector<std::pair<const PhotonTable*, Lines>> chains;
  for (const auto& [pdg, table] : tables) {
    if (leads_to(pdg, product))
      chains.emplace_back(table, condense(rest_frame_spectrum(pdg, product), chain_panels));
  }
  // The parent that is made first is also the fastest.
  const PhotonTable& first = *std::ranges::min_element(chains, {}, [](const auto& chain) {
                                return chain.first->chart.threshold;
                              })->first;
  CountFit fit{first.chart, first.range(), {}};
  fit.chart.kind = PhotonChart::product;
  fit.chart.soft_low = product_soft_low;
  fit.chart.soft_high = product_soft_high;
  fit.chart.prepare();

  for (const ShareCounts& counted : prompt) {
    if (counted.eps_r <= fit.energies.low) continue;
    ShareCounts sample{counted.eps_r, product_weight * counted.events, {}, {}};
    const Slice slice(fit.chart, sample.eps_r);
    std::vector<double> above;
    for (int i = 0; i <= product_bins; ++i) {
      const double u =
          std::lerp(slice.u_limits().low, slice.u_limits().high, static_cast<double>(i) / product_bins);
      sample.edges.push_back(slice.x_at(u));
      above.push_back(counted_above(counted, sample.edges.back()));
    }
    for (const auto& [table, lines] : chains) {
      const Parents parents(*table, sample.eps_r);
      for (size_t i = 0; i < above.size(); ++i) {
        for (const auto& [energy, weight] : lines)
          above[i] += weight * parents.daughters_above(sample.edges[i] * table->chart.mass / (2 * energy));
      }
    }
    for (size_t i = 1; i < above.size(); ++i)
      sample.counts.push_back(sample.events * std::max(0.0, above[i - 1] - above[i]));
    fit.samples.push_back(std::move(sample));
  }
  return fit;
}

}  // namespace ppyield
