#pragma once

#include "orbit/fixed/fixed_orbit.h"

namespace mandelscope {

/// The derivatives of an orbit that leaves zero and returns to it, and what they say of the nucleus nearby.
class ReturnDerivatives {
 public:
  explicit ReturnDerivatives(const Formula& formula) : power_(formula.steps.front().power) {}

  /// For z₁ to the last z before the orbit returns.
  void step_from(const FixedOrbit& orbit);

  [[nodiscard]] const LinearMap& by_c() const { return by_c_; }
  /// Newton's method turns an error e into about this times e².
  [[nodiscard]] Extended curvature() const;
  /// The size estimate: near a nucleus, the steps so far act as one step of a whole set of this size.
  [[nodiscard]] Extended size() const;
  [[nodiscard]] bool is_bulb() const;

 private:
  /// The size of the small copy's orbits around zero.
  [[nodiscard]] Extended scale() const;

  int power_;
  bool is_quadratic_ = true;
  LinearMap by_c_{Complex(1)};
  ExtendedComplex by_z_ = Complex(1);  ///< By z₁. Of other formulas than z² + c, only its modulus counts.
  ExtendedComplex by_c_c_, by_c_z_;    ///< Second derivatives, for z² + c alone.
  /// For the others: the most that a step is bent, per unit of change in c and in z₁.
  Extended bend_by_c_, bend_by_z_;
};

}  // namespace mandelscope
