#include "orbit/big_orbit.h"

#include <tbb/task_arena.h>

namespace mandelscope {
namespace {

// Below this a product takes less time than handing it to another core.
constexpr std::int64_t kBitsWorthTwoThreads = 4096;

}  // namespace

BigOrbit::BigOrbit(const Point& start, const Point& c, std::int64_t bits)
    : c_re_(c.re, bits),
      c_im_(c.im, bits),
      re_(start.re, bits),
      im_(start.im, bits),
      sum_(bits),
      difference_(bits),
      product_(bits) {
  if (bits >= kBitsWorthTwoThreads && tbb::this_task_arena::max_concurrency() > 1) {
    helper_ = std::make_unique<SecondMultiplier>();
  }
}

// (x + iy)² = (x + y)(x − y) + 2ixy takes two products, and neither waits for the other.
void BigOrbit::step() {
  const bool shared = helper_ && re_.bits() >= kBitsWorthTwoThreads;
  if (shared) helper_->start(product_, re_, im_);
  mpfr_add(sum_.get(), re_.get(), im_.get(), MPFR_RNDN);
  mpfr_sub(difference_.get(), re_.get(), im_.get(), MPFR_RNDN);
  mpfr_mul(sum_.get(), sum_.get(), difference_.get(), MPFR_RNDN);
  if (shared) {
    helper_->finish();
  } else {
    mpfr_mul(product_.get(), re_.get(), im_.get(), MPFR_RNDN);
  }
  mpfr_mul_2ui(product_.get(), product_.get(), 1, MPFR_RNDN);
  mpfr_add(re_.get(), sum_.get(), c_re_.get(), MPFR_RNDN);
  mpfr_add(im_.get(), product_.get(), c_im_.get(), MPFR_RNDN);
}

void BigOrbit::set_precision(std::int64_t bits) {
  const std::int64_t rounded = (bits + GMP_NUMB_BITS - 1) / GMP_NUMB_BITS * GMP_NUMB_BITS;
  if (rounded == re_.bits()) return;
  re_.round_to(rounded);
  im_.round_to(rounded);
  for (BigFloat* scratch : {&sum_, &difference_, &product_}) mpfr_set_prec(scratch->get(), rounded);
}

Extended BigOrbit::margin(double radius) const {
  BigFloat norm(re_.bits());
  mpfr_fmma(norm.get(), re_.get(), re_.get(), im_.get(), im_.get(), MPFR_RNDN);
  mpfr_d_sub(norm.get(), radius * radius, norm.get(), MPFR_RNDN);
  return norm.to_extended();
}

}  // namespace mandelscope
