#include "orbit/track/bla_polynomial.h"

#include <algorithm>

#include "numeric/linear_map.h"

namespace mandelscope {
namespace {

// Caps both radii at about 1, also for a single iteration, which has no error at all.
constexpr double kLeastError = kBlaTolerance * kBlaTolerance;
/// No offset passes a step with this error.
Extended forbidding_error() { return {1, std::int64_t{1} << 40}; }

/// The relative error, per |δ|², of approximating the iteration at this point: (|δ| / |2Z|)². Near the escape
/// circle it is raised until the tolerance keeps 2|Z||δ| below a quarter of the margin, so that no pixel
/// escapes inside a step. Outside the circle it is so large that no offset passes.
Extended step_error(const Joint& point) {
  if (point.margin <= 0.0 || point.z == ExtendedComplex()) return forbidding_error();
  const Extended norm = squared_modulus(point.z);
  return std::max(0.25 / norm, norm * (64 * kBlaTolerance * kBlaTolerance) / (point.margin * point.margin));
}

/// The same as polynomial_of, in doubles for as long as that is safe. Moves `index` to where it got.
ExtendedPolynomial quick_polynomial(const OrbitSpan& orbit, std::int64_t& index, std::int64_t end,
                                    bool with_parameter) {
  // Within these bounds no coefficient leaves a double's range, and the escape circle is too far to matter.
  constexpr double kLeastNorm = 0x1p-100;
  constexpr double kWidestNorm = 0x1p300;
  const double greatest_norm = std::min(16.0, 0.99 * orbit.escape_radius * orbit.escape_radius);

  const double parameter = with_parameter ? 1 : 0;
  BlaPolynomial<Complex, double> quick{1, parameter, 0, 0, 0, kLeastError, kLeastError};
  std::int64_t next = index + 1;
  for (; next < end; ++next) {
    const Complex z = orbit[next].to_complex();
    const double norm = squared_modulus(z);
    const double growth = squared_modulus(quick.a);
    if (norm < kLeastNorm || norm > greatest_norm || growth < 1 / kWidestNorm ||
        growth + squared_modulus(quick.b) > kWidestNorm) {
      break;
    }
    quick.square_about(z + z, 0.25 / norm);
    quick.b += parameter;
  }
  index = next;
  return {quick.a, quick.b, quick.c, quick.d, quick.e, quick.error, quick.parameter_error};
}

/// Puts a polynomial of another formula than z² + c in the place of ε in first · ε + second · ε², whose own
/// relative error is error · |ε|². The terms in ε² that hold δc are left out, so they count as error too.
void substitute(ExtendedPolynomial& inner, const Expansion& outer, Extended error) {
  LinearMap by_c{inner.b, inner.f};
  if (outer.mirrors) {
    inner.a = inner.a.conjugate();
    inner.c = inner.c.conjugate();
    by_c = by_c.conjugate();
    inner.mirrors ^= 1;
  }
  const Extended left_out =
      outer.first == ExtendedComplex()
          ? forbidding_error()
          : squared_modulus(outer.second) / squared_modulus(outer.first) * (4 / kLeastError);
  inner.error = inner.error + squared_modulus(inner.a) * error;
  inner.parameter_error = inner.parameter_error + by_c.norm() * by_c.norm() * (error + left_out);
  inner.c = outer.first * inner.c + outer.second * inner.a * inner.a;
  inner.a = outer.first * inner.a;
  inner.b = outer.first * by_c.straight;
  inner.f = outer.first * by_c.mirrored;
}

/// Takes such a polynomial through the step at a joint, before δc is added.
void pass_joint(ExtendedPolynomial& polynomial, const Joint& joint, const OrbitRule& rule) {
  const FormulaStep& step = rule.step_at(joint.index);
  const Expansion expansion = Expansion::of(step, rule.levels_at(joint.index, joint.z));
  Extended error = step_error(joint) * ((step.power - 1) * (step.power - 1));
  if (const std::optional<Extended> room = expansion.room) {
    // The tolerance then keeps what w and δc each add to an offset below 45% of the room.
    error = *room == 0.0 ? forbidding_error() : std::max(error, 5 * kLeastError / (*room * *room));
  }
  substitute(polynomial, expansion, std::min(error, forbidding_error()));
}

ExtendedPolynomial formula_polynomial(const OrbitSpan& orbit, std::int64_t begin, std::int64_t end,
                                      const OrbitRule& rule) {
  const Complex parameter = rule.with_parameter ? 1 : 0;
  ExtendedPolynomial whole{Complex(1), parameter, {}, {}, {}, kLeastError, kLeastError};
  for (std::int64_t index = begin + 1; index < end; ++index) {
    pass_joint(whole, orbit.joint(index), rule);
    whole.b = whole.b + parameter;
  }
  return whole;
}

}  // namespace

ExtendedPolynomial polynomial_of(const OrbitSpan& orbit, std::int64_t begin, std::int64_t end,
                                 const OrbitRule& rule) {
  if (!rule.formula.is_quadratic()) return formula_polynomial(orbit, begin, end, rule);
  std::int64_t index = begin;
  ExtendedPolynomial whole = quick_polynomial(orbit, index, end, rule.with_parameter);
  while (index < end) {
    const Joint joint = orbit.joint(index);
    join(whole, joint, quick_polynomial(orbit, index, end, rule.with_parameter), rule);
  }
  return whole;
}

void join(ExtendedPolynomial& first, const Joint& joint, const ExtendedPolynomial& second,
          const OrbitRule& rule) {
  if (rule.formula.is_quadratic()) {
    first.square_about({joint.z.mantissa, joint.z.exponent + 1}, step_error(joint));
    return first.compose(second);
  }
  pass_joint(first, joint, rule);
  substitute(first, {.first = second.a, .second = second.c, .mirrors = second.mirrors != 0}, second.error);
  first.b = first.b + second.b;
  first.f = first.f + second.f;
  first.parameter_error = first.parameter_error + second.parameter_error;
}

}  // namespace mandelscope
