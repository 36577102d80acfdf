#pragma once

#include <optional>

#include "core/formula.h"

namespace mandelscope {

/// The numbers whose signs decide what a step's folds do at a point z.
struct FoldLevels {
  Extended x, y;              ///< The parts of z.
  Extended power_x, power_y;  ///< Those of the power of the folded z.

  /// From a rounded z, so only as exact as that against |z| and its power.
  static FoldLevels of(const FormulaStep& step, ExtendedComplex z);

  [[nodiscard]] ExtendedComplex folded_z(const FormulaStep& step) const;
  /// Whether z is so near to one of the step's folds that rounding has spoilt that level.
  [[nodiscard]] bool graze(const FormulaStep& step) const;
};

/// What a step does to a small offset δ from a point, before δc is added. Folds are reflections, so to second
/// order that is first · ε + second · ε², where ε is δ, or its conjugate if the step mirrors.
struct Expansion {
  ExtendedComplex first, second;
  bool mirrors = false;
  /// A smaller offset crosses no fold. Empty if the step takes no absolute value.
  std::optional<Extended> room{};

  static Expansion of(const FormulaStep& step, const FoldLevels& levels);
};

}  // namespace mandelscope
