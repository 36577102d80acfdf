#pragma once

#include "core/coloring.h"
#include "core/fractal.h"
#include "core/view.h"

namespace mandelscope {

/// Everything that decides a picture, but for its size. Files, history, bookmarks and jobs all hold this.
struct Scene {
  View view{};
  Fractal fractal{};
  Coloring color{};

  friend bool operator==(const Scene&, const Scene&) = default;
};

}  // namespace mandelscope
