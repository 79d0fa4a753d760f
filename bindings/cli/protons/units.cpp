#include "bindings/cli/protons/units.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <numbers>

#include "bindings/cli/quantities.hpp"
#include "text_input/fields.hpp"

namespace ppyield::cli {
namespace {

using Mark = CompoundUnit::Mark;
using text_input::is_digit;
using text_input::is_letter;

constexpr double parsec = 3.0856775814913673e18;  // cm
constexpr double joule = 6.241509074e9;           // GeV

constexpr std::array<Unit, 5> volts{{{"kV", 1e-6}, {"MV", 1e-3}, {"GV", 1}, {"TV", 1e3}, {"PV", 1e6}}};
constexpr std::array<Unit, 5> lengths{
    {{"cm", 1}, {"m", 1e2}, {"km", 1e5}, {"pc", parsec}, {"kpc", 1e3 * parsec}}};
constexpr std::array<Unit, 4> solid_angles{{{"sr", 1}, {"str", 1}, {"ster", 1}, {"steradian", 1}}};
constexpr std::array<std::string_view, 9> counted{"particle", "particles", "proton", "protons", "nuclei",
                                                  "count",    "counts",    "ct",     "number"};
constexpr std::array<std::string_view, 7> nucleon{"n", "nuc", "nucl", "nucleon", "amu", "u", "a"};

std::optional<CompoundUnit> symbol(std::string_view word) {
  const auto of_energy = [](double factor, Mark mark = Mark::energy) {
    return CompoundUnit{.factor = factor, .energy = 1, .mark = mark, .only_GeV = factor == 1};
  };
  const std::string lower = lower_case(word);
  if (const auto factor = factor_of(lower == "ergs" ? "erg" : word, energy_units)) return of_energy(*factor);
  if (const auto factor = factor_of(word, volts)) return of_energy(*factor, Mark::rigidity);
  if (word == "J") return of_energy(joule);
  if (word == "mp") return of_energy(proton_mass);
  if (word == "c") return CompoundUnit{.mark = Mark::momentum};
  if (const auto factor = factor_of(word, lengths)) return CompoundUnit{.factor = *factor, .length = 1};
  if (const auto factor = factor_of(lower == "sec" ? "s" : word, time_units))
    return CompoundUnit{.factor = *factor, .time = 1};
  if (factor_of(word, solid_angles)) return CompoundUnit{.solid_angle = 1};
  if (word == "pi") return CompoundUnit{.factor = std::numbers::pi};
  if (std::ranges::count(counted, lower) > 0) return CompoundUnit{};
  return std::nullopt;
}

void multiply(CompoundUnit& product, const CompoundUnit& unit, double power) {
  product.factor *= std::pow(unit.factor, power);
  product.energy += power * unit.energy;
  product.length += power * unit.length;
  product.time += power * unit.time;
  product.solid_angle += power * unit.solid_angle;
  const bool is_c_squared = unit.energy == 0 && std::abs(power) == 2;  // as in mp c^2, an energy
  if (!is_c_squared) product.mark = std::max(product.mark, unit.mark);
  product.per_nucleon |= unit.per_nucleon;
  product.per_nucleus |= unit.per_nucleus;
  product.only_GeV &= unit.only_GeV;
}

/// product = factor, factor, ...;  factor = (number | symbol | bracketed product), with a power or without.
class Parser {
 public:
  explicit Parser(std::string_view text) : rest_(text) {}

  std::optional<CompoundUnit> whole() {
    const std::optional<CompoundUnit> unit = product();
    return unit && rest_.empty() && std::isnormal(unit->factor) ? unit : std::nullopt;
  }

 private:
  std::optional<CompoundUnit> product() {
    std::optional<CompoundUnit> all;
    double sign = 1;
    while (!rest_.empty() && !rest_.starts_with(')') && !rest_.starts_with(']')) {
      if (take("/") || take_word("per")) {
        sign = -1;
      } else if (!take_separator()) {
        std::optional<CompoundUnit> next = base();
        const std::optional<double> exponent = power();
        if (!next || !exponent) return std::nullopt;
        if (next->is_energy()) take_inverse_qualifiers(*next, *exponent);
        if (!all) all.emplace();
        multiply(*all, *next, sign * *exponent);
      }
    }
    return all;
  }

