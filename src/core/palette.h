#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace mandelscope {

/// An sRGB colour.
struct Rgb {
  std::uint8_t red = 0;
  std::uint8_t green = 0;
  std::uint8_t blue = 0;

  friend bool operator==(Rgb, Rgb) = default;
};

struct Stop {
  double position = 0;  ///< From 0 to 1. Two stops at one position make a hard edge.
  Rgb color;

  friend bool operator==(const Stop&, const Stop&) = default;
};

/// A ring of colours: the last stop blends into the first.
struct Palette {
  std::string name;
  std::vector<Stop> stops;  ///< In order of position.

  friend bool operator==(const Palette&, const Palette&) = default;
};

}  // namespace mandelscope
