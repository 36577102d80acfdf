#pragma once

#include <vector>

#include "ui/context.h"

namespace mandelscope::ui {

/// The built-in palettes, then the user's.
std::vector<const Palette*> palettes_on_offer(Context& context);

void add_palette_commands(Context& context);

}  // namespace mandelscope::ui
