#pragma once

#include <vector>

#include "color/srgb.h"
#include "video/keyframe.h"
#include "video/pixel_map.h"

namespace mandelscope {

/// A Take with its keyframes at hand. The inner is not read at depth 0.
struct FrameSources {
  const Keyframe& outer;
  const Keyframe& inner;
  double depth = 0;
};

struct FrameStyle {
  const View& view;
  const Coloring& coloring;
  Size size;
};

/// How a frame's pixels draw on one axis of a keyframe, in whose pixels all is measured. Each takes the mean
/// of a stretch around the position of its centre.
struct AxisFit {
  int length = 0;        ///< The keyframe's.
  double footprint = 1;  ///< The length of that stretch.
  double margin = 0;     ///< Of the feather. It vanishes as the keyframe comes to cover the frame.

  [[nodiscard]] double start_at(double position) const {
    return std::max(0.0, std::min(position - kKeyframeJitter - footprint / 2, length - footprint));
  }
  /// The most pixels that a footprint touches.
  [[nodiscard]] int taps() const {
    return std::min(length, static_cast<int>(std::ceil(footprint - 1e-6)) + 1);
  }
  /// Rises smoothly from 0 at the keyframe's edges to 1 within them.
  [[nodiscard]] float feather_at(double position) const {
    const double share = std::clamp(std::min(position, length - position) / margin, 0.0, 1.0);
    return static_cast<float>(share * share * (3 - 2 * share));
  }
};

struct KeyframeFit {
  PixelMap placement;  ///< Of the frame in the keyframe.
  AxisFit columns;
  AxisFit rows;
  Rect reach;    ///< The frame's pixels that the keyframe may touch.
  Size picture;  ///< The frame's size in the keyframe's pixels. Lines and relief are measured against it.

  /// Whether the frame's rows and columns run along the keyframe's.
  [[nodiscard]] bool is_upright() const;
};

/// How the CPU or the card is to compose a frame: it colours both keyframes alike, scales them to the frame,
/// and fades the inner one in where it lies.
struct FrameRecipe {
  FrameRecipe(const FrameSources& sources, const FrameStyle& style);

  CountStatistics statistics;
  KeyframeFit outer;
  KeyframeFit inner;
  float fade = 0;
};

}  // namespace mandelscope
