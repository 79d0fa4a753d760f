#include "lib/photon/emissivity.hpp"

#include <numeric>

#include "lib/cooling/cooling.hpp"
#include "lib/photon/panels.hpp"
#include "lib/source/emissivity.hpp"

namespace ppyield {
// Tuned against tests/capi/photon_sources_test.cpp, with ./run tune.
namespace {

/// A panel is halved while its bulge times its share of the emissivity is above this. A matrix has no shares.
constexpr double greatest_weighted_bulge = 8e-3;
constexpr double greatest_bulge_in_matrix = 1.5e-2;

/// A secondary under its rest mass has the yield 0.
bool is_possible(const PhotonTable& table, double E) { return is_energy(E) && E >= table.rest_mass(); }

class PhotonProduction final : public Production {
 public:
  PhotonProduction(const Model& model, const Population& photons, const Population& beam)
      : model_(model),
        photons_(photons),
        nodes_(beam.thinned(thinning)),
        nucleons_(model, nodes_.Ep, nodes_.density) {
    const Range& range = model.info().range;
    for (size_t i = 0; i + 1 < nodes_.Ep.size(); ++i) {
      const Population::Cell cell = nucleons_.cell(i);
      PowerLaw law{std::log(std::clamp(cell.span.high, range.low, range.high)),
                   cell.is_empty() ? FieldResponse::nothing : 0, 0};
      if (cell.is_power_law()) {
        law.slope = cell.slope * std::numbers::log2e;
        law.offset = std::log2(cell.densities.low) - std::log2(nucleons_.scale()) -
                     law.slope * std::log(cell.span.low);
      }
      cells_.push_back(cell);
      laws_.push_back(law);
    }
  }

  [[nodiscard]] double greatest_energy(int meson) const override {
    if (!model_.has(meson)) return 0;
    const PhotonTable& table = model_.photon_table(meson);
    const double head_on = 2 * nucleons_.top() / model_.photon_beam().mass() * photons_.top();
    return head_on > table.range().low
               ? nucleons_.top() * table.chart.limits(std::min(head_on, table.range().high)).high
               : 0;
  }

  void add_rates(int pdg, In E, Out rate) const override {
    if (E.empty()) return;
    const Range energies{std::max(nucleons_.bottom(), model_.info().range.low), nucleons_.top()};
    FieldResponse response(model_, pdg, photons_, energies, E);
    PhotonPanels panels(response, laws_);
    const PhotonTable& table = model_.photon_table(pdg);
    std::vector<double> parts;
    for (size_t j = 0; j < E.size(); ++j) {
      if (!is_possible(table, E[j])) continue;
      const std::vector<PhotonPanels::Panel>& widest = panels.cover(E[j]);
      parts.clear();
      for (const PhotonPanels::Panel& panel : widest) parts.push_back(integral_over(panels, panel));
      const double tolerance = greatest_weighted_bulge * std::reduce(parts.begin(), parts.end());
      double sum = 0;
      for (size_t i = 0; i < parts.size(); ++i) sum += refined(panels, widest[i], parts[i], tolerance);
      rate[j] += scaled_rate(sum, photons_.scale(), nucleons_.scale());
    }
  }

 private:
  [[nodiscard]] double integral_over(const PhotonPanels& panels, const PhotonPanels::Panel& panel) const {
    double sum = 0;
    panels.integrate(panel, [&](size_t i, double integral, double log_Ep) {
      sum +=
          cells_[i].is_power_law() ? integral : integral * (cells_[i](std::exp(log_Ep)) / nucleons_.scale());
    });
    return sum;
  }

  // NOLINTNEXTLINE(misc-no-recursion): a panel is halved four times at most
  double refined(PhotonPanels& panels, const PhotonPanels::Panel& panel, double integral,
                 double tolerance) const {
    if (!PhotonPanels::is_rough(panel, integral, tolerance)) return integral;
    double sum = 0;
    for (const PhotonPanels::Panel& half : panels.halves(panel))
      sum += refined(panels, half, integral_over(panels, half), tolerance);
    return sum;
  }

  static constexpr double thinning = 2e-4;

  const Model& model_;
  const Population& photons_;
  Population::Nodes nodes_;
  Population nucleons_;
  std::vector<Population::Cell> cells_;
  std::vector<PowerLaw> laws_;  ///< over the scale; 1 for a cell that is a straight line
};

}  // namespace

void photon_emissivity(const Model& model, int pdg, const Losses& losses, const Population& photons,
                       const Population& beam, In E, Out rate) {
  check_cools(model, pdg);
  cooled_emissivity(PhotonProduction(model, photons, beam), pdg, losses, E, rate);
}

void photon_emissivity_matrix(const Model& model, int pdg, double index, const Population& photons, In Ep,
                              In E, Out matrix) {
  const PhotonTable& table = model.photon_table(pdg);
  check_matrix_grid(model, index, Ep);
  // Each law is 1 at the lower node of its cell.
  const double slope = -index * std::numbers::log2e;
  std::vector<PowerLaw> laws;
  for (size_t i = 1; i < Ep.size(); ++i)
    laws.push_back({std::log(Ep[i]), -slope * std::log(Ep[i - 1]), slope});
  FieldResponse response(model, pdg, photons, {Ep.front(), Ep.back()}, E);
  PhotonPanels panels(response, laws);
  std::ranges::fill(matrix, 0);
  for (size_t j = 0; j < E.size(); ++j) {
    if (!is_possible(table, E[j])) continue;
    for (std::vector<PhotonPanels::Panel> open = panels.cover(E[j]); !open.empty();) {
      const PhotonPanels::Panel panel = open.back();
      open.pop_back();
      const bool is_empty = std::ranges::max(panel.nodes, {}, &FieldResponse::Node::log_value).log_value <=
                            FieldResponse::nothing;
      if (!is_empty && PhotonPanels::is_rough(panel, 1, greatest_bulge_in_matrix)) {
        std::ranges::copy(panels.halves(panel), std::back_inserter(open));
        continue;
      }
      panels.integrate(panel, [&](size_t i, double integral, double log_Ep) {
        const double length = std::log1p((Ep[i + 1] - Ep[i]) / Ep[i]);
        const double of_below = std::clamp((laws[i].end - log_Ep) / length, 0.0, 1.0);
        matrix[i * E.size() + j] += integral * of_below;
        matrix[(i + 1) * E.size() + j] += integral * (1 - of_below) * std::exp(index * length);
      });
    }
  }
  for (double& element : matrix) element = scaled_rate(element, photons.scale(), 1);
  reject_bad_columns(E, matrix);
}

}  // namespace ppyield
