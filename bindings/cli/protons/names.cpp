#include "bindings/cli/protons/names.hpp"

#include <regex>
#include <string>

#include "bindings/cli/protons/units.hpp"
#include "text_input/fields.hpp"

// The patterns apply to a name's key: lower case, without blanks and underscores.
namespace ppyield::cli {
namespace {

using Role = Meaning::Role;

constexpr size_t longest_name = 120;  // the patterns take stack in proportion

std::string key_of(const std::string& name) {
  static const std::regex times(" x ");
  std::string key = lower_case(std::regex_replace(name, times, "*"));
  std::erase_if(key, [](char c) { return c == ' ' || c == '_' || c == '"'; });
  return key;
}

/// Ek/n is Ek.
std::string without_whose(const std::string& key) {
  static const std::regex whose("\\(?(per|/)(nucleus|particle|nucleon|nucl?|n|a|u|amu)\\)?$");
  return std::regex_replace(key, whose, "");
}

std::optional<Variable> variable_of(const std::string& key) {
  static const std::regex kinetic(
      ".*(kinet|cinet).*|[et]p?[,(]?(k|kin|cin)\\)?,?(n|p|nuc|energy)?|ke?|t[pn]?|kin\\.?(e|energy)?"
      "|(ek|ekin|t)(lis|toa|lab|mean|mid)|ek(in)?[12]|energy[,(]?(k|kin)\\.?\\)?");
  static const std::regex rigidity(".*rigidit.*|r|rp|rig");
  static const std::regex momentum(".*moment(um|a).*|p|pp|pc|cp|plab|mom|beta\\*?gamma|gamma\\*?beta");
  static const std::regex lorentz(".*lorentz.*|gam(ma)?p?");
  static const std::regex total(
      "(e|energy)p?[,(]?tot(al)?\\)?|.*tot(al)?\\.?(proton)?(e|ep|energy|energies)");
  static const std::regex energy(
      "e(p|n|cr|proton|lab|lis|toa|ref|mid|mean|cent(er|re))?|ener|energ(y|ie).*|.*energy");
  for (const auto& [pattern, variable] : {std::pair{&kinetic, Variable::kinetic},
                                          {&rigidity, Variable::rigidity},
                                          {&momentum, Variable::momentum},
                                          {&lorentz, Variable::lorentz},
                                          {&total, Variable::total},
                                          {&energy, Variable::energy}}) {
    if (std::regex_match(key, *pattern)) return variable;
  }
  return std::nullopt;
}

/// dN/dE, dJ/dR, dn/dlnE, dnde, dN/(dE dA dt dOmega) and their kin.
std::optional<Meaning> derivative(const std::string& key) {
  static const std::regex pattern(
      R"(d\^?[0-9]?(n|np|ncr|j|f|i|phi|flux)/?\(?d(\^?3)?(ln|log10|lg|log)?\(?(rigidity|[a-ce-z]+)(.*))");
  static const std::regex rate(".*d(t|a|s|omega).*");
  std::smatch parts;
  if (!std::regex_match(key, parts, pattern)) return std::nullopt;
  Meaning meaning{Role::spectrum};
  meaning.form.is_flux = !parts.str(1).starts_with('n') || std::regex_match(parts.str(5), rate);
  meaning.form.per = variable_of(parts[4]);
  if (parts[2].matched) meaning.form.interval = Interval::momentum_space;
  if (parts[3].matched)
    meaning.form.interval = parts[3] == "ln" ? Interval::natural_log : Interval::decimal_log;
  if (parts[3] == "log") meaning.obstacle = "is per a logarithm whose base is not clear";
  return meaning;
}

/// A spectrum with no weight. A lone f is a distribution, and F a flux; `has_capital_F` tells them apart.
std::optional<Meaning> plain_spectrum(const std::string& key, bool has_capital_F) {
  static const std::regex flux(
      ".*(flux|intensit|fluence).*|(j|i|phi|varphi)(p|h|cr|lis|[0-9])?(\\(.*\\))?|lis");
  static const std::regex letter_f("f(p|h|cr|lis|[0-9])?(\\(.*\\))?");
  static const std::regex density(".*dens.*|n(p|h|cr|e|[0-9])?(\\(.*\\))?");
  if (auto meaning = derivative(key)) return meaning;
  const bool is_f = std::regex_match(key, letter_f);
  const bool is_flux = std::regex_match(key, flux) || (is_f && has_capital_F);
  if (!is_flux && !is_f && !std::regex_match(key, density)) return std::nullopt;
  return Meaning{.role = Role::spectrum, .form = {.is_flux = is_flux}};
}

/// E^2 dN/dE, e2dnde, p^4 f(p), E*n, flux x R^2.7.
std::optional<Meaning> weighted_spectrum(const std::string& key, bool has_capital_F) {
  const std::string variable = "\\(?(energy|rigidity|gamma|e(?:kin|kn|k|tot|p)?|t(?:kin|p)?|p|r)\\)?";
  const std::string power = R"(\^?\(?(-?[0-9]+(?:\.[0-9]+)?)\)?)";
  // Without a power or a star, "p flux" and "energy density" are not products.
  static const std::regex before(variable + "(?:" + power + "[*x]?|\\*|(?=d\\^?[0-9]?[nfjip]))([a-z].*)");
  static const std::regex bare_before("(e|ep|ek)()([nfj].*|phi.*)");
  static const std::regex after("(.*?)(?:[*x]?" + variable + power + "|\\*" + variable + ")");
  static const std::regex isotope(".*[hfb]e[0-9]+");
  if (std::regex_match(key, isotope)) return std::nullopt;
  std::smatch parts;
  std::string weight, exponent, rest;
  if (std::regex_match(key, parts, before) ||
      (!variable_of(key) && std::regex_match(key, parts, bare_before))) {
    std::tie(weight, exponent, rest) = std::tuple(parts.str(1), parts.str(2), parts.str(3));
  } else if (std::regex_match(key, parts, after)) {
    std::tie(weight, exponent, rest) = std::tuple(parts.str(2) + parts.str(4), parts.str(3), parts.str(1));
  }
  if (rest.empty() || rest.find('*') != std::string::npos) return std::nullopt;
  std::optional<Meaning> meaning = plain_spectrum(rest, has_capital_F);
  const bool is_product = key.find_first_of("^*") != std::string::npos;
  if (!meaning && is_product && rest.find_first_of("0123456789") == std::string::npos)
    meaning = Meaning{Role::spectrum};
  if (!meaning) return std::nullopt;
  meaning->form.weight = variable_of(weight).value_or(Variable::energy);
  meaning->form.power = text_input::parse_number(exponent).value_or(1);
  return meaning;
}

/// The key without its word for the edge of a bin, if it has one.
std::optional<std::string> without_edge(const std::string& key) {
  const std::string side =
      "(?:bin)?(?:lower|low|lo|upper|up|high|hi|minimum|min|maximum|max|left|right|from|to|start|end|edge|"
      "inf|sup)"
      "(?:bin)?(?:edge|bound|limit)?";
  static const std::regex after("(.*?)[,(-]?" + side + "\\)?");
  static const std::regex before(side + "(?:of)?(.*)");
  std::smatch parts;
  if (key == "phi" || (!std::regex_match(key, parts, after) && !std::regex_match(key, parts, before)))
    return std::nullopt;
  // "Total energy" only starts like an edge.
  static const std::regex whole_name(".{0,6}|(kinetic|total)?(energy|rigidity|momentum)(bin)?(/.*|per.*)?");
  return std::regex_match(parts.str(1), whole_name) ? std::optional(parts.str(1)) : std::nullopt;
}

bool is_ignored(const std::string& name, const std::string& key) {
  static const std::regex index("index|idx|ind|id|no\\.?|nr|row|bin|#|unnamed:?[0-9]*");
  static const std::regex error(
      ".*(err|uncert|sigma|stdev|stddev|\\+/?-|±).*|delta.*|d(e|ep|ek|t|r|p|n|j|f|i|phi|flux|x|y)");
  static const std::regex word(
      "(.*[^a-z])?(stat|sys|syst|unc|std|sig|ul|lo|low|lower|hi|high|up|upper|min|max|width)([^a-z].*)?");
  static const std::regex bound("flux(lo|low|hi|high|up|min|max)");
  // Catalogues call the error of Flux e_Flux.
  const bool catalogue_error = name.starts_with("e_") && plain_spectrum(key.substr(1), true) && key != "en";
  return name == "i" || catalogue_error || std::regex_match(key, index) || std::regex_match(key, error) ||
         std::regex_match(key, bound) || std::regex_match(lower_case(name), word);
}

Meaning quantity_of(const std::string& key, bool has_capital_F) {
  if (key == "sed" || key == "nufnu") return {.role = Role::spectrum, .form = {.power = 2}};
  if (auto meaning = weighted_spectrum(key, has_capital_F)) return *meaning;
  if (auto meaning = plain_spectrum(key, has_capital_F)) {
    // 3He flux names an isotope.
    static const std::regex formula(
        "(?![0-9]{1,2}(he|li|be|[bcno]|ne|mg|si|fe)flux)[0-9].*|.*(\\*|\\^|x10|/10|/1e).*");
    static const std::regex integral(".*(>|integra|cumul).*");
    const bool has_order = key.starts_with('d') && key.find('*') == std::string::npos;  // as in d^2N/dEdV
    if (std::regex_match(key, formula) && !has_order)
      meaning->obstacle = "has a factor that is not understood";
    if (std::regex_match(key, integral)) meaning->obstacle = "is an integral over energy, not a spectrum";
    return *meaning;
  }
  if (const auto variable = variable_of(key)) return {Role::energy, *variable};

  static const std::regex scaled("(?:[0-9][0-9.e^+-]*\\*?(?:pi)?\\*?(.+)|(.+?)(?:[*/x]1[0e].*|-1|-mp?))");
  std::smatch parts;
  if (!std::regex_match(key, parts, scaled)) return {};
  Meaning meaning = quantity_of(parts.str(1) + parts.str(2), has_capital_F);
  if (meaning.is_quantity()) meaning.obstacle = "has a factor or a shift that is not understood";
  return meaning;
}

}  // namespace

Per per_in(std::string_view name) {
  static const std::regex nucleus(".*(per|/)(nucleus|particle).*");
  static const std::regex nucleon(".*((per|/)nucleon.*|(per|/)(n|nucl?|a|u|amu)|(k|kin),?(n|nuc))|tn");
  const std::string whole = key_of(plain_text(name.substr(0, longest_name)));
  const std::string key = without_edge(whole).value_or(whole);
  if (std::regex_match(key, nucleus)) return Per::nucleus;
  return std::regex_match(key, nucleon) ? Per::nucleon : Per::unsaid;
}

Meaning meaning_of(std::string_view name) {
  const std::string plain = plain_text(trimmed(name.substr(0, longest_name)));
  const std::string key = key_of(plain);
  if (const std::optional<std::string> rest = without_edge(without_whose(key))) {
    if (rest->empty()) return {.role = Role::ignored, .is_edge = true};
    Meaning meaning = is_ignored("", *rest) ? Meaning() : meaning_when_chosen(*rest);
    meaning.is_edge = true;
    if (meaning.role == Role::energy) return meaning;
  }
  return is_ignored(plain, key) ? Meaning{Role::ignored} : meaning_when_chosen(name);
}

Meaning meaning_when_chosen(std::string_view name) {
  const std::string plain = plain_text(trimmed(name.substr(0, longest_name)));
  const std::string key = without_whose(key_of(plain));
  const bool has_capital_F = plain.find('F') != std::string::npos;
  static const std::regex logarithm(R"((?:log10|log|lg|ln)(?:of)?(?:\((.+?)\)?|(.+)))");
  std::smatch parts;
  if (!std::regex_match(key, parts, logarithm) || key.find("spaced") != std::string::npos)
    return quantity_of(key, has_capital_F);
  const std::string argument = parts.str(1) + parts.str(2);
  Meaning meaning = quantity_of(argument, has_capital_F);
  if (!meaning.is_quantity()) meaning = quantity_of(argument.substr(0, argument.find('/')), has_capital_F);
  if (meaning.is_quantity() || parts[1].matched || argument.size() == 1)
    meaning.obstacle = "holds logarithms";
  return meaning;
}

}  // namespace ppyield::cli
