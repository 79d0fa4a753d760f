#include "tablegen/models/sophia/events.hpp"

#include "text_input/sheet.hpp"

namespace ppyield {

std::vector<ShareCounts> SophiaEvents::samples(int pdg) const {
  std::vector<ShareCounts> all;
  for (const auto& [eps_r, count] : events) {
    const auto found = histograms.find({pdg, eps_r});
    all.push_back(found != histograms.end() ? found->second : ShareCounts{eps_r, count, {}, {}});
  }
  return all;
}

std::map<int, SophiaEvents> parse_sophia_events(std::string_view bytes, const std::string& origin) {
  enum Field : uint8_t { beam, energy, sigma, events, pdg, z_low, z_high, first_count };
  const text_input::Sheet file(bytes, origin);
  std::map<int, SophiaEvents> beams;
  for (const text_input::Row& row : file.rows()) {
    const auto number = [&](size_t column) { return file.number(row, column); };
    SophiaEvents& own = beams[static_cast<int>(number(beam))];
    if (row.fields.size() == events) {
      own.cross_sections[number(energy)] = number(sigma);
      continue;
    }
    ShareCounts sample{number(energy), number(events), {}, {}};
    for (size_t column = first_count; column < row.fields.size(); ++column)
      sample.counts.push_back(number(column));
    const Range z{number(z_low), number(z_high)};
    for (size_t i = 0; i <= sample.counts.size(); ++i) {
      const double position = static_cast<double>(i) / static_cast<double>(sample.counts.size());
      sample.edges.push_back(1 / (1 + std::exp(-std::lerp(z.low, z.high, position))));
    }
    own.events[sample.eps_r] = sample.events;
    own.histograms[{static_cast<int>(number(pdg)), sample.eps_r}] = sample;
  }
  return beams;
}

}  // namespace ppyield
