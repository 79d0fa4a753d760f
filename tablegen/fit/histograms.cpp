#include "tablegen/fit/histograms.hpp"

#include <array>
#include <filesystem>
#include <numeric>
#include <ranges>

#include "common/particles.hpp"
#include "lib/format/archive.hpp"
#include "lib/physics/reaction.hpp"
#include "text_input/sheet.hpp"

namespace ppyield {
namespace {

using text_input::Row;
using text_input::Sheet;

constexpr std::array<std::string_view, 5> leading_names{"Ep", "events", "pdg", "xF_low", "xF_high"};
constexpr Range histogram_energies{10, 1e11};
constexpr size_t most_energies = 64;
constexpr size_t most_bins = 200'000;  // of one particle

bool is_made_directly(int pdg) { return find_particle(pdg) != nullptr && particle(pdg).recoil > 0; }

/// The bins of pT, from the header's names pT_LOW_HIGH.
std::vector<Range> read_header(const Sheet& file) {
  const auto preamble = std::views::reverse(file.preamble());
  const auto header = std::ranges::find_if(
      preamble, [](const Row& row) { return !row.fields.empty() && lower_case(row.fields[0]) == "ep"; });
  if (header == preamble.end() || header->fields.size() < leading_names.size() + 2) {
    throw file.error(header == preamble.end() ? file.rows().front() : *header,
                     "the table needs a header like Ep,events,pdg,xF_low,xF_high,pT_0_0.1,pT_0.1_0.2,...");
  }
  std::vector<Range> bins;
  for (size_t column = 0; column < header->fields.size(); ++column) {
    const std::string name = lower_case(header->fields[column]);
    const auto misnamed = [&](std::string_view wanted) {
      return file.error(*header, text("column ", column + 1, " is ",
                                      text_input::quote(header->fields[column]), ", but must be ", wanted));
    };
    if (column < leading_names.size()) {
      if (name != lower_case(leading_names[column])) throw misnamed(leading_names[column]);
      continue;
    }
    const size_t middle = name.rfind('_');
    if (!name.starts_with("pt_") || middle < 4) throw misnamed("pT_LOW_HIGH");
    const double low = text_input::parse_number(name.substr(3, middle - 3)).value_or(-1);
    const double high = text_input::parse_number(name.substr(middle + 1)).value_or(-1);
    if (low != (bins.empty() ? 0 : bins.back().high) || high < 1.001 * low + 1e-3 || high > 1e6)
      throw misnamed(text("pT_", bins.empty() ? 0 : bins.back().high, "_HIGH, with a higher edge up to 1e6"));
    bins.push_back({low, high});
  }
  return bins;
}

HistogramRow read_bins(const Sheet& file, const Row& row) {
  HistogramRow bins{{file.number(row, 3), file.number(row, 4)}, {}};
  if (bins.xF.low < 0 || bins.xF.high <= bins.xF.low || bins.xF.high > 1) {
    throw file.error(
        row, text("the bin of x_F, ", bins.xF.low, " to ", bins.xF.high, ", must ascend within 0 to 1"));
  }
  for (size_t column = leading_names.size(); column < row.fields.size(); ++column) {
    const double count = file.number(row, column);
    if (count < 0 || count > 1e15 || count != std::floor(count)) {
      throw file.error(row, text("the count ", count, " in column ", column + 1,
                                 " must be a whole number from 0 to 1e15: counts are raw, not weighted"));
    }
    bins.counts.push_back(count);
  }
  return bins;
}

/// A histogram being read, whose rows are kept in order of x_F.
struct Draft {
  const Row* first = nullptr;
  double events = 0;
  std::map<double, HistogramRow> rows;

  [[nodiscard]] double total() const {
    double sum = 0;
    for (const auto& [xF, row] : rows) sum += std::reduce(row.counts.begin(), row.counts.end());
    return sum;
  }

