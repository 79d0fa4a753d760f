#include "tablegen/workshop.hpp"

#include <iomanip>
#include <ranges>
#include <sstream>

#include "lib/yield/moments.hpp"
#include "tablegen/grids/probes.hpp"
#include "tablegen/grids/tabulate.hpp"

namespace ppyield {
namespace {

template <size_t Dimensions>
std::string part_label(const std::string& label, const PartPlans<Dimensions>& parts, size_t index) {
  return index == 0
             ? label
             : text(label, " up to ", std::round(parts[index].grid.protons.range.high * 100) / 100, " GeV");
}

std::string summary(const std::string& label, std::span<const size_t> cells, const Accuracy& accuracy) {
  std::ostringstream line;
  line << label << ":";
  for (size_t axis = 0; axis < cells.size(); ++axis) line << (axis == 0 ? " " : " x ") << cells[axis];
  line << " cells, error " << std::scientific << std::setprecision(1) << accuracy.measured << " of "
       << accuracy.promised.relative << " allowed";
  return line.str();
}

/// Throws unless the table keeps the plan's promises at a few points.
template <class Table>
void probe(const Table& table, const std::string& label, const Plan<Table>& plan, const Workers& workers) {
  const Originals& originals = plan.originals;
  const size_t count = originals.careful ? 20 : 300;  // a careful original is a hundred times slower
  // NOLINTNEXTLINE(bugprone-random-generator-seed): fixed, but not the points that the table was refined on
  std::mt19937_64 random(1);
  if (piece_count(table) != plan.parts.size()) throw stale("the ", label, " has other parts");
  for (size_t index = 0; index < plan.parts.size(); ++index) {
    const std::string name = part_label(label, plan.parts, index);
    if (plan_of(table, index).tolerance.relative != plan.parts[index].tolerance.relative)
      throw stale("the ", name, " promises another accuracy");
    const double share = Prober<Table::dimensions>(table, index, workers, random)
                             .worst_share(originals.careful ? originals.careful : originals.original, count);
    if (share > 1) throw stale("the ", name, " misses its original by ", share, " times its tolerance");
  }
}

}  // namespace

template <class Table>
void Workshop::adapt(Plan<Table>& plan) const {
  constexpr double planned_decades = 8;
  const double looseness = settings_.accuracy / promise::spectrum.relative;
  const auto scale = [](size_t& count, double factor) {
    count = static_cast<size_t>(std::ceil(static_cast<double>(count) * factor));
  };
  scale(plan.originals.careful_probes, std::min(1.0, 1 / looseness));
  for (auto& part : plan.parts) {
    part.tolerance = {part.tolerance.relative * looseness, part.tolerance.floor * looseness};
    part.bulk_tolerance *= looseness;
    for (size_t& cells : part.cells) cells = cells_for(cells, looseness);
  }
  // The lower parts have cells to suit their own ranges.
  scale(plan.parts.front().cells[0],
        std::sqrt(std::min(1.0, std::log10(range().high / range().low) / planned_decades)));
}

template <class Table>
Table Workshop::make(const std::string& label, Plan<Table> plan) const {
  constexpr size_t lower_part_saving = 4;  // a lower part covers far less, and needs fewer careful probes
  adapt(plan);
  std::vector<Piece<Table::dimensions>> pieces;
  for (size_t index = 0; index < plan.parts.size(); ++index) {
    if (index == 1)
      plan.originals.careful_probes =
          (plan.originals.careful_probes + lower_part_saving - 1) / lower_part_saving;
    const std::string name = part_label(label, plan.parts, index);
    auto& piece = pieces.emplace_back(tabulate(plan.originals, plan.parts[index], workers_, name));
    piece.accuracy.measured = std::max(piece.accuracy.measured, plan.originals.inherited_error);
    settings_.report(summary(name, cells_of(piece), piece.accuracy));
  }
  return join(range(), std::move(pieces));
}

template <class Table>
Table Workshop::make_shortcut(const std::string& label, Plan<Table> plan) const {
  if (existing_ == nullptr) return make(label, std::move(plan));
  std::vector<Piece<Table::dimensions>> outlines;
  for (auto& part : plan.parts) {
    part.cells.fill(1);
    outlines.push_back(make_piece(part, {part.cells, std::vector<float>(node_count(part.cells, 3))}));
  }
  return join(range(), std::move(outlines));
}

template <class Table>
void Workshop::add(const SectionKey& key, Plan<Table> plan) {
  if (existing_ == nullptr || std::ranges::count(existing_->keys(), key) == 0) {
    contents_[key] = make(key.label(), std::move(plan));
    return;
  }
  const auto* table = std::get_if<Table>(&(contents_[key] = existing_->read(key)));
  if (table == nullptr) throw stale("the ", key.label(), " is of another kind");
  adapt(plan);
  probe(*table, key.label(), plan, workers_);
  settings_.report(key.label() + ": current");
}

template <class Held>
void Workshop::add_all(const std::vector<Job<Held>>& jobs) {
  const auto results = workers_.map(jobs.size(), [&](size_t i) {
    const auto& [key, make, misfit] = jobs[i];
    const bool exists = existing_ != nullptr && std::ranges::count(existing_->keys(), key) > 0;
    const Content content = exists ? existing_->read(key) : make();
    if (!std::holds_alternative<Held>(content)) throw stale("the ", key.label(), " is of another kind");
    const double share = misfit(std::get<Held>(content));
    const std::string verdict =
        text("the ", key.label(), " misses its original by ", share, " times its tolerance");
    if (!(share <= 1)) throw exists ? stale(verdict) : Error(Fault::internal, verdict);
    return std::pair(content, share);
  });
  for (size_t i = 0; i < jobs.size(); ++i) {
    contents_[jobs[i].key] = results[i].first;
    settings_.report(
        text(jobs[i].key.label(), ": ", std::round(100 * results[i].second), "% of its tolerance"));
  }
}

template void Workshop::add_all(const std::vector<Job<PhotonCurve>>&);
template void Workshop::add_all(const std::vector<Job<PhotonTable>>&);
template Curve Workshop::make(const std::string&, Plan<Curve>) const;
template SpectrumTable Workshop::make_shortcut(const std::string&, Plan<SpectrumTable>) const;
template DistributionTable Workshop::make_shortcut(const std::string&, Plan<DistributionTable>) const;
template void Workshop::add(const SectionKey&, Plan<SpectrumTable>);
template void Workshop::add(const SectionKey&, Plan<DistributionTable>);

void Workshop::add_curve(const SectionKey& key, const ProtonAxis& protons,
                         const std::function<double(double)>& function, const Tolerance& tolerance) {
  const size_t cells = protons.origin > 0 ? 1024 : 64;  // a threshold brings resonances
  const Originals originals{[&](const Point& p) { return function(p.Ep); }};
  add(key, Plan<Curve>{originals, {{.grid = {protons}, .cells = {cells}, .tolerance = tolerance}}});
}

void Workshop::add_moments(const YieldSections& sections, int pdg) {
  const auto& spectrum = get<SpectrumTable>({sections.spectrum, pdg});
  const Kernels plain = plain_kernels();
  const ProtonAxis axis{{spectrum.first_yield(), spectrum.range.high}, spectrum.top.grid.protons.origin};
  const Tolerance tolerance = spectrum.lower.empty() ? promise::curve : promise::joined_moment;
  add_curve(
      {sections.multiplicity, pdg}, axis,
      [&](double Ep) { return moment(spectrum, plain, Ep, [](double /*E*/) { return 1.0; }); }, tolerance);
  add_curve(
      {sections.energy_fraction, pdg}, axis,
      [&](double Ep) { return moment(spectrum, plain, Ep, [&](double E) { return E / Ep; }); }, tolerance);
}

void Workshop::check_sections() const {
  if (!std::ranges::equal(existing_->keys(), std::views::keys(contents_)))
    throw stale("it has other sections");
  for (const auto& [key, content] : contents_) {
    if (!std::holds_alternative<double>(content) && !std::holds_alternative<ModelInfo>(content)) continue;
    Content found = existing_->read(key);
    // A new version of the generator alone leaves a table current.
    if (auto* info = std::get_if<ModelInfo>(&found))
      info->generator = get<ModelInfo>({section::info}).generator;
    if (encode(found) != encode(content)) throw stale("its ", key.label(), " differs");
  }
}

std::string Workshop::pack() const {
  Sections sections;
  for (const auto& [key, content] : contents_) {
    sections[key] = encode(content);
    static_cast<void>(decode(format_version, sections[key]));  // never write what the library would refuse
  }
  return pack_archive(sections,
                      get<ModelInfo>({section::info}).has_photon_target() ? format_version : format_for_gas);
}

}  // namespace ppyield
