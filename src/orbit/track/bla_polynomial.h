#pragma once

#include "orbit/track/orbit_rule.h"
#include "orbit/track/orbit_span.h"

namespace mandelscope {

/// The algebra of BLA steps: δ = a w + b δc + c w² + d w δc + e δc², to second order in w and δc.
/// It is written once for doubles, which are fast, and for extended numbers, which cannot overflow.
template <typename C, typename R>
struct BlaPolynomial {
  C a, b, c, d, e;
  /// The relative error from the third-order terms that are left out is about
  /// error·|w|² + parameter_error·|δc|².
  R error, parameter_error;
  /// Only for other formulas than z² + c, as BlaStep describes; the functions below leave them alone.
  C f{};
  std::int64_t mirrors = 0;  ///< A whole word, since files hold these as they are in memory.

  /// Replaces δ by (2Z + δ) δ: the next iteration, before δc is added. That adds a relative error of
  /// step_error·|δ|².
  [[gnu::always_inline]] void square_about(C twice_z, R step_error) {
    error = error + squared_modulus(a) * step_error;
    parameter_error = parameter_error + squared_modulus(b) * step_error;
    c = times(twice_z, c) + times(a, a);
    d = times(twice_z, d) + times(a + a, b);
    e = times(twice_z, e) + times(b, b);
    a = times(twice_z, a);
    b = times(twice_z, b);
  }

  /// Composes two polynomials: substitutes this one for the w of `next`.
  void compose(const BlaPolynomial& next) {
    error = error + squared_modulus(a) * next.error;
    parameter_error = parameter_error + squared_modulus(b) * next.error + next.parameter_error;
    const C mixed = times(next.c, b) + next.d;
    c = times(next.a, c) + times(next.c, times(a, a));
    d = times(next.a, d) + times(a, times(next.c, b) + mixed);
    e = times(next.a, e) + times(b, mixed) + next.e;
    a = times(next.a, a);
    b = times(next.a, b) + next.b;
  }
};

using ExtendedPolynomial = BlaPolynomial<ExtendedComplex, Extended>;

/// A step holds while δ stays below about this share of Z. Its relative error is the square of that, 2^-24,
/// which moves the pixels of even a very large picture by far less than 1/100 of their spacing.
inline constexpr double kBlaTolerance = 0x1p-12;

/// For the iterations from index `begin` to `end`, with w taken at `begin`.
ExtendedPolynomial polynomial_of(const OrbitSpan& orbit, std::int64_t begin, std::int64_t end,
                                 const OrbitRule& rule);

/// Lengthens `first`, which ends at the joint, by `second`, which starts there.
void join(ExtendedPolynomial& first, const Joint& joint, const ExtendedPolynomial& second,
          const OrbitRule& rule);

}  // namespace mandelscope
