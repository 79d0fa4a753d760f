#include "lib/physics/nucleus.hpp"

#include <algorithm>
#include <array>
#include <locale>
#include <optional>
#include <sstream>

#include "common/words.hpp"
#include "lib/base/error.hpp"
#include "lib/base/range.hpp"

namespace ppyield {
namespace {

struct Element {
  std::string_view symbol;
  int commonest_A;
};

/// By Z, from 1 on.
constexpr std::array<Element, 30> elements{{
    {"H", 1},   {"He", 4},  {"Li", 7},  {"Be", 9},  {"B", 11},  {"C", 12},  {"N", 14}, {"O", 16},
    {"F", 19},  {"Ne", 20}, {"Na", 23}, {"Mg", 24}, {"Al", 27}, {"Si", 28}, {"P", 31}, {"S", 32},
    {"Cl", 35}, {"Ar", 40}, {"K", 39},  {"Ca", 40}, {"Sc", 45}, {"Ti", 48}, {"V", 51}, {"Cr", 52},
    {"Mn", 55}, {"Fe", 56}, {"Co", 59}, {"Ni", 58}, {"Cu", 63}, {"Zn", 64},
}};

constexpr std::array<std::pair<std::string_view, Nucleus>, 8> own_names{{
    {"p", {1, 1}},
    {"proton", {1, 1}},
    {"n", {1, 0}},
    {"neutron", {1, 0}},
    {"d", {2, 1}},
    {"deuteron", {2, 1}},
    {"alpha", {4, 2}},
    {"helium", {4, 2}},
}};

constexpr std::array<std::pair<std::string_view, std::string_view>, 2> presets{{
    // Per hydrogen nucleus: the Sun's photosphere in table 2 of Anders and Grevesse (1989), Geochim.
    // Cosmochim. Acta 53, 197.
    {"ism",
     "H=1, He=0.0977, C=3.63e-4, N14=1.12e-4, O=8.51e-4, Ne=1.23e-4, Mg=3.8e-5, Si=3.55e-5, S=1.62e-5, "
     "Fe=4.68e-5"},
    // Per proton, at a kinetic energy of 10 GeV per nucleon: the fits of Honda et al. (2004), Phys. Rev. D
    // 70, 043008, to the groups H, He, CNO, Mg to Si, and Fe.
    {"cr", "H=1, He=0.0551, N14=3.25e-3, Mg25=1.61e-3, Fe=3.68e-4"},
}};

constexpr std::array<std::string_view, 3> photon_names{"photon", "photons", "gamma"};

/// What astronomers mean as a molecule, or may, and what to write for it.
constexpr std::array<std::pair<std::string_view, std::string_view>, 7> molecules{{
    {"h2", "H=2 for molecular hydrogen, or d for deuterium"},
    {"co", "'C=1, O=1' for carbon monoxide, or Co59 for cobalt"},
    {"12co", "'C=1, O=1' for carbon monoxide"},
    {"13co", "'C13=1, O=1' for carbon monoxide"},
    {"n2", "N14=2 for molecular nitrogen"},
    {"o2", "O=2 for molecular oxygen"},
    {"h2o", "'H=2, O=1' for water"},
}};

constexpr size_t longest_text = 1000;
constexpr size_t most_ingredients = 30;
constexpr Range abundances{0, 1e20};

constexpr std::string_view white_space = " \t\r\n";

/// Through a stream, since macOS before 26 has no from_chars for real numbers.
template <class Number>
std::optional<Number> number_in(std::string_view word) {
  std::istringstream stream{std::string(word)};
  stream.imbue(std::locale::classic());
  stream.exceptions(std::ios::badbit);  // or it would hide that memory ran out
  Number number{};
  stream >> std::noskipws >> number;
  return !stream.fail() && stream.eof() ? std::optional(number) : std::nullopt;
}

Nucleus checked(std::string_view role, const Nucleus& nucleus) {
  const auto [A, Z] = nucleus;
  const auto refusal = [&](Fault fault, const auto&... cause) {
    return Error(fault, "the ", role, " with A = ", nucleus.A, " and Z = ", nucleus.Z, " ", cause...);
  };
  if (A < 1 || Z < 0 || Z > A)
    throw refusal(Fault::argument, "is no nucleus: A counts its nucleons, and Z the protons among them");
  if (A > greatest_mass_number)
    throw refusal(Fault::argument, "is above the limit of A = ", greatest_mass_number);
  constexpr int most_nucleons_for_each = 5;  // helium-8 has 4 for each proton
  if (A > 1 && most_nucleons_for_each * std::min(Z, A - Z) < A)
    throw refusal(Fault::argument, "is no nucleus: with so few ", 2 * Z < A ? "protons" : "neutrons",
                  " none is bound");
  return nucleus;
}

/// The PDG's code of a nucleus is 100ZZZAAA0.
std::optional<Nucleus> by_code(std::string_view name) {
  if (name.size() != 10 || !name.starts_with("100") || !name.ends_with('0')) return std::nullopt;
  const std::optional<int> Z = number_in<int>(name.substr(3, 3));
  const std::optional<int> A = number_in<int>(name.substr(6, 3));
  return A && Z ? std::optional(Nucleus{*A, *Z}) : std::nullopt;
}

/// He4, 4He, He-4 or He, in any case, or a code.
Nucleus named(std::string_view role, std::string_view name) {
  if (name == "P" || name == "N") {
    throw Error(
        Fault::argument, "the ", role, " '", name, "' is ambiguous; write ",
        name == "P" ? "p for a proton, or P31 for phosphorus" : "n for a neutron, or N14 for nitrogen");
  }
  const std::string lower = lower_case(name);
  std::string formula = lower;
  std::erase_if(formula, [](char c) { return c == ' ' || c == '_'; });
  for (const auto& [molecule, remedy] : molecules) {
    if (formula == molecule && name != "Co") {
      throw Error(Fault::argument, "the ", role, " '", name,
                  "' is ambiguous: a mixture counts nuclei, not molecules; write ", remedy);
    }
  }
  if (const std::optional<Nucleus> nucleus = by_code(name)) return checked(role, *nucleus);
  for (const auto& [own, nucleus] : own_names) {
    if (lower == own) return nucleus;
  }
  const std::string_view symbol = trimmed(lower, "0123456789- ");
  const std::string_view digits = trimmed(lower, "abcdefghijklmnopqrstuvwxyz- ");
  for (int Z = 1; const Element& element : elements) {
    const std::optional<int> A = digits.empty() ? element.commonest_A : number_in<int>(digits);
    if (symbol == lower_case(element.symbol) && A) return checked(role, {*A, Z});
    ++Z;
  }
  throw Error(
      Fault::argument, "unknown ", role, " '", name,
      "'; give p, n, an element up to zinc such as He or Fe56, ism, cr, or a list such as 'p=1, He4=0.1'");
}

double abundance_in(std::string_view role, std::string_view word) {
  std::string number = lower_case(word);
  std::ranges::replace(number, 'd', 'e');  // as Fortran writes an exponent
  const std::optional<double> abundance = number_in<double>(number);
  if (!abundance || !abundances.contains(*abundance)) {
    throw Error(Fault::argument, "the abundance '", word, "' in the ", role, " is not a number from 0 to ",
                abundances.high);
  }
  return *abundance;
}

std::vector<Ingredient> listed(std::string_view role, std::string_view list) {
  std::vector<Ingredient> ingredients;
  for (size_t start = 0; start <= list.size();) {
    const std::string_view item = list.substr(start, list.find(',', start) - start);
    start += item.size() + 1;
    const size_t mark = item.find_first_of("=:");
    const std::string_view name = trimmed(item.substr(0, mark), white_space);
    const Nucleus nucleus = named(role, name);
    if (std::ranges::count(ingredients, nucleus, &Ingredient::nucleus) > 0)
      throw Error(Fault::argument, "the ", role, " lists '", name, "' twice");
    if (ingredients.size() == most_ingredients)
      throw Error(Fault::argument, "the ", role, " lists more than ", most_ingredients, " nuclei");
    ingredients.push_back(
        {nucleus, mark < item.size() ? abundance_in(role, trimmed(item.substr(mark + 1), white_space)) : 1});
  }
  constexpr double least_total = 1e-20;
  if (std::ranges::max(ingredients, {}, &Ingredient::abundance).abundance < least_total)
    throw Error(Fault::argument, "the ", role, " has no abundance above ", least_total);
  return ingredients;
}

}  // namespace

Composition Composition::of(std::string_view role, const Nucleus& nucleus) {
  if (role == "target" && nucleus == no_nucleons) return {"photon", {{nucleus}}};
  const auto [A, Z] = checked(role, nucleus);
  if (A == 1) return {Z == 1 ? "p" : "n", {{nucleus}}};
  if (A == 2) return {"d", {{nucleus}}};
  const auto index = static_cast<size_t>(Z - 1);
  return {index < elements.size() ? text(elements[index].symbol, A) : text("(", A, ", ", Z, ")"),
          {{nucleus}}};
}

Composition Composition::parse(std::string_view role, std::string_view words) {
  if (words.size() > longest_text)
    throw Error(Fault::argument, "the ", role, " has more than ", longest_text, " characters");
  words = trimmed(words, white_space);
  if (role == "target" && std::ranges::count(photon_names, lower_case(words)) > 0)
    return of(role, no_nucleons);
  for (const auto& [name, list] : presets) {
    if (lower_case(words) == name) return {std::string(name), listed(role, list)};
  }
  if (const std::optional<Nucleus> nucleus = by_code(words)) return of(role, *nucleus);
  return {std::string(words), listed(role, words)};
}

}  // namespace ppyield
