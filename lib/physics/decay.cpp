#include "lib/physics/decay.hpp"

#include <algorithm>
#include <array>
#include <numbers>
#include <numeric>

#include "common/particles.hpp"
#include "lib/base/expect.hpp"
#include "lib/numerics/matched_rule.hpp"
#include "lib/numerics/quadrature.hpp"

namespace ppyield {
namespace {

/// Nodes from 0 to `top`, logarithmic towards 0, where a massless daughter's spectrum is a power law.
template <class Visit>
void for_each_massless_node(double top, const Visit& visit) {
  const auto at = [&](double t, double weight) { visit(top * std::exp(t), top * std::exp(t) * weight); };
  for_each_gauss_node<7>(-14, -2, 120, at);
  for_each_gauss_node<7>(-2, 0, 200, at);
}

/// V-A with f+ constant and f- = 0, up to a factor: 2 (P.l)(P.nu) - P^2 l.nu with P = p_K + p_pi.
double semileptonic_weight(double M, const std::array<double, 3>& m, const std::array<double, 3>& E) {
  const double pion_deficit = (square(M) + square(m[0]) - square(m[1])) / (2 * M) - E[0];
  return M * (2 * E[1] * E[2] - M * pion_deficit) + square(m[1]) * (pion_deficit / 4 - E[2]);
}

/// The projection of the Dalitz plot on the energy of daughter i, normalised to 1.
Lines three_body_energies(double M, const std::array<double, 3>& m, size_t i) {
  const bool semileptonic = m[2] == 0;
  const size_t j = (i + 1) % 3;
  const size_t k = (i + 2) % 3;
  Lines lines;
  const auto add = [&](double energy, double width) {
    // In the frame of the other two, j has the energy E* and the momentum p*; boost them back.
    const double pair_mass_squared = square(M) + square(m[i]) - 2 * M * energy;
    const double energy_share = (pair_mass_squared + square(m[j]) - square(m[k])) / (2 * pair_mass_squared);
    const double momentum_share =
        std::sqrt(std::max(0.0, square(energy_share) - square(m[j]) / pair_mass_squared));
    const double middle = (M - energy) * energy_share;
    const double reach = std::sqrt(square(energy) - square(m[i])) * momentum_share;
    lines.push_back({energy, width * integrate<7>(middle - reach, middle + reach, 1, [&](double other) {
                               std::array<double, 3> E{};
                               E[i] = energy;
                               E[j] = other;
                               E[k] = M - energy - other;
                               return semileptonic ? std::max(0.0, semileptonic_weight(M, m, E)) : 1.0;
                             })});
  };
  const double top = (square(M) + square(m[i]) - square(m[j] + m[k])) / (2 * M);
  if (m[i] == 0) {
    for_each_massless_node(top, add);
  } else {
    // The cosine takes up the square roots at both ends.
    const double half = (top - m[i]) / 2;
    for_each_gauss_node<7>(0, std::numbers::pi, 16, [&](double t, double weight) {
      add(m[i] + half * (1 - std::cos(t)), half * std::sin(t) * weight);
    });
  }
  const double total = std::accumulate(lines.begin(), lines.end(), 0.0,
                                       [](double sum, const Line& l) { return sum + l.weight; });
  for (Line& line : lines) line.weight /= total;
  return lines;
}

/// A muon's electron and its neutrino of the muon's kind have Michel's spectrum. Its asymmetry A depends on
/// the energy, so it is split into the polarisations +1 and -1, in the shares (1 + A) / 2 and (1 - A) / 2.
Lines muon_energies(int daughter, double polarisation) {
  const bool is_michel = std::abs(daughter) != code::nu_e;
  Lines lines;
  for_each_massless_node(1, [&](double x, double width) {
    const double density = is_michel ? 2 * square(x) * (3 - 2 * x) : 12 * square(x) * (1 - x);
    const double asymmetry = is_michel ? (1 - 2 * x) / (3 - 2 * x) : 1;
    lines.push_back({x * mass::muon / 2, density * width * (1 + polarisation * asymmetry) / 2});
  });
  return lines;
}

/// A continuum joins that of the same daughter from an earlier channel.
void add_daughter(Daughter daughter, double share, std::vector<Daughter>& all) {
  Lines& lines = daughter.energies;
  std::erase_if(lines, [](const Line& line) { return line.weight <= 0; });
  for (Line& line : lines) line.weight *= share;
  const auto earlier = std::ranges::find_if(all, [&](const Daughter& other) {
    return other.pdg == daughter.pdg && other.polarisation == daughter.polarisation &&
           other.energies.size() > 1 && lines.size() > 1;
  });
  if (earlier != all.end()) {
    earlier->energies.insert(earlier->energies.end(), lines.begin(), lines.end());
  } else if (!lines.empty()) {
    all.push_back(std::move(daughter));
  }
}

int daughter_code(const Particle& parent, const Channel& channel, size_t i) {
  return parent.pdg > 0 ? channel.daughters[i] : antiparticle_of(channel.daughters[i]);
}

void add_decays(const Particle& parent, double share, std::vector<Daughter>& all) {
  double total = 0;
  for (const Channel& channel : parent.channels) total += channel.percent;
  const double M = parent.mass;
  for (const Channel& channel : parent.channels) {
    const double branching = share * channel.percent / total;
    std::array<double, 3> m{};
    for (size_t i = 0; i < channel.size(); ++i) m[i] = particle(channel.daughters[i]).mass;
    for (size_t i = 0; i < channel.size(); ++i) {
      const int pdg = daughter_code(parent, channel, i);
      if (channel.size() == 1) {
        add_decays(particle(pdg), branching, all);
      } else if (channel.size() == 2) {
        const Line line{(square(M) + square(m[i]) - square(m[1 - i])) / (2 * M), 1};
        add_daughter({pdg, std::abs(pdg) == code::muon ? 1.0 : 0.0, {line}}, branching, all);
      } else if (std::abs(parent.pdg) == code::muon) {
        for (const double sign : {1, -1}) add_daughter({pdg, sign, muon_energies(pdg, sign)}, branching, all);
      } else {
        add_daughter({pdg, 0, three_body_energies(M, m, i)}, branching, all);
      }
    }
  }
}

}  // namespace

std::vector<Daughter> daughters(int parent) {
  std::vector<Daughter> all;
  add_decays(particle(parent), 1, all);
  for (Daughter& daughter : all) std::ranges::sort(daughter.energies, {}, &Line::energy);
  return all;
}

bool leads_to(int parent, int product) {
  const Particle& row = particle(parent);
  for (const Channel& channel : row.channels) {
    for (size_t i = 0; i < channel.size(); ++i) {
      if (leads_to(daughter_code(row, channel, i), product)) return true;
    }
  }
  return parent == product;
}

bool has_time_to_cool(int pdg) {
  return particle(pdg).lifetime > 0 ||
         std::ranges::any_of(particle(pdg).channels, [](const Channel& channel) {
           return channel.size() == 1 && has_time_to_cool(channel.daughters[0]);
         });
}

Lines condense(const Lines& spectrum, const PanelWidths& widths) {
  PPYIELD_EXPECT(std::ranges::is_sorted(spectrum, {}, &Line::energy));
  constexpr double narrowest_pair = 1e-7;  // of the energy
  Lines rule;
  double depth = 0;
  for (auto end = spectrum.end(); end != spectrum.begin();) {
    depth += std::clamp(depth * widths.growth, widths.finest, widths.widest * std::exp2(depth / 3));
    const double lowest = spectrum.back().energy * std::exp(-depth);
    const auto begin = std::ranges::lower_bound(spectrum.begin(), end, lowest, {}, &Line::energy);
    for_each_matched_node<Line>({begin, end}, &Line::energy, &Line::weight, narrowest_pair * lowest,
                                [&](double energy, double weight) { rule.push_back({energy, weight}); });
    end = begin;
  }
  std::ranges::reverse(rule);
  return rule;
}

}  // namespace ppyield
