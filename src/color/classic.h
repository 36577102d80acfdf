#pragma once

#include <cstdint>

#include "color/recipe.h"

namespace mandelscope {

/// The colour of an escaped pixel in the recipe's classic palette. Engraving is not among them: it needs
/// the fraction too, and goes the way of the curves.
Color classic_color(const ColorRecipe& recipe, std::int64_t count);

}  // namespace mandelscope
