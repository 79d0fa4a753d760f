// What a beam makes of a target: two protons, as a table file describes them, nuclei that are built on
// that, or nucleons among photons. Yields are put together on first use; that aside, a model never changes.
#pragma once

#include <array>
#include <atomic>
#include <memory>
#include <optional>

#include "lib/base/expect.hpp"
#include "lib/model/nuclei.hpp"
#include "lib/model/photon_beam.hpp"
#include "lib/yield/distribution.hpp"
#include "lib/yield/moments.hpp"
#include "lib/yield/sampler.hpp"
#include "lib/yield/spectrum.hpp"

namespace ppyield {

class Model {
 public:
  /// `origin` names the source of the bytes in messages.
  Model(std::string bytes, std::string origin, const Kernels& kernels = best_kernels());
  /// It shares the parent's file, and ignores the parent's own nuclei.
  Model(const Model& parent, const Composition& beam, const Composition& target);

  [[nodiscard]] const TableFile& file() const { return *file_; }
  [[nodiscard]] const ModelInfo& info() const { return file_->info(); }
  [[nodiscard]] const Kernels& kernels() const { return kernels_; }
  /// With the nuclei, if there are any.
  [[nodiscard]] const std::string& name() const { return name_; }
  /// The first of a mixture.
  [[nodiscard]] Nucleus beam() const {
    if (photon_beam_) return photon_beam_->first;
    return nuclei_ ? nuclei_->beam.ingredients.front().nucleus : Nucleus();
  }

  void preload() const;

  [[nodiscard]] bool has(int pdg) const { return slot(pdg).pdg != 0; }
  /// Throws unless the model has this particle.
  void check_particle(int pdg) const;
  [[nodiscard]] const Species& species(int pdg) const;

  [[nodiscard]] const Curve& cross_section() const;
  [[nodiscard]] const Spectrum& spectrum(int pdg) const;
  [[nodiscard]] const Distribution& distribution(int pdg) const;
  [[nodiscard]] const Moments& moments(int pdg) const;
  [[nodiscard]] const Sampler& sampler(int pdg) const;
  /// Null if the parent makes no such product.
  [[nodiscard]] const Spectrum* decay_spectrum(int pdg, int parent) const;

  // For a photon target alone.
  [[nodiscard]] const PhotonBeam& photon_beam() const {
    PPYIELD_EXPECT(photon_beam_ != nullptr);
    return *photon_beam_;
  }
  [[nodiscard]] const PhotonTable& photon_table(int pdg) const;
  [[nodiscard]] const PhotonAverage& photon_average(int pdg) const {
    return file_->photon_average(pdg, photon_beam().nucleon);
  }

  /// These serve the scalar hot path, each within its own range. Null if the particle is unknown, or if no
  /// one table is ready for it.
  [[nodiscard]] const SpectrumTable* ready_spectrum(int pdg) const {
    return slot(pdg).spectrum.load(std::memory_order_acquire);
  }
  [[nodiscard]] const DistributionTable* ready_distribution(int pdg) const {
    return slot(pdg).distribution.load(std::memory_order_acquire);
  }
  [[nodiscard]] const PhotonTable* ready_photon_table(int pdg) const {
    return slot(pdg).photon_table.load(std::memory_order_acquire);
  }
  /// The same for sums of several tables, and for moments.
  [[nodiscard]] const Spectrum* ready_spectrum_sum(int pdg) const { return ready(pdg, &Yields::spectrum); }
  [[nodiscard]] const Distribution* ready_distribution_sum(int pdg) const {
    return ready(pdg, &Yields::distribution);
  }
  [[nodiscard]] const Moments* ready_moments(int pdg) const { return ready(pdg, &Yields::moments); }
  [[nodiscard]] const Curve* ready_cross_section() const {
    return cross_section_.load(std::memory_order_acquire);
  }

 private:
  struct alignas(32) Slot {
    int pdg = 0;      ///< no particle has the code 0, and the tables of such a slot stay null
    unsigned id = 0;  ///< its place among the model's particles
    std::atomic<const SpectrumTable*> spectrum = nullptr;
    std::atomic<const DistributionTable*> distribution = nullptr;
    std::atomic<const PhotonTable*> photon_table = nullptr;
  };

  static constexpr unsigned slot_count = 128;
  static_assert(slot_count > greatest_particle_count);

  /// The particle's slot, or else a free one: the first of either from its code's lowest bits on.
  [[nodiscard]] Slot& slot(int pdg) const {
    Slot* found = &slots_[static_cast<unsigned>(pdg) % slot_count];
    while (found->pdg != pdg) [[unlikely]] {
      if (found->pdg == 0) break;
      found = found == &slots_.back() ? slots_.data() : found + 1;
    }
    return *found;
  }

  /// Of one particle.
  struct Yields {
    Once<SpectrumTable> merged;
    Once<Spectrum> spectrum;
    Once<Distribution> distribution;
    Once<Moments> moments;
    Once<Sampler> sampler;
    std::vector<Once<std::optional<Spectrum>>> from_parents;  ///< by the parent's id
  };
  [[nodiscard]] Yields& yields(int pdg) const;
  template <class Held>
  [[nodiscard]] const Held* ready(int pdg, Once<Held> Yields::* member) const {
    const Slot& found = slot(pdg);
    return found.pdg != 0 ? (yields_[found.id].*member).ready() : nullptr;
  }

  /// Where the file holds one term of a particle's yield.
  struct TermKey {
    YieldSections sections;
    int pdg;
  };
  /// The particle's list of terms. `table_at(key)` finds a term's table, and `shares_at(key)` its
  /// ForwardShares.
  template <class Held>
  [[nodiscard]] Terms<Held> terms(int pdg, const auto& table_at, const auto& shares_at) const;
  /// The same for tables that have a section each.
  template <class Held>
  [[nodiscard]] Terms<Held> stored_terms(int pdg, std::string_view YieldSections::* section) const;
  void assign_slots();

  mutable std::array<Slot, slot_count> slots_;
  mutable std::atomic<const Curve*> cross_section_ = nullptr;
  Kernels kernels_;
  std::shared_ptr<const TableFile> file_;
  std::optional<Nuclei> nuclei_;
  std::unique_ptr<const PhotonBeam> photon_beam_;
  std::string name_;
  mutable std::vector<Yields> yields_;  ///< by id
  mutable Once<bool> preloaded_;
};

}  // namespace ppyield
