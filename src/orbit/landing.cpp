#include "orbit/landing.h"

#include "orbit/point_orbit.h"

namespace mandelscope {
namespace {

// The derivative is in doubles, so a step gains 40 bits at best, and 13 under the strongest stretch.
constexpr int kMostLandingRounds = 30;
// Towards a double root the corrections only halve. A few such rounds are allowed for the approach.
constexpr double kSlowShrinking = 0.4;
constexpr int kMostSlowRounds = 3;
constexpr std::int64_t kGuardPlaces = 4;

/// Newton's correction of the point. Empty if its orbit escapes by more than a good guess can.
std::optional<ExtendedComplex> landing_correction(PointOrbit orbit, Landing landing, const Job& job) {
  FixedComplex target;
  LinearMap target_derivative;
  while (orbit.steps() < landing.step) {
    job.throw_if_stopped();
    if (orbit.steps() == landing.earlier_step) {
      target = orbit.exact();
      target_derivative = orbit.derivative().map();
    }
    orbit.step();
    if (orbit.has_escaped()) return {};
  }
  const LinearMap slope = orbit.derivative().map() - target_derivative;
  if (slope.least_gain() == 0.0) return {};
  return slope.solve((target - orbit.exact()).rounded());
}

Point shifted_by(const Point& point, ExtendedComplex shift, std::int64_t places) {
  return {(point.re + Decimal::from_extended(shift.real())).rounded_to_places(places),
          (point.im + Decimal::from_extended(shift.imag())).rounded_to_places(places)};
}

}  // namespace

std::optional<Point> solve_landing(const Fractal& fractal, Landing landing, Point guess, Extended reach,
                                   std::int64_t places, const Job& job) {
  const std::int64_t working_places = places + kGuardPlaces;
  Extended last_length = reach;
  for (int round = 0, slow_rounds = 0; round < kMostLandingRounds; ++round) {
    const auto correction = landing_correction({fractal, guess, working_places}, landing, job);
    if (!correction) return {};
    const Extended length = modulus(*correction);
    if (length.log10() < static_cast<double>(-places - 1)) return shifted_by(guess, *correction, places);
    if (length > reach || (length > last_length * kSlowShrinking && ++slow_rounds > kMostSlowRounds))
      return {};
    last_length = length;
    guess = shifted_by(guess, *correction, working_places);
  }
  return {};
}

std::optional<Point> centre_of_symmetry(const Fractal& fractal, const Point& near, Extended reach,
                                        std::int64_t limit, std::int64_t places, const Job& job) {
  PointOrbit orbit(fractal, near, places);
  while (orbit.steps() < limit && !orbit.has_escaped()) {
    job.throw_if_stopped();
    if (const auto shift = orbit.shift_to_zero(reach); shift && modulus(*shift) < reach)
      return solve_landing(fractal, {.step = orbit.steps()}, near, reach, places, job);
    orbit.step();
  }
  return {};
}

}  // namespace mandelscope
