// An open table file, which a model shares with its nuclei. Sections are inflated on first use, and so is
// what is worked out from them. That aside, it never changes.
#pragma once

#include <map>
#include <set>
#include <string>

#include "lib/base/error.hpp"
#include "lib/base/once.hpp"
#include "lib/format/archive.hpp"
#include "lib/yield/forward_shares.hpp"
#include "lib/yield/photon_average.hpp"

namespace ppyield {

class TableFile {
 public:
  /// `origin` names the source of the bytes in messages.
  TableFile(std::string bytes, std::string origin, const Kernels& kernels);

  [[nodiscard]] const ModelInfo& info() const { return info_; }
  /// How the file was made, in words.
  [[nodiscard]] const std::string& provenance() const { return provenance_; }

  [[nodiscard]] bool has(const SectionKey& key) const { return entries_.contains(key); }

  template <class Held>
  [[nodiscard]] const Held& get(const SectionKey& key) const {
    const Held* held = std::get_if<Held>(&content(key));
    if (held == nullptr) throw corrupt("section ", key.label(), " is of the wrong kind");
    return *held;
  }

  [[nodiscard]] const Quantiles& quantiles(const YieldSections& sections, int pdg) const;
  [[nodiscard]] const ForwardShares& forward_shares(const YieldSections& sections, int pdg) const;

  // Of one parent's part of a product's spectrum, for a parent that makes it.
  [[nodiscard]] const SpectrumTable& parent_part(const YieldSections& sections, int pdg, int parent) const;
  [[nodiscard]] const ForwardShares& parent_shares(const YieldSections& sections, int pdg, int parent) const;

  /// For the beam with the code `nucleon`.
  [[nodiscard]] const PhotonAverage& photon_average(int pdg, int nucleon) const;

  /// Inflates every section, or all but those of two neutrons.
  void preload(bool with_neutrons) const;

  [[nodiscard]] Error corrupt(const auto&... cause) const {
    return file_error(origin_, Error(Fault::file, cause...));
  }

 private:
  struct Entry {
    std::string stored;  ///< until it is inflated
    uint64_t inflated_size = 0;
    Once<Content> content;
    // Of a distribution.
    Once<Quantiles> quantiles;
    Once<ForwardShares> forward_shares;
    Once<std::map<int, ForwardShares>> parent_shares;
    Once<PhotonAverage> photon_average;  ///< of a photon spectrum
  };

  [[nodiscard]] Entry& entry(const SectionKey& key) const;
  [[nodiscard]] const Content& content(const SectionKey& key) const;
  void check_belongs(const Content& content, const SectionKey& key) const;

  Kernels kernels_;
  ModelInfo info_;
  uint32_t version_ = 0;
  std::string origin_;
  std::string provenance_;
  std::set<std::string> names_;  ///< of the sections, for their keys
  mutable std::map<SectionKey, Entry> entries_;
};

}  // namespace ppyield
