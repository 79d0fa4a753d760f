#include "lib/model/model.hpp"

#include <functional>

#include "lib/physics/particles.hpp"

namespace ppyield {
namespace {

/// For a message: the codes and names of the particles that are `wanted`.
std::string listed(const std::vector<Species>& particles, const auto& wanted) {
  std::string list;
  for (const Species& species : particles) {
    if (wanted(species)) list += text(list.empty() ? "" : ", ", species.pdg, " (", species.name, ")");
  }
  return list;
}

bool is_massless(const Species& species) { return species.mass == 0; }

}  // namespace

Model::Model(std::string bytes, std::string origin, const Kernels& kernels)
    : kernels_(kernels),
      file_(std::make_shared<const TableFile>(std::move(bytes), std::move(origin), kernels)),
      name_(info().name) {
  assign_slots();
}

Model::Model(const Model& parent, const Composition& beam, const Composition& target)
    : kernels_(parent.kernels_), file_(parent.file_), name_(info().name) {
  if (!file_->has({section::pn_inelastic})) {
    throw Error(Fault::unavailable, "this file of the model ", name_,
                " has no tables for nuclei; use the model 'sibyll', or make a fitted model anew with "
                "ppyield-tablegen");
  }
  if (!beam.is_one_proton() || !target.is_one_proton()) {
    nuclei_ = Nuclei::of(*file_, beam, target);
    name_ += text(" (", beam.name, " on ", target.name, ")");
  }
  assign_slots();
}

void Model::assign_slots() {
  yields_ = std::vector<Yields>(info().particles.size());
  for (unsigned id = 0; const Species& species : info().particles) {
    Slot& free = slot(species.pdg);
    free.pdg = species.pdg;
    free.id = id;
    yields_[id++].shares = decltype(Yields::shares)(is_massless(species) ? yields_.size() : 0);
  }
}

void Model::preload() const {
  preloaded_.get([&] {
    file_->preload();
    for (const Species& species : info().particles) {
      const int pdg = species.pdg;
      const auto is_stored = [&](std::string_view name) { return file_->has({name, pdg}); };
      if (is_stored(section::spectrum)) static_cast<void>(spectrum(pdg));
      if (is_stored(section::distribution)) {
        static_cast<void>(distribution(pdg));
        static_cast<void>(sampler(pdg));
      }
      if (is_stored(section::multiplicity) && is_stored(section::energy_fraction))
        static_cast<void>(moments(pdg));
      for (const Species& parent : info().particles) {
        if (is_massless(species) && (!is_massless(parent) || parent.pdg == code::photon))
          static_cast<void>(decay_spectrum(pdg, parent.pdg));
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
  throw Error(Fault::particle, "unknown particle code ", pdg, "; ", info().name, " has ",
              listed(info().particles, [](const Species& /*any*/) { return true; }));
}

const Species& Model::species(int pdg) const {
  check_particle(pdg);
  return info().particles[slot(pdg).id];
}

Model::Yields& Model::yields(int pdg) const {
  check_particle(pdg);
  return yields_[slot(pdg).id];
}

std::array<Model::Source, 2> Model::sources(int pdg) const {
  const Source own{of_protons, pdg};
  if (is_massless(species(pdg))) return {own, {of_neutrons, pdg}};
  if (find_particle(pdg) == nullptr)
    throw Error(Fault::unavailable, "nuclei make pions, kaons and what they decay to, but no ",
                species(pdg).name);
  return {own, {of_protons, mirror_of(pdg), particle(mirror_of(pdg)).mass / species(pdg).mass}};
}

template <class Held>
std::array<Term<Held>, 2> Model::terms(int pdg, std::string_view YieldSections::* section) const {
  std::array<Term<Held>, 2> found;
  std::ranges::transform(sources(pdg), found.begin(), [&](const Source& source) {
    return Term<Held>{&file_->get<Held>({source.sections.*section, source.pdg}), source.scale};
  });
  return found;
}

std::array<const ForwardShares*, 2> Model::forward_shares(int pdg) const {
  const auto [first, second] = sources(pdg);
  return {&file_->forward_shares(first.sections, first.pdg),
          &file_->forward_shares(second.sections, second.pdg)};
}

const Curve& Model::cross_section() const {
  return nuclei_ ? nuclei_->cross_section : file_->get<Curve>({section::cross_section});
}

const Spectrum& Model::spectrum(int pdg) const {
  Yields& held = yields(pdg);
  return held.spectrum.get([&] {
    Spectrum made =
        nuclei_
            ? Spectrum({terms<SpectrumTable>(pdg, &YieldSections::spectrum), nuclei_->weights(pdg), kernels_},
                       forward_shares(pdg))
            : Spectrum(file_->get<SpectrumTable>({section::spectrum, pdg}), kernels_);
    if (nuclei_) made.use(held.merged.get([&] { return made.merged(); }));
    slot(pdg).spectrum.store(made.whole(), std::memory_order_release);
    return made;
  });
}

const Distribution& Model::distribution(int pdg) const {
  return yields(pdg).distribution.get([&]() -> Distribution {
    if (nuclei_)
      return {terms<DistributionTable>(pdg, &YieldSections::distribution), nuclei_->weights(pdg), kernels_};
    const auto& table = file_->get<DistributionTable>({section::distribution, pdg});
    slot(pdg).distribution.store(&table, std::memory_order_release);
    return {table, kernels_};
  });
}

const Moments& Model::moments(int pdg) const {
  return yields(pdg).moments.get([&]() -> Moments {
    if (!nuclei_)
      return {{{{&file_->get<Curve>({section::multiplicity, pdg})}}},
              {{{&file_->get<Curve>({section::energy_fraction, pdg})}}}};
    return {terms<Curve>(pdg, &YieldSections::multiplicity),
            terms<Curve>(pdg, &YieldSections::energy_fraction), &nuclei_->weights(pdg), forward_shares(pdg)};
  });
}

const Sampler& Model::sampler(int pdg) const {
  return yields(pdg).sampler.get([&]() -> Sampler {
    if (!nuclei_) return {kernels_, {{{&file_->quantiles(of_protons, pdg)}}}};
    std::array<Term<Quantiles>, 2> found;
    std::ranges::transform(sources(pdg), found.begin(), [&](const Source& source) {
      return Term<Quantiles>{&file_->quantiles(source.sections, source.pdg), source.scale};
    });
    return {kernels_, found, terms<Curve>(pdg, &YieldSections::multiplicity), &nuclei_->weights(pdg)};
  });
}

std::optional<Spectrum> Model::make_share(int pdg, int parent) const {
  const SectionKey own{section::spectrum, pdg, parent};
  if (!file_->has(own)) return std::nullopt;
  if (!nuclei_) return Spectrum(file_->get<SpectrumTable>(own), kernels_);
  const TableFile::ParentPart& first = file_->parent_part(of_protons, pdg, parent);
  const TableFile::ParentPart& second = file_->parent_part(of_neutrons, pdg, parent);
  return Spectrum({{{{first.spectrum}, {second.spectrum}}}, nuclei_->weights(pdg), kernels_},
                  {&first.shares, &second.shares});
}

const Spectrum* Model::decay_spectrum(int pdg, int parent) const {
  if (!is_massless(species(pdg))) {
    throw Error(Fault::particle, "particle ", pdg, " is a hadron; the decay products are ",
                listed(info().particles, is_massless));
  }
  if (!has(parent) || (parent != code::photon && is_massless(species(parent)))) {
    throw Error(Fault::particle, "unknown parent ", parent, "; the parents are ",
                listed(info().particles, std::not_fn(is_massless)), ", and 22 for prompt photons");
  }
  const auto& share = yields(pdg).shares[slot(parent).id].get([&] { return make_share(pdg, parent); });
  return share ? &*share : nullptr;
}

}  // namespace ppyield
