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
  std::regex factor{
      R"((?:(?:[mM]ultiplied|[sS]caled|[dD]ivided|[wW]eighted) (?:by|with)|units of 1[0e])\S*(?: \S+)?)"};
};

struct StatedWeight {
  std::string words;
  std::optional<double> power;
  bool is_certain;
};

std::optional<StatedWeight> weight_in(const std::string& text) {
  static const WeightPatterns patterns;
  std::optional<StatedWeight> doubtful;
  for (std::sregex_iterator found(text.begin(), text.end(), patterns.power), end; found != end; ++found) {
    const std::string before = found->prefix().str() + found->str(1);
    const std::string after = found->suffix();
    const bool is_factor =
        std::regex_search(before, patterns.before) || std::regex_search(after, patterns.after);
    // As in a thermal spectrum's formula.
    const bool describes = after.find("exp(") != std::string::npos;
    doubtful = {found->str().substr(found->length(1)), text_input::parse_number(found->str(2)),
                is_factor && !describes};
    if (doubtful->is_certain) return doubtful;
  }
  if (doubtful) return doubtful;
  std::smatch found;
  if (std::regex_search(text, found, patterns.product)) return StatedWeight{found.str(), 1, true};
  if (std::regex_search(text, found, patterns.factor)) return StatedWeight{found.str(), std::nullopt, false};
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
  std::vector<Remark> remarks = header.remarks;
  remarks.push_back({own.line, own.name});
  for (const Remark& remark : remarks) {
    const std::optional<StatedWeight> weight = weight_in(plain_text(remark.text));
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
    if (weight->is_certain) throw file.error({remark.line, {}, {}}, "it " + doubt);
    reading.warnings.push_back("line " + std::to_string(remark.line) + " " + doubt);
  }
}

void check_edges(const Header& header, Reading& reading) {
  static const std::regex edges(
      "(low|lower|upper|left|right|bin)[ _-]*(edge|bound)|(start|end|limit)s? of (the|each) bin",
      std::regex::icase);
  const size_t line = first_line_with(header, edges);
  if (line == 0 || reading.is_binned || header.columns.size() > 3) return;
  reading.warnings.push_back(
      "line " + std::to_string(line) + " speaks of the edges of bins, but column " +
      std::to_string(reading.energy_column + 1) +
      " is taken as the energy itself; for bins, give both edges, as in --columns 1,2,3");
}

size_t line_about_flux(const Header& header) {
  static const std::regex flux(R"(flux|intensit|\bsr\b)", std::regex::icase);
  static const std::regex density(R"(densit|cm\W*3)", std::regex::icase);
  return first_line_with(header, density) > 0 ? 0 : first_line_with(header, flux);
}

}  // namespace ppyield::cli
