#pragma once

#include <array>

#include "core/formula.h"
#include "cpu/lanes.h"

namespace mandelscope {

/// What a fold does to one part x of an offset from X: it becomes flip · max(y, −y − 2·level), where
/// y = sign · x. With X's sign, and |X| as the level, that is ±(|X + x| − |X|), but nothing cancels.
struct ScaledFoldPart {
  double sign = 1;
  double level = 0;  ///< Infinite if no absolute value is taken.
  double flip = 1;
};

/// One perturbed step of any formula, and the rest of a BLA step after it. The caller has scaled each
/// constant, as for the kernels of z² + c. With u a lane's z and p its c:
///   u ← before(u);   v = after(u · Σ (Z + unit·u)^k Z^(power − 1 − k));   u ← v (a + c v) + right · Re p +
///   up · Im p.
struct ScaledFormulaStep {
  std::array<ScaledFoldPart, 2> before{};
  int power = 2;
  std::array<Complex, FormulaStep::kHighestPower> powers_of_z{};  ///< Of the folded Z.
  double unit = 0;
  std::array<ScaledFoldPart, 2> after{};
  Complex a{}, c{}, right{}, up{};
};

/// Returns the range of the new |u|².
NormRange apply(const ScaledFormulaStep& step, Lanes& lanes);

}  // namespace mandelscope
