#include "tablegen/decay/products.hpp"

#include "lib/yield/weighted_sum.hpp"
#include "tablegen/decay/line_yield.hpp"
#include "tablegen/decay/rest_frame.hpp"
#include "tablegen/grids/centre_grids.hpp"
#include "tablegen/grids/product_grids.hpp"

namespace ppyield {
namespace {

/// The tables of the lines, from which the products are summed, are tighter than the products' own. The
/// errors of a distribution's lines lie at kinks and mostly average out in the sum.
constexpr Tolerance line_spectrum_tolerance{promise::spectrum.relative / 4, promise::spectrum.floor / 4};
constexpr Tolerance line_distribution_tolerance = promise::product_distribution;

/// Near its threshold a parent is slow, and its line so sharp that the copies must lie closer: a tenth of its
/// greatest rapidity apart. From `fast_rapidity` on the usual rules serve.
constexpr double widest_dense_panel = 0.08;
constexpr double panels_per_rapidity = 10;
constexpr int dense_rules = 6;
constexpr double fast_rapidity = 2.5;

/// A chain whose least z is under this counts as having no lower limit.
constexpr double negligible_z = 1e-3;

/// A meson's tables, and those of its line. Prompt photons are their own line.
struct Parent {
  Particle particle;
  const SpectrumTable* spectrum;
  const DistributionTable* distribution;
  const Curve* multiplicity;  ///< divides the line's distribution, which then varies slowly with Ep
  SpectrumTable line_spectrum;
  DistributionTable line_distribution;

  [[nodiscard]] bool is_prompt() const { return particle.pdg == code::photon; }
  [[nodiscard]] double scale(double Ep) const { return is_prompt() ? 1 : (*multiplicity)(Ep); }
};

/// One parent's chain to one product. The lines' energies are z = 2 E* / m.
struct Chain {
  const Parent* parent;
  int decaying;  ///< the parent's code, or for neutrons its mirror image's
  Range z;
  Lines fine;
  Lines coarse;
  std::vector<Lines> dense{};  ///< with panels of `widest_dense_panel`, half that, and so on