  /// The hyphen of m2-s-sr is one, but not that of -3.
  bool take_separator() {
    if (rest_.size() > 1 && is_digit(rest_[1]) && (rest_[0] == '-' || rest_[0] == '.')) return false;
    return take(" ") || take("*") || take(".") || take("_") || take("-") || take("#");
  }

  std::optional<CompoundUnit> base() {
    if (take("(") || take("[")) {
      std::optional<CompoundUnit> inner = product();
      if (!take(")") && !take("]")) return std::nullopt;
      if (inner && inner->is_energy()) take_qualifiers(*inner);
      return inner;
    }
    if (is_digit(rest_.front()))
      return CompoundUnit{.factor = number(std::chars_format::general).value_or(0)};
    // AGeV is GeV per nucleon.
    const bool per_nucleon = take("A");
    if (per_nucleon) take_separator();
    const std::string_view name = next_word();
    rest_.remove_prefix(name.size());
    std::optional<CompoundUnit> unit = symbol(name);
    if (!unit || !unit->is_energy()) return per_nucleon ? std::nullopt : unit;
    unit->per_nucleon = per_nucleon;
    take_qualifiers(*unit);
    return unit;
  }

  /// False unless the word is one that may divide an energy.
  static bool qualify(CompoundUnit& unit, std::string_view word) {
    const std::string lower = lower_case(word);
    if (lower == "c") {
      unit.mark = std::max(unit.mark, Mark::momentum);
    } else if (std::ranges::count(nucleon, lower) > 0) {
      unit.per_nucleon = true;
    } else if (lower == "nucleus" || lower == "particle") {
      unit.per_nucleus = true;
    } else {
      return false;
    }
    return true;
  }

  /// GeV/c, GeV/n and GeV/c/n are one symbol each, wherever they stand.
  void take_qualifiers(CompoundUnit& unit) {
    Parser ahead(trimmed(rest_));
    if (!ahead.take("/") && !ahead.take_word("per")) return;
    ahead.take(" ");
    if (!qualify(unit, ahead.next_word())) return;
    rest_ = ahead.rest_.substr(ahead.next_word().size());
    take_qualifiers(unit);
  }

  /// So are GeV nuc^-1 and GeV^-1 nuc, where the second word has the opposite power.
  void take_inverse_qualifiers(CompoundUnit& unit, double exponent) {
    Parser ahead = *this;
    while (ahead.take_separator()) continue;
    const std::string_view word = ahead.next_word();
    ahead.take(word);
    if (symbol(word) || ahead.power() != -exponent || !qualify(unit, word)) return;
    *this = ahead;
  }

  /// 3, -3, ^-3, ^(-3), or astropy's (17/10).
  std::optional<double> power() {
    const bool announced = take("^");
    Parser ahead = *this;
    const bool bracketed = ahead.take("(");
    ahead.take("+");
    std::optional<double> value = ahead.number(std::chars_format::fixed);
    if (value && bracketed && ahead.take("/")) *value /= ahead.number(std::chars_format::fixed).value_or(0);
    if (!value || !std::isfinite(*value) || (bracketed && !ahead.take(")")))
      return announced ? std::nullopt : std::optional(1.0);
    *this = ahead;
    return value;
  }

  std::optional<double> number(std::chars_format format) {
    const size_t first_digit = rest_.starts_with('-') ? 1 : 0;
    if (rest_.size() <= first_digit || !is_digit(rest_[first_digit])) return std::nullopt;
    double value = 0;
    const char* end = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value, format).ptr;
    rest_.remove_prefix(static_cast<size_t>(end - rest_.data()));
    return value;
  }

  [[nodiscard]] std::string_view next_word() const {
    return {rest_.begin(), std::ranges::find_if_not(rest_, is_letter)};
  }
  bool take_word(std::string_view word) { return next_word() == word && take(word); }
  bool take(std::string_view start) {
    if (!rest_.starts_with(start)) return false;
    rest_.remove_prefix(start.size());
    return true;
  }

