#pragma once

#include <string>
#include <string_view>

#include "core/formula.h"

namespace mandelscope {

/// Reads `STEP[,STEP...]`. A step is a family's name, or its folds as `BEFORE[/AFTER]`, and then perhaps
/// `:POWER`. Folds are any of `absx`, `absy`, `negx` and `negy`, joined by `+`. Throws InputError.
Formula parse_formula(std::string_view text);
/// What parse_formula reads back as the same.
std::string formula_text(const Formula& formula);
/// For people, as in "Burning Ship, power 3" or "Hybrid of 4 steps".
std::string formula_title(const Formula& formula);

}  // namespace mandelscope
