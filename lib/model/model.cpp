#include "lib/model/model.hpp"

#include "common/particles.hpp"

namespace ppyield {
namespace {

/// For a message: the codes and names of the particles that are `wanted`.
std::string listed(const std::vector<Species>& particles, const auto& wanted) {
  std::string list;
  for (const Species& species : particles) {
    if (wanted(species.pdg)) list += text(list.empty() ? "" : ", ", species.pdg, " (", species.name, ")");
  }
  return list;
}

/// Or a hadron that only the model's file knows.
bool is_meson(int pdg) { return !is_product(pdg) && !is_nucleon(pdg); }

/// Prompt photons count as their own parents.
bool is_parent(int pdg) { return pdg == code::photon || is_meson(pdg); }

}  // namespace

Model::Model(std::string bytes, std::string origin, const Kernels& kernels)
    : kernels_(kernels),
      file_(std::make_shared<const TableFile>(std::move(bytes), std::move(origin), kernels)),
      name_(info().name) {
  if (info().has_photon_target()) {
    photon_beam_ = std::make_unique<const PhotonBeam>(
        PhotonBeam::of(*file_, Composition::of("beam", {}), Composition::of("target", no_nucleons)));
  }
  assign_slots();
}

Model::Model(const Model& parent, const Composition& beam, const Composition& target)
    : kernels_(parent.kernels_), file_(parent.file_), name_(info().name) {
  if (info().has_photon_target()) {
    photon_beam_ = std::make_unique<const PhotonBeam>(PhotonBeam::of(*file_, beam, target));
  } else if (target.is_photon()) {
    throw Error(Fault::unavailable, "the targets of the model ", info().name,
                " are nuclei; for photons use the model 'sophia' or 'bethe-heitler'");
  } else if (!beam.is_one_proton() || !target.is_one_proton()) {
    nuclei_ = Nuclei::of(*file_, beam, target);
  }
  if (nuclei_ || !beam.is_one_proton()) name_ += text(" (", beam.name, " on ", target.name, ")");
  assign_slots();
}

void Model::assign_slots() {
  yields_ = std::vector<Yields>(info().particles.size());
  for (unsigned id = 0; const Species& species : info().particles) {
    Slot& free = slot(species.pdg);
    free.pdg = species.pdg;
    free.id = id;
    yields_[id++].from_parents = decltype(Yields::from_parents)(is_product(species.pdg) ? yields_.size() : 0);
  }
}

void Model::preload() const {
  preloaded_.get([&] {
    file_->preload(nuclei_.has_value());
    for (const Species& species : info().particles) {
      const int pdg = species.pdg;
      if (photon_beam_) {
        static_cast<void>(photon_table(pdg));
        continue;
      }
      const auto is_stored = [&](std::string_view name) { return file_->has({name, pdg}); };
      if (is_stored(section::spectrum)) static_cast<void>(spectrum(pdg));
      if (is_stored(section::distribution)) static_cast<void>(distribution(pdg));
      if (is_stored(section::distribution) && is_stored(section::multiplicity))
        static_cast<void>(sampler(pdg));
      if (is_stored(section::multiplicity) && is_stored(section::energy_fraction))
        static_cast<void>(moments(pdg));
      for (const Species& parent : info().particles) {
        if (is_product(pdg) && is_parent(parent.pdg)) static_cast<void>(decay_spectrum(pdg, parent.pdg));
      }
    }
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
  if (is_nucleon(pdg) && !photon_beam_) {
    throw Error(Fault::particle, "this file of the model ", info().name, " has no nucleons, and so no ",
                particle(pdg).name, " (", pdg, "); use the model 'sibyll' as this release ships it");
  }
  const bool is_known = photon_beam_ && find_particle(pdg) != nullptr;
  throw Error(Fault::particle, is_known ? "this model does not make the particle " : "unknown particle code ",
              pdg, "; ", info().name, " has ", listed(info().particles, [](int /*any*/) { return true; }));
}

const Species& Model::species(int pdg) const {
  check_particle(pdg);
  return info().particles[slot(pdg).id];
}

Model::Yields& Model::yields(int pdg) const {
  check_particle(pdg);
  return yields_[slot(pdg).id];
}

// Two neutrons' products and neutrons have sections of their own. The rest are mirror images of protons'.
template <class Held>
Terms<Held> Model::terms(int pdg, const auto& table_at, const auto& shares_at) const {
  const TermKey own{of_protons, pdg};
  if (!nuclei_) return table_at(own);
  if (find_particle(pdg) == nullptr) throw Error(Fault::unavailable, "nuclei make no ", species(pdg).name);
  const Particle& mirror = particle(particle(pdg).mirror);
  const bool is_stored = is_product(pdg) || file_->has({section::nn_spectrum, pdg});
  const TermKey other = is_stored ? TermKey{of_neutrons, pdg} : TermKey{of_protons, mirror.pdg};
  const double scale = is_stored ? 1 : mirror.mass / particle(pdg).mass;
  return {{{{&table_at(own), 1, shares_at(own)}, {&table_at(other), scale, shares_at(other)}}},
          nuclei_->weights(pdg)};
}

template <class Held>
Terms<Held> Model::stored_terms(int pdg, std::string_view YieldSections::* section) const {
  const bool needs_shares = section == &YieldSections::spectrum || section == &YieldSections::energy_fraction;
  return terms<Held>(
      pdg,
      [&](const TermKey& key) -> const Held& { return file_->get<Held>({key.sections.*section, key.pdg}); },
      [&](const TermKey& key) {
        return needs_shares ? &file_->forward_shares(key.sections, key.pdg) : nullptr;
      });
}

const Curve& Model::cross_section() const {
  if (const Curve* known = ready_cross_section()) return *known;
  const Curve& curve = nuclei_ ? nuclei_->cross_section : file_->get<Curve>({section::cross_section});
  cross_section_.store(&curve, std::memory_order_release);
  return curve;
}

const Spectrum& Model::spectrum(int pdg) const {
  Yields& held = yields(pdg);
  return held.spectrum.get([&] {
    Spectrum made(stored_terms<SpectrumTable>(pdg, &YieldSections::spectrum), kernels_);
    if (made.whole() == nullptr) made.use(held.merged.get([&] { return made.merged(); }));
    slot(pdg).spectrum.store(made.whole(), std::memory_order_release);
    return made;
  });
}

const Distribution& Model::distribution(int pdg) const {
  return yields(pdg).distribution.get([&] {
    const Distribution made(stored_terms<DistributionTable>(pdg, &YieldSections::distribution), kernels_);
    slot(pdg).distribution.store(made.plain(), std::memory_order_release);
    return made;
  });
}

const Moments& Model::moments(int pdg) const {
  return yields(pdg).moments.get([&] {
    return Moments{Moment(stored_terms<Curve>(pdg, &YieldSections::multiplicity)),
                   Moment(stored_terms<Curve>(pdg, &YieldSections::energy_fraction))};
  });
}

const Sampler& Model::sampler(int pdg) const {
  return yields(pdg).sampler.get([&] {
    const auto quantiles = terms<Quantiles>(
        pdg, [&](const TermKey& key) -> const Quantiles& { return file_->quantiles(key.sections, key.pdg); },
        [](const TermKey& /*key*/) { return nullptr; });
    return Sampler(quantiles, stored_terms<Curve>(pdg, &YieldSections::multiplicity), kernels_);
  });
}

const PhotonTable& Model::photon_table(int pdg) const {
  check_particle(pdg);
  const auto& table = file_->get<PhotonTable>({section::photon_spectrum, pdg, photon_beam().nucleon});
  if (photon_beam().weight > 0 && ready_photon_table(pdg) == nullptr)
    slot(pdg).photon_table.store(&table, std::memory_order_release);
  return table;
}

const Spectrum* Model::decay_spectrum(int pdg, int parent) const {
  check_particle(pdg);
  if (!is_product(pdg)) {
    throw Error(Fault::particle, "particle ", pdg, " is a hadron; the decay products are ",
                listed(info().particles, is_product));
  }
  if (!has(parent) || !is_parent(parent)) {
    throw Error(Fault::particle, "unknown parent ", parent, "; the parents are ",
                listed(info().particles, is_meson), ", and 22 for prompt photons");
  }
  const auto& part = yields(pdg).from_parents[slot(parent).id].get([&]() -> std::optional<Spectrum> {
    if (!file_->has({section::spectrum, pdg, parent})) return std::nullopt;
    const auto parts = terms<SpectrumTable>(
        pdg,
        [&](const TermKey& key) -> const SpectrumTable& {
          return file_->parent_part(key.sections, pdg, parent);
        },
        [&](const TermKey& key) { return &file_->parent_shares(key.sections, pdg, parent); });
    return Spectrum(parts, kernels_);
  });
  return part ? &*part : nullptr;
}

}  // namespace ppyield
