#include "bindings/cli/export/cross_sections.hpp"

#include <algorithm>

#include "common/particles.hpp"

namespace ppyield::cli {
namespace {

std::vector<Model> channels_of(const Model& model) {
  std::vector<Model> channels;
  for (const char* beam : {"p", "He4"}) {
    for (const char* target : {"p", "He4"}) {
      ppy_model* pair = nullptr;
      const int status = ppy_mixture(model.get(), beam, target, &pair);
      if (status != PPY_ERROR_UNAVAILABLE || channels.empty()) check(status);
      channels.emplace_back(pair, ppy_close);
    }
  }
  return channels;
}

}  // namespace

int dsigma_dE(const ppy_model* model, int pdg, double Ep, const Numbers& E, Numbers& values) {
  values.resize(E.size());
  double sigma = 0;
  int status = ppy_spectrum_grid(model, pdg, 1, &Ep, std::ssize(E), E.data(), values.data());
  if (status == PPY_OK) status = ppy_cross_section(model, Ep, &sigma);
  for (double& value : values) value *= sigma;
  return status;
}

std::string model_text(const Model& model, int (*function)(const ppy_model*, const char**)) {
  const char* words = nullptr;
  check(function(model.get(), &words));
  std::string line = words;
  std::ranges::replace_if(line, [](unsigned char c) { return c < ' '; }, ' ');
  return line;
}

FourChannels::FourChannels(const Options& options) : own_(channels_of(open(options))) {
  Options others = options;
  others.model = "sibyll";
  of_sibyll_ = channels_of(open(others));
  origin_ = "the model " + model_text(own_.front(), ppy_model_name) + " of ppyield " + ppy_version();
}

FourChannels::Values FourChannels::operator()(const std::vector<int>& particles, double T, const Numbers& E) {
  Values sums;
  Numbers part;
  for (size_t channel = 0; channel < count; ++channel) {
    sums[channel].resize(E.size());
    for (const int pdg : particles) {
      const ppy_model* own = own_[channel].get();
      int status = own != nullptr ? dsigma_dE(own, pdg, T + mass::proton, E, part) : PPY_ERROR_UNAVAILABLE;
      if (own == nullptr || status == PPY_ERROR_RANGE || status == PPY_ERROR_PARTICLE) {
        const char* lack = status == PPY_ERROR_RANGE ? "energies outside its range" : "antiprotons";
        borrowed_.emplace(own == nullptr ? "helium" : lack);
        status = dsigma_dE(of_sibyll_[channel].get(), pdg, T + mass::proton, E, part);
      }
      check(status);
      std::ranges::transform(sums[channel], part, sums[channel].begin(), std::plus());
    }
  }
  return sums;
}

}  // namespace ppyield::cli
