// What the name of a column says that it holds.
#pragma once

#include <optional>
#include <string_view>

namespace ppyield::cli {

/// `energy` is total or kinetic: the name does not say which.
enum class Variable { energy, total, kinetic, momentum, rigidity, lorentz };

/// What a spectrum counts per: dX, d ln X, d log10 X, or d3p.
enum class Interval { linear, natural_log, decimal_log, momentum_space };

/// The column holds weight^power dN/d(per). Without a `per`, the unit or the other column decides.
struct SpectrumForm {
  bool is_flux = false;
  Variable weight = Variable::energy;
  double power = 0;
  std::optional<Variable> per{};
  Interval interval = Interval::linear;
};

struct Meaning {
  enum class Role { unknown, ignored, energy, spectrum };

  Role role = Role::unknown;
  Variable variable = Variable::energy;  ///< of an energy
  SpectrumForm form{};                   ///< of a spectrum
  /// Why such a column cannot be converted, or empty. It follows "the column ...".
  std::string_view obstacle{};
  bool is_edge = false;  ///< of a bin, as in R_min. Of "low" alone the role is `ignored`

  [[nodiscard]] bool is_quantity() const { return role == Role::energy || role == Role::spectrum; }
};

/// Whose energy or momentum a number is.
enum class Per { unsaid, nucleon, nucleus };

/// As in "energy per nucleus", E/n or Ekn.
Per per_in(std::string_view name);

/// For a name without its unit. An index, an error and a spectrum's bound are `ignored`.
Meaning meaning_of(std::string_view name);
/// For a column that is read whatever its name, so that flux_max is a flux.
Meaning meaning_when_chosen(std::string_view name);

}  // namespace ppyield::cli
