#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace mandelscope {

/// An sRGB colour.
struct Rgb {
  std::uint8_t red = 0;
  std::uint8_t green = 0;
  std::uint8_t blue = 0;

  /// From 0xRRGGBB.
  static constexpr Rgb hex(std::uint32_t value) {
    return {static_cast<std::uint8_t>(value >> 16U), static_cast<std::uint8_t>(value >> 8U),
            static_cast<std::uint8_t>(value)};
  }

  friend bool operator==(Rgb, Rgb) = default;
};

struct Stop {
  double position = 0;  ///< From 0 to 1. Two stops at one position make a hard edge.
  Rgb color;

  friend bool operator==(const Stop&, const Stop&) = default;
};

/// How the colours between two stops are found.
enum class Blend {
  kOklab,   ///< Along a straight line in a perceptual space.
  kSrgb,    ///< Along a straight line in sRGB, as most other programs do.
  kSpline,  ///< Along a smooth curve in Oklab, which leaves no crease at the stops.
};

inline constexpr std::size_t kMaxStops = 4096;

/// A ring of colours: the last stop blends into the first.
struct Palette {
  std::string name{};
  std::vector<Stop> stops{};  ///< At least one, in order of position.
  Blend blend = Blend::kOklab;

  friend bool operator==(const Palette&, const Palette&) = default;
};

Palette default_palette();

}  // namespace mandelscope
