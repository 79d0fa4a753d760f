// Fixed-target lookups against the formulas and against GSL's bicubic spline.
#include <gsl/gsl_spline2d.h>

#include <array>
#include <cmath>
#include <future>
#include <memory>
#include <random>
#include <vector>

#include "points.hpp"

namespace bench {
namespace {

void add_particle(const ppy_model* model, int pdg, const std::string& name,
                  const std::shared_ptr<Points>& p) {
  add_each(name + " spectrum", p,
           [=](double Ep, double E, double /*y*/, double& out) { ppy_spectrum(model, pdg, Ep, E, &out); });
  add_each(name + " distribution", p,
           [=](double Ep, double E, double y, double& out) { ppy_distribution(model, pdg, Ep, E, y, &out); });
  add_case(name + " spectrum, array", n,
           [=] { require(ppy_spectrum_array(model, pdg, n, p->Ep.data(), p->E.data(), p->values.data())); });
  add_case(name + " distribution, array", n, [=] {
    require(ppy_distribution_array(model, pdg, n, p->Ep.data(), p->E.data(), p->y.data(), p->values.data()));
  });
}

/// The four lookups of `name` against the formulas, with an aim for each or none.
void add_ratios(const std::string& name, const std::array<const char*, 4>& aims = {"", "", "", ""}) {
  add_ratio("formula spectrum", name + " spectrum", aims[0]);
  add_ratio("formula spectrum", name + " spectrum, array", aims[1]);
  add_ratio("formula distribution", name + " distribution", aims[2]);
  add_ratio("formula distribution", name + " distribution, array", aims[3]);
}

void add_nucleons(const ppy_model* model) {
  const auto points = std::make_shared<Points>(proton);
  for (const auto& [pdg, name] :
       {std::pair{PPY_PROTON, "p"}, {PPY_NEUTRON, "n"}, {PPY_ANTIPROTON, "p_bar"}}) {
    add_particle(model, pdg, name, points);
    for (const std::string lookup :
         {" spectrum", " spectrum, array", " distribution", " distribution, array"})
      add_ratio(name + lookup, "pi+" + lookup, "<= 1.3");
  }
}

void add_grid(const ppy_model* model, const std::string& name, const std::shared_ptr<Points>& p) {
  constexpr int columns = 512;
  add_case(name + " spectrum, grid", n, [=] {
    require(ppy_spectrum_grid(model, PPY_PI_PLUS, n / columns, p->Ep.data(), columns, p->E.data(),
                              p->values.data()));
  });
}

/// A random one of the 14 particles for each point, or for each array of 256.
void add_mixture(const ppy_model* model, const std::string& name, const std::shared_ptr<Points>& p) {
  constexpr int block = 256;
  std::array<int, 14> codes{};
  require(ppy_particles(model, codes.size(), codes.data()));
  std::mt19937 random(1);
  std::vector<int> pdg(n);
  for (int& code : pdg) code = codes.at(random() % codes.size());
  const auto add = [&](const char* lookup, int step, auto body) {
    add_case(name + lookup, n, [=] {
      for (int i = 0; i < n; i += step) body(pdg[i], &p->Ep[i], &p->E[i], &p->y[i], &p->values[i]);
    });
  };
  using In = const double*;
  add(" spectrum", 1,
      [=](int code, In Ep, In E, In /*y*/, double* out) { ppy_spectrum(model, code, *Ep, *E, out); });
  add(" distribution", 1,
      [=](int code, In Ep, In E, In y, double* out) { ppy_distribution(model, code, *Ep, *E, *y, out); });
  add(" spectrum, array", block, [=](int code, In Ep, In E, In /*y*/, double* out) {
    ppy_spectrum_array(model, code, block, Ep, E, out);
  });
  add(" distribution, array", block, [=](int code, In Ep, In E, In y, double* out) {
    ppy_distribution_array(model, code, block, Ep, E, y, out);
  });
}

/// Two threads share the model, each with points of its own. The time is per point of both.
void add_threads(const ppy_model* model) {
  constexpr int rounds = 4;
  const auto points = std::make_shared<std::array<Points, 2>>(std::array{Points(pion), Points(pion)});
  const auto add = [&](const std::string& name, auto work) {
    const auto repeat = [=](size_t thread) {
      for (int round = 0; round < rounds; ++round) work(points->at(thread));
    };
    add_case("two threads, " + name, 2 * rounds * n, [=] {
      const auto other = std::async(std::launch::async, repeat, 1);
      repeat(0);
    });
    add_ratio(name, "two threads, " + name);
  };
  // The formula shares nothing, so it shows what the machine allows.
  add("formula spectrum", [](Points& p) {
    for (int i = 0; i < n; ++i) p.values[i] = formula_spectrum(p.Ep[i], p.E[i]);
  });
  add("pi+ spectrum", [=](Points& p) {
    for (int i = 0; i < n; ++i) ppy_spectrum(model, PPY_PI_PLUS, p.Ep[i], p.E[i], &p.values[i]);
  });
  add("pi+ distribution, array", [=](Points& p) {
    ppy_distribution_array(model, PPY_PI_PLUS, n, p.Ep.data(), p.E.data(), p.y.data(), p.values.data());
  });
}

/// The logarithm of the spectrum over the same variables as ppyield's, on a grid of about its size.
void add_gsl(const std::shared_ptr<Points>& points) {
  constexpr size_t rows = 21;
  constexpr size_t columns = 83;
  const auto lowest = [](double Ep) { return std::log(pion / Ep) - 15; };
  std::vector<double> u(rows);
  std::vector<double> v(columns);
  std::vector<double> logarithms;
  for (size_t j = 0; j < columns; ++j) {
    for (size_t i = 0; i < rows; ++i) {
      u[i] = std::log(1e3) - 1e-9 + std::log(1.0001e8) * static_cast<double>(i) / (rows - 1);
      v[j] = static_cast<double>(j) / (columns - 1);
      const double Ep = std::exp(u[i]);
      const double ratio = std::exp(std::lerp(lowest(Ep), 15.0, v[j]));
      logarithms.push_back(std::log(formula_spectrum(Ep, (pion + ratio * Ep) / (1 + ratio))));
    }
  }
  const std::shared_ptr<gsl_spline2d> spline(gsl_spline2d_alloc(gsl_interp2d_bicubic, rows, columns),
                                             gsl_spline2d_free);
  gsl_spline2d_init(spline.get(), u.data(), v.data(), logarithms.data(), rows, columns);
  add_each("GSL bicubic spectrum", points, [=](double Ep, double E, double /*y*/, double& out) {
    const double log_Ep = std::log(Ep);
    const double low = std::log(pion) - log_Ep - 15;
    const double position = (std::log((E - pion) / (Ep - E)) - low) / (15 - low);
    out = std::exp(gsl_spline2d_eval_extrap(spline.get(), log_Ep, position, nullptr, nullptr));
  });
}

}  // namespace

void add_lookups(const ppy_model* sibyll, const ppy_model* narrow, const ppy_model* koers) {
  add_nucleons(sibyll);
  const auto p = std::make_shared<Points>(pion);
  add_each("formula spectrum", p,
           [](double Ep, double E, double /*y*/, double& out) { out = formula_spectrum(Ep, E); });
  add_each("formula distribution", p,
           [](double Ep, double E, double y, double& out) { out = formula_distribution(Ep, E, y); });
  const auto add = [](const ppy_model* model, int pdg, const std::string& name,
                      const std::shared_ptr<Points>& points,
                      const std::array<const char*, 4>& aims = {"", "", "", ""}) {
    add_particle(model, pdg, name, points);
    add_ratios(name, aims);
  };
  add(sibyll, PPY_PI_PLUS, "pi+", p, {"3", "15", "1.65", "8"});
  if (narrow != nullptr) add(narrow, PPY_PI_PLUS, "no AVX-512, pi+", p);
  add(sibyll, PPY_NU_MU, "nu_mu", p);
  add(sibyll, PPY_GAMMA, "Galactic gamma", soft_points(galactic), {"2.5", "11", "", ""});
  add(sibyll, PPY_NU_MU, "Galactic nu_mu", soft_points(galactic));
  add(sibyll, PPY_NU_MU, "nu_mu under 10 GeV", soft_points(resonances));
  add_mixture(sibyll, "14 particles,", p);
  add_ratios("14 particles,", {"", "", "1.2", ""});
  add(koers, PPY_PI_PLUS, "koers2006 pi+", p);
  add_grid(sibyll, "pi+", p);
  add_ratio("formula spectrum", "pi+ spectrum, grid");

  add_case("vector formula spectrum", n,
           [=] { formula_spectra(n, p->Ep.data(), p->E.data(), p->values.data()); });
  add_case("vector formula distribution", n,
           [=] { formula_distributions(n, p->Ep.data(), p->E.data(), p->y.data(), p->values.data()); });
  add_gsl(p);
  add_ratio("formula spectrum", "vector formula spectrum");
  add_ratio("formula distribution", "vector formula distribution");
  add_ratio("formula spectrum", "GSL bicubic spectrum");
  add_threads(sibyll);
}

void add_lookups_of_nuclei(const ppy_model* mixture) {
  const std::string prefix = "cr on ism, ";
  const auto add = [&](int pdg, const std::string& name, const std::shared_ptr<Points>& points) {
    add_particle(mixture, pdg, prefix + name, points);
    for (const char* lookup : {" spectrum", " spectrum, array", " distribution", " distribution, array"})
      add_ratio(prefix + name + lookup, name + lookup, "<= 2");
  };
  add_curves(mixture, prefix);
  add(PPY_PI_PLUS, "pi+", std::make_shared<Points>(pion));
  add(PPY_GAMMA, "Galactic gamma", soft_points(galactic));
  add(PPY_NU_MU, "Galactic nu_mu", soft_points(galactic));
  add(PPY_NU_MU, "nu_mu under 10 GeV", soft_points(resonances));
}

}  // namespace bench
