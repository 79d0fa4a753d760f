#include "bindings/cli/lookup.hpp"

#include <algorithm>
#include <iostream>

#include "bindings/cli/messages.hpp"
#include "bindings/cli/quantities.hpp"

namespace ppyield::cli {

void check(int status) {
  if (status != PPY_OK) throw std::runtime_error(in_terms_of_options(status, ppy_last_error()));
}

Model open(const Options& options) {
  ppy_model* model = nullptr;
  const int status = ppy_open(options.model.c_str(), &model);
  if (status == PPY_ERROR_NOT_FOUND)
    throw std::runtime_error(
        std::string(ppy_last_error()) +
        ". --model takes sibyll, extended, koers2006, sophia, bethe-heitler, or the path of a .ppy file");
  check(status);
  const Model protons(model, ppy_close);
  double sigma = 0;
  const bool takes_photons = ppy_photon_cross_section(protons.get(), 0, &sigma) == PPY_OK;
  const char* target = takes_photons && options.target_is_default ? "photon" : options.target.c_str();
  const int of_nuclei = ppy_mixture(protons.get(), options.beam.c_str(), target, &model);
  if (of_nuclei == PPY_ERROR_ARGUMENT) throw std::invalid_argument(ppy_last_error());
  check(of_nuclei);
  return {model, ppy_close};
}

double energy(std::string_view option, const std::string& text) {
  return quantity(option, text, energy_units);
}

Result tabulate(const Options& options, std::string description, Column arguments, const std::string& unit,
                const Fill& fill) {
  Result result{std::move(description), {std::move(arguments)}};
  for (const std::string& name : options.particles) {
    const int pdg = particle_code(name);
    if (std::ranges::count(result.columns, particle_name(pdg), &Column::name) > 0) continue;
    const Numbers& at = result.columns.front().numbers;
    Numbers values(at.size());
    check(fill(pdg, std::ssize(at), at.data(), values.data()));
    result.columns.push_back({particle_name(pdg), unit, std::move(values)});
  }
  const auto is_zero = [](const Column& column) { return std::ranges::max(column.numbers) == 0; };
  if (std::all_of(result.columns.begin() + 1, result.columns.end(), is_zero))
    std::cerr << "ppyield: nothing is made at these energies, which are total, not kinetic, or the protons "
                 "are under the threshold\n";
  return result;
}

}  // namespace ppyield::cli
