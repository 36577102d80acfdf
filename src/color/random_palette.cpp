#include "color/random_palette.h"

#include <array>
#include <cmath>
#include <numbers>
#include <random>
#include <string>

#include "color/srgb.h"

namespace mandelscope {
namespace {

constexpr double kYellow = 100;  // Hues are Oklab's, in degrees.

Oklab from_hue(double lightness, double chroma, double hue) {
  const double angle = hue * std::numbers::pi / 180;
  return {lightness, chroma * std::cos(angle), chroma * std::sin(angle)};
}

/// The most that sRGB can show.
double fullest_chroma(double lightness, double hue) {
  double shown = 0;
  for (int halvings = 2; halvings < 12; ++halvings) {
    const double chroma = shown + std::ldexp(1, -halvings);
    const Oklab wanted = from_hue(lightness, chroma, hue);
    const Oklab clipped = to_oklab(from_oklab(wanted));
    if (std::hypot(clipped.a - wanted.a, clipped.b - wanted.b) < 1e-3) shown = chroma;
  }
  return shown;
}

/// As in nature, lights lean towards yellow and shadows away from it. A dark yellow would be mud.
double hue_at(double lightness, double hue) {
  const double from_yellow = std::remainder(hue - kYellow, 360);
  const double lean = (0.8 - lightness) * 100;
  return hue + (lean > 0 ? std::copysign(lean, from_yellow)
                         : -std::copysign(std::min(-lean, std::abs(from_yellow)), from_yellow));
}

}  // namespace

Palette random_palette(std::uint32_t seed) {
  std::mt19937 random(seed);
  const auto between = [&](double least, double most) {
    return std::lerp(least, most, 0x1p-32 * static_cast<double>(random()));
  };
  // Neighbours on the colour wheel, a triad, a split complement and the complement.
  constexpr std::array kHarmonies{60.0, 120.0, 150.0, 180.0};
  const double rising_hue = between(0, 360);
  const double interval = kHarmonies.at(random() % kHarmonies.size());
  const double falling_hue = rising_hue + (random() % 2 == 0 ? interval : -interval);
  const double vividness = between(0.6, 0.95);

  struct Tone {
    double position;
    double lightness;
  };
  constexpr auto kTones = std::to_array<Tone>(
      {{0, 0.18}, {0.16, 0.38}, {0.31, 0.62}, {0.43, 0.83}, {0.54, 0.97}, {0.69, 0.74}, {0.85, 0.43}});
  Palette palette{.name = "random-" + std::to_string(seed), .blend = Blend::kSpline};
  for (const Tone& tone : kTones) {
    const double lightness = tone.lightness + between(-0.02, 0.02);
    const double hue = hue_at(lightness, tone.position < 0.6 ? rising_hue : falling_hue);
    // Some hues reach a chroma that glares, and near white any does.
    const double chroma = std::min({fullest_chroma(lightness, hue), 0.19, 0.02 + 0.8 * (1 - lightness)});
    palette.stops.push_back(
        {tone.position, to_rgb(from_oklab(from_hue(lightness, vividness * chroma, hue)))});
  }
  return palette;
}

}  // namespace mandelscope
