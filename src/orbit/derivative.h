#pragma once

#include <cstdint>

#include "numeric/linear_map.h"
#include "orbit/expansion.h"

namespace mandelscope {

/// The derivative of an orbit's z by one of its inputs. It is normalised only when a double's range demands
/// it, because that would take longer than a step of a short orbit.
class Derivative {
 public:
  explicit Derivative(Complex first) { set(first); }

  /// d ← 2z·d + `of_c`, which is 1 for the derivative by c and 0 for that by an earlier z.
  [[gnu::always_inline]] void step_from(const ExtendedComplex& z, double of_c) {
    mantissa_ = times(z.mantissa, mantissa_);
    unit_ += z.exponent + 1;
    if (unit_ < -kRange) return set(value() + Complex(of_c));
    mantissa_ += of_c * power_of_two(-unit_);
    const std::int64_t own =
        binary_exponent(std::max(std::abs(mantissa_.real()), std::abs(mantissa_.imag())));
    exponent_ = unit_ + own;
    if (std::abs(own) > kRange) set(value());
  }

  /// The same for a step of any formula. One orbit takes only one of the two kinds of step.
  void step_by(const Expansion& step, double of_c) {
    const LinearMap next = step.first * (step.mirrors ? map().conjugate() : map());
    set(next.straight + Complex(of_c));
    mirrored_ = next.mirrored;
    exponent_ = std::max(exponent_, mirrored_.exponent);
  }

  [[nodiscard]] LinearMap map() const { return {value(), mirrored_}; }
  /// That of the larger part of map().
  [[nodiscard]] std::int64_t exponent() const { return exponent_; }

 private:
  static constexpr std::int64_t kRange = 400;

  [[nodiscard]] ExtendedComplex value() const { return {mantissa_, unit_}; }
  void set(ExtendedComplex value) {
    mantissa_ = value.mantissa;
    exponent_ = unit_ = value.exponent;
  }

  Complex mantissa_;
  std::int64_t unit_ = 0;
  std::int64_t exponent_ = 0;
  ExtendedComplex mirrored_;
};

}  // namespace mandelscope
