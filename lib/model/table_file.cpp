#include "lib/model/table_file.hpp"

#include "lib/yield/inversion.hpp"
#include "lib/yield/parent_shares.hpp"

namespace ppyield {
namespace {

std::string provenance_of(const ModelInfo& info, const Archive& archive) {
  std::string words = text("format ", archive.version(),
                           info.has_photon_target() ? "; nucleons on photons" : "; protons on protons");
  if (!info.generator.empty()) words += text("; made by ", info.generator);
  for (const Input& input : info.inputs)
    words += text("; from ", input.name, " with the CRC-32 ", input.checksum);
  return text(words, "; checksum ", archive.fingerprint());
}

}  // namespace

TableFile::TableFile(std::string bytes, std::string origin, const Kernels& kernels)
    : kernels_(kernels), origin_(std::move(origin)) {
  try {
    const Archive archive(std::move(bytes));
    Content first = archive.read({section::info});
    if (!std::holds_alternative<ModelInfo>(first)) throw Error(Fault::file, "it does not describe a model");
    info_ = std::get<ModelInfo>(std::move(first));
    if (info_.beam != Nucleus() || (info_.target != Nucleus() && !info_.has_photon_target()))
      throw Error(Fault::version,
                  "its collisions are not of a proton with a proton or a photon; upgrade ppyield");
    version_ = archive.version();
    provenance_ = provenance_of(info_, archive);
    for (const SectionKey& key : archive.keys()) {
      Entry& added = entries_[{*names_.emplace(key.name).first, key.pdg, key.parent}];
      added.stored = archive.section(key).stored;
      added.inflated_size = archive.section(key).inflated_size;
    }
  } catch (const Error& cause) {
    throw file_error(origin_, cause);
  }
}

// Lookups check a proton's energy against the model's range alone, so each table must cover that.
void TableFile::check_belongs(const Content& content, const SectionKey& key) const {
  const auto check = [&](const auto* table) {
    if (table == nullptr) return;
    if (table->range != info_.range)
      throw Error(Fault::file, "it is corrupt: a table's range of proton energies is not the model's");
    const auto species = std::ranges::find(info_.particles, key.pdg, &Species::pdg);
    if (species != info_.particles.end() && table->mass != species->mass)
      throw Error(Fault::file, "it is corrupt: section ", key.label(), " has another particle's mass");
  };
  check(std::get_if<SpectrumTable>(&content));
  check(std::get_if<DistributionTable>(&content));
}

TableFile::Entry& TableFile::entry(const SectionKey& key) const {
  const auto found = entries_.find(key);
  if (found == entries_.end())
    throw Error(Fault::unavailable, "the model ", info_.name, " has no ", key.label());
  return found->second;
}

const Content& TableFile::content(const SectionKey& key) const {
  Entry& found = entry(key);
  bool inflated_here = false;
  const Content& ready = found.content.get([&] {
    try {
      Content decoded = decode(version_, Deflated{found.stored, found.inflated_size}.inflate(key));
      check_belongs(decoded, key);
      inflated_here = true;
      return decoded;
    } catch (const Error& cause) {
      throw file_error(origin_, cause);
    }
  });
  if (inflated_here) std::string().swap(found.stored);
  return ready;
}

const Quantiles& TableFile::quantiles(const YieldSections& sections, int pdg) const {
  const SectionKey key{sections.distribution, pdg};
  return entry(key).quantiles.get([&] { return inverted(get<DistributionTable>(key), kernels_); });
}

const ForwardShares& TableFile::forward_shares(const YieldSections& sections, int pdg) const {
  const SectionKey key{sections.distribution, pdg};
  return entry(key).forward_shares.get([&] {
    return ForwardShares(get<SpectrumTable>({sections.spectrum, pdg}), get<DistributionTable>(key), kernels_);
  });
}

const SpectrumTable& TableFile::parent_part(const YieldSections& sections, int pdg, int parent) const {
  if (sections == of_protons || !has_mirrored_decays(parent))
    return get<SpectrumTable>({sections.spectrum, pdg, parent});
  return get<SpectrumTable>({section::spectrum, particle(pdg).mirror, particle(parent).mirror});
}

const ForwardShares& TableFile::parent_shares(const YieldSections& sections, int pdg, int parent) const {
  const auto& all = entry({sections.distribution, pdg}).parent_shares.get([&] {
    std::vector<Parentage> parents;
    for (const Particle& each : particle_table) {
      if (!has({section::spectrum, pdg, each.pdg})) continue;
      const int meson = sections == of_protons ? each.pdg : each.mirror;
      parents.push_back(
          {each.pdg, &parent_part(sections, pdg, each.pdg),
           each.pdg == pdg ? &forward_shares(sections, pdg) : &forward_shares(of_protons, meson)});
    }
    return shares_by_parent(get<SpectrumTable>({sections.spectrum, pdg}), forward_shares(sections, pdg),
                            parents, kernels_);
  });
  return all.at(parent);
}

const PhotonAverage& TableFile::photon_average(int pdg, int nucleon) const {
  const SectionKey key{section::photon_spectrum, pdg, nucleon};
  return entry(key).photon_average.get([&] {
    return PhotonAverage(get<PhotonTable>(key), get<PhotonCurve>({section::photon_cross_section, 0, nucleon}),
                         kernels_);
  });
}

void TableFile::preload(bool with_neutrons) const {
  for (const auto& [key, unused] : entries_) {
    if (with_neutrons || !key.name.starts_with(section::nn_prefix)) static_cast<void>(content(key));
  }
}

}  // namespace ppyield
