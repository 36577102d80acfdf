#pragma once

#include <string_view>
#include <vector>

#include "core/coloring.h"

namespace mandelscope {

/// The default comes first.
const std::vector<Palette>& builtin_palettes();

/// Sets the palette, and leaves a classic mode, which would not show it. An engraving keeps its curve.
void use_palette(Coloring& coloring, Palette palette);

/// Chooses a built-in or a classic palette. False if there is none of that name.
bool use_named_palette(Coloring& coloring, std::string_view name);

/// Every name that use_named_palette knows.
std::vector<std::string_view> palette_names();

}  // namespace mandelscope
