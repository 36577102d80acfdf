#pragma once

#include <cstddef>
#include <span>

#include "color/recipe.h"
#include "core/field.h"

namespace mandelscope {

/// A pixel's distance from the set as a share of the picture's height: finite and positive, whatever came in.
float relative_distance(const ColorRecipe& recipe, Distance distance);

/// Where pixels of the field lie on the palette, in turns, from its index `first`.
/// Pixels that did not escape get a position that means nothing.
void palette_positions(const ColorRecipe& recipe, const Field& field, std::size_t first,
                       std::span<float> positions);

}  // namespace mandelscope
