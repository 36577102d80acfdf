#pragma once

#include <optional>

#include "core/geometry.h"

namespace mandelscope::ui {

struct Segment {
  Vec2 from;
  Vec2 to;
};

/// The part of a segment between two corners of a box. One end may lie as far away as a double reaches. With
/// both ends that far, its place is lost to rounding, and the result is empty.
std::optional<Segment> clipped(Segment segment, Vec2 least, Vec2 most);

}  // namespace mandelscope::ui
