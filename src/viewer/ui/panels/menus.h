#pragma once

#include <array>

#include "viewer/model.h"

namespace mandelscope::ui {

inline constexpr std::array kMenus{"File", "Edit", "Go", "View", "Help"};

/// Fills the current window's menu bar from the command table.
void draw_menus(Model& model);

}  // namespace mandelscope::ui
