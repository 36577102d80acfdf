#include "orbit/preperiod.h"

#include "orbit/point_orbit.h"

namespace mandelscope {
namespace {

/// Whether two z differ by no more than an error of `tolerance` in the point explains.
bool coincide(const PointOrbit& a, const PointOrbit& b, Extended tolerance) {
  const Extended bound = tolerance * (a.derivative().map().norm() + b.derivative().map().norm());
  // The exact difference is slow, and the rounded one rules out most pairs.
  return modulus(a.z() - b.z()) <= bound + modulus(a.z()) * 0x1p-48 &&
         modulus((a.exact() - b.exact()).rounded()) <= bound;
}

void advance_by(PointOrbit& orbit, std::int64_t steps, const Job& job) {
  for (std::int64_t n = 0; n < steps; ++n) {
    job.throw_if_stopped();
    orbit.step();
  }
}

}  // namespace

std::optional<PreperiodicPoint> reduced(PreperiodicPoint found, const Fractal& fractal, std::int64_t places,
                                        const Job& job) {
  const Extended tolerance = Extended::from_log2(static_cast<double>(5 - places) * std::log2(10.0));
  PointOrbit early(fractal, found.point, places);
  PointOrbit late(fractal, found.point, places);
  advance_by(late, found.period, job);
  while (!coincide(early, late, tolerance)) {
    if (early.steps() == found.preperiod) return {};
    advance_by(early, 1, job);
    late.step();
  }
  found.preperiod = early.steps();

  // `late` is back where `early` waits, and goes round the cycle once more.
  Derivative multiplier(1);
  for (std::int64_t period = 1; period <= found.period; ++period) {
    late.differentiate(multiplier);
    advance_by(late, 1, job);
    // A nucleus, though the point may have too few digits for its cycle to attract.
    if (modulus(late.z()) <= tolerance * late.derivative().map().norm()) return {};
    if (period % fractal.formula.length() == 0 && coincide(early, late, tolerance)) found.period = period;
  }
  return multiplier.map().norm() > 1.0 ? std::optional(std::move(found)) : std::nullopt;
}

}  // namespace mandelscope
