#include "video/tour/blend.h"

#include <algorithm>
#include <cmath>

#include "color/gradient.h"

namespace mandelscope {
namespace {

Decimal blend(const Decimal& from, const Decimal& to, double share) {
  return from + Decimal::from_extended((to - from).to_extended() * share, 12);
}

/// For positive numbers. Equal ratios take equal times.
double blend_ratio(double from, double to, double share) { return from * std::pow(to / from, share); }

std::optional<double> blend_ratio(std::optional<double> from, std::optional<double> to, double share) {
  return from && to ? blend_ratio(*from, *to, share) : from;
}

Rgb blend(Rgb from, Rgb to, double share) {
  if (from == to) return from;
  const Oklab first = to_oklab(to_color(from));
  const Oklab last = to_oklab(to_color(to));
  return to_rgb(from_oklab({std::lerp(first.lightness, last.lightness, share),
                            std::lerp(first.a, last.a, share), std::lerp(first.b, last.b, share)}));
}

/// Where to sample two palettes so that neither loses a stop, a hard edge or the bend of a spline.
std::vector<double> positions_for(const Palette& from, const Palette& to) {
  constexpr double kWidthOfAnEdge = 1e-6;
  std::vector<double> positions;
  for (const Palette* palette : {&from, &to}) {
    for (double before = -1; const Stop& stop : palette->stops) {
      const bool is_edge = std::exchange(before, stop.position) == stop.position || stop.position == 1;
      positions.push_back(std::max(0.0, stop.position - (is_edge ? kWidthOfAnEdge : 0)));
    }
  }
  std::size_t even = 64;
  if (positions.size() + even > kMaxStops) {
    positions.clear();
    even = kMaxStops;
  }
  for (std::size_t i = 0; i < even; ++i)
    positions.push_back(static_cast<double>(i) / static_cast<double>(even));
  std::ranges::sort(positions);
  positions.erase(std::unique(positions.begin(), positions.end()), positions.end());
  return positions;
}

Palette blend(const Palette& from, const Palette& to, double share) {
  if (from.stops == to.stops && from.blend == to.blend) return from;
  Palette palette{.name = "blend"};
  for (const double position : positions_for(from, to))
    palette.stops.push_back({position, blend(color_at(from, position), color_at(to, position), share)});
  return palette;
}

Relief blend(const Relief& from, const Relief& to, double share) {
  if (!from.enabled && !to.enabled) return from;
  const double first_angle = (from.enabled ? from : to).angle;
  const double turn = std::remainder((to.enabled ? to : from).angle - first_angle, 360);
  return {.enabled = true,
          .strength = std::lerp(from.enabled ? from.strength : 0, to.enabled ? to.strength : 0, share),
          .angle = std::fmod(first_angle + turn * share, 360)};
}

}  // namespace

Fractal blend(const Fractal& from, const Fractal& to, double share) {
  // The escape radius hardly shows, and each value of it would need a reference orbit of its own.
  Fractal fractal = share < 0.5 ? from : to;
  const Point& first = parameter_of(from);
  const Point& last = parameter_of(to);
  if (first != last) {
    (fractal.is_julia() ? fractal.julia : fractal.start) = {blend(first.re, last.re, share),
                                                            blend(first.im, last.im, share)};
  }
  fractal.iterations.reset();
  if (from.iterations && to.iterations) {
    fractal.iterations = std::llround(
        std::lerp(static_cast<double>(*from.iterations), static_cast<double>(*to.iterations), share));
  }
  return fractal;
}

bool can_blend(const Coloring& from, const Coloring& to) {
  // Whatever blend() leaves alone must be equal, so a setting that it does not know is never made to jump.
  Coloring rest = to;
  rest.palette = from.palette;
  rest.density = from.density;
  rest.offset = from.offset;
  rest.cycling = from.cycling;
  rest.interior = from.interior;
  rest.relief = from.relief;
  rest.line_width = from.line_width;
  rest.mix = from.mix;
  if (from.cycle_length && to.cycle_length) rest.cycle_length = from.cycle_length;
  if (from.count_scale && to.count_scale) rest.count_scale = from.count_scale;
  return rest == from;
}

Coloring blend(const Coloring& from, const Coloring& to, double share) {
  Coloring coloring = from;
  coloring.palette = blend(from.palette, to.palette, share);
  coloring.density = blend_ratio(from.density, to.density, share);
  coloring.interior = blend(from.interior, to.interior, share);
  coloring.relief = blend(from.relief, to.relief, share);
  coloring.mix = std::lerp(from.mix, to.mix, share);
  coloring.line_width = blend_ratio(from.line_width, to.line_width, share);
  coloring.cycle_length = blend_ratio(from.cycle_length, to.cycle_length, share);
  coloring.count_scale = blend_ratio(from.count_scale, to.count_scale, share);
  return coloring;
}

}  // namespace mandelscope
