// Nucleons among isotropic photons: against the reference tables, and against plain sums of lookups.
#include "tablegen/models/bethe-heitler/formulas.hpp"
#include "tests/support/photons.hpp"
#include "tests/support/sweeps.hpp"

using namespace support;

namespace {

constexpr double lepton_mass = ppyield::mass::electron;

constexpr double light_speed_millibarn = 2.99792458e10 * 1e-27;  // cm^3 / s

/// The collisions of one nucleon, as (c / 2 gamma^2) times the integral of eps_r sigma I(eps_r / 2 gamma),
/// where I(e) is the integral of n / eps^2 from e upwards. The library averages over the angles first
/// instead.
class PlainCollisions {
 public:
  PlainCollisions(const Photons& photons, double mass, double threshold)
      : photons_(photons), mass_(mass), threshold_(threshold), above_(photons.eps.size()) {
    for (size_t i = above_.size() - 1; i-- > 0;) above_[i] = above_[i + 1] + in_cell(i, photons.eps[i]);
  }

  /// Their eps_r, and how many there are per second near each.
  [[nodiscard]] std::array<Numbers, 2> of(double Ep) const {
    constexpr int steps = 1600;
    const double gamma = Ep / mass_;
    const double reach = std::min(1e8, 2 * gamma * photons_.eps.back()) - threshold_;
    if (reach <= 0) return {};
    const double soft = 0.05 * std::min(reach, threshold_);
    const double step = std::log1p(reach / soft) / steps;
    Numbers all_eps_r, rates;
    for (int i = 0; i < steps; ++i) {
      const double distance = soft * std::exp(step * (i + 0.5));
      const double eps_r = threshold_ + distance - soft;
      all_eps_r.push_back(eps_r);
      rates.push_back(light_speed_millibarn / (2 * gamma * gamma) * eps_r *
                      value_of(ppy_photon_cross_section, eps_r) * above(eps_r / (2 * gamma)) * distance *
                      step);
    }
    return {all_eps_r, rates};
  }

  [[nodiscard]] double emissivity(int pdg, const Protons& beam, double E) const {
    double sum = 0;
    for (const auto& [Ep, number] : nodes_in_cells(beam, E, 0.15, 1e-7 * E)) {
      const auto [eps_r, rates] = of(Ep);
      const Numbers spectra = photon_spectra(pdg, eps_r, Numbers(eps_r.size(), E / Ep));
      sum += number / Ep * std::inner_product(rates.begin(), rates.end(), spectra.begin(), 0.0);
    }
    return sum;
  }

 private:
  [[nodiscard]] double in_cell(size_t i, double from) const {
    const auto& [eps, n] = photons_;
    const double power = std::log(n[i + 1] / n[i]) / std::log(eps[i + 1] / eps[i]) - 1;
    return n[i + 1] / eps[i + 1] * -std::expm1(power * std::log(from / eps[i + 1])) / power;
  }
  [[nodiscard]] double above(double eps) const {
    const auto next = static_cast<size_t>(std::ranges::upper_bound(photons_.eps, eps) - photons_.eps.begin());
    if (next == above_.size()) return 0;
    return above_[next] + (next > 0 ? in_cell(next - 1, eps) : 0);
  }

