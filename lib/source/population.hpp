// A caller's population of protons, or of photons.
#pragma once

#include "lib/model/lookup.hpp"

namespace ppyield {

/// Throws, with the index, unless the values are energies in strictly ascending order.
void check_ascending(std::string_view name, In energies);
/// The same, for two or more energies.
void check_proton_grid(In Ep, std::string_view name = "Ep");
/// Throws, with the index, unless each is between 0 and 1e250, which keeps every rate finite.
void check_densities(In density, std::string_view name = "density");
/// Throws, with the index and the remedy, unless this proton is in the model's range.
void check_node(const Model& model, In Ep, size_t index, std::string_view remedy);

/// dn/dEp at the nodes of a grid: a power law between them, linear where a node is 0, and 0 outside.
class Population {
 public:
  /// Throws for a bad grid or density, and for protons outside the model's range.
  Population(const Model& model, In Ep, In density);
  /// Nucleons that may have any energy from their mass on. The names are those of the arguments.
  Population(std::string_view energy_name, In E, std::string_view density_name, In density,
             double rest_mass = mass::proton);
  static Population of_photons(In eps, In photons);

  [[nodiscard]] In nodes() const { return Ep_; }
  /// The greatest density. Numbers that are divided by it stay far from overflow.
  [[nodiscard]] double scale() const { return scale_; }
  /// The highest energy within the model's range at which there are protons, or 0.
  [[nodiscard]] double top() const { return top_; }

  /// The lowest energy at which there are any, or 0.
  [[nodiscard]] double bottom() const { return bottom_; }

  /// The density between two neighbouring nodes.
  struct Cell {
    Range span;
    Range densities;
    double log_density;  ///< at the lower node, for a power law
    double slope;        ///< d ln(n) / d ln(Ep) of a power law; 0 for a straight line

    [[nodiscard]] bool is_empty() const { return densities.low == 0 && densities.high == 0; }
    [[nodiscard]] bool is_power_law() const { return densities.low > 0 && densities.high > 0; }
    [[nodiscard]] double operator()(double Ep) const;
  };
  [[nodiscard]] Cell cell(size_t index) const;

  struct Nodes {
    std::vector<double> Ep;
    std::vector<double> density;
  };
  /// Some of the nodes, which give the same density everywhere within this share.
  [[nodiscard]] Nodes thinned(double tolerance) const;

 private:
  Population(In nodes, In density) : Ep_(nodes), density_(density) {}
  /// Finds the ends and the scale. `check(index)` throws for a node that may have no protons.
  void survey(double limit, const auto& check);

  In Ep_;
  In density_;
  double bottom_ = 0;
  double top_ = 0;
  double scale_ = 0;
};

/// A rate that was computed from two populations over their scales, times those. Throws where that would
/// overflow.
double scaled_rate(double rate, double first_scale, double second_scale);

}  // namespace ppyield
