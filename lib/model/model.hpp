// An open table file. Sections are inflated on first use; that aside, a model never changes.
#pragma once

#include <array>
#include <atomic>
#include <map>
#include <memory>
#include <set>
#include <string>

#include "lib/base/error.hpp"
#include "lib/base/once.hpp"
#include "lib/format/archive.hpp"
#include "lib/format/contents.hpp"
#include "lib/kernels/kernels.hpp"

namespace ppyield {

class Model {
 public:
  /// `origin` names the source of the bytes in messages.
  Model(std::string bytes, std::string origin, const Kernels& kernels = best_kernels());

  [[nodiscard]] const ModelInfo& info() const { return info_; }
  [[nodiscard]] const Kernels& kernels() const { return kernels_; }

  void preload() const;

  /// How the file was made, in words.
  [[nodiscard]] const std::string& provenance() const { return provenance_; }

  /// Throws unless the model has this particle.
  void check_particle(int pdg) const;
  [[nodiscard]] const Species& species(int pdg) const;
  [[nodiscard]] const SpectrumTable& spectrum(int pdg) const;
  [[nodiscard]] const DistributionTable& distribution(int pdg) const;

  /// Null if the parent makes no such product.
  [[nodiscard]] const SpectrumTable* decay_spectrum(int pdg, int parent) const;

  /// These serve the scalar hot path. Null if the particle is unknown, or its table is not inflated yet.
  [[nodiscard]] const SpectrumTable* ready_spectrum(int pdg) const {
    return slot(pdg).spectrum.load(std::memory_order_acquire);
  }
  [[nodiscard]] const DistributionTable* ready_distribution(int pdg) const {
    return slot(pdg).distribution.load(std::memory_order_acquire);
  }

  template <class Held>
  [[nodiscard]] const Held& get(const SectionKey& key) const {
    const Held* held = std::get_if<Held>(&content(key));
    if (held == nullptr)
      throw file_error(origin_, Error(Fault::file, "section ", key.label(), " is of the wrong kind"));
    return *held;
  }

  /// `cause`, with the name of the file and the remedy.
  static Error file_error(std::string_view origin, const Error& cause);

 private:
  struct alignas(32) Slot {
    int pdg = 0;      ///< no particle has the code 0, and the tables of such a slot stay null
    unsigned id = 0;  ///< its place among the model's particles
    std::atomic<const SpectrumTable*> spectrum = nullptr;
    std::atomic<const DistributionTable*> distribution = nullptr;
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
  [[nodiscard]] bool has(int pdg) const { return slot(pdg).pdg != 0; }
  [[nodiscard]] std::atomic<const SpectrumTable*>& share(int pdg, int parent) const {
    return shares_[slot(pdg).id * info_.particles.size() + slot(parent).id];
  }
  [[nodiscard]] const Content& content(const SectionKey& key) const;
  void check_belongs(const Content& content, const SectionKey& key) const;

  mutable std::array<Slot, slot_count> slots_;
  Kernels kernels_;
  ModelInfo info_;
  std::string origin_;
  std::string provenance_;
  mutable std::vector<std::atomic<const SpectrumTable*>> shares_;  ///< by the ids of a product and its parent
  mutable std::unique_ptr<const Archive> archive_;                 ///< until every section is inflated
  std::set<std::string> names_;  ///< of the sections, for keys that outlive the archive
  mutable std::map<SectionKey, Once<Content>> entries_;
  mutable Once<bool> preloaded_;
};

}  // namespace ppyield
