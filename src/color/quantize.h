#pragma once

#include <span>

#include "color/srgb.h"

namespace mandelscope {

/// Ordered dithering hides the steps between 8-bit levels and leaves a colour that is on a level as it is.
/// Its pattern is fixed to the picture, so pieces join without a seam.
struct Dither {
  int x = 0;  ///< Where the first of a row of pixels lies in the picture.
  int y = 0;
  bool enabled = true;  ///< Otherwise colours are rounded to the nearest level.
};

/// Writes a row of colours as three bytes each, like Rgb.
void quantize(std::span<const Color> colors, Dither dither, void* pixels);

}  // namespace mandelscope
