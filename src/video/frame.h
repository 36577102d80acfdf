#pragma once

#include <span>
#include <vector>

#include "video/frame_recipe.h"

namespace mandelscope {

/// Follows the FrameRecipe on the CPU. The keyframes are in its memory, and `gradient` is from
/// gradient_for().
std::vector<Rgb> compose_frame(const FrameSources& sources, const FrameStyle& style,
                               const std::vector<Color>& gradient);

/// Moves each pixel by this share of the way to the incoming picture's.
void dissolve(std::span<Rgb> pixels, std::span<const Rgb> incoming, double share);

}  // namespace mandelscope
