#include "lib/source/sampler.hpp"

#include "lib/collision/density.hpp"
#include "lib/model/proton_checks.hpp"

namespace ppyield {
namespace {

/// Keeps a divisor positive.
constexpr double tiny = 1e-30;
/// Uniforms of 0 and 1 move in by this, so that they fall where the density is not 0.
constexpr double least_tail = 1e-15;
/// The distribution may jump at a limit, so nodes stay inside by this share of a cell.
constexpr double inset = 1e-6;

/// A density that is linear between the nodes 0, 1, ..., Cells.
template <size_t Cells>
class LinearDensity {
 public:
  /// Straight lines miss a twelfth of the second difference, so the nodes are moved by that much.
  void set(const std::array<double, Cells + 1>& values) {
    nodes_ = values;
    for (size_t i = 1; i < Cells; ++i)
      nodes_[i] = std::max(0.0, values[i] - (values[i - 1] - 2 * values[i] + values[i + 1]) / 12);
    for (size_t i = 0; i < Cells; ++i) cumulative_[i + 1] = cumulative_[i] + (nodes_[i] + nodes_[i + 1]) / 2;
  }

  [[nodiscard]] double total() const { return cumulative_.back(); }

  [[nodiscard]] double quantile(double uniform) const {
    const double wanted = std::clamp(uniform, least_tail, 1 - least_tail) * total();
    size_t cell = 0;
    for (size_t stride = std::bit_floor(Cells - 1); stride > 0; stride /= 2)
      cell += cumulative_[std::min(cell + stride, Cells)] <= wanted ? stride : 0;
    cell = std::min(cell, Cells - 1);
    const double rest = (wanted - cumulative_[cell]) / total();
    const double start = nodes_[cell] / total();
    const double root =
        std::sqrt(std::max(0.0, square(start) + 2 * (nodes_[cell + 1] / total() - start) * rest));
    return static_cast<double>(cell) + std::min(1.0, 2 * rest / (start + root + square(tiny)));
  }

 private:
  std::array<double, Cells + 1> nodes_{};
  std::array<double, Cells + 1> cumulative_{};
};

/// In the target's frame.
struct Drawn {
  double minus;  ///< E - pz
  double pz;
  double px;
  double py;
};

/// The rows are uniform in the logit of E between its limits, and the columns in ln(p - pz + scale).
class Sampler {
 public:
  Sampler(const Model& model, int pdg, double Ep) : directions_(rows + 1) {
    const DistributionTable& table = model.distribution(pdg);
    const Kernels& kernels = model.kernels();
    reach_ = table.reach(Ep);
    mass_ = table.mass;
    const double width = reach_.energies.high - reach_.energies.low;
    if (width <= 0) throw below_threshold(model.species(pdg), Ep);
    // The rows are logarithmic in the distance from each limit, down to these distances.
    constexpr double soft_energy = 3e-4;      // GeV
    constexpr Range soft_shares{9e-3, 0.02};  // of the width
    soft_ = {std::min(soft_energy, soft_shares.low * width), soft_shares.high * width};
    first_ = std::log(soft_.low / (width + soft_.high));
    step_ = (std::log((width + soft_.low) / soft_.high) - first_) / rows;

    std::array<double, rows + 1> marginal{};
    std::array<double, columns + 1> protons{};
    protons.fill(Ep);
    for (size_t row = 0; row <= rows; ++row) {
      const Line line = line_at(std::clamp(static_cast<double>(row), inset, rows - inset));
      std::array<double, columns + 1> energies{};
      std::array<double, columns + 1> softened{};
      std::array<double, columns + 1> values{};
      energies.fill(line.E);
      const double growth = std::exp(line.step * (1 - inset));
      for (size_t j = 0; j <= columns; ++j) {
        softened[j] = j == 0 ? line.scale : softened[j - 1] * growth;
        values[j] = line.least_minus + (softened[j] - line.scale);
      }
      kernels.on_shells_of_checked(table, values.size(), protons.data(), energies.data(), values.data(),
                                   values.data());
      // dN = stored / E dE d(E - pz).
      for (size_t j = 0; j <= columns; ++j) values[j] *= softened[j] * line.step;
      directions_[row].set(values);
      marginal[row] = directions_[row].total() / line.E * (line.E - reach_.energies.low + soft_.low) *
                      (reach_.energies.high - line.E + soft_.high);
    }
    energies_.set(marginal);
    if (energies_.total() <= 0) throw below_threshold(model.species(pdg), Ep);
  }

