#pragma once

#include "core/fractal.h"
#include "orbit/fixed/fixed_orbit.h"

namespace mandelscope {

/// The orbit of a point of the picture, with its derivative by that point: by c, or by z₀ in a Julia set.
/// The searches of a view are made of these.
class PointOrbit {
 public:
  /// It is as exact as if the point were rounded well past so many decimal places.
  PointOrbit(const Fractal& fractal, const Point& point, std::int64_t places);

  void step() {
    if (steps_++ > 0) orbit_.differentiate(contraction_, 0);
    orbit_.differentiate(derivative_, is_julia_ ? 0 : 1);
    // The further the point's neighbours have spread, the fewer bits the orbit needs.
    orbit_.step(std::clamp(bits_ - derivative_.exponent(), kSpareBits, most_bits_));
  }

  [[nodiscard]] std::int64_t steps() const { return steps_; }
  [[nodiscard]] const ExtendedComplex& z() const { return orbit_.z(); }
  [[nodiscard]] FixedComplex exact() const { return orbit_.exact(); }
  [[nodiscard]] const Derivative& derivative() const { return derivative_; }
  /// Takes a derivative by an earlier z through the next step.
  void differentiate(Derivative& by_z) const { orbit_.differentiate(by_z, 0); }

  /// From |z| = 16 on, it is for good.
  [[nodiscard]] bool has_escaped() const { return z().exponent > 3; }
  /// Only an attracting cycle contracts this far below a power of the view's radius.
  [[nodiscard]] bool is_attracted(Extended radius) const {
    return contraction_.exponent() < power_ * std::min<std::int64_t>(-1, radius.exponent) - 64;
  }
  /// How far the image of a view with this radius has grown towards a size of 1.
  [[nodiscard]] double progress(Extended radius) const;
  /// The shift of the point that takes this z to zero, to first order. Empty if it is far longer than
  /// `reach`.
  [[nodiscard]] std::optional<ExtendedComplex> shift_to_zero(Extended reach) const {
    // Most steps point far away, which their exponents show.
    if (z().exponent - derivative_.exponent() > reach.exponent + 8 || derivative_.map().least_gain() == 0.0)
      return {};
    return -derivative_.map().solve(z());
  }

 private:
  static constexpr std::int64_t kSpareBits = 64;

  bool is_julia_;
  std::int64_t power_;
  std::int64_t bits_;
  std::int64_t most_bits_;
  FixedOrbit orbit_;
  std::int64_t steps_ = 0;
  Derivative derivative_;
  Derivative contraction_{1};  ///< By z₁.
};

inline LinearMap operator-(const LinearMap& a, const LinearMap& b) {
  return {a.straight - b.straight, a.mirrored - b.mirrored};
}

/// The middles of a grid's cells over a picture, row by row.
std::vector<Vec2> cell_middles(Size picture, int cells_a_side);

/// Whether a displacement stays within this share of the way from a picture's middle to its sides.
bool stays_within(Vec2 displacement, Size picture, double share);

}  // namespace mandelscope
