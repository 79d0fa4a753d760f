#include "bindings/cli/protons/labels.hpp"

#include <algorithm>
#include <regex>

#include "bindings/cli/protons/units.hpp"
#include "text_input/fields.hpp"

namespace ppyield::cli {
namespace {

using Role = Meaning::Role;
using text_input::is_digit;
using text_input::is_letter;

constexpr size_t npos = std::string_view::npos;

/// J, m and s alone are more likely names. So is a J before a unit that has an energy of its own.
bool is_bare_unit(std::string_view text) {
  if (text.starts_with('J') && parse_unit(text.substr(1)).value_or(CompoundUnit{}).energy != 0) return false;
  const std::optional<CompoundUnit> unit = parse_unit(text);
  return unit && unit->suits_protons() && text.size() > 1 && text != "mp";
}

/// Where the bracket opens that the text ends with.
size_t last_bracket(std::string_view text) {
  int depth = 0;
  for (size_t i = text.size(); i-- > 0;) {
    depth += static_cast<int>(text[i] == ')' || text[i] == ']') -
             static_cast<int>(text[i] == '(' || text[i] == '[');
    if (depth <= 0) return i + 1 < text.size() ? i : npos;
  }
  return npos;
}

/// Square brackets hold a unit. Round ones may hold an argument or a remark, as in n(E) and n (at 1 kyr).
bool holds_unit(std::string_view name, std::string_view bracket) {
  static const std::regex qualifier("tot(al)?|kin(etic)?|p|protons?", std::regex::icase);
  const std::string inside(trimmed(bracket.substr(1, bracket.size() - 2)));
  if (std::regex_match(inside, qualifier)) return false;
  if (bracket.starts_with('[')) return true;
  const Meaning meaning = meaning_of(std::string(name) + std::string(bracket));
  return is_bare_unit(inside) || meaning_of(name).role == Role::energy ||
         (mentioned_unit(inside) && meaning.obstacle.empty());
}

/// A unit that follows the name without brackets of its own.
std::optional<Label> split_at_bare_unit(std::string_view text, size_t line) {
  static const std::regex connective(R"((.*?)[ _]*(\b(in|of)\b|\bunits?\b|[:=]|_in)[ _]*)",
                                     std::regex::icase);
  for (size_t at = 1; at < text.size(); ++at) {
    const std::string_view unit = text.substr(at);
    std::string name(text.substr(0, at));
    const bool glued = is_letter(name.back()) && is_letter(unit.front());
    const bool starts_with_number =
        is_digit(unit.front()) && !unit.starts_with("1/") && !unit.starts_with("1 /");
    if (unit.find_first_of(" _-*.") == 0 || (glued && unit.front() >= 'a') || !is_bare_unit(unit)) continue;
    bool announced = name.ends_with('_') || unit.starts_with('/') || unit.starts_with("per ");
    for (std::smatch parts; std::regex_match(name, parts, connective); name = parts.str(1)) announced = true;
    name = trimmed(name, " _-");
    // In "cut off at 100 TeV" and "E = 5 TeV" the unit belongs to a number.
    const size_t last_word = name.find_last_of(" =:") + 1;
    if (starts_with_number || text_input::parse_number(name.substr(last_word))) return std::nullopt;
    const Meaning meaning = meaning_of(name);
    if (!announced && meaning.role == Role::unknown) continue;
    // E/GeV is in GeV, but n/cm3/GeV is per both.
    const CompoundUnit divided = parse_unit(unit).value_or(CompoundUnit{});
    const bool divides = divided.length < 0 || (divided.length == 0 && meaning.role == Role::spectrum);
    return Label{name, std::string(unit.starts_with('/') && !divides ? unit.substr(1) : unit), line};
  }
  return std::nullopt;
}

/// The word belongs to the phrase before it.
bool continues(const std::string& phrase, const std::string& word) {
  static const std::regex tail("[\\[(/*=:].*|[-+]?[0-9].*|in|per|of|units?:?|x|err(or)?s?");
  static const std::regex open_end(
      "(.*[ "
      ":])?(kinetic|kin\\.?|total|protons?|number|differential|lorentz|log10|log|lg|ln|stat\\.?|syst?\\.?)"
      "|.*[/*=]|.+ (per|x)",
      std::regex::icase);
  const bool is_unit = parse_unit(word) && word != "J" && !word.starts_with("proton") && word != "number";
  return is_unit || std::regex_match(word, tail) || std::regex_match(phrase, open_end);
}

}  // namespace

Meaning Label::meaning() const {
  Meaning named = meaning_of(name);
  const std::optional<CompoundUnit> parsed = parse_unit(unit);
  if (named.role == Role::unknown && parsed && parsed->suits_protons())
    named.role = parsed->is_energy() ? Role::energy : Role::spectrum;
  const bool may_be_edge = named.is_edge || lower_case(name) == "bin";
  if (named.role == Role::ignored && may_be_edge && parsed && parsed->is_energy())
    named = {.role = Role::energy, .is_edge = true};
  return named;
}

Label label_of(std::string_view text, size_t line) {
  constexpr size_t longest = 160;
  const std::string plain = plain_text(text.substr(0, longest));
  const std::string_view whole = trimmed(plain, " \t\"'.");
  if (is_bare_unit(whole)) return {"", std::string(whole), line};
  // What follows an energy's unit may belong to its name, as in "R [GV] LOW" and "E [GeV] (kinetic)".
  static const std::regex unit_inside(R"(([^\[]+)\[([^\]]+)\]( .+))");
  if (std::match_results<std::string_view::const_iterator> parts;
      std::regex_match(whole.begin(), whole.end(), parts, unit_inside)) {
    const std::string name = std::string(trimmed(parts.str(1))) + parts.str(3);
    if (meaning_of(name).role == Role::energy && !mentioned_unit(parts.str(3)))
      return {name, parts.str(2), line};
  }
  const size_t bracket = last_bracket(whole);
  if (bracket != npos) {
    const std::string_view name = trimmed(whole.substr(0, bracket));
    const bool is_denominator = name.ends_with('/') || name.ends_with("per") || mentioned_unit(name);
    if (!is_denominator && holds_unit(name, whole.substr(bracket))) {
      const std::string_view inside = trimmed(whole.substr(bracket + 1, whole.size() - bracket - 2));
      return {std::string(name), std::string(inside.starts_with("in ") ? inside.substr(3) : inside), line};
    }
  }
  if (auto label = split_at_bare_unit(whole, line)) return *label;
  // A unit that could not be told from its name must not pass for none.
  const size_t opening = whole.find_first_of("[(");
  if (opening != npos && mentioned_unit(whole.substr(opening)) && meaning_of(whole).obstacle.empty() &&
      meaning_of(whole.substr(0, opening)).is_quantity()) {
    const size_t closing = whole.find_last_of("])");
    const bool remark_follows =
        closing + 1 < whole.size() && whole[closing + 1] == ' ' && !mentioned_unit(whole.substr(closing));
    const size_t end = remark_follows && closing > opening ? closing + 1 : whole.size();
    return {std::string(whole.substr(0, opening)), std::string(whole.substr(opening, end - opening)), line};
  }
  return {std::string(whole), "", line};
}

std::vector<std::string> cells_of(std::string_view line, std::string_view separators) {
  std::vector<std::string> cells(1);
  int depth = 0;
  bool in_quotes = false;
  for (size_t i = 0; i < line.size(); ++i) {
    const char c = line[i];
    if (c == '"') in_quotes = !in_quotes;
    depth += static_cast<int>(c == '(' || c == '[' || c == '{');
    depth -= static_cast<int>(depth > 0 && (c == ')' || c == ']' || c == '}'));
    const bool is_gap = c == ' ' && line.substr(i).starts_with("  ") && !trimmed(cells.back()).empty();
    if (depth == 0 && !in_quotes && separators.find(c) != npos && (c != ' ' || is_gap)) {
      cells.emplace_back();
    } else {
      cells.back() += c;
    }
  }
  for (std::string& cell : cells) cell = std::string(trimmed(cell, " \t\""));
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

std::vector<std::string> phrases_of(std::string_view line) {
  std::string spaced;
  for (const char c : line) spaced.append(c == ' ' ? 2 : 1, c);
  static const std::regex gap(" +");
  std::vector<std::string> phrases;
  for (const std::string& cell : cells_of(spaced, " \t")) {
    const std::string word = plain_text(std::regex_replace(cell, gap, " "));
    if (word.empty()) continue;
    if (!phrases.empty() && continues(phrases.back(), word)) {
      phrases.back() += " " + word;
    } else {
      phrases.push_back(word);
    }
  }
  return phrases;
}

}  // namespace ppyield::cli
