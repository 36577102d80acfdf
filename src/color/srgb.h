#pragma once

#include "core/palette.h"

namespace mandelscope {

/// An sRGB colour before it is rounded, with channels from 0 to 1. It fills one SIMD register.
struct alignas(16) Color {
  float red = 0;
  float green = 0;
  float blue = 0;
  float alpha = 1;
};

inline Color mix(Color from, Color to, float share) {
  return {from.red + (to.red - from.red) * share, from.green + (to.green - from.green) * share,
          from.blue + (to.blue - from.blue) * share, from.alpha + (to.alpha - from.alpha) * share};
}

Color to_color(Rgb rgb);
Rgb to_rgb(Color color);

/// The sRGB transfer function and its inverse, for one channel.
float to_linear_light(float encoded);
float from_linear_light(float light);

struct Oklab {
  double lightness = 0;
  double a = 0;
  double b = 0;
};

Oklab to_oklab(Color color);
/// Clipped to what sRGB can show.
Color from_oklab(Oklab color);

}  // namespace mandelscope
