#pragma once

#include "formats/document.h"

namespace mandelscope {

/// Fractint and XaoS begin an orbit at c + shift. That is z₁ of the orbit whose z₀ is this root of the shift.
/// It has far more digits than the place's zoom needs. The place's one step may conjugate, but no more.
Point start_for_shift(const Point& shift, const Location& place);

}  // namespace mandelscope
