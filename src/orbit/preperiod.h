#pragma once

#include <cstdint>
#include <optional>

#include "core/fractal.h"
#include "core/job.h"

namespace mandelscope {

/// A point whose orbit lands on a repelling cycle, with the least K and P for which z at K + P equals z at K.
/// In the Mandelbrot set it is a Misiurewicz point: i has the preperiod 2 and the period 2.
struct PreperiodicPoint {
  Point point;
  std::int64_t preperiod = 0;
  std::int64_t period = 0;  ///< Whole cycles of the formula.

  /// The fewer, the simpler the point.
  [[nodiscard]] std::int64_t steps() const { return preperiod + period; }
};

/// Lowers a preperiod and a period that hold for a point, which is right to so many decimal places, to the
/// least that do. Empty if the cycle does not repel.
std::optional<PreperiodicPoint> reduced(PreperiodicPoint found, const Fractal& fractal, std::int64_t places,
                                        const Job& job);

}  // namespace mandelscope
