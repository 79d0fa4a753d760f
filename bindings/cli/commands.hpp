// The commands: from options as they were typed, through the C interface, to a table.
#pragma once

#include "bindings/cli/protons/photons.hpp"
#include "bindings/cli/protons/reading.hpp"
#include "bindings/cli/result.hpp"

namespace ppyield::cli {

struct FieldOptions {
  std::string black_body;
  std::vector<std::string> broken_power_law;  ///< its start, break and end
  std::vector<double> indices;
  std::string energy_density;  ///< of either
  std::vector<std::string> files;
  PhotonFileOptions file;
};

struct ExportOptions {
  std::string code, folder;
  bool overwrite = false;
  bool has_own_grid = false;  ///< or particles
};

/// An option that was not given is empty.
struct Options {
  std::string model;
  std::string beam = "p", target = "p";
  bool beam_is_default = true, target_is_default = true;
  std::vector<std::string> particles;
  std::string proton_energy, target_energy, angle, parent;
  std::vector<std::string> energies;
  std::string min_energy, max_energy;
  std::vector<double> rapidities;
  int points = 200;
  std::vector<std::string> protons, target_protons;  ///< one file, or one for each nucleus
  bool with_antineutrons = false;
  ColumnOptions file;
  std::string gas_density, magnetic_field, adiabatic_time;
  std::string half_angle, viewing_angle;
  std::vector<std::string> proton_energies;  ///< or else a grid
  std::string min_proton_energy, max_proton_energy;
  int proton_points = 100;
  FieldOptions field;
  ExportOptions exporting;
};

// Each throws std::invalid_argument for a mistyped option, and another exception for any other failure.
Result info(const Options& options);
Result spectrum(const Options& options);
Result distribution(const Options& options);
Result collision(const Options& options);
Result isotropic(const Options& options);
Result emissivity(const Options& options);
Result jet(const Options& options);
Result plasma(const Options& options);
Result photon_rates(const Options& options);
Result photon_emissivity(const Options& options);
Result export_tables(const Options& options);

}  // namespace ppyield::cli
