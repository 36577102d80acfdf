#include "cpu/picture.h"

namespace mandelscope {

Picture::Picture(const Request& request, const Point& origin_point, Channels channels)
    : size(request.size),
      julia(request.fractal.is_julia()),
      shortcuts(request.shortcuts),
      is_classic(request.fractal.is_classic()),
      is_quadratic(request.fractal.formula.is_quadratic()),
      is_holomorphic(request.fractal.formula.is_holomorphic()),
      highest_power(request.fractal.formula.highest_power()),
      origin(origin_point.to_complex()),
      julia_constant(request.fractal.julia.to_complex()),
      start(request.fractal.start.to_complex()) {
  if (channels.has(Channel::kDistances)) tangents = is_quadratic ? 1 : 2;
  if (channels.has(Channel::kPatterns))
    tail = {channels.pattern(), channels.pattern().tail_length(request.fractal.formula)};
  const Projection projection(request.view, request.size);
  distortion = projection.distortion();
  pixel_size = projection.pixel_size();
  rounded_pixel_size = pixel_size.to_double();
  first_p = (difference(request.view.centre, origin_point) * (1.0 / pixel_size)).to_complex() +
            projection.to_plane(Vec2{0.5, 0.5} + request.jitter - request.size.middle());

  const double view_radius = projection.radius().to_double();
  const double radius = request.fractal.escape_radius;
  // An orbit counts as periodic when it returns to within 2^-16 pixel, so only points about that near to the
  // boundary can be misjudged. The ceiling is
  // for wide views, whose large pixels would let a slow escape pass for a cycle.
  constexpr double kLoosestTolerance = 0x1p-24;
  const double tolerance = std::max(kFinestCycleTolerance, 0x1p-16 * rounded_pixel_size / distortion *
                                                               (julia ? std::min(1.0, view_radius) : 1));
  // From zero, a larger c than this is itself z₁, and its orbit only grows.
  const double largest_c =
      julia ? std::abs(julia_constant) : std::abs(request.view.centre.to_complex()) + view_radius;
  rules = {.limit = static_cast<double>(request.limit),
           .count_at_limit = request.is_survey ? kUndecided : kBounded,
           .escape_radius = radius,
           .escape_is_final = request.fractal.starts_at_zero() || largest_c <= radius * radius - radius,
           .cycle_tolerance = shortcuts ? std::min(tolerance, kLoosestTolerance) : 0,
           .tolerance_shrinks = julia && !(is_classic && MainBulbs(request.fractal.julia).contain_origin()),
           .derivative_step = julia ? 0 : rounded_pixel_size,
           .x_axis = projection.to_plane({1, 0}),
           .y_axis = projection.to_plane({0, 1})};

  if (!is_quadratic) {
    for (const FormulaStep& step : request.fractal.formula.steps) rules.steps.emplace_back(step);
  }
  // At the cusp, a level is the square of a distance.
  if (shortcuts && is_classic && !julia && rounded_pixel_size * rounded_pixel_size < kLevelRounding) {
    const std::int64_t places = places_for(request.view);
    main_bulbs.emplace(
        Point{origin_point.re.rounded_to_places(places), origin_point.im.rounded_to_places(places)});
  }
}

Picture Picture::second_run() const {
  Picture again = *this;
  again.shortcuts = false;
  again.tangents = 0;
  again.rules.limit = 0;
  again.rules.cycle_tolerance = 0;
  again.rules.tail = tail;
  return again;
}

bool Picture::is_precisely_in_main_bulbs(Complex p) const {
  const Complex c = point_of(p);
  const double level = std::min(cardioid_level(c), disc_level(c));
  if (std::abs(level) > kLevelRounding) return level < 0;
  return main_bulbs && main_bulbs->contain(ExtendedComplex(p) * pixel_size);
}

bool Picture::may_touch_main_bulbs(const Tile& tile) const {
  constexpr double kSteepestLevel = 2;  // A bound on cardioid_level's gradient near the cardioid.
  const Vec2 middle = tile.area().middle();
  const Complex c = point_of(p_at(middle.x, middle.y));
  const double reach = kTileSide * distortion * rounded_pixel_size + kLevelRounding;
  return shortcuts && is_classic && !julia &&
         (cardioid_level(c) < kSteepestLevel * reach || std::abs(c + 1.0) < 0.25 + reach);
}

}  // namespace mandelscope
