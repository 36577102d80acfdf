#pragma once

#include <vector>

#include "color/srgb.h"
#include "core/palette.h"

namespace mandelscope {

/// The palette's colour at a position in turns, of which only the fraction matters.
Rgb color_at(const Palette& palette, double position);

/// The colours at 0, 1/steps, ... 1: one more than `steps`, so that neighbours can always be blended.
std::vector<Color> sample_palette(const Palette& palette, int steps);

}  // namespace mandelscope
