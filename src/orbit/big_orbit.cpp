#include "orbit/big_orbit.h"

namespace mandelscope {

BigOrbit::BigOrbit(const Point& start, const Point& c, std::int64_t bits)
    : c_re_(c.re, bits),
      c_im_(c.im, bits),
      re_(start.re, bits),
      im_(start.im, bits),
      sum_(bits),
      difference_(bits) {}

// (x + iy)² = (x + y)(x − y) + 2ixy
void BigOrbit::step() {
  mpfr_add(sum_.get(), re_.get(), im_.get(), MPFR_RNDN);
  mpfr_sub(difference_.get(), re_.get(), im_.get(), MPFR_RNDN);
  mpfr_mul(im_.get(), re_.get(), im_.get(), MPFR_RNDN);
  mpfr_mul_2ui(im_.get(), im_.get(), 1, MPFR_RNDN);
  mpfr_add(im_.get(), im_.get(), c_im_.get(), MPFR_RNDN);
  mpfr_mul(re_.get(), sum_.get(), difference_.get(), MPFR_RNDN);
  mpfr_add(re_.get(), re_.get(), c_re_.get(), MPFR_RNDN);
}

bool BigOrbit::is_outside(double radius) const {
  BigFloat norm(re_.bits());
  mpfr_fmma(norm.get(), re_.get(), re_.get(), im_.get(), im_.get(), MPFR_RNDN);
  return mpfr_cmp_d(norm.get(), radius * radius) > 0;
}

}  // namespace mandelscope