  [[nodiscard]] bool overlaps(const Range& xF) const {
    const auto next = rows.lower_bound(xF.low);
    return (next != rows.end() && next->first < xF.high) ||
           (next != rows.begin() && std::prev(next)->second.xF.high > xF.low);
  }
};

using Drafts = std::map<double, std::map<int, Draft>>;

Drafts read_rows(const Sheet& file, size_t pT_bins) {
  Drafts drafts;
  std::map<int, size_t> bin_counts;
  for (const Row& row : file.rows()) {
    if (row.fields.size() != leading_names.size() + pT_bins) {
      throw file.error(row, text("it has ", row.fields.size(), " columns, and the header ",
                                 leading_names.size() + pT_bins));
    }
    const double Ep = file.number(row, 0);
    const double events = file.number(row, 1);
    const double written_code = file.number(row, 2);
    if (!histogram_energies.contains(Ep)) {
      throw file.error(
          row, text("Ep = ", Ep, " is outside ", histogram_energies.low, " to ", histogram_energies.high,
                    " GeV; it is the proton's energy on a target at rest"));
    }
    if (events < 1 || events > 1e15) throw file.error(row, text("the number of events is ", events));
    const int pdg = std::abs(written_code) < 1e4 ? static_cast<int>(written_code) : 0;
    if (pdg != written_code || !is_made_directly(pdg)) {
      std::string codes;
      for (const Particle& known : particle_table) {
        if (is_made_directly(known.pdg)) codes += text(codes.empty() ? "" : ", ", known.pdg);
      }
      throw file.error(row, text("unknown particle code ", written_code, "; the codes are ", codes));
    }
    Draft& draft = drafts[Ep][pdg];
    if (draft.first == nullptr) draft = {&row, events, {}};
    if (events != draft.events) {
      throw file.error(row, text("it has ", events, " events, but line ", draft.first->line, " has ",
                                 draft.events, " for the same energy and particle"));
    }
    HistogramRow bins = read_bins(file, row);
    if (draft.overlaps(bins.xF)) throw file.error(row, "its bin of x_F overlaps an earlier one");
    draft.rows.emplace(bins.xF.low, std::move(bins));
    bin_counts[pdg] += pT_bins;
    if (drafts.size() > most_energies || bin_counts[pdg] > most_bins) {
      throw file.error(row, text("the limits are ", most_energies, " energies, and ", most_bins,
                                 " bins for each particle"));
    }
  }
  return drafts;
}

/// What a collision's particles carry in the centre-of-mass frame, even if all lie at their bins' lower
/// edges.
double least_energy(const std::map<int, Draft>& at_Ep, const std::vector<Range>& pT, double root_s) {
  double energy = 0;
  for (const auto& [pdg, draft] : at_Ep) {
    if (is_nucleon(pdg)) continue;
    for (const auto& [xF, row] : draft.rows) {
      for (size_t j = 0; j < pT.size(); ++j)
        energy += row.counts[j] / draft.events * std::hypot(xF * root_s / 2, pT[j].low, particle(pdg).mass);
    }
  }
  return energy;
}

/// Whether all four have counts, and the protons' bins resolve their peak. Coarser ones would make it wrong
/// twofold.
bool gives_nucleons(const std::map<int, Draft>& at_Ep) {
  constexpr double least_xF = 0.8;
  constexpr double widest_bin = 0.015;
  const auto is_counted = [&](const Particle& row) {
    return at_Ep.contains(row.pdg) && at_Ep.at(row.pdg).total() > 0;
  };
  return std::ranges::all_of(nucleons, is_counted) &&
         std::ranges::any_of(at_Ep.at(code::proton).rows, [](const auto& row) {
           return row.first > least_xF && row.second.xF.high - row.first < widest_bin;
         });
}

}  // namespace

Histograms parse_histograms(std::string_view bytes, const std::string& origin) {
  const Sheet file(bytes, origin);
  Histograms histograms{read_header(file), {}, {std::filesystem::path(origin).filename(), checksum(bytes)}};
  Drafts drafts = read_rows(file, histograms.pT.size());
  for (const Particle& meson : mesons) histograms.of[meson.pdg];
  for (const auto& [Ep, at_Ep] : drafts) {
    for (const auto& [pdg, draft] : at_Ep) {
      if (!is_nucleon(pdg)) histograms.of[pdg];
    }
  }
  if (std::ranges::all_of(std::views::values(drafts), gives_nucleons)) {
    for (const Particle& nucleon : nucleons) histograms.of[nucleon.pdg];
  }
  for (auto& [Ep, at_Ep] : drafts) {
    const double root_s = std::sqrt(mandelstam_s(Ep));
    if (const double share = least_energy(at_Ep, histograms.pT, root_s) / root_s; share > 1) {
      throw file.error(*at_Ep.begin()->second.first,
                       text("at Ep = ", Ep, " the particles carry ", std::round(100 * share),
                            "% of the energy or more; check the number of events, that pT is in GeV, and "
                            "that Ep is for a target at rest"));
    }
    for (auto& [pdg, series] : histograms.of) {
      if (!at_Ep.contains(pdg)) {
        throw file.error(*at_Ep.begin()->second.first,
                         text("there are no rows for particle ", pdg, " at Ep = ", Ep));
      }
      Draft& draft = at_Ep[pdg];
      if (draft.total() == 0)
        throw file.error(*draft.first, text("particle ", pdg, " has no counts at Ep = ", Ep));
      series.push_back({Ep, draft.events, {}});
      for (auto& entry : draft.rows) series.back().rows.push_back(std::move(entry.second));
    }
  }
  if (drafts.rbegin()->first < 2 * drafts.begin()->first) {
    throw file.error(file.rows().back(),
                     "a model needs histograms at two or more energies, a factor 2 or more apart");
  }
  return histograms;
}

}  // namespace ppyield
