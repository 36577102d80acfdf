#include "ui/overlays/orbit_path.h"

#include <array>
#include <numbers>
#include <string>

namespace mandelscope::ui {
namespace {

/// Later steps are dots alone: more lines would hide the shape, and cost a software rasteriser dear.
constexpr std::size_t kJoinedSteps = 100;
constexpr int kNumberedDots = 8;

/// The corners of the part of |z| = 2 that may be in view, as offsets from the view's centre.
std::vector<ExtendedComplex> arc_of_radius_two(const Point& centre, Extended view_radius) {
  constexpr double kLooksStraight = 1e-9;
  const Complex rounded = centre.to_complex();
  if (std::abs(std::abs(rounded) - 2) > view_radius.to_double() + kLooksStraight) return {};
  if (view_radius < kLooksStraight) {
    const ExtendedComplex outwards = rounded / 2.0;
    const Extended gap = (Decimal("4") - centre.re * centre.re - centre.im * centre.im).to_extended() / 4;
    const ExtendedComplex along = outwards * Complex(0, 1) * view_radius;
    return {outwards * gap - along, outwards * gap + along};
  }
  constexpr int kHalfSides = 90;
  const double half_angle = view_radius > 1.0 ? std::numbers::pi : view_radius.to_double();
  std::vector<ExtendedComplex> corners;
  for (int i = -kHalfSides; i <= kHalfSides; ++i)
    corners.emplace_back(std::polar(2.0, std::arg(rounded) + half_angle * i / kHalfSides) - rounded);
  return corners;
}

/// `z₁₂`.
std::string name_of_step(std::int64_t step) {
  constexpr std::array kSubscripts{"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};
  std::string name = "z";
  for (const char digit : std::to_string(step)) name += kSubscripts[digit - '0'];
  return name;
}

}  // namespace

void draw_orbit_path(const Pen& pen, std::span<const Vec2> positions, float radius) {
  const std::size_t joined = std::min(positions.size(), kJoinedSteps);
  for (std::size_t n = joined; n-- > 1;) {
    const unsigned alpha = 220 - 170 * n / kJoinedSteps;
    pen.line({positions[n - 1], positions[n]}, with_alpha(kText, alpha));
  }
  for (std::size_t n = positions.size(); n-- > 0;) {
    if (n < joined) pen.dot(positions[n], radius + px(1), kPanel);
    pen.dot(positions[n], n < joined ? radius : 0.6F * radius, n == 0 ? kGood : kAccent);
  }
}

void draw_orbit_over_picture(const Point& point, const OrbitSummary& orbit, const View& view, Size size,
                             Tags& tags) {
  const Projection projection(view, size);
  const Pen pen = Pen::over_picture();
  const std::vector<ExtendedComplex> arc = arc_of_radius_two(view.centre, projection.radius());
  for (std::size_t i = 1; i < arc.size(); ++i)
    pen.line({projection.position_of(arc[i - 1]), projection.position_of(arc[i])}, with_alpha(kText, 170));

  const ExtendedComplex origin = difference(point, view.centre);
  std::vector<Vec2> positions;
  positions.reserve(orbit.offsets.size());
  for (const OrbitOffset& each : orbit.offsets)
    positions.push_back(projection.position_of(origin + each.offset));
  draw_orbit_path(pen, positions, px(3));

  // A deep view holds only the few steps that return to it, and their numbers tell the period.
  int numbered = 0;
  for (std::size_t i = 0; i < positions.size() && numbered < kNumberedDots; ++i) {
    if (!holds(tags.room(), positions[i])) continue;
    ++numbered;
    pen.dot(positions[i], px(4), kPanel);
    pen.dot(positions[i], px(3), i == 0 ? kGood : kAccent);
    const std::string name = name_of_step(orbit.offsets[i].step);
    if (!tags.add(name, positions[i] + from_imgui(px(-4, -4)), {1, 1}, kAccent))
      tags.add(name, positions[i] + from_imgui(px(4, -4)), {0, 1}, kAccent);
  }
}

}  // namespace mandelscope::ui
