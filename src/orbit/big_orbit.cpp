#include "orbit/big_orbit.h"

#include <utility>

namespace mandelscope {

BigOrbit::BigOrbit(const Point& start, const Point& c, std::int64_t bits, Formula formula)
    : formula_(std::move(formula)),
      c_re_(c.re, bits),
      c_im_(c.im, bits),
      re_(start.re, bits),
      im_(start.im, bits),
      sum_(bits),
      difference_(bits),
      base_re_(bits),
      base_im_(bits) {}

void BigOrbit::fold(Fold fold) {
  if (fold.x_sign(mpfr_signbit(re_.get()) != 0) < 0) mpfr_neg(re_.get(), re_.get(), MPFR_RNDN);
  if (fold.y_sign(mpfr_signbit(im_.get()) != 0) < 0) mpfr_neg(im_.get(), im_.get(), MPFR_RNDN);
}

void BigOrbit::step() {
  const FormulaStep& step = formula_.step_from(steps_++);
  fold(step.before);
  if (step.power > 2) {
    base_re_ = re_;
    base_im_ = im_;
  }
  // (x + iy)² = (x + y)(x − y) + 2ixy
  mpfr_add(sum_.get(), re_.get(), im_.get(), MPFR_RNDN);
  mpfr_sub(difference_.get(), re_.get(), im_.get(), MPFR_RNDN);
  mpfr_mul(im_.get(), re_.get(), im_.get(), MPFR_RNDN);
  mpfr_mul_2ui(im_.get(), im_.get(), 1, MPFR_RNDN);
  mpfr_mul(re_.get(), sum_.get(), difference_.get(), MPFR_RNDN);
  for (int power = 2; power < step.power; ++power) {
    mpfr_fmms(sum_.get(), re_.get(), base_re_.get(), im_.get(), base_im_.get(), MPFR_RNDN);
    mpfr_fmma(im_.get(), re_.get(), base_im_.get(), im_.get(), base_re_.get(), MPFR_RNDN);
    mpfr_swap(re_.get(), sum_.get());
  }
  fold(step.after);
  mpfr_add(re_.get(), re_.get(), c_re_.get(), MPFR_RNDN);
  mpfr_add(im_.get(), im_.get(), c_im_.get(), MPFR_RNDN);
}

bool BigOrbit::is_outside(double radius) const {
  BigFloat norm(re_.bits());
  mpfr_fmma(norm.get(), re_.get(), re_.get(), im_.get(), im_.get(), MPFR_RNDN);
  return mpfr_cmp_d(norm.get(), radius * radius) > 0;
}

}  // namespace mandelscope
