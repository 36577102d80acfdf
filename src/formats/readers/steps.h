#pragma once

#include <optional>
#include <vector>

#include "core/formula.h"

// Other programs spell a step as a chain of operations. These follow such a chain symbolically.

namespace mandelscope {

/// A value on the way from z to the next point, before c is added. Its power may still be 1. It is empty once
/// no step of ours equals it.
using StepTerm = std::optional<FormulaStep>;

inline constexpr FormulaStep kBareZ{.power = 1};
inline constexpr Fold kNegation{.negate_x = true, .negate_y = true};

StepTerm term_folded(StepTerm term, Fold fold);
StepTerm term_product(StepTerm a, StepTerm b);
StepTerm term_raised(StepTerm term, std::int64_t power);

/// Whether both take every z to the same point, as different folds can.
bool same_map(const FormulaStep& a, const FormulaStep& b);
/// The term as a step, with a family's folds if those do the same. Empty if its power is 1.
std::optional<FormulaStep> finished_step(StepTerm term);
/// The shortest cycle that repeats these steps, of which there is at least one. Empty if it is too long.
std::optional<Formula> shortest_cycle(std::vector<FormulaStep> steps);

}  // namespace mandelscope
