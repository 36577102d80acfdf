#pragma once

#include "core/view.h"
#include "ui/overlays/pen.h"

namespace mandelscope::ui {

/// Lines at round real and imaginary parts. Their values stand along the axes, or else at the edges of
/// the tags' room.
void draw_grid(const View& view, Size size, Tags& tags);

}  // namespace mandelscope::ui
