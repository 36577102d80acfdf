#pragma once

#include <optional>

#include "core/engine.h"

// The definitions of docs/looks.md, applied word for word to orbits of plain MPFR iteration.

namespace mandelscope {

/// Empty if the orbit does not escape.
std::optional<double> exact_pattern(const Request& request, Vec2 position, const Pattern& pattern);

struct ExactCycle {
  std::int64_t period = 0;
  double pixels = 0;  ///< To the edge.
};

/// Empty if the orbit has not settled by the limit.
std::optional<ExactCycle> exact_cycle(const Request& request, Vec2 position);

}  // namespace mandelscope
