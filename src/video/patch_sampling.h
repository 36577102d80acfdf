#pragma once

#include <span>

#include "color/srgb.h"
#include "core/geometry.h"

namespace mandelscope {

/// A small picture, and the upright rectangle over which a sample of it takes its mean.
struct KeyframePatch {
  const Color* lights = nullptr;
  Size size;
  Vec2 footprint;
  Size taps;  ///< The most pixels that the footprint touches; no more than the size.
};

/// Samples along a slanting line. The first footprint's top left corner lies at `start`, and each next one's
/// a step further. Footprints are pushed back within the patch.
void sample_line(const KeyframePatch& patch, Vec2 start, Vec2 step, std::span<Color> samples);

}  // namespace mandelscope
