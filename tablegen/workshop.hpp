// Collects the sections of one table file, tabulating functions as they come and reporting progress.
#pragma once

#include <functional>
#include <map>
#include <string>

#include "lib/base/error.hpp"
#include "lib/format/archive.hpp"
#include "lib/format/contents.hpp"
#include "tablegen/grids/plan.hpp"
#include "tablegen/parallel.hpp"

namespace ppyield {

/// The promises at the default accuracy.
namespace promise {
constexpr Tolerance curve{2e-5, 0};
/// Of a spectrum in two parts, whose integrals meet less closely than `curve`.
constexpr Tolerance joined_moment{2e-4, 0};
constexpr Tolerance spectrum{1e-3, 1e-5};
constexpr Tolerance meson_distribution{2e-3, 1e-5};
constexpr Tolerance product_distribution{5e-3, 1e-4};
/// Of what two neutrons make, and of the pn ratios. The physics of nuclei is good to 10% at best.
constexpr Tolerance rough_distribution{1e-2, 2e-4};
constexpr Tolerance rough_curve{1e-3, 0};
}  // namespace promise

struct Settings {
  Range range;
  double accuracy = promise::spectrum.relative;  ///< of spectra; every other tolerance scales with it
  unsigned threads = 1;
  std::function<void(const std::string&)> report = [](const std::string& /*line*/) {};
};

Error stale(const auto&... reason) { return Error(Fault::file, "the file is stale: ", reason...); }

class Workshop {
 public:
  /// With an `existing` file, tables are taken from that and probed against their originals instead of being
  /// made.
  explicit Workshop(Settings settings, const Archive* existing = nullptr)
      : settings_(std::move(settings)), workers_(settings_.threads), existing_(existing) {}

  [[nodiscard]] const Range& range() const { return settings_.range; }
  [[nodiscard]] const Workers& workers() const { return workers_; }

  /// A table that stays out of the file. A plan's tolerance and cells are those for the default accuracy and
  /// the model's whole range.
  template <class Table>
  [[nodiscard]] Table make(const std::string& label, Plan<Table> plan) const;

  /// The same for a table that only shortens the way to others, and that their careful originals do without.
  /// A check needs no more of it than its limits.
  template <class Table>
  [[nodiscard]] Table make_shortcut(const std::string& label, Plan<Table> plan) const;

  template <class Table>
  void add(const SectionKey& key, Plan<Table> plan);
  void add(const SectionKey& key, Content content) { contents_[key] = std::move(content); }
  /// A section that has no plan. `misfit` gives its distance from its original, as a share of what is
  /// allowed.
  template <class Held>
  struct Job {
    SectionKey key;
    std::function<Held()> make;
    std::function<double(const Held&)> misfit;
  };
  /// The jobs run at once.
  template <class Held>
  void add_all(const std::vector<Job<Held>>& jobs);
  void add_curve(const SectionKey& key, const ProtonAxis& protons,
                 const std::function<double(double)>& function, const Tolerance& tolerance = promise::curve);
  /// The multiplicity and the energy fraction, from the particle's spectrum.
  void add_moments(const YieldSections& sections, int pdg);

  [[nodiscard]] bool has(const SectionKey& key) const { return contents_.contains(key); }
  void remove(const SectionKey& key) { contents_.erase(key); }

  template <class Held>
  [[nodiscard]] const Held& get(const SectionKey& key) const {
    return std::get<Held>(contents_.at(key));
  }

  /// The bytes of the file.
  [[nodiscard]] std::string pack() const;
  /// Throws unless the existing file has just these sections, with the same numbers and description.
  void check_sections() const;

 private:
  template <class Table>
  void adapt(Plan<Table>& plan) const;

  Settings settings_;
  Workers workers_;
  const Archive* existing_;
  std::map<SectionKey, Content> contents_;
};

}  // namespace ppyield
