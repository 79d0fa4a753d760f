#include "bindings/cli/plot.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <span>

#include "bindings/cli/quantities.hpp"
#include "common/atomic_file.hpp"

namespace ppyield::cli {
namespace {

// In pixels. The legend is to the right of the frame.
constexpr double picture_width = 760, picture_height = 480;
constexpr double frame_left = 90, frame_right = 630, frame_top = 40, frame_bottom = 420;
constexpr double line_height = 20;
constexpr int most_ticks = 8;

/// Okabe and Ito's colours, which the colour-blind can tell apart. A second round is dashed.
constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"};

/// A spectrum is shown where E^2 dN/dE is above this share of its peak.
constexpr double least_shown = 1e-6;

class Axis {
 public:
  Axis(bool is_logarithmic, double from_pixel, double to_pixel)
      : is_logarithmic_(is_logarithmic), from_(from_pixel), to_(to_pixel) {}

  [[nodiscard]] bool can_show(double value) const {
    return std::isfinite(value) && (value > 0 || !is_logarithmic_);
  }
  void include(double value) {
    if (!can_show(value)) return;
    least_ = std::min(least_, scaled(value));
    greatest_ = std::max(greatest_, scaled(value));
  }
  [[nodiscard]] double pixel(double value) const {
    return std::lerp(from_, to_, (scaled(value) - low()) / (high() - low()));
  }

  /// Round values: powers of ten if there are two or more, or else multiples of 1, 2 or 5 times one.
  [[nodiscard]] std::vector<double> ticks() const {
    const bool by_decades = is_logarithmic_ && std::floor(high()) > std::ceil(low());
    const double start = by_decades ? low() : unscaled(low());
    const double end = by_decades ? high() : unscaled(high());
    const double least_step = std::max((end - start) / most_ticks, by_decades ? 1.0 : 0.0);
    const double decade = std::pow(10, std::floor(std::log10(least_step)));
    const std::array factors{1.0, 2.0, 5.0, 10.0};
    const double step = decade * *std::lower_bound(factors.begin(), factors.end() - 1, least_step / decade);
    std::vector<double> values;
    for (int i = 0; i <= most_ticks; ++i) {
      const double at = (std::ceil(start / step) + i) * step;
      if (at <= end) values.push_back(by_decades ? unscaled(at) : at);
    }
    return values;
  }

 private:
  [[nodiscard]] double scaled(double value) const { return is_logarithmic_ ? std::log10(value) : value; }
  [[nodiscard]] double unscaled(double place) const { return is_logarithmic_ ? std::pow(10, place) : place; }
  /// An axis of one value, or of none, still has a length.
  [[nodiscard]] double margin() const { return greatest_ > least_ ? (greatest_ - least_) / 50 : 1; }
  [[nodiscard]] double low() const { return (greatest_ < least_ ? 0 : least_) - margin(); }
  [[nodiscard]] double high() const { return (greatest_ < least_ ? 0 : greatest_) + margin(); }

