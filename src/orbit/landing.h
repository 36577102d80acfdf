#pragma once

#include <cstdint>
#include <optional>

#include "core/fractal.h"
#include "core/job.h"

namespace mandelscope {

/// A demand on an orbit: that after so many steps it lands on one of its earlier points, or else on zero.
struct Landing {
  std::int64_t step = 0;
  std::optional<std::int64_t> earlier_step{};
};

/// Newton's method for the point of the picture whose orbit does that, to so many decimal places. Empty if a
/// correction is longer than `reach`, or if it converges slowly, as it does to a multiple root.
std::optional<Point> solve_landing(const Fractal& fractal, Landing landing, Point guess, Extended reach,
                                   std::int64_t places, const Job& job);

/// The point within about `reach` of this one whose orbit is the first to meet zero, within `limit` steps.
/// The picture around it is symmetric, and in the Mandelbrot set it is a nucleus.
std::optional<Point> centre_of_symmetry(const Fractal& fractal, const Point& near, Extended reach,
                                        std::int64_t limit, std::int64_t places, const Job& job);

}  // namespace mandelscope