  const Photons& photons_;
  double mass_;
  double threshold_;
  Numbers above_;
};

/// A black body, a line, a power law or a broken one, with most of its photons near `typical`.
Photons any_photon_field(Random& random, double typical) {
  const int kind = static_cast<int>(random.uniform(0, 4));
  if (kind == 0) return Photons::black_body(typical / 2e-13, 15);
  const double width = kind == 1 ? 1.001 : random.log_uniform(1.2, 1e3);
  const double low_index = random.uniform(0, 2);
  const double high_index = kind == 2 ? low_index : random.uniform(2, 4);
  return Photons::of({typical / width, typical, typical * width}, [&](double eps) {
    return std::pow(eps / typical, eps < typical ? -low_index : -high_index);
  });
}

/// A line, a narrow or a wide power law, one with a cut-off, or one with a line on it.
Protons any_fast_nucleons(Random& random, double top) {
  const int kind = static_cast<int>(random.uniform(0, 5));
  const double index = random.uniform(0, 3);
  const double bottom = std::max(100.0, top / random.log_uniform(30, 1e10));
  if (kind == 0) return {{top / 1.0001, top}, index};
  if (kind == 1) return {{top / random.uniform(1.1, 3), top}, index};
  if (kind == 2) return {{bottom, top}, index};
  if (kind == 3) return {log_grid(bottom, top, 10), index, top / 15};
  const double line = top / random.log_uniform(1.5, 20);
  Protons nucleons({bottom, line, 1.000001 * line, 1.001 * line, 1.001001 * line, top}, index);
  nucleons.density[2] = nucleons.density[3] = nucleons.density[1] * random.log_uniform(1e2, 1e5);
  return nucleons;
}

/// Anywhere in the domain of a model.
struct SweptPhotonSource {
  SweptPhotonSource(Random& random, double threshold)
      : top(random.log_uniform(1e5, 1e15)),
        photons(any_photon_field(
            random, threshold / (2 * top) * random.log_uniform(1.3, random.uniform() < 0.5 ? 30 : 1e5))),
        beam(any_fast_nucleons(random, top)) {}

  double top;
  Photons photons;
  Protons beam;
};

/// Checks the miss, and gives the worst, at the peak of E^2 times the emissivity, and at random energies
/// where the promise holds.
double miss_of_emissivity(Random& random, int pdg, const SweptPhotonSource& source,
                          const PlainCollisions& plain) {
  const Numbers E = log_grid(std::max(1.0, 1e-12 * source.top), 0.99 * source.top, 20);
  const Numbers rate = source.photons.emissivity(pdg, source.beam, E);
  Numbers heights = rate;
  for (size_t j = 0; j < E.size(); ++j) heights[j] *= E[j] * E[j];
  const auto peak = std::ranges::max_element(heights);
  if (*peak == 0) return 0;
  // Kaons and antinucleons that only the last photons can make.
  constexpr double least_share_of_pions = 1e-6;
  if (current_model() != pair_model() &&
      integral(E, rate, 1) <
          least_share_of_pions * integral(E, source.photons.emissivity(111, source.beam, E), 1))
    return 0;
  std::vector<size_t> shown;
  for (size_t j = 0; j < E.size(); ++j) {
    const bool is_at_an_end = rate[j > 0 ? j - 1 : j] == 0 || rate[std::min(j + 1, E.size() - 1)] == 0;
    if (heights[j] > promised_share * *peak && !is_at_an_end) shown.push_back(j);
  }
  if (shown.empty()) return 0;
  const auto any_shown = [&] {
    return shown[static_cast<size_t>(random.uniform(0, static_cast<double>(shown.size())))];
  };
  double worst = 0;
  for (const size_t j :
       {static_cast<size_t>(peak - heights.begin()), shown.front(), any_shown(), shown.back()}) {
    const double miss = std::abs(rate[j] / plain.emissivity(pdg, source.beam, E[j]) - 1);
    // Photons of nearly one energy give a spectrum with sharp edges.
    const bool is_edge =
        source.photons.eps.back() < 2 * source.photons.eps.front() && heights[j] < 0.05 * *peak;
    INFO("particle ", pdg, ", E = ", E[j]);
    CHECK(miss < (is_edge ? 0.07 : current_model() == pair_model() ? 0.01 : 0.025));
    if (!is_edge) worst = worse(worst, miss);
  }
  return worst;
}

const ppy_model* model_in(const Row& row) { return row.contains("sophia") ? sophia() : pair_model(); }
PhotonSource source_in(const Row& row) {
  return row.contains("cmb") ? PhotonSource::cmb() : PhotonSource::burst();
}

/// The reference lets a lepton take more than its proton's energy, as the Born approximation does. In one row
/// that matters: a quadrature of the formula over the protons under E gives 2.82e-23.
double expected_rate(const Row& row) {
  const bool is_that_row = row.contains("burst") && row.contains("bethe-heitler") && row.at("E") == 1e7;
  return row.at("rate") - (is_that_row ? 2.82e-23 : 0);
}

}  // namespace

