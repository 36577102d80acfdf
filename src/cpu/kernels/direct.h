#pragma once

#include <optional>
#include <vector>

#include "core/formula.h"
#include "core/job.h"
#include "cpu/lanes.h"
#include "cpu/tile.h"

namespace mandelscope {

/// A tolerance for cycles that lies just above their rounding noise in doubles.
inline constexpr double kFinestCycleTolerance = 0x1p-46;

/// A fold as masks for a double's sign: each is −0 or 0.
struct SignBits {
  explicit SignBits(Fold fold)
      : abs_x(fold.abs_x ? -0.0 : 0.0),
        abs_y(fold.abs_y ? -0.0 : 0.0),
        negate_x(fold.negate_x ? -0.0 : 0.0),
        negate_y(fold.negate_y ? -0.0 : 0.0),
        changes_signs(fold != Fold()) {}

  double abs_x, abs_y, negate_x, negate_y;
  bool changes_signs;
};

/// A formula's step, in the terms of the kernels.
struct DirectStep {
  explicit DirectStep(const FormulaStep& step)
      : before(step.before),
        after(step.after),
        power(step.power),
        power_as_real(step.power),
        per_log_power(static_cast<float>(1 / std::log(step.power))),
        is_square_after_fold(step.power == 2 && step.after == Fold()) {}

  SignBits before, after;
  int power;
  double power_as_real;
  float per_log_power;
  bool is_square_after_fold;  ///< The commonest step, which has a shorter way.
};

/// Says that the lanes are on their second run, which reads a pattern off the tails of their orbits. Their
/// counts are known by then, and kIterations rises to zero where the tail starts.
struct TailRules {
  Pattern pattern;
  int length = 0;

  [[nodiscard]] std::int64_t start_for(std::int64_t count) const {
    return std::max<std::int64_t>(0, count - length);
  }
};

/// What all lanes of a picture share.
struct DirectRules {
  double limit = 0;
  std::int64_t count_at_limit = kBounded;
  double escape_radius = 2;
  /// Whether an orbit outside the circle stays outside, so that many steps need only one test.
  bool escape_is_final = true;
  /// An orbit that comes this close to its own past is bounded. Zero turns that test off.
  double cycle_tolerance = 0;
  /// Whether that distance falls as the orbit grows. Where a Julia set's constant lies just outside a cusp,
  /// every orbit creeps through a gate by about 1/n² a step, and would otherwise pass for a cycle.
  bool tolerance_shrinks = false;
  /// dc/dpixel, which each step adds to the derivative. Zero for a Julia set.
  double derivative_step = 0;
  /// The picture's axes in the plane, in pixels.
  Complex x_axis;
  Complex y_axis;
  std::vector<DirectStep> steps{};  ///< Empty for z² + c.
  std::optional<TailRules> tail{};
};

/// Iterates from this phase of the formula until each lane is decided, and writes its result to the tile.
/// Leaves `lanes` empty. `escaping` is space to work in: empty before and after. Both have derivatives if the
/// tile has distances, except on a second run.
void iterate_directly(Lanes& lanes, Lanes& escaping, int phase, const DirectRules& rules, const Tile& tile,
                      const Job& job);

}  // namespace mandelscope
