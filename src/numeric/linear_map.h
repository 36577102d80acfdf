#pragma once

#include "numeric/extended.h"

namespace mandelscope {

/// A real 2×2 matrix, as v ↦ straight · v + mirrored · v̄. A holomorphic function's derivative has only the
/// first part.
struct LinearMap {
  ExtendedComplex straight{};
  ExtendedComplex mirrored{};

  /// The most, and the least, that it lengthens a vector by.
  [[nodiscard]] Extended norm() const { return modulus(straight) + modulus(mirrored); }
  [[nodiscard]] Extended least_gain() const {
    const Extended gap = modulus(straight) - modulus(mirrored);
    return std::max(gap, -gap);
  }

  /// The v that it takes to `image`. Its least gain must not be zero.
  [[nodiscard]] ExtendedComplex solve(ExtendedComplex image) const {
    const Extended determinant = (modulus(straight) - modulus(mirrored)) * norm();
    return (straight.conjugate() * image - mirrored * image.conjugate()) * (1.0 / determinant);
  }

  /// This map, and then the conjugate.
  [[nodiscard]] LinearMap conjugate() const { return {mirrored.conjugate(), straight.conjugate()}; }

  friend LinearMap operator*(ExtendedComplex factor, const LinearMap& map) {
    return {factor * map.straight, factor * map.mirrored};
  }
};

}  // namespace mandelscope
