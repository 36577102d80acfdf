#include "cpu/stepper.h"

#include <cassert>

#include "cpu/formula_step.h"
#include "cpu/kernels/offset.h"

namespace mandelscope {
namespace {

// Lanes go on directly once neighbouring pixels are about this far apart. A dip towards zero squares that
// gap, and a double must still resolve it.
constexpr double kDirectSpacing = 0x1p-21;
// Single iterations take Z as a double and keep one unit for a whole run. With |Z| at least this, a run
// cannot shrink the offsets so far that their squares underflow.
constexpr double kLeastZInRun = 0x1p-24;
constexpr std::int64_t kLongestRun = 16;

/// How many times more a change of c moves the critical orbit than the same change of z₁. It is large where
/// the orbit creeps through a neck, because the changes of all those iterations then add up.
double sensitivity_to_c(const Track& critical) {
  Extended most = 1.0;
  for (const BlaStep& step : critical.steps_over(0)) {
    if (step.a != ExtendedComplex())
      most = std::max(most, (modulus(step.b) + modulus(step.f)) / modulus(step.a));
  }
  return std::min(most, Extended(1, 100)).to_double();
}

}  // namespace

Stepper::Stepper(const Picture& picture, const Reference& reference)
    : reference_(reference), is_quadratic_(picture.is_quadratic) {
  const Vec2 middle = picture.size.middle();
  const double off_centre = std::abs(picture.p_at(middle.x, middle.y));
  // The probes of a series approximation lie on a circle around a tile, so a little outside the picture.
  const double pixels = off_centre + (std::hypot(middle.x, middle.y) + kTileSide) * picture.distortion;
  pixel_delta_c_ = picture.julia ? 0.0 : picture.pixel_size;
  largest_delta_c_ = pixel_delta_c_ * pixels;
  log2_largest_delta_c_ = rough_log2(largest_delta_c_);
  // After rebasing at the reference's end, offsets are as large as those of the view that it was made for.
  const double widest =
      std::max(pixels, (reference.radius / picture.pixel_size).to_double()) * picture.distortion;
  const double root = 1.0 / picture.highest_power;
  // Direct iteration rounds c by 2^-54. A pixel that then passes zero at the threshold's distance t is
  // t^power / widest from its neighbours, and what that rounding adds up to must stay a thousand times less.
  const double despite_rounded_c =
      std::pow(widest * sensitivity_to_c(reference.critical.front()) * 0x1p-44, root);
  // The floor keeps 40 bits of each offset in the sum Z + δ. Above the ceiling, δ is about as large as Z, and
  // perturbation gains nothing.
  direct_threshold_ =
      std::clamp(std::max(widest * kDirectSpacing, despite_rounded_c), 0x1p-12, std::pow(0x1p-8, root));
}

bool Stepper::may_need_rebase(const Cohort& cohort) const {
  if (cohort.position.index == 0 && cohort.position.z == ExtendedComplex()) return false;
  // |Z + δ| < |δ| needs |Z| < 2|δ|.
  return squared_modulus(cohort.position.z) <= Extended(4 * cohort.norms.greatest, 2 * cohort.position.unit);
}

// A lane is rebased if |Z + δ|² ≤ 1.5 |δ|². A factor of 1 would split cohorts in half at each deep dip. With
// a much larger one, a lane in a neck would be rebased in each period and never follow the reference into it:
// its offset would stay large, and the errors of its BLA steps would all add up.
Disc Stepper::spared_from_rebasing(const Cohort& cohort) {
  const Complex z = cohort.position.z.in_units(cohort.position.unit);
  return {z + z, 6 * squared_modulus(z)};
}

bool Stepper::may_have_escaped(const Cohort& cohort) {
  const ExtendedComplex z = cohort.position.z;
  // A quick answer for most calls: |Z + δ| is then well below 2, the least escape radius.
  if (z.exponent < -1 && cohort.offset_exponent() < -2) return false;
  const Extended offset = cohort.largest_offset();
  return offset * (modulus(z) * 2.0 + offset) > cohort.position.escape_margin();
}

const BlaStep* Stepper::longest_bla_step(const TrackPosition& position, Extended size,
                                         std::int64_t room) const {
  return position.longest_step_for(rough_log2(size), log2_largest_delta_c_, room);
}

void Stepper::advance(Cohort& cohort, const BlaStep* step, std::int64_t room) const {
  assert(cohort.position.track != nullptr && !cohort.position.at_end());
  // One exact iteration, in the form that handles exponents.
  static const BlaStep kSingle{.length = 1, .a = Complex(1), .b = Complex(1)};
  if (!is_quadratic_)
    return take_formula_step(cohort, step != nullptr ? *step : kSingle, pixel_delta_c_, largest_delta_c_);
  if (step != nullptr) return take_bla_step(cohort, *step);
  if (modulus(cohort.position.z) > kLeastZInRun) return iterate_singly(cohort, room);
  take_bla_step(cohort, kSingle);
}

void Stepper::take_bla_step(Cohort& cohort, const BlaStep& step) const {
  TrackPosition& position = cohort.position;
  assert(step.length > 0 && position.index + step.length <= position.track->last());
  const ExtendedComplex z = position.z;
  const std::int64_t offset_unit = cohort.offset_exponent();
  const std::int64_t sum_unit = std::max(z.exponent + 1, offset_unit);
  const std::int64_t w_unit = offset_unit + sum_unit;
  // v = (2Z + δ) δ / 2^w_unit, with δ = u · 2^unit.
  const std::int64_t u_to_v = position.unit - w_unit;
  const Extended pixel = pixel_delta_c_;
  const std::int64_t unit = std::max(step.a.exponent + w_unit, step.b.exponent + largest_delta_c_.exponent);
  const auto scaled = [&](ExtendedComplex term, int powers_of_w, int powers_of_p) {
    const Complex value = term.in_units(unit - powers_of_w * w_unit - powers_of_p * pixel.exponent);
    return value * (powers_of_p == 0 ? 1 : pixel.mantissa) * (powers_of_p == 2 ? pixel.mantissa : 1);
  };
  cohort.norms = apply(ScaledBlaStep{.twice_z = z.in_units(-u_to_v - 1),
                                     .unit = power_of_two(position.unit + u_to_v),
                                     .a = scaled(step.a, 1, 0),
                                     .b = scaled(step.b, 0, 1),
                                     .c = scaled(step.c, 2, 0),
                                     .d = scaled(step.d, 1, 1),
                                     .e = scaled(step.e, 0, 2)},
                       cohort.lanes);
  position.unit = unit;
  position.advance(step.length);
}

void Stepper::iterate_singly(Cohort& cohort, std::int64_t room) const {
  TrackPosition& position = cohort.position;
  const Leg& leg = position.expanded();
  const OrbitSpan& orbit = leg.points();
  const double largest_delta_c = largest_delta_c_.to_double();
  // The bound below is rounded, so it must not be trusted right up to the circle.
  const double safely_inside = orbit.escape_radius * (1 - 0x1p-20);

  // Iterating a bound on |δ| shows how many iterations need no test of single lanes.
  std::array<Complex, kLongestRun> twice_z;
  std::size_t length = 0;
  double bound = cohort.largest_offset().to_double();
  const std::int64_t end = std::min(orbit.last(), position.index + std::min(room, kLongestRun));
  for (std::int64_t index = position.index; index < end; ++index) {
    const Complex z = orbit[index].to_complex();
    const double size = std::sqrt(squared_modulus(z));
    const bool eventful = size < std::max(2 * bound, kLeastZInRun) || size + bound > safely_inside ||
                          !leg.steps_at(index).empty();
    if (length > 0 && eventful) break;
    twice_z[length++] = z + z;
    bound = bound * (2 * size + bound) + largest_delta_c;
  }

  const std::int64_t unit = std::max(cohort.offset_exponent(), largest_delta_c_.exponent);
  cohort.norms = apply(ScaledIterations{.rescale = power_of_two(position.unit - unit),
                                        .unit = power_of_two(unit),
                                        .pixel = pixel_delta_c_.in_units(unit),
                                        .twice_z = {twice_z.data(), length}},
                       cohort.lanes);
  position.unit = unit;
  position.advance(static_cast<std::int64_t>(length));
}

void Stepper::rebase(Cohort& cohort) const {
  const ExtendedComplex z = cohort.position.z;
  rescale(cohort, std::max(z.exponent, cohort.offset_exponent()), z);
  cohort.position.go_to_start(reference_.critical[cohort.position.phase()]);
}

void Stepper::rescale(Cohort& cohort, std::int64_t unit, ExtendedComplex add) {
  const auto elapsed = static_cast<double>(cohort.position.elapsed);
  cohort.norms = apply(ScaledShift{power_of_two(cohort.position.unit - unit), add.in_units(unit), elapsed},
                       cohort.lanes);
  cohort.position.unit = unit;
  cohort.position.elapsed = 0;
  cohort.most_iterations += elapsed;
}

}  // namespace mandelscope
