// Measures a part of a distribution where its particles are.
#pragma once

#include <optional>

#include "tablegen/grids/pieces.hpp"
#include "tablegen/parallel.hpp"

namespace ppyield {

class BulkProber {
 public:
  /// The part must outlive it.
  BulkProber(const Part<3>& part, const Workers& workers);

  /// The relative error that 99% of the particles, and of their energy, stay under at each Ep. With an `axis`
  /// the points move midway between its nodes and onto those of the others, which shows that axis' own error.
  [[nodiscard]] double error(const Original& original, std::optional<size_t> axis = {}) const;

 private:
  /// Points in the middle of one cell of the proton axis, drawn by the number of particles and by their
  /// energy.
  using Drawn = std::array<std::vector<GridPoint<3>>, 2>;
  [[nodiscard]] Drawn draw(size_t proton_cell) const;

  const Part<3>& part_;
  const Workers& workers_;
  std::vector<Drawn> drawn_;
};

}  // namespace ppyield
