#pragma once

#include <string>
#include <vector>

#include "core/view.h"
#include "ui/logic/segment.h"

namespace mandelscope::ui {

/// Where the real or the imaginary part has one value.
struct GridLine {
  Decimal value;
  Segment segment;    ///< Within the picture.
  std::string label;  ///< `-0.5`, `0.25i`; of a long number, only the digits that change: `…43850`.
};

struct GridLines {
  Decimal step;                 ///< 1, 2 or 5 times a power of ten.
  std::vector<GridLine> lines;  ///< In rising order.
};

enum class Part { kReal, kImaginary };

/// The lines of one part at round values, exact at any depth, and at least `least_gap` pixels apart.
GridLines grid_lines(const View& view, Size size, Part part, double least_gap);

}  // namespace mandelscope::ui
