#include "color/srgb.h"

#include <algorithm>
#include <cmath>

namespace mandelscope {

Color to_color(Rgb rgb) {
  const auto channel = [](std::uint8_t level) { return static_cast<float>(level) / 255; };
  return {channel(rgb.red), channel(rgb.green), channel(rgb.blue)};
}

Rgb to_rgb(Color color) {
  const auto level = [](float channel) { return static_cast<std::uint8_t>(std::lround(channel * 255)); };
  return {level(color.red), level(color.green), level(color.blue)};
}

float to_linear_light(float encoded) {
  return encoded <= 0.04045F ? encoded / 12.92F : std::pow((encoded + 0.055F) / 1.055F, 2.4F);
}

float from_linear_light(float light) {
  return light <= 0.0031308F ? light * 12.92F : 1.055F * std::pow(light, 1 / 2.4F) - 0.055F;
}

// The matrices are those that Björn Ottosson published with Oklab.

Oklab to_oklab(Color color) {
  const double red = to_linear_light(color.red);
  const double green = to_linear_light(color.green);
  const double blue = to_linear_light(color.blue);
  const double l = std::cbrt(0.4122214708 * red + 0.5363325363 * green + 0.0514459929 * blue);
  const double m = std::cbrt(0.2119034982 * red + 0.6806995451 * green + 0.1073969566 * blue);
  const double s = std::cbrt(0.0883024619 * red + 0.2817188376 * green + 0.6299787005 * blue);
  return {0.2104542553 * l + 0.7936177850 * m - 0.0040720468 * s,
          1.9779984951 * l - 2.4285922050 * m + 0.4505937099 * s,
          0.0259040371 * l + 0.7827717662 * m - 0.8086757660 * s};
}

Color from_oklab(Oklab color) {
  const auto cube = [](double x) { return x * x * x; };
  const auto encoded = [](double light) {
    return from_linear_light(static_cast<float>(std::clamp(light, 0.0, 1.0)));
  };
  const double l = cube(color.lightness + 0.3963377774 * color.a + 0.2158037573 * color.b);
  const double m = cube(color.lightness - 0.1055613458 * color.a - 0.0638541728 * color.b);
  const double s = cube(color.lightness - 0.0894841775 * color.a - 1.2914855480 * color.b);
  return {encoded(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s),
          encoded(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s),
          encoded(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s)};
}

}  // namespace mandelscope
