#pragma once

#include "core/fractal.h"
#include "core/view.h"

namespace mandelscope {

/// How many pixels of the picture lie under the panels and under the status line.
struct CoveredEdges {
  double left = 0;
  double bottom = 0;
};

/// A view, not turned or stretched, with all of the set in the part of the picture that is not covered.
View whole_set_view(const Fractal& fractal, Size size, CoveredEdges covered);

}  // namespace mandelscope