  std::string_view rest_;
};

}  // namespace

std::optional<CompoundUnit> parse_unit(std::string_view text) {
  constexpr size_t longest = 100;  // which also bounds the depth of brackets
  if (text.size() > longest) return std::nullopt;
  const std::string plain = plain_text(trimmed(text));
  std::optional<CompoundUnit> unit = Parser(plain).whole();
  // Powers such as 2.7 and -1.7 must add up to a whole number exactly.
  constexpr double steps = 1e6;
  if (unit) unit->energy = std::round(unit->energy * steps) / steps;
  return unit;
}

std::optional<std::string> mentioned_unit(std::string_view text) {
  for (const auto* start = text.begin(); start != text.end();) {
    const auto* end = std::find_if_not(start, text.end(), is_letter);
    const std::string_view word(start, end);
    const std::string_view before = trimmed({text.begin(), start});
    const bool is_unit =
        factor_of(word, energy_units) || factor_of(word, volts) || word == "cm" || word == "sr";
    if (is_unit && (before.empty() || !is_digit(before.back()))) return std::string(word);
    start = std::find_if(end, text.end(), is_letter);
  }
  return std::nullopt;
}

std::string plain_text(std::string_view text) {
  using Pair = std::array<std::string_view, 2>;
  static constexpr auto superscripts = std::to_array<Pair>({{"⁻", "-"},
                                                            {"⁰", "0"},
                                                            {"¹", "1"},
                                                            {"²", "2"},
                                                            {"³", "3"},
                                                            {"⁴", "4"},
                                                            {"⁵", "5"},
                                                            {"⁶", "6"},
                                                            {"⁷", "7"},
                                                            {"⁸", "8"},
                                                            {"⁹", "9"},
                                                            // The same in Windows' and Latin-1 text.
                                                            {"\xB9", "1"},
                                                            {"\xB2", "2"},
                                                            {"\xB3", "3"}});
  static constexpr auto others = std::to_array<Pair>(
      {{"Φ", "Phi"},    {"φ", "phi"},     {"ϕ", "phi"},   {"γ", "gamma"},   {"β", "beta"},   {"Ω", "Omega"},
       {"π", "pi"},     {"σ", "sigma"},   {"Δ", "delta"}, {"ν", "nu"},      {"·", "*"},      {"⋅", "*"},
       {"×", "*"},      {"–", "-"},       {"**", "^"},    {"\\times", "*"}, {"#times", "*"}, {"#Phi", "Phi"},
       {"\\cdot", "*"}, {"\\mathrm", ""}, {"\\text", ""}, {"\\rm", ""},     {"\\,", " "},    {"\\", ""},
       {"$", ""},       {"{", ""},        {"}", ""},      {"~", " "},       {"m_p", "mp"}});
  static constexpr auto may_change = [] {
    std::array<bool, 256> first_bytes{};
    for (const Pair& pair : superscripts) first_bytes[static_cast<uint8_t>(pair[0].front())] = true;
    for (const Pair& pair : others) first_bytes[static_cast<uint8_t>(pair[0].front())] = true;
    return first_bytes;
  }();
  std::string plain;
  bool raised = false;
  while (!text.empty()) {
    if (!may_change[static_cast<uint8_t>(text.front())]) {
      plain += text.front();
      text.remove_prefix(1);
      raised = false;
      continue;
    }
    const auto starts = [&](const Pair& pair) { return text.starts_with(pair[0]); };
    const auto* superscript = std::ranges::find_if(superscripts, starts);
    const auto* other = std::ranges::find_if(others, starts);
    Pair step{text.substr(0, 1), text.substr(0, 1)};
    if (other != others.end()) step = *other;
    if (superscript != superscripts.end()) {
      step = *superscript;
      if (!raised) plain += '^';
    }
    raised = superscript != superscripts.end();
    plain += step[1];
    text.remove_prefix(step[0].size());
  }
  return plain;
}

}  // namespace ppyield::cli
