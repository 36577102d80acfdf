#pragma once

#include <optional>

#include "orbit/minibrot.h"

namespace mandelscope {

/// Newton's method for the c whose orbit returns to zero after `period` steps, from a guess that is good to
/// so many decimal places. The result's period may be a divisor of that. Empty if it does not converge.
std::optional<Minibrot> locate_nucleus(const Formula& formula, const Point& guess, std::int64_t period,
                                       std::int64_t places, const Job& job);

}  // namespace mandelscope
