#include "bindings/cli/protons/remarks.hpp"

#include <algorithm>
#include <regex>

#include "bindings/cli/protons/units.hpp"

namespace ppyield::cli {
namespace {

using text_input::quote;

struct WeightPatterns {
  std::string variable =
      R"((?:E(?:kin|kn|k|p)?|T|R|[pP]|[eE]nergy|[rR]igidity|[mM]omentum)(?:_[A-Za-z]+)?(?:/n)?(?: ?/ ?(?:1 ?)?[MGT]e?V)?\)?)";
  std::string spectrum =
      R"((?:[fF]lux(?:es)?|FLUX|[iI]ntensity|[dD]ensity|d[NnJ]/d[A-Za-z]+|\b(?:Phi|[JFNnf])\b))";
  std::string scaling = "(?:[mM]ultipl|[sS]cal|[wW]eight)[a-z]*";
  std::string times = R"( ?(?:\*|x|times) ?)";

  /// A positive power of an energy, which is the second group if it is a number. A falling power law
  /// describes the spectrum, and R^2 = 0.99 a fit.
  std::regex power{
      "(^|[^A-Za-z]|x)" + variable +
      R"((?: ?\^ ?\(?\+?|(?=[23]\.[0-9]|[23][ *_]?(?:d[Nn]|[fF]lux))| squared| cubed| to the (?:power )?(?:of )?(?=[0-9])))"
      R"(([0-9]+(?:\.[0-9]+)?)?(?![-(0-9.]*[0-9]| ?=))"};
  /// What makes such a power a factor on the spectrum, before it and after it.
  std::regex before{"(?:" + scaling + "|times|" + spectrum + ")[^;,=~]{0,24}$"};
  std::regex after{R"(^\)?(?:)" + times + "|[ _-]*)(?:the )?(?:" + spectrum + "|" + scaling + ")"};
  /// The first power.
  std::regex product{"(?:(?:" + scaling + " (?:by|with)|times) (?:the )?(?:kinetic )?|" + spectrum + times +
                     ")" + variable + R"((?![A-Za-z^0-9])|\b)" + variable + "(?:" + times + spectrum +
                     "| d[NnJ]/d)"};
  /// A line that denies the weight, or uses it in a formula or a sentence of its own.
  std::regex other_use{R"(\b(?:[nN]ot|NOT|no|without|int|integral|pi|peaks?|[fF]ig(?:ure)?)\b|exp\()"};
  /// Any other arithmetic on the spectrum.
  std::regex arithmetic{
      R"((?:(?:[mM]ultiplied|[sS]caled|[dD]ivided|[wW]eighted) (?:by|with)|units of 1[0e]|pow\(|[iI]ntegral (?:flux|spec|int))"
      R"(|\blog10 (?:of|values)|\bE[23][JFN]|\bSED\b|nu ?F_? ?nu|)" +
      spectrum + R"( ?\(?(?:\*|x |x[0-9<(A-Z]|times|/ ?E\b|power\b)))" + R"(\S*(?: \S+)?)"};
  /// In the spectrum's own name: flux_E27, scaled flux.
  std::regex in_name{"(?:[^a-z]|flux)[er]k?_?[23][0-9._]*$|scaled|weighted", std::regex::icase};
};

struct StatedWeight {
  std::string words;
  std::optional<double> power;
  bool is_certain;
};

const WeightPatterns& patterns() {
  static const WeightPatterns compiled;
  return compiled;
}

std::optional<StatedWeight> weight_in(const std::string& text) {
  const bool may_be_certain = !std::regex_search(text, patterns().other_use);
  std::optional<StatedWeight> doubtful;
  for (std::sregex_iterator found(text.begin(), text.end(), patterns().power), end; found != end; ++found) {
    const std::string before = found->prefix().str() + found->str(1);
    const std::string after = found->suffix();
    const bool is_factor =
        std::regex_search(before, patterns().before) || std::regex_search(after, patterns().after);
    const std::optional<double> power = text_input::parse_number(found->str(2));
    if (!is_factor && power.value_or(2) < 1) continue;  // as of a diffusion coefficient
    doubtful = {found->str().substr(found->length(1)), power, is_factor && may_be_certain};
    if (doubtful->is_certain) return doubtful;
  }
  if (doubtful) return doubtful;
  std::smatch found;
  if (std::regex_search(text, found, patterns().product)) return StatedWeight{found.str(), 1, may_be_certain};
  if (std::regex_search(text, found, patterns().arithmetic))
    return StatedWeight{found.str(), std::nullopt, false};
  return std::nullopt;
}

std::optional<StatedWeight> weight_in_name(const std::string& name) {
  if (const std::optional<StatedWeight> weight = weight_in(name)) return weight;
  if (std::regex_search(name, patterns().in_name)) return StatedWeight{name, std::nullopt, false};
  return std::nullopt;
}

size_t first_line_with(const Header& header, const std::regex& words) {
  const auto found = std::ranges::find_if(
      header.remarks, [&](const Remark& remark) { return std::regex_search(remark.text, words); });
  return found != header.remarks.end() ? found->line : 0;
}

}  // namespace

void check_weight(const text_input::Sheet& file, const Header& header, const SpectrumForm& form,
                  Reading& reading) {
  const Label& own = header.columns[reading.spectrum_column];
  std::vector<std::pair<size_t, std::optional<StatedWeight>>> stated{{own.line, weight_in_name(own.name)}};
  for (const Remark& remark : header.remarks)
    stated.emplace_back(remark.line, weight_in(plain_text(remark.text)));
  for (const Label& label : header.columns) {
    constexpr std::array<std::string_view, 5> factors{"exponent", "power", "scale", "factor", "multiplier"};
    if (std::ranges::count(factors, lower_case(label.name)) > 0)
      stated.emplace_back(label.line, StatedWeight{label.name, 0, false});
  }
  for (const auto& [line, found] : stated) {
    const std::optional<StatedWeight>& weight = found;
    if (!weight) continue;
    const auto has_it = [&](const SpectrumForm& named) {
      return named.power != 0 && named.power == weight->power.value_or(named.power);
    };
    const bool is_labelled = has_it(form) || std::ranges::any_of(header.columns, [&](const Label& label) {
                               return has_it(label.meaning().form);
                             });
    if (is_labelled) continue;
    const std::string doubt = "speaks of " + quote(weight->words) + ", but column " +
                              std::to_string(reading.spectrum_column + 1) +
                              " has no such factor; say what it holds, as in --spectrum-kind 'E^2.7 flux' or "
                              "--spectrum-kind flux. A constant factor goes into --spectrum-unit";
    if (weight->is_certain) throw file.error({line, {}, {}}, "it " + doubt);
    reading.warnings.push_back("line " + std::to_string(line) + " " + doubt);
  }
}

void check_edges(const Header& header, Reading& reading) {
  static const std::regex edges(
      "(low|lower|upper|left|right|bin)[ _-]*(edge|bound)|(start|end|limit)s? of (the|each) bin",
      std::regex::icase);
  static const std::regex middle("mean|cent(er|re)|middle", std::regex::icase);
  const size_t line = first_line_with(header, edges);
  if (line == 0 || first_line_with(header, middle) > 0 || reading.is_binned || header.columns.size() > 3)
    return;
  reading.warnings.push_back(
      "line " + std::to_string(line) + " speaks of the edges of bins, but column " +
      std::to_string(reading.energy_column + 1) +
      " is taken as the energy itself; for bins, give both edges, as in --columns 1,2,3");
}

size_t line_about_flux(const Header& header) {
  static const std::regex flux(R"(^\W*(\w+\W+){0,3}(flux|intensit)|\bsr\b)", std::regex::icase);
  static const std::regex other(R"(densit|cm\W*3|gamma|photon|neutrino)", std::regex::icase);
  return first_line_with(header, other) > 0 ? 0 : first_line_with(header, flux);
}

}  // namespace ppyield::cli
