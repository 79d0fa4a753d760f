#pragma once

namespace ppyield {

/// A table is within `relative` of its original's value plus `floor` of its peak at the same Ep.
struct Tolerance {
  double relative = 0;
  double floor = 0;
};

struct Accuracy {
  Tolerance promised;
  double measured = 0;  ///< the least `relative` that held at every probe, with `floor` scaled alike
};

}  // namespace ppyield
