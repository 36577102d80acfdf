#pragma once

#include "color/statistics.h"
#include "core/coloring.h"

namespace mandelscope {

/// A colouring fitted to a picture: the numbers that the CPU and the shader both work from.
struct ColorRecipe {
  bool dither = true;
};

}  // namespace mandelscope
