#include "bindings/cli/protons/photons.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <regex>

#include "bindings/cli/protons/header.hpp"
#include "bindings/cli/protons/units.hpp"

namespace ppyield::cli {
namespace {

constexpr double hbar_c = 1.973269804e-14;  // GeV cm

// The library's limits, in GeV and 1/(cm^3 GeV).
constexpr double least_photon_energy = 1e-30;
constexpr double greatest_photon_energy = 1e15;
constexpr double greatest_photon_density = 1e250;

/// Also reads meV, frequencies as energies, and the lengths of waves.
std::optional<CompoundUnit> photon_unit(std::string_view text) {
  const auto word = [](const std::string& pattern) {
    return std::regex("(^|[^A-Za-z])(" + pattern + ")(?![A-Za-z])");
  };
  static const auto spellings = std::to_array<std::pair<std::regex, std::string>>({
      {word("meV"), "$1(1e-3 eV)"},
      {word("THz"), "$1(4.135667697e-3 eV)"},
      {word("GHz"), "$1(4.135667697e-6 eV)"},
      {word("MHz"), "$1(4.135667697e-9 eV)"},
      {word("Hz"), "$1(4.135667697e-15 eV)"},
      {word("mm"), "$1(1e-3 m)"},
      {word("um|microns?"), "$1(1e-6 m)"},
      {word("nm"), "$1(1e-9 m)"},
      {word("[Aa]ngstroms?|AA"), "$1(1e-10 m)"},
      {word("photons?|ph"), "$1count"},
  });
  constexpr size_t longest = 160;
  std::string plain = plain_text(text.substr(0, longest));
  for (const auto& [pattern, meaning] : spellings) plain = std::regex_replace(plain, pattern, meaning);
  const std::optional<CompoundUnit> unit = parse_unit(plain);
  return unit && unit->time == 0 && unit->solid_angle == 0 ? unit : std::nullopt;
}

struct PhotonColumn {
  size_t index;
  CompoundUnit unit;
};

/// The energy's column for `which` = 0, and the spectrum's for 1.
PhotonColumn photon_column(const text_input::Sheet& file, const Header& header,
                           const PhotonFileOptions& options, size_t which) {
  const size_t index = options.columns.empty() ? file.leading_text() + which : options.columns[which] - 1;
  const Label label = index < header.columns.size() ? header.columns[index] : Label();
  // The option serves every file, so a file's own header comes first.
  const bool header_says = options.units.empty() || (!label.unit.empty() && photon_unit(label.unit));
  const std::string& written = header_says ? label.unit : options.units[which];
  const auto refusal = [&](const std::string& cause) {
    return file.error(label.line > 0 ? text_input::Row{label.line, {}, {}} : file.rows().front(),
                      "column " + std::to_string(index + 1) + cause);
  };
  if (written.empty())
    throw refusal(" has no unit; write a header such as 'eps [eV], n [cm-3 eV-1]', or give --photon-units");
  static const std::regex logarithm("log|(^|[^a-z])lg", std::regex::icase);
  if (header_says && std::regex_search(label.name, logarithm))
    throw refusal(" is or has a logarithm, as " + text_input::quote(label.name) +
                  " says; give the numbers themselves");
  const CompoundUnit unit = photon_unit(written).value_or(CompoundUnit());
  if (which == 0 && !unit.is_energy() && (unit.length != 1 || unit.energy != 0))
    throw refusal(" has the unit " + text_input::quote(written) +
                  ", which is no energy, frequency or wavelength");
  if (which == 1 && (unit.length != -3 || (std::abs(unit.energy) != 1 && unit.energy != 0))) {
    throw refusal(
        " has the unit " + text_input::quote(written) +
        ", but needs one like cm-3 eV-1 for dn/deps, cm-3 for eps dn/deps, or erg cm-3 for eps^2 dn/deps");
  }
  return {index, unit};
}

struct PhotonNode {
  double eps, density;
  size_t line;
};

PhotonNode photon_node(const text_input::Sheet& file, const text_input::Row& row,
                       const PhotonColumn& energies, const PhotonColumn& spectrum) {
  const double x = file.number(row, energies.index) * energies.unit.factor;
  const double eps = energies.unit.is_energy() || x <= 0 ? x : 2 * std::numbers::pi * hbar_c / x;
  if (std::isnan(eps) || eps < least_photon_energy || eps > greatest_photon_energy)
    throw file.error(row, "the photon's energy, " + number_text(eps) + " GeV, is outside 1e-30 to 1e15 GeV");
  const double density =
      file.number(row, spectrum.index) * spectrum.unit.factor / std::pow(eps, spectrum.unit.energy + 1);
  if (std::isnan(density) || density < 0 || density > greatest_photon_density)
    throw file.error(
        row, "the photons' density, " + number_text(density) + " per cm3 and GeV, is outside 0 to 1e250");
  return {eps, density, row.line};
}

}  // namespace

double Photons::energy_density() const {
  double sum = 0;
  for (size_t i = 1; i < eps.size(); ++i) {
    const double low = eps[i - 1];
    const double high = eps[i];
    if (density[i - 1] == 0 || density[i] == 0) {
      sum += (high - low) * (density[i - 1] * (2 * low + high) + density[i] * (low + 2 * high)) / 6;
      continue;
    }
    // The logarithmic mean of eps^2 dn/deps at the two ends.
    const double first = low * low * density[i - 1];
    const double last = high * high * density[i];
    const double growth = std::log(last) - std::log(first);
    constexpr double flat = 1e-6;
    sum += std::log(high / low) * (std::abs(growth) > flat ? (last - first) / growth : first);
  }
  return sum;
}

Photons Photons::scaled_to(double wanted) const {
  Photons scaled = *this;
  for (const double factor = wanted / energy_density(); double& value : scaled.density) value *= factor;
  return scaled;
}

Photons black_body(double kT) {
  // In kT. The nodes follow Planck's law to 0.1% around its peak, and to 1% at the end.
  constexpr double least = 1e-4;
  constexpr double greatest = 200;
  constexpr int steps = 800;
  Photons field;
  for (int i = 0; i <= steps; ++i) {
    const double x = least * std::pow(greatest / least, static_cast<double>(i) / steps);
    field.eps.push_back(x * kT);
    field.density.push_back(std::pow(x * kT / std::numbers::pi, 2) / std::pow(hbar_c, 3) / std::expm1(x));
  }
  return field;
}

Photons broken_power_law(const std::array<double, 3>& energies, const std::array<double, 2>& indices) {
  const auto [low, middle, high] = energies;
  return {{low, middle, high},
          {std::pow(low / middle, -indices[0]), 1, std::pow(high / middle, -indices[1])}};
}

Photons parse_photons(std::string_view bytes, const std::string& origin, const PhotonFileOptions& options) {
  const text_input::Sheet file(bytes, origin);
  const size_t width = file.width_of(file.rows().front());
  if (options.columns.empty() && width != file.leading_text() + 2)
    throw file.error(file.rows().front(),
                     "there are " + std::to_string(width) + " columns; choose two with --photon-columns");
  const Header header = read_header(file);
  const PhotonColumn energies = photon_column(file, header, options, 0);
  const PhotonColumn spectrum = photon_column(file, header, options, 1);
  std::vector<PhotonNode> nodes;
  for (const text_input::Row& row : file.rows()) {
    if (file.width_of(row) != width)
      throw file.error(row, "there are " + std::to_string(file.width_of(row)) +
                                " columns, but the first row has " + std::to_string(width));
    nodes.push_back(photon_node(file, row, energies, spectrum));
  }
  if (nodes.size() < 2) throw file.error(file.rows().front(), "a spectrum needs two or more rows");
  if (nodes[0].eps > nodes[1].eps) std::ranges::reverse(nodes);
  if (const auto turn = std::ranges::adjacent_find(nodes, std::greater_equal(), &PhotonNode::eps);
      turn != nodes.end()) {
    throw file.error({std::max(turn[0].line, turn[1].line), {}, {}},
                     "the energies repeat or turn back; a file holds one spectrum, with its rows in order");
  }
  Photons field;
  for (const PhotonNode& node : nodes) {
    field.eps.push_back(node.eps);
    field.density.push_back(node.density);
  }
  return field;
}

}  // namespace ppyield::cli
