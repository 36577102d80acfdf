#pragma once

#include "core/view.h"
#include "ui/widgets/drawing.h"

namespace mandelscope::ui {

/// Lines at round real and imaginary parts. Their values stand along the axes, or else at the edges of
/// `room`, which is what the panels leave of the picture.
void draw_grid(const View& view, Size size, Box room);

}  // namespace mandelscope::ui
