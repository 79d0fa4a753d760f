// Opening models, and what they say of themselves.
#include "capi/call.hpp"
#include "lib/format/read_file.hpp"
#include "lib/model/locate.hpp"

using namespace ppyield;
using namespace ppyield::capi;

namespace {

int text_call(const ppy_model* model, std::string_view name, const char** text,
              const char* (*of)(const Model&)) {
  return guarded({}, [&] {
    result(name, text) = "";
    *text = of(opened(model));
  });
}

int range_call(const ppy_model* model, double* Ep_min, double* Ep_max, Range ModelInfo::* member) {
  return guarded({{"Ep_min", Ep_min}, {"Ep_max", Ep_max}}, [&] {
    const Range& range = opened(model).info().*member;
    *Ep_min = range.low;
    *Ep_max = range.high;
  });
}

}  // namespace

const char* ppy_version() { return PPYIELD_VERSION; }

int ppy_open(const char* name_or_path, ppy_model** model) {
  return guarded({}, [&] {
    result("model", model) = nullptr;
    const std::string path = locate_table_file(&result("name_or_path", name_or_path));
    *model = std::make_unique<ppy_model>(read_table_file(path), text("'", path, "'")).release();
  });
}

int ppy_open_memory(const void* bytes, int64_t size, ppy_model** model) {
  return guarded({}, [&] {
    result("model", model) = nullptr;
    const auto given = Array<const char>{"bytes", static_cast<const char*>(bytes), {"size", size}}.checked();
    const std::string_view contents(given.data(), given.size());
    constexpr std::string_view origin = "the table in memory";
    try {
      check_header(contents, contents.size());
    } catch (const Error& cause) {
      throw file_error(origin, cause);
    }
    *model = std::make_unique<ppy_model>(std::string(contents), std::string(origin)).release();
  });
}

int ppy_nuclei(const ppy_model* model, int beam_A, int beam_Z, int target_A, int target_Z, ppy_model** pair) {
  return guarded({}, [&] {
    result("pair", pair) = nullptr;
    const Composition beam = Composition::of("beam", {beam_A, beam_Z});
    *pair = std::make_unique<ppy_model>(opened(model), beam, Composition::of("target", {target_A, target_Z}))
                .release();
  });
}

int ppy_mixture(const ppy_model* model, const char* beam, const char* target, ppy_model** mixture) {
  return guarded({}, [&] {
    result("mixture", mixture) = nullptr;
    const Composition first = Composition::parse("beam", &result("beam", beam));
    *mixture = std::make_unique<ppy_model>(opened(model), first,
                                           Composition::parse("target", &result("target", target)))
                   .release();
  });
}

int ppy_beam_nucleus(const ppy_model* model, int* A, int* Z) {
  return guarded({}, [&] {
    result("A", A) = 0;
    result("Z", Z) = 0;
    *A = opened(model).beam().A;
    *Z = opened(model).beam().Z;
  });
}

int ppy_preload(const ppy_model* model) {
  return guarded({}, [&] { opened(model).preload(); });
}

void ppy_close(ppy_model* model) { delete model; }

int ppy_model_name(const ppy_model* model, const char** name) {
  return text_call(model, "name", name, [](const Model& m) { return m.name().c_str(); });
}

int ppy_model_citation(const ppy_model* model, const char** citation) {
  return text_call(model, "citation", citation, [](const Model& m) { return m.info().citation.c_str(); });
}

int ppy_model_provenance(const ppy_model* model, const char** provenance) {
  return text_call(model, "provenance", provenance,
                   [](const Model& m) { return m.file().provenance().c_str(); });
}

int ppy_instruction_set(const ppy_model* model, const char** name) {
  return text_call(model, "name", name, [](const Model& m) { return m.kernels().name; });
}

int ppy_particle_count(const ppy_model* model, int* count) {
  return guarded({}, [&] {
    result("count", count) = 0;
    *count = static_cast<int>(opened(model).info().particles.size());
  });
}

// NOLINTNEXTLINE(readability-non-const-parameter): it is written through a span
int ppy_particles(const ppy_model* model, int64_t n, int* codes) {
  return guarded({}, [&] {
    const std::span<int> room = Array<int>{"codes", codes, {"n", n}}.checked();
    std::ranges::fill(room, 0);
    const std::vector<Species>& particles = opened(model).info().particles;
    const auto is_required = [](const Species& species) { return !is_nucleon(species.pdg); };
    if (std::ssize(room) < std::ranges::count_if(particles, is_required)) {
      throw Error(Fault::argument, "n is ", n, ", but the model has ", particles.size(), " particles");
    }
    for (size_t i = 0; const Species& species : particles) {
      if (is_required(species) || room.size() >= particles.size()) room[i++] = species.pdg;
    }
  });
}

int ppy_energy_range(const ppy_model* model, double* Ep_min, double* Ep_max) {
  return range_call(model, Ep_min, Ep_max, &ModelInfo::range);
}

int ppy_fitted_range(const ppy_model* model, double* Ep_min, double* Ep_max) {
  return range_call(model, Ep_min, Ep_max, &ModelInfo::fitted);
}

int ppy_interpolation_error(const ppy_model* model, int pdg, double* of_spectrum, double* of_distribution) {
  return guarded({{"of_spectrum", of_spectrum}, {"of_distribution", of_distribution}}, [&] {
    const auto worst = [](const auto& yield) {
      double error = 0;
      for (const auto& term : yield.terms())
        error = std::max(error, term.table->measured_error(term.table->dimensions == 3));
      return error;
    };
    *of_spectrum = worst(OnGas{model}.checked().spectrum(pdg));
    *of_distribution = worst(opened(model).distribution(pdg));
  });
}
