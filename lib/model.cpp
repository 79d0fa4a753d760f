#include "lib/model.hpp"

#include "lib/particles.hpp"

namespace ppyield {
namespace {

/// Lookups check a proton's energy against the model's range alone, so each table must cover that. Decays
/// rely on the particle's mass.
void check_place(const Content& content, const SectionKey& key, const Range& range) {
  std::visit(
      [&](const auto& held) {
        if constexpr (requires { held.energies; }) {
          if (covered_range(held).low != range.low || covered_range(held).high != range.high) {
            throw Error(Fault::file, "it is corrupt: a table's range of proton energies is not the model's");
          }
          const Particle* particle = find_particle(key.pdg);
          if (particle != nullptr && held.energies.mass != particle->mass)
            throw Error(Fault::file, "it is corrupt: section ", key.label(), " has another particle's mass");
        }
      },
      content);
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
    Content first = decode(archive_->inflate({section::info}));
    if (!std::holds_alternative<ModelInfo>(first)) throw Error(Fault::file, "it does not describe a model");
    info_ = std::get<ModelInfo>(std::move(first));
  } catch (const Error& cause) {
    throw file_error(origin_, cause);
  }
  for (const SectionKey& key : archive_->keys())
    entries_.try_emplace({*names_.emplace(key.name).first, key.pdg, key.parent});
  for (unsigned number = 0; const int pdg : info_.particles) {
    slot(pdg).pdg = pdg;
    slot(pdg).number = number++;
  }
}

const Content& Model::content(const SectionKey& key) const {
  const auto found = entries_.find(key);
  if (found == entries_.end())
    throw Error(Fault::unavailable, "the model ", info_.name, " has no ", key.label());
  return found->second.get([&] {
    try {
      Content decoded = decode(archive_->inflate(key));
      check_place(decoded, key, info_.range);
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
  if (pdg != 0 && slot(pdg).pdg == pdg) return;
  if (pdg == code::nu_tau || pdg == -code::nu_tau) {
    throw Error(Fault::particle, "particle ", pdg,
                " is a tau neutrino, which pions and kaons do not make: yields are at the "
                "source, before oscillation; mix the yields of 12, -12, 14 and -14 yourself");
  }
  std::string choices;
  for (const int known : info_.particles) {
    choices += text(choices.empty() ? "" : ", ", known, " (", particle(known).name, ")");
  }
  throw Error(Fault::particle, "unknown particle code ", pdg, "; ", info_.name, " has ", choices);
}

const SpectrumTable& Model::spectrum(int pdg) const {
  if (const SpectrumTable* ready = ready_spectrum(pdg)) return *ready;
  check_particle(pdg);
  const auto& table = get<SpectrumTable>({section::spectrum, pdg});
  slot(pdg).spectrum.store(&table, std::memory_order_release);
  return table;
}

const SpectrumTable* Model::decay_spectrum(int pdg, int parent) const {
  const auto is_known = [&](int particle) { return particle != 0 && slot(particle).pdg == particle; };
  if (is_known(pdg) && is_known(parent)) {
    if (const SpectrumTable* ready = share(pdg, parent).load(std::memory_order_acquire)) return ready;
  }
  check_particle(pdg);
  if (particle(pdg).mass > 0) {
    throw Error(Fault::particle, "particle ", pdg,
                " is a meson; the decay products are 22, 11, -11, 12, -12, 14 and -14");
  }
  if (!is_known(parent) || (parent != code::photon && particle(parent).mass == 0)) {
    throw Error(Fault::particle, "unknown parent ", parent,
                "; the parents are 211, -211, 111, 321, -321, 311, -311, and 22 for prompt photons");
  }
  const SectionKey key{section::spectrum, pdg, parent};
  if (!entries_.contains(key)) return nullptr;
  const auto& table = get<SpectrumTable>(key);
  share(pdg, parent).store(&table, std::memory_order_release);
  return &table;
}

const DistributionTable& Model::distribution(int pdg) const {
  if (const DistributionTable* ready = ready_distribution(pdg)) return *ready;
  check_particle(pdg);
  const auto& table = get<DistributionTable>({section::distribution, pdg});
  slot(pdg).distribution.store(&table, std::memory_order_release);
  return table;
}

}  // namespace ppyield
