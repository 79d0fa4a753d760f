// An open table file. Sections are inflated on first use; that aside, a model never changes.
#pragma once

#include <array>
#include <atomic>
#include <map>
#include <memory>
#include <set>
#include <string>

#include "lib/error.hpp"
#include "lib/format/archive.hpp"
#include "lib/format/sections.hpp"
#include "lib/once.hpp"
#include "lib/simd/kernels.hpp"

namespace ppyield {

class Model {
 public:
  /// `origin` names the source of the bytes in messages.
  Model(std::string bytes, std::string origin, const Kernels& kernels = best_kernels());

  [[nodiscard]] const ModelInfo& info() const { return info_; }
  [[nodiscard]] const Kernels& kernels() const { return kernels_; }

  void preload() const;

  /// Throws unless the model has this particle.
  void check_particle(int pdg) const;
  [[nodiscard]] const SpectrumTable& spectrum(int pdg) const;
  [[nodiscard]] const DistributionTable& distribution(int pdg) const;

  /// Null if the parent makes no such product.
  [[nodiscard]] const SpectrumTable* decay_spectrum(int pdg, int parent) const;

  /// Null if the particle is unknown or its table is not inflated yet. These serve the scalar hot path.
  [[nodiscard]] const SpectrumTable* ready_spectrum(int pdg) const {
    return slot(pdg).pdg == pdg ? slot(pdg).spectrum.load(std::memory_order_acquire) : nullptr;
  }
  [[nodiscard]] const DistributionTable* ready_distribution(int pdg) const {
    return slot(pdg).pdg == pdg ? slot(pdg).distribution.load(std::memory_order_acquire) : nullptr;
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
    int pdg = 0;
    unsigned number = 0;  ///< its place among the model's particles
    std::atomic<const SpectrumTable*> spectrum = nullptr;
    std::atomic<const DistributionTable*> distribution = nullptr;
  };

  /// The particles' codes differ in their lowest six bits.
  [[nodiscard]] Slot& slot(int pdg) const { return slots_[static_cast<unsigned>(pdg) % slots_.size()]; }
  [[nodiscard]] std::atomic<const SpectrumTable*>& share(int pdg, int parent) const {
    return shares_[slot(pdg).number][slot(parent).number];
  }
  [[nodiscard]] const Content& content(const SectionKey& key) const;

  mutable std::array<Slot, 64> slots_;
  mutable std::array<std::array<std::atomic<const SpectrumTable*>, 14>, 14> shares_{};
  Kernels kernels_;
  ModelInfo info_;
  std::string origin_;
  mutable std::unique_ptr<const Archive> archive_;  ///< until every section is inflated
  std::set<std::string> names_;                     ///< of the sections, for keys that outlive the archive
  mutable std::map<SectionKey, Once<Content>> entries_;
  mutable Once<bool> preloaded_;
};

}  // namespace ppyield