  [[nodiscard]] Drawn operator()(const double* uniforms) const {
    const double position = energies_.quantile(uniforms[0]);
    const size_t row = std::min(static_cast<size_t>(position), rows - 1);
    const auto& below = directions_[directions_[row].total() > 0 ? row : row + 1];
    const auto& above = directions_[directions_[row + 1].total() > 0 ? row + 1 : row];
    const double column = below.total() > 0
                              ? std::lerp(below.quantile(uniforms[1]), above.quantile(uniforms[1]),
                                          position - static_cast<double>(row))
                              : 0;
    const Line line = line_at(position);
    const double backward = line.scale * std::expm1(column * line.step);
    const double pT = std::sqrt(std::max(0.0, backward * (2 * line.p - backward)));
    const double azimuth = 2 * std::numbers::pi * uniforms[2];
    return {line.least_minus + backward, line.p - backward, pT * std::cos(azimuth), pT * std::sin(azimuth)};
  }

 private:
  static constexpr size_t rows = 192;
  static constexpr size_t columns = 63;

  /// The directions at one energy.
  struct Line {
    double E, p, least_minus, scale, step;
  };

  static Error below_threshold(const Species& species, double Ep) {
    return Error(Fault::range, "a proton of ", Ep, " GeV in the target's frame makes no ", species.name,
                 " to draw; draw none where the multiplicity is 0");
  }

  [[nodiscard]] Line line_at(double position) const {
    // pT^2 is about 2 p (p - pz). These bound the pT that the columns resolve, in GeV.
    const double least_pT = mass_ > 0 ? 0.08 : 0.01;
    constexpr double greatest_pT = 300;
    const auto [low, high] = reach_.energies;
    const double ratio = std::exp(first_ + position * step_);
    const double E =
        std::clamp(low - soft_.low + (high - low + soft_.low + soft_.high) * ratio / (1 + ratio), low, high);
    const double p = std::sqrt(std::max(tiny, (E - mass_) * (E + mass_)));
    const double least_minus = square(mass_) / (E + p);
    const double length =
        std::max(tiny, std::min({2 * p, reach_.minus_at(E) - least_minus, square(greatest_pT) / (2 * p)}));
    const double scale = 1 / (2 * p / square(least_pT) + 3 / length);
    return {E, p, least_minus, scale, std::log1p(length / scale) / columns};
  }

  Reach reach_;
  double mass_;
  Range soft_;
  double first_;
  double step_;
  LinearDensity<rows> energies_;
  std::vector<LinearDensity<columns>> directions_;
};

/// `to_vector` turns what is drawn into the caller's momentum.
template <class ToVector>
void draw(const Model& model, int pdg, double Ep, In uniforms, Out momenta, const ToVector& to_vector) {
  model.check_particle(pdg);
  if (momenta.empty()) return;
  const Sampler sampler(model, pdg, Ep);
  const auto is_uniform = [](double value) { return is_energy(value) && value <= with_slack(1.0); };
  ElementFailures failures;
  for (size_t i = 0; i < momenta.size(); i += 3) {
    const In three = uniforms.subspan(i, 3);
    const auto bad = std::ranges::find_if_not(three, is_uniform);
    if (bad == three.end()) {
      std::ranges::copy(to_vector(sampler(three.data())), &momenta[i]);
    } else {
      std::ranges::fill(momenta.subspan(i, 3), failures.add(i / 3, [&] {
        throw Error(Fault::argument, "the uniform ", *bad, " is not between 0 and 1");
      }));
    }
  }
  failures.throw_if_any();
}

Vector mixture(double a, const Vector& u, double b, const Vector& v) {
  return {a * u[0] + b * v[0], a * u[1] + b * v[1], a * u[2] + b * v[2]};
}

}  // namespace

void sample(const Model& model, int pdg, double Ep, In uniforms, Out momenta) {
  draw(model, pdg, checked_proton_energy(model, Ep), uniforms, momenta,
       [](const Drawn& k) { return Vector{k.px, k.py, k.pz}; });
}

// With the target's 4-velocity u and the light-like beam n, k = (E - pz) u + pz n + px ex + py ey. Here ey is
// the normal of the protons' plane, and ex = (0, w) + (w.u) n for the unit vector w across the beam in that
// plane.
void collision_sample(const Model& model, int pdg, In p1, In p2, In uniforms, Out momenta) {
  const auto [pair, plane] = pair_and_plane(model, p1, p2);
  const Vector beam =
      mixture(std::cos(pair.beam_angle), plane.pole, std::sin(pair.beam_angle), plane.towards_first);
  const Vector across =
      mixture(-std::sin(pair.beam_angle), plane.pole, std::cos(pair.beam_angle), plane.towards_first);
  const Vector normal = cross(plane.pole, plane.towards_first);
  const double speed = pair.second.p / mass::proton;
  const double tilt = -speed * std::sin(pair.beam_angle);
  draw(model, pdg, pair.Ep, uniforms, momenta,
       [&, pole = plane.pole, energy = pair.beam_energy](const Drawn& k) {
         return mixture(1, mixture(k.minus * speed, pole, (k.pz + k.px * tilt) * energy, beam), 1,
                        mixture(k.px, across, k.py, normal));
       });
}

}  // namespace ppyield
