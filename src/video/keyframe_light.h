#pragma once

#include <span>
#include <vector>

#include "color/colorer.h"
#include "color/light_rows.h"
#include "video/keyframe.h"

namespace mandelscope {

/// A keyframe in the CPU's memory, coloured for one frame as its pixels are asked for.
class KeyframeLight {
 public:
  KeyframeLight(const Keyframe& keyframe, const Coloring& coloring, Colorer colorer);

  /// The pixels from (x, y) to the right.
  void read(int x, int y, std::span<Color> lights) const;
  /// Row y, scaled by taps whose first pixels ascend.
  void scale(int y, const Taps& taps, std::span<Color> scaled);

 private:
  const Keyframe& keyframe_;
  Colorer colorer_;
  std::vector<Color> levels_;  ///< Empty if the keyframe's levels do not serve.
  std::vector<Color> row_;
};

}  // namespace mandelscope
