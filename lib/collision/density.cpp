#include "lib/collision/density.hpp"

#include "lib/base/checks.hpp"

namespace ppyield {
namespace {

Vector checked_momentum(std::string_view name, In p) {
  if (!std::ranges::all_of(p, is_finite)) {
    for (const double component : p) check_finite(text("a component of ", name), component);
  }
  if (std::hypot(p[0] / 2, p[1] / 2, p[2] / 2) > with_slack(greatest_momentum) / 2) {
    throw Error(Fault::range, "the momentum ", name, " is beyond the limit of ", greatest_momentum, " GeV");
  }
  return {p[0], p[1], p[2]};
}

/// For momenta that a kernel refused.
[[noreturn]] void refuse(const Model& model, In p1, In p2, In k) {
  checked_momentum("p1", p1);
  checked_momentum("p2", p2);
  checked_momentum("k", k);
  checked_target_frame_energy(
      model, scalar_product({p1.data(), mass::proton}, {p2.data(), mass::proton}).value() / mass::proton);
  throw Error(Fault::range, "a momentum or the collision's energy lies just beyond its limit");
}

/// Of length about 1, or 0, so that products neither overflow nor underflow.
Vector scaled(Vector v) {
  const double largest = std::max({std::abs(v[0]), std::abs(v[1]), std::abs(v[2])});
  if (largest > 0) {
    for (double& component : v) component = std::scalbn(component, -std::ilogb(largest));
  }
  return v;
}

/// 0 if either vector is.
double angle_between(const Vector& a, const Vector& b) {
  const Vector normal = cross(scaled(a), scaled(b));
  return std::atan2(std::sqrt(dot(normal, normal)), dot(scaled(a), scaled(b)) + 0.0);
}

Vector unit(const Vector& v) {
  const Vector bounded = scaled(v);
  const double length = std::sqrt(dot(bounded, bounded));
  return {bounded[0] / length, bounded[1] / length, bounded[2] / length};
}

/// Two protons' checked momenta.
struct Momenta {
  Vector first;
  Vector second;
  Vector pole;  ///< the second proton's direction, or the first one's if that is at rest; of length about 1,
                ///< or 0

  Momenta(In p1, In p2)
      : first(checked_momentum("p1", p1)),
        second(checked_momentum("p2", p2)),
        pole(scaled(second == Vector{} ? first : second)) {}

  [[nodiscard]] Vector normal() const { return cross(pole, scaled(first)); }
  [[nodiscard]] Pair pair(const Model& model) const {
    return Pair::checked(model, Proton::with_momentum(first), Proton::with_momentum(second),
                         angle_between(pole, first));
  }
};

}  // namespace

std::pair<Pair, Plane> pair_and_plane(const Model& model, In p1, In p2) {
  const Momenta momenta(p1, p2);
  const Vector pole = momenta.pole == Vector{} ? Vector{0, 0, 1} : unit(momenta.pole);
  Vector normal = momenta.normal();
  // Protons on one line lie in any plane through it. Rounding may leave them a normal that is not across it.
  if (cross(scaled(normal), pole) == Vector{})
    normal = std::abs(pole[1]) < 0.5 ? Vector{0, 1, 0} : Vector{1, 0, 0};
  return {momenta.pair(model), {pole, unit(cross(scaled(normal), pole))}};
}

double collision_density(const Model& model, int pdg, In p1, In p2, In k) {
  const double value = model.kernels().density(model.distribution(pdg), p1.data(), p2.data(), k.data());
  if (value < 0) refuse(model, p1, p2, k);
  return value;
}

void collision_density_array(const Model& model, int pdg, In p1, In p2, In k, Out values) {
  const DistributionTable& table = model.distribution(pdg);
  const Kernels& kernels = model.kernels();
  ElementFailures failures;
  kernels.alternate(
      values.size(),
      [&](size_t i, size_t n) {
        return kernels.densities(table, n, &p1[3 * i], &p2[3 * i], &k[3 * i], &values[i]);
      },
      [&](size_t i) {
        const auto of = [&](In vectors) { return vectors.subspan(3 * i, 3); };
        const double value = kernels.density(table, &p1[3 * i], &p2[3 * i], &k[3 * i]);
        values[i] = value >= 0 ? value : failures.add(i, [&] { refuse(model, of(p1), of(p2), of(k)); });
      });
  failures.throw_if_any();
}

std::pair<Pair, Cone> pair_and_cone(const Model& model, In p1, In p2, In axis, double half_angle) {
  const Momenta momenta(p1, p2);
  for (const double component : axis) check_finite("a component of axis", component);
  const Vector centre = scaled({axis[0], axis[1], axis[2]});
  if (centre == Vector{}) throw Error(Fault::argument, "the cone's axis is the zero vector");
  return {momenta.pair(model),
          {angle_between(momenta.pole, centre), angle_between(momenta.normal(), cross(momenta.pole, centre)),
           checked_angle("half_angle", half_angle)}};
}

}  // namespace ppyield
