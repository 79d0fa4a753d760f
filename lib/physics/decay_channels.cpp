#include "lib/physics/decay_channels.hpp"

#include <array>
#include <numbers>
#include <numeric>

#include "lib/numerics/arithmetic.hpp"
#include "lib/numerics/quadrature.hpp"
#include "lib/physics/particles.hpp"

namespace ppyield {
namespace {

using namespace code;

/// A semileptonic channel lists its pion, its charged lepton and its neutrino, in that order.
struct Channel {
  double percent;
  std::vector<int> daughters;
};

/// Of the positive and the neutral mesons. The PDG code of a positive lepton is negative.
std::vector<Channel> channels(int parent) {
  switch (parent) {
    case pi_zero:
      return {{100, {photon, photon}}};
    case pi_plus:
      return {{100, {-muon, nu_mu}}};
    case k_plus:
      return {{63.56, {-muon, nu_mu}},
              {20.67, {pi_plus, pi_zero}},
              {5.583, {pi_plus, pi_plus, -pi_plus}},
              {5.07, {pi_zero, -electron, nu_e}},
              {3.352, {pi_zero, -muon, nu_mu}},
              {1.760, {pi_plus, pi_zero, pi_zero}}};
    case k_short:
      return {{69.20, {pi_plus, -pi_plus}}, {30.69, {pi_zero, pi_zero}}};
    case k_long:
      return {{40.55 / 2, {-pi_plus, -electron, nu_e}}, {40.55 / 2, {pi_plus, electron, -nu_e}},
              {27.04 / 2, {-pi_plus, -muon, nu_mu}},    {27.04 / 2, {pi_plus, muon, -nu_mu}},
              {19.52, {pi_zero, pi_zero, pi_zero}},     {12.54, {pi_plus, -pi_plus, pi_zero}}};
    default:
      throw Error(Fault::particle, "particle ", parent, " has no decay channels");
  }
}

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
Lines three_body_energies(double M, const std::vector<int>& codes, size_t i) {
  const std::array<double, 3> m{mass_of(codes[0]), mass_of(codes[1]), mass_of(codes[2])};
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

void add_daughters(int parent, double share, std::vector<Daughter>& all) {
  const std::vector<Channel> list = channels(std::abs(parent));
  const double total = std::accumulate(list.begin(), list.end(), 0.0,
                                       [](double sum, const Channel& c) { return sum + c.percent; });
  const double M = mass_of(parent);
  for (const auto& [percent, codes] : list) {
    for (size_t i = 0; i < codes.size(); ++i) {
      const bool two_body = codes.size() == 2;
      Lines energies =
          two_body
              ? Lines{{(square(M) + square(mass_of(codes[i])) - square(mass_of(codes[1 - i]))) / (2 * M), 1}}
              : three_body_energies(M, codes, i);
      for (Line& line : energies) line.weight *= share * percent / total;
      const bool conjugate = parent < 0 && codes[i] != pi_zero;
      all.push_back(
          {conjugate ? -codes[i] : codes[i], two_body && std::abs(codes[i]) == muon, std::move(energies)});
    }
  }
}

}  // namespace

double mass_of(int pdg) {
  if (std::abs(pdg) == muon) return mass::muon;
  return pdg == k_short || pdg == k_long ? mass::neutral_kaon : particle(pdg).mass;
}

std::vector<Daughter> daughters(int parent) {
  std::vector<Daughter> all;
  if (std::abs(parent) == k_zero) {
    add_daughters(k_short, 0.5, all);
    add_daughters(k_long, 0.5, all);
  } else {
    add_daughters(parent, 1, all);
  }
  return all;
}

std::vector<MuonLine> muon_decay(int muon_code, int product) {
  // mu- makes e-, anti-nu_e and nu_mu.
  const int of_negative = muon_code == muon ? product : -product;
  const bool michel = of_negative == electron || of_negative == nu_mu;
  std::vector<MuonLine> lines;
  if (!michel && of_negative != -nu_e) return lines;
  for_each_massless_node(1, [&](double x, double width) {
    const double density = michel ? 2 * square(x) * (3 - 2 * x) : 12 * square(x) * (1 - x);
    lines.push_back({{x * mass::muon / 2, density * width}, michel ? (1 - 2 * x) / (3 - 2 * x) : 1});
  });
  return lines;
}

}  // namespace ppyield
