#pragma once

#include "explorer/model.h"

namespace mandelscope::ui {

/// The cursor's position and its period, if that is not zero; the zoom, the limit, the engine and the render
/// time, along the bottom edge.
void draw_status_line(const Model& model, std::int64_t period);

}  // namespace mandelscope::ui
