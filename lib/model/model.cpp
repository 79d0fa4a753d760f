#include "lib/model/model.hpp"

#include <functional>

#include "lib/physics/particles.hpp"

namespace ppyield {
namespace {

std::string provenance_of(const ModelInfo& info, uint32_t version) {
  std::string words = text("format ", version, "; protons on protons");
  if (!info.generator.empty()) words += text("; made by ", info.generator);
  for (const Input& input : info.inputs)
    words += text("; from ", input.name, " with the CRC-32 ", input.checksum);
  return words;
}

/// For a message: the codes and names of the particles that are `wanted`.
std::string listed(const std::vector<Species>& particles, const auto& wanted) {
  std::string list;
  for (const Species& species : particles) {
    if (wanted(species)) list += text(list.empty() ? "" : ", ", species.pdg, " (", species.name, ")");
  }
  return list;
}

}  // namespace

Error Model::file_error(std::string_view origin, const Error& cause) {
  return Error(cause.fault(), "cannot use ", origin, ": ", cause.what(),
               cause.fault() == Fault::file ? "; copy it again, or make it anew with ppyield-tablegen" : "");
}

Model::Model(std::string bytes, std::string origin, const Kernels& kernels)
    : kernels_(kernels), origin_(std::move(origin)) {
  try {
    archive_ = std::make_unique<const Archive>(std::move(bytes));
    Content first = archive_->read({section::info});
    if (!std::holds_alternative<ModelInfo>(first)) throw Error(Fault::file, "it does not describe a model");
    info_ = std::get<ModelInfo>(std::move(first));
    if (info_.beam != Nucleus() || info_.target != Nucleus())
      throw Error(Fault::version, "its collisions are not of two protons; upgrade ppyield");
  } catch (const Error& cause) {
    throw file_error(origin_, cause);
  }
  for (const SectionKey& key : archive_->keys())
    entries_.try_emplace({*names_.emplace(key.name).first, key.pdg, key.parent});
  for (unsigned id = 0; const Species& species : info_.particles) {
    Slot& free = slot(species.pdg);
    free.pdg = species.pdg;
    free.id = id++;
  }
  shares_ = decltype(shares_)(info_.particles.size() * info_.particles.size());
  provenance_ = provenance_of(info_, archive_->version());
}

// Lookups check a proton's energy against the model's range alone, so each table must cover that.
void Model::check_belongs(const Content& content, const SectionKey& key) const {
  const auto check = [&](const auto* table) {
    if (table == nullptr) return;
    if (table->range != info_.range)
      throw Error(Fault::file, "it is corrupt: a table's range of proton energies is not the model's");
    if (has(key.pdg) && table->mass != species(key.pdg).mass)
      throw Error(Fault::file, "it is corrupt: section ", key.label(), " has another particle's mass");
  };
  check(std::get_if<SpectrumTable>(&content));
  check(std::get_if<DistributionTable>(&content));
}

const Content& Model::content(const SectionKey& key) const {
  const auto found = entries_.find(key);
  if (found == entries_.end())
    throw Error(Fault::unavailable, "the model ", info_.name, " has no ", key.label());
  return found->second.get([&] {
    try {
      Content decoded = archive_->read(key);
      check_belongs(decoded, key);
      return decoded;
    } catch (const Error& cause) {
      throw file_error(origin_, cause);
    }
  });
}

void Model::preload() const {
  preloaded_.get([&] {
    for (const auto& entry : entries_) static_cast<void>(content(entry.first));
    archive_.reset();
    return true;
  });
}

void Model::check_particle(int pdg) const {
  if (has(pdg)) return;
  if (pdg == code::nu_tau || pdg == -code::nu_tau) {
    throw Error(Fault::particle, "particle ", pdg,
                " is a tau neutrino, which pions and kaons do not make: yields are at the "
                "source, before oscillation; mix the yields of 12, -12, 14 and -14 yourself");
  }
  throw Error(Fault::particle, "unknown particle code ", pdg, "; ", info_.name, " has ",
              listed(info_.particles, [](const Species& /*any*/) { return true; }));
}

const Species& Model::species(int pdg) const {
  check_particle(pdg);
  return info_.particles[slot(pdg).id];
}

const SpectrumTable& Model::spectrum(int pdg) const {
  if (const SpectrumTable* ready = ready_spectrum(pdg)) return *ready;
  check_particle(pdg);
  const auto& table = get<SpectrumTable>({section::spectrum, pdg});
  slot(pdg).spectrum.store(&table, std::memory_order_release);
  return table;
}

const SpectrumTable* Model::decay_spectrum(int pdg, int parent) const {
  const SectionKey key{section::spectrum, pdg, parent};
  if (has(pdg) && has(parent)) {
    if (const SpectrumTable* ready = share(pdg, parent).load(std::memory_order_acquire)) return ready;
    if (entries_.contains(key)) {
      const auto& table = get<SpectrumTable>(key);
      share(pdg, parent).store(&table, std::memory_order_release);
      return &table;
    }
  }
  const auto is_massless = [](const Species& species) { return species.mass == 0; };
  if (!is_massless(species(pdg))) {
    throw Error(Fault::particle, "particle ", pdg, " is a hadron; the decay products are ",
                listed(info_.particles, is_massless));
  }
  if (!has(parent) || (parent != code::photon && is_massless(species(parent)))) {
    throw Error(Fault::particle, "unknown parent ", parent, "; the parents are ",
                listed(info_.particles, std::not_fn(is_massless)), ", and 22 for prompt photons");
  }
  return nullptr;
}

const DistributionTable& Model::distribution(int pdg) const {
  if (const DistributionTable* ready = ready_distribution(pdg)) return *ready;
  check_particle(pdg);
  const auto& table = get<DistributionTable>({section::distribution, pdg});
  slot(pdg).distribution.store(&table, std::memory_order_release);
  return table;
}

}  // namespace ppyield
