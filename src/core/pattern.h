#pragma once

#include <algorithm>
#include <cmath>

#include "core/formula.h"

namespace mandelscope {

/// shaders/tail.glsl knows the order.
enum class PatternKind { kStripes, kPointTrap, kCrossTrap, kRingTrap, kFieldLines, kCells, kLastAngle };

/// A number from 0 to 1 that is read off the tail of an orbit: its last few points before it escapes. The
/// points before those do not count, so they can be skipped, and the contrast is the same at every depth.
/// docs/looks.md has the definitions.
struct Pattern {
  /// Stripes fade for a z nearer to zero than this, whose angle is unsteady.
  static constexpr double kStripeCore = 1.0 / 16;
  /// A cross's or a ring's line is so wide against the trap's size.
  static constexpr double kTrapLineShare = 1.0 / 8;
  static constexpr double kFieldLineWidth = 0.5;
  static constexpr double kCellSharpness = 12;

  PatternKind kind = PatternKind::kStripes;
  int stripes = 1;
  Complex trap_centre{};
  double trap_size = 1;

  /// In iterations. Over a full tail, rounding errors grow by about 2^16.
  [[nodiscard]] int tail_length(const Formula& formula) const {
    if (kind == PatternKind::kCells || kind == PatternKind::kLastAngle) return 1;
    if (kind == PatternKind::kFieldLines) return 2;
    return static_cast<int>(std::lround(16 / std::log2(formula.highest_power())));
  }

  friend bool operator==(const Pattern&, const Pattern&) = default;
};

}  // namespace mandelscope
