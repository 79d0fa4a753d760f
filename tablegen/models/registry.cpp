#include "tablegen/models/registry.hpp"

#include "tablegen/models/bethe-heitler/recipe.hpp"
#include "tablegen/models/extended/recipe.hpp"
#include "tablegen/models/koers2006/recipe.hpp"
#include "tablegen/models/sibyll/recipe.hpp"
#include "tablegen/models/sophia/recipe.hpp"

namespace ppyield {

std::span<const RegisteredModel> registered_models() {
  static constexpr auto models = std::to_array<RegisteredModel>({
      {"sibyll", "sibyll_cm.csv", sibyll_recipe},
      {"extended", "pythia_cm.csv", extended_recipe},
      {"koers2006", "", [](const Fits& /*none*/) { return koers2006_recipe(); }},
      {"sophia", "", [](const Fits& /*none*/) { return sophia_recipe(); }},
      {"bethe-heitler", "", [](const Fits& /*none*/) { return bethe_heitler_recipe(); }},
  });
  return models;
}

const RegisteredModel& registered_model(std::string_view name) {
  const auto models = registered_models();
  const auto found = std::ranges::find(models, name, &RegisteredModel::name);
  if (found == models.end()) throw Error(Fault::not_found, "the generator knows no model '", name, "'");
  return *found;
}

Histograms RegisteredModel::histograms() const {
  return parse_histograms(embedded_file(histogram_file), std::string(histogram_file));
}

}  // namespace ppyield
