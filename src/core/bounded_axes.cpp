#include "core/bounded_axes.h"

#include "numeric/big_float.h"

namespace mandelscope {
namespace {

// Sums that cancel to within this share of their terms count as zero.
constexpr double kCancellation = 0x1p-48;

enum class Axis { kReal, kImaginary };

/// One of the plane's coordinates as a function of the pixel, in pixels from the view's centre.
struct Coordinate {
  Vec2 gradient;
  Vec2 middle;

  [[nodiscard]] double at(int x, int y) const {
    return gradient.x * (x - middle.x) + gradient.y * (y - middle.y);
  }
};

/// The ends of a piece of an axis, in pixels from the view's centre.
struct Interval {
  double low = 0;
  double high = 0;

  [[nodiscard]] bool holds(double value) const {
    const double slack = kCancellation * std::abs(value);
    return value >= low - slack && value <= high + slack;
  }
};

Interval bounded_interval(const Request& request, Axis axis, Extended pixel_size) {
  const Decimal& centre = axis == Axis::kReal ? request.view.centre.re : request.view.centre.im;
  const auto in_pixels = [&](const Decimal& low, const Decimal& high) {
    return Interval{((low - centre).to_extended() / pixel_size).to_double(),
                    ((high - centre).to_extended() / pixel_size).to_double()};
  };
  if (!request.fractal.is_julia()) return in_pixels(Decimal("-2"), Decimal("0.25"));

  // The real piece reaches out to the fixed point β = 1/2 + √(1/4 − c), and the imaginary one to the
  // preimages of −β. Twice the digits, since a root near zero halves them.
  const std::int64_t digits = 2 * std::max<std::int64_t>(20, places_for(request.view));
  const auto root = [digits](const Decimal& square) {
    BigFloat value(std::max(square, Decimal()), 4 * digits);
    mpfr_sqrt(value.get(), value.get(), MPFR_RNDN);
    return value.to_decimal(digits);
  };
  const Decimal& c = request.fractal.julia.re;
  const Decimal beta = Decimal("0.5") + root(Decimal("0.25") - c);
  const Decimal end = axis == Axis::kReal ? beta : root(beta + c);
  return in_pixels(-end, end);
}

void add_to_runs(std::vector<Rect>& runs, int x, int y) {
  if (!runs.empty()) {
    Rect& last = runs.back();
    if (last.height == 1 && last.y == y && last.right() == x) return void(++last.width);
    if (last.width == 1 && last.x == x && last.bottom() == y) return void(++last.height);
  }
  runs.push_back({x, y, 1, 1});
}

void add_axis(const Request& request, Rect area, Axis axis, std::vector<Rect>& runs) {
  const Projection projection(request.view, request.size);
  const Vec2 middle = request.size.middle() - Vec2{0.5, 0.5} - request.jitter;
  const Complex right = projection.to_plane({1, 0});
  const Complex down = projection.to_plane({0, 1});
  Coordinate along{{right.real(), down.real()}, middle};
  Coordinate across{{right.imag(), down.imag()}, middle};
  if (axis == Axis::kImaginary) std::swap(along, across);
  const Decimal& off_axis = axis == Axis::kReal ? request.view.centre.im : request.view.centre.re;
  const double level = -(off_axis.to_extended() / projection.pixel_size()).to_double();
  if (std::abs(level) > (request.size.width + request.size.height) * projection.distortion()) return;

  // The axis passes through at most one pixel of each column, or of each row if it is steep.
  const Vec2 slope = across.gradient;
  const bool steep = std::abs(slope.x) > std::abs(slope.y);
  std::optional<Interval> bounded;
  for (int i = 0; i < (steep ? area.height : area.width); ++i) {
    int x = area.x + (steep ? 0 : i);
    int y = area.y + (steep ? i : 0);
    (steep ? x : y) += static_cast<int>(std::lround((level - across.at(x, y)) / (steep ? slope.x : slope.y)));
    if (intersection(area, {x, y, 1, 1}).empty()) continue;
    const double terms = std::abs(slope.x * (x - middle.x)) + std::abs(slope.y * (y - middle.y));
    if (std::abs(across.at(x, y) - level) > kCancellation * terms) continue;
    if (!bounded) bounded = bounded_interval(request, axis, projection.pixel_size());
    if (bounded->holds(along.at(x, y))) add_to_runs(runs, x, y);
  }
}

}  // namespace

std::vector<Rect> pixels_on_bounded_axes(const Request& request, Rect area) {
  std::vector<Rect> runs;
  if (!request.fractal.is_classic()) return runs;
  if (request.fractal.is_julia()) {
    const Point& c = request.fractal.julia;
    if (!c.im.is_zero() || c.re < Decimal("-2") || c.re > Decimal("0.25")) return runs;
    add_axis(request, area, Axis::kImaginary, runs);
  }
  add_axis(request, area, Axis::kReal, runs);
  return runs;
}

void mark_bounded_axes(const Request& request, Field& field) {
  for (const Rect run : pixels_on_bounded_axes(request, field.area)) {
    for (int y = run.y; y < run.bottom(); ++y) {
      std::int64_t* const row = &field.counts[field.index(run.x, y)];
      std::replace(row, row + run.width, kPending, kBounded);
    }
  }
}

}  // namespace mandelscope
