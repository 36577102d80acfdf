#include "core/coloring.h"

#include <fmt/format.h>

#include "core/error.h"

namespace mandelscope {
namespace {

void check_setting(std::string_view name, double value, double least, double most) {
  if (value >= least && value <= most) return;
  throw InputError(fmt::format("the {} must be from {:g} to {:g}, not {:g}", name, least, most, value));
}

void check_palette(const Palette& palette) {
  if (palette.stops.empty() || palette.stops.size() > kMaxStops) {
    throw InputError(fmt::format("a palette needs 1 to {} stops, not {}", kMaxStops, palette.stops.size()));
  }
  for (const Stop& stop : palette.stops) check_setting("position of a palette's stop", stop.position, 0, 1);
  if (!std::ranges::is_sorted(palette.stops, {}, &Stop::position)) {
    throw InputError("a palette's stops must be in order of position");
  }
}

/// It holds only what its kind reads, so that a change to anything else iterates nothing again.
Pattern pattern_of(const Coloring& coloring) {
  if (coloring.mode == ColorMode::kStripes) return {.stripes = static_cast<int>(coloring.stripe_density)};
  if (coloring.mode == ColorMode::kTrap) {
    constexpr std::array kKinds{PatternKind::kPointTrap, PatternKind::kCrossTrap, PatternKind::kRingTrap};
    const Trap& trap = coloring.trap;
    return {.kind = kKinds.at(static_cast<std::size_t>(trap.shape)),
            .trap_centre = {trap.re, trap.im},
            .trap_size = trap.size};
  }
  constexpr std::array kKinds{PatternKind::kFieldLines, PatternKind::kCells, PatternKind::kLastAngle};
  return {.kind = kKinds.at(static_cast<std::size_t>(coloring.angle_style))};
}

}  // namespace

Channels Coloring::channels() const {
  Channels wanted = has_pattern() ? Channels(pattern_of(*this)) : Channels();
  if (needs_distances()) wanted = wanted | kWithDistances;
  if (colors_interior()) wanted = wanted | Channels{Channel::kCycles};
  return wanted;
}

void check_coloring(const Coloring& coloring) {
  check_palette(coloring.palette);
  check_setting("colour density", coloring.density, 1e-6, 1e6);
  check_setting("colour offset", coloring.offset, -1e6, 1e6);
  check_setting("palette's cycling speed", coloring.cycling, -100, 100);
  check_setting("cycle length", coloring.cycle_length.value_or(1), 1e-6, 1e18);
  check_setting("relief's strength", coloring.relief.strength, 0, 1);
  check_setting("relief's angle", coloring.relief.angle, -360, 360);
  check_setting("line width", coloring.line_width, 1e-3, 100);
  check_setting("count scale", coloring.count_scale.value_or(1), 1e-15, 255);
  check_setting("logmap", static_cast<double>(coloring.logmap.value), -1e15, 1e15);
  check_setting("logmap's release", static_cast<double>(coloring.logmap.release), 0, 9999);
  check_setting("distance reach", coloring.distance_reach, 0, 1e3);
  check_setting("mix", coloring.mix, 0, 1);
  check_setting("stripe density", static_cast<double>(coloring.stripe_density), 1, kMostStripes);
  check_setting("trap's real part", coloring.trap.re, -1e3, 1e3);
  check_setting("trap's imaginary part", coloring.trap.im, -1e3, 1e3);
  check_setting("trap's size", coloring.trap.size, 1e-3, 1e3);
}

}  // namespace mandelscope
