#include "bindings/cli/protons/bins.hpp"

#include <algorithm>
#include <cmath>

namespace ppyield::cli {
namespace {

struct Bin {
  double low;
  double high;
};

/// In ascending order. Empty unless each row has two numbers in these columns, of which the first is the
/// less.
std::vector<Bin> bins_between(const text_input::Sheet& file, size_t lower, size_t upper) {
  std::vector<Bin> bins;
  for (const text_input::Row& row : file.rows()) {
    if (std::max(lower, upper) >= row.fields.size()) continue;  // which is reported when the row is read
    const std::optional<double> low = text_input::parse_number(row.fields[lower]);
    const std::optional<double> high = text_input::parse_number(row.fields[upper]);
    if (!low || !high) continue;
    if (*low >= *high) return {};
    bins.push_back({*low, *high});
  }
  std::ranges::sort(bins, {}, &Bin::low);
  return bins;
}

/// Each number of the first column plus that of the second is the next row's first.
bool are_starts_and_widths(const text_input::Sheet& file, size_t starts, size_t widths) {
  const auto number = [](const text_input::Row& row, size_t column) {
    return column < row.fields.size() ? text_input::parse_number(row.fields[column]).value_or(0) : 0;
  };
  const auto differ = [&](const text_input::Row& row, const text_input::Row& next) {
    constexpr double rounding = 1e-3;
    return !(std::abs(number(row, starts) + number(row, widths) - number(next, starts)) <
             rounding * number(next, starts));
  };
  return std::ranges::adjacent_find(file.rows(), differ) == file.rows().end();
}

bool mostly_adjoin(const std::vector<Bin>& bins) {
  size_t joints = 0;
  for (size_t i = 1; i < bins.size(); ++i) joints += static_cast<size_t>(bins[i - 1].high == bins[i].low);
  return joints > 0 && 2 * joints >= bins.size();
}

/// The two may be of one variable, to judge by their names.
bool may_pair(const Label& first, const Label& second) {
  const std::array meanings{first.meaning(), second.meaning()};
  const auto is_named = [](const Meaning& meaning) { return meaning.variable != Variable::energy; };
  return !std::ranges::all_of(meanings, is_named) || meanings[0].variable == meanings[1].variable;
}

bool is_index(const Label& label) {
  if (label.line > 0 && label.name.empty() && label.unit.empty()) return true;
  return label.meaning().role == Meaning::Role::ignored && !label.meaning().is_edge && label.name != "bin";
}

}  // namespace

std::optional<size_t> other_edge(const text_input::Sheet& file, const std::vector<Label>& labels,
                                 size_t column) {
  if (file.width_of(file.rows().front()) <= 2) return std::nullopt;
  // A bin's mean or width may stand between its edges. Below column 0 the unsigned numbers wrap around.
  for (const size_t other : {column + 1, column - 1, column + 2, column - 2}) {
    if (other >= labels.size() || !may_pair(labels[column], labels[other])) continue;
    if (other < column && is_index(labels[other])) continue;
    std::vector<Bin> bins = bins_between(file, column, other);
    if (bins.empty()) bins = bins_between(file, other, column);
    // Two rows of a spectrum can adjoin by chance.
    const size_t least_rows = labels[other].meaning().role == Meaning::Role::spectrum ? 3 : 2;
    const bool named = labels[column].meaning().is_edge && labels[other].meaning().is_edge;
    if (named || (bins.size() >= least_rows && mostly_adjoin(bins))) return other;
  }
  return std::nullopt;
}

bool may_be_lower_edge(const text_input::Sheet& file, const std::vector<Label>& labels, size_t column) {
  const size_t next = column + 1;
  if (next >= labels.size() || other_edge(file, labels, next)) return false;
  if (are_starts_and_widths(file, column, next)) return true;
  const Meaning named = meaning_of(labels[next].name);
  const std::vector<Bin> bins = bins_between(file, column, next);
  const auto overlap = [](const Bin& below, const Bin& above) { return below.high > above.low; };
  return (named.role != Meaning::Role::spectrum && may_pair(labels[column], labels[next])) && !bins.empty() &&
         std::ranges::adjacent_find(bins, overlap) == bins.end();
}

}  // namespace ppyield::cli
