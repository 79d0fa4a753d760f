#include "tablegen/models/sophia/recipe.hpp"

#include <boost/math/interpolators/makima.hpp>

#include "common/particles.hpp"
#include "tablegen/models/registry.hpp"
#include "tablegen/models/sophia/events.hpp"
#include "tablegen/photon/curves.hpp"
#include "tablegen/photon/decays.hpp"
#include "tablegen/photon/slice.hpp"

namespace ppyield {
namespace {

constexpr std::string_view sophia_file = "sophia.csv";
constexpr Range sophia_energies{0.152, 1e8};  // eps_r in GeV

constexpr double hadron_soft_low = 0.3;
constexpr double hadron_soft_high = 0.03;
/// A nucleon that only diffracts keeps all but about 1 GeV / eps_r of its energy. That peak is spread over
/// a fraction of this share.
constexpr double leading_soft_high = 3e-3;

/// GeV: the least mass that goes with a hadron which a photon makes of a proton.
double recoil_from_proton(int pdg) {
  using namespace mass;
  switch (pdg) {
    case code::pi_plus:
      return neutron;
    case -code::pi_plus:
      return proton + charged_pion;
    case code::pi_zero:
      return proton;
    case code::k_plus:
      return lambda;
    case code::k_zero:
      return sigma_plus;
    case -code::k_plus:
    case -code::k_zero:
      return proton + charged_kaon;
    case code::proton:
      return neutral_pion;
    case code::neutron:
      return charged_pion;
    case -code::proton:
      return 2 * proton;
    default:
      return proton + neutron;
  }
}

/// A neutron's recoils are those of the mirror images, but for the masses of the nucleons that remain alone.
double recoil_of(int pdg, int beam) {
  if (beam == code::proton) return recoil_from_proton(pdg);
  if (pdg == code::pi_zero) return mass::neutron;
  return pdg == -code::pi_plus ? mass::proton : recoil_from_proton(particle(pdg).mirror);
}

/// The table starts at the threshold, or at the last energy at which the particle was not yet seen.
CountFit hadron_counts(const Particle& hadron, int beam, const SophiaEvents& events) {
  constexpr double clearance = 1 + 1e-4;
  CountFit fit{{.beam_mass = particle(beam).mass,
                .mass = hadron.mass,
                .recoil = recoil_of(hadron.pdg, beam),
                .soft_low = hadron_soft_low,
                .soft_high = hadron.baryon_number > 0 ? leading_soft_high : hadron_soft_high},
               sophia_energies,
               events.samples(hadron.pdg)};
  fit.chart.prepare();
  const auto seen =
      std::ranges::find_if(fit.samples, [](const ShareCounts& each) { return !each.counts.empty(); });
  if (seen != fit.samples.begin()) fit.energies.low = std::prev(seen)->eps_r;
  fit.energies.low = std::max(fit.energies.low, clearance * fit.chart.threshold);
  std::erase_if(fit.samples, [&](const ShareCounts& each) { return each.eps_r <= fit.energies.low; });
  return fit;
}

void add_fits(Workshop& workshop, int beam, const std::map<int, CountFit>& fits) {
  std::vector<Workshop::Job<PhotonTable>> jobs;
  jobs.reserve(fits.size());
  for (const auto& entry : fits) {
    jobs.push_back({{section::photon_spectrum, entry.first, beam},
                    [&] { return entry.second.table(); },
                    [&](const PhotonTable& table) { return entry.second.misfit(table); }});
  }
  workshop.add_all(jobs);
}

/// Interpolates the logarithms of the cross section and of the distance from the threshold.
std::function<double(double)> cross_section_of(const SophiaEvents& events) {
  std::vector<double> distances, values;
  for (const auto& [eps_r, sigma] : events.cross_sections) {
    distances.push_back(std::log(eps_r - sophia_energies.low));
    values.push_back(std::log(sigma));
  }
  const Range known{distances.front(), distances.back()};
  return [known, spline = boost::math::interpolators::makima(std::move(distances), std::move(values))](
             double eps_r) {
    return std::exp(spline(std::clamp(std::log(eps_r - sophia_energies.low), known.low, known.high)));
  };
}

void add_beam(Workshop& workshop, int beam, const SophiaEvents& events) {
  const auto table_of = [&](int pdg) {
    return &workshop.get<PhotonTable>({section::photon_spectrum, pdg, beam});
  };
  std::map<int, CountFit> hadrons;
  for (const Particle& row : particle_table) {
    if (row.role == Role::meson || row.role == Role::nucleon)
      hadrons[row.pdg] = hadron_counts(row, beam, events);
  }
  add_fits(workshop, beam, hadrons);

  std::map<int, const PhotonTable*> parents;
  for (const Particle& meson : mesons) parents[meson.pdg] = table_of(meson.pdg);
  std::map<int, CountFit> products;
  for (const Particle& row : decay_products)
    products[row.pdg] = decay_counts(row.pdg, parents, events.samples(row.pdg));
  add_fits(workshop, beam, products);

  const auto inelasticity = [&](double eps_r) {
    double kept = 0;
    for (const int pdg : {code::proton, code::neutron})
      for_each_share(*table_of(pdg), eps_r, [&](double x, double number) { kept += x * number; });
    return 1 - kept;
  };
  add_photon_curves(workshop, beam, {sophia_energies, cross_section_of(events), inelasticity});
}

}  // namespace

ModelRecipe sophia_recipe() {
  const std::string_view bytes = embedded_file(sophia_file);
  return {.name = "sophia",
          .citation =
              "A fit to SOPHIA 2.0, A. Muecke, R. Engel, J. P. Rachen, R. J. Protheroe and T. Stanev (2000), "
              "Comput. Phys. Commun. 124, 290",
          .range = energies_among_photons,
          .fitted = energies_among_photons,
          .inputs = {{std::string(sophia_file), checksum(bytes)}},
          .target = no_nucleons,
          .add_tables = [bytes](Workshop& workshop) {
            for (const auto& [beam, events] : parse_sophia_events(bytes, std::string(sophia_file)))
              add_beam(workshop, beam, events);
          }};
}

}  // namespace ppyield
