#include "ui/logic/grid_lines.h"

#include <fmt/format.h>

namespace mandelscope::ui {
namespace {

/// digit · 10^−places.
struct RoundStep {
  int digit = 1;
  std::int64_t places = 0;
};

RoundStep round_step_from(Extended least) {
  const double decade = std::floor(least.log10());
  const double mantissa = std::pow(10, least.log10() - decade);
  const auto places = -static_cast<std::int64_t>(decade);
  return mantissa > 5 ? RoundStep{1, places - 1} : RoundStep{mantissa > 2 ? 5 : 2, places};
}

Decimal times_power_of_ten(std::int64_t factor, std::int64_t exponent) {
  return Decimal(fmt::format("{}e{}", factor, exponent));
}

std::string grid_label(const Decimal& value, std::int64_t places) {
  constexpr std::int64_t kMostWholePlaces = 8;
  constexpr std::int64_t kFewDigits = 3;
  if (places <= kMostWholePlaces) return value.text();
  const Decimal units = (value.is_negative() ? -value : value) * times_power_of_ten(1, places);
  if (units < times_power_of_ten(1, kFewDigits + 1)) return value.text();
  constexpr int kTail = 100'000;
  const auto tail = static_cast<int>((units - units.rounded_to_places(-5)).to_double());
  return fmt::format("{}…{:05}", value.is_negative() ? "-" : "", (tail + kTail) % kTail);
}

std::string imaginary_label(const Decimal& value, std::int64_t places) {
  std::string label = grid_label(value, places);
  if (label == "1" || label == "-1") label.pop_back();
  return value.is_zero() ? label : label + "i";
}

}  // namespace

GridLines grid_lines(const View& view, Size size, Part part, double least_gap) {
  const Projection projection(view, size);
  const auto part_along = [&](Vec2 direction) {
    const Complex change = projection.to_plane(direction);
    return part == Part::kReal ? change.real() : change.imag();
  };
  const Vec2 gradient{part_along({1, 0}), part_along({0, 1})};
  const double steepness = std::hypot(gradient.x, gradient.y);
  const Extended per_pixel = projection.pixel_size() * steepness;
  const RoundStep step = round_step_from(per_pixel * least_gap);
  GridLines grid{.step = times_power_of_ten(step.digit, -step.places), .lines = {}};

  // Lines are counted from a multiple of the step near the centre, so all else fits in doubles.
  const Decimal& centre = part == Part::kReal ? view.centre.re : view.centre.im;
  const Decimal base = centre.rounded_to_places(step.places - 1);
  const double base_offset = ((base - centre).to_extended() / per_pixel).to_double();
  const double gap = (grid.step.to_extended() / per_pixel).to_double();
  const double reach = std::hypot(size.middle().x, size.middle().y);
  const Vec2 across = gradient * (1 / steepness);
  const Vec2 along = Vec2{-across.y, across.x} * reach;
  for (auto i = static_cast<int>(std::ceil((-reach - base_offset) / gap)); base_offset + i * gap <= reach;
       ++i) {
    const Vec2 foot = size.middle() + across * (base_offset + i * gap);
    const std::optional<Segment> segment = clipped({foot - along, foot + along}, {}, size.middle() * 2);
    if (!segment) continue;
    const Decimal value = base + times_power_of_ten(i * step.digit, -step.places);
    grid.lines.push_back(
        {value, *segment,
         part == Part::kReal ? grid_label(value, step.places) : imaginary_label(value, step.places)});
  }
  return grid;
}

}  // namespace mandelscope::ui
