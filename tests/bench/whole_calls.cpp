// What a caller needs beside a spectrum, and the two together.
#include <dlfcn.h>

#include <array>
#include <cstdlib>
#include <stdexcept>

#include "points.hpp"

// The drop-in has no header: its callers keep cparamlib's, whose PARAMSET holds 27 doubles.
extern "C" {
void gamma_param(double Tp, double* parameters);
double sigma_incl_tot(int particle, double T, double Tp, const double* parameters);
}

namespace bench {
namespace {

void add_cparamlib_calls(const std::string& name, decltype(&gamma_param) prepare,
                         decltype(&sigma_incl_tot) evaluate, const std::shared_ptr<Points>& points) {
  if (prepare == nullptr || evaluate == nullptr)
    throw std::runtime_error(name + " lacks gamma_param or sigma_incl_tot");
  add_each(name, points, [=](double Ep, double E, double /*y*/, double& out) {
    std::array<double, 27> parameters;
    prepare(Ep - proton, parameters.data());
    out = evaluate(0, E, Ep - proton, parameters.data());
  });
}

}  // namespace

void add_curves(const ppy_model* model, const std::string& prefix) {
  const auto p = std::make_shared<Points>(pion);
  const auto add = [&](const std::string& name, auto curve) {
    add_each(prefix + name, p, [=](double Ep, double /*E*/, double /*y*/, double& out) { curve(Ep, &out); });
    add_ratio(prefix + name, "pi+ spectrum", "<= 0.7");
  };
  add("cross section", [=](double Ep, double* out) { ppy_cross_section(model, Ep, out); });
  add("multiplicity", [=](double Ep, double* out) { ppy_multiplicity(model, PPY_PI_PLUS, Ep, out); });
  add("energy fraction", [=](double Ep, double* out) { ppy_energy_fraction(model, PPY_PI_PLUS, Ep, out); });
  add_case(prefix + "cross section, array", n,
           [=] { require(ppy_cross_section_array(model, n, p->Ep.data(), p->values.data())); });
  add_ratio(prefix + "cross section, array", "pi+ spectrum, array");
}

void add_whole_calls(const ppy_model* sibyll) {
  add_curves(sibyll, "");
  const auto p = soft_points(galactic);
  add_each("sigma dN/dE", p, [=](double Ep, double E, double /*y*/, double& out) {
    double sigma = 0;
    ppy_cross_section(sibyll, Ep, &sigma);
    ppy_spectrum(sibyll, PPY_GAMMA, Ep, E, &out);
    out *= sigma;
  });
  add_case("sigma dN/dE, array", n, [=, sigma = std::make_shared<std::vector<double>>(n)] {
    require(ppy_cross_section_array(sibyll, n, p->Ep.data(), sigma->data()));
    require(ppy_spectrum_array(sibyll, PPY_GAMMA, n, p->Ep.data(), p->E.data(), p->values.data()));
    for (int i = 0; i < n; ++i) p->values[i] *= (*sigma)[i];
  });
  add_cparamlib_calls("drop-in", gamma_param, sigma_incl_tot, p);
  if (const char* path = std::getenv("PPYIELD_CPARAMLIB")) {
    void* library = dlopen(path, RTLD_NOW);
    if (library == nullptr) throw std::runtime_error(dlerror());
    add_cparamlib_calls("cparamlib", reinterpret_cast<decltype(&gamma_param)>(dlsym(library, "gamma_param")),
                        reinterpret_cast<decltype(&sigma_incl_tot)>(dlsym(library, "sigma_incl_tot")), p);
    add_ratio("cparamlib", "Galactic gamma spectrum");
    add_ratio("cparamlib", "sigma dN/dE");
    add_ratio("cparamlib", "drop-in");
  }
  add_ratio("sigma dN/dE", "Galactic gamma spectrum");
  add_ratio("sigma dN/dE, array", "Galactic gamma spectrum, array");
  add_ratio("drop-in", "Galactic gamma spectrum", "<= 1.8");
}

}  // namespace bench
