#include "explorer/whole_set.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/limits.h"

namespace mandelscope {
namespace {

/// A rectangle of the plane that holds a set, with some air around it.
struct SetBounds {
  Complex centre;
  double half_width = 0;
  double half_height = 0;
};

/// How long the orbit of a point stays near, up to `most` steps.
int steps_near(const Fractal& fractal, Complex point, double radius, int most) {
  const Complex c = fractal.is_julia() ? fractal.julia.to_complex() : point;
  Complex z = fractal.is_julia() ? point : fractal.start.to_complex();
  for (int n = 0; n < most; ++n) {
    z = next_point(fractal.formula.step_from(n), z, c);
    if (squared_modulus(z) > radius * radius) return n;
  }
  return most;
}

/// From the points of a coarse grid that stay near for longest. A few steps suffice, and keep thin antennas.
SetBounds sampled_bounds(const Fractal& fractal) {
  constexpr int kHalfSide = 48;
  constexpr int kSteps = 10;
  constexpr double kAir = 1.08;
  // c lies within the orbit's radius of −z₀'s power, and a Julia set within it of zero.
  const Complex first = next_point(fractal.formula.steps.front(), fractal.start.to_complex(), {});
  const double radius = 2.1 + std::sqrt(std::abs(fractal.is_julia() ? fractal.julia.to_complex() : first));
  const Complex middle = fractal.is_julia() ? Complex() : -first;
  const double cell = radius / kHalfSide;
  int longest = -1;
  Complex low;
  Complex high;
  for (int y = -kHalfSide; y <= kHalfSide; ++y) {
    for (int x = -kHalfSide; x <= kHalfSide; ++x) {
      const Complex point = middle + Complex(x, y) * cell;
      const int steps = steps_near(fractal, point, radius, kSteps);
      if (steps < longest) continue;
      if (std::exchange(longest, steps) < steps) low = high = point;
      low = {std::min(low.real(), point.real()), std::min(low.imag(), point.imag())};
      high = {std::max(high.real(), point.real()), std::max(high.imag(), point.imag())};
    }
  }
  if (std::abs(middle) > kMaxCoordinate / 2) return {{}, 2, 2};
  const Complex half = (high - low) / 2.0 + Complex(cell, cell);
  return {fractal.is_julia() && std::abs(low + high) < 4 * cell ? Complex() : (low + high) / 2.0,
          std::max(1.0, kAir * half.real()), std::max(1.0, kAir * half.imag())};
}

SetBounds bounds_of(const Fractal& fractal) {
  if (!fractal.is_classic()) return sampled_bounds(fractal);
  // The Mandelbrot set reaches from −2 to 0.48, and 1.13 up and down.
  if (!fractal.is_julia()) return {-0.75, 1.32, 1.25};

  // A Julia set lies within this radius, and so z² within that distance of −c, which bounds x² and y².
  const Complex c = fractal.julia.to_complex();
  const double radius = 0.5 + std::sqrt(0.25 + std::abs(c));
  constexpr double kAir = 1.03;
  constexpr double kUsualHalfHeight = 1.48;  // Most Julia sets fit, and so share one scale.
  return {0, kAir * std::sqrt(radius + (std::abs(c) - c.real()) / 2),
          std::max(kUsualHalfHeight, kAir * std::sqrt(radius + (std::abs(c) + c.real()) / 2))};
}

}  // namespace

View whole_set_view(const Fractal& fractal, Size size, CoveredEdges covered) {
  // In a sliver beside the panels the set would be too small to be of use.
  constexpr double kMostCoveredShare = 0.75;
  if (covered.left > kMostCoveredShare * size.width) covered.left = 0;
  if (covered.bottom > kMostCoveredShare * size.height / 2) covered.bottom = 0;

  const SetBounds bounds = bounds_of(fractal);
  const double to_fit_height = bounds.half_height / (size.height / 2.0 - covered.bottom);
  const double beside = std::max(to_fit_height, 2 * bounds.half_width / (size.width - covered.left));
  // Keys zoom about the middle and exports are cropped about it, so the set stays there unless that makes it
  // much smaller.
  constexpr double kMostShrinking = 1.5;
  const double half_room = size.width / 2.0 - covered.left;
  const bool stays_in_middle = bounds.half_width <= kMostShrinking * beside * half_room;
  const double pixel = stays_in_middle ? std::max(to_fit_height, bounds.half_width / half_room) : beside;
  const double centre = bounds.centre.real() - (stays_in_middle ? 0 : covered.left / 2 * pixel);
  // Such a set, as the Burning Ship, is known with its masts up.
  const bool hangs_down = fractal.starts_at_zero() && bounds.centre.imag() < -0.2;
  // Short numbers for the panel. The air around the set is wider than their rounding.
  return {.centre = {Decimal::from_extended(centre).rounded_to_places(2),
                     Decimal::from_extended(bounds.centre.imag()).rounded_to_places(2)},
          .zoom = Decimal::from_extended(4 / (pixel * size.height), 3),
          .mirror = hangs_down};
}

}  // namespace mandelscope
