#include "orbit/fixed/formula_step.h"

namespace mandelscope {
namespace {

void fold_in_place(FixedComplex& z, Fold fold) {
  if (fold.x_sign(sgn(z.re) < 0) < 0) z.re = -z.re;
  if (fold.y_sign(sgn(z.im) < 0) < 0) z.im = -z.im;
}

FixedComplex exact_product(const FixedComplex& a, const FixedComplex& b) {
  if (&a == &b) return {(a.re + a.im) * (a.re - a.im), 2 * a.re * a.im, 2 * a.bits};
  const mpz_class both = b.re * (a.re + a.im);
  return {both - a.im * (b.re + b.im), both + a.re * (b.im - b.re), a.bits + b.bits};
}

Extended rounded_part(const mpz_class& part, std::int64_t bits) {
  long exponent = 0;  // NOLINT(google-runtime-int): GMP's type.
  const double mantissa = mpz_get_d_2exp(&exponent, part.get_mpz_t());
  return {mantissa, exponent - bits};
}

}  // namespace

FixedComplex next_point(const FormulaStep& step, const FixedComplex& z, const FixedComplex& c,
                        std::int64_t bits) {
  // An early product's error grows by at most |z|^power, and orbits that go on have |z| below 4.
  const std::int64_t working_bits = bits + 2 * std::int64_t{step.power} + 4;
  FixedComplex base = z.with_bits(working_bits);
  fold_in_place(base, step.before);
  FixedComplex next = raised(base, step.power, [&](const FixedComplex& a, const FixedComplex& b) {
    return exact_product(a, b).with_bits(working_bits);
  });
  fold_in_place(next, step.after);
  const FixedComplex added = c.with_bits(working_bits);
  next.re += added.re;
  next.im += added.im;
  return next;
}

FoldLevels exact_levels(const FormulaStep& step, const FixedComplex& z) {
  FoldLevels levels = FoldLevels::of(step, z.rounded());
  levels.x = rounded_part(z.re, z.bits);
  levels.y = rounded_part(z.im, z.bits);
  if (!step.after.abs_x && !step.after.abs_y) return levels;
  FixedComplex base = z;
  fold_in_place(base, step.before);
  const FixedComplex power = raised(base, step.power, exact_product);
  levels.power_x = rounded_part(power.re, power.bits);
  levels.power_y = rounded_part(power.im, power.bits);
  return levels;
}

}  // namespace mandelscope
