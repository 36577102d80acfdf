#pragma once

#include <optional>

#include "core/main_bulbs.h"
#include "cpu/kernels/direct.h"

namespace mandelscope {

/// The p of a tile's first pixel, and the steps to the others.
struct Grid {
  Complex first, x_step, y_step;
};

/// A request in the terms of the kernels. A pixel is known by p, its offset from `origin` in the plane,
/// measured in pixels.
struct Picture {
  Picture(const Request& request, const Point& origin_point, Channels channels);

  /// The same picture for its second run, as TailRules describes. It needs `tail`.
  [[nodiscard]] Picture second_run() const;

  /// The p of the pixel whose top left corner is at (x, y), with the jitter.
  [[nodiscard]] Complex p_at(double x, double y) const {
    return first_p + x * rules.x_axis + y * rules.y_axis;
  }
  [[nodiscard]] Complex p_at(const Tile& tile, TilePixel pixel) const {
    return p_at(tile.area().x + Tile::x_of(pixel), tile.area().y + Tile::y_of(pixel));
  }
  /// The pixel's point and its c, rounded to doubles.
  [[nodiscard]] Complex point_of(Complex p) const { return origin + p * rounded_pixel_size; }
  [[nodiscard]] Complex c_of(Complex p) const { return julia ? julia_constant : point_of(p); }

  [[nodiscard]] Grid grid_of(const Tile& tile) const { return {p_at(tile, 0), rules.x_axis, rules.y_axis}; }

  /// Whether the pixel lies in the main cardioid or the period-2 disc, by more than rounding.
  [[nodiscard]] bool is_in_main_bulbs(Complex p) const {
    const Complex c = point_of(p);
    return cardioid_level(c) < -kLevelRounding || disc_level(c) < -kLevelRounding;
  }
  /// The same, even where doubles cannot tell. It needs `main_bulbs`.
  [[nodiscard]] bool is_precisely_in_main_bulbs(Complex p) const;
  /// False where no pixel of the tile can pass that test.
  [[nodiscard]] bool may_touch_main_bulbs(const Tile& tile) const;

  Size size;
  bool julia = false;
  bool shortcuts = true;
  bool is_classic = true;
  bool is_quadratic = true;
  bool is_holomorphic = true;
  int highest_power = 2;
  std::size_t tangents = 0;       ///< How many derivatives a lane needs.
  std::optional<TailRules> tail;  ///< If a pattern is wanted.
  double distortion =
      1;  ///< No step to the next pixel changes p by more than this, or by less than its inverse.
  Extended pixel_size;
  double rounded_pixel_size = 0;
  Complex origin;
  Complex julia_constant;
  Complex start;
  Complex first_p;
  DirectRules rules;
  std::optional<MainBulbs> main_bulbs;  ///< Only where the rounding of doubles could hide whole pixels.
};

}  // namespace mandelscope
