#pragma once

#include <cstddef>
#include <span>

#include "color/recipe.h"
#include "core/field.h"

// The steps that colour a chunk of pixels.

namespace mandelscope {

/// Pixels go through each step this many at a time, which keeps them in the first-level cache.
inline constexpr std::size_t kColorChunk = 256;

/// Where up to a chunk of the field's pixels lie on the palette, in turns, from its index `first`.
/// Pixels that did not escape get a position that means nothing.
void palette_positions(const ColorRecipe& recipe, const Field& field, std::size_t first,
                       std::span<float> positions);

/// `gradient` is a palette sampled in kGradientSteps.
void look_up(const Color* gradient, std::span<const float> positions, std::span<Color> colors);

/// Adds the relief and the filaments, if the recipe has any.
void shade(const ColorRecipe& recipe, std::span<const Distance> distances, std::span<Color> colors);

}  // namespace mandelscope
