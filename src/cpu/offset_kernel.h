#pragma once

#include <span>

#include "cpu/lanes.h"

// Vector arithmetic on the offsets of lanes that share a place on the reference. The caller has scaled each
// constant, so that these functions know nothing of exponents. Below, u is a lane's z and p its c.

namespace mandelscope {

/// u ← v (a + c v + d p) + p (b + e p), where v = (twice_z + unit · u) u.
struct ScaledSkip {
  Complex twice_z;
  double unit = 0;
  Complex a, b, c, d, e;
};

/// u ← rescale · u, and then for each 2Z: u ← (2Z + unit · u) u + pixel · p.
struct ScaledSteps {
  double rescale = 1;
  double unit = 0;
  double pixel = 0;
  std::span<const Complex> twice_z;
};

/// u ← rescale · u + add; start ← start + elapsed.
struct ScaledShift {
  double rescale = 1;
  Complex add;
  double elapsed = 0;
};

/// u ← Σ coefficients[k] · ((p − centre) / radius)^k
struct ScaledSeries {
  std::span<const Complex> coefficients;
  Complex centre;
  double radius = 1;
};

NormRange apply(const ScaledSkip& skip, Lanes& lanes);
NormRange apply(const ScaledSteps& steps, Lanes& lanes);
NormRange apply(const ScaledShift& shift, Lanes& lanes);
NormRange apply(const ScaledSeries& series, Lanes& lanes);

}  // namespace mandelscope