TEST_CASE("rates of collisions and of losses match the reference") {
  std::map<bool, double> worst;
  for (const Row& row : reference("photon_rates.csv")) {
    const OnModel on_model(model_in(row));
    const bool has_pions = row.contains("sophia");
    const auto [collisions, loss] = source_in(row).photons.rates(row.at("Ep"));
    const double miss =
        worse(std::abs(collisions / row.at("collisions") - 1), std::abs(loss / row.at("loss") - 1));
    INFO("Ep = ", row.at("Ep"), ", pions: ", has_pions);
    CHECK(miss < (has_pions ? 0.04 : 0.01));
    worst[has_pions] = worse(worst[has_pions], miss);
  }
  MESSAGE("worst for pions ", worst[true], ", for pairs ", worst[false]);
}

TEST_CASE("emissivities among photons match the reference") {
  std::map<bool, double> worst;
  for (const Row& row : reference("photon_emissivity.csv")) {
    const OnModel on_model(model_in(row));
    const bool has_pions = row.contains("sophia");
    const PhotonSource source = source_in(row);
    const double miss = std::abs(
        source.photons.emissivity(code_of(row), source.protons, {row.at("E")})[0] / expected_rate(row) - 1);
    INFO("particle ", row.at("pdg"), ", E = ", row.at("E"));
    CHECK(miss < (has_pions ? 0.04 : 0.01));
    worst[has_pions] = worse(worst[has_pions], miss);
  }
  MESSAGE("worst for pions ", worst[true], ", for pairs ", worst[false]);
}

TEST_CASE("in any field the rates are the sums of lookups") {
  sweep(20, [](Random& random, int i) {
    const bool has_pions = i % 2 == 0;
    const OnModel on_model(has_pions ? sophia() : pair_model());
    const double threshold = has_pions ? 0.152 : 2 * lepton_mass;
    const SweptPhotonSource source(random, threshold);
    const auto [eps_r, rates] = PlainCollisions(source.photons, m_p, threshold).of(source.top);
    const auto lost = [&](double energy) {
      const auto share = [&](int pdg) { return share_moment(pdg, energy, 1, {0.01, 1 - 1e-6}, 3000); };
      const auto moment = [&](int power) {
        return ppyield::bethe_heitler::moment(energy / lepton_mass, power);
      };
      return has_pions ? 1 - share(2212) - share(2112)
                       : 2 * lepton_mass / m_p * moment(1) / value_of(ppy_photon_cross_section, energy);
    };
    constexpr size_t group = 8;  // of collisions that share one inelasticity
    double loss = 0;
    for (size_t first = 0; first < rates.size(); first += group) {
      const auto own = std::span(rates).subspan(first, group);
      loss += std::reduce(own.begin(), own.end()) * source.top *
              lost((eps_r[first + group / 2 - 1] + eps_r[first + group / 2]) / 2);
    }
    const Photons::Rates found = source.photons.rates(source.top);
    const double miss = worse(std::abs(found.collisions / std::reduce(rates.begin(), rates.end()) - 1),
                              std::abs(found.loss / loss - 1));
    CAPTURE(i);
    CHECK(miss < 0.01);
    return miss;
  });
}

TEST_CASE("so are the emissivities of sophia") {
  sweep(26, [](Random& random, int i) {
    constexpr std::array codes{22, 11, -11, 12, 14, -14, 211, -211, 111, 321, 2212, 2112, -2212};
    const int pdg = codes.at(static_cast<size_t>(i) % codes.size());
    const int nucleon = i % 2 == 0 ? PPY_PROTON : PPY_NEUTRON;
    const OnSophiaBeam on_beam(nucleon);
    const SweptPhotonSource source(random, 0.152);
    CAPTURE(i);
    return miss_of_emissivity(random, pdg, source, {source.photons, ppyield::particle(nucleon).mass, 0.152});
  });
}

