// A table file is refused, or every call on it gives a finite number or a status.
// An input that starts like a file has its checksums repaired. Any other is a byte for the format and the
// contents of one section, which is packed into a file, so that mutations get past the compression too.
#include <array>
#include <cmath>
#include <cstring>
#include <span>

#include "lib/format/archive.hpp"
#include "lib/format/bytes.hpp"
#include "lib/format/contents.hpp"
#include "ppyield.h"
#include "tests/fuzz/format1_writer.hpp"
#include "tests/fuzz/fuzzer.hpp"

using namespace ppyield;

namespace {

constexpr std::array<int, 2> fuzzed_codes{PPY_PI_PLUS, PPY_NU_MU};

std::string with_repaired_checksums(std::string_view input) {
  std::string bytes(input);
  const auto store = [&](const char* where, uint32_t sum) {
    std::memcpy(&bytes[static_cast<size_t>(where - bytes.data())], &sum, sizeof sum);
  };
  const char* directory_field = nullptr;
  uint32_t version = 0;
  std::string_view entries;
  try {
    ByteReader file(bytes);
    file.take(8);
    file(version);
    const char* field = file.take(4).data();
    uint32_t size = 0;
    file(size);
    entries = file.take(size);
    directory_field = field;
    for (ByteReader directory(entries); !directory.done();) {
      std::string name;
      uint64_t codes = 0, stored_size = 0, inflated_size = 0;
      directory(name, codes, stored_size, inflated_size);
      field = directory.take(4).data();
      store(field, checksum(file.take(stored_size)));
    }
  } catch (const Error&) {  // NOLINT(bugprone-empty-catch): the library must refuse the rest
  }
  if (directory_field != nullptr) store(directory_field, directory_checksum(version, entries));
  return bytes;
}

int particle_of(const auto& table) { return table.mass > 0 ? PPY_PI_PLUS : PPY_NU_MU; }

/// With this as the pions' share of the neutrinos, a cooled emissivity follows the pions' decays.
SpectrumTable massless(const SpectrumTable& pions) {
  return {pions.range,
          {{{TargetChart(), {{pions.range}, {.span = 5}}}, {}, {{1, 1}, std::vector<float>(16)}}}};
}

/// A model for photon targets, with this curve or this table in every place of its kind.
std::string packed_for_photons(const Content& content, const std::string& raw) {
  ModelInfo info{
      .name = "fuzzed", .citation = "", .range = {100, 1e15}, .fitted = {100, 1e15}, .target = no_nucleons};
  for (const int pdg : fuzzed_codes) info.particles.push_back({pdg, "fuzzed", particle(pdg).mass});
  const bool is_curve = std::holds_alternative<PhotonCurve>(content);
  const PhotonCurve curve{0.152, 1e8, {{1}, std::vector<float>(4)}};
  const PhotonTable table{{PhotonChart::hadron, mass::proton, mass::charged_pion, mass::neutron, 1, 1},
                          {{{0.152, 1e8}}, {.span = 5}},
                          {{1, 1}, std::vector<float>(16)}};
  Sections sections{{{section::info}, encode(info)}};
  for (const auto name :
       {section::photon_cross_section, section::isotropic_cross_section, section::isotropic_loss})
    sections[{name, 0, code::proton}] = is_curve ? raw : encode(curve);
  for (const int pdg : fuzzed_codes)
    sections[{section::photon_spectrum, pdg, code::proton}] = is_curve ? encode(table) : raw;
  return pack_archive(sections, format_version);
}

/// A model with this section wherever its kind belongs.
std::string packed(uint32_t version, const std::string& raw) {
  const Content content = decode(version, raw);
  if (std::holds_alternative<PhotonCurve>(content) || std::holds_alternative<PhotonTable>(content))
    return packed_for_photons(content, raw);
  const auto written = [&](const Content& other) {
    return version == 1 ? encode_format1(other) : encode(other);
  };
  ModelInfo info{"fuzzed", "", {1, 1e11}, {1, 1e11}};
  for (const int pdg : fuzzed_codes) info.particles.push_back({pdg, "fuzzed", particle(pdg).mass});
  const Curve constant{{{mass::proton, 1e13}}, {}, {{1}, {5, 5, 5, 5}}};
  Sections sections{{{section::cross_section}, written(constant)}};
  if (const auto* spectrum = std::get_if<SpectrumTable>(&content)) {
    info.range = spectrum->range;
    sections[{section::spectrum, particle_of(*spectrum)}] = raw;
    if (particle_of(*spectrum) == PPY_PI_PLUS)
      sections[{section::spectrum, PPY_NU_MU, PPY_PI_PLUS}] = written(massless(*spectrum));
  } else if (const auto* distribution = std::get_if<DistributionTable>(&content)) {
    info.range = distribution->range;
    sections[{section::distribution, particle_of(*distribution)}] = raw;
    sections[{section::multiplicity, particle_of(*distribution)}] = written(constant);
  } else {
    sections[{section::cross_section}] = sections[{section::multiplicity, PPY_PI_PLUS}] = raw;
  }
  sections[{section::info}] = std::holds_alternative<ModelInfo>(content) ? raw : written(info);
  return pack_archive(sections, version);
}

class Caller {
 public:
  Caller(const ppy_model* model, int pdg, const Range& range) : model_(model), pdg_(pdg) {
    for (size_t i = 0; i < n; ++i) {
      const double t = static_cast<double>(i) / (n - 1);
      Ep_[i] = std::clamp(range.low * std::pow(range.high / range.low, t * t * t), range.low, range.high);
      E_[i] = i % 4 == 0 ? Ep_[i] * (1 - 1e-3 * t) : 0.14 * std::pow(Ep_[i], static_cast<double>(i % 7) / 7);
      y_[i] = std::log(E_[i] * 10) - static_cast<double>(i % 5) / 2;
      shares_[i] = t;
    }
  }

