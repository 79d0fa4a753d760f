#include "lib/sample/samples.hpp"

#include "lib/collision/density.hpp"
#include "lib/model/proton_checks.hpp"

namespace ppyield {
namespace {

bool is_uniform(double value) {
  return Range{0, with_slack(1.0)}.contains(value) || (is_finite(value) && value == 0);
}

/// Throws unless the model makes the particle at this Ep, which is in its range.
void check_made(const Model& model, int pdg, double Ep) {
  if (model.sampler(pdg).can_draw(Ep)) return;
  throw Error(Fault::range, "a proton of ", Ep, " GeV in the target's frame makes no ",
              model.species(pdg).name, " to draw; draw none where the multiplicity is 0");
}

/// `energy(index)` is a sample's unchecked Ep. `to_vector` turns a momentum in the target's frame into the
/// caller's.
template <class Energy, class ToVector>
void draw(const Model& model, int pdg, In uniforms, Out momenta, const Energy& energy,
          const ToVector& to_vector) {
  const Sampler& sampler = model.sampler(pdg);
  const Range range = model.info().range;
  const Range accepted = with_slack(range);
  ElementFailures failures;
  Draws draws;
  for (size_t first = 0; 3 * first < momenta.size(); first += block_size) {
    Places good;
    for (size_t i = first; i < std::min(momenta.size() / 3, first + block_size); ++i) {
      const In three = uniforms.subspan(3 * i, 3);
      if (accepted.contains(energy(i)) && std::ranges::all_of(three, is_uniform)) [[likely]] {
        draws.Ep[good.size] = std::clamp(energy(i), range.low, range.high);
        for (size_t axis = 0; axis < 3; ++axis) draws.numbers[axis][good.size] = three[axis];
        if (sampler.can_draw(draws.Ep[good.size])) [[likely]] {
          good.add_if(true, i - first);
          continue;
        }
      }
      std::ranges::fill(momenta.subspan(3 * i, 3), failures.add(i, [&] {
        check_made(model, pdg, checked_proton_energy(model, energy(i)));
        throw Error(Fault::argument, "the uniform ", *std::ranges::find_if_not(three, is_uniform),
                    " is not between 0 and 1");
      }));
    }
    sampler(good.size, draws);
    for (size_t j = 0; j < good.size; ++j) {
      std::ranges::copy(to_vector(Vector{draws.numbers[0][j], draws.numbers[1][j], draws.numbers[2][j]}),
                        &momenta[3 * (first + good.list[j])]);
    }
  }
  failures.throw_if_any();
}

/// For an Ep in the model's range.
template <class ToVector>
void draw_at(const Model& model, int pdg, double Ep, In uniforms, Out momenta, const ToVector& to_vector) {
  model.check_particle(pdg);
  if (momenta.empty()) return;
  check_made(model, pdg, Ep);
  draw(model, pdg, uniforms, momenta, [Ep](size_t /*index*/) { return Ep; }, to_vector);
}

Vector combination(double a, const Vector& u, double b, const Vector& v) {
  return {a * u[0] + b * v[0], a * u[1] + b * v[1], a * u[2] + b * v[2]};
}

}  // namespace

void sample(const Model& model, int pdg, double Ep, In uniforms, Out momenta) {
  draw_at(model, pdg, checked_proton_energy(model, Ep), uniforms, momenta, std::identity());
}

void sample_array(const Model& model, int pdg, In Ep, In uniforms, Out momenta) {
  draw(model, pdg, uniforms, momenta, [Ep](size_t i) { return Ep[i]; }, std::identity());
}

// With the target's 4-velocity u and the light-like beam n, k = (E - pz) u + pz n + px ex + py ey. Here ey is
// the normal of the protons' plane, and ex = (0, w) + (w.u) n for the unit vector w across the beam in that
// plane.
void collision_sample(const Model& model, int pdg, In p1, In p2, In uniforms, Out momenta) {
  const auto [pair, plane] = pair_and_plane(model, p1, p2);
  const Vector beam =
      combination(std::cos(pair.beam_angle), plane.pole, std::sin(pair.beam_angle), plane.towards_first);
  const Vector across =
      combination(-std::sin(pair.beam_angle), plane.pole, std::cos(pair.beam_angle), plane.towards_first);
  const Vector normal = cross(plane.pole, plane.towards_first);
  const double speed = pair.second.p / mass::proton;
  const double tilt = -speed * std::sin(pair.beam_angle);
  const double mass = model.species(pdg).mass;
  draw_at(model, pdg, pair.Ep, uniforms, momenta,
          [&, pole = plane.pole, energy = pair.beam_energy](const Vector& k) {
            const auto [px, py, pz] = k;
            const double mT_squared = square(px) + square(py) + square(mass);
            const double E = std::sqrt(mT_squared + square(pz));
            const double minus = pz > 0 ? mT_squared / (E + pz) : E - pz;
            return combination(1, combination(minus * speed, pole, (pz + px * tilt) * energy, beam), 1,
                               combination(px, across, py, normal));
          });
}

}  // namespace ppyield
