#pragma once

#include <vector>

#include "render/video_keyframe.h"

namespace mandelscope {

/// What a frame is cut from. The inner keyframe is twice as deep as the outer, and is not read at depth 0.
struct FrameSources {
  const Keyframe& outer;
  const Keyframe& inner;
  double depth = 0;  ///< In doublings from the outer keyframe; less than 1.
};

/// Colours both keyframes alike, scales them to the frame, and fades the inner one in over its middle.
std::vector<Rgb> compose_frame(const FrameSources& sources, const Coloring& coloring, Size size);

}  // namespace mandelscope