  /// The copies that make secondaries of the energy E, from `usual` or from a denser rule.
  [[nodiscard]] std::span<const Line> copies(const Lines& usual, double Ep, double E) const {
    const SpectrumTable& line = parent->line_spectrum;
    const auto* chart = line.top.centre();
    if (chart == nullptr || parent->is_prompt()) return usual;
    if (Ep < line.first_yield()) return {};
    const double rapidity =
        std::asinh(std::sqrt(chart->reaction.greatest_momentum_squared(Ep)) / parent->particle.mass);
    const double halvings = std::ceil(std::log2(panels_per_rapidity * widest_dense_panel / rapidity));
    const Lines& rule = rapidity > fast_rapidity
                            ? usual
                            : dense[std::min(static_cast<size_t>(std::max(halvings, 0.0)), dense.size() - 1)];
    const Range limits = line.limits(Ep);
    return {std::ranges::lower_bound(rule, E / limits.high, {}, &Line::energy),
            std::ranges::upper_bound(rule, E / limits.low, {}, &Line::energy)};
  }
};

std::vector<Lineage> lineages_of(std::span<const Chain> chains) {
  std::vector<Lineage> lineages;
  for (const Chain& chain : chains) lineages.push_back({chain.parent->spectrum, chain.z});
  return lineages;
}

Plan<SpectrumTable> spectrum_plan(std::span<const Lineage> lineages, const Tolerance& tolerance,
                                  Original original, Original careful = nullptr) {
  return {{.original = std::move(original),
           .careful = std::move(careful),
           .careful_probes = 200,
           .probes_per_node = 1,
           .tame_tails = true},
          product_spectrum_grids(lineages, tolerance)};
}

Plan<DistributionTable> distribution_plan(std::span<const Lineage> lineages, const DistributionTable& meson,
                                          const Tolerance& tolerance, Original original, Original careful) {
  return {{.original = std::move(original),
           .careful = std::move(careful),
           .careful_probes = 300,
           .probes_per_node = 0.3,
           .tame_tails = true},
          product_distribution_grids(lineages, tolerance, meson.top.minus_limit())};
}

Parent tabulate_line(const Workshop& workshop, const Kernels& kernels, const Particle& meson) {
  const auto& spectrum = workshop.get<SpectrumTable>({section::spectrum, meson.pdg});
  const auto& distribution = workshop.get<DistributionTable>({section::distribution, meson.pdg});
  const auto& multiplicity = workshop.get<Curve>({section::multiplicity, meson.pdg});
  const auto with_effort = [&](int effort) {
    return [&, effort](const Point& p) {
      return line_distribution(distribution, kernels, p.Ep, p.E, p.r, effort) / multiplicity(p.Ep);
    };
  };
  const std::array lineage{Lineage{&spectrum, {1, 1}}};
  return {meson,
          &spectrum,
          &distribution,
          &multiplicity,
          workshop.make_shortcut(
              text("spectrum of a decay line of ", meson.name),
              spectrum_plan(lineage, line_spectrum_tolerance,
                            [&](const Point& p) { return line_spectrum(spectrum, kernels, p.Ep, p.E); })),
          workshop.make_shortcut(text("distribution of a decay line of ", meson.name),
                                 distribution_plan(lineage, distribution, line_distribution_tolerance,
                                                   with_effort(1), with_effort(2)))};
}

std::vector<Chain> chains_to(int product, std::span<const Parent> parents, bool mirrored) {
  std::vector<Chain> chains;
  for (const Parent& parent : parents) {
    if (parent.is_prompt()) {
      if (product == code::photon) chains.push_back({&parent, code::photon, {0, 1}, {{1, 1}}, {{1, 1}}});
      continue;
    }
    const int decaying = mirrored ? parent.particle.mirror : parent.particle.pdg;
    Lines lines = rest_frame_spectrum(decaying, product);
    if (lines.empty()) continue;
    for (Line& line : lines) line.energy = std::min(1.0, 2 * line.energy / parent.particle.mass);
    const double least = lines.front().energy > negligible_z ? lines.front().energy : 0;
    chains.push_back({&parent,
                      decaying,
                      {least, lines.back().energy},
                      condense(lines, {2e-3, 0.25, 0.1}),
                      condense(lines, {2e-2, 0.7, 0.25})});
    for (int halvings = 0; halvings < dense_rules; ++halvings) {
      const double panel = std::ldexp(widest_dense_panel, -halvings);
      chains.back().dense.push_back(condense(lines, {std::min(panel, 2e-3), 0.25, panel}));
    }
  }
  return chains;
}

/// The sum over the chains' scaled copies of their parents' lines, whose yield is `line(parent, E)`.
template <class LineYield>
double sum_of_copies(std::span<const Chain> chains, const Point& p, const LineYield& line) {
  double sum = 0;
  for (const Chain& chain : chains) {
    for (const auto& [z, weight] : chain.copies(chain.fine, p.Ep, p.E))
      sum += weight / z * line(*chain.parent, p.E / z);
  }
  return sum;
}

void add_spectrum(Workshop& workshop, const Kernels& kernels, const SectionKey& key,
                  std::span<const Chain> chains) {
  const auto from_tables = [&](const Point& p) {
    double sum = 0;
    for (const Chain& chain : chains) {
      SpectrumSum copies({chain.parent->line_spectrum, kernels});
      for (const auto& [z, weight] : chain.copies(chain.fine, p.Ep, p.E))
        copies.add({p.Ep, p.E / z}, weight / z);
      sum += copies.take();
    }
    return sum;
  };
  const auto from_mesons = [&](const Point& p) {
    return sum_of_copies(chains, p, [&](const Parent& parent, double E) {
      return parent.is_prompt() ? (*parent.spectrum)(p.Ep, E)
                                : line_spectrum(*parent.spectrum, kernels, p.Ep, E);
    });
  };
  workshop.add(key, spectrum_plan(lineages_of(chains), promise::spectrum, from_tables, from_mesons));
}

void add_distribution(Workshop& workshop, const Kernels& kernels, const SectionKey& key,
                      std::span<const Chain> chains) {
  const auto from_tables = [&](const Point& p) {
    double sum = 0;
    for (const Chain& chain : chains) {
      if (p.Ep < chain.parent->line_distribution.first_yield()) continue;
      OnShellSum copies({chain.parent->line_distribution, kernels});
      for (const auto& [z, weight] : chain.copies(chain.coarse, p.Ep, p.E))
        copies.add({p.Ep, p.E / z, p.minus() / z}, weight / z);
      sum += copies.take() * chain.parent->scale(p.Ep);
    }
    return sum;
  };
  const auto from_mesons = [&](const Point& p) {
    return sum_of_copies(chains, p, [&](const Parent& parent, double E) {
      return parent.is_prompt() ? parent.distribution->on_shell(p.Ep, E, 2 * E * p.r / (1 + p.r))
                                : line_distribution(*parent.distribution, kernels, p.Ep, E, p.r, 1);
    });
  };
  Plan<DistributionTable> plan = distribution_plan(
      lineages_of(chains), *chains.front().parent->distribution,
      key.name == section::distribution ? promise::product_distribution : promise::rough_distribution,
      from_tables, from_mesons);
  plan.parts = coarser_in_tails(std::move(plan.parts));
  // The lines were probed far more densely against the mesons than the sum can be.
  double& inherited = plan.originals.inherited_error;
  for (const Chain& chain : chains)
    inherited = std::max(inherited, chain.parent->line_distribution.measured_error());
  workshop.add(key, std::move(plan));
}

/// What neutrons' pions decay to is the mirror image of protons', so only their kaons' shares get tables.
void add_products(Workshop& workshop, const Kernels& kernels, std::span<const Parent> parents,
                  bool mirrored) {
  const YieldSections& sections = mirrored ? of_neutrons : of_protons;
  for (const Particle& product : decay_products) {
    const std::vector<Chain> chains = chains_to(product.pdg, parents, mirrored);
    for (const Chain& chain : chains) {
      if (mirrored ? !has_mirrored_decays(chain.decaying) : !chain.parent->is_prompt())
        add_spectrum(workshop, kernels, {sections.spectrum, product.pdg, chain.decaying}, {&chain, 1});
    }
    add_spectrum(workshop, kernels, {sections.spectrum, product.pdg}, chains);
    add_distribution(workshop, kernels, {sections.distribution, product.pdg}, chains);
    workshop.add_moments(sections, product.pdg);
  }
}

}  // namespace

void add_decay_products(Workshop& workshop) {
  const Kernels kernels = best_kernels();
  std::vector<Parent> parents;
  for (const Particle& row : particle_table) {
    if (row.decays() && workshop.has({section::spectrum, row.pdg}))
      parents.push_back(tabulate_line(workshop, kernels, row));
  }
  const SectionKey prompt{section::distribution, code::photon, code::photon};
  if (workshop.has(prompt)) {
    const auto& spectrum = workshop.get<SpectrumTable>({section::spectrum, code::photon, code::photon});
    const auto& distribution = workshop.get<DistributionTable>(prompt);
    parents.push_back({particle(code::photon), &spectrum, &distribution, nullptr, spectrum, distribution});
  }
  add_products(workshop, kernels, parents, false);
  if (workshop.has({section::pn_inelastic})) add_products(workshop, kernels, parents, true);
  workshop.remove(prompt);
}

}  // namespace ppyield