  void look_up() {
    if (ppy_spectrum(model_, pdg_, Ep_[0], 1, out_.data()) != PPY_OK &&
        ppy_distribution(model_, pdg_, Ep_[0], 1, 0, out_.data()) != PPY_OK &&
        ppy_multiplicity(model_, pdg_, Ep_[0], out_.data()) != PPY_OK)
      return;
    for (size_t i = 0; i < n; ++i) {
      check(ppy_cross_section(model_, Ep_[i], out_.data()), 1);
      call(1, ppy_multiplicity, Ep_[i]);
      call(1, ppy_spectrum, Ep_[i], E_[i]);
      call(1, ppy_distribution, Ep_[i], E_[i], y_[i]);
      const std::array<double, 3> first{0, 0, Ep_[i]}, second{0.1, 0, 0}, k{0.2, 0.1, E_[i]};
      call(1, ppy_collision_density, first.data(), second.data(), k.data());
    }
    check(ppy_cross_section_array(model_, n, Ep_.data(), out_.data()), n);
    call(n, ppy_spectrum_array, n, Ep_.data(), E_.data());
    call(n, ppy_distribution_array, n, Ep_.data(), E_.data(), y_.data());
    call(n, ppy_spectrum_grid, 1, &Ep_[n / 2], n, E_.data());
  }

  /// These are slow, so `choice` picks one, or none.
  void integrate(size_t choice) {
    const double* Ep = &Ep_[choice / 16 % (n - 1)];
    const double* E = &E_[choice / 512 % n];
    switch (choice % 16) {
      case 0:
        call(1, ppy_emissivity, 2, Ep, &shares_[1], 1, E);
        break;
      case 1:
        call(1, ppy_emissivity_cooled, 1e9, 1.0, 2, Ep, &shares_[1], 1, E);
        break;
      case 2:
        call(2, ppy_binned_yield, 1, Ep, 2, &shares_[n - 3]);
        break;
      case 3:
        call(1, ppy_collision_spectrum, *Ep, 1.0, 2.0, 1, E);
        break;
      case 4:
        call(1, ppy_isotropic_distribution, *Ep, 1.0, *E, 1, &shares_[2]);
        break;
      case 5:
        if (choice / 16 % 8 == 0) call(0, ppy_sample, *Ep, 4, shares_.data());  // it fills a large table
        break;
      case 6:
        call(1, ppy_jet_emissivity, 0.1, 0.05, 2, Ep, &shares_[1], 1, E);
        break;
      case 7:
        if (const std::array beam{*Ep * 0.999, *Ep, 0.939, 0.94}; choice / 16 % 8 == 0)
          call(1, ppy_plasma_emissivity, 2, beam.data(), &shares_[1], 2, &beam[2], &shares_[1], 1, E);
        break;
      default:
        return;
    }
  }

