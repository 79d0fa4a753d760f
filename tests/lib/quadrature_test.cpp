// The Gauss rules, which the runtime works out itself so as to need no Boost, against Boost's tables.
#include "lib/numerics/quadrature.hpp"

#include <boost/math/quadrature/gauss.hpp>

#include "tests/support/support.hpp"

namespace {

template <unsigned Points>
void compare() {
  using Boost = boost::math::quadrature::gauss<double, Points>;
  REQUIRE(ppyield::gauss_rule<Points>.size() == Boost::abscissa().size());
  for (size_t i = 0; const auto& [x, weight] : ppyield::gauss_rule<Points>) {
    CHECK(x == support::near(Boost::abscissa()[i], 1e-14));
    CHECK(weight == support::near(Boost::weights()[i++], 1e-13));
  }
}

}  // namespace

TEST_CASE("nodes and weights") {
  compare<2>();
  compare<3>();
  compare<7>();
  compare<10>();
  compare<15>();
  compare<20>();
  compare<30>();
}
