#pragma once

#include "core/palette.h"

namespace mandelscope {

/// How counts become colours.
struct Coloring {
  Palette palette;
  double density = 1;
  double offset = 0;

  friend bool operator==(const Coloring&, const Coloring&) = default;
};

}  // namespace mandelscope
