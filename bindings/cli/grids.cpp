#include "bindings/cli/grids.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

#include "bindings/cli/quantities.hpp"
#include "common/particles.hpp"

namespace ppyield::cli {
namespace {

/// In ln E.
struct Span {
  double low;
  double high;

  [[nodiscard]] double width() const { return high - low; }
  [[nodiscard]] double at(int row, int rows) const { return std::lerp(low, high, row / (rows - 1.0)); }
};

Numbers energies_in(const Span& span, int rows) {
  Numbers energies(static_cast<size_t>(rows));
  for (int row = 0; double& E : energies) E = std::exp(span.at(row++, rows));
  return energies;
}

Span checked_span(double low, double high) {
  if (low <= 0 || high <= low || !std::isfinite(high)) {
    throw std::invalid_argument("the energies must ascend from above 0, but run from " + number_text(low) +
                                " to " + number_text(high) + " GeV");
  }
  return {std::log(low), std::log(high)};
}

Numbers listed_energies(std::string_view option, const std::vector<std::string>& texts) {
  Numbers listed(texts.size());
  std::ranges::transform(texts, listed.begin(),
                         [&](const std::string& text) { return energy(option, text); });
  return listed;
}

Span given_span(const Options& options, double top) {
  const double high =
      options.max_energy.empty() ? std::max(top, 1.0) : energy("--max-energy", options.max_energy);
  const double low =
      options.min_energy.empty() ? std::min(1e-2, high / 10) : energy("--min-energy", options.min_energy);
  return checked_span(low, high);
}

/// The part of a span in which a spectrum is not 0, with a row of 0 on either side.
std::optional<Span> occupied(const Span& span, int rows, int pdg, const Fill& fill) {
  const Numbers E = energies_in(span, rows);
  Numbers values(E.size());
  check(fill(pdg, rows, E.data(), values.data()));
  const auto is_made = [](double value) { return value > 0; };
  const auto before = static_cast<int>(std::ranges::find_if(values, is_made) - values.begin());
  const auto after =
      static_cast<int>(std::ranges::find_if(values.rbegin(), values.rend(), is_made) - values.rbegin());
  if (before == rows) return std::nullopt;
  return Span{span.at(std::max(0, before - 1), rows), span.at(std::min(rows - 1, rows - after), rows)};
}

/// A spectrum in under this share of the grid is too narrow for it.
constexpr double least_share = 0.25;

bool is_narrow(const Span& span, const Span& whole) { return span.width() < least_share * whole.width(); }

std::optional<Span> span_of_spectrum(const Span& whole, int pdg, const Fill& fill) {
  constexpr int coarse_rows = 60;
  constexpr int fine_rows = 2000;  // enough for a pion at its threshold
  std::optional<Span> span = occupied(whole, coarse_rows, pdg, fill);
  if (!span) span = occupied(whole, fine_rows, pdg, fill);
  if (span && is_narrow(*span, whole)) return occupied(*span, coarse_rows, pdg, fill).value_or(*span);
  return span;
}

/// Each span gets an equal share of the rows, spread evenly.
Numbers energies_in(const std::vector<Span>& spans, int rows) {
  const Span all{std::ranges::min(spans, {}, &Span::low).low, std::ranges::max(spans, {}, &Span::high).high};
  const auto share_below = [&](double x) {
    double sum = 0;
    for (const Span& span : spans) sum += std::clamp((x - span.low) / span.width(), 0.0, 1.0);
    return sum / static_cast<double>(spans.size());
  };
  Numbers energies(static_cast<size_t>(rows));
  for (int row = 0; double& E : energies) {
    const double share = row++ / (rows - 1.0);
    Span bracket = all;
    for (int halving = 0; halving < std::numeric_limits<double>::digits; ++halving) {
      const double middle = bracket.low + bracket.width() / 2;
      (share_below(middle) < share ? bracket.low : bracket.high) = middle;
    }
    E = std::exp(bracket.high);
  }
  return energies;
}

/// A nucleon's spectrum may peak just under the energy of either proton.
void add_peaks(const Options& options, std::vector<Span>& spans) {
  constexpr double peak_width = 0.04;
  const auto is_leading = [](const std::string& name) {
    return particle(particle_code(name)).baryon_number > 0;
  };
  if (spans.empty() || options.proton_energy.empty() || std::ranges::none_of(options.particles, is_leading))
    return;
  for (const std::string& given : {options.proton_energy, options.target_energy}) {
    if (given.empty()) continue;
    const double top = std::log(energy("--proton-energy", given));
    spans.push_back({top - peak_width, top});
  }
}

Numbers energies_for(const Options& options, double top, const Fill& fill) {
  if (!options.energies.empty() || !options.min_energy.empty() || !options.max_energy.empty())
    return fixed_grid(options, top);
  const Span whole = given_span(options, top);
  std::vector<Span> spans;
  for (const std::string& name : options.particles) {
    if (const std::optional<Span> span = span_of_spectrum(whole, particle_code(name), fill))
      spans.push_back(*span);
  }
  add_peaks(options, spans);
  const bool any_narrow =
      std::ranges::any_of(spans, [&](const Span& span) { return is_narrow(span, whole); });
  return any_narrow ? energies_in(spans, options.points) : energies_in(whole, options.points);
}

}  // namespace

Numbers fixed_grid(const Options& options, double top) {
  return options.energies.empty() ? energies_in(given_span(options, top), options.points)
                                  : listed_energies("--energy", options.energies);
}

Numbers proton_grid(const Options& options, double low, double high) {
  if (!options.proton_energies.empty()) return listed_energies("--proton-energy", options.proton_energies);
  if (!options.min_proton_energy.empty()) low = energy("--min-proton-energy", options.min_proton_energy);
  if (!options.max_proton_energy.empty()) high = energy("--max-proton-energy", options.max_proton_energy);
  return energies_in(checked_span(low, high), options.proton_points);
}

Result tabulate_spectra(const Options& options, std::string description, double top, const std::string& unit,
                        const Fill& fill) {
  return tabulate(options, std::move(description), {"E", "GeV", energies_for(options, top, fill)}, unit,
                  fill);
}

Numbers rapidity_grid(const Options& options, const Model& model, double Ep, double E) {
  double low = std::numeric_limits<double>::infinity();
  double high = -low;
  for (const std::string& name : options.particles) {
    constexpr int reach = 4000;
    constexpr double step = 0.01;
    const int pdg = particle_code(name);
    Numbers scan(2 * reach + 1);
    for (int i = -reach; i <= reach; ++i)
      check(ppy_distribution(model.get(), pdg, Ep, E, i * step, &scan[i + reach]));
    const double least = 1e-5 * std::ranges::max(scan);
    for (int i = -reach; i <= reach; ++i) {
      if (scan[i + reach] <= least) continue;
      low = std::min(low, (i - 1) * step);
      high = std::max(high, (i + 1) * step);
    }
  }
  Numbers grid;
  for (int i = 0; i < options.points; ++i)
    grid.push_back(std::lerp(low < high ? low : -1, low < high ? high : 1, i / (options.points - 1.0)));
  return grid;
}

}  // namespace ppyield::cli