  /// The integrals are slow here too.
  void among_photons(size_t choice) {
    if (ppy_photon_cross_section(model_, 0, out_.data()) != PPY_OK) return;
    std::array<double, n> eps_r{}, x{};
    for (size_t i = 0; i < n; ++i) {
      eps_r[i] = 1e-4 * std::pow(1e12, shares_[i]);
      x[i] = std::pow(shares_[i * 7 % n], static_cast<double>(1 + i % 9));
      check(ppy_photon_cross_section(model_, eps_r[i], out_.data()), 1);
      call(1, ppy_photon_spectrum, eps_r[i], x[i]);
    }
    call(n, ppy_photon_spectrum_array, n, eps_r.data(), x.data());
    const double* Ep = &Ep_[choice / 64 % (n - 1)];
    const double* eps = &eps_r[choice / 2048 % (n - 1)];
    const std::array field{eps[0] / Ep[1], eps[1] / Ep[1]};
    const double E = Ep[0] / 20;
    check(ppy_photon_rates(model_, 2, field.data(), &shares_[1], 1, Ep, out_.data(), &out_[1]), 2);
    if (choice % 64 == 0)
      call(1, ppy_photon_emissivity, 2, field.data(), &shares_[1], 2, Ep, &shares_[1], 1, &E);
    if (choice % 64 == 1)
      call(1, ppy_photon_emissivity_cooled, 1e9, 1.0, 2, field.data(), &shares_[1], 2, Ep, &shares_[1], 1,
           &E);
    if (choice % 64 == 2)
      call(2, ppy_photon_emissivity_matrix, 2.0, 2, field.data(), &shares_[1], 2, Ep, 1, &E);
  }

 private:
  static constexpr size_t n = 33;

  void call(size_t results, auto function, auto... arguments) {
    check(function(model_, pdg_, arguments..., out_.data()), results);
  }
  void check(int status, size_t results) const {
    expect(status != PPY_ERROR_INTERNAL && status != PPY_ERROR_MEMORY, ppy_last_error());
    for (const double value : std::span(out_).first(results))
      expect(status != PPY_OK || (std::isfinite(value) && value >= 0), "a finite yield");
  }

  const ppy_model* model_;
  int pdg_;
  std::array<double, n> Ep_{}, E_{}, y_{}, shares_{}, out_{};
};

}  // namespace

void fuzz(std::string_view input) {
  if (input.empty()) return;
  std::string bytes;
  try {
    bytes = input.starts_with('\x89') ? with_repaired_checksums(input)
                                      : packed(input.front() == 1 ? 1 : 2, std::string(input.substr(1)));
  } catch (const Error& error) {
    expect(error.fault() == Fault::file, error.what());
    return;
  }
  ppy_model* model = nullptr;
  const int status = ppy_open_memory(bytes.data(), std::ssize(bytes), &model);
  expect(status == PPY_OK || status == PPY_ERROR_FILE || status == PPY_ERROR_VERSION, ppy_last_error());
  if (status != PPY_OK) return;
  Range range;
  ppy_energy_range(model, &range.low, &range.high);
  const size_t choice = std::hash<std::string_view>()(input);
  for (const int pdg : fuzzed_codes) {
    Caller caller(model, pdg, range);
    caller.look_up();
    caller.integrate(choice);
    caller.among_photons(choice);
  }
  const int preloaded = choice % 128 == 6 ? ppy_preload(model) : PPY_OK;  // likewise
  expect(preloaded == PPY_OK || preloaded == PPY_ERROR_FILE, ppy_last_error());
  ppy_close(model);
}