  bool is_logarithmic_;
  double from_;
  double to_;
  double least_ = HUGE_VAL;
  double greatest_ = -HUGE_VAL;
};

std::string point(double x, double y) { return number_text(x, 5) + ',' + number_text(y, 5); }

/// The words are the program's own, and need no escapes.
std::string label(double x, double y, const std::string& words, const std::string& anchor,
                  const std::string& turn = "") {
  return "<text transform='translate(" + point(x, y) + ")" + turn + "' text-anchor='" + anchor +
         "' dy='0.35em'>" + words + "</text>\n";
}

std::string path(const std::string& steps, const std::string& style) {
  return "<path fill='none' d='" + steps + "' " + style + "/>\n";
}

std::string line(double x1, double y1, double x2, double y2, const std::string& style) {
  return path(std::string("M").append(point(x1, y1)).append("L").append(point(x2, y2)), style);
}

std::string frame(const Result& result, const Axis& x, const Axis& y) {
  const std::string grey = "stroke='#ddd'";
  std::string svg;
  for (const double tick : x.ticks()) {
    svg += line(x.pixel(tick), frame_top, x.pixel(tick), frame_bottom, grey);
    svg += label(x.pixel(tick), frame_bottom + line_height, number_text(tick, 5), "middle");
  }
  for (const double tick : y.ticks()) {
    svg += line(frame_left, y.pixel(tick), frame_right, y.pixel(tick), grey);
    svg += label(frame_left - line_height / 2, y.pixel(tick), number_text(tick, 5), "end");
  }
  svg += "<rect x='" + number_text(frame_left) + "' y='" + number_text(frame_top) + "' width='" +
         number_text(frame_right - frame_left) + "' height='" + number_text(frame_bottom - frame_top) +
         "' fill='none' stroke='black'/>\n";
  const Column& argument = result.columns.front();
  const double middle = (frame_left + frame_right) / 2;
  svg += label(middle, frame_top - line_height, result.description, "middle");
  svg += label(middle, picture_height - line_height,
               argument.name + (argument.unit.empty() ? "" : " [" + argument.unit + "]"), "middle");
  return svg + label(line_height * 0.75, (frame_top + frame_bottom) / 2, result.columns.back().unit, "middle",
                     " rotate(-90)");
}

/// It breaks where it leaves the frame. Each piece starts with a dot, so that a single point shows.
std::string curve(const Column& arguments, const Column& values, const Axis& x, const Axis& y) {
  std::map<double, double> ascending;
  for (size_t row = 0; row < values.numbers.size(); ++row)
    ascending[arguments.numbers[row]] = values.numbers[row];
  std::string steps;
  bool is_drawing = false;
  for (const auto& [argument, value] : ascending) {
    const bool is_inside = x.can_show(argument) && y.can_show(value) && y.pixel(value) <= frame_bottom;
    if (is_inside) {
      steps += is_drawing ? 'L' : 'M';
      steps += point(x.pixel(argument), y.pixel(value));
      if (!is_drawing) steps += "h0";
    }
    is_drawing = is_inside;
  }
  return steps;
}

std::string as_svg(const Result& result) {
  const Column& arguments = result.columns.front();
  const auto yields = std::span(result.columns).subspan(1);
  const bool is_spectrum = arguments.unit == "GeV";
  Axis x(is_spectrum, frame_left, frame_right);
  Axis y(is_spectrum, frame_bottom, frame_top);
  for (const double argument : arguments.numbers) x.include(argument);
  for (const Column& column : yields) {
    const auto weighted = [&](size_t row) {
      return column.numbers[row] * arguments.numbers[row] * arguments.numbers[row];
    };
    double peak = 0;
    for (size_t row = 0; row < column.numbers.size(); ++row) peak = std::max(peak, weighted(row));
    for (size_t row = 0; row < column.numbers.size(); ++row) {
      if (!is_spectrum || weighted(row) >= least_shown * peak) y.include(column.numbers[row]);
    }
  }

  std::string svg =
      "<svg xmlns='http://www.w3.org/2000/svg' width='" + number_text(picture_width) + "' height='" +
      number_text(picture_height) +
      "' font-family='sans-serif' font-size='14'>\n<rect width='100%' height='100%' fill='white'/>\n" +
      frame(result, x, y);
  for (size_t i = 0; i < yields.size(); ++i) {
    const std::string style = std::string("stroke-width='2' stroke-linecap='round' stroke='") +
                              colours[i % colours.size()] +
                              (i < colours.size() ? "'" : "' stroke-dasharray='6 5'");
    const double legend = frame_top + line_height * (static_cast<double>(i) + 0.5);
    svg += path(curve(arguments, yields[i], x, y), style);
    svg += line(frame_right + line_height / 2, legend, frame_right + 1.5 * line_height, legend, style);
    svg += label(frame_right + 2 * line_height, legend, yields[i].name, "start");
  }
  return svg + "</svg>\n";
}

}  // namespace

void write_plot(const Result& result, const std::string& path) { write_atomically(path, as_svg(result)); }

}  // namespace ppyield::cli
