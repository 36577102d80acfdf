#include "ui/overlays/grid.h"

#include <cmath>

#include "ui/logic/grid_lines.h"

namespace mandelscope::ui {
namespace {

std::optional<Segment> part_in(Box room, const GridLine& line) {
  return clipped(line.segment, from_imgui(room.min), from_imgui(room.max));
}

std::optional<Segment> axis_of(const GridLines& grid, Box room) {
  for (const GridLine& line : grid.lines) {
    if (line.value.is_zero()) return part_in(room, line);
  }
  return {};
}

/// Of the two whole lines, which are not parallel.
Vec2 crossing_of(Segment a, Segment b) {
  const auto cross = [](Vec2 u, Vec2 v) { return u.x * v.y - u.y * v.x; };
  return a.from +
         (a.to - a.from) * (cross(b.from - a.from, b.to - b.from) / cross(a.to - a.from, b.to - b.from));
}

void draw_values(const GridLines& grid, std::optional<Segment> axis, Tags& tags) {
  const Box room = tags.room();
  for (const GridLine& line : grid.lines) {
    const std::optional<Segment> part = part_in(room, line);
    if (!part) continue;
    const Vec2 along = part->to - part->from;
    const bool is_steep = std::abs(along.y) > std::abs(along.x);
    const bool starts_at_edge = is_steep ? along.y < 0 : along.x > 0;  // The lower one, or the left one.
    Vec2 at = starts_at_edge ? part->from : part->to;
    if (axis && holds(room, crossing_of(*part, *axis))) at = crossing_of(*part, *axis);
    if (line.value.is_zero()) {
      tags.add(line.label, at + from_imgui(px(-5, 5)), {1, 0});
    } else if (is_steep) {
      tags.add(line.label, at + from_imgui(px(0, 5)), {0.5F, 0});
    } else {
      tags.add(line.label, at - from_imgui(px(5, 0)), {1, 0.5F});
    }
  }
}

/// `rising` is the grid whose values grow along the axis, at whose positive end the name stands.
void draw_axis_name(std::string_view name, std::optional<Segment> axis, const GridLines& rising, Tags& tags) {
  if (!axis || rising.lines.size() < 2) return;
  const Vec2 growth =
      crossing_of(rising.lines.back().segment, *axis) - crossing_of(rising.lines.front().segment, *axis);
  const Vec2 along = axis->to - axis->from;
  const Vec2 end = growth.x * along.x + growth.y * along.y > 0 ? axis->to : axis->from;
  tags.add(name, end + from_imgui(px(5, -5)), {0, 1}, kAccent);
}

}  // namespace

void draw_grid(const View& view, Size size, Tags& tags) {
  const GridLines real = grid_lines(view, size, Part::kReal, px(80));
  const GridLines imaginary = grid_lines(view, size, Part::kImaginary, px(80));
  const Pen pen = Pen::over_picture();
  for (const GridLines* grid : {&real, &imaginary}) {
    for (const GridLine& line : grid->lines) {
      // On whole pixels, an upright line is crisp.
      const auto snapped = [](Vec2 end) { return Vec2{std::floor(end.x), std::floor(end.y)}; };
      pen.line({snapped(line.segment.from), snapped(line.segment.to)},
               with_alpha(kText, line.value.is_zero() ? 235 : 80));
    }
  }

  const Box room = tags.room();
  // The real axis is where the imaginary part is zero.
  const std::optional<Segment> real_axis = axis_of(imaginary, room);
  const std::optional<Segment> imaginary_axis = axis_of(real, room);
  if (!real.lines.empty() && view.zoom.to_extended() > 1e6) {
    const std::string steps =
        real.step.text() + (real.step == imaginary.step ? "" : " by " + imaginary.step.text());
    tags.add("Grid of " + steps, {room.middle().x, room.min.y}, {0.5F, 0}, kAccent);
  }
  draw_axis_name("Re", real_axis, real, tags);
  draw_axis_name("Im", imaginary_axis, imaginary, tags);
  draw_values(real, real_axis, tags);
  draw_values(imaginary, imaginary_axis, tags);
}

}  // namespace mandelscope::ui
