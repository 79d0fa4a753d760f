#include "bindings/cli/protons/species.hpp"

#include <algorithm>
#include <regex>
#include <set>

#include "bindings/cli/protons/units.hpp"

namespace ppyield::cli {
namespace {

struct Kind {
  std::string_view symbol;
  std::string_view name;
  int Z;
  int A;  ///< of the commonest isotope; 0 for what cannot be a beam
};

/// Those whose spectra are published.
constexpr auto kinds = std::to_array<Kind>({
    {"H", "hydrogen", 1, 1},     {"p", "proton", 1, 1},         {"d", "deuteron", 1, 2},
    {"He", "helium", 2, 4},      {"alpha", "helium", 2, 4},     {"Li", "lithium", 3, 7},
    {"Be", "beryllium", 4, 9},   {"B", "boron", 5, 11},         {"C", "carbon", 6, 12},
    {"N", "nitrogen", 7, 14},    {"O", "oxygen", 8, 16},        {"F", "fluorine", 9, 19},
    {"Ne", "neon", 10, 20},      {"Na", "sodium", 11, 23},      {"Mg", "magnesium", 12, 24},
    {"Al", "aluminium", 13, 27}, {"Si", "silicon", 14, 28},     {"S", "sulfur", 16, 32},
    {"Ar", "argon", 18, 40},     {"Ca", "calcium", 20, 40},     {"Fe", "iron", 26, 56},
    {"Ni", "nickel", 28, 58},    {"CNO", "CNO", 7, 14},         {"e-", "electron", -1, 0},
    {"e+", "positron", 1, 0},    {"pbar", "antiproton", -1, 0}, {"Hbar", "antiproton", -1, 0},
    {"e", "electron", -1, 0},    {"D", "deuteron", 1, 2},       {"all", "allparticle", 0, 0},
});

struct Mention {
  const Kind* kind;
  int A;  ///< 0 if no isotope is named
  size_t line;

