#pragma once

#include "color/recipe.h"
#include "core/field.h"

namespace mandelscope {

/// The colour of a bounded pixel. `gradient` is a palette sampled in kGradientSteps.
Color interior_color(const ColorRecipe& recipe, const Color* gradient, const Cycle& cycle);

}  // namespace mandelscope
