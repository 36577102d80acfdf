#pragma once

#include <algorithm>
#include <vector>

#include "orbit/expansion.h"

namespace mandelscope {

/// The levels of a point that grazes a fold.
struct ExactLevels {
  std::int64_t index = 0;
  FoldLevels levels;
};

/// How the neighbours of a reference orbit get from each of its points to the next.
struct OrbitRule {
  Formula formula{};
  int first_phase = 0;
  bool with_parameter = true;               ///< False for a Julia set, whose pixels share c.
  std::vector<ExactLevels> exact_levels{};  ///< In order of index.

  [[nodiscard]] int phase_at(std::int64_t index) const {
    return formula.length() == 1 ? 0 : static_cast<int>((first_phase + index) % formula.length());
  }
  [[nodiscard]] const FormulaStep& step_at(std::int64_t index) const {
    return formula.steps[phase_at(index)];
  }

  /// `z` is the orbit's point at this index.
  [[nodiscard]] FoldLevels levels_at(std::int64_t index, ExtendedComplex z) const {
    const auto exact = std::ranges::lower_bound(exact_levels, index, {}, &ExactLevels::index);
    return exact != exact_levels.end() && exact->index == index ? exact->levels
                                                                : FoldLevels::of(step_at(index), z);
  }
};

}  // namespace mandelscope
