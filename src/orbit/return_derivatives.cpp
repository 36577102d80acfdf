#include "orbit/return_derivatives.h"

namespace mandelscope {

void ReturnDerivatives::step_from(const FixedOrbit& orbit) {
  is_quadratic_ = orbit.is_quadratic();
  if (is_quadratic_) {
    const ExtendedComplex z = orbit.z();
    ExtendedComplex& by_c = by_c_.straight;
    by_c_c_ = (z * by_c_c_ + by_c * by_c) * Extended(2);
    by_c_z_ = (z * by_c_z_ + by_c * by_z_) * Extended(2);
    by_c = (z + z) * by_c + Complex(1);
    by_z_ = (z + z) * by_z_;
    return;
  }
  const Expansion& step = orbit.expansion();
  if (step.first != ExtendedComplex()) {
    const Extended bend = modulus(step.second) / modulus(step.first);
    bend_by_c_ = std::max(bend_by_c_, bend * by_c_.norm());
    bend_by_z_ = std::max(bend_by_z_, bend * modulus(by_z_));
  }
  by_c_ = step.first * (step.mirrors ? by_c_.conjugate() : by_c_);
  by_c_.straight = by_c_.straight + Complex(1);
  by_z_ = step.first * by_z_;
}

Extended ReturnDerivatives::curvature() const {
  if (is_quadratic_) return modulus(by_c_c_) / modulus(by_c_.straight + by_c_.straight);
  return bend_by_c_ * by_c_.norm() / by_c_.least_gain();
}

Extended ReturnDerivatives::scale() const {
  return power_ == 2 ? 1.0 / modulus(by_z_) : Extended::from_log2(-modulus(by_z_).log2() / (power_ - 1));
}

Extended ReturnDerivatives::size() const { return scale() / square_root(by_c_.norm() * by_c_.least_gain()); }

bool ReturnDerivatives::is_bulb() const {
  // The shape estimate of Dolotin and Morozov is near 0 for a cardioid and near 1 for a disc.
  const ExtendedComplex by_c = by_c_.straight;
  if (is_quadratic_) return (-(by_c_c_ / (by_c + by_c) + by_c_z_ / by_z_) / (by_c * by_z_)).real() > 0.5;
  // On the way round, a small copy's orbits are hardly bent: by 1/60 for the largest of z² + c. Those of a
  // bulb are bent by 1/8 and more.
  return bend_by_z_ * raised(scale(), power_) > 1.0 / 16;
}

}  // namespace mandelscope
