#pragma once

#include <cstdint>
#include <memory>

#include "core/view.h"
#include "numeric/big_float.h"
#include "orbit/second_multiplier.h"

namespace mandelscope {

/// z ← z² + c in MPFR, at a precision that may change on the way.
class BigOrbit {
 public:
  /// c keeps `bits` throughout.
  BigOrbit(const Point& start, const Point& c, std::int64_t bits);

  void step();
  /// For z from here on. Rounded up to whole limbs, so most calls cost nothing.
  void set_precision(std::int64_t bits);

  [[nodiscard]] ExtendedComplex z() const {
    return ExtendedComplex::from_parts(re_.to_extended(), im_.to_extended());
  }
  [[nodiscard]] const BigFloat& re() const { return re_; }
  [[nodiscard]] const BigFloat& im() const { return im_; }
  /// radius² − |z|², subtracted before it is rounded.
  [[nodiscard]] Extended margin(double radius) const;

 private:
  BigFloat c_re_, c_im_;
  BigFloat re_, im_;
  BigFloat sum_, difference_, product_;
  std::unique_ptr<SecondMultiplier> helper_;
};

/// Bits that hold so many decimal digits.
inline std::int64_t bits_for_digits(std::int64_t digits) { return digits * 10 / 3 + 1; }

}  // namespace mandelscope
