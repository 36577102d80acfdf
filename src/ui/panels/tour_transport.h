#pragma once

#include "ui/logic/tour_editor.h"

namespace mandelscope::ui {

inline constexpr const char* kPlayTour = "Play the tour";

/// A line with the play button, a track to scrub on with a mark for each stop, and the time.
void draw_transport(Model& model, TourEditor& editor);

}  // namespace mandelscope::ui
