// A file of protons or photons is refused with its name, or is a spectrum that the library accepts.
#include <cmath>
#include <stdexcept>

#include "bindings/cli/protons/photons.hpp"
#include "bindings/cli/protons/protons.hpp"
#include "lib/physics/proton_range.hpp"
#include "tests/fuzz/fuzzer.hpp"

namespace {

void fuzz_photons(std::string_view input) try {
  const auto [eps, density] = ppyield::cli::parse_photons(input, "the input", {});
  expect(eps.size() >= 2 && eps.size() == density.size(), "two or more nodes");
  for (size_t i = 0; i < eps.size(); ++i) {
    expect(eps[i] > (i == 0 ? 0 : eps[i - 1]) && eps[i] <= 1e15, "ascending energies");
    expect(density[i] >= 0 && density[i] <= 1e250, "a valid density");
  }
} catch (const std::runtime_error& error) {
  expect(std::string_view(error.what()).starts_with("the input"), "a message that names the file");
}

}  // namespace

void fuzz(std::string_view input) {
  fuzz_photons(input);
  using ppyield::cli::ColumnOptions;
  constexpr ppyield::Range range{1, 1e11};
  for (const ColumnOptions& options :
       {ColumnOptions{}, ColumnOptions{.kinetic = true},
        ColumnOptions{
            .energy_kind = "rigidity", .energy_unit = "GV", .spectrum_unit = "m-2 s-1 sr-1 GV-1"}}) {
    const auto beam = options.kinetic ? ppyield::cli::Beam{4, 2} : ppyield::cli::Beam{};
    try {
      const auto [Ep, density] =
          ppyield::cli::parse_protons(input, "the input", options, {range.low, range.high}, beam).density;
      expect(Ep.size() >= 2 && Ep.size() == density.size(), "two or more nodes");
      for (size_t i = 0; i < Ep.size(); ++i) {
        expect(std::isfinite(Ep[i]) && (i == 0 ? Ep[i] >= 0 : Ep[i] > Ep[i - 1]), "ascending energies");
        expect(density[i] >= 0 && density[i] <= 1e250, "a valid density");
        expect(density[i] == 0 || ppyield::with_slack(range).contains(Ep[i]), "protons in the range");
      }
    } catch (const std::runtime_error& error) {
      expect(std::string_view(error.what()).starts_with("the input"), "a message that names the file");
    }
  }
}