TEST_CASE_FIXTURE(OnBetheHeitler, "and of pairs") {
  sweep(14, [](Random& random, int i) {
    const double threshold = 2 * lepton_mass;
    const SweptPhotonSource source(random, threshold);
    CAPTURE(i);
    return miss_of_emissivity(random, 11, source, {source.photons, m_p, threshold});
  });
}

TEST_CASE_FIXTURE(OnSophia, "what the nucleons lose among photons, their other stable products get") {
  const auto [photons, protons] = PhotonSource::burst();
  Numbers lost;
  for (size_t i = 0; i < protons.Ep.size(); ++i)
    lost.push_back(protons.density[i] * photons.rates(protons.Ep[i]).loss);
  const Numbers E = log_grid(1, protons.Ep.back(), 20);
  double gained = 0;
  for (const int pdg : {22, 11, -11, 12, -12, 14, -14, -2212, -2112})
    gained += integral(E, photons.emissivity(pdg, protons, E), 1);
  CHECK(gained == near(integral(protons.Ep, lost), 0.01));
}

TEST_CASE("a prepared matrix gives the emissivity among photons") {
  for (const auto& [model, pdg] : {std::pair{sophia(), 14}, {sophia(), 2112}, {pair_model(), 11}}) {
    const OnModel on_model(model);
    const Photons photons = PhotonSource::burst().photons;
    const Numbers E = log_grid(1e3, 1e7, 3);
    // The matrix' own index on a coarse grid, and another on a fine one.
    for (const Protons& protons :
         {Protons(log_grid(1e3, 1e9, 2), 2), Protons(log_grid(1e3, 1e9, 20), 2.3, 1e8)}) {
      Numbers matrix(protons.Ep.size() * E.size());
      Numbers rate(E.size());
      REQUIRE(ppy_photon_emissivity_matrix(model, pdg, 2, 3, photons.eps.data(), photons.density.data(),
                                           std::ssize(protons.Ep), protons.Ep.data(), std::ssize(E), E.data(),
                                           matrix.data()) == PPY_OK);
      REQUIRE(ppy_emissivity_step(model, std::ssize(protons.Ep), std::ssize(E), matrix.data(),
                                  protons.density.data(), rate.data()) == PPY_OK);
      const Numbers direct = photons.emissivity(pdg, protons, E);
      for (size_t j = 0; j < E.size(); ++j) CHECK(rate[j] == near(direct[j], 5e-3));
    }
  }
}

TEST_CASE_FIXTURE(OnSophia, "mesons from photons cool as those from gas do") {
  const auto [photons, protons] = PhotonSource::burst();
  const Numbers E = log_grid(1e3, 1e8, 1);
  for (const int pdg : {14, -14, 12, -11, 22}) {
    const Numbers plain = photons.emissivity(pdg, protons, E);
    CHECK(photons.cooled(pdg, 0, infinity, protons, E) == plain);
    const Numbers weak = photons.cooled(pdg, 1e-3, 1e9, protons, E);
    for (size_t j = 0; j < E.size(); ++j) CHECK(weak[j] == near(plain[j], 2e-3));
  }

  // A pion that expands with the time t reaches E from E' with the chance exp(-(t m / tau) (1/E - 1/E')).
  const double t = 1e-2;
  const double critical = t * ppyield::mass::charged_pion / 2.6033e-8;
  const Numbers decaying = photons.cooled(211, 0, t, protons, E);
  for (size_t j = 1; j < E.size(); ++j) {
    const Numbers above = log_grid(E[j], protons.Ep.back(), 3000);
    Numbers arriving = photons.emissivity(211, protons, above);
    for (size_t i = 0; i < above.size(); ++i) arriving[i] *= std::exp(-critical * (1 / E[j] - 1 / above[i]));
    CHECK(decaying[j] == near(critical / (E[j] * E[j]) * integral(above, arriving), 0.01));
  }
}
