// The differential cross sections that go into other codes' tables.
#pragma once

#include <array>
#include <set>

#include "bindings/cli/lookup.hpp"

namespace ppyield::cli {

/// dsigma/dE in mb/GeV, at total energies. Returns the library's status.
int dsigma_dE(const ppy_model* model, int pdg, double Ep, const Numbers& E, Numbers& values);

/// Of p-p, p-He, He-p and He-He. Those codes need whole tables, so `sibyll` gives what the model does not
/// have.
class FourChannels {
 public:
  static constexpr size_t count = 4;
  using Values = std::array<Numbers, count>;

  explicit FourChannels(const Options& options);

  /// The sum over the particles, for a beam with the kinetic energy T per nucleon.
  Values operator()(const std::vector<int>& particles, double T, const Numbers& E);

  /// The model's name and the library's version, in one line.
  [[nodiscard]] const std::string& origin() const { return origin_; }
  /// What `sibyll` has given so far.
  [[nodiscard]] const std::set<std::string>& borrowed() const { return borrowed_; }

 private:
  std::vector<Model> own_;  ///< null where the model takes no nuclei
  std::vector<Model> of_sibyll_;
  std::string origin_;
  std::set<std::string> borrowed_;
};

/// A text of the model, such as its citation, in one line.
std::string model_text(const Model& model, int (*function)(const ppy_model*, const char**));

}  // namespace ppyield::cli
