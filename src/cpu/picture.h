#pragma once

#include "cpu/direct_kernel.h"

namespace mandelscope {

/// A request in the terms of the kernels. A pixel is known by p, its offset from `origin` in the plane,
/// measured in pixels.
struct Picture {
  Picture(const Request& request, const Point& origin_point);

  /// Of the sample of the pixel whose corner is at this position.
  [[nodiscard]] Complex p_at(double x, double y) const {
    return first_p + x * rules.x_axis + y * rules.y_axis;
  }
  [[nodiscard]] Complex p_at(const Tile& tile, TilePixel pixel) const {
    return p_at(tile.area().x + Tile::x_of(pixel), tile.area().y + Tile::y_of(pixel));
  }
  /// The pixel's point and its c, rounded to doubles.
  [[nodiscard]] Complex point_of(Complex p) const { return origin + p * rounded_pixel_size; }
  [[nodiscard]] Complex c_of(Complex p) const { return julia ? julia_constant : point_of(p); }

  /// Whether the pixel lies in the main cardioid or the period-2 disc, by more than rounding.
  [[nodiscard]] bool is_plainly_inside(Complex p) const {
    constexpr double kMargin = 1e-14;
    if (!near_main_bulbs) return false;
    const Complex c = point_of(p);
    const double x = c.real() - 0.25;
    const double q = x * x + c.imag() * c.imag();
    return q * (q + x) + kMargin < 0.25 * c.imag() * c.imag() ||
           squared_modulus(c + 1.0) + kMargin < 1.0 / 16;
  }

  Size size;
  bool julia = false;
  bool shortcuts = true;
  bool near_main_bulbs = false;
  Extended pixel_size;
  double rounded_pixel_size = 0;
  Complex origin;
  Complex julia_constant;
  Complex first_p;
  DirectRules rules;
};

}  // namespace mandelscope
