#pragma once

#include <cstdint>

#include "core/formula.h"
#include "core/view.h"
#include "numeric/big_float.h"

namespace mandelscope {

/// An orbit in MPFR.
class BigOrbit {
 public:
  BigOrbit(const Point& start, const Point& c, std::int64_t bits, Formula formula = {});

  void step();

  [[nodiscard]] ExtendedComplex z() const {
    return ExtendedComplex::from_parts(re_.to_extended(), im_.to_extended());
  }
  [[nodiscard]] const BigFloat& re() const { return re_; }
  [[nodiscard]] const BigFloat& im() const { return im_; }
  [[nodiscard]] bool is_outside(double radius) const;

 private:
  void fold(Fold fold);

  Formula formula_;
  std::int64_t steps_ = 0;
  BigFloat c_re_, c_im_;
  BigFloat re_, im_;
  BigFloat sum_, difference_, base_re_, base_im_;
};

}  // namespace mandelscope
