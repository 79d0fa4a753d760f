// The yield of two moving protons per energy and solid angle. The vector form follows
// physics/invariants.hpp.
#if defined(PPYIELD_KERNELS_DENSITY_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PPYIELD_KERNELS_DENSITY_INL
#undef PPYIELD_KERNELS_DENSITY_INL
#else
#define PPYIELD_KERNELS_DENSITY_INL
#endif

#include "lib/kernels/batch-inl.hpp"
#include "lib/kernels/point-inl.hpp"
#include "lib/physics/invariants.hpp"

#if HWY_TARGET != HWY_SCALAR
HWY_BEFORE_NAMESPACE();
namespace ppyield::HWY_NAMESPACE {

inline double Density(const DistributionTable& table, const double* p1, const double* p2, const double* k) {
  TargetFrame frame{};
  if (!to_target_frame(p1, p2, k, table.mass, table.range, frame)) return -1;
  return OneOnShell(table, frame.Ep, frame.E, frame.minus) * frame.factor;
}

/// Half a vector of particles.
struct Momenta {
  Doubles x, y, z, p_squared, mass_squared, energy_squared;

  HWY_INLINE Momenta(const double* interleaved, Doubles squared_mass) : mass_squared(squared_mass) {
    hn::LoadInterleaved3(WideDoubles(), interleaved, x, y, z);
    p_squared = hn::MulAdd(x, x, hn::MulAdd(y, y, z * z));
    energy_squared = p_squared + mass_squared;
  }
};

HWY_INLINE Doubles ScalarProduct(const Momenta& a, const Momenta& b) {
  const Doubles along = hn::MulAdd(a.x, b.x, hn::MulAdd(a.y, b.y, a.z * b.z));
  const Doubles sum =
      hn::Sqrt(a.energy_squared * b.energy_squared) + (hn::Abs(along) + Splat<Doubles>(1e-300));
  const Doubles nx = hn::MulSub(a.y, b.z, a.z * b.y);
  const Doubles ny = hn::MulSub(a.z, b.x, a.x * b.z);
  const Doubles nz = hn::MulSub(a.x, b.y, a.y * b.x);
  const Doubles masses = hn::MulAdd(a.mass_squared, b.energy_squared, b.mass_squared * a.p_squared);
  const Doubles acute = hn::MulAdd(nx, nx, hn::MulAdd(ny, ny, hn::MulAdd(nz, nz, masses))) / sum;
  return hn::IfThenElse(along > Splat<Doubles>(0), acute, sum);
}

template <class Chart>
HWY_INLINE size_t DensitiesIn(const Chart& chart, const DistributionTable& table, size_t n, const double* p1,
                              const double* p2, const double* k, double* values) {
  const WideDoubles d;
  const Part<3>& part = table.top;
  const Entrance entrance(table, part, chart);
  const Range accepted = with_slack(table.range);
  const Doubles proton_squared = Splat<Doubles>(square(mass::proton));
  const Doubles secondary_squared = Splat<Doubles>(square(table.mass));
  const Doubles per_proton = Splat<Doubles>(1 / mass::proton);

  // The scalar products come first, for a block of points: their square roots and divisions then overlap.
  constexpr size_t block = 128;
  alignas(64) std::array<double, block> Ep;
  alignas(64) std::array<double, block> E;
  alignas(64) std::array<double, block> with_first;
  alignas(64) std::array<double, block> k_squared;
  const auto place = [&](size_t i, Points& points) HWY_ATTR {
    const DoublePair unrounded = LoadPair(&Ep[i]);
    if (AnyNegative(Outside(unrounded, accepted))) return false;
    DoublePair protons;
    DoublePair secondaries;
    DoublePair minus;
    const auto convert = [&](Doubles DoublePair::* side, size_t first) HWY_ATTR {
      const Doubles proton = unrounded.*side;
      const Doubles energy = hn::Min(hn::Load(d, &E[first]), proton + proton);
      const Doubles P = hn::Sqrt(
          hn::Max(hn::MulSub(proton, proton, proton_squared), Splat<Doubles>(square(least_beam_momentum))));
      const Doubles numerator =
          hn::MulSub(hn::Load(d, &with_first[first]), proton + P, energy * proton_squared);
      protons.*side = proton;
      secondaries.*side = energy;
      minus.*side = hn::Min(hn::Max(numerator / (P * (proton + P)), hn::Zero(d)), energy + energy);
    };
    convert(&DoublePair::low, i);
    convert(&DoublePair::high, i + half);
    if (!entrance.PlaceOnShell(protons, secondaries, minus, points)) return false;
    constexpr double least_divisor = 1e-20;  // for a secondary with no energy
    points.factor = points.factor * hn::Sqrt(Narrow(LoadPair(&k_squared[i]))) /
                    (2 * std::numbers::pi * points.energies.E + least_divisor);
    return true;
  };

  for (size_t done = 0;;) {
    size_t count = 0;
    for (; count < block && done + count + half <= n; count += half) {
      const size_t at = 3 * (done + count);
      const Momenta first(p1 + at, proton_squared);
      const Momenta target(p2 + at, proton_squared);
      const Momenta secondary(k + at, secondary_squared);
      if (AnyNegative(hn::Or(Outside({first.p_squared, target.p_squared}, squared_momenta),
                             Outside({secondary.p_squared, secondary.p_squared}, squared_momenta)))) {
        break;
      }
      for (const double* stream : {p1, p2, k}) {
        for (size_t line = 0; line < 3 * half; line += 8)
          __builtin_prefetch(stream + std::min(at + 3 * block + line, 3 * n - 1));
      }
      hn::Store(ScalarProduct(first, target) * per_proton, d, &Ep[count]);
      hn::Store(ScalarProduct(secondary, target) * per_proton, d, &E[count]);
      hn::Store(ScalarProduct(secondary, first), d, &with_first[count]);
      hn::Store(secondary.p_squared, d, &k_squared[count]);
    }
    const auto lower = IfLower(part, Ep.data(), [&](size_t i) HWY_ATTR {
      const size_t at = 3 * (done + i);
      return std::max(0.0, Density(table, p1 + at, p2 + at, k + at));
    });
    const size_t looked_up =
        LookUp<3>(part.float_grid, part.storage.coefficients.data(), count, values + done, lower, place);
    done += looked_up;
    if (looked_up < block) return done;
  }
}

inline size_t Densities(const DistributionTable& table, size_t n, const double* p1, const double* p2,
                        const double* k, double* values) {
  return WithChart(table.top.chart, [&](const auto& chart)
                                        HWY_ATTR { return DensitiesIn(chart, table, n, p1, p2, k, values); });
}

}  // namespace ppyield::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