  [[nodiscard]] bool is(int beam_A, int beam_Z) const {
    const int named_A = A == 0 && kind->Z <= 1 ? kind->A : A;
    return kind->A > 0 && kind->Z == beam_Z && (named_A == 0 || named_A == beam_A);
  }
  [[nodiscard]] std::string doubt(const Beam& beam) const {
    const std::string read = beam.A == 1 && beam.Z == 1 ? "protons"
                                                        : "nuclei with A = " + std::to_string(beam.A) +
                                                              " and Z = " + std::to_string(beam.Z);
    const std::string start = "names " + std::string(kind->name) + ", but the file is read as " + read;
    if (kind->A == 0) return start + "; to take its spectrum for theirs, give --beam";
    const Kind& element = *std::ranges::find(kinds, kind->Z, &Kind::Z);
    const int isotope = A > 0 ? A : kind->A;
    std::string name = std::string(element.symbol) + std::to_string(isotope);
    if (kind->Z == 1 && isotope <= 2) name = isotope == 1 ? "p" : "d";
    return start + "; if it describes " + std::string(kind->name) + ", give --beam " + name;
  }
};

/// The runs of letters and digits, which are also cut as in HeFlux. A hyphen joins He-4, anti-proton and
/// all-particle. A symbol that is given a value, as in B = 3, is left out.
std::vector<std::string> words_of(const std::string& text) {
  static const std::regex joined("(anti|all)[ -]?(?=p)|-(?=[0-9]|bar)", std::regex::icase);
  static const std::regex glued(
      R"(([a-zHCO])([fF]lux)|([fF]lux|\bJ)(?=[A-Z][a-z]?\b|[A-Z][a-z]+)|\b[A-Za-z] ?=)");
  const std::string spaced = std::regex_replace(std::regex_replace(text, joined, "$1"), glued, "$1$3 $2");
  std::vector<std::string> words(1);
  for (const char c : spaced) {
    if (text_input::is_letter(c) || text_input::is_digit(c)) {
      words.back() += c;
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  }
  if (words.back().empty()) words.pop_back();
  return words;
}

std::optional<Mention> of_charge(double Z, size_t line) {
  const auto* kind = std::ranges::find_if(kinds, [&](const Kind& each) { return each.Z == Z && each.A > 0; });
  return kind != kinds.end() ? std::optional(Mention{kind, 0, line}) : std::nullopt;
}

/// Most symbols are also names of quantities, or words. So they need a mass number, or a neighbour such as
/// "flux", unless they are a whole cell.
enum class Setting { prose, beside_spectrum, cell };

std::optional<Mention> mention_in(std::string_view word, Setting setting, size_t line) {
  const std::string_view letters = trimmed(word, "0123456789");
  const size_t start = word.find(letters);
  const std::string digits = std::string(word.substr(0, start)).append(word.substr(start + letters.size()));
  const double A = digits.empty() ? 0 : text_input::parse_number(digits).value_or(-1);
  const std::string lower = lower_case(letters);
  for (const Kind& kind : kinds) {
    const bool is_isotope =
        A > 0 && std::abs(A - kind.A) <= 1 + kind.A / 8.0 && kind.symbol != "p" && kind.symbol != "e";
    // H2 is a molecule, and 2H an isotope.
    if (A != 0 && (!is_isotope || (kind.Z == 1 && start == 0 && A != 1))) continue;
    const bool is_plain = kind.symbol == "He" || kind.symbol == "Fe" || kind.symbol.ends_with("bar");
    const bool any_case = setting == Setting::cell
                              ? kind.symbol.size() > 1
                              : (is_plain || kind.symbol == "alpha") && setting != Setting::prose;
    const bool is_symbol = (letters == kind.symbol && kind.symbol != "all") ||
                           (any_case && kind.A > 0 && lower == lower_case(kind.symbol)) ||
                           (kind.symbol.ends_with("bar") && lower == lower_case(kind.symbol));
    const bool is_name = lower == kind.name || lower == std::string(kind.name) + "s";
    if (is_name || (is_symbol && (is_plain || (is_isotope && kind.Z > 1) || setting != Setting::prose)))
      return Mention{&kind, static_cast<int>(A), line};
  }
  return std::nullopt;
}

void add_mentions(const std::string& text, size_t line, std::vector<Mention>& mentions) {
  static const std::regex charge("(^|[^A-Za-z])Z ?=? ?([0-9]{1,2})\\b");
  if (std::smatch parts; std::regex_search(text, parts, charge)) {
    if (const auto mention = of_charge(std::stoi(parts.str(2)), line)) mentions.push_back(*mention);
  }
  const std::vector<std::string> words = words_of(plain_text(text));
  const auto names_spectrum = [&](size_t i) {
    constexpr std::array<std::string_view, 11> nouns{"flux",      "intensity", "spectrum", "nuclei",
                                                     "particles", "j",         "phi",      "species",
                                                     "element",   "nucleus",   "particle"};
    return i < words.size() && std::ranges::count(nouns, lower_case(words[i])) > 0;
  };
  for (size_t i = 0; i < words.size(); ++i) {
    // "flux F" and "particles N" name a quantity, and "p flux" may have a weight.
    const bool is_quantity = words[i] == "F" || words[i] == "N" || words[i] == "d" || words[i] == "D" ||
                             words[i] == "e" || words[i] == "alpha";
    const bool is_beside = names_spectrum(i + 1) || (names_spectrum(i - 1) && !is_quantity);
    if (const auto mention =
            mention_in(words[i], is_beside ? Setting::beside_spectrum : Setting::prose, line))
      mentions.push_back(*mention);
  }
}

/// One for each different text in the rows.
std::vector<Mention> mentions_in_rows(const text_input::Sheet& file, const Header& header) {
  constexpr size_t most_texts = 1000;
  constexpr size_t longest_text = 200;
  std::vector<bool> lists_species;
  for (size_t i = 0; i < header.columns.size(); ++i) {
    constexpr std::array<std::string_view, 6> names{"species",  "element",  "nucleus",
                                                    "particle", "quantity", "isotope"};
    lists_species.push_back(i < file.leading_text() || header.columns[i].name == "Z" ||
                            std::ranges::count(names, lower_case(header.columns[i].name)) > 0);
  }
  std::vector<Mention> mentions;
  std::set<std::pair<size_t, std::string_view>> seen;
  for (const text_input::Row& row : file.rows()) {
    for (size_t i = 0; i < std::min(row.fields.size(), lists_species.size()) && seen.size() < most_texts;
         ++i) {
      if (!lists_species[i] || row.fields[i].size() > longest_text || !seen.emplace(i, row.fields[i]).second)
        continue;
      std::string word = row.fields[i];
      if (word.size() > 2) std::erase(word, '-');
      const std::optional<double> Z =
          header.columns[i].name == "Z" ? text_input::parse_number(word) : std::nullopt;
      if (const auto mention = Z ? of_charge(*Z, row.line) : mention_in(word, Setting::cell, row.line)) {
        mentions.push_back(*mention);
      } else if (!text_input::is_numeric(word)) {
        add_mentions(row.fields[i], row.line, mentions);
      }
    }
  }
  return mentions;
}

}  // namespace

void check_species(const text_input::Sheet& file, const Header& header, const Beam& beam, bool is_per_nucleon,
                   Reading& reading) {
  std::vector<Mention> mentions = mentions_in_rows(file, header);
  for (const Mention& mention : mentions) {
    if (mention.kind->Z == mentions.front().kind->Z && mention.kind->A == mentions.front().kind->A) continue;
    throw file.error({mention.line, {}, {}},
                     "it names " + std::string(mention.kind->name) + ", after " +
                         std::string(mentions.front().kind->name) +
                         "; a file holds one spectrum, so keep the rows of one, and name it with --beam");
  }
  const Label& label = header.columns[reading.spectrum_column];
  add_mentions(label.name, label.line, mentions);
  const bool is_certain = !mentions.empty();
  if (!is_certain) {
    for (const Remark& remark : header.remarks) add_mentions(remark.text, remark.line, mentions);
  }
  if (mentions.empty()) add_mentions(file.origin().substr(file.origin().find_last_of('/') + 1), 0, mentions);

  if (mentions.empty() && is_per_nucleon && beam.is_default)
    reading.warnings.emplace_back(
        "the energies are per nucleon, but the file is read as protons; name its nucleus with --beam");
  // Titles may mention other nuclei in passing, but the first is their subject.
  const auto is_beam = [&](const Mention& each) { return each.is(beam.A, beam.Z); };
  if (mentions.empty() || (is_certain ? std::ranges::any_of(mentions, is_beam) : is_beam(mentions.front())))
    return;
  const Mention& first = mentions.front();
  if (is_certain && beam.is_default) throw file.error({first.line, {}, {}}, "it " + first.doubt(beam));
  reading.warnings.push_back((first.line > 0 ? "line " + std::to_string(first.line) : "the file's name") +
                             " " + first.doubt(beam));
}

}  // namespace ppyield::cli
