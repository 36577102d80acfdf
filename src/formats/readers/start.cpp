#include "formats/readers/start.h"

#include "numeric/big_float.h"

namespace mandelscope {

Point start_for_shift(const Point& shift, const Location& place) {
  constexpr double kDeepestDecade = 5000;  // Neither program gets further.
  constexpr std::int64_t kSparePlaces = 40;
  if (shift == Point()) return {};
  const FormulaStep& step = place.formula.steps.front();
  const double decades = place.zoom ? place.zoom->to_extended().log10() : 0;
  const std::int64_t places = std::llround(std::clamp(decades, 0.0, kDeepestDecade)) + kSparePlaces;
  const std::int64_t digits = places + 10;

  BigFloat re(shift.re.rounded_to_digits(digits), bits_for_digits(digits));
  BigFloat im(shift.im.rounded_to_digits(digits), re.bits());
  BigFloat length(re.bits());
  BigFloat angle(re.bits());
  mpfr_hypot(length.get(), re.get(), im.get(), MPFR_RNDN);
  mpfr_rootn_ui(length.get(), length.get(), step.power, MPFR_RNDN);
  mpfr_atan2(angle.get(), im.get(), re.get(), MPFR_RNDN);
  mpfr_div_si(angle.get(), angle.get(), step.before.negate_y ? -step.power : step.power, MPFR_RNDN);
  mpfr_sin_cos(im.get(), re.get(), angle.get(), MPFR_RNDN);
  mpfr_mul(re.get(), re.get(), length.get(), MPFR_RNDN);
  mpfr_mul(im.get(), im.get(), length.get(), MPFR_RNDN);
  return {re.to_decimal(digits).rounded_to_places(places), im.to_decimal(digits).rounded_to_places(places)};
}

}  // namespace mandelscope
