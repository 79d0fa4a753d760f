// What nucleons make in one field of photons: c times the integral over the field of a PhotonAverage.
//
// That depends on the photon and the nucleon only through the product of their energies. So on lattices with
// the same step in ln eps and ln Ep, each column of x is one correlation of the photons with the average.
#pragma once

#include "lib/source/population.hpp"

namespace ppyield {

class FieldResponse {
 public:
  /// For nucleons within `Ep_range`, and secondaries of the valid energies among E.
  FieldResponse(const Model& model, int pdg, const Population& photons, const Range& Ep_range, In E);

  /// A density of nucleons up to `end`, whose log2 is `offset + slope * ln Ep`.
  struct PowerLaw {
    double end;  ///< ln Ep
    double offset;
    double slope;
  };
  /// Integrates over Ep, for one of those energies. The laws adjoin, from the lowest nucleon on.
  /// `visit(law's index, emissivity, centroid in ln Ep)` gets short pieces, over each of which a further
  /// factor of the density may be taken at the centroid. The emissivity is divided by the scale of the
  /// photons.
  template <class Visit>
  void fold(double E, std::span<const PowerLaw> laws, const Visit& visit) const {
    if (E <= rest_mass_ && rest_mass_ > 0) return;
    const double log_E = log_energy(E);
    double from = std::max(span_.from, log_E + depths_.front());
    if (from >= span_.to) return;
    auto law = std::ranges::upper_bound(laws, from, {}, &PowerLaw::end);
    auto column = static_cast<size_t>(std::ranges::upper_bound(depths_, from - log_E) - depths_.begin());
    column = std::clamp<size_t>(column, 1, depths_.size() - 1);
    Node low = node(column - 1, log_E);
    for (; column < depths_.size() && from < span_.to; ++column) {
      const Node high = node(column, log_E);
      // Between two columns the response is a power law, or a straight line where one of them is 0.
      const bool is_power = std::min(low.log_value, high.log_value) > nothing;
      const double per_width = 1 / (high.at - low.at);
      const double slope = is_power ? (high.log_value - low.log_value) * per_width : 0;
      const double first = is_power ? low.log_value : std::max(low.log_value, high.log_value);
      while (from < high.at && law != laws.end()) {
        const double to = std::min(high.at, law->end);
        auto [integral, centroid] = integrate_power(
            first + slope * (from - low.at) + law->offset + law->slope * from, slope + law->slope, to - from);
        centroid += from;
        if (!is_power)
          integral *= (low.log_value > nothing ? high.at - centroid : centroid - low.at) * per_width;
        if (integral > 0) visit(static_cast<size_t>(law - laws.begin()), integral, centroid);
        from = to;
        if (to == law->end) ++law;
      }
      low = high;
    }
  }

  /// Stands for the log2 of 0.
  static constexpr double nothing = -1e4;

 private:
  /// The response at one column, for one secondary's energy.
  struct Node {
    double at;         ///< ln Ep
    double log_value;  ///< log2
  };
  [[nodiscard]] Node node(size_t column, double log_E) const;

  /// The integral of 2^(first + slope t) from t = 0 to `width`, and its centroid.
  static std::array<double, 2> integrate_power(double first, double slope, double width);
  /// Below the least energy, no spectrum changes.
  static double log_energy(double E);

  double rest_mass_;
  struct {
    double from, to;
  } span_{};              ///< ln Ep of the nucleons that are above the threshold
  double first_row_ = 0;  ///< its ln Ep
  double per_step_ = 0;   ///< rows in a unit of ln Ep
  size_t rows_ = 0;
  std::vector<double> depths_;     ///< -ln x of the columns that are needed, or one column if none is
  std::vector<float> log_values_;  ///< for each of them and each row
};

}  // namespace ppyield
