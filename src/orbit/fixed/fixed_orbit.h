#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "orbit/derivative.h"
#include "orbit/fixed/method.h"

namespace mandelscope {

/// An orbit in fixed point, at a precision that may change on the way. z² + c takes the quickest method for
/// it. References and the search for minibrots spend most of their time here.
class FixedOrbit {
 public:
  /// `most_bits` is the highest precision that will be asked for, in bits after the point.
  FixedOrbit(const Point& start, const Point& c, std::int64_t most_bits, const Formula& formula = {},
             int phase = 0);
  FixedOrbit(const FixedComplex& start, FixedComplex c, const Formula& formula = {}, int phase = 0);

  /// Errs by less than 2^−bits.
  void step(std::int64_t bits) {
    if (!is_quadratic_) return take_formula_step(bits);
    most_asked_ = std::max(most_asked_, bits);
    if (bits > usable_bits_ || --steps_to_review_ == 0 || !is_small(z_)) choose_method();
    z_ = method_->step();
  }

  [[nodiscard]] const ExtendedComplex& z() const { return z_; }
  [[nodiscard]] FixedComplex exact() const { return method_ != nullptr ? method_->exact() : exact_; }
  [[nodiscard]] bool is_quadratic() const { return is_quadratic_; }
  /// Of the next step, unless the formula is z² + c.
  [[nodiscard]] const Expansion& expansion() const { return expansion_; }
  /// The levels for the next step, if rounding z would spoil them.
  [[nodiscard]] const std::optional<FoldLevels>& grazed_levels() const { return grazed_levels_; }

  /// Takes a derivative through the next step.
  [[gnu::always_inline]] void differentiate(Derivative& derivative, double of_c) const {
    is_quadratic_ ? derivative.step_from(z_, of_c) : derivative.step_by(expansion_, of_c);
  }

 private:
  static bool is_small(const ExtendedComplex& z) {
    return z.exponent < 1 ||
           (z.exponent == 1 &&
            2 * std::max(std::abs(z.mantissa.real()), std::abs(z.mantissa.imag())) < Method::kLargestPart);
  }

  void choose_method();
  void take_formula_step(std::int64_t bits);
  void expand_next_step();

  Formula formula_;
  bool is_quadratic_;
  int phase_;
  Expansion expansion_;
  std::optional<FoldLevels> grazed_levels_;
  FixedComplex exact_;  ///< Unless a method holds it.
  FixedComplex c_;
  bool c_is_small_;
  ExtendedComplex z_;
  std::vector<std::unique_ptr<Method>> quick_methods_;
  std::unique_ptr<Method> large_method_;  ///< For when z or c is not small.
  Method* method_ = nullptr;
  std::int64_t usable_bits_ = 0;
  std::int64_t most_asked_ = 0;  ///< Since the method was last chosen.
  int steps_to_review_ = 0;
};

}  // namespace mandelscope
